package picture

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
	"github.com/grosstep/grosstep/tui/internal/report"
)

func (r *Region) plane(theme look.Theme, n, width, height int) []string {
	legend := r.legend(theme, width, r.rayKey(theme, n)...)
	c := plot.New(theme, r.view.area(), width-plot.Margin, height-plot.AxisHeight-len(legend))
	lines := drawWalls(c, r.walls)
	for _, e := range r.edges {
		c.Line(flat(e.from), flat(e.to), plot.EdgePen)
	}
	r.drawFlatGain(c)
	r.drawRay(c, n)
	c.Trail(report.Each(r.path(n), flat))
	names := make([]string, len(r.walls))
	for k, w := range r.walls {
		isRow := r.run.Column(w.column).Role != simplex.Structural
		isFirstSide := k == 0 || r.walls[k-1].column != w.column
		if isRow && isFirstSide {
			names[k] = w.name
		}
	}
	c.LabelEach(lines, names, look.Plain)
	variables := r.run.Model().Variables
	return append(c.WithAxes(plot.Axis{Name: variables[0].Name}, plot.Axis{Name: variables[1].Name}), legend...)
}

// drawFlatGain puts the arrow at the top right, at right angles to the objective's
// contours as they are drawn.
func (r *Region) drawFlatGain(c *plot.Canvas) {
	const across, up, halfLength = 0.85, 0.8, 0.13 // as shares of the picture
	if floats.Norm(r.gain, 1) == 0 {
		return
	}
	size := flat(r.view.size())
	width, height := float64(c.Width), 2*float64(c.Height) // a cell is twice as high as wide
	angle := math.Atan2(r.gain[1]*size.Y/height, r.gain[0]*size.X/width)
	reach := halfLength * min(width, height)
	dx, dy := reach*math.Cos(angle)*size.X/width, reach*math.Sin(angle)*size.Y/height
	x, y := r.view.low[0]+across*size.X, r.view.low[1]+up*size.Y
	drawGain(c, plot.Point{X: x - dx, Y: y - dy}, plot.Point{X: x + dx, Y: y + dy})
}

// drawWalls shades what is within the walls, and draws their lines. It returns, for
// each, points along it.
func drawWalls(c *plot.Canvas, walls []wall) (lines [][]plot.Point) {
	c.Shade(func(p plot.Point) bool { return within(walls, []float64{p.X, p.Y}) })
	frame := boxAround([][]float64{{c.Min.X, c.Min.Y}, {c.Max.X, c.Max.Y}}, 0).walls()
	for _, w := range walls {
		isEnd := func(x []float64) bool { return w.touches(x) && within(frame, x) }
		ends := report.Each(corners(slices.Concat([]wall{w}, frame), 2, isEnd), flat)
		var line []plot.Point
		if len(ends) >= 2 {
			c.Line(ends[0], ends[1], plot.FaintPen)
			line = plot.Along(ends[0], ends[1])
		}
		lines = append(lines, line)
	}
	return lines
}
