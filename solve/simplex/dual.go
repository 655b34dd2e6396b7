package simplex

import (
	"fmt"

	"github.com/grosstep/grosstep/solve/simplex/internal/dual"
	"github.com/grosstep/grosstep/solve/simplex/internal/floating"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
	"github.com/grosstep/grosstep/solve/status"
)

// dualMethod returns the dual method on the state.
func (e *engine) dualMethod() *dual.Method {
	s := e.state
	m := &dual.Method{Basis: &s.Basis, Perturbation: &s.costs, Numbers: e.exact, Lazy: s.isLazy()}
	if e.floats != nil {
		m.Numbers = e.floatsByRow()
	}
	return m
}

// floatsByRow returns the floats with what the dual method needs besides.
func (e *engine) floatsByRow() *floating.Dual {
	if e.byRow == nil {
		e.byRow = floating.NewDual(e.floats)
	}
	return e.byRow
}

// chooseDual is [engine.choose] for the dual method.
func (e *engine) chooseDual(choice Choice) (outcome, error) {
	m, method := e.newMove(choice), e.dualMethod()
	leave := e.rowRule(m.Enter)
	if m.ChoseLeaving {
		leave = preferRow(choice.Leaving, leave)
	}
	found := method.Choose(leave, func(tied []tableau.Contender) tie.Decision {
		return e.decide(m, tied, choice.Entering, tieRule(m.Leave, method))
	})
	if found.Outcome == dual.Optimal {
		return e.atFeasiblePoint(), nil
	}
	columns := e.state.Form.Columns
	if m.ChoseLeaving && columns[e.state.Basic[found.Exit.Row]].Name != choice.Leaving {
		return outcome{}, fmt.Errorf("pivot %d: %s is not a basic variable that is out of its bounds", m.Pivot, choice.Leaving)
	}
	if found.Outcome == dual.Infeasible {
		return outcome{verdict: status.Infeasible, exit: &found.Exit}, nil
	}
	if m.ChoseEntering && columns[found.Pivot.Entering].Name != choice.Entering {
		return outcome{}, fmt.Errorf("pivot %d: %s does not have the least ratio", m.Pivot, choice.Entering)
	}
	m.describe(found.Pivot, found.Tied, found.Power)
	m.Fixed = !m.Spread && e.state.Side(m.Entering) == 0
	return outcome{move: m}, nil
}

// atFeasiblePoint says what it means that no row is out of bounds. If the dual has worked on
// other costs than the model's, the primal has to finish.
func (e *engine) atFeasiblePoint() outcome {
	s := e.state
	_, isBounded := s.Form.BoundSlack()
	hasMoreLevels := len(s.Form.Model.Objectives) > 1
	switch {
	case isBounded:
		return outcome{restart: Unbind}
	case s.Shifts != nil || hasMoreLevels || e.floats != nil && e.floatsByRow().HasShifted():
		return outcome{restart: Unshift}
	}
	return outcome{verdict: status.Optimal}
}

// rowRule returns the rule with a name that chooses the leaving row.
func (e *engine) rowRule(name EnterRule) dual.LeaveRule {
	switch {
	case name == Bland:
		return dual.Bland
	case name == Steepest && e.floats != nil:
		// Floats keep the lengths of all the rows up to date.
		return func(*dual.Method) (row int, found bool) { return e.floatsByRow().SteepestRow() }
	case name == Steepest:
		return dual.Steepest(e.exact.SquaredRowLength)
	}
	return dual.Dantzig
}

// preferRow takes the named variable if it is out of bounds, and else follows a rule.
func preferRow(name string, rule dual.LeaveRule) dual.LeaveRule {
	return func(m *dual.Method) (row int, found bool) {
		j, found := m.Form.Find(name)
		if !found || !m.IsBasic(j) {
			return rule(m)
		}
		row, _ = m.RowOf(j)
		if m.Violation(row).IsZero() {
			return rule(m)
		}
		return row, true
	}
}

// confirmedExit returns the row by which floats have found the model infeasible, if it
// proves that in exact arithmetic too.
func (r *Run) confirmedExit() (exit *tableau.Exit, ok bool) {
	if !r.justRestarted(Verify) || r.exit == nil {
		return nil, false
	}
	method := r.engine.dualMethod()
	exit = new(method.Exit(r.exit.Row))
	return exit, exit.Direction != 0 && len(method.Contenders(*exit)) == 0
}
