package sqp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// lineSearch shortens a step until it lowers the objective or the violation,
// and is not worse in both than an earlier iterate in the filter (after Wächter
// and Biegler, 2006). It returns nil if no step does.
func (s *Search) lineSearch(dir *direction) *Point {
	const (
		longest  = 10   // step, in natural units
		shortest = 1e-9 // share of that
		// A step this small changes the functions by less than their rounding.
		negligible = 1e-8
	)
	from, size := s.Point, s.System.size(dir.d)
	slope := floats.Dot(from.Gradient, dir.d)
	first := min(1, longest/size)
	floor := shortest * first
	if !s.Feasible(from, 1e-6) {
		floor = 1e-4 * first // restoration does better than crawling
	}
	for dir.Length = first; dir.Length >= floor && dir.Length > 0; dir.Length /= 2 {
		trial := s.move(from.X, dir.Length, dir.d)
		if trial == nil {
			dir.Undefined = true
			continue
		}
		if size <= negligible && dir.Length == 1 || s.accepts(trial, dir.Length*slope) {
			return trial
		}
		if dir.Length == 1 {
			if trial = s.correct(dir, trial, slope); trial != nil {
				dir.Corrected = true
				return trial
			}
		}
	}
	return nil
}

// correct aims the full step anew, at the constraint values that it met. Near a
// solution, their curvature could otherwise bar every Newton step.
func (s *Search) correct(dir *direction, trial *Point, slope float64) *Point {
	const tries = 4
	from, violation := s.Point, s.Infeasibility(trial)
	if violation < s.Infeasibility(from) || violation == 0 {
		return nil
	}
	for range tries {
		c, d := slices.Clone(trial.C), floats.SubTo(make([]float64, len(from.X)), trial.X, from.X)
		for i, row := range from.Jacobian {
			c[i] -= floats.Dot(row, d)
		}
		if d = dir.again(c); d == nil {
			return nil
		}
		if trial = s.move(from.X, 1, d); trial == nil || s.accepts(trial, slope) {
			return trial
		}
		before := violation
		if violation = s.Infeasibility(trial); violation > 0.9*before {
			break
		}
	}
	return nil
}

// accepts judges a trial point, for which the linear model predicted the given
// change of the objective.
func (s *Search) accepts(trial *Point, predicted float64) bool {
	const margin, armijo = 1e-5, 1e-4
	f, old, violation := s.Point.F, s.Infeasibility(s.Point), s.Infeasibility(trial)
	unit, noise := max(s.slope(), s.Unit), 1e-14*math.Abs(f)
	if !s.Admits(trial) {
		return false
	}
	// When nearly feasible and heading downhill, the objective must fall.
	if old <= 1e-4 && -predicted > unit*math.Pow(old, 1.1) {
		return trial.F <= f+armijo*predicted+noise
	}
	if violation > (1-margin)*old && trial.F > f-margin*old*unit || old == 0 && trial.F > f+noise {
		return false
	}
	if trial.F > f+armijo*predicted || predicted >= 0 {
		s.Bar()
	}
	return true
}

// Admits reports whether the filter lets a point pass.
func (s *Search) Admits(at *Point) bool {
	violation := s.Infeasibility(at)
	return violation <= s.ceiling && !slices.ContainsFunc(s.filter, func(old [2]float64) bool {
		return violation >= old[0] && at.F >= old[1]
	})
}

// Bar adds the current point to the filter, unless it is feasible to rounding.
func (s *Search) Bar() {
	if violation := s.Infeasibility(s.Point); violation > 1e-12 {
		s.filter = append(s.filter, [2]float64{0.999 * violation, s.Point.F})
	}
}
