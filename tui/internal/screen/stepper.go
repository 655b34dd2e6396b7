package screen

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// views are the ways in which a screen can show its subject.
type views struct {
	names   []string
	current int
	scroller
}

func (v *views) name() string { return v.names[v.current] }

func (v *views) actions(entered func()) []action {
	turn := func(by int) func() {
		return func() {
			v.current, v.scroller = (v.current+by+len(v.names))%len(v.names), scroller{}
			entered()
		}
	}
	return []action{
		bind("tab", "tab", strings.ToLower(v.names[(v.current+1)%len(v.names)]), "next view: "+strings.ToLower(strings.Join(v.names[:min(4, len(v.names))], ", "))+
			look.Pick(len(v.names) > 4, ", …", ""), turn(1)),
		bind("shift+tab", "shift+tab", "", "previous view", turn(-1)),
	}
}

// moves are the ways through a run.
type moves interface {
	player
	backward()
	next()
	previous()
	first()
	last()
}

// stepping returns the keys that every stepper shares.
func stepping(m moves, noun string) []action {
	return []action{
		bind("right l space", "→ l space", "step", "next step", func() { m.forward() }),
		bind("left h", "← h", "back", "one step back", m.backward),
		bind("n", "n", look.Pick(noun == "pivot", noun, ""), "next "+noun, m.next), bind("p", "p", "", "previous "+noun, m.previous),
		bind("g home", "g", "", "go to the start", m.first), bind("G end", "G", "end", "go to the end", m.last),
	}
}

func (a *app) fractions() action {
	return bind("f", "f", "", "fractions or decimals", func() { a.decimals = !a.decimals })
}

func fileName(p setup.Problem, extension string) string {
	name, _, _ := strings.Cut(filepath.Base(p.Name), ".")
	return look.Pick(name == "" || name == "-", "problem", name) + extension
}

// handout writes a whole run, in the format that the file's extension names.
func (a *app) handout(run solve.Stepper, path string) error {
	if !a.advance(run, never) {
		return nil
	}
	return a.export(printed.Run(a.ctx, run, printed.Options{Format: a.format()}, true), path)
}

func (a *app) export(r printed.Report, path string) (err error) {
	var data []byte
	switch k := slices.Index([]string{".txt", ".md", ".tex", ".json"}, strings.ToLower(filepath.Ext(path))); {
	case k < 0:
		return errors.New("end the name in .md, .tex, .txt or .json")
	case k < len(printed.Formats):
		data = []byte(r.Document().Render(printed.Formats[k], look.Theme{ASCII: a.theme.ASCII && k != 2}, 80))
	default:
		if data, err = r.JSON(); err != nil {
			return err
		}
	}
	return a.writeResult(path, data)
}
