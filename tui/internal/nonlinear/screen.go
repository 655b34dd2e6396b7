// Package nonlinear is the screen that steps through the penalty methods. Its folders
// hold the sentences, the tables and the picture, which the printed reports share.
package nonlinear

import (
	"fmt"
	"math"

	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// screen steps through the gross penalty method, or the classical one with the gross
// result beside it.
type screen struct {
	app     *app.App
	problem setup.Problem
	run     solve.Stepper // the one being stepped
	n       int           // the iteration in view
	views   app.Views

	gross     *penalty.Run
	classical *penalty.Classical
	iterates  []penalty.Iterate // of the gross run, as far as they were needed
	variable  int               // the one that the comparison follows
}

// New returns the screen for a run of either method, at its start.
func New(a *app.App, p setup.Problem, run solve.Stepper) app.Screen {
	s := &screen{app: a}
	s.setRun(p, run)
	return s
}

func (s *screen) setRun(p setup.Problem, run solve.Stepper) {
	*s = screen{app: s.app, problem: p, run: run, variable: s.variable}
	// The other method takes the same model, so it cannot fail to begin.
	switch run := run.(type) {
	case *penalty.Run:
		s.gross = run
		s.classical, _ = penalty.NewClassical(p.Model, p.Start)
	case *penalty.Classical:
		s.classical = run
		s.gross, _ = penalty.New(p.Model, p.Order, p.Start)
	}
	s.views.Names = s.viewNames()
	s.first()
	s.prepare()
}

func (s *screen) rerun(p setup.Problem) error {
	run, err := p.Begin()
	if err != nil {
		return err
	}
	s.setRun(p, run)
	return nil
}

func (s *screen) isGross() bool { return s.problem.ChosenMethod() == solve.Penalty }

// prepare runs as far as the view needs.
func (s *screen) prepare() {
	switch s.views.Name() {
	case viewClassical, viewSequences:
		if s.app.Finish(s.gross) && s.isGross() {
			s.app.Finish(s.classical)
		}
	case viewPicture:
		s.app.Finish(s.run)
	}
}

func (s *screen) iterate(n int) penalty.Iterate {
	for len(s.iterates) <= n {
		s.app.Report(fmt.Sprint("the digits of iteration ", len(s.iterates)))
		s.iterates = append(s.iterates, s.gross.At(len(s.iterates)))
	}
	return s.iterates[n]
}

// before returns the iterate before the one in view; at the start, that itself.
func (s *screen) before() penalty.Iterate { return s.iterate(max(0, s.n-1)) }

func (s *screen) hasEnded() bool { return s.n == s.run.Steps() && s.run.Status() != status.Running }

// goTo looks one step ahead, since the end of a run can still refine its last iterate.
func (s *screen) goTo(n int) {
	s.app.Advance(s.run, func() bool { return s.run.Steps() > n })
	s.n = max(0, min(n, s.run.Steps()))
}

// Forward goes to the next iteration.
func (s *screen) Forward() bool {
	before := s.n
	s.goTo(s.n + 1)
	return s.n > before
}

func (s *screen) backward() { s.goTo(s.n - 1) }
func (s *screen) first()    { s.goTo(0) }
func (s *screen) last()     { s.goTo(math.MaxInt) }
