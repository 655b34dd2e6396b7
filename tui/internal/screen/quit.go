package screen

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/report"
)

func (a *app) unsaved() bool {
	return slices.ContainsFunc(a.stack, func(s screen) bool {
		e, ok := s.(*editor)
		return ok && e.changed()
	})
}

func (a *app) quit() {
	if a.unsaved() {
		a.confirm("The problem you typed is not saved. Quit anyway?", func() { a.cmd = tea.Quit })
	} else {
		a.cmd = tea.Quit
	}
}

// Farewell returns the command line that repeats the run on screen, if the user
// has made choices in it. Call it after the program has ended.
func (m *Model) Farewell() string {
	if m.cancel != nil {
		return ""
	}
	if s, ok := m.app.top().(*simplexScreen); ok && s.run.Options().Choices != nil && s.problem.Name != "" && s.run.Status() != status.Failed {
		return "To repeat this run: " + report.Command(s.run, s.problem.Arguments()) + "\n"
	}
	return ""
}
