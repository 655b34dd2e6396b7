// Package penalty is the exact penalty method of De Cosmis and De Leone. It
// finds a stationary point x = x⁰ + ①⁻¹x¹ + ①⁻²x² + … of
//
//	f(x) + ①/2·‖max(0, g(x))‖² + ①/2·‖h(x)‖².
//
// Then x⁰ is a KKT point, and its multipliers are the finite parts of ①·h(x)
// and ①·max(0, g(x)). A [Run] makes λ = ①·h(x) an unknown and applies Newton's
// method to x and λ in gross arithmetic; safeguards act on the finite part.
// [Classical] is the sequential method with a finite ε in the place of ①⁻¹.
package penalty

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/sqp"
	"github.com/grosstep/grosstep/solve/status"
)

// DefaultOrder is the usual last power of ①⁻¹ in a series.
const DefaultOrder = 2

// maxIterations ends a run that is getting nowhere.
const maxIterations = 1000

// Run is one solve by the gross penalty method. It is not safe for concurrent use.
type Run struct {
	*program
	ending
	order   int
	records []record

	search  *sqp.Search // nil until the start is within bounds and defined
	restore *restoration
	// restoredAt is the iteration that followed the last restoration.
	restoredAt, restorations int
	polish                   *polish
	violations               []float64 // of an infeasible end
}

// ending is how a run ended.
type ending struct {
	status   status.Status
	reason   string
	findings Findings
	limit    int
}

// Limit ends the run after so many steps.
func (e *ending) Limit(steps int) { e.limit = steps }

func (e *ending) exhausted(steps int) bool {
	if steps >= e.limit {
		e.end(status.Limit, "no verdict within the limit of %d steps", e.limit)
	}
	return steps >= e.limit
}

// Status returns how the run ended, or [status.Running].
func (e *ending) Status() status.Status { return e.status }

// Reason says what was observed, for every end but a KKT point.
func (e *ending) Reason() string { return e.reason }

// Findings returns what is known about the end point.
func (e *ending) Findings() Findings { return e.findings }

func (e *ending) end(s status.Status, format string, args ...any) {
	e.status, e.reason = s, fmt.Sprintf(format, args...)
}

// New prepares a run that keeps the powers down to ①^−order. With a nil start it
// takes the model's.
func New(m *problems.Model, order int, start []float64) (*Run, error) {
	if order < 0 || order > problems.MaxOrder {
		return nil, fmt.Errorf("the order must be between 0 and %d", problems.MaxOrder)
	}
	p, err := newProgram(m, start)
	if err != nil {
		return nil, err
	}
	r := &Run{program: p, order: order, ending: ending{status: status.Running, limit: maxIterations}}
	r.records = []record{{Move: Move{Kind: Start}, x: p.start, lambda: make([]float64, len(p.constraints))}}
	if at := p.At(p.start); at != nil && slices.Equal(p.Clamp(p.start), p.start) {
		r.search = sqp.NewSearch(p.Program, at)
		r.records[0].lambda, r.records[0].working = r.search.Lambda, r.search.System.Working
	}
	return r, nil
}

// Order returns the last power of ①⁻¹ that is kept.
func (r *Run) Order() int { return r.order }

// Steps returns the number of iterations so far.
func (r *Run) Steps() int { return len(r.records) - 1 }

// Step makes one iteration, or finds that the run has ended. It fails only if
// ctx has ended.
func (r *Run) Step(ctx context.Context) error {
	if r.status != status.Running || ctx.Err() != nil {
		return ctx.Err()
	}
	switch {
	case r.exhausted(r.Steps()):
	case r.search == nil:
		r.enter()
	case r.restore != nil:
		r.restoreStep()
	case r.polish != nil:
		r.polishStep(ctx)
	default:
		r.advance(ctx)
	}
	return nil
}

var errUndefined = errors.New("the functions are undefined at the start and at all points tried near it: give a start point inside their domain")

func (r *Run) enter() {
	at := r.Defined(r.start)
	if at == nil {
		r.end(status.Failed, "%v", errUndefined)
		return
	}
	r.search = sqp.NewSearch(r.Program, at)
	if slices.Equal(at.X, r.Clamp(r.start)) {
		r.note(Inside, sqp.Step{})
	} else {
		r.note(Defined, sqp.Step{})
	}
}

// note records the point that the search has reached.
func (r *Run) note(kind Kind, step sqp.Step) {
	r.noteAt(r.search.Point, r.search.Lambda, r.search.System.Working, kind, step)
}

func (r *Run) noteAt(at *sqp.Point, lambda []float64, working []int, kind Kind, step sqp.Step) {
	last := r.records[len(r.records)-1]
	rec := record{x: at.X, f: at.F, lambda: lambda, working: working, size: step.Size,
		Move: Move{Kind: kind, Length: step.Length, Shifted: step.Shifted, Corrected: step.Corrected, Undefined: step.Undefined}}
	for i, c := range r.constraints {
		switch was, is := slices.Contains(last.working, i), slices.Contains(rec.working, i); {
		case is && !was && !c.Equality:
			rec.Added = append(rec.Added, i)
		case was && !is && !c.Equality:
			rec.Dropped = append(rec.Dropped, i)
		}
	}
	rec.chained = kind == Newton && step.Length == 1 && !step.Corrected && slices.Equal(last.working, rec.working)
	r.records = append(r.records, rec)
}

// advance makes an ordinary iteration.
func (r *Run) advance(ctx context.Context) {
	s := r.search
	if r.diverges() {
		return
	}
	if s.Converged() {
		r.stationary(ctx)
		return
	}
	step, ok := s.Advance()
	switch {
	case !ok && r.multipliersDiverge(1e-4):
		r.endDegenerate()
	case !ok && s.Satisfies(s.Lambda, 1e-6) && s.Steady():
		r.stationary(ctx)
	case !ok:
		r.beginRestoration()
	case step.Newton:
		r.note(Newton, step)
	default:
		r.note(Quadratic, step)
	}
	switch {
	case !ok:
	case r.multipliersDiverge(1e-8) || s.NearlyDependent() && r.multipliersDiverge(1e-3):
		r.endDegenerate()
	case r.singular():
	case s.Converged():
		// Say so at once, unless there is still a saddle to leave.
		if len(s.Binding().Soft(s.Unit)) == 0 {
			r.beginPolish(ctx)
		}
	}
}

// stationary handles a KKT point of the finite part.
func (r *Run) stationary(ctx context.Context) {
	if r.search.Escape(r.search.Point.Gradient) {
		r.note(Escape, sqp.Step{})
	} else if !r.levelsOff() {
		r.beginPolish(ctx)
	}
}
