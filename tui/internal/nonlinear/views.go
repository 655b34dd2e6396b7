package nonlinear

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/handout"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/picture"
	"github.com/grosstep/grosstep/tui/internal/plot"
	"github.com/grosstep/grosstep/tui/internal/report"
)

const (
	viewArgument     = "Argument"
	viewCoefficients = "Coefficients"
	viewConvergence  = "Convergence"
	viewPicture      = "Picture"
	viewMagnified    = "Magnified"
	viewClassical    = "Classical ε → 0"
	viewSequences    = "Sequences"
	viewModel        = "Model"
)

func (s *screen) viewNames() []string {
	var pictures []string
	if picture.Drawable(s.problem.Model) {
		pictures = append(pictures, viewPicture)
	}
	if !s.isGross() {
		return slices.Concat([]string{viewClassical}, pictures, []string{viewSequences, viewModel})
	}
	if picture.Magnifiable(s.problem.Model, len(s.gross.Constraints())) {
		pictures = append(pictures, viewMagnified)
	}
	return slices.Concat(
		[]string{viewArgument, viewCoefficients, viewConvergence},
		pictures,
		[]string{viewClassical, viewSequences, viewModel})
}

// leastPlot is the height below which a plot is not worth its room.
const leastPlot = 8

func (s *screen) Body(width, height int) []string {
	switch s.views.Name() {
	case viewConvergence:
		return s.convergence(width, height)
	case viewPicture:
		return s.picture(width, height)
	case viewMagnified:
		return s.magnified(width, height)
	case viewModel:
		return s.source(width, height)
	case viewSequences:
		return s.document(handout.Sequences(s.classical, s.classicalSteps()), width, height)
	case viewClassical:
		return s.approach(width, height)
	}
	return append([]string{s.stageBar(width)}, s.steps(width, height-1)...)
}

// steps draws the argument or the iterations, in a wide window with the picture beside them.
func (s *screen) steps(width, height int) []string {
	const besideFrom = 150
	draw := s.coefficients
	if s.isArguing() {
		draw = s.argumentBody
	}
	if width < besideFrom || !picture.Drawable(s.problem.Model) || !s.app.Finish(s.run) {
		return draw(width, height)
	}
	left := max(width/2, usualWidth)
	return s.app.Theme.Beside(draw(left, height), left, s.picture(width-left, min(height, (width-left)/2)))
}

// usualWidth is the one for which the formulas are laid out.
const usualWidth = 80

func (s *screen) document(d report.Document, width, height int) []string {
	return s.views.Box(s.app.Theme, s.views.Name(), d.Lines(s.app.Theme, width-look.FrameWidth), width, height)
}

func (s *screen) source(width, height int) []string {
	text, err := s.problem.Source()
	if err != nil {
		text = err.Error()
	}
	lines := strings.Split(strings.ReplaceAll(strings.TrimSpace(text), "\t", " "), "\n")
	return s.views.Box(s.app.Theme, viewModel, lines, width, height)
}

// classicalSteps returns how many of them are shown.
func (s *screen) classicalSteps() int {
	if s.isGross() {
		return s.classical.Steps()
	}
	return s.n
}

func (s *screen) comparison() handout.Comparison {
	return handout.Comparison{Gross: s.gross, Limit: s.iterate(s.gross.Steps()), Classical: s.classical}
}

// approach shows the classical iterates coming near the gross series.
func (s *screen) approach(width, height int) []string {
	const tallestPlot = 24
	c, steps := s.comparison(), s.classicalSteps()
	lines := s.document(c.Approach(steps, s.variable), width, height)
	room := min(height-len(lines), tallestPlot)
	if room < leastPlot || steps == 0 {
		return lines
	}
	curves := []plot.Curve{{Name: "x⁰"}, {Name: "x⁰ + εx¹"}, {Name: "x⁰ + εx¹ + ε²x²"}}
	curves = curves[:min(len(curves), s.gross.Order()+1)]
	for n := 1; n <= steps; n++ {
		for k, distance := range c.Errors(n)[:len(curves)] {
			curves[k].Values = append(curves[k].Values, distance)
		}
	}
	return append(lines, s.logPlot("How far x(ε) is from the gross series", curves, "−log ε", width, room)...)
}

func (s *screen) logPlot(title string, curves []plot.Curve, step string, width, height int) []string {
	lines := plot.Log(s.app.Theme, curves, step, width-look.FrameWidth, height-look.FrameHeight)
	return s.app.Theme.Box(title, "", lines, width, look.Dim)
}
