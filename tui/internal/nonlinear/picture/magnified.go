package picture

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

// Magnifiable reports whether a model may have a magnified view.
func Magnifiable(m *problems.Model, constraints int) bool {
	return len(m.Variables) <= 2 && constraints > 0
}

// HasOffset reports whether the run has ended at a KKT point from which the stationary
// point of the penalty function is known to differ at ①⁻¹.
func (s *Scene) HasOffset() bool {
	return s.end != nil && s.end.IsKKT && s.end.Knows(1) && s.digits(-1).Length() > 0
}

// Magnified draws the surroundings of x⁰ in the unit ①⁻¹, if the scene HasOffset. At that
// scale each active constraint is its tangent, and the others are infinitely far away.
func (s *Scene) Magnified(theme look.Theme, width, height int) []string {
	const radius, farAway = 1.3, 100 // in lengths of x¹
	offset := s.digits(-1)
	keys := []string{plot.Key(theme, plot.EdgePen, "constraints"), s.shadeKey(theme), "in units of ①⁻¹, from x⁰"}
	legend := plot.Legend(theme, width, keys...)
	area := square(offset.Times(0.5), radius*offset.Length())
	c := roundCanvas(theme, area, width-plot.Margin, height-plot.AxisHeight-len(legend))
	isActive := func(i int) bool { return s.end.Values[i].Finite().IsZero() }
	s.shade(c, func(i int, p plot.Point) float64 {
		if !isActive(i) {
			return math.Inf(-1)
		}
		return flat(s.end.Normals[i]).Dot(p)
	})
	tangents := make([][]plot.Point, len(s.constraints))
	for i := range s.constraints {
		if normal := flat(s.end.Normals[i]); isActive(i) && normal.Length() > 0 {
			along := plot.Point{X: -normal.Y, Y: normal.X}.Times(offset.Length() / normal.Length())
			c.Line(along.Times(-farAway), along.Times(farAway), plot.EdgePen)
			tangents[i] = plot.Along(along.Times(-1), along)
		}
	}
	c.Trail([]plot.Point{{}, offset})
	c.Label(offset, "x* = x⁰ + ①⁻¹x¹", look.Hot)
	c.Label(plot.Point{}, "x⁰", look.Hot)
	c.LabelEach(tangents, s.names(), look.Cool)
	x, y := plot.Axis{Name: s.model.Variables[0].Name}, plot.Axis{Label: func(float64) string { return "" }}
	if Drawable(s.model) {
		y = plot.Axis{Name: s.model.Variables[1].Name}
	}
	return slices.Concat(c.WithAxes(x, y), legend)
}
