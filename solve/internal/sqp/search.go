package sqp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Step says which safeguards acted on an iteration.
type Step struct {
	Length    float64 // the share of the full step that was taken
	Newton    bool    // the direction is Newton's, for the working set
	Shifted   bool    // the Hessian lacked positive curvature, and was shifted
	Corrected bool    // the step was bent to follow curved constraints
	Undefined bool    // a longer step left the domain of a function
	Size      float64 // the distance moved, in natural units
}

// Search is the state of the iteration.
type Search struct {
	*Program
	Point  *Point
	Lambda []float64 // by constraint; 0 outside the working set
	System *System   // at the point, for the working set

	// Weights bring the constraints to a common size, and Unit is the size of
	// the objective's slope if that is below 1.
	Weights  []float64
	Unit     float64
	scaledAt float64 // the size of x when the weights were set

	filter  [][2]float64 // violations and objectives that bar a step
	ceiling float64      // on the violation
	damping float64
	calm    int // iterations in a row that met the tolerances
}

// NewSearch starts at a point with the equations as the working set.
func NewSearch(p *Program, at *Point) *Search {
	s := &Search{Program: p}
	s.Jump(at)
	return s
}

// Jump goes on from an unrelated point.
func (s *Search) Jump(at *Point) {
	s.damping, s.calm = 1, 0
	s.Land(at, s.withEquations(nil), nil)
	s.rescale()
}

func (s *Search) withEquations(active []int) (working []int) {
	for i, equality := range s.Equality {
		if equality || slices.Contains(active, i) {
			working = append(working, i)
		}
	}
	return working
}

// Land moves to a point. Without multipliers it takes those of least squares,
// which a shifted Hessian cannot inflate.
func (s *Search) Land(at *Point, working []int, lambda []float64) {
	s.Point, s.System = at, s.tangent(at, working)
	if lambda == nil {
		lambda = s.System.Multipliers()
		for i, v := range lambda {
			lambda[i] = s.Violation(i, v)
		}
	}
	s.Lambda = lambda
	s.System.bend(lambda)
	s.Unit = min(1, max(s.Unit, s.slope(), Largest(s.System.hessian.RawMatrix().Data)))
}

func (s *Search) slope() float64 { return Largest(times(s.Point.Gradient, s.System.scale)) }

func (s *Search) rescale() {
	s.Weights, s.scaledAt, s.filter = make([]float64, len(s.Equality)), 1+Largest(s.Point.X), nil
	for i, row := range s.Point.Jacobian {
		if s.Weights[i] = 1 / max(Largest(times(row, s.System.scale)), math.Abs(s.Point.C[i])/10); s.Weights[i] > 1e30 {
			s.Weights[i] = 1
		}
	}
	s.ceiling = 10 * max(1, s.Infeasibility(s.Point))
}

// Infeasibility returns the weighted sum of the violations.
func (s *Search) Infeasibility(at *Point) (sum float64) {
	for i, c := range at.C {
		sum += s.Weights[i] * math.Abs(s.Violation(i, c))
	}
	return sum
}

// Slack returns how near to 0 a constraint must be to count as 0: the tolerance
// in the user's units, or less for a small constraint, plus rounding.
func (s *Search) Slack(at *Point, i int, tolerance float64) float64 {
	return tolerance*min(1, 1/s.Weights[i]) + 1e-14*floats.Norm(times(at.Jacobian[i], at.X), 1)
}

// Feasible reports whether a point meets the constraints to a tolerance.
func (s *Search) Feasible(at *Point, tolerance float64) bool {
	for i, c := range at.C {
		if v := math.Abs(s.Violation(i, c)); v > 0 && v > s.Slack(at, i, tolerance) {
			return false
		}
	}
	return true
}

// Satisfies checks the KKT conditions at the point, for the given multipliers.
func (s *Search) Satisfies(lambda []float64, tolerance float64) bool {
	at, scale := s.Point, s.System.scale
	allowed := tolerance * max(s.Unit, s.slope())
	rounding := make([]float64, len(scale))
	for i, row := range at.Jacobian {
		if lambda[i] == 0 {
			continue
		}
		force := lambda[i] * Largest(times(row, scale))
		if !s.Equality[i] && force < -allowed || math.Abs(force) > allowed && math.Abs(at.C[i]) > s.Slack(at, i, tolerance) {
			return false
		}
		for j, v := range row {
			rounding[j] += math.Abs(lambda[i] * v * scale[j])
		}
	}
	gradient := at.Lagrangian(lambda)
	// Far out, curvature makes rounding large, but not where there is none.
	for k, u := range s.System.along {
		if math.Abs(s.System.curvatures[k]) <= s.System.flat && math.Abs(floats.Dot(u, times(gradient, scale))) > 1e3*allowed+1e-14*Largest(rounding) {
			return false
		}
	}
	for j, v := range gradient {
		rounding[j] += floats.Norm(times(s.System.hessian.RawRowView(j), over(at.X, scale)), 1)
		if !(math.Abs(v)*scale[j] <= allowed+1e-15*rounding[j]) {
			return false
		}
	}
	return s.Feasible(at, tolerance)
}

// Converged reports whether the point is stationary, and further Newton steps
// are of no use. Multipliers that are still growing do not count.
func (s *Search) Converged() bool {
	const tolerance, patience = 1e-9, 8
	if !s.Satisfies(s.Lambda, tolerance) {
		return false
	}
	d, _ := s.System.Newton(s.Point.C)
	return s.Steady() && (s.System.size(d) <= 1e-11 || s.calm >= patience)
}

// Steady reports whether a Newton step would leave the multipliers much as
// they are.
func (s *Search) Steady() bool {
	_, lambda := s.System.Newton(s.Point.C)
	before := over(s.Lambda, s.Weights)
	return floats.Distance(before, over(lambda, s.Weights), math.Inf(1)) <= 0.01*max(Largest(before), s.Unit)
}

// NearlyDependent reports whether the working rows are about to lose rank.
func (s *Search) NearlyDependent() bool { return s.System.independence < 100*dependence }

// direction is a proposed step.
type direction struct {
	Step
	d       []float64
	lambda  []float64 // of a Newton step
	working []int
	// again returns the step for other constraint values, or nil.
	again func(c []float64) []float64
}

// newton returns the Newton step of a system if it also solves the quadratic
// program with all the constraints.
func (s *Search) newton(system *System) *direction {
	if !system.convex() {
		return nil
	}
	d, lambda := system.Newton(s.Point.C)
	for i, row := range s.Point.Jacobian {
		linear := s.Point.C[i] + floats.Dot(row, d)
		if !(s.Weights[i]*math.Abs(s.Violation(i, linear)) <= 1e-11*(1+system.size(d))) || !s.Equality[i] && lambda[i] < 0 {
			return nil
		}
	}
	return &direction{Step{Newton: true}, d, lambda, system.Working, func(c []float64) []float64 {
		d, _ := system.Newton(c)
		return d
	}}
}

// linearized returns the constraints as rows of length 1 in natural units, and
// the lengths that they had.
func linearized(at *Point, scale []float64) (rows [][]float64, lengths []float64) {
	for _, gradient := range at.Jacobian {
		row, length := unitRow(gradient, scale)
		rows, lengths = append(rows, row), append(lengths, length)
	}
	return rows, lengths
}

// convexified returns the step of a quadratic program whose Hessian has been
// made positive definite, or nil if the linearized constraints conflict.
//
// Along the working constraints that takes a shift. Across them it takes a
// multiple of JᵀJ, which changes nothing while they stay active.
func (s *Search) convexified() *direction {
	system := s.System
	rows, lengths := linearized(s.Point, system.scale)
	size := max(Largest(system.hessian.RawMatrix().Data), s.slope(), 1e-8*s.Unit, 1e-100)
	// The least shift keeps the unconstrained minimum, where the solver of the
	// quadratic program starts, near enough for its rounding errors to be small.
	shift, gradient := 1e-12*size+1e-6*s.slope(), times(s.Point.Gradient, system.scale)
	if !system.convex() {
		shift += -1.5*system.curvatures[0] + s.damping*max(s.slope(), 1e-4*size)
		// On a ridge the gradient has no share in the direction of negative
		// curvature, and the iterates would never leave it.
		slopes := coordinates(system.along, gradient)
		if push := min(0.3*floats.Norm(slopes, 2), -0.05*system.curvatures[0]) - math.Abs(slopes[0]); push > 0 {
			floats.AddScaled(gradient, math.Copysign(push, slopes[0]), system.along[0])
		}
	}
	var q *quadratic
	for across, tries := 0.0, 0; q == nil; across, tries = max(size, 10*across), tries+1 {
		if tries > 40 {
			return nil
		} else if tries > 4 {
			shift = max(10*shift, 1e-4*size)
		}
		h := mat.DenseCopyOf(system.hessian)
		for _, i := range system.Working {
			addOuter(h, min(across, 1e4*size), rows[i])
		}
		for j := range system.scale {
			h.Set(j, j, h.At(j, j)+0.8*shift)
		}
		// Less than the whole shift must do, so that the result is safely definite.
		if new(mat.Cholesky).Factorize(Symmetric(h)) {
			for j := range system.scale {
				h.Set(j, j, h.At(j, j)+0.2*shift+1e-9*across)
			}
			q = newQuadratic(h, gradient, rows, s.Equality)
		}
	}
	d, active := q.solve(over(s.Point.C, lengths))
	if d == nil {
		return nil
	}
	return &direction{Step: Step{Shifted: !system.convex()}, d: times(d, system.scale), working: s.withEquations(active),
		again: func(c []float64) []float64 {
			if d, _ := q.solve(over(c, lengths)); d != nil {
				return times(d, system.scale)
			}
			return nil
		}}
}

// Advance makes one iteration. It returns false if the linearized constraints
// conflict, or no step along them is acceptable.
func (s *Search) Advance() (Step, bool) {
	if size := 1 + Largest(s.Point.X); size > 30*s.scaledAt || size < s.scaledAt/30 {
		s.rescale()
	}
	dir := s.newton(s.System)
	if dir == nil {
		if dir = s.convexified(); dir == nil {
			return Step{}, false
		}
		if !slices.Equal(dir.working, s.System.Working) {
			if pure := s.newton(s.NewSystem(s.Point, dir.working, s.Lambda)); pure != nil {
				dir = pure
			}
		}
	}
	next := s.lineSearch(dir)
	if next == nil {
		return Step{}, false
	}
	if dir.Length < 1 {
		dir.lambda = nil
	}
	switch {
	case dir.Shifted && dir.Length == 1:
		s.damping = max(s.damping/8, 1e-14)
	case dir.Shifted:
		s.damping = min(s.damping/dir.Length, 1e4)
	}
	dir.Size = s.System.size(floats.SubTo(make([]float64, len(next.X)), next.X, s.Point.X))
	s.Land(next, dir.working, dir.lambda)
	if s.calm++; !s.Satisfies(s.Lambda, 1e-9) {
		s.calm = 0
	}
	return dir.Step, true
}
