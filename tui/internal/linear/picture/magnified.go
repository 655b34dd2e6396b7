package picture

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// magnified draws the walls through a degenerate vertex, each moved out by its
// own power of ①⁻¹, and the pivots between the vertices that they then form.
func (r *Region) magnified(theme look.Theme, n int, walls []wall, width, height int) []string {
	const margin, captions = 0.5, 2
	shifts := r.shifts(n, walls)
	path := r.spread(n, walls, shifts)

	vertex := []float64{0, 0}
	view := boxAround(append(allCorners(walls, 2), vertex), margin)
	c := plot.New(theme, view.area(), width, height-captions)
	lines := drawWalls(c, walls)
	c.Mark(flat(vertex), "+", look.Bold)
	c.Trail(report.Each(path, flat))
	for i, w := range walls {
		label := w.name
		switch {
		case shifts[i].depth > 0:
			label += " + " + look.Power(-shifts[i].depth)
		case w.column < len(vertex):
			label += " bound"
		}
		labelAlong(c, lines[i], label)
	}

	x, format := r.point(n), look.Format{Digits: 3}
	above := theme.Paint(look.Bold, "("+format.Float(x[0])+", "+format.Float(x[1])+") magnified, not to scale")
	below := theme.Paint(look.Bold, "+") + theme.Spell(" where all meet without ①")
	return slices.Concat([]string{above}, c.Lines(), []string{below})
}

// shift is how the perturbation moves a wall: outwards by sign·①^−depth. A wall whose
// column is not in B₀ has the depth 0, and stays.
type shift struct {
	depth int
	sign  float64
}

func (r *Region) shifts(n int, walls []wall) []shift {
	shifts := make([]shift, len(walls))
	for k := range r.run.Model().Constraints {
		j, sign := r.position(n).Origin(k)
		for i, w := range walls {
			switch {
			case w.column != j:
			case w.side == problems.AtUpper:
				shifts[i] = shift{depth: k + 1, sign: -float64(sign)}
			default:
				shifts[i] = shift{depth: k + 1, sign: float64(sign)}
			}
		}
	}
	return shifts
}

// spread moves the walls apart, with the vertex as the origin, and returns the path of
// the degenerate pivots up to move n. Any small number can stand for ①⁻¹. The largest
// that keeps the path clear of the other walls shows the most.
func (r *Region) spread(n int, walls []wall, shifts []shift) (path [][]float64) {
	const largest, least = 0.3, 1e-3
	for epsilon := largest; epsilon > least; epsilon /= 2 {
		for i, s := range shifts {
			walls[i].limit = s.sign * math.Pow(epsilon, float64(s.rankAmong(shifts)))
		}
		path = r.vertices(walls, r.stallStart(n), n)
		if !slices.ContainsFunc(path, func(x []float64) bool { return isCrowded(walls, x) }) {
			break
		}
	}
	return path
}

// rankAmong counts the shifts that are infinitely larger than s.
func (s shift) rankAmong(shifts []shift) (rank int) {
	for _, other := range shifts {
		if 0 < other.depth && other.depth < s.depth {
			rank++
		}
	}
	return rank
}

// isCrowded reports whether a vertex is near or beyond more walls than its own two.
func isCrowded(walls []wall, x []float64) bool {
	near := those(walls, func(w wall) bool { return w.excess(x) >= -math.Abs(w.limit)/4-w.tolerance() })
	return len(near) > 2
}

// stallStart returns the first of the degenerate pivots that come right before move n.
func (r *Region) stallStart(n int) int {
	moves := r.run.Moves()
	for n > 0 && moves[n-1].Restart == nil && moves[n-1].Degenerate {
		n--
	}
	return n
}

// vertices returns, for some positions, where the walls of the nonbasic variables meet.
func (r *Region) vertices(walls []wall, first, last int) (path [][]float64) {
	for n := first; n <= last; n++ {
		tight := those(walls, func(w wall) bool { return r.position(n).Place(w.column) == w.side })
		if len(tight) != 2 {
			continue
		}
		x, ok := meet(tight)
		if ok {
			path = append(path, x)
		}
	}
	return path
}
