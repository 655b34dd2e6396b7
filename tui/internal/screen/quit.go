package screen

import (
	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/printed"
)

// unsaved returns the texts that the end of the program would lose.
func (a *app) unsaved() []string {
	var texts []string
	for _, s := range a.stack {
		if e, ok := s.(*editor); ok && e.changed() && !e.isEmpty() && !a.givenUp {
			texts = append(texts, e.area.Text())
		}
	}
	return texts
}

const quitQuestion = "The problem you typed is not saved. Quit anyway?"

func (a *app) quit() {
	if len(a.unsaved()) == 0 {
		a.cmd = tea.Quit
		return
	}
	a.confirm(quitQuestion, func() {
		a.givenUp = true
		a.cmd = tea.Quit
	})
}

func (a *app) suspend() {
	if !canSuspend() {
		a.notice = "There is no shell here that could resume the program."
		return
	}
	a.cmd = tea.Suspend
}

// Unsaved returns the problems that the user typed, and has neither saved nor
// given up. Call it after the program has ended.
func (m *Model) Unsaved() []string { return m.shown.unsaved }

// Farewell returns the command line that repeats the run on screen, if the user
// has made choices in it. Call it after the program has ended.
func (m *Model) Farewell() string {
	if m.cancel != nil {
		return ""
	}
	if s, ok := m.app.top().(*simplexScreen); ok && s.run.Options().Choices != nil && s.problem.Name != "" && s.run.Status() != status.Failed {
		return "To repeat this run: " + printed.Command(s.run, s.problem.Arguments()) + "\n"
	}
	return ""
}
