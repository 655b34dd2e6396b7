package screen

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/save"
	"github.com/grosstep/grosstep/tui/internal/setup"
	"github.com/grosstep/grosstep/tui/internal/textbox"
)

const template = "# My problem\nmaximize 3 x + 2 y\nsubject to\n  x + y <= 4\n  x, y >= 0\n"

// editor edits a problem's text, and reads it again after every key.
type editor struct {
	*app
	area  *textbox.Area
	path  string // "" until it is saved
	saved string
	first int

	model *problems.Model
	err   error
}

func newEditor(a *app, path, text string) *editor {
	e := &editor{app: a, path: path, area: textbox.NewArea(text)}
	e.saved = e.area.Text()
	e.read()
	return e
}

func (e *editor) read() {
	e.model, e.err = problems.Read(cmp.Or(e.path, "problem"), strings.NewReader(e.area.Text()))
}

func (e *editor) changed() bool { return e.area.Text() != e.saved }

// edit makes a change, and reads the text again if it is another.
func (e *editor) edit(change func() error) {
	before := e.area.Text()
	if err := change(); err != nil {
		e.notice = "Nothing was added, since " + err.Error() + ". Open a longer problem as a file."
	}
	if e.area.Text() != before {
		e.read()
	}
}

func (e *editor) typed(msg tea.KeyMsg) {
	e.edit(func() error { return e.area.Press(msg) })
}

// travel returns the action of undo or redo.
func (e *editor) travel(verb string, move func() bool) func() {
	return func() {
		if !move() {
			e.notice = "There is nothing to " + verb + "."
		}
		e.read()
	}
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
	texts := strings.Split(e.area.Text(), "\n")
	row, column := e.area.Cursor()
	e.first = look.Window(e.first, row, height-3, len(texts))
	lines := make([]string, 0, height)
	for i := e.first; i < len(texts) && len(lines) < height-2; i++ {
		text, dropped := problems.Printable(texts[i]), 0
		if i == row {
			text, dropped = withCursor(t, texts[i], column, width-4-gutter)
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
			if p.Text = e.area.Text(); e.err == nil {
				e.failed(e.open(p))
			}
		}),
		bind("ctrl+s", "ctrl+s", "save", "save it", func() { e.ask("Save the problem as:", cmp.Or(e.path, "problem.opt"), e.save) }),
		bind("ctrl+z", "ctrl+z", "undo", "undo", e.travel("undo", e.area.Undo)),
		bind("ctrl+y", "ctrl+y", "redo", "redo", e.travel("redo", e.area.Redo)),
		bind("ctrl+x", "ctrl+x", "$EDITOR", "edit it in your own editor", func() { e.failed(e.external()) }),
		bind("esc", "esc", "back", "leave the editor", func() { e.confirm("The problem is not saved. Drop your changes?", e.pop) }).when(e.changed()),
	}
}

func (e *editor) save(path string) error {
	text := e.area.Text()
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
		case textbox.Fits(text):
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
