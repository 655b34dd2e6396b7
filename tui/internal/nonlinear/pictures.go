package nonlinear

import (
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/picture"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

// point returns the finite part of an iterate of the run being stepped.
func (s *screen) point(n int) []float64 {
	if s.isGross() {
		return s.gross.Point(n)
	}
	return s.classical.At(n).X
}

// scene returns that of the run so far.
func (s *screen) scene() *picture.Scene {
	if s.drawn != nil {
		return s.drawn
	}
	path := make([]plot.Point, s.run.Steps()+1)
	for n := range path {
		x := append(s.point(n), 0) // with one variable, y is 0
		path[n] = plot.Point{X: x[0], Y: x[1]}
	}
	scene := picture.New(s.gross, path)
	if s.run.Status() != status.Running && s.gross.Status() != status.Running {
		s.drawn = scene
	}
	return scene
}

func (s *screen) picture(width, height int) []string {
	lines := s.scene().Draw(s.app.Theme, s.n, width-look.FrameWidth, height-look.FrameHeight)
	return s.app.Theme.Box(viewPicture, "", lines, width, look.Dim)
}

func (s *screen) magnified(width, height int) []string {
	lines := []string{"There is nothing to magnify."}
	if s.scene().HasOffset() {
		lines = s.scene().Magnified(s.app.Theme, width-look.FrameWidth, height-look.FrameHeight)
	}
	return s.app.Theme.Box("Magnified ① times", "", lines, width, look.Dim)
}

func (s *screen) magnifiedSentence() string {
	switch {
	case s.scene().HasOffset():
		return "The stationary point x* of the penalty function lies ①⁻¹x¹ from the solution x⁰, just outside the feasible set. " +
			"The objective pulls it out until the penalty pulls back as hard."
	case s.gross.Status() != status.KKT:
		return "The run did not end at a KKT point, so there is no x¹ to show."
	}
	return "The ①⁻¹ digits of x are 0, or not known. They are 0 if no constraint has to hold the point back."
}

// gradientsSentence explains the arrows at the end of the picture.
func (s *screen) gradientsSentence() string {
	switch {
	case !s.scene().HasArrows():
		return ""
	case s.gross.Status() == status.KKT:
		return "The arrows add up to 0: times their multipliers, the constraints' gradients balance that of the objective."
	}
	return "The arrows are the directions of the gradients."
}
