package sqp

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/grosstep/grosstep/solve/internal/judge"
	"github.com/grosstep/grosstep/solve/internal/nlp"
	"github.com/grosstep/grosstep/solve/internal/qp"
	"github.com/grosstep/grosstep/solve/internal/tol"
	"github.com/grosstep/grosstep/solve/internal/vec"
)

// endAtEdge ends the run on the edge that the softened minima lead to. It fails
// if they cannot be followed all the way.
func (s *Solver) endAtEdge(h *softening, edge nlp.Edge) (ok bool) {
	x, ok := h.snap()
	if !ok {
		// A row stops just short of the edge, so the minimum is an ordinary one.
		return s.leapInside(h)
	}
	if !h.levels() {
		return s.endAtPole(h, edge, x)
	}
	at := h.valueAt(x)
	system, working := h.minimum(0).System, h.working()
	s.Path = append(s.Path, Iterate{Move{Kind: Softened}, at.X, at.F.Value, system.Lambda[:len(s.program.Rows)], working})
	s.Outcome = Outcome{Ending: AtEdge, Point: at, Edge: edge}
	before := h.minimum(1).System.Lambda
	for _, i := range working {
		if math.Abs(system.Lambda[i]) > (1+tol.Unsettled)*math.Abs(before[i])+system.Negligible(i) {
			s.Outcome.Rows = append(s.Outcome.Rows, i)
		}
	}
	return true
}

// levels reports whether the softened minima have a finite limit.
func (h *softening) levels() bool {
	f := func(back int) *nlp.Value { return &h.minimum(back).Point.F }
	change, before := math.Abs(f(0).Value-f(1).Value), math.Abs(f(1).Value-f(2).Value)
	return change <= (1-tol.Unsettled)*before || change <= tol.Clearly*tol.Rounding*f(0).Magnitude
}

// snap moves the last minimum onto the edges that it has reached. It fails if the
// linear rows do not allow that.
func (h *softening) snap() (x []float64, ok bool) {
	const tries = 60 // at a double root, as of x² + y², each halves the distance
	p := *h.program
	p.Objective, p.Penalties = nlp.Row{}, nil
	p.Rows = slices.DeleteFunc(slices.Clone(p.Rows), func(row nlp.Row) bool { return row.Edges != nil })
	first := len(p.Rows)
	for _, e := range h.reached() {
		p.Rows = append(p.Rows, nlp.Row{Function: e.Distance, Weight: 1, Equality: true})
	}
	start := p.At(h.minimum(0).Point.X)
	at := start
	for k := 0; k < tries && at != nil; k++ {
		linear := linearize(at)
		d, _, ok := linear.solve(qp.Nearest(len(at.X), linear.rows), at.Values())
		if !ok || at.Length(d) == 0 {
			break
		}
		at = at.Moved(1, d)
	}
	if at == nil || start.Length(vec.Minus(at.X, start.X)) > tol.Closing {
		return nil, false
	}
	// An edge is usually at a short decimal, which the steps come near but may miss.
	for _, candidate := range []*nlp.Point{p.At(p.Clamp(shortened(at))), at} {
		if candidate != nil && onRows(candidate, first) {
			return candidate.X, true
		}
	}
	return nil, false
}

// onRows reports whether a point is feasible, and meets the rows from the first on
// as well as floating point can.
func onRows(at *nlp.Point, first int) bool {
	for i := first; i < len(at.C); i++ {
		c := &at.C[i]
		if math.Abs(c.Value) > c.Rounding+tol.Dependent*tol.Dependent*at.Bending(c) {
			return false
		}
	}
	return at.Feasible(tol.Feasible)
}

// shortened returns a point with only the digits that a negligible step cannot change.
func shortened(at *nlp.Point) []float64 {
	short := make([]float64, len(at.X))
	for j, x := range at.X {
		exponent := int(math.Floor(math.Log10(tol.Negligible * at.Scale[j])))
		short[j], _ = strconv.ParseFloat(fmt.Sprintf("%.0fe%d", x/math.Pow10(exponent), exponent), 64)
		short[j] += 0 // turns −0 into 0
	}
	return short
}

// valueAt evaluates the program at a point on its edges, as little softened as
// rounding allows.
func (h *softening) valueAt(x []float64) *nlp.Point {
	for _, width := range []float64{tol.Hairline, tol.Rounding} {
		at := h.softened(width).At(x)
		if at != nil {
			objective := h.program.Objective
			exact, err := objective.Function.Value(x)
			if err == nil && h.program.Penalties == nil {
				at.F.Value = objective.Weight * exact
			}
			return at
		}
	}
	return h.minimum(0).Point
}

// endAtPole ends the run if the objective falls without limit on the way from the
// search's point to x, which is on an edge.
func (s *Solver) endAtPole(h *softening, edge nlp.Edge, x []float64) (ok bool) {
	const decades = 16
	var trail []judge.Milestone
	back := vec.Minus(h.from.X, x)
	for k := range decades {
		at, ok := project(s.program.At(vec.Moved(x, math.Pow10(-k), back)), nil, projections)
		if !ok {
			continue
		}
		gap, err := edge.Distance.Value(at.X)
		if err != nil || math.Abs(gap) <= tol.Clearly*tol.Clearly*tol.Rounding*vec.AbsDot(edge.Gap.Gradient, x) {
			break
		}
		trail = append(trail, judge.Milestone{Point: at, Decades: -math.Log10(math.Abs(gap))})
	}
	if !judge.FallsAtEdge(trail) {
		return false
	}
	s.jump(trail[len(trail)-1].Point, Softened)
	s.end(Pole)
	s.Outcome.Edge = edge
	return true
}

// blameDomain handles rows that could not be met near the domain of the functions.
// They are infeasible only if they cannot be met without the objective either.
func (s *Solver) blameDomain(ctx context.Context, h *softening, x []float64) (ended bool) {
	rowsAlone := *s.program
	rowsAlone.Objective, rowsAlone.Penalties = nlp.Row{}, nil
	inner := newInner(&rowsAlone, h.backTo(&rowsAlone, x))
	inner.restarts = s.restarts
	inner.Finish(ctx, innerIterations)
	if inner.Outcome.Ending == Stationary {
		at := s.program.At(inner.Outcome.Point.X)
		if at != nil {
			s.jump(at, Restart)
			return true
		}
	}
	if inner.Outcome.Ending == Infeasible {
		at := s.program.At(h.backTo(s.program, inner.last().X))
		s.noteRestored(at, Move{Kind: Restore})
		s.Outcome = Outcome{Ending: Infeasible, Point: at, Rows: inner.Outcome.Rows}
		return true
	}
	k := slices.IndexFunc(h.edges, func(e nlp.Edge) bool { return e.Boundary && e.Within(tol.Closing) })
	if k < 0 || ctx.Err() != nil {
		return false
	}
	s.Outcome = Outcome{Ending: OutsideDomain, Point: h.from, Edge: h.edges[k]}
	return true
}
