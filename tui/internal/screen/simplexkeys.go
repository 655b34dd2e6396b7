package screen

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

func (s *simplexScreen) actions() []action {
	enter, leave := s.rules()
	view := s.views.name()
	whole := view == viewDiagnosis || view == viewCompare
	chooses := !whole && view != viewTimeline && view != viewDuals
	leaves := slices.DeleteFunc(simplex.LeaveRules(), func(r simplex.LeaveRule) bool { return r == simplex.Epsilon && s.run.Options().Epsilon.IsZero() })
	scrolling := s.views.scroller.actions(!chooses, func() { s.follow = false })
	if view == viewTimeline {
		scrolling = s.timelineActions()
	}
	return slices.Concat(stepping(s, "pivot"), []action{
		bind("enter", "enter", "choose", "take the candidate", s.choose).when(s.cursor >= 0),
		bind("esc", "esc", "", "drop the candidate", func() { s.cursor = -1 }).when(s.cursor >= 0),
		bind("enter", "enter", "compute", "compute this view", func() { s.compute(true) }).when(whole && s.documents[view].Document == nil),
		bind("o", "o", look.Pick(leave.IsLexicographic(), "① off", "① on"), "switch the ① tie-break off or on", func() {
			s.switchRules(simplex.Choice{Leave: look.Pick(leave.IsLexicographic(), simplex.First, simplex.Grossone)})
		}),
	}, s.views.actions(func() { s.follow = true; s.compute(false) }), []action{
		bind("down j", "↓ j", "", "point at the next candidate to enter, or to leave in a tie", func() { s.point(1) }).when(chooses),
		bind("up k", "↑ k", "", "point at the previous one", func() { s.point(-1) }).when(chooses),
		s.autoplay(),
		bind("e", "e", "", "next entering rule, from here on", func() { s.switchRules(simplex.Choice{Enter: after(simplex.EnterRules(), enter)}) }),
		bind("r", "r", "", "next leaving rule, from here on", func() { s.switchRules(simplex.Choice{Leave: after(leaves, leave)}) }),
		bind("m", "m", "", "Big-M with M = ①, or two phases", s.switchBigM),
		s.fractions(),
		bind("u", "u", "", "run until a tie, a stall's end, a variable or a pivot", func() {
			s.ask("Run until: tie · tie 3 (deeper than ①⁻³) · degenerate · stall (the end of this one) · a variable's name · a pivot's number", "", s.until)
		}),
		bind("/", "/", "", "find a row or a variable", func() { s.ask("Find a row or a variable by its name, or a part of it:", "", s.find) }),
		bind("x", "x", "", "practise: make the choices yourself", func() { s.failed(s.practise(s.problem)) }),
		bind("w", "w", "", "write this run as a handout, or this basis", func() {
			s.ask("Write the run as you played it (.md, .tex, .txt, .json), or the basis in view (.bas), to:", fileName(s.problem, ".md"), s.save)
		}),
		bind("y", "y", "", "show the command line that repeats this run", s.showCommand).when(s.problem.Name != ""),
		bind("]", "]", "", "turn the picture", func() { s.turn++ }).when(len(s.run.Model().Variables) == 3),
		bind("[", "[", "", "turn it back", func() { s.turn-- }).when(len(s.run.Model().Variables) == 3),
	}, s.editing(s.problem), scrolling)
}

func after[T comparable](list []T, item T) T { return list[(slices.Index(list, item)+1)%len(list)] }

// candidates returns what the user can choose from at this stage.
func (s *simplexScreen) candidates() (columns []int) {
	if s.stage != stageRatio {
		return s.explain().Improving(s.at())
	}
	for _, r := range s.race().Ratios {
		if r.Tied {
			columns = append(columns, r.Variable)
		}
	}
	return columns
}

func (s *simplexScreen) point(by int) {
	if s.cursor < 0 && (s.stage != stageRatio || len(s.candidates()) < 2) {
		s.seek(s.shown(), stageEnter, func(simplex.Move) bool { return true })
	}
	columns := s.candidates()
	if !s.inPivot() || len(columns) == 0 {
		return
	}
	k := slices.Index(columns, look.Pick(s.cursor >= 0, s.cursor, look.Pick(s.stage == stageRatio, s.move().Leaving, s.move().Entering)))
	s.cursor, s.follow = columns[(k+by+len(columns))%len(columns)], true
}

func (s *simplexScreen) choose() {
	c, name, at := simplex.Choice{Pivot: s.move().Pivot}, s.explain().Name(s.cursor), s.stage
	if at == stageRatio {
		c.Leaving = name
	} else {
		c.Entering = name
	}
	if s.branch(c) {
		s.seek(len(s.run.Moves()), at, func(simplex.Move) bool { return true })
	}
}

func (s *simplexScreen) branch(c simplex.Choice) bool {
	s.report("repeating the run up to here")
	run, err := s.run.Branch(s.ctx, c)
	if s.failed(err) {
		return false
	}
	s.setRun(run)
	return true
}

// restart begins anew with other options.
func (s *simplexScreen) restart(o simplex.Options) bool {
	p := s.problem
	p.Simplex, p.Simplex.Choices = o, nil
	run, err := p.Begin()
	if s.failed(err) {
		return false
	}
	s.problem = p
	s.setRun(run.(*simplex.Run)) // the method has not changed
	return true
}

// switchRules goes on from the pending pivot; after a verdict, from the start.
func (s *simplexScreen) switchRules(c simplex.Choice) {
	at := look.Pick(s.stage < stagePivot, s.stage, stagePrices)
	enter, leave := s.rules()
	c.Pivot = s.pending()
	if over := s.run.Status().IsVerdict() && c.Pivot > s.run.Steps(); c.Pivot == 1 || over {
		o := s.run.Options()
		if o.Enter, o.Leave = cmp.Or(c.Enter, enter), cmp.Or(c.Leave, leave); !s.restart(o) {
			return
		}
		c.Pivot = 1
	} else if !s.branch(c) {
		return
	}
	s.goTo(len(s.run.Moves()), at)
	enter, leave = s.rules()
	s.notice = fmt.Sprintf("From pivot %d on: enter %s, leave %s.", c.Pivot, enter, leave)
	if !leave.IsLexicographic() {
		s.notice = "① is off. " + s.notice
	}
	if !s.explain().IsLarge() && s.advance(s.run, never) {
		s.notice += fmt.Sprintf(" The run now ends %s after %s: n steps there, G jumps.", s.run.Status(), look.Count(s.run.Steps(), "pivot"))
	}
	s.compute(false)
}

func (s *simplexScreen) switchBigM() {
	o := s.run.Options()
	if o.BigM = !o.BigM; s.restart(o) {
		s.goTo(0, stageBasis)
		s.notice = look.Pick(s.at().Phase() == 1, "", "The first basis is feasible, so there is no phase 1 for Big-M to replace.")
		s.compute(false)
	}
}

// compute prepares a view of the whole run. For a large model that waits until
// the user asks.
func (s *simplexScreen) compute(asked bool) {
	view, o := s.views.name(), printed.Options{Format: s.format()}
	if s.documents[view].Document != nil || !asked && s.explain().IsLarge() && view != viewTimeline {
		return
	}
	switch view {
	case viewTimeline:
		s.advance(s.run, never)
	case viewDiagnosis:
		if !s.advance(s.run, never) {
			return
		}
		s.report("diagnosing")
		if r, err := printed.Diagnosis(s.ctx, s.run, o, nil, nil); !s.failed(cmp.Or(err, s.ctx.Err())) {
			s.documents[view] = r
		}
	case viewCompare:
		trials, err := diagnose.Compare(s.ctx, s.run.Model(), s.run.Options(), 10*time.Second, math.MaxInt, func(run *simplex.Run) {
			s.report(fmt.Sprintf("%s and %s, %s", run.Options().Enter, run.Options().Leave, setup.Progress(run)))
		})
		if !s.failed(err) {
			s.documents[view] = printed.Rules(s.ctx, trials, o)
		}
	}
}

func (s *simplexScreen) until(text string) error {
	word, rest, _ := strings.Cut(text, " ")
	depth, badDepth := strconv.Atoi(strings.TrimSpace(rest))
	from := look.Pick(s.stage >= stageRatio && s.stage != stageEnd, s.n+1, s.n)
	var stop func(m simplex.Move) bool
	switch pivot, err := strconv.Atoi(strings.TrimPrefix(text, "pivot ")); {
	case err == nil:
		from, stop = 0, func(m simplex.Move) bool { return m.Pivot >= pivot }
	case text == "tie":
		stop = func(m simplex.Move) bool { return len(m.Tied) > 1 }
	case word == "tie" && badDepth == nil:
		stop = func(m simplex.Move) bool { return -m.DecidedAt > max(depth, -depth) }
	case text == "degenerate" || text == "stall":
		stop = func(m simplex.Move) bool { return m.Degenerate == (text == "degenerate") }
	default:
		j := s.lookUp(text)
		if j < 0 {
			return errors.New("type tie, tie 3, degenerate, stall, the name of a variable or row, or the number of a pivot")
		}
		stop = func(m simplex.Move) bool { return m.Entering == j || m.Leaving == j }
	}
	s.seek(from, stageRatio, stop)
	return nil
}

// lookUp finds a column by its name or its row's: exactly, else by a part.
func (s *simplexScreen) lookUp(text string) int {
	for _, matches := range []func(name string) bool{
		func(name string) bool { return name == text },
		func(name string) bool { return strings.EqualFold(name, text) },
		func(name string) bool {
			return text != "" && strings.Contains(strings.ToLower(name), strings.ToLower(text))
		},
	} {
		for j, c := range s.run.Columns() {
			if matches(c.Name) || matches(s.run.Owner(j)) {
				return j
			}
		}
	}
	return -1
}

func (s *simplexScreen) find(text string) error {
	j := s.lookUp(text)
	if j < 0 {
		return fmt.Errorf("no row or variable has %q in its name", text)
	}
	e, at := s.explain(), s.at()
	s.found, s.follow = j, true
	s.notice = fmt.Sprintf("%s = %s, with the reduced cost %s.", e.Name(j), e.Format.Digit(at.Value(j)), e.Format.Number(at.ReducedCost(j)))
	if c := s.run.Columns()[j]; c.Role != simplex.Structural {
		s.notice = fmt.Sprintf("The row %s has the price %s. Its %s", s.run.Owner(j), e.Format.Number(at.Price(c.Row)),
			look.Pick(c.Role == simplex.Slack, "slack ", "artificial ")) + s.notice
	}
	return nil
}

func (s *simplexScreen) save(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".bas") {
		return s.handout(s.run, path)
	}
	var b bytes.Buffer
	if err := s.at().Basis().Write(&b, s.run.Model()); err != nil {
		return err
	}
	return s.writeResult(path, b.Bytes())
}

func (s *simplexScreen) showCommand() {
	s.notice = printed.Command(s.run, s.problem.Arguments())
	if s.problem.Name == "-" {
		s.notice += "  (save the problem first, and put its name for the -)"
	}
}
