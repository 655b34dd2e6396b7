package sqp

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/solve/internal/judge"
	"github.com/grosstep/grosstep/solve/internal/nlp"
	"github.com/grosstep/grosstep/solve/internal/tol"
	"github.com/grosstep/grosstep/solve/internal/vec"
)

// window is how many iterations in a row make a trend.
const window = 6

// watch ends the run if its iterates are heading where there is no KKT point.
func (s *Solver) watch() {
	// Once the rows have lost rank, the iterates get no closer.
	size := tol.Negligible
	if s.search.Independence < tol.Clearly*tol.Dependent {
		size = tol.Closing
	}
	switch {
	case s.multipliersDiverge(size):
	case s.fallsWithoutLimit():
		s.end(Unbounded)
	case s.levelsOff():
		s.end(LevelsOff)
	case judge.Reach(s.search.Point) > tol.Lost && !s.search.Point.Feasible(tol.NearlyFeasible):
		s.end(RanOff)
	}
}

// trend reports whether something held for each of the latest iterations.
func (s *Solver) trend(holds func(before, after *Iterate) bool) bool {
	n := len(s.Path) - 1
	if n <= window {
		return false
	}
	for k := n - window; k < n; k++ {
		if !holds(&s.Path[k], &s.Path[k+1]) {
			return false
		}
	}
	return true
}

// multipliersDiverge ends the run if the iterates close in on a feasible point, in
// steps now below the given size, while the multipliers keep growing.
func (s *Solver) multipliersDiverge(size float64) (ended bool) {
	force := func(it *Iterate) float64 { return vec.Largest(vec.Over(it.Lambda, s.search.filter.weights)) }
	diverge := s.last().Size <= size && s.trend(func(before, after *Iterate) bool {
		return after.Size < before.Size && force(after) > (1+tol.Unsettled)*force(before)
	})
	if !diverge || s.nearEdge(tol.Closing) {
		return false
	}
	rows := judge.Growing(s.search.Point, s.search.Lambda)
	if rows == nil {
		return false
	}
	s.end(NoMultipliers)
	s.Outcome.Rows = rows
	s.leapToLimit()
	return true
}

// leapToLimit sums the geometric series of the steps that are left.
func (s *Solver) leapToLimit() {
	last, before := *s.last(), s.Path[len(s.Path)-2]
	ratio := last.Size / before.Size
	at := s.search.Point.Moved(ratio/(1-ratio), vec.Minus(last.X, before.X))
	if ratio > 1-tol.Settled || at == nil {
		return
	}
	violation := s.search.filter.violation
	if violation(at) <= max(violation(s.search.Point), tol.Feasible) {
		last.Move, last.X, last.F = Move{Kind: Limit}, at.X, at.F.Value
		s.Path = append(s.Path, last)
		s.Outcome.Point = at
	}
}

// Trail keeps a feasible point from each decade on a way out, to show the judge.
type Trail []judge.Milestone

// Extend follows the way to a point, and reports whether the objective is now seen
// to be unbounded. If so, it returns the last feasible point.
func (t *Trail) Extend(at *nlp.Point) (feasible *nlp.Point, unbounded bool) {
	const spacing = 0.5 // decades
	reach := judge.Reach(at)
	*t = slices.DeleteFunc(*t, func(m judge.Milestone) bool { return m.Decades > reach+spacing })
	next := spacing
	if len(*t) > 0 {
		next += (*t)[len(*t)-1].Decades
	}
	if reach < next {
		return at, judge.Overflows(at)
	}
	feasible, ok := project(at, nil, projections)
	if !ok || judge.Reach(feasible) < next {
		return nil, false
	}
	*t = append(*t, judge.Milestone{Point: feasible, Decades: judge.Reach(feasible)})
	return feasible, judge.Unbounded(*t) || judge.Overflows(feasible)
}

// fallsWithoutLimit reports whether the objective is unbounded. The last iterate
// is then put on the rows.
func (s *Solver) fallsWithoutLimit() bool {
	feasible, unbounded := s.trail.Extend(s.search.Point)
	if unbounded {
		s.search.land(feasible, s.search.Working, nil)
		*s.last() = s.search.iterate(s.last().Move)
	}
	return unbounded
}

// levelsOff reports whether the iterates follow an asymptote, as for 1/x or e⁻ˣ:
// they keep moving outwards, and have all but stopped gaining.
func (s *Solver) levelsOff() bool {
	at := s.search.Point
	size := func(it *Iterate) float64 { return vec.Largest(vec.Over(it.X, s.program.Units)) }
	outwards := s.trend(func(before, after *Iterate) bool {
		return after.Size > tol.Nearby && size(after) > size(before)
	})
	if !outwards || !at.Feasible(tol.NearlyFeasible) {
		return false
	}
	// The derivatives still tell the gain when rounding hides it in the objective.
	// It is that of the variables that are on their way, as the others only jitter.
	step, gain := vec.Minus(at.X, s.Path[len(s.Path)-2].X), 0.0
	for j, partial := range at.Gradient(s.search.Lambda) {
		if math.Abs(step[j]) > tol.Distance*at.Scale[j] {
			gain += math.Abs(partial * step[j])
		}
	}
	total := math.Abs(s.Path[1].F - at.F.Value)
	return gain <= tol.Vanished*total && s.search.flaw() != judge.None || judge.Reach(at) > tol.Lost && gain < tol.Settled*total
}
