package penalty

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/newton"
	"github.com/grosstep/grosstep/solve/internal/sqp"
	"github.com/grosstep/grosstep/solve/internal/vec"
)

// digits is a gross vector: digits[k][j] is the digit of ①⁻ᵏ in entry j.
type digits [][]float64

func newDigits(finite []float64, order int) digits {
	d := digits{slices.Clone(finite)}
	for range order {
		d = append(d, make([]float64, len(finite)))
	}
	return d
}

func (d digits) clone() (copied digits) {
	for _, row := range d {
		copied = append(copied, slices.Clone(row))
	}
	return copied
}

// number returns entry j, with the digits of the first powers only.
func (d digits) number(j, powers int) gross.Number {
	terms := make([]gross.Term, powers)
	for k := range terms {
		terms[k] = gross.Term{Digit: gross.Float(d[k][j]), Power: gross.Int(int64(-k))}
	}
	return gross.New(terms...)
}

func (d digits) numbers() []gross.Number {
	all := make([]gross.Number, len(d[0]))
	for j := range all {
		all[j] = d.number(j, len(d))
	}
	return all
}

// add adds factor·x to entry j.
func (d digits) add(j int, factor float64, x gross.Number) {
	for _, t := range x.Terms() {
		power, whole := t.Power.Int64()
		if !whole || power > 0 {
			d[min(1, len(d)-1)][j] = math.NaN() // no series in whole powers exists
		} else if int(-power) < len(d) {
			d[-power][j] += factor * t.Digit.Float64()
		}
	}
}

// series is a gross iterate; lambda is by constraint.
type series struct {
	x, lambda digits
	working   []int
}

// newSeries returns an iterate with no infinitesimal digits, up to the order.
func newSeries(finite sqp.Iterate, order int) series {
	return series{newDigits(finite.X, order), newDigits(finite.Lambda, order), finite.Working}
}

// equations are those of a stationary point of the penalty,
//
//	∇f(x) + J(x)ᵀλ = 0,   c(x) − ①⁻¹λ = 0 for each working constraint,
//
// evaluated in gross arithmetic at a series.
type equations struct {
	*program
	series
	locals      []problems.Local[gross.Number] // the working constraints, then f
	multipliers []gross.Number                 // for the same
	// The residuals: top by variable, bottom by working row.
	top, bottom digits
}

func (p *program) terms(working []int) (list []Constraint) {
	for _, i := range working {
		list = append(list, p.constraints[i])
	}
	return append(list, p.objective)
}

// equations fails if a function has no series at s.
func (p *program) equations(s series) (e *equations, ok bool) {
	order, x := len(s.x)-1, s.x.numbers()
	e = &equations{
		program: p,
		series:  s,
		top:     newDigits(make([]float64, len(x)), order),
		bottom:  newDigits(make([]float64, len(s.working)), order),
	}
	for k, c := range p.terms(s.working) {
		local, err := c.function.AtGross(x, order)
		if err != nil {
			return nil, false
		}
		multiplier, sign := gross.Int(1).Number(), float64(c.sign)
		if k < len(s.working) {
			multiplier = s.lambda.number(s.working[k], order+1)
			e.bottom.add(k, sign, local.Value.Sub(c.bound.Number()))
			e.bottom.add(k, -1, multiplier.Shift(gross.Int(-1)))
		}
		local.Gradient(func(j int, partial gross.Number) { e.top.add(j, sign, multiplier.Mul(partial)) })
		e.locals, e.multipliers = append(e.locals, local), append(e.multipliers, multiplier)
	}
	return e, true
}

// advance adds to the residuals the gross Newton matrix times a step that has
// only the digits dx and mu, of the power ①⁻ᵏ.
func (e *equations) advance(k int, dx, mu []float64) {
	if vec.Largest(dx)+vec.Largest(mu) == 0 {
		return
	}
	at := func(v float64) gross.Number {
		return gross.New(gross.Term{Digit: gross.Float(v), Power: gross.Int(int64(-k))})
	}
	step := make([]gross.Number, len(dx))
	for j, v := range dx {
		step[j] = at(v)
	}
	for row, c := range e.terms(e.working) {
		sign := float64(c.sign)
		e.locals[row].Curvature(step, func(j int, entry gross.Number) { e.top.add(j, sign, e.multipliers[row].Mul(entry)) })
		if row == len(e.working) {
			break
		}
		e.bottom.add(row, -mu[row], at(1).Shift(gross.Int(-1)))
		e.locals[row].Gradient(func(j int, partial gross.Number) {
			partial = partial.Shift(gross.Int(int64(-k)))
			e.top.add(j, sign*mu[row], partial)
			e.bottom.add(row, sign*dx[j], partial)
		})
	}
}

// newton completes a gross Newton step whose finite part leads to x and lambda.
// The digits of each further power solve a system with the same finite matrix.
func (e *equations) newton(system *newton.System, x, lambda []float64) series {
	order := len(e.x) - 1
	working := *e // the residuals are used up
	working.top, working.bottom = e.top.clone(), e.bottom.clone()
	e = &working
	next := series{newDigits(x, order), newDigits(lambda, order), e.working}
	dx, mu := vec.Minus(x, e.x[0]), make([]float64, len(e.working))
	for row, i := range e.working {
		mu[row] = lambda[i] - e.lambda[0][i]
	}
	for k := 1; k <= order; k++ {
		e.advance(k-1, dx, mu)
		dx, mu = system.Solve(e.top[k], e.bottom[k])
		floats.Scale(-1, dx)
		floats.Scale(-1, mu)
		// Where Jᵀv = 0 the finite matrix is singular, but −①⁻¹·I is not: the
		// residual of the next power fixes the share of v in λ.
		for _, v := range system.Dependencies {
			if k < order {
				floats.AddScaled(mu, floats.Dot(v, e.bottom[k+1]), v)
			}
		}
		floats.AddTo(next.x[k], e.x[k], dx)
		for row, i := range e.working {
			next.lambda[k][i] = e.lambda[k][i] + mu[row]
		}
	}
	return next
}

// residuals returns the largest residual of each power.
func (e *equations) residuals() []float64 {
	sizes := make([]float64, len(e.top))
	for k := range sizes {
		sizes[k] = max(vec.Largest(e.top[k]), vec.Largest(e.bottom[k]))
		if math.IsNaN(floats.Sum(e.top[k]) + floats.Sum(e.bottom[k])) {
			sizes[k] = math.Inf(1)
		}
	}
	return sizes
}
