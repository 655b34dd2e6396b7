// Package judge gives the verdict on a nonlinear program. It sees only the
// program, points and multipliers, and nothing of how they were found.
//
// No test has a fixed scale, so no verdict depends on the user's units. A point is
// stationary if one more Newton step would hardly move it, against the natural
// size of each variable. An equation holds if it is small against its own terms.
package judge

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/grosstep/grosstep/solve/internal/newton"
	"github.com/grosstep/grosstep/solve/internal/nlp"
	"github.com/grosstep/grosstep/solve/internal/tol"
	"github.com/grosstep/grosstep/solve/internal/vec"
)

// Flaw is a reason why a point is no KKT point.
type Flaw uint8

// The flaws, in the order in which they are looked for.
const (
	None      Flaw = iota
	Far            // Newton's method has a way to go
	Violated       // no short step meets the constraints
	AtEdge         // a function is not smooth within the reach of the step
	Unsettled      // the multipliers are still changing, or have the wrong sign
	Plateau        // the objective has underflowed, and shows no slope
)

// Check tests the KKT conditions for a point and its multipliers.
func Check(at *nlp.Point, lambda []float64) Flaw { return flawOf(systemAt(at, lambda)) }

// systemAt holds at 0 each row that has a multiplier, as complementarity asks.
func systemAt(at *nlp.Point, lambda []float64) *newton.System {
	var held []int
	for i, multiplier := range lambda {
		if multiplier != 0 || at.Violation(i) > tol.Feasible*at.C[i].Size() {
			held = append(held, i)
		}
	}
	return newton.New(at, at.Program.Equations(held...), lambda)
}

func flawOf(s *newton.System) Flaw {
	if !(Distance(s) <= tol.Distance) {
		return Far
	}
	d, lambda := s.Newton()
	switch {
	case !meetsRows(s):
		return Violated
	case nearsEdge(s):
		return AtEdge
	case !settled(s, lambda):
		return Unsettled
	case onPlateau(s.Point, d):
		return Plateau
	}
	return None
}

// Distance estimates how far a point is from a stationary one, in natural units.
//
// Along each axis that is slope/curvature. Where there is little curvature, the
// terms of the slope have to cancel instead.
func Distance(s *newton.System) float64 {
	across, slopes := s.Slopes()
	distance := vec.Largest(across)
	for k, axis := range s.Axes {
		slope := math.Abs(slopes[k]) - axis.Noise
		if slope > 0 {
			terms := vec.AbsDot(axis.Vector, s.Terms)
			distance = max(distance, slope/max(math.Abs(axis.Curvature), terms*tol.Cancelled/tol.Distance))
		}
	}
	return distance
}

// shortStep returns Newton's step without its parts along the axes on which
// the terms have cancelled. Those parts can be long, and mean nothing.
func shortStep(s *newton.System) []float64 {
	d, slopes := s.Slopes()
	for k, axis := range s.Axes {
		if math.Abs(slopes[k]) < tol.Closing*math.Abs(axis.Curvature) {
			floats.AddScaled(d, -slopes[k]/axis.Curvature, axis.Vector)
		}
	}
	return vec.Times(d, s.Point.Scale)
}

// meetsRows reports whether the linearized rows hold after the shortest step
// that meets the working ones.
func meetsRows(s *newton.System) bool {
	at := s.Point
	across, _ := s.Slopes()
	d := vec.Times(across, at.Scale)
	for i := range at.C {
		c := &at.C[i]
		after := c.Value + floats.Dot(c.Gradient, d)
		if s.Lambda[i] == 0 {
			after = at.Program.Rows[i].Violation(after)
		}
		if !(math.Abs(after) <= tol.Feasible*c.Size()) {
			return false
		}
	}
	return true
}

// nearsEdge reports whether the step goes a noticeable part of the way to an
// edge. The derivatives here then say nothing of those at the solution.
func nearsEdge(s *newton.System) bool {
	edges := s.Point.Edges(s.Working)
	if edges == nil {
		return false
	}
	d := shortStep(s)
	for _, e := range edges {
		change := math.Abs(floats.Dot(e.Gap.Gradient, d)) + e.Gap.Rounding
		if e.Matters && !e.Gentle && change >= tol.Settled*math.Abs(e.Gap.Value) {
			return true
		}
	}
	return false
}

// settled reports whether the multipliers are as Newton's step would leave them,
// and those of the inequalities are not negative.
func settled(s *newton.System, next []float64) bool {
	for _, i := range s.Working {
		negligible := s.Negligible(i)
		if !s.Point.Program.Rows[i].Equality && s.Lambda[i] < -negligible {
			return false
		}
	}
	// Dependent multipliers may trade among themselves, so compare with the least.
	before := s.Least(s.Lambda)
	for _, i := range s.Working {
		negligible := s.Negligible(i)
		if !(math.Abs(next[i]-before[i]) <= tol.Settled*math.Abs(before[i])+negligible) {
			return false
		}
	}
	return true
}

// onPlateau reports whether a smooth objective has no slope at all, here or a
// little further on, as e^(−x²) has none at x = 100 in floating point.
func onPlateau(at *nlp.Point, d []float64) bool {
	objective := at.Program.Objective
	if objective.Weight == 0 || objective.Function.IsQuadratic() || at.F.Steepness > 0 {
		return false
	}
	for _, e := range objective.Edges {
		if e.Kink {
			return false // max(0, x)² is truly flat on one side
		}
	}
	for _, side := range []float64{1, -1} {
		for j, unit := range at.Scale {
			d[j] = unit / math.Sqrt(float64(j+1)) // uneven, to avoid a symmetry
		}
		nearby := at.Program.At(vec.Moved(at.X, side*tol.Nearby, d))
		if nearby != nil && vec.Largest(nearby.F.Gradient) > 0 {
			return false
		}
	}
	return true
}
