package argument

import (
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// This file has the paper's formulas, with the kinds of constraint that the problem has.

func (a Argument) generalProblem() []report.Formula {
	formulas := []report.Formula{{Label: "minimize", Math: "f(x)", Note: look.Count(len(a.variables), "variable")}}
	if n := len(a.equalities()); n > 0 {
		formulas = append(formulas, report.Formula{Math: "h(x) = 0", Note: look.Count(n, "equation")})
	}
	if n := len(a.inequalities()); n > 0 {
		formulas = append(formulas, report.Formula{Math: "g(x) ≤ 0", Note: look.Count(n, "inequality constraint")})
	}
	if len(formulas) > 1 {
		formulas[1].Label = "subject to"
	}
	return formulas
}

// general adds a term for the equations and one for the inequalities.
func (a Argument) general(objective, equations, inequalities string) string {
	s := sum{objective}
	if len(a.equalities()) > 0 {
		s.add(equations)
	}
	if len(a.inequalities()) > 0 {
		s.add(inequalities)
	}
	return s.String()
}

func (a Argument) generalPenalty() string {
	return "P = " + a.general("f", "①/2 Σ h²", "①/2 Σ max{0, g}²")
}

func (a Argument) generalGradient() string {
	return "∇P = " + a.general("∇f", "Σ ∇h ① h", "Σ ∇g ① max{0, g}") + " = 0"
}

func (a Argument) generalInfiniteTerms() string {
	return a.general("", "Σ ∇h(x⁰) h⁽⁰⁾", "Σ ∇g(x⁰) max{0, g⁽⁰⁾}") + " = 0"
}

func (a Argument) generalFiniteTerms() string {
	return a.general("∇f(x⁰)", "Σ ∇h(x⁰) h⁽¹⁾", "Σ ∇g(x⁰) μ") + " = 0"
}
