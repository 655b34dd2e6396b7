package screen

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textarea"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/save"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

const template = "# My problem\nmaximize 3 x + 2 y\nsubject to\n  x + y <= 4\n  x, y >= 0\n"

// mostLines is the longest text that the editor takes.
const mostLines = 2000

// editor edits a problem's text, and reads it again after every key. The text
// area keeps the text and the cursor; drawing is done here, so that an error can
// stand below its line.
type editor struct {
	*app
	area  textarea.Model
	path  string // "" until it is saved
	saved string
	first int

	model *problems.Model
	err   error
}

func newEditor(a *app, path, text string) *editor {
	e := &editor{app: a, path: path, area: textarea.New()}
	e.area.CharLimit, e.area.MaxHeight, e.area.MaxWidth, e.area.ShowLineNumbers = 0, 0, 0, false
	e.area.SetWidth(1 << 20) // lines scroll sideways, and are never wrapped
	e.area.Cursor.SetMode(cursor.CursorStatic)
	e.area.Focus()
	e.setText(text)
	e.saved = e.area.Value()
	return e
}

func (e *editor) setText(text string) {
	e.area.SetValue(text)
	e.read()
}

func (e *editor) read() {
	e.model, e.err = problems.Read(cmp.Or(e.path, "problem"), strings.NewReader(e.area.Value()))
}

func (e *editor) changed() bool { return e.area.Value() != e.saved }

func (e *editor) typed(msg tea.KeyMsg) {
	if msg.Type == tea.KeyTab {
		msg = tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("  ")}
	}
	if msg.Paste {
		msg.Runes = []rune(strings.ReplaceAll(string(msg.Runes), "\r\n", "\n"))
	}
	e.area, _ = e.area.Update(msg)
	e.read()
}

func (e *editor) heading() (string, string) {
	return e.theme.Paint(look.Bold, "Editor") + "  " + problems.Printable(e.path), look.Pick(e.changed(), "not saved", "")
}

func (e *editor) sentence() string {
	if fault := (*problems.Error)(nil); errors.As(e.err, &fault) {
		return fmt.Sprintf("✗ Line %d, column %d: %s.", fault.Line, fault.Column, strings.TrimSuffix(fault.Cause, "?"))
	}
	return fmt.Sprintf("✓ A %s problem with %s and %s. %s", look.Pick(e.model.IsLinear(), "linear", "nonlinear"),
		look.Count(len(e.model.Variables), "variable"), look.Count(len(e.model.Constraints), "constraint"),
		look.Pick(e.model.Warnings == nil, "", "Warning: "+strings.Join(e.model.Warnings, "; ")+"."))
}

func (e *editor) body(width, height int) []string {
	const gutter = 5
	t, fault := e.theme, &problems.Error{}
	errors.As(e.err, &fault)
	texts, row, info := strings.Split(e.area.Value(), "\n"), e.area.Line(), e.area.LineInfo()
	e.first = look.Window(e.first, row, height-3, len(texts))
	lines := make([]string, 0, height)
	for i := e.first; i < len(texts) && len(lines) < height-2; i++ {
		text, dropped := problems.Printable(texts[i]), 0
		if i == row {
			text, dropped = withCursor(t, texts[i], info.StartColumn+info.ColumnOffset, width-4-gutter)
		}
		lines = append(lines, t.Paint(look.Pick(i+1 == fault.Line, look.Hot, look.Dim), fmt.Sprintf("%*d ", gutter-1, i+1))+text)
		if runes := []rune(texts[i]); i+1 == fault.Line {
			before := runes[min(dropped, fault.Column-1, len(runes)):min(fault.Column-1, len(runes))]
			lines = append(lines, strings.Repeat(" ", min(gutter+look.Width(t.Spell(string(before))), width-6))+t.Paint(look.Hot, "^ "+fault.Cause))
		}
	}
	return t.Box("Problem", "", lines[:height-2], width, look.Dim)
}

func (e *editor) actions() []action {
	return []action{
		bind("ctrl+r f5", "ctrl+r", "run", "step through it", func() {
			p := setup.New(look.Pick(e.changed() || e.path == "", "-", e.path), e.model)
			if p.Text = e.area.Value(); e.err == nil {
				e.failed(e.open(p))
			}
		}),
		bind("ctrl+s", "ctrl+s", "save", "save it", func() { e.ask("Save the problem as:", cmp.Or(e.path, "problem.opt"), e.save) }),
		bind("ctrl+x", "ctrl+x", "$EDITOR", "edit it in your own editor", func() { e.failed(e.external()) }),
		bind("esc", "esc", "back", "leave the editor", func() { e.confirm("The problem is not saved. Drop your changes?", e.pop) }).when(e.changed()),
	}
}

func (e *editor) save(path string) error {
	text := e.area.Value()
	return e.write(path, []byte(strings.TrimRight(text, "\n")+"\n"), func() {
		e.path, e.saved = expandHome(path), text
		e.inputs = append(e.inputs, save.Input{Path: e.path})
		e.read()
	})
}

// editing returns the keys with which a stepper's problem is changed.
func (a *app) editing(p setup.Problem) []action {
	reload := func() {
		fresh, err := setup.Load(p.Name, nil)
		if fresh.Method, fresh.Order = p.Method, p.Order; !a.failed(err) && !a.failed(a.open(fresh)) {
			a.stack = append(a.stack[:len(a.stack)-2], a.top())
			a.notice = cmp.Or(a.notice, "The file was read again.")
		}
	}
	edit := func() {
		if _, ok := a.stack[len(a.stack)-2].(*editor); ok {
			a.pop()
			return
		}
		text, err := p.Source()
		switch isFile := setup.IsFile(p.Name); {
		case a.failed(err):
		case strings.Count(text, "\n") <= mostLines:
			a.push(newEditor(a, look.Pick(isFile, strings.TrimSuffix(p.Name, ".gz"), ""), text))
		case isFile:
			a.runEditor(p.Name, reload)
		default:
			a.notice = "This problem is too long to edit here."
		}
	}
	return []action{
		bind("E", "E", "", "edit the problem", edit).when(p.Name != ""),
		bind("V", "V", "", "edit the file in $EDITOR, and read it again", func() { a.runEditor(p.Name, reload) }).when(setup.IsFile(p.Name)),
		bind("R", "R", "", "read the file again", reload).when(setup.IsFile(p.Name)),
	}
}
