package simplex

import (
	"fmt"
	"slices"

	"github.com/grosstep/grosstep/solve/simplex/internal/primal"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
	"github.com/grosstep/grosstep/solve/status"
)

// outcome is what comes next: a move, or a restart, or else a verdict.
type outcome struct {
	move    *Move
	restart Cause
	verdict status.Status
	ray     tableau.Edge  // of an unbounded model
	exit    *tableau.Exit // of one that the dual finds infeasible
}

// choose asks the method for the next pivot, under the rules and the user's choice.
// It changes nothing.
func (e *engine) choose(choice Choice, o *Options) (outcome, error) {
	if e.state.dual {
		return e.chooseDual(choice)
	}
	if e.isPhaseOneOver() {
		return outcome{restart: Feasible}, nil
	}
	m := e.newMove(choice)
	method, enter := e.method(), e.enterRule(m.Enter, o)
	if m.ChoseEntering {
		enter = preferEntering(choice.Entering, enter)
	}
	found := method.Choose(enter, func(test primal.Test) tie.Decision {
		rule := tieRule(m.Leave, method)
		if m.Leave == Epsilon {
			rule = method.Epsilon(test, o.Epsilon, e.exact.Solve) // the options have seen to exact arithmetic
		}
		return e.decide(m, test.Tied, choice.Leaving, rule)
	})
	if found.Outcome == primal.Optimal {
		return e.atOptimum(), nil
	}
	columns := e.problem.form.Columns
	if m.ChoseEntering && columns[found.Pivot.Entering].Name != choice.Entering {
		return outcome{}, fmt.Errorf("pivot %d: %s is not an improving variable", m.Pivot, choice.Entering)
	}
	if found.Outcome == primal.Unbounded {
		return e.onRay(found.Pivot.Edge), nil
	}
	if m.ChoseLeaving && columns[found.Pivot.Leaving].Name != choice.Leaving {
		return outcome{}, fmt.Errorf("pivot %d: %s does not have the least ratio", m.Pivot, choice.Leaving)
	}
	m.describe(found.Pivot, found.Tied, found.Power)
	m.Fixed = !m.Spread && !found.Pivot.IsFlip() && e.state.IsPinned(m.Leaving)
	return outcome{move: m}, nil
}

// newMove returns the next one, as far as it is known before the method is asked.
func (e *engine) newMove(choice Choice) *Move {
	return &Move{
		Pivot:         e.state.pivots + 1,
		Phase:         e.state.phase,
		Algorithm:     e.state.algorithm(),
		Enter:         choice.Enter,
		Leave:         choice.Leave,
		Spread:        e.state.spreads(choice.Leave),
		ChoseEntering: choice.Entering != "",
		ChoseLeaving:  choice.Leaving != "",
	}
}

// atOptimum says what it means that nothing improves the phase's objective.
func (e *engine) atOptimum() outcome {
	if e.state.phase == 1 {
		return outcome{verdict: status.Infeasible}
	}
	return outcome{verdict: status.Optimal}
}

// onRay says what an improving edge without end means. Under Big-M it means nothing
// until a feasible point is known.
func (e *engine) onRay(edge tableau.Edge) outcome {
	if e.state.phase == 1 && e.state.bigM {
		return outcome{restart: Ray}
	}
	return outcome{verdict: status.Unbounded, ray: edge}
}

// preferEntering takes the named variable if it improves, and else follows a rule.
func preferEntering(name string, rule primal.EnterRule) primal.EnterRule {
	return func(m *primal.Method) (j int, found bool) {
		j, found = m.Form.Find(name)
		if found && m.Direction(j) != 0 {
			return j, true
		}
		return rule(m)
	}
}

// decide ends a ratio test by a rule, or by the user's choice if that names a variable
// with the least finite ratio.
func (e *engine) decide(m *Move, tied []tableau.Contender, chosen string, rule tie.Rule) tie.Decision {
	isChosen := func(c tableau.Contender) bool { return e.state.Form.Columns[c.Variable].Name == chosen }
	var decision tie.Decision
	switch {
	case chosen != "":
		decision.Winner = tied[max(0, slices.IndexFunc(tied, isChosen))]
	case m.Spread:
		decision = bySpread(m, tied, e.afresh(rule))
	case e.floats != nil:
		decision = avoidingSmallPivots(m, tied, e.afresh(rule))
	default:
		decision = rule(tied)
	}
	m.noteSpread(decision.Winner)
	return decision
}
