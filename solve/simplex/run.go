package simplex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/lu"
	"github.com/grosstep/grosstep/solve/status"
)

// Run is one solve of a linear program. It is not safe for concurrent use.
type Run struct {
	options Options
	engine  *engine
	history
	limit int

	status    status.Status
	reason    string
	certified bool
	ray       int // the entering column of an unbounded model, or of one that seems so in floats

	// seen maps the bases since the point last moved to their place in the
	// history.
	seen      map[uint64]int
	hash      uint64
	cycleFrom int
	// Counts that bound the float stage, and the restart that is due next.
	refinements, setbacks int
	due                   Cause
}

// New sets up Step 0 for a linear model.
func New(m *problems.Model, options Options) (*Run, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if !m.IsLinear() {
		return nil, errors.New("the simplex method needs a linear model")
	}
	o, err := options.settle(m)
	if err != nil {
		return nil, err
	}
	f := newForm(m)
	f.weighted = o.Arithmetic == Float
	s, err := firstState(f, o)
	if err != nil {
		return nil, err
	}
	given := o.Basis != nil || len(m.Basis) > 0
	e, gaps := newEngine(f, s, s.exact)
	if gaps != nil && given {
		// Only exact arithmetic can tell that the user's basis is at fault.
		if _, gaps := newEngine(f, s, true); gaps != nil {
			return nil, f.singular(s, gaps)
		}
	}
	if gaps != nil {
		e.mend()
	}
	e.begin(s.exact && !given)
	r := &Run{options: o, engine: e, status: status.Running, ray: -1, limit: math.MaxInt, history: newHistory(f, s)}
	r.forget()
	if j := f.crossed(); j >= 0 {
		r.status, r.reason = status.Infeasible, fmt.Sprintf("the lower bound of %s is above its upper bound", f.owner(j))
		r.certify()
	}
	return r, nil
}

func newEngine(f *form, s *state, exact bool) (*engine, []lu.Gap) {
	e := &engine{form: f, state: s, ctx: context.Background()}
	if exact {
		e.numbers = newExactNumbers(e)
	} else {
		e.numbers = newFloatNumbers(e)
	}
	return e, e.numbers.load()
}

// Owner names the variable or the constraint behind a column.
func (r *Run) Owner(j int) string { return r.form.owner(j) }

func (f *form) owner(j int) string {
	if c := f.columns[j]; c.Role != Structural {
		return f.model.Constraints[c.Row].Name
	}
	return f.columns[j].Name
}

func (f *form) singular(s *state, gaps []lu.Gap) error {
	const listed = 5
	var columns, rows []string
	for _, gap := range gaps[:min(len(gaps), listed)] {
		columns, rows = append(columns, f.columns[s.basis[gap.Column]].Name), append(rows, f.model.Constraints[gap.Row].Name)
	}
	return fmt.Errorf("the basis is singular: its rank is %d of %d; %s depends on the other basic columns, and nothing is left to pivot in row %s",
		len(s.basis)-len(gaps), len(s.basis), strings.Join(columns, ", "), strings.Join(rows, ", "))
}

// Options returns the options in force, with the defaults filled in.
func (r *Run) Options() Options { return r.options }

// Model returns the model being solved.
func (r *Run) Model() *problems.Model { return r.form.model }

// Columns returns the variables of the standard form: first the model's own.
// The slice must not be changed.
func (r *Run) Columns() []Column { return r.form.columns }

// Status returns how the run ended, or [status.Running].
func (r *Run) Status() status.Status { return r.status }

// Reason adds to the status where there is more to say.
func (r *Run) Reason() string { return r.reason }

// Steps returns the number of pivots and bound flips so far.
func (r *Run) Steps() int { return r.engine.pivots }

// Limit ends the run when it needs more than so many pivots.
func (r *Run) Limit(steps int) { r.limit = steps }

// Cycle returns the number of pivots after which a cycling run first stood at
// the basis that it came back to.
func (r *Run) Cycle() int { return r.cycleFrom }

// Step makes one move, or finds that the run has ended. If ctx ends first, it
// returns that error, and the run can go on later. It also fails on a [Choice]
// that is not allowed.
func (r *Run) Step(ctx context.Context) error {
	if r.status != status.Running || ctx.Err() != nil {
		return ctx.Err()
	}
	e := r.engine
	e.ctx = ctx
	err := r.advance()
	if e.ctx = context.Background(); ctx.Err() != nil && e.exact {
		// An interrupted solve has left zeros behind.
		e.numbers.load()
	}
	return err
}

func (r *Run) advance() error {
	e, choice := r.engine, r.choice()
	for {
		var found outcome
		var err error
		switch {
		case r.due != "":
			found.restart = r.due
		case e.lost:
			found.restart = r.setback()
		case e.spoiled && choice.Leave.IsLexicographic():
			found.restart = NewRule
		case r.justVerified() && e.endless(r.ray):
			found = outcome{verdict: status.Unbounded, ray: r.ray}
		default:
			found, err = e.choose(choice, &r.options)
		}
		switch {
		case e.ctx.Err() != nil:
			return e.ctx.Err()
		case err != nil:
			return err
		case e.leave == Epsilon && found.move == nil && e.strays():
			r.status, r.reason = status.Failed, "epsilon is too large: the last basis is infeasible for the true right-hand side"
		case found.restart != "":
			return r.restart(found.restart)
		case found.move != nil && e.pivots >= r.limit:
			r.status, r.reason = status.Limit, fmt.Sprintf("no verdict within the limit of %d pivots", r.limit)
		case found.move != nil && r.refinable():
			return r.restart(Refine)
		case found.move != nil:
			if !r.pivot(found.move) {
				continue
			}
		case e.numbers.doubt(found.ray):
			continue
		case !e.exact:
			r.ray = found.ray
			return r.restart(Verify)
		default:
			return r.conclude(found)
		}
		return nil
	}
}

// choice returns the user's choice for the next pivot, with the rules in force.
func (r *Run) choice() Choice {
	e := r.engine
	choice := Choice{Enter: e.enter, Leave: e.leave}
	for _, c := range r.options.Choices {
		if c.Pivot == e.pivots+1 {
			choice = Choice{Pivot: c.Pivot, Entering: cmp.Or(c.Entering, choice.Entering), Leaving: cmp.Or(c.Leaving, choice.Leaving),
				Enter: cmp.Or(c.Enter, choice.Enter), Leave: cmp.Or(c.Leave, choice.Leave)}
		}
	}
	return choice
}

// setback repairs what rounding has broken, but gives up on floats if that
// keeps happening.
func (r *Run) setback() Cause {
	const patience = 50
	if r.setbacks++; r.setbacks > patience {
		return Verify
	}
	return Repair
}

func (r *Run) justVerified() bool {
	last := len(r.moves) - 1
	return last >= 0 && r.moves[last].Restart != nil && r.moves[last].Restart.Cause == Verify
}

// refinable reports whether floats should have another try at a basis that has
// just failed its exact check. They do not if their last try changed nothing.
func (r *Run) refinable() bool {
	const patience = 8
	if !r.justVerified() || r.refinements >= patience {
		return false
	}
	return r.refinements == 0 || r.moves[len(r.moves)-2].Restart == nil
}

func (r *Run) restart(cause Cause) error {
	e := r.engine
	before, numbers := e.clone(), e.numbers
	m := e.restart(cause)
	if err := e.ctx.Err(); err != nil && (before.exact || e.exact) {
		*e.state, e.numbers = *before, numbers
		return err
	}
	if cause == Refine {
		r.refinements, r.setbacks = r.refinements+1, 0
	}
	r.due = ""
	r.record(m)
	r.forget()
	return nil
}

// forget starts the watch for a cycle afresh.
func (r *Run) forget() {
	r.hash = 0
	for j, place := range r.engine.place {
		r.hash += fingerprint(j, place)
	}
	r.seen = map[uint64]int{r.hash: len(r.moves)}
}

func (r *Run) record(m Move) {
	if math.IsNaN(m.Objective) && len(r.moves) > 0 {
		m.Objective = r.moves[len(r.moves)-1].Objective
	}
	r.add(m, r.engine.state)
}

func (r *Run) pivot(m *Move) bool {
	e := r.engine
	if m.ChoseEntering || m.ChoseLeaving || m.Enter != e.enter || m.Leave != e.leave {
		r.forget()
	}
	change := fingerprint(m.Leaving, m.rest) - fingerprint(m.Entering, e.place[m.Entering])
	if m.Row >= 0 {
		change += fingerprint(m.Entering, problems.Basic) - fingerprint(m.Leaving, problems.Basic)
	}
	if !e.pivot(m) {
		return false
	}
	r.record(*m)
	r.hash += change
	if !m.Degenerate && m.Leave != Epsilon && len(r.seen) > 0 {
		if len(r.seen) > 64 {
			r.seen = map[uint64]int{}
		}
		clear(r.seen)
	}
	if at, ok := r.seen[r.hash]; ok && !slices.ContainsFunc(r.options.Choices, func(c Choice) bool { return c.Pivot > m.Pivot }) {
		switch earlier := r.stateAt(at); {
		case !slices.Equal(earlier.place, e.place):
		case !e.exact && (m.Leave.IsLexicographic() || m.Leave == LowestIndex && m.Enter == Bland):
			r.due = r.setback() // only rounding can have done this
		default:
			r.status, r.cycleFrom = status.Cycling, earlier.pivots
			r.reason = fmt.Sprintf("pivot %d comes back to the basis of %d pivots before", m.Pivot, m.Pivot-earlier.pivots)
		}
	}
	r.seen[r.hash] = len(r.moves)
	return true
}

func (r *Run) conclude(found outcome) error {
	r.status, r.ray = found.verdict, found.ray
	if r.certify(); r.engine.ctx.Err() != nil {
		r.status, r.reason, r.certified = status.Running, "", false
		return r.engine.ctx.Err()
	}
	return nil
}
