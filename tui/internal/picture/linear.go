package picture

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

// Region is the feasible region of an LP with two or three variables.
type Region struct {
	run       *simplex.Run
	walls     []wall
	low, high []float64
	edges     [][2][]float64
	gain      []float64 // the direction in which the objective improves
	// open is set if the region runs out of the picture.
	open, empty bool
	positions   []*simplex.Position
}

// NewRegion works out the shape for a run that is [Drawable].
func NewRegion(run *simplex.Run) *Region {
	m := run.Model()
	n := len(m.Variables)
	r := &Region{run: run, walls: wallsOf(run), gain: dense(m.Objectives[0].Terms, n)}
	floats.Scale(look.Pick(m.Maximize, 1.0, -1), r.gain)
	points := corners(r.walls, n, func(x []float64) bool { return within(r.walls, x) })
	if len(points) <= n {
		points = corners(r.walls, n, func([]float64) bool { return true })
	}
	points = append(points, r.point(0))
	for _, margin := range []float64{0.15, 0.6} {
		var box []wall
		box, r.low, r.high = frame(points, margin)
		all := slices.Concat(r.walls, box)
		inside := corners(all, n, func(x []float64) bool { return within(all, x) })
		r.empty, r.edges = len(inside) == 0, edges(inside, r.walls)
		if r.open = slices.ContainsFunc(inside, func(x []float64) bool {
			return slices.ContainsFunc(box, func(w wall) bool { return w.touches(x) })
		}); !r.open {
			break
		}
	}
	return r
}

func (r *Region) position(n int) *simplex.Position {
	for len(r.positions) <= n {
		r.positions = append(r.positions, r.run.At(len(r.positions)))
	}
	return r.positions[n]
}

func (r *Region) point(n int) (x []float64) {
	for j := range r.run.Model().Variables {
		x = append(x, r.position(n).Value(j).Float64())
	}
	return x
}

// Draw returns the picture at the position before move n. Turn is the angle of
// a three-dimensional one, in steps of 15°.
func (r *Region) Draw(theme look.Theme, n, turn, width, height int) []string {
	if len(r.low) == 3 {
		return r.wireframe(theme, n, turn, width, height)
	}
	const narrowest = 64
	x := r.point(n)
	through := slices.DeleteFunc(slices.Clone(r.walls), func(w wall) bool { return !w.touches(x) })
	if len(through) < 3 || width < narrowest || r.position(n).Phase() == 1 {
		return r.plane(theme, n, width, height)
	}
	left := width * 11 / 20
	return theme.Beside(r.plane(theme, n, left-2, height), left, r.magnified(theme, n, through, width-left, height))
}

func (r *Region) keys(theme look.Theme, width int, more ...string) []string {
	region := look.Pick(r.empty, "no feasible point", look.Pick(r.open, "feasible, unbounded", "feasible"))
	if !r.empty {
		region = look.Pick(len(r.low) == 2, theme.Paint(look.Dim, "░░")+" "+region, plot.Key(theme, edgePen, region))
	}
	return legend(theme, width, append([]string{region, trailKey(theme), plot.Key(theme, gainPen, "◆ better")}, more...)...)
}

func (r *Region) plane(theme look.Theme, n, width, height int) []string {
	keys := r.keys(theme, width)
	c := plot.New(theme, plot.Area{Min: flat(r.low), Max: flat(r.high)}, width-plot.Margin, height-2-len(keys))
	c.Shade(func(p plot.Point) bool { return within(r.walls, []float64{p.X, p.Y}) })
	ends := drawWalls(c, r.walls)
	for _, e := range r.edges {
		c.Line(flat(e[0]), flat(e[1]), edgePen)
	}
	// The arrow is at right angles to the objective's contours as they are drawn.
	size := floats.SubTo(make([]float64, 2), r.high, r.low)
	cells := []float64{float64(c.Width), 2 * float64(c.Height)}
	if angle := math.Atan2(r.gain[1]*size[1]/cells[1], r.gain[0]*size[0]/cells[0]); floats.Norm(r.gain, 1) > 0 {
		reach, centre := 0.13*min(cells[0], cells[1]), plot.Point{X: r.low[0] + 0.85*size[0], Y: r.low[1] + 0.8*size[1]}
		dx, dy := reach*math.Cos(angle)*size[0]/cells[0], reach*math.Sin(angle)*size[1]/cells[1]
		head := plot.Point{X: centre.X + dx, Y: centre.Y + dy}
		c.Line(plot.Point{X: centre.X - dx, Y: centre.Y - dy}, head, gainPen)
		c.Mark(head, "◆", look.Bold)
	}
	var path []plot.Point
	for k := 0; k <= n; k++ {
		path = append(path, flat(r.point(k)))
	}
	trail(c, path)
	for k, w := range r.walls {
		if r.run.Columns()[w.column].Role != simplex.Structural && (k == 0 || r.walls[k-1].column != w.column) {
			labelAlong(c, ends[k], w.name)
		}
	}
	names := r.run.Model().Variables
	return append(c.WithAxes(plot.Axis{Name: names[0].Name}, plot.Axis{Name: names[1].Name}), keys...)
}

// drawWalls draws each wall's line, and returns where it meets the frame.
func drawWalls(c *plot.Canvas, walls []wall) (ends [][][]float64) {
	box, _, _ := frame([][]float64{{c.Min.X, c.Min.Y}, {c.Max.X, c.Max.Y}}, 0)
	for _, w := range walls {
		cut := corners(append([]wall{w}, box...), 2, func(x []float64) bool { return w.touches(x) && within(box, x) })
		if ends = append(ends, cut); len(cut) >= 2 {
			c.Line(flat(cut[0]), flat(cut[1]), wallPen)
		}
	}
	return ends
}

func labelAlong(c *plot.Canvas, ends [][]float64, text string) {
	for _, t := range []float64{0.08, 0.92, 0.25, 0.75} {
		if len(ends) < 2 || c.Label(plot.Point{X: ends[0][0] + t*(ends[1][0]-ends[0][0]), Y: ends[0][1] + t*(ends[1][1]-ends[0][1])}, text, look.Plain) {
			return
		}
	}
}

// magnified draws the walls through a degenerate vertex, each moved out by its
// own power of ①⁻¹, and the pivots between the vertices that they then form.
func (r *Region) magnified(theme look.Theme, n int, walls []wall, width, height int) []string {
	x, moves := r.point(n), r.run.Moves()
	powers, shifts := make([]int, len(walls)), make([]float64, len(walls))
	for k := range r.run.Model().Constraints {
		j, sign := r.position(n).Origin(k)
		for i, w := range walls {
			if w.column == j {
				powers[i], shifts[i] = k+1, float64(sign)*look.Pick(w.upper, -1.0, 1)
			}
		}
	}
	first := n
	for first > 0 && moves[first-1].Restart == nil && moves[first-1].Degenerate {
		first--
	}
	// Any small number can stand for ①⁻¹. The largest that keeps the path
	// clear of the other walls shows the most.
	var path [][]float64
	for epsilon := 0.3; epsilon > 1e-3; epsilon /= 2 {
		for i := range walls {
			higher := slices.DeleteFunc(slices.Clone(powers), func(p int) bool { return p == 0 || p >= powers[i] })
			walls[i].limit = shifts[i] * math.Pow(epsilon, float64(len(higher)))
		}
		if path = r.vertices(walls, first, n); !slices.ContainsFunc(path, func(p []float64) bool {
			apart := slices.DeleteFunc(slices.Clone(walls), func(w wall) bool { return w.excess(p) >= -math.Abs(w.limit)/4-w.tolerance() })
			return len(apart) < len(walls)-2
		}) {
			break
		}
	}
	_, low, high := frame(append(corners(walls, 2, func([]float64) bool { return true }), []float64{0, 0}), 0.5)
	c := plot.New(theme, plot.Area{Min: flat(low), Max: flat(high)}, width, height-2)
	c.Shade(func(p plot.Point) bool { return within(walls, []float64{p.X, p.Y}) })
	ends := drawWalls(c, walls)
	var points []plot.Point
	for _, p := range path {
		points = append(points, flat(p))
	}
	c.Mark(plot.Point{}, "+", look.Bold)
	trail(c, points)
	for i, w := range walls {
		labelAlong(c, ends[i], w.name+look.Pick(powers[i] > 0, " + "+look.Power(-powers[i]), look.Pick(w.column < 2, " bound", "")))
	}
	format := look.Format{Digits: 3}
	return slices.Concat([]string{theme.Paint(look.Bold, "("+format.Float(x[0])+", "+format.Float(x[1])+") magnified, not to scale")},
		c.Lines(), []string{theme.Paint(look.Bold, "+") + theme.Spell(" where all meet without ①")})
}

// vertices returns, for some positions, where the walls of the nonbasic
// variables meet.
func (r *Region) vertices(walls []wall, first, last int) (path [][]float64) {
	for k := first; k <= last; k++ {
		tight := slices.DeleteFunc(slices.Clone(walls), func(w wall) bool {
			return r.position(k).Place(w.column) != look.Pick(w.upper, problems.AtUpper, problems.AtLower)
		})
		if len(tight) == 2 && meet(tight...) != nil {
			path = append(path, meet(tight...))
		}
	}
	return path
}

func (r *Region) wireframe(theme look.Theme, n, turn, width, height int) []string {
	const tilt = 0.4
	sin, cos := math.Sincos(0.45 + float64(turn)*math.Pi/12)
	project := func(x []float64) plot.Point {
		var u [3]float64
		for j := range u {
			u[j] = (x[j]-r.low[j])/(r.high[j]-r.low[j]) - 0.5
		}
		return plot.Point{X: u[1]*cos - u[0]*sin, Y: u[2]*math.Cos(tilt) - (u[0]*cos+u[1]*sin)*math.Sin(tilt)}
	}
	keys := r.keys(theme, width, "[ ] turn")
	origin, tips, seen := make([]float64, 3), make([]plot.Point, 3), []plot.Point(nil)
	for j := range origin {
		origin[j] = max(r.low[j], min(0, r.high[j]))
	}
	for j := range tips {
		tip := slices.Clone(origin)
		tip[j] = r.high[j]
		tips[j] = project(tip)
	}
	for _, e := range r.edges {
		seen = append(seen, project(e[0]), project(e[1]))
	}
	area, rows := plot.Around(append(seen, append(tips, project(origin))...), 0.04), height-len(keys)
	// A cell is twice as high as wide; a little stretch makes use of the room.
	extra := max(0, (area.Max.Y-area.Min.Y)*float64(width)/float64(3*rows)-(area.Max.X-area.Min.X)) / 2
	area.Min.X, area.Max.X = area.Min.X-extra, area.Max.X+extra
	c := plot.New(theme, area, width, rows)
	for _, tip := range tips {
		c.Line(project(origin), tip, wallPen)
	}
	for k := 0; k < len(seen); k += 2 {
		c.Line(seen[k], seen[k+1], edgePen)
	}
	var path []plot.Point
	for k := 0; k <= n; k++ {
		path = append(path, project(r.point(k)))
	}
	size := floats.SubTo(make([]float64, 3), r.high, r.low)
	if step := floats.MulTo(make([]float64, 3), r.gain, size); floats.Norm(step, 2) > 0 {
		floats.Scale(0.25/floats.Norm(step, 2), step)
		floats.Mul(step, size)
		from, to := project(origin), project(floats.AddTo(step, step, origin))
		tail := plot.Point{X: area.Max.X - 0.25, Y: (area.Min.Y + area.Max.Y) / 2}
		head := plot.Point{X: tail.X + to.X - from.X, Y: tail.Y + to.Y - from.Y}
		c.Line(tail, head, gainPen)
		c.Mark(head, "◆", look.Bold)
	}
	trail(c, path)
	for j, tip := range tips {
		c.Label(tip, r.run.Model().Variables[j].Name+" = "+look.Format{Digits: 3}.Float(r.high[j]), look.Bold)
	}
	return append(c.Lines(), keys...)
}
