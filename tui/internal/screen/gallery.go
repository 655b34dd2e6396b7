package screen

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/save"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// gallery lists the lesson and the built-in problems.
type gallery struct {
	*app
	filter        string
	cursor, first int
}

func newGallery(a *app) *gallery { return &gallery{app: a} }

var lessonEntry = problems.Entry{Name: "lesson", Title: "What is ①? Start here", Watch: "Five short pages for someone who has never met ①.",
	Text: "grosstep steps through optimization\nwith ①, an infinite unit that one\ncan compute with.\n\nNew here? Press enter for the\nlesson, or go down to beale and\nwatch ① break a tie."}

func (g *gallery) entries() []problems.Entry {
	return slices.DeleteFunc(append([]problems.Entry{lessonEntry}, problems.Gallery()...), func(e problems.Entry) bool {
		return !strings.Contains(strings.ToLower(e.Name+" "+e.Title+" "+e.Kind+" "+e.Watch), strings.ToLower(g.filter))
	})
}

func (g *gallery) current() (problems.Entry, bool) {
	if entries := g.entries(); g.cursor < len(entries) {
		return entries[g.cursor], true
	}
	return problems.Entry{}, false
}

func (g *gallery) heading() (string, string) {
	return g.theme.Paint(look.Bold, "grosstep") + g.theme.Paint(look.Dim, "  optimization with ①, step by step"),
		look.Pick(g.filter == "", "", "filter: "+problems.Printable(g.filter))
}

func (g *gallery) sentence() string {
	e, ok := g.current()
	if !ok {
		return "Nothing matches. Press esc to clear the filter."
	}
	return e.Watch + look.Pick(e.Source == "", "", " Source: "+e.Source+".")
}

func (g *gallery) body(width, height int) []string {
	t, entries := g.theme, g.entries()
	g.first = look.WindowOn(g.first, g.cursor, height-2, len(entries))
	listWidth := look.Pick(width >= 110, 66, look.Pick(width >= 80, 42, width))
	list := make([]string, height-2)
	for k, e := range entries[g.first:min(len(entries), g.first+len(list))] {
		selected := g.first+k == g.cursor
		line := look.Pick(selected, "▸ ", "  ") + look.Pick(listWidth > 42, t.Fit(e.Name, 20), "") + e.Title
		list[k] = t.Paint(look.Pick(selected, look.Cursor, look.Plain), t.Fit(line, listWidth-4-look.Pick(listWidth > 42, 4, 0))) +
			t.Paint(look.Dim, look.Pick(listWidth > 42, " "+e.Kind, ""))
	}
	left := t.Box("Gallery", look.Pick(len(entries) > len(list), fmt.Sprintf("%d of %d", g.cursor+1, len(entries)), ""), list, listWidth, look.Dim)
	e, ok := g.current()
	if listWidth == width || !ok {
		return left
	}
	var text []string
	for line := range strings.Lines(e.Text) {
		if !strings.HasPrefix(line, "#") {
			text = append(text, strings.TrimRight(line, "\n"))
		}
	}
	preview := make([]string, len(list))
	copy(preview, text)
	return t.Beside(left, listWidth, t.Box(e.Name, e.Kind, preview, width-listWidth, look.Dim))
}

func (g *gallery) actions() []action {
	e, chosen := g.current()
	move := func(by int) func() { return func() { g.cursor = max(0, min(g.cursor+by, len(g.entries())-1)) } }
	return []action{
		bind("down j", "↓ j", "", "next problem", move(1)), bind("up k", "↑ k", "", "previous problem", move(-1)),
		bind("G end pgdown", "G", "", "last problem", move(len(g.entries()))), bind("g home pgup", "g", "", "first problem", move(-g.cursor)),
		bind("enter right l space", "enter", "open", "open it", g.openCurrent).when(chosen),
		bind("/", "/", "filter", "filter the list", func() {
			g.ask("Type part of a name, a title or a kind (lp, nlp, dea). Enter opens the first match.", "", func(string) error {
				g.openCurrent()
				return nil
			})
			g.prompt.changed = g.setFilter
		}),
		bind("N", "N", "new", "type a new problem", func() { g.push(newEditor(g.app, "", template)) }),
		bind("o", "o", "file", "open a file", func() { g.ask("Open a file: a typed problem, MPS or LP, or a table (.csv, .xlsx).", "", g.openFile) }),
		bind("x", "x", "practice", "practise on a random exercise", func() {
			g.ask("Which exercise? The same number gives everyone the same sheet.", "1", g.exercise)
		}),
		bind("E", "E", "edit", "edit a copy of it", func() { g.push(newEditor(g.app, "", e.Text)) }).when(e.Kind == "lp" || e.Kind == "nlp"),
		bind("esc", "esc", "", "clear the filter", func() { g.setFilter("") }).when(g.filter != ""),
	}
}

// setFilter puts the cursor on the entry whose name or title matches.
func (g *gallery) setFilter(text string) {
	g.filter = text
	g.cursor = max(0, slices.IndexFunc(g.entries(), func(e problems.Entry) bool {
		return strings.Contains(strings.ToLower(e.Name+" "+e.Title), strings.ToLower(text))
	}))
}

func (g *gallery) openCurrent() {
	switch e, ok := g.current(); {
	case !ok:
	case e.Name == lessonEntry.Name:
		g.push(&lesson{app: g.app})
	case e.Kind == "dea":
		table, err := problems.ReadTable(e.Name, strings.NewReader(e.Text), nil, nil)
		if !g.failed(err) {
			g.openTable(printed.Scores{Table: table})
		}
	default:
		m, err := problems.Read(e.Name, strings.NewReader(e.Text))
		if !g.failed(err) {
			g.failed(g.open(setup.New(e.Name, m)))
		}
	}
}

var tableExtensions = []string{".csv", ".tsv", ".xlsx"}

func (g *gallery) openFile(name string) error {
	if name = expandHome(name); name == "" || name == "-" {
		return errors.New("give a file name")
	}
	g.report("reading " + problems.Printable(name))
	if !slices.Contains(tableExtensions, strings.ToLower(filepath.Ext(name))) {
		p, err := setup.Load(name, nil)
		if err != nil {
			return err
		}
		return g.open(p)
	}
	g.ask("Name the input columns, an arrow, and the output columns: staff, rooms -> loans", "", func(text string) error {
		inputs, outputs, _ := strings.Cut(text, "->")
		split := func(s string) []string { return strings.FieldsFunc(s, func(r rune) bool { return r == ',' }) }
		table, input, err := setup.LoadTable(name, nil, split(inputs), split(outputs))
		if err == nil {
			g.inputs = append(g.inputs, input)
			g.openTable(printed.Scores{Table: table})
		}
		return err
	})
	return nil
}

func (g *gallery) exercise(number string) error {
	if _, err := strconv.ParseUint(number, 10, 64); err != nil {
		return errors.New("give a whole number, such as 1")
	}
	p, err := setup.Load("exercise-"+number, nil)
	if err != nil {
		return err
	}
	return g.practise(p)
}

// open shows the stepper for a problem.
func (a *app) open(p setup.Problem) error {
	run, err := p.Begin()
	if err != nil {
		return err
	}
	a.inputs = append(a.inputs, p.Input())
	if lp, ok := run.(*simplex.Run); ok {
		a.push(newSimplexScreen(a, p, lp))
	} else {
		a.push(newPenaltyScreen(a, p, run))
	}
	return nil
}

// Open puts the stepper for a problem on top, or with practice its quiz. It must
// be called before the program runs.
func (m *Model) Open(p setup.Problem, practice bool) error {
	if practice {
		return m.app.practise(p)
	}
	return m.app.open(p)
}

// OpenTable makes the program begin by scoring a table.
func (m *Model) OpenTable(scores printed.Scores, input save.Input) {
	m.app.inputs = append(m.app.inputs, input)
	m.queue = append(m.queue, callMsg(func() { m.app.openTable(scores) }))
}
