// Package derive carries out the argument of the paper's section 3 for one problem.
//
// The argument is not Newton's method. It writes the penalty function
//
//	P(x) = f(x) + ①/2·‖max(0, g(x))‖² + ①/2·‖h(x)‖²,
//
// sets its gradient to 0, puts in x = x⁰ + ①⁻¹x¹ + …, and collects the powers of ①.
// A [Penalty] has the formulas, and for a quadratic program the stationary point in
// closed form. A [Point] has the numbers of those equations where a run has ended.
package derive

import (
	"slices"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/penalty"
)

// Penalty is the penalty function of a problem.
type Penalty struct {
	// Objective is f, which is minimized: of a maximum, the negated objective.
	Objective problems.Function
	// Constraints holds each h or g, in the order of a run's constraints.
	Constraints []problems.Function

	run *penalty.Run
}

// Of returns the penalty function that a run works on. The run need not have begun.
func Of(run *penalty.Run) Penalty {
	p := Penalty{Objective: run.Model().Objectives[0].Function, run: run}
	if run.Model().Maximize {
		p.Objective = p.Objective.Negated()
	}
	for _, c := range run.Constraints() {
		p.Constraints = append(p.Constraints, c.Function())
	}
	return p
}

func (p Penalty) variables() int { return len(p.run.Model().Variables) }

func (p Penalty) isEquality(i int) bool { return p.run.Constraints()[i].Equality }

// Partial holds the parts of one component of the gradient,
//
//	∂P/∂x = ∂f/∂x + Σ ∂g/∂x·①·max(0, g) + Σ ∂h/∂x·①·h.
type Partial struct {
	Objective   problems.Function
	Constraints []problems.Function
}

// Gradient returns ∇P by variable. It fails if a derivative has no formula.
func (p Penalty) Gradient() (gradient []Partial, ok bool) {
	for j := range p.variables() {
		var partials []problems.Function
		for _, f := range slices.Insert(slices.Clone(p.Constraints), 0, p.Objective) {
			partial, ok := f.Derivative(j)
			if !ok {
				return nil, false
			}
			partials = append(partials, partial)
		}
		gradient = append(gradient, Partial{Objective: partials[0], Constraints: partials[1:]})
	}
	return gradient, true
}

// IsQuadratic reports whether f is quadratic and all constraints are linear, with
// rational data. Only then is there a closed form.
func (p Penalty) IsQuadratic() bool {
	isCurved := func(c problems.Function) bool { return !c.IsLinear() }
	return !p.run.Model().Rounded && p.Objective.IsQuadratic() && !slices.ContainsFunc(p.Constraints, isCurved)
}
