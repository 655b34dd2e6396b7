package simplex

import (
	"context"

	"github.com/grosstep/grosstep/solve/simplex/internal/floating"
)

// restart sets the phase anew, takes a fresh B₀, and records that as a move.
func (r *Run) restart(ctx context.Context, cause Cause) error {
	e := r.engine
	engineBefore, stateBefore := *e, e.state.clone()
	restart := e.restart(ctx, cause)
	if ctx.Err() != nil && (stateBefore.exact || e.state.exact) {
		// Exact solves were cut short, so nothing that followed from them holds.
		*e, *e.state = engineBefore, *stateBefore
		return ctx.Err()
	}
	if cause == Refine {
		r.refinements++
		r.setbacks = 0
	}
	r.due = ""
	r.record(Move{Restart: restart, Phase: e.state.phase, Pivot: e.state.pivots})
	r.watchAfresh()
	return nil
}

func (e *engine) restart(ctx context.Context, cause Cause) *Restart {
	s := e.state
	restart := &Restart{Cause: cause}
	switch cause {
	case Feasible:
		if !e.problem.inFloats {
			e.driveOut(ctx, restart)
		}
	case Ray:
		s.bigM = false
	case Verify:
		s.exact = true
		e.useExact()
		e.heed(ctx)
		e.mend()
		e.exact.Warm()
	case Refine:
		s.exact = false
		e.useFloats(floating.Refined(e.problem.scaled(), &s.Basis, e.exact))
		e.mend()
	case Repair:
		e.mend()
	}
	e.begin(false)
	restart.after = s.clone()
	return restart
}
