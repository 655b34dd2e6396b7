package simplex

import (
	"context"
	"slices"

	"github.com/grosstep/grosstep/solve/status"
)

// history is the list of moves, with a copy of the state now and then. Any
// earlier state is found by applying moves to the copy before it.
type history struct {
	form        *form
	moves       []Move
	checkpoints []*state // before the moves 0, interval, 2·interval, …
	// interval grows with the model, so that checkpoints take about as much
	// memory as the moves between them.
	interval int
}

func newHistory(f *form, first *state) history {
	return history{form: f, checkpoints: []*state{first.clone()}, interval: 64 + len(f.columns)/16}
}

func (h *history) add(m Move, after *state) {
	if h.moves = append(h.moves, m); len(h.moves)%h.interval == 0 {
		h.checkpoints = append(h.checkpoints, after.clone())
	}
}

// stateAt returns the state before move n.
func (h *history) stateAt(n int) *state {
	s := h.checkpoints[n/h.interval].clone()
	for k := n - n%h.interval; k < n; k++ {
		m := &h.moves[k]
		if m.Restart != nil {
			s = m.Restart.after.clone()
			continue
		}
		if s.apply(h.form, m); m.renewal != nil {
			s.renew(h.form, m.renewal)
		}
	}
	return s
}

// Moves returns the moves so far. The slice must not be changed.
func (r *Run) Moves() []Move { return r.moves }

// Branch returns a run that repeats r up to the pivot of the choice, and goes
// on with that choice in place of all later ones. It has made the moves before
// that pivot. A run with the same [Run.Options] makes the same moves.
func (r *Run) Branch(ctx context.Context, c Choice) (*Run, error) {
	o := r.options
	o.Choices = slices.DeleteFunc(slices.Clone(o.Choices), func(old Choice) bool { return old.Pivot > c.Pivot })
	for k := range o.Choices {
		// A new rule or entering variable undoes what followed from the old one.
		if old := &o.Choices[k]; old.Pivot == c.Pivot {
			if old.Leaving = ""; c.Enter != "" || c.Entering != "" {
				old.Entering = ""
			}
		}
	}
	o.Choices = append(o.Choices, c)
	branch, err := New(r.Model(), o)
	if err == nil {
		branch.limit = r.limit
	}
	for err == nil && branch.Steps() < c.Pivot-1 && branch.status == status.Running {
		err = branch.Step(ctx)
	}
	return branch, err
}
