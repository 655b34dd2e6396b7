// Package explain says in words what a penalty method did and why, with the problem's
// own names and numbers. Screens and handouts share its sentences.
package explain

import (
	"fmt"

	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// Run is one of either penalty method.
type Run interface {
	solve.Stepper
	Constraints() []penalty.Constraint
	Findings() penalty.Findings
}

// Names returns the names of some constraints.
func Names(run Run, constraints []int) []string {
	return report.Each(constraints, func(i int) string { return run.Constraints()[i].Name })
}

func list(run Run, constraints []int) string {
	const most = 4
	return look.List(Names(run, constraints), most)
}

// Letter returns that of a constraint's multiplier.
func Letter(c penalty.Constraint) string {
	if c.Equality {
		return "π"
	}
	return "μ"
}

var brief = look.Format{Digits: 2}

// Stage explains a step of the classical method.
func Stage(stage penalty.Stage) string {
	if stage.Epsilon == 0 {
		return "This is the start. The classical method minimizes f + violation²/(2ε) for ever smaller ε, " +
			"where the gross method takes ε = ①⁻¹ once."
	}
	return fmt.Sprintf("With ε = %s the minimum took %s. The constraints are off by %s, and the condition number is %s.",
		brief.Float(stage.Epsilon), look.Count(stage.Inner, "inner iteration"),
		brief.Float(stage.Checks.Feasibility), brief.Float(stage.Condition))
}

// Checks lists the errors in the KKT conditions.
func Checks(c penalty.Checks, isExact bool) string {
	if isExact {
		return "Stationarity, feasibility, signs and complementarity hold exactly."
	}
	return fmt.Sprintf("stationarity %s, feasibility %s, signs %s, complementarity %s",
		brief.Float(c.Stationarity), brief.Float(c.Feasibility), brief.Float(c.Signs), brief.Float(c.Complementarity))
}

// Ending says what the end of a run means.
func Ending(run Run) string {
	findings := run.Findings()
	sentences := []string{look.Sentence(report.Reason(run))}
	if run.Status() == status.KKT {
		sentences = []string{secondOrder(run), licq(run)}
	}
	if findings.Infinite != nil {
		sentences = append(sentences, "Infinite multipliers: "+list(run, findings.Infinite)+".")
	}
	if findings.Undetermined {
		sentences = append(sentences, "Some infinitesimal digits are not determined, and are left out.")
	}
	return look.Join(" ", sentences...)
}

func secondOrder(run Run) string {
	extremum := "a strict local minimum"
	if run.Model().Maximize {
		extremum = "a strict local maximum"
	}
	if run.Findings().SecondOrder == penalty.StrictMinimum {
		return "This is a KKT point and " + extremum + "."
	}
	return "This is a KKT point; the second-order test does not show " + extremum + "."
}

func licq(run Run) string {
	dependent := run.Findings().Dependent
	switch {
	case len(run.Constraints()) == 0:
		return ""
	case dependent == nil:
		return "LICQ holds."
	}
	return "LICQ fails: the gradients of " + list(run, dependent) + " are dependent, so the multipliers may not be unique."
}
