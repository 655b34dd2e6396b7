package screen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// penaltyScreen steps through the gross penalty method, or the classical one
// with the gross result beside it.
type penaltyScreen struct {
	*app
	problem setup.Problem
	run     solve.Stepper // the one being stepped
	n       int
	views   views

	gross     *penalty.Run
	classical *penalty.Classical
	iterates  []penalty.Iterate
	variable  int // the one that the comparison follows
}

const (
	viewCoefficients = "Coefficients"
	viewClassical    = "Classical ε → 0"
	viewSequences    = "Sequences"
	viewModel        = "Model"
)

func newPenaltyScreen(a *app, p setup.Problem, run solve.Stepper) *penaltyScreen {
	s := &penaltyScreen{app: a}
	s.setRun(p, run)
	return s
}

func (s *penaltyScreen) setRun(p setup.Problem, run solve.Stepper) {
	*s = penaltyScreen{app: s.app, problem: p, run: run, variable: s.variable}
	s.views.names = []string{viewCoefficients, viewClassical, viewSequences}
	// The other method takes the same model, so it cannot fail to begin.
	if s.gross, _ = run.(*penalty.Run); s.gross != nil {
		s.classical, _ = penalty.NewClassical(p.Model, p.Start)
	} else {
		s.classical, _ = run.(*penalty.Classical)
		s.gross, _ = penalty.New(p.Model, p.Order, p.Start)
		s.views.names = s.views.names[1:]
	}
	if len(p.Model.Variables) == 2 {
		s.views.names = slices.Insert(s.views.names, 1, viewPicture)
	}
	s.views.names = append(s.views.names, viewModel)
	s.first()
	s.prepare()
}

func (s *penaltyScreen) isGross() bool { return s.problem.ChosenMethod() == solve.Penalty }

// prepare runs as far as the view needs.
func (s *penaltyScreen) prepare() {
	switch s.views.name() {
	case viewClassical, viewSequences:
		if s.advance(s.gross, never) && s.isGross() {
			s.advance(s.classical, never)
		}
	case viewPicture:
		s.advance(s.run, never)
	}
}

func (s *penaltyScreen) iterate(n int) penalty.Iterate {
	for len(s.iterates) <= n {
		s.report(fmt.Sprint("the digits of iteration ", len(s.iterates)))
		s.iterates = append(s.iterates, s.gross.At(len(s.iterates)))
	}
	return s.iterates[n]
}

func (s *penaltyScreen) ended() bool { return s.n == s.run.Steps() && s.run.Status() != status.Running }

// goTo looks one step ahead, since the end of a run can still refine its last
// iterate.
func (s *penaltyScreen) goTo(n int) {
	s.advance(s.run, func() bool { return s.run.Steps() > n })
	s.n = max(0, min(n, s.run.Steps()))
}

func (s *penaltyScreen) forward() bool {
	before := s.n
	s.goTo(s.n + 1)
	return s.n > before
}

func (s *penaltyScreen) backward() { s.goTo(s.n - 1) }
func (s *penaltyScreen) next()     { s.forward() }
func (s *penaltyScreen) previous() { s.backward() }
func (s *penaltyScreen) first()    { s.goTo(0) }
func (s *penaltyScreen) last()     { s.goTo(1 << 30) }

func (s *penaltyScreen) rerun(p setup.Problem) error {
	run, err := p.Begin()
	if err == nil {
		s.setRun(p, run)
	}
	return err
}

func (s *penaltyScreen) actions() []action {
	p := s.problem
	reorder := func(by int) func() {
		return func() {
			n := s.n
			if p.Order += by; !s.failed(s.rerun(p)) {
				s.goTo(n)
			}
		}
	}
	return slices.Concat(stepping(s, "iteration"), []action{
		bind("s", "s", "start", "change the start point, and run again", s.askStart),
	}, s.views.actions(s.prepare), []action{
		s.autoplay(),
		bind("+ =", "+", "", "one more power of ①⁻¹", reorder(1)).when(p.Order < problems.MaxOrder),
		bind("-", "-", "", "one power less", reorder(-1)).when(p.Order > 0),
		bind("m", "m", "", "step through the other method: gross or classical", func() {
			p.Method = look.Pick(s.isGross(), solve.Classical, solve.Penalty)
			s.failed(s.rerun(p))
		}),
		bind("v", "v", "", "compare the next variable", func() { s.variable = (s.variable + 1) % len(p.Model.Variables) }).when(s.views.name() == viewClassical),
		s.fractions(),
		bind("w", "w", "", "write this run as a handout", func() {
			s.ask("Write the run (.md, .tex, .txt, .json) to:", fileName(p, ".md"), func(path string) error { return s.handout(s.run, path) })
		}),
	}, s.editing(p), s.views.scroller.actions(true, nothing))
}

func (s *penaltyScreen) askStart() {
	const few = 6
	p, start := s.problem, s.gross.Start()
	var parts []string
	for j, v := range p.Model.Variables[:min(len(start), few)] {
		parts = append(parts, v.Name+" = "+look.Format{Digits: 12}.Float(start[j]))
	}
	s.ask("Start from (ctrl+u clears the line; a variable that you leave out keeps its value):", strings.Join(parts, ", "), func(text string) (err error) {
		if p.Start, err = setup.ParseStart(p.Model, start, text); err != nil {
			return err
		}
		return s.rerun(p)
	})
}

func (s *penaltyScreen) heading() (string, string) {
	settings, noun := "  classical penalty", "step"
	if s.isGross() {
		settings, noun = fmt.Sprintf("  penalty · order %d%s", s.gross.Order(), look.Pick(s.iterate(s.n).Exact, " · exact", look.Pick(s.n > 0, " · float", ""))), "iteration"
	}
	right := look.Pick(s.ended(), string(s.run.Status())+" · "+look.Count(s.n, noun), look.Pick(s.n == 0, "start", fmt.Sprint(noun, " ", s.n)))
	return s.theme.Paint(look.Bold, s.theme.Clip(s.problem.Title(), s.width-4-look.Width(settings+right))) + s.theme.Paint(look.Dim, settings), right
}

func (s *penaltyScreen) reading() reading {
	m := s.problem.Model
	if s.ended() {
		return reading{model: m, doubts: explain.Doubts(s.run), prominent: true}
	}
	return reading{model: m, doubts: m.Warnings, prominent: s.n == 0}
}

func (s *penaltyScreen) sentence() string {
	switch view := s.views.name(); {
	case !s.isGross() && s.ended():
		return explain.Ending(s.classical)
	case !s.isGross():
		return explain.Stage(s.classical.At(s.n))
	case view == viewClassical:
		return "With a finite ε the columns creep towards the gross digits in the last line, while the condition number grows as 1/ε. Press m to step through it."
	case view == viewSequences:
		return "The paper's theorem: as ε falls, these sequences of the classical method are monotonic."
	}
	text := explain.Iteration(s.gross, s.iterate(s.n), s.iterate(max(0, s.n-1)))
	if s.ended() {
		return look.Pick(s.iterate(s.n).Exact, text+" ", "") + explain.Ending(s.gross)
	}
	return text + look.Pick(s.n == 0, " Press → to go on.", "")
}
