package penalty

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/sqp"
)

// The linear algebra is dense, and its cost grows with the cube of the size.
const (
	MaxVariables   = 500
	MaxConstraints = 2000 // bounds included
)

// Constraint is h(x) = 0 or g(x) ≤ 0. A range or a variable of the model gives
// one for each of its bounds.
type Constraint struct {
	Name     string
	Equality bool
	// h or g is sign·(function − bound).
	function problems.Function
	sign     int64
	bound    gross.Rat
}

// program is a model as a minimum with constraints h and g.
type program struct {
	*sqp.Program
	model *problems.Model
	// objective is held like a constraint, with the sign of its sense.
	objective   Constraint
	constraints []Constraint
	start       []float64
}

func newProgram(m *problems.Model, start []float64) (*program, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	n := len(m.Variables)
	p := &program{model: m, objective: Constraint{function: m.Objectives[0].Function, sign: 1}, start: slices.Clone(start),
		Program: &sqp.Program{Lower: slices.Repeat([]float64{math.Inf(-1)}, n), Upper: slices.Repeat([]float64{math.Inf(1)}, n)}}
	if p.At = p.at; m.Maximize {
		p.objective.sign = -1
	}
	for _, c := range m.Constraints {
		p.add(c, c.Lower.Finite && c.Upper.Finite)
	}
	for j, v := range m.Variables {
		unit := problems.Function{Terms: []problems.Term{{Variable: j, Coefficient: gross.Int(1)}}}
		if p.add(problems.Constraint{Name: v.Name, Function: unit, Lower: v.Lower, Upper: v.Upper}, true); start == nil {
			p.start = append(p.start, v.Start.Float64())
		}
	}
	// A quadratic program is defined everywhere, and needs no such care.
	for j := range n {
		if p.Lower[j] > p.Upper[j] || p.isQuadratic() {
			p.Lower[j], p.Upper[j] = math.Inf(-1), math.Inf(1)
		}
	}
	switch {
	case m.HasGrossCosts():
		return nil, errors.New("① in the objective needs the simplex method")
	case n == 0 || len(p.start) != n:
		return nil, errors.New("the start point needs one value for each variable, and there must be a variable")
	case n > MaxVariables || len(p.constraints) > MaxConstraints:
		return nil, fmt.Errorf("the penalty methods are dense and take at most %d variables and %d constraints with bounds; this model has %d and %d",
			MaxVariables, MaxConstraints, n, len(p.constraints))
	}
	return p, nil
}

// add adds the sides of c, which are told apart by a suffix if sided is set.
func (p *program) add(c problems.Constraint, sided bool) {
	if c.IsEquation() {
		h := Constraint{c.Name, true, c.Function, 1, c.Lower.Value}
		if c.Swapped {
			h.sign = -1
		}
		p.constraints, p.Equality = append(p.constraints, h), append(p.Equality, true)
		return
	}
	for side, bound := range []problems.Bound{c.Lower, c.Upper} {
		if !bound.Finite {
			continue
		}
		g := Constraint{c.Name, false, c.Function, int64(2*side - 1), bound.Value}
		if sided {
			g.Name += []string{".lo", ".hi"}[side]
		}
		p.constraints, p.Equality = append(p.constraints, g), append(p.Equality, false)
		if c.IsLinear() && len(c.Terms) == 1 && !c.Terms[0].Coefficient.IsZero() {
			t := c.Terms[0]
			if j, limit := t.Variable, bound.Value.Quo(t.Coefficient).Float64(); int64(t.Coefficient.Sign()) == g.sign {
				p.Upper[j] = min(p.Upper[j], limit)
			} else {
				p.Lower[j] = max(p.Lower[j], limit)
			}
		}
	}
}

// huge is the size beyond which the squares in the linear algebra would overflow.
const huge = 1e100

func (p *program) at(x []float64) *sqp.Point {
	n, m := len(x), len(p.constraints)
	locals, values, gradients := make([]problems.Local[float64], m+1), make([]float64, m+1), make([][]float64, m+1)
	block := make([]float64, n*(m+1))
	term := func(i int) *Constraint {
		if i == m {
			return &p.objective
		}
		return &p.constraints[i]
	}
	for i := range locals {
		c := term(i)
		var err error
		if locals[i], err = c.function.At(x); err != nil {
			return nil
		}
		values[i], gradients[i] = float64(c.sign)*(locals[i].Value-c.bound.Float64()), block[i*n:(i+1)*n]
		locals[i].Gradient(func(j int, partial float64) { gradients[i][j] += float64(c.sign) * partial })
	}
	if !(max(sqp.Largest(block), sqp.Largest(values), sqp.Largest(x)) < huge) {
		return nil
	}
	return &sqp.Point{X: x, F: values[m], Gradient: gradients[m], C: values[:m], Jacobian: gradients[:m],
		Hessian: func(weight float64, lambda []float64) *mat.Dense {
			h := make([]float64, n*n)
			for i, w := range append(slices.Clip(lambda), weight) {
				if w *= float64(term(i).sign); w != 0 {
					locals[i].Hessian(func(j, k int, entry float64) { h[j*n+k] += w * entry })
				}
			}
			// An entry that overflowed only steers a step, so any size will do.
			for k, entry := range h {
				if !(math.Abs(entry) < huge) {
					h[k] = math.Copysign(huge, entry)
				}
			}
			return mat.NewDense(n, n, h)
		}}
}

// Model returns the model being solved.
func (p *program) Model() *problems.Model { return p.model }

// Constraints returns the constraints, in the order of their multipliers. The
// slice must not be changed.
func (p *program) Constraints() []Constraint { return p.constraints }

// Start returns the start point.
func (p *program) Start() []float64 { return slices.Clone(p.start) }

// isQuadratic reports whether the stationary point has rational digits.
func (p *program) isQuadratic() bool {
	return !p.model.Rounded && p.objective.function.IsQuadratic() &&
		!slices.ContainsFunc(p.constraints, func(c Constraint) bool { return !c.function.IsLinear() })
}

// Checks are the largest errors in the KKT conditions, on the model as written.
type Checks struct {
	Stationarity    float64 // of ∇f + Σ μ∇g + Σ π∇h = 0
	Feasibility     float64 // of g ≤ 0 and h = 0
	Signs           float64 // of μ ≥ 0
	Complementarity float64 // of μ·g = 0
}

func (p *program) check(at *sqp.Point, lambda []float64) Checks {
	c := Checks{Stationarity: sqp.Largest(at.Lagrangian(lambda))}
	for i, value := range at.C {
		if c.Feasibility = max(c.Feasibility, math.Abs(p.Violation(i, value))); !p.Equality[i] {
			c.Signs, c.Complementarity = max(c.Signs, -lambda[i]), max(c.Complementarity, math.Abs(lambda[i]*value))
		}
	}
	return c
}

// SecondOrder is the result of the second-order test.
type SecondOrder string

// The results. A strict minimum of −f is a strict maximum of f.
const (
	StrictMinimum SecondOrder = "strict"
	Inconclusive  SecondOrder = "inconclusive"
)

// Findings qualify the end of a run. Constraints are indices into Constraints().
type Findings struct {
	// Active lists the constraints that are 0 at a feasible end point.
	Active []int
	// Dependent lists those among them whose gradients are linearly dependent:
	// LICQ holds if there are none.
	Dependent []int
	// SecondOrder is set at a KKT point.
	SecondOrder SecondOrder
	// Infinite lists the constraints with no finite multiplier.
	Infinite []int
	// Undetermined is set if a series ends before the order asked for, because
	// its later digits are not determined.
	Undetermined bool
}

// examine tests LICQ and the second-order condition at a KKT point.
func (p *program) examine(s *sqp.Search, tolerance float64) Findings {
	f := Findings{SecondOrder: Inconclusive}
	for i, c := range s.Point.C {
		if p.Equality[i] || c >= -s.Slack(s.Point, i, tolerance) {
			f.Active = append(f.Active, i)
		}
	}
	system := p.NewSystem(s.Point, f.Active, s.Lambda)
	for k, i := range f.Active {
		vanishes := sqp.Largest(s.Point.Jacobian[i])*(1+sqp.Largest(s.Point.X))*s.Weights[i] < 1e-7
		if vanishes || slices.ContainsFunc(system.Dependencies, func(v []float64) bool { return math.Abs(v[k]) > 1e-9 }) {
			f.Dependent = append(f.Dependent, i)
		}
	}
	if len(s.Binding().Soft(s.Unit)) == 0 {
		f.SecondOrder = StrictMinimum
	}
	return f
}
