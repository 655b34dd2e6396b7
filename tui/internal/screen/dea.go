package screen

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/picture"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// deaScreen ranks the units of a table.
type deaScreen struct {
	*app
	scores printed.Scores
	views  views
	sorted string
	order  []int // the units as they are listed
	unit   int
	first  int
}

const (
	viewRanking  = "Ranking"
	viewFrontier = "Frontier"
	viewEpsilon  = "Finite ε"
)

var sortOrders = []string{"score", "slack", "name", "file order"}

func (a *app) openTable(scores printed.Scores) {
	s := &deaScreen{app: a, sorted: sortOrders[0]}
	if s.score(scores) {
		s.unit = s.order[0]
		a.push(s)
	}
}

func (s *deaScreen) solve(scores printed.Scores, epsilon gross.Rat) ([]dea.Result, bool) {
	o := scores.Model
	o.Epsilon = epsilon
	s.report("scoring the units")
	results, err := dea.Solve(s.ctx, scores.Table, o, func(done int) { s.report(fmt.Sprintf("unit %d of %d", done, len(scores.Table.Units))) })
	return results, !s.failed(err)
}

// score takes up new settings, unless that fails or is cancelled.
func (s *deaScreen) score(scores printed.Scores) (ok bool) {
	if scores.Results, ok = s.solve(scores, gross.Rat{}); !ok {
		return false
	}
	scores.Finite, scores.Epsilon = nil, cmp.Or(scores.Epsilon, gross.Frac(1, 100))
	s.scores, s.views = scores, views{names: []string{viewRanking, viewEpsilon}}
	if picture.HasFrontier(scores.Table, scores.Model) {
		s.views.names = slices.Insert(s.views.names, 1, viewFrontier)
	}
	s.sort()
	return true
}

func (s *deaScreen) sort() {
	results, units := s.scores.Results, s.scores.Table.Units
	s.order = printed.Span(0, len(units))
	slices.SortStableFunc(s.order, func(a, b int) int {
		switch s.sorted {
		case "score":
			order, _ := results[b].Score.Cmp(results[a].Score)
			return look.Pick(s.scores.Model.OutputOriented, -order, order)
		case "slack":
			return results[b].Score.Digit(-1).Abs().Cmp(results[a].Score.Digit(-1).Abs())
		case "name":
			return strings.Compare(strings.ToLower(units[a].Name), strings.ToLower(units[b].Name))
		}
		return 0
	})
}

func (s *deaScreen) prepare() {
	if s.views.name() == viewEpsilon && s.scores.Finite == nil {
		s.scores.Finite, _ = s.solve(s.scores, s.scores.Epsilon)
	}
}

func (s *deaScreen) actions() []action {
	listing, changed := s.views.name() != viewEpsilon, s.scores
	move := func(by int) func() {
		return func() { s.unit = s.order[max(0, min(slices.Index(s.order, s.unit)+by, len(s.order)-1))] }
	}
	return slices.Concat([]action{
		bind("down j n", "↓ j", "", "next unit", move(1)).when(listing), bind("up k p", "↑ k", "", "previous unit", move(-1)).when(listing),
		bind("pgdown", "pgdown", "", "ten units down", move(10)).when(listing), bind("pgup", "pgup", "", "ten units up", move(-10)).when(listing),
		bind("g home", "g", "", "first unit", move(-len(s.order))), bind("G end", "G", "", "last unit", move(len(s.order))),
		bind("enter", "enter", "step its LP", "step through this unit's LP", func() {
			s.failed(s.open(setup.New("", dea.Model(s.scores.Table, s.unit, s.scores.Model))))
		}),
		bind("s", "s", "sort", "sort by score, slack, name or file order", func() { s.sorted = after(sortOrders, s.sorted); s.sort() }),
	}, s.views.actions(s.prepare), []action{
		bind("r", "r", "returns", "constant or variable returns", func() { changed.Model.VariableReturns = !changed.Model.VariableReturns; s.score(changed) }),
		bind("o", "o", "", "input or output orientation", func() { changed.Model.OutputOriented = !changed.Model.OutputOriented; s.score(changed) }),
		bind("e", "e", "", "try a finite ε", func() { s.ask("Which finite ε should stand for ①⁻¹?", "1e-6", s.tryEpsilon) }),
		s.fractions(),
		bind("w", "w", "", "write the scores", func() { s.ask("Write the scores (.csv, .md, .tex, .txt, .json) to:", "scores.csv", s.save) }),
	}, look.Pick(listing, nil, s.views.scroller.actions(true, nothing)))
}

func (s *deaScreen) tryEpsilon(text string) error {
	epsilon, err := gross.ParseRat(text)
	if err != nil || epsilon.Sign() <= 0 {
		return errors.New("give a positive number, such as 1e-6")
	}
	s.scores.Epsilon, s.scores.Finite, s.views.current = epsilon, nil, len(s.views.names)-1
	s.prepare()
	return nil
}

func (s *deaScreen) save(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".csv") {
		return s.export(s.scores.Report(), path)
	}
	text, err := s.scores.CSV()
	if err != nil {
		return err
	}
	return s.writeResult(path, []byte(text))
}

func (s *deaScreen) heading() (string, string) {
	return s.theme.Paint(look.Bold, cmp.Or(s.scores.Table.Title, "Efficiency")) + s.theme.Paint(look.Dim, "  "+s.scores.Settings()), look.Count(len(s.order), "unit")
}

func (s *deaScreen) reading() reading {
	return reading{doubts: s.scores.Table.Warnings, prominent: s.views.name() == viewRanking}
}

func (s *deaScreen) sentence() string {
	r, name, format := s.scores.Results[s.unit], s.scores.Table.Units[s.unit].Name, s.format()
	peers := " Its peers: " + s.scores.Peers(s.unit, format) + "."
	switch {
	case s.views.name() == viewEpsilon:
		return "Packages guess a small ε, or solve twice. ε = ①⁻¹ needs no guess. Press e to try another."
	case r.Class == dea.Efficient:
		return name + " is efficient: its score is 1, with no slack."
	case r.Class == dea.WeaklyEfficient:
		return fmt.Sprintf("%s is only weakly efficient: θ = 1, but the ①⁻¹ digit of %s shows slack.%s", name, format.Number(r.Score), peers)
	}
	return fmt.Sprintf("%s is inefficient: it could %s.%s", name, fmt.Sprintf(look.Pick(s.scores.Model.OutputOriented,
		"make %s times its outputs from the same inputs", "make its outputs with %s of its inputs"), format.Rat(r.Theta)), peers)
}

func (s *deaScreen) body(width, height int) []string {
	t := s.theme
	s.scores.Format = s.format()
	frontier := func(width, height int) []string {
		return t.Box(viewFrontier, "", picture.Frontier(t, s.scores.Table, s.scores.Model, s.scores.Results, s.unit, width-4, height-2), width, look.Dim)
	}
	switch view := s.views.name(); {
	case view == viewFrontier:
		return frontier(width, height)
	case view == viewEpsilon && s.scores.Finite == nil:
		return t.Box(view, "", []string{"Press e to choose an ε."}, width, look.Dim)
	case view == viewEpsilon:
		return s.views.box(t, view, s.scores.Mistakes().Lines(t, width-4), width, height)
	}
	detail := t.Box(s.scores.Table.Units[s.unit].Name, "", s.scores.Unit(s.unit).Lines(t, width-4), width, look.Dim)
	lines := append(s.ranking(width, height-len(detail)), detail...)
	if spare := height - len(lines); spare >= 14 && slices.Contains(s.views.names, viewFrontier) {
		lines = append(lines, frontier(width, spare)...)
	}
	return lines
}

func (s *deaScreen) ranking(width, height int) []string {
	t, rows := s.theme, height-2
	s.first = look.WindowOn(s.first, slices.Index(s.order, s.unit), rows, len(s.order))
	columns, longest := make([]look.Column, 5), max(6, min(50, width-62))
	for _, k := range s.order[s.first:min(len(s.order), s.first+rows)] {
		r := s.scores.Results[k]
		share := r.Theta.Float64()
		filled := int(min(share, 1/share)*float64(longest) + 0.5)
		for c, cell := range []look.Cell{
			{Text: look.Pick(k == s.unit, "▸", " ") + t.Clip(s.scores.Table.Units[k].Name, 16), Ink: look.Pick(k == s.unit, look.Cursor, look.Plain), Left: true},
			{Text: strings.Repeat("■", filled) + strings.Repeat("·", longest-filled), Ink: map[dea.Class]look.Ink{dea.Efficient: look.Cool, dea.WeaklyEfficient: look.Hot, dea.Inefficient: look.Dim}[r.Class]},
			{Text: fmt.Sprintf("%.3f", share), Ink: look.Bold},
			{Text: strings.TrimSuffix(string(r.Class), "-efficient"), Left: true},
			{Text: s.format().Number(r.Score), Left: true},
		} {
			columns[c] = append(columns[c], cell)
		}
	}
	note := "by " + s.sorted + look.Pick(len(s.order) > rows, ", "+extent("units", s.first, rows, len(s.order)), "")
	return t.Box(viewRanking, note, t.Grid(columns, 2), width, look.Dim)
}
