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
	if !moved && inner.Escape(s.Point.Gradient) {
		kind, moved = Escape, true
	}
	at := r.program.At(inner.Point.X)
	if moved {
		s.Point, s.Lambda, s.System.Working = at, make([]float64, len(at.C)), nil
		r.note(kind, step)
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
	return true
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
		s.Point = at
		r.note(Leap, sqp.Step{})
	}
	r.records[r.Steps()].known = 1
	r.end(status.Degenerate, noMultipliers, sqp.Largest(last.lambda))
}

const noMultipliers = "the iterates converge to a feasible point, but the multipliers keep growing (%.3g so far): " +
	"it has no finite ones, so it is not a KKT point"

// diverges ends the run if the objective falls without limit among points that
// are feasible to within their size.
func (r *Run) diverges() bool {
	const far = 1e15
	s, first := r.search, r.records[min(1, r.Steps())].x
	size := sqp.Largest(s.Point.X)
	if size < far*(1+sqp.Largest(first)) && s.Point.F > -far*far {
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
