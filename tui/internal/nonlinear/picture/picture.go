// Package picture draws a nonlinear problem in two variables, and the path of a run
// through it. Its geometry is in floats and serves only the eye.
package picture

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

// Drawable reports whether a model has a picture.
func Drawable(m *problems.Model) bool { return len(m.Variables) == 2 }

// Draw draws a problem with the first n+1 points of a path. The whole path sets the area.
func Draw(theme look.Theme, m *problems.Model, path []plot.Point, n, width, height int) []string {
	const margin = 0.3
	legend := plot.Legend(theme, width,
		plot.Key(theme, plot.FaintPen, "objective"),
		plot.Key(theme, plot.EdgePen, "constraints"),
		plot.TrailKey(theme))
	c := roundCanvas(theme, plot.Around(path, margin), width-plot.Margin, height-plot.AxisHeight-len(legend))
	drawObjective(c, m)
	constraints := drawn(m)
	edges := make([][]plot.Point, len(constraints))
	for i, constraint := range constraints {
		edges[i] = drawEdge(c, constraint)
	}
	c.Trail(path[:n+1])
	for i, on := range edges {
		label(c, on, constraints[i].Name)
	}
	return append(c.WithAxes(plot.Axis{Name: m.Variables[0].Name}, plot.Axis{Name: m.Variables[1].Name}), legend...)
}

// roundCanvas widens an area until both axes have the same scale, so that circles are
// round. A cell is twice as high as it is wide.
func roundCanvas(theme look.Theme, area plot.Area, width, height int) *plot.Canvas {
	const leastHeight = 2
	across, down := float64(width), 2*float64(height)
	unit := max((area.Max.X-area.Min.X)/across, (area.Max.Y-area.Min.Y)/down, leastHeight/down)
	centre := plot.Point{X: (area.Min.X + area.Max.X) / 2, Y: (area.Min.Y + area.Max.Y) / 2}
	area.Min = plot.Point{X: centre.X - unit*across/2, Y: centre.Y - unit*down/2}
	area.Max = plot.Point{X: centre.X + unit*across/2, Y: centre.Y + unit*down/2}
	return plot.New(theme, area, width, height)
}

// drawObjective draws level curves, which lie closer together near the best values.
func drawObjective(c *plot.Canvas, m *problems.Model) {
	const levels, crowding = 7, 1.7
	objective := sample(m.Objectives[0].Function, c)
	sorted := slices.DeleteFunc(slices.Clone(objective.values), math.IsNaN)
	if len(sorted) == 0 {
		return
	}
	slices.Sort(sorted)
	for k := 1; k <= levels; k++ {
		share := math.Pow(float64(k)/(levels+1), crowding)
		if m.Maximize {
			share = 1 - share
		}
		objective.contour(c, sorted[int(share*float64(len(sorted)-1))], plot.FaintPen)
	}
}

// drawn returns the first constraints, and the bounds as constraints.
func drawn(m *problems.Model) []problems.Constraint {
	const most = 12
	constraints := slices.Clone(m.Constraints[:min(len(m.Constraints), most)])
	for j, v := range m.Variables {
		if v.Lower.Finite || v.Upper.Finite {
			itself := problems.Function{Terms: []problems.Term{{Variable: j, Coefficient: gross.Int(1)}}}
			constraints = append(constraints, problems.Constraint{Name: v.Name, Function: itself, Lower: v.Lower, Upper: v.Upper})
		}
	}
	return constraints
}

// drawEdge draws where a constraint is at a bound, and returns points there.
func drawEdge(c *plot.Canvas, constraint problems.Constraint) (on []plot.Point) {
	values := sample(constraint.Function, c)
	for _, b := range []problems.Bound{constraint.Lower, constraint.Upper} {
		if b.Finite {
			on = values.contour(c, b.Value.Float64(), plot.EdgePen)
		}
	}
	return on
}

// label tries a few places along a curve.
func label(c *plot.Canvas, on []plot.Point, name string) {
	const parts = 5
	for k := parts - 1; k > 0 && len(on) > 0; k-- {
		if c.Label(on[len(on)*k/parts], name, look.Cool) {
			return
		}
	}
}
