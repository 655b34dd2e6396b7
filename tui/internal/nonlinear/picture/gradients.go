package picture

import (
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/explain"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

// endsAt reports whether a path ends where the gross run does, as far as the eye can tell.
func (s *Scene) endsAt(p plot.Point, area plot.Area) bool {
	const near = 0.02
	return p.Minus(s.digits(0)).Length() <= near*(area.Max.Y-area.Min.Y)
}

// HasArrows reports whether the run ends on a constraint, where the gradients are drawn.
func (s *Scene) HasArrows() bool { return s.end != nil && len(s.end.Working) > 0 }

// drawGradients draws ∇f, and the gradients of the working constraints. At a KKT point
// these are multiplied by their multipliers, so that all add up to 0. Elsewhere only
// the directions are drawn.
func (s *Scene) drawGradients(c *plot.Canvas) {
	const longestShare = 0.3 // of the picture's height
	type arrow struct {
		name   string
		vector plot.Point
		ink    look.Ink
	}
	arrows := []arrow{{"∇f", flat(s.end.Slope), look.Bold}}
	if s.model.Maximize {
		arrows[0].name = "-∇f"
	}
	for _, i := range s.end.Working {
		a := arrow{"∇" + s.constraints[i].Name, flat(s.end.Normals[i]), look.Cool}
		if s.end.IsKKT {
			a.name = explain.Letter(s.constraints[i]) + a.name
			a.vector = a.vector.Times(s.end.Multipliers[i].Finite().Float64())
		}
		arrows = append(arrows, a)
	}
	longest := 0.0
	for _, a := range arrows {
		longest = max(longest, a.vector.Length())
	}
	for _, a := range arrows {
		if a.vector.Length() == 0 {
			continue
		}
		unit := a.vector.Length()
		if s.end.IsKKT {
			unit = longest
		}
		from := s.digits(0)
		c.Arrow(from, from.Plus(a.vector.Times(longestShare*(c.Max.Y-c.Min.Y)/unit)), a.name, a.ink)
	}
}
