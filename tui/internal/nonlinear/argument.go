package nonlinear

import (
	"slices"

	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/argument"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// board is the place in the paper's argument. Its later pages need the solution, so the
// run is finished only when the user comes to them.
type board struct {
	argument   argument.Argument
	pages      []argument.Page
	isWhole    bool
	page, step int
	// follow keeps the step in view, until the user scrolls.
	follow bool
	// What the pages were written for.
	format   look.Format
	variable int
}

func (s *screen) isArguing() bool { return s.views.Name() == viewArgument }

// write writes the pages anew, and keeps the place in them.
func (s *screen) write() {
	b := &s.board
	b.format, b.variable = s.app.Format(), s.variable
	b.argument = argument.New(s.gross, b.format)
	b.pages = b.argument.Opening()
	if b.isWhole {
		b.pages = append(b.pages, b.argument.Rest(b.variable)...)
	}
	b.page = min(b.page, len(b.pages)-1)
	b.step = min(b.step, len(b.pages[b.page].Steps)-1)
}

// currentPage returns it as the user's settings now have it.
func (s *screen) currentPage() argument.Page {
	if s.board.pages == nil || s.board.format != s.app.Format() || s.board.variable != s.variable {
		s.write()
	}
	return s.board.pages[s.board.page]
}

// completeArgument reports whether all pages are there, which they are not if the user cancels.
func (s *screen) completeArgument() bool {
	if !s.board.isWhole && s.app.Finish(s.gross) {
		s.board.isWhole = true
		s.write()
	}
	return s.board.isWhole
}

func (s *screen) turnTo(page, step int) {
	s.board.page, s.board.step, s.board.follow = page, step, true
}

// nextStep goes on in the argument, and from its end to the iterations.
func (s *screen) nextStep() bool {
	b, steps := &s.board, s.currentPage().Steps
	switch {
	case b.step+1 < len(steps):
		s.turnTo(b.page, b.step+1)
	case b.page+1 == len(b.pages) && !s.completeArgument():
		return false
	case b.page+1 < len(b.pages):
		s.turnTo(b.page+1, 0)
	default:
		s.showIteration(0)
	}
	return true
}

func (s *screen) previousStep() {
	switch b := &s.board; {
	case b.step > 0:
		s.turnTo(b.page, b.step-1)
	case b.page > 0:
		s.turnToEndOf(b.page - 1)
	}
}

func (s *screen) turnToEndOf(page int) { s.turnTo(page, len(s.board.pages[page].Steps)-1) }

// stageBar names the stages of the argument, and the iterations after them.
func (s *screen) stageBar(width int) string {
	const iterations = "iterate"
	current := string(s.currentPage().Stage)
	if !s.isArguing() {
		current = iterations
	}
	stages := s.board.argument.Stages()
	if s.board.isWhole { // where the theorem fails, some are left out
		stages = slices.Compact(report.Each(s.board.pages, func(p argument.Page) argument.Stage { return p.Stage }))
	}
	names := append(report.Each(stages, func(stage argument.Stage) string { return string(stage) }), iterations)
	return app.StageBar(s.app.Theme, names, current, width)
}

// argumentBody draws the page, and above it the problem if there is room for both.
func (s *screen) argumentBody(width, height int) []string {
	t, page, inner := s.app.Theme, s.currentPage(), width-look.FrameWidth
	steps := stepLines(t, page, inner)
	above := s.problemBox(page, width, min(height/2, height-look.FrameHeight-tallest(steps)))
	room := height - len(above)
	isAiry := len(slices.Concat(steps...))+len(steps)-1 <= room-look.FrameHeight
	lines, stepStart := s.written(steps, isAiry)
	if s.board.follow {
		visible := room - look.FrameHeight
		s.views.Top = look.Follow(look.Follow(0, len(lines)-1, visible), stepStart, visible)
	}
	return append(above, s.views.Box(t, page.Title, lines, width, room)...)
}

// problemBox draws the problem, with its penalty function once that is known, or as much of
// the two as fits.
func (s *screen) problemBox(page argument.Page, width, height int) []string {
	t, a := s.app.Theme, s.board.argument
	forms := [][]report.Formula{a.Summary()}
	switch {
	case page.Stage == argument.Problem:
		return nil
	case page.Stage != argument.Penalty && !a.IsGeneral():
		forms = slices.Insert(forms, 0, a.WithPenalty())
	}
	for _, formulas := range forms {
		lines := slices.Concat(report.LayOut(t, formulas, width-look.FrameWidth-len(unmarked))...)
		if len(lines)+look.FrameHeight <= height {
			return t.Box("Problem", "", report.Each(lines, func(line string) string { return unmarked + line }), width, look.Dim)
		}
	}
	return nil
}

const marked, unmarked = "▸ ", "  "

// stepLines returns the lines of each step of a page.
func stepLines(t look.Theme, page argument.Page, width int) [][]string {
	var formulas []report.Formula
	for _, step := range page.Steps {
		formulas = append(formulas, step.Formulas...)
	}
	laidOut := report.LayOut(t, formulas, width-len(unmarked))
	return report.Each(page.Steps, func(step argument.Step) []string {
		own := laidOut[:len(step.Formulas)]
		laidOut = laidOut[len(own):]
		return slices.Concat(own...)
	})
}

func tallest(steps [][]string) (height int) {
	for _, lines := range steps {
		height = max(height, len(lines))
	}
	return height
}

// written returns the steps so far, and where the latest begins. An airy page has a blank
// line between its steps.
func (s *screen) written(steps [][]string, isAiry bool) (lines []string, latest int) {
	for k, step := range steps[:s.board.step+1] {
		if isAiry && k > 0 {
			lines = append(lines, "")
		}
		latest = len(lines)
		for i, line := range step {
			margin := unmarked
			if k == s.board.step && i == 0 && len(steps) > 1 {
				margin = s.app.Theme.Paint(look.Hot, marked)
			}
			lines = append(lines, margin+line)
		}
	}
	return lines, latest
}

func (s *screen) argumentSentence() string {
	b, page := &s.board, s.currentPage()
	text := page.Steps[b.step].Sentence
	switch {
	case b.page == 0:
		return text + " Press → for the paper's argument, or n for the iterations."
	case b.isWhole && b.page == len(b.pages)-1 && b.step == len(page.Steps)-1:
		return text + " → shows the iterations."
	}
	return text
}
