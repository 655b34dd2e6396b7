package penalty

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/grosstep/grosstep/solve/internal/sqp"
	"github.com/grosstep/grosstep/solve/status"
)

// polish is the last stage of a run. The finite part is a KKT point; the
// infinitesimal digits still have to settle, and with them the active set.
type polish struct {
	// The checked KKT point, to fall back on.
	point   *sqp.Point
	working []int
	lambda  []float64

	flip              int // the inequality to move next, or −1
	rounds, exchanges int
	worst             float64 // the error of the digits in the last round
}

func (r *Run) beginPolish(ctx context.Context) {
	s := r.search
	// After a restoration the search has set multipliers without taking a step.
	if last := &r.records[r.Steps()]; !slices.Equal(last.lambda, s.Lambda) || !slices.Equal(last.working, s.System.Working) {
		last.lambda, last.working, last.chained, last.series = s.Lambda, s.System.Working, false, nil
	}
	r.polish = &polish{point: s.Point, working: s.System.Working, lambda: s.Lambda, flip: -1}
	r.assess(ctx)
}

func (r *Run) polishStep(ctx context.Context) {
	s, p := r.search, r.polish
	if p.flip < 0 {
		d, lambda := s.System.Newton(s.Point.C)
		at := r.program.At(r.Clamp(floats.AddTo(d, d, s.Point.X)))
		// Along a flat direction the step is all rounding error.
		if at == nil || floats.Distance(at.X, s.Point.X, math.Inf(1)) > 1e-7*(1+sqp.Largest(at.X)) {
			at, lambda = s.Point, s.Lambda
		}
		s.Land(at, s.System.Working, lambda)
		r.note(Newton, sqp.Step{Length: 1})
		p.rounds++
	} else {
		working := slices.Clone(s.System.Working)
		if k, found := slices.BinarySearch(working, p.flip); found {
			working = slices.Delete(working, k, k+1)
		} else {
			working = slices.Insert(working, k, p.flip)
		}
		s.Land(s.Point, working, r.NewSystem(s.Point, working, s.Lambda).Multipliers())
		r.note(Exchange, sqp.Step{Length: 1})
		p.rounds, p.exchanges, p.flip = 0, p.exchanges+1, -1
	}
	r.assess(ctx)
}

// assess ends the run if its series has settled, or will not.
func (r *Run) assess(ctx context.Context) {
	s, p, current := r.search, r.polish, r.seriesAt(r.Steps())
	errs := []float64{0}
	if e := r.equations(current); e != nil {
		errs = e.errors(s)
	}
	soft := s.System.Soft(s.Unit)
	// Each Newton step doubles the sound powers; dependent constraints gain one.
	wanted, patience := r.order+1, 3+r.order
	if len(s.System.Dependencies) > 0 {
		wanted++
	}
	if len(soft) > 0 {
		wanted, patience = min(wanted, 2), 1
	}
	const settled, usable = 1e-11, 1e-6
	worst, before := slices.Max(errs[:min(wanted, len(errs))]), p.worst
	if p.worst = worst; worst > settled && (worst > usable || p.rounds == 0 || worst < before/10) && p.rounds < patience {
		return
	}
	sound := slices.IndexFunc(append(errs, math.Inf(1)), func(err float64) bool { return !(err <= usable) })
	if len(s.System.Dependencies) > 0 {
		sound = max(1, sound-1)
	}
	p.flip = r.misplaced(current, s, sound)
	if p.flip >= 0 && p.exchanges < 2*len(r.constraints)+10 {
		return
	}
	if p.flip >= 0 || !s.Satisfies(s.Lambda, 1e-6) {
		s.Land(p.point, p.working, p.lambda)
		r.note(Exchange, sqp.Step{Length: 1})
		sound = 1
	}
	r.status, r.findings = status.KKT, r.examine(s, 1e-8)
	last := &r.records[r.Steps()]
	if r.isQuadratic() {
		last.exact = r.solveExactly(ctx, last.working, last.x, r.order)
	}
	if last.exact != nil {
		r.findings.Undetermined = slices.Contains(last.exact.free, true)
		return
	}
	// With no multipliers x⁰ itself is stationary. Otherwise a flat direction
	// leaves its share of x¹ open, and with it all later digits.
	if last.known = sound; len(soft) > 0 && sqp.Largest(s.Lambda) > noise*s.Unit {
		last.known, last.free = min(sound, 2), make([]bool, len(last.x))
		for j := range last.free {
			last.free[j] = slices.ContainsFunc(soft, func(d []float64) bool { return math.Abs(d[j]) > 1e-6*sqp.Largest(d) })
		}
	} else if len(soft) > 0 {
		last.known = 1
	}
	r.findings.Undetermined = r.order > 0 && (last.known <= r.order || last.free != nil)
}
