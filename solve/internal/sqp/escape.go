package sqp

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Binding returns the system of the equations and of the inequalities whose
// multipliers are clearly positive. The second-order test looks along these.
func (s *Search) Binding() *System {
	var binding []int
	for _, i := range s.System.Working {
		if s.Equality[i] || s.Lambda[i]*Largest(times(s.Point.Jacobian[i], s.System.scale)) > 1e-7*max(s.Unit, s.slope()) {
			binding = append(binding, i)
		}
	}
	if slices.Equal(binding, s.System.Working) {
		return s.System
	}
	return s.NewSystem(s.Point, binding, s.Lambda)
}

// Escape leaves a stationary point that is no minimum, along a direction of
// negative or no curvature. It reports whether it found a better feasible point.
// Of two opposite directions it first tries the one that goes down the slope.
func (s *Search) Escape(slope []float64) bool {
	const singles, mixtures = 4, 6
	binding := s.Binding()
	soft := binding.Soft(s.Unit)
	candidates := slices.Clone(soft[:min(len(soft), singles)])
	// A saddle such as that of x·y·z shows only in a mixture of directions.
	rng := rand.New(rand.NewPCG(1, 1)) // a fixed sequence
	for k := 0; k < mixtures && len(soft) > 1; k++ {
		mixture := make([]float64, len(s.Point.X))
		for _, d := range soft {
			weight := rng.NormFloat64()
			if k == 0 {
				weight = math.Copysign(1, floats.Sum(d))
			}
			floats.AddScaled(mixture, weight, d)
		}
		candidates = append(candidates, mixture)
	}
	if len(soft) > singles { // leave along all of them at once, if that works
		candidates = append(candidates[singles:], candidates[:singles]...)
	}
	gain := 1e-8 * max(s.Unit, math.Abs(s.Point.F))
	for _, d := range candidates {
		if floats.Dot(d, slope) > 1e-9*floats.Norm(d, 2)*floats.Norm(slope, 2) {
			d = floats.ScaleTo(make([]float64, len(d)), -1, d)
		}
		for _, length := range []float64{0.5, -0.5, 0.03, -0.03, 0.002, -0.002} {
			trial := s.project(s.move(s.Point.X, length/s.System.size(d), d), binding.Working)
			// A violation within tolerance buys some objective; that is no gain.
			if trial != nil && trial.F < s.Point.F-gain-s.bought(trial)-s.bought(s.Point) {
				s.Jump(trial)
				return true
			}
		}
	}
	return false
}

func (s *Search) bought(at *Point) (sum float64) {
	for i, c := range at.C {
		sum += 2 * math.Abs(s.Lambda[i]*s.Violation(i, c))
	}
	return sum
}

// project returns a feasible point near the given one, with the held
// constraints at 0, or nil.
func (s *Search) project(at *Point, held []int) *Point {
	const tries = 10
	equality := slices.Clone(s.Equality)
	for _, i := range held {
		equality[i] = true
	}
	loose := func(i int) bool { return at.C[i] < -s.Slack(at, i, 1e-11) }
	for range tries {
		if at == nil || s.Feasible(at, 1e-11) && !slices.ContainsFunc(held, loose) {
			return at
		}
		n, scale := len(at.X), s.scales(at.X)
		rows, lengths := linearized(at, scale)
		identity := mat.DenseCopyOf(mat.NewDiagDense(n, slices.Repeat([]float64{1}, n)))
		d, _ := (&quadratic{identity, make([]float64, n), rows, equality}).solve(over(at.C, lengths))
		if d == nil {
			break
		}
		at = s.move(at.X, 1, times(d, scale))
	}
	return nil
}

// Defined returns a point near x, within the bounds, at which all functions are
// defined, or nil if it finds none.
func (p *Program) Defined(x []float64) *Point {
	const tries = 300
	x = p.Clamp(x)
	at, rng := p.At(x), rand.New(rand.NewPCG(1, 1)) // a fixed sequence
	for k := 0; at == nil && k < tries; k++ {
		trial, reach := p.scales(x), []float64{0.5, 2, 0.01, 10, 100}[k%5]
		for j, unit := range trial {
			// First go up in all variables, then up unevenly, then any way.
			share := 1.0
			if k >= 5 {
				share = rng.Float64() - float64(k/20%2)/2
			}
			if trial[j] = x[j] + share*reach*unit; trial[j] >= p.Upper[j] || trial[j] <= p.Lower[j] {
				trial[j] = x[j] - share*reach*unit
			}
		}
		at = p.At(p.Clamp(trial))
	}
	return at
}
