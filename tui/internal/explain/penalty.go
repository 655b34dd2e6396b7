package explain

import (
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Nonlinear is a run of either penalty method.
type Nonlinear interface {
	solve.Stepper
	Constraints() []penalty.Constraint
	Findings() penalty.Findings
}

// Names returns the names of some constraints.
func Names(run Nonlinear, constraints []int) []string {
	names := []string{}
	for _, i := range constraints {
		names = append(names, run.Constraints()[i].Name)
	}
	return names
}

var brief = look.Format{Digits: 2}

// Iteration explains how the iterate after n iterations was reached.
func Iteration(run *penalty.Run, it penalty.Iterate, before penalty.Iterate) string {
	text := map[penalty.Kind]string{
		penalty.Start:     "This is the start. Each unknown is a series in ①⁻¹, and Newton's method will solve for all of its digits at once.",
		penalty.Inside:    "The start is outside its bounds, where the functions may be undefined, so it is moved within them.",
		penalty.Defined:   "A function or a derivative is undefined at the start, so a point nearby is taken.",
		penalty.Newton:    "A Newton step on x and the multipliers, in gross arithmetic.",
		penalty.Quadratic: "Newton's step was not safe here, so a quadratic program chose the step.",
		penalty.Restore:   "Restoration: no step served both aims, so this one only lowers the violation.",
		penalty.Escape:    "The last point was stationary but no minimum, so this step leaves it where it curves down.",
		penalty.Exchange:  "The finite part stays. An inequality is active when g(x) > 0, and its infinitesimal digits decide that.",
		penalty.Leap:      "The steps shrink by a steady factor, so this one goes to their limit.",
		penalty.Restart:   "The iterates were getting nowhere. Another start led to a better point, and this step goes there.",
		penalty.Return:    "The iterates ran away without becoming feasible, so the violation alone gets a turn from the start.",
		penalty.Stride:    "The iterates keep going one way and the objective keeps improving, so this step goes ten times as far out.",
		penalty.Softened:  "A kink or the edge of a domain was in the way. It was rounded off less and less, and this step goes where that led.",
	}[it.Kind]
	add := func(applies bool, format string, args ...any) {
		if applies {
			text += " " + fmt.Sprintf(format, args...)
		}
	}
	add(it.Shifted, "The Hessian had too little curvature and was shifted.")
	add(it.Corrected, "It was bent to follow a curved constraint or valley.")
	add(it.Length > 0 && it.Length < 1, "It was cut to %s of its length, as a longer one %s.", brief.Float(it.Length),
		look.Pick(it.Undefined, "left a function's domain", "went too far"))
	add(it.Added != nil, "%s became active.", look.List(Names(run, it.Added), 3))
	add(it.Dropped != nil && it.Kind != penalty.Restore, "%s %s let go.", look.List(Names(run, it.Dropped), 3), look.Pick(len(it.Dropped) == 1, "is", "are"))
	add(it.Exact, "The equations are linear, so it solves them exactly.")
	add(!it.Exact && len(text) < 130 && it.Length > 0, "The finite residual went from %s to %s.", brief.Float(before.Residuals[0]), brief.Float(it.Residuals[0]))
	return text
}

// Stage explains a step of the classical method.
func Stage(stage penalty.Stage) string {
	if stage.Epsilon == 0 {
		return "This is the start. The classical method minimizes f + violation²/(2ε) for ever smaller ε, where the gross method takes ε = ①⁻¹ once."
	}
	return fmt.Sprintf("With ε = %s the minimum took %s. The constraints are off by %s, and the condition number is %s.",
		brief.Float(stage.Epsilon), look.Count(stage.Inner, "inner iteration"), brief.Float(stage.Checks.Feasibility), brief.Float(stage.Condition))
}

// Ending says what the end of a nonlinear run means.
func Ending(run Nonlinear) string {
	f := run.Findings()
	parts := []string{Sentence(Reason(run))}
	if run.Status() == status.KKT {
		extremum := look.Pick(run.Model().Maximize, "maximum", "minimum")
		parts = []string{"This is a KKT point" + look.Pick(f.SecondOrder == penalty.StrictMinimum,
			" and a strict local "+extremum+".", "; the second-order test does not show a strict local "+extremum+".")}
		if f.Dependent == nil {
			parts = append(parts, "LICQ holds.")
		} else {
			parts = append(parts, fmt.Sprintf("LICQ fails: the gradients of %s are dependent, so the multipliers may not be unique.", look.List(Names(run, f.Dependent), 4)))
		}
	}
	if f.Infinite != nil {
		parts = append(parts, "Infinite multipliers: "+look.List(Names(run, f.Infinite), 4)+".")
	}
	if f.Undetermined {
		parts = append(parts, "The digits after a cut O(…) are not determined.")
	}
	return strings.Join(parts, " ")
}
