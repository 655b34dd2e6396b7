// Package picture draws problems with two or three variables, and the frontier
// of a DEA table. Its geometry is in floats and serves only the eye.
package picture

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

var (
	wallPen = plot.Pen{Ink: look.Dim, Plain: "-"}
	edgePen = plot.Pen{Ink: look.Cool, Plain: "+"}
	pathPen = plot.Pen{Ink: look.Hot, Plain: "*"}
	gainPen = plot.Pen{Ink: look.Bold, Plain: "="}
)

// wall is the half-space normal·x ≤ limit in which one column of the standard
// form keeps one of its bounds.
type wall struct {
	normal []float64
	limit  float64
	name   string
	column int
	upper  bool
}

func (w wall) excess(x []float64) float64 { return floats.Dot(w.normal, x) - w.limit }

func (w wall) tolerance() float64 { return 1e-9 * (math.Abs(w.limit) + floats.Norm(w.normal, 1)) }

func (w wall) touches(x []float64) bool { return math.Abs(w.excess(x)) <= w.tolerance() }

func within(walls []wall, x []float64) bool {
	return !slices.ContainsFunc(walls, func(w wall) bool { return w.excess(x) > w.tolerance() })
}

func dense(terms []problems.Term, n int) []float64 {
	v := make([]float64, n)
	for _, t := range terms {
		v[t.Variable] = t.Coefficient.Float64()
	}
	return v
}

// Drawable reports whether a run has a picture.
func Drawable(run *simplex.Run) bool {
	const mostRows = 24
	m := run.Model()
	return (len(m.Variables) == 2 || len(m.Variables) == 3) && len(m.Constraints) <= mostRows
}

func wallsOf(run *simplex.Run) (walls []wall) {
	m, seen := run.Model(), map[int]bool{}
	for j, c := range run.Columns() {
		// The column is offset + normal·x.
		normal, offset := make([]float64, len(m.Variables)), 0.0
		if c.Role == simplex.Structural {
			normal[j] = 1
		} else if seen[c.Row] {
			continue
		} else {
			row := m.Constraints[c.Row]
			normal, seen[c.Row] = dense(row.Terms, len(normal)), true
			offset = float64(c.Sign) * look.Pick(row.Upper.Finite, row.Upper, row.Lower).Value.Float64()
			floats.Scale(float64(-c.Sign), normal)
		}
		if c.Lower.Finite {
			walls = append(walls, wall{floats.ScaleTo(slices.Clone(normal), -1, normal), offset - c.Lower.Value.Float64(), run.Owner(j), j, false})
		}
		if c.Upper.Finite {
			walls = append(walls, wall{normal, c.Upper.Value.Float64() - offset, run.Owner(j), j, true})
		}
	}
	return walls
}

// meet returns the point on all the walls, one for each dimension, or nil.
func meet(walls ...wall) []float64 {
	n := len(walls)
	a, b := mat.NewDense(n, n, nil), mat.NewVecDense(n, nil)
	for i, w := range walls {
		a.SetRow(i, w.normal)
		b.SetVec(i, w.limit)
	}
	var x mat.VecDense
	if x.SolveVec(a, b) != nil {
		return nil
	}
	return x.RawVector().Data
}

// corners returns the points where n walls meet, if keep accepts them.
func corners(walls []wall, n int, keep func(x []float64) bool) (points [][]float64) {
	var choose func(chosen, rest []wall)
	choose = func(chosen, rest []wall) {
		if len(chosen) < n {
			for k, w := range rest {
				choose(append(chosen, w), rest[k+1:])
			}
		} else if x := meet(chosen...); x != nil && keep(x) &&
			!slices.ContainsFunc(points, func(p []float64) bool { return floats.EqualApprox(p, x, 1e-9) }) {
			points = append(points, x)
		}
	}
	choose(nil, walls)
	return points
}

// frame returns the walls of a box around the points, and its two corners.
func frame(points [][]float64, margin float64) (walls []wall, low, high []float64) {
	n := len(points[0])
	for j := range n {
		var shadow []plot.Point
		for _, p := range points {
			shadow = append(shadow, plot.Point{X: p[j]})
		}
		area, up, down := plot.Around(shadow, margin), make([]float64, n), make([]float64, n)
		up[j], down[j], low, high = 1, -1, append(low, area.Min.X), append(high, area.Max.X)
		walls = append(walls, wall{normal: up, limit: area.Max.X}, wall{normal: down, limit: -area.Min.X})
	}
	return walls, low, high
}

// edges returns the pairs of corners that share enough of the real walls.
func edges(points [][]float64, walls []wall) (pairs [][2][]float64) {
	for i, p := range points {
		for _, q := range points[:i] {
			var shared []wall
			for _, w := range walls {
				if w.touches(p) && w.touches(q) && !slices.ContainsFunc(shared, w.parallel) {
					shared = append(shared, w)
				}
			}
			if len(shared) >= len(p)-1 {
				pairs = append(pairs, [2][]float64{p, q})
			}
		}
	}
	return pairs
}

func (w wall) parallel(other wall) bool {
	return math.Abs(floats.Dot(w.normal, other.normal)) >= (1-1e-12)*floats.Norm(w.normal, 2)*floats.Norm(other.normal, 2)
}

func flat(x []float64) plot.Point { return plot.Point{X: x[0], Y: x[1]} }

// trail draws a path and marks its points, the last as the current one.
func trail(c *plot.Canvas, points []plot.Point) {
	c.Path(points, pathPen)
	for k, p := range points {
		c.Mark(p, look.Pick(k == len(points)-1, "●", "○"), look.Hot)
	}
}

// legend sets keys in as few lines as they need.
func legend(theme look.Theme, width int, keys ...string) (lines []string) {
	for _, key := range keys {
		key = theme.Spell(key)
		if n := len(lines); n > 0 && look.Width(lines[n-1])+2+look.Width(key) <= width {
			lines[n-1] += "  " + key
		} else {
			lines = append(lines, key)
		}
	}
	return lines
}

func trailKey(theme look.Theme) string {
	return plot.Key(theme, pathPen, "path") + " " + theme.Paint(look.Hot, "●") + " now"
}
