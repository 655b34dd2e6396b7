package nonlinear

import (
	"fmt"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/argument"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/explain"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// This file has the lines around the views: what is said above and below them.

func (s *screen) Heading() (left, right string) {
	right = s.whereabouts()
	return s.app.Title(s.problem.Title(), right, s.app.Theme.Paint(look.Dim, s.settings())), right
}

func (s *screen) settings() string {
	if !s.isGross() {
		return "classical penalty"
	}
	text := fmt.Sprint("penalty · order ", s.gross.Order())
	switch {
	case s.isArguing():
		return text
	case s.iterate(s.n).Exact:
		return text + " · exact"
	case s.n > 0:
		return text + " · float"
	}
	return text
}

func (s *screen) whereabouts() string {
	noun := "step"
	if s.isGross() {
		noun = "iteration"
	}
	switch {
	case s.isArguing():
		return "the argument"
	case s.hasEnded():
		return string(s.run.Status()) + " · " + look.Count(s.n, noun)
	case s.n == 0:
		return "start"
	}
	return fmt.Sprint(noun, " ", s.n)
}

// Reading returns the model and its doubts.
func (s *screen) Reading() app.Reading {
	m := s.problem.Model
	if s.isArguing() {
		doubts := m.Warnings
		if s.board.isWhole {
			doubts = report.Doubts(s.run)
		}
		return app.Reading{Model: m, Doubts: doubts, Prominent: s.board.page == 0 || s.currentPage().Stage == argument.KKT}
	}
	if s.hasEnded() {
		return app.Reading{Model: m, Doubts: report.Doubts(s.run), Prominent: true}
	}
	return app.Reading{Model: m, Doubts: m.Warnings, Prominent: s.n == 0}
}

func (s *screen) Sentence() string {
	switch view := s.views.Name(); {
	case !s.isGross() && s.hasEnded():
		return explain.Ending(s.classical)
	case !s.isGross():
		return explain.Stage(s.classical.At(s.n))
	case view == viewArgument:
		return s.argumentSentence()
	case view == viewConvergence:
		return s.convergenceSentence()
	case view == viewMagnified:
		return s.magnifiedSentence()
	case view == viewPicture && s.hasEnded():
		return look.Join(" ", s.gradientsSentence(), explain.Ending(s.gross))
	case view == viewClassical:
		return s.comparison().Finding(s.classicalSteps()) + " Press m to step through it."
	case view == viewSequences:
		return "As ε falls, these sequences of the classical method are monotonic, if each step finds the global minimum."
	}
	return s.iteration()
}

func (s *screen) iteration() string {
	it := s.iterate(s.n)
	text := explain.Iteration(s.gross, it, s.before())
	switch {
	case s.hasEnded():
		return look.Join(" ", explain.Solution(s.gross, report.Each(it.X, gross.Number.Finite), s.app.Format()), explain.Ending(s.gross))
	case s.n == 0:
		return text + " The rows π and μ are ① h and ① max{0, g}."
	}
	return text
}
