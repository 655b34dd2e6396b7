package nonlinear

import (
	"math"

	"github.com/grosstep/grosstep/tui/internal/app"
)

// The steps lead through the argument, and on through the iterations. In every view but
// that of the argument, they are iterations.

func (s *screen) moves() app.Moves {
	m := app.Moves{
		Forward: s.Forward, Backward: s.backward,
		Next: s.next, Previous: s.previous,
		First: s.first, Last: func() { s.showIteration(math.MaxInt) },
		Noun: "iteration",
	}
	if s.isArguing() {
		m.Short = "iterations"
	}
	return m
}

// goTo looks one step ahead, since the end of a run can still refine its last iterate.
func (s *screen) goTo(n int) {
	s.app.Advance(s.run, func() bool { return s.run.Steps() > n })
	s.n = max(0, min(n, s.run.Steps()))
}

// showIteration is goTo that leaves the argument.
func (s *screen) showIteration(n int) {
	if s.isArguing() {
		s.views.Show(viewCoefficients)
	}
	s.goTo(n)
}

// Forward goes to the next step.
func (s *screen) Forward() bool {
	if s.isArguing() {
		return s.nextStep()
	}
	before := s.n
	s.goTo(s.n + 1)
	return s.n > before
}

func (s *screen) backward() {
	switch {
	case s.isArguing():
		s.previousStep()
	case s.n == 0 && s.views.Name() == viewCoefficients && s.completeArgument():
		s.views.Show(viewArgument)
		s.turnToEndOf(len(s.board.pages) - 1)
	default:
		s.goTo(s.n - 1)
	}
}

func (s *screen) next() {
	if s.isArguing() {
		s.showIteration(1)
	} else {
		s.goTo(s.n + 1)
	}
}

func (s *screen) previous() {
	if s.isArguing() {
		s.turnTo(max(0, s.board.page-1), 0)
	} else {
		s.goTo(s.n - 1)
	}
}

func (s *screen) first() {
	s.goTo(0)
	s.turnTo(0, 0)
	if s.views.Name() == viewCoefficients {
		s.views.Show(viewArgument)
	}
}
