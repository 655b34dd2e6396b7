package picture

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

// field is a function sampled on a grid; NaN where it is undefined.
type field struct {
	points []plot.Point
	values []float64
	stride int
}

func sample(f problems.Function, area plot.Area, columns, rows int) field {
	s, x := field{stride: columns + 1}, make([]float64, 2)
	for row := range rows + 1 {
		for column := range columns + 1 {
			x[0] = area.Min.X + (area.Max.X-area.Min.X)*float64(column)/float64(columns)
			x[1] = area.Min.Y + (area.Max.Y-area.Min.Y)*float64(row)/float64(rows)
			v, err := f.Value(x)
			s.points, s.values = append(s.points, flat(x)), append(s.values, look.Pick(err == nil, v, math.NaN()))
		}
	}
	return s
}

// contour draws where the field equals a level, square by square, and returns
// points on it.
func (s field) contour(c *plot.Canvas, level float64, pen plot.Pen) (on []plot.Point) {
	var crossings []plot.Point
	for k := 0; k+s.stride+1 < len(s.values); k++ {
		if (k+1)%s.stride == 0 {
			continue
		}
		crossings = crossings[:0]
		square := [5]int{k, k + 1, k + s.stride + 1, k + s.stride, k}
		for side, a := range square[:4] {
			b := square[side+1]
			if u, v := s.values[a]-level, s.values[b]-level; u < 0 && v >= 0 || u >= 0 && v < 0 {
				p, q, t := s.points[a], s.points[b], u/(u-v)
				crossings = append(crossings, plot.Point{X: p.X + t*(q.X-p.X), Y: p.Y + t*(q.Y-p.Y)})
			}
		}
		for n := 1; n < len(crossings); n += 2 {
			c.Line(crossings[n-1], crossings[n], pen)
			on = append(on, crossings[n])
		}
	}
	return on
}

// Contours draws a nonlinear problem in two variables with the first n+1 points
// of a path. The whole path sets the area.
func Contours(theme look.Theme, m *problems.Model, path []plot.Point, n, width, height int) []string {
	const levels = 7
	keys := legend(theme, width, plot.Key(theme, wallPen, "objective"), plot.Key(theme, edgePen, "constraints"), trailKey(theme))
	area := plot.Around(path, 0.3)
	// Both axes get the same scale, so that circles are round.
	columns, rows := float64(width-plot.Margin), 2*float64(height-2-len(keys))
	unit := max((area.Max.X-area.Min.X)/columns, (area.Max.Y-area.Min.Y)/rows, 2/rows)
	centre := plot.Point{X: (area.Min.X + area.Max.X) / 2, Y: (area.Min.Y + area.Max.Y) / 2}
	area = plot.Area{Min: plot.Point{X: centre.X - unit*columns/2, Y: centre.Y - unit*rows/2}, Max: plot.Point{X: centre.X + unit*columns/2, Y: centre.Y + unit*rows/2}}
	c := plot.New(theme, area, int(columns), int(rows)/2)
	across, down := min(c.Width, 72), min(2*c.Height, 32)
	objective := sample(m.Objectives[0].Function, area, across, down)
	sorted := slices.DeleteFunc(slices.Clone(objective.values), math.IsNaN)
	slices.Sort(sorted)
	for k := 1; k <= levels && len(sorted) > 0; k++ {
		share := math.Pow(float64(k)/(levels+1), 1.7) // closer together near the best values
		objective.contour(c, sorted[int(look.Pick(m.Maximize, 1-share, share)*float64(len(sorted)-1))], wallPen)
	}
	constraints := slices.Clone(m.Constraints[:min(len(m.Constraints), 12)])
	for j, v := range m.Variables {
		if v.Lower.Finite || v.Upper.Finite {
			unit := problems.Function{Terms: []problems.Term{{Variable: j, Coefficient: gross.Int(1)}}}
			constraints = append(constraints, problems.Constraint{Name: v.Name, Function: unit, Lower: v.Lower, Upper: v.Upper})
		}
	}
	lines := make([][]plot.Point, len(constraints))
	for i, constraint := range constraints {
		values := sample(constraint.Function, area, across, down)
		for _, b := range []problems.Bound{constraint.Lower, constraint.Upper} {
			if b.Finite {
				lines[i] = values.contour(c, b.Value.Float64(), edgePen)
			}
		}
	}
	trail(c, path[:n+1])
	for i, on := range lines {
		for k := 4; k > 0 && len(on) > 0 && !c.Label(on[len(on)*k/5], constraints[i].Name, look.Cool); k-- {
		}
	}
	return append(c.WithAxes(plot.Axis{Name: m.Variables[0].Name}, plot.Axis{Name: m.Variables[1].Name}), keys...)
}
