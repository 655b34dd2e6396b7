package screen

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/setup"
	"github.com/grosstep/grosstep/tui/internal/textbox"
)

// external edits a copy of the text, so that no file is touched.
func (e *editor) external() error {
	f, err := os.CreateTemp("", "grosstep-*"+cmp.Or(filepath.Ext(e.path), ".opt"))
	if err != nil {
		return err
	}
	_, err = f.WriteString(e.area.Text())
	if err = errors.Join(err, f.Close()); err != nil {
		return errors.Join(err, os.Remove(f.Name()))
	}
	e.runEditor(f.Name(), func() {
		text, err := setup.Problem{Name: f.Name()}.Source()
		if !textbox.Fits(text) {
			err = fmt.Errorf("the text is too long for this editor; it is kept in %s", f.Name())
		}
		if !e.failed(err) {
			e.edit(func() error { return e.area.Replace(text) })
			e.failed(os.Remove(f.Name()))
		}
	})
	return nil
}

// runEditor hands the terminal to the user's editor, and then calls after.
func (a *app) runEditor(path string, after func()) {
	words := strings.Fields(cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), look.Pick(runtime.GOOS == "windows", "notepad", "vi")))
	command := exec.Command(words[0], append(words[1:], path)...) // the user's own editor, for as long as they like
	a.lent.Store(true)
	a.cmd = tea.ExecProcess(command, func(err error) tea.Msg {
		return callMsg(func() {
			defer a.lent.Store(false)
			after()
			a.failed(err)
		})
	})
}

// Lent reports whether the user's editor has the terminal. Any goroutine may ask.
func (m *Model) Lent() bool { return m.app.lent.Load() }
