package penalty

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/grosstep/grosstep/solve/internal/sqp"
	"github.com/grosstep/grosstep/solve/status"
)

// restoration minimizes the violation alone, when no step serves both aims.
type restoration struct {
	*sqp.Search
	// goal is the weighted violation at which the main search takes over again.
	goal float64
	// last is set once the violation is the user's own ‖max(0,g)‖² + ‖h‖², with
	// the bounds as ordinary constraints: the infinite part of the penalty.
	last bool
}

func (r *Run) beginRestoration() {
	const patience = 30
	s := r.search
	if r.restorations++; r.restorations > patience || s.Feasible(s.Point, 1e-9) && r.restoredAt == r.Steps() && r.restorations > 1 {
		r.end(status.Failed, "no step improves the point, yet it fails the KKT check: a function may not be smooth here")
		return
	}
	if s.Feasible(s.Point, 1e-9) {
		// There is nothing to restore; a fresh filter and multipliers may help.
		s.Jump(s.Point)
		r.restoredAt = r.Steps()
		return
	}
	s.Bar()
	p := r.Penalized(0, s.Weights, true)
	r.restore = &restoration{Search: sqp.NewSearch(p, p.At(s.Point.X)), goal: s.Infeasibility(s.Point) / 10}
	r.restoreStep()
}

func (r *Run) restoreStep() {
	s, inner := r.search, r.restore
	kind, moved := Restore, false
	var step sqp.Step
	if !inner.Converged() {
		step, moved = inner.Advance()
	}
	if !moved && inner.Escape(r.program.At(inner.Point.X).Gradient) {
		kind, moved = Escape, true
	}
	at := r.program.At(inner.Point.X)
	if moved {
		r.noteAt(at, make([]float64, len(at.C)), nil, kind, step)
	}
	switch {
	case s.Feasible(at, 1e-7) || moved && !inner.last && s.Infeasibility(at) <= inner.goal:
		r.restore, r.restoredAt = nil, r.Steps()
		s.Jump(at)
	case moved:
	case !inner.last:
		p := r.Penalized(0, slices.Repeat([]float64{1}, len(at.C)), false)
		r.restore = &restoration{Search: sqp.NewSearch(p, p.At(at.X)), last: true}
		r.restoreStep()
	case inner.Satisfies(inner.Lambda, 1e-5):
		r.endInfeasible(at)
	default:
		r.end(status.Failed, "the violation stopped falling at a point that is neither feasible nor a least violation")
	}
}

func (r *Run) endInfeasible(at *sqp.Point) {
	r.violations = make([]float64, len(at.C))
	for i, c := range at.C {
		if v := r.Violation(i, c); math.Abs(v) > r.search.Slack(at, i, 1e-9) {
			r.violations[i], r.findings.Infinite = v, append(r.findings.Infinite, i)
		}
	}
	r.records[r.Steps()].known = 1
	r.end(status.Infeasible, localInfeasibility, sqp.Largest(r.violations))
}

const localInfeasibility = "the violation has a local minimum here, with a constraint off by %.6g. " +
	"This is a local finding: another start may find a feasible point"

// multipliersDiverge reports whether the iterates close in on a feasible point,
// in steps now below the given size, while the multipliers keep growing.
func (r *Run) multipliersDiverge(size float64) bool {
	const window, growth = 6, 1.1
	n := r.Steps()
	if n <= window || r.records[n].size > size || !r.search.Feasible(r.search.Point, 1e-7) {
		return false
	}
	for k := n - window; k < n; k++ {
		before, after := r.records[k], r.records[k+1]
		if after.size >= before.size || sqp.Largest(after.lambda) <= growth*sqp.Largest(before.lambda) {
			return false
		}
	}
	// At a pole the objective does not converge.
	middle := r.records[n-window/2].f
	return math.Abs(r.records[n].f-middle) <= 0.8*math.Abs(middle-r.records[n-window].f)+1e-9*math.Abs(middle)
}

// endDegenerate sums the geometric series of the steps that are left.
func (r *Run) endDegenerate() {
	s, n := r.search, r.Steps()
	before, last := r.records[n-1], r.records[n]
	for i, v := range last.lambda {
		if math.Abs(v) > 1.05*math.Abs(before.lambda[i]) && math.Abs(v) > 1e-6*sqp.Largest(last.lambda) {
			r.findings.Infinite = append(r.findings.Infinite, i)
		}
	}
	r.findings.Active, r.findings.Dependent = last.working, r.findings.Infinite
	ratio := last.size / before.size
	limit := floats.SubTo(make([]float64, len(last.x)), last.x, before.x)
	floats.AddScaledTo(limit, last.x, ratio/(1-ratio), limit)
	if at := r.program.At(r.Clamp(limit)); at != nil && ratio < 0.95 && s.Feasible(at, 1e-9) {
		r.noteAt(at, last.lambda, last.working, Leap, sqp.Step{})
	}
	r.records[r.Steps()].known = 1
	r.end(status.Degenerate, noMultipliers, sqp.Largest(last.lambda))
}

const noMultipliers = "the iterates converge to a feasible point, but the multipliers keep growing (%.3g so far): " +
	"it has no finite ones, so it is not a KKT point"

// diverges ends the run if the objective falls without limit among points that
// are feasible to within their size.
func (r *Run) diverges() bool {
	const far, distant, window = 1e15, 1e6, 40
	s, n := r.search, r.Steps()
	first, size := r.records[min(1, n)], sqp.Largest(s.Point.X)
	// In a narrow valley rounding slows the iterates down before they are far.
	crawling := n > window && size > distant*(1+sqp.Largest(first.x)) && s.Point.F < r.records[n-window].f &&
		s.Point.F < -distant*(1+math.Abs(first.f)) && !slices.ContainsFunc(r.records[n-window:], func(rec record) bool {
		return rec.Kind == Newton && rec.Length == 1 || sqp.Largest(rec.x) < distant
	})
	if n < 2 || size < far*(1+sqp.Largest(first.x)) && s.Point.F > -far*far*(1+math.Abs(first.f)) && !crawling {
		return false
	}
	for i, c := range s.Point.C {
		if math.Abs(r.Violation(i, c)) > 1e8*s.Slack(s.Point, i, 1e-14) && size < far*far {
			return false
		}
	}
	r.records[r.Steps()].known = 1
	if s.Infeasibility(s.Point) > 1e-3 {
		r.end(status.Failed, "the iterates ran off to %.3g without becoming feasible", size)
		return true
	}
	r.end(status.Unbounded, ranOff, s.Point.F*float64(r.objective.sign), size)
	return true
}

const ranOff = "the objective reached %.3g and was still improving, at a feasible point with a variable of size %.3g. " +
	"This is an observation, not a proof"

// singular ends the run if the iterates close in on a point at which the
// objective's slope is infinite, as that of √x or log x is at 0.
func (r *Run) singular() bool {
	const window, tiny, steep = 6, 1e-11, 1e4
	s, n := r.search, r.Steps()
	if n <= 2*window || slices.ContainsFunc(r.records[n-window:], func(rec record) bool { return rec.size > tiny }) ||
		!s.Feasible(s.Point, 1e-7) || s.Satisfies(s.Lambda, 1e-6) && s.Steady() {
		return false
	}
	earlier := r.program.At(r.records[n-2*window].x)
	slope := sqp.Largest(s.Point.Gradient)
	if earlier == nil || slope < steep*s.Unit || slope < 2*sqp.Largest(earlier.Gradient) {
		return false
	}
	r.records[n].known = 1
	if gain := r.records[n-window].f - s.Point.F; gain > 0.9*(earlier.F-r.records[n-window].f) && gain > 0.1*s.Unit {
		r.end(status.Unbounded, "the objective reached %.3g and was still improving as the iterates closed in on a pole. "+
			"This is an observation, not a proof", s.Point.F*float64(r.objective.sign))
	} else {
		r.end(status.Degenerate, "the iterates converge to a feasible point at which the objective's slope is infinite (%.3g so far), "+
			"so it has no finite multipliers", slope)
	}
	return true
}

// levelsOff ends the run if the gradient has vanished only because the iterates
// are following an asymptote, as for 1/x: Newton's steps then do not shrink.
func (r *Run) levelsOff() bool {
	const window = 6
	n := r.Steps()
	if n <= window || slices.ContainsFunc(r.records[n-window:], func(rec record) bool { return rec.size < 1e-3 || rec.Length < 1 }) {
		return false
	}
	length := func(k int) float64 { return floats.Distance(r.records[k].x, r.records[k-1].x, 2) }
	if length(n) < 0.7*length(n-window) || r.records[n].f > r.records[n-window].f || sqp.Largest(r.records[n].x) <= sqp.Largest(r.records[n-window].x) {
		return false
	}
	r.records[n].known = 1
	r.end(status.Failed, "the objective levels off at about %.6g while the iterates keep running away: it seems to have a limit that no point attains",
		r.search.Point.F*float64(r.objective.sign))
	return true
}
