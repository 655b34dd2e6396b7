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
	viewCoefficients = "Coefficients"
	viewPicture      = "Picture"
	viewClassical    = "Classical ε → 0"
	viewSequences    = "Sequences"
	viewModel        = "Model"
)

func (s *screen) viewNames() []string {
	names := []string{viewClassical, viewSequences, viewModel}
	if s.isGross() {
		names = slices.Insert(names, 0, viewCoefficients)
	}
	if picture.Drawable(s.problem.Model) {
		names = slices.Insert(names, 1, viewPicture)
	}
	return names
}

// leastPlot is the height below which a plot is not worth its room.
const leastPlot = 8

func (s *screen) Body(width, height int) []string {
	const besideFrom = 150
	switch s.views.Name() {
	case viewPicture:
		return s.picture(width, height)
	case viewModel:
		return s.source(width, height)
	case viewSequences:
		return s.document(handout.Sequences(s.classical, s.classicalSteps()), width, height)
	case viewClassical:
		return s.approach(width, height)
	}
	if width >= besideFrom && picture.Drawable(s.problem.Model) && s.app.Finish(s.run) {
		half := width / 2
		return s.app.Theme.Beside(s.coefficients(half, height), half, s.picture(width-half, min(height, half/2)))
	}
	return s.coefficients(width, height)
}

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

// point returns the finite part of an iterate of the run being stepped.
func (s *screen) point(n int) []float64 {
	if s.isGross() {
		return s.gross.Point(n)
	}
	return s.classical.At(n).X
}

func (s *screen) picture(width, height int) []string {
	path := make([]plot.Point, s.run.Steps()+1)
	for n := range path {
		x := s.point(n)
		path[n] = plot.Point{X: x[0], Y: x[1]}
	}
	lines := picture.Draw(s.app.Theme, s.problem.Model, path, s.n, width-look.FrameWidth, height-look.FrameHeight)
	return s.app.Theme.Box(viewPicture, "", lines, width, look.Dim)
}

// classicalSteps returns how many of them are shown.
func (s *screen) classicalSteps() int {
	if s.isGross() {
		return s.classical.Steps()
	}
	return s.n
}

// approach shows the classical iterates coming near the gross series.
func (s *screen) approach(width, height int) []string {
	const tallestPlot = 24
	c := handout.Comparison{Gross: s.gross, Limit: s.iterate(s.gross.Steps()), Classical: s.classical}
	steps := s.classicalSteps()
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
