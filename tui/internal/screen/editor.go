package screen

import (
	"cmp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/problems"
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

	model *problems.Model // of the last text without an error
	err   error
}

func newEditor(a *app, path, text string) *editor {
	e := &editor{app: a, path: path, area: textbox.NewArea(text)}
	e.saved = e.area.Text()
	e.read()
	return e
}

func (e *editor) read() {
	m, err := e.readAs(cmp.Or(e.path, "problem"))
	e.err = err
	if err == nil || e.isEmpty() {
		e.model = m
	}
}

func (e *editor) readAs(name string) (*problems.Model, error) {
	return problems.Read(name, strings.NewReader(e.area.Text()))
}

func (e *editor) isTemplate() bool { return e.path == "" && e.area.Text() == template }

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

func (e *editor) replace(text string) {
	e.model = nil // it would be the reading of another problem
	e.edit(func() error { return e.area.Replace(text) })
	e.read()
}

func (e *editor) typed(msg tea.KeyMsg) {
	if msg.Paste && e.isTemplate() && isWholeProblem(string(msg.Runes)) {
		e.replace(string(msg.Runes))
		return
	}
	e.edit(func() error { return e.area.Press(msg) })
}

// isWholeProblem tells a pasted problem from a pasted row or number.
func isWholeProblem(text string) bool {
	_, err := problems.Read("paste", strings.NewReader(text))
	lower := strings.ToLower(text)
	return err == nil || strings.ContainsAny(strings.TrimSpace(text), "\r\n") || strings.Contains(lower, "max") || strings.Contains(lower, "min")
}

// travel goes through the history of the text.
func (e *editor) travel(verb string, move func() bool) {
	if !move() {
		e.notice = "There is nothing to " + verb + "."
	}
	e.read()
}

func (e *editor) undo() {
	e.notice = "Undone. ctrl+y redoes it."
	e.travel("undo", e.area.Undo)
}

func (e *editor) actions() []action {
	askName := func() { e.ask("Save the problem as:", e.fileName(), e.save) }
	showReading := func() { e.push(&readingPage{app: e.app, read: e.lastReading()}) }
	leave := func() { e.confirm("The problem is not saved. Drop your changes?", e.pop) }
	return []action{
		bind("ctrl+r f5", "ctrl+r", "run", "step through it", e.run),
		bind("ctrl+s", "ctrl+s", "save", "save it", askName),
		bind("ctrl+z", "ctrl+z", "undo", "undo", e.undo),
		bind("ctrl+l", "ctrl+l", "clear", "clear the text", func() { e.replace("") }),
		bind("ctrl+y", "ctrl+y", "redo", "redo", func() { e.travel("redo", e.area.Redo) }),
		bind("ctrl+x", "ctrl+x", "$EDITOR", "edit it in your own editor", func() { e.failed(e.external()) }),
		bind("ctrl+o", "ctrl+o", "", "show the whole reading", showReading).when(e.err == nil),
		bind("esc", "esc", "back", "leave the editor", leave).when(e.changed()),
	}
}

func (e *editor) run() {
	if e.err != nil {
		e.notice = e.sentence()
		return
	}
	name := e.path
	if e.changed() || name == "" {
		name = "-"
	}
	p := setup.New(name, e.model)
	p.Text = e.area.Text()
	e.failed(e.open(p))
}

// fileName proposes a name under which the text keeps its reading: the variables
// of a pasted LP file, for one, would be free under the name .opt.
func (e *editor) fileName() string {
	names := []string{"problem.opt", "problem.lp", "problem.mps", "problem.txt"}
	if e.path != "" || e.err != nil {
		return cmp.Or(e.path, names[0])
	}
	keepsReading := func(name string) bool {
		m, err := e.readAs(name)
		return err == nil && m.String() == e.model.String()
	}
	return names[max(0, slices.IndexFunc(names, keepsReading))]
}

func (e *editor) save(path string) error {
	text := e.area.Text()
	return e.write(path, []byte(strings.TrimRight(text, "\n")+"\n"), func() {
		e.path, e.saved = expandHome(path), text
		e.inputs = append(e.inputs, save.Input{Path: e.path})
		e.read()
	})
}
