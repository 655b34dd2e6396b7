package screen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/picture"
	"github.com/grosstep/grosstep/tui/internal/printed"
)

func (s *simplexScreen) heading() (string, string) {
	t := s.theme
	enter, leave := s.rules()
	right := "start"
	switch {
	case s.stage == stageEnd:
		right = look.Pick(s.run.Status() == status.Running, "paused", string(s.run.Status())) + " · " + look.Count(s.run.Steps(), "pivot")
	case s.stage == stageRestart:
		right = fmt.Sprint("phase ", s.move().Phase)
	case s.inPivot():
		right = look.Pick(s.move().Phase == 1, "phase 1 · ", "") + fmt.Sprint("pivot ", s.move().Pivot)
	}
	rules := t.Paint(look.Dim, fmt.Sprintf("  %s · %s · ", s.run.Options().Arithmetic, enter)) + t.Paint(look.Pick(leave.IsLexicographic(), look.Dim, look.Hot), string(leave))
	return t.Paint(look.Bold, t.Clip(s.problem.Title(), s.width-4-look.Width(rules)-look.Width(right))) + rules, right
}

func (s *simplexScreen) reading() reading {
	m, view := s.run.Model(), s.views.name()
	r := reading{model: m, doubts: m.Warnings, prominent: s.stage == stageForm || s.stage == stageEnd}
	if s.stage == stageEnd {
		r.doubts = explain.Doubts(s.run)
	}
	if view == viewDiagnosis || view == viewCompare {
		r.prominent = false // these reports hold the doubts themselves
	}
	return r
}

func (s *simplexScreen) sentence() string {
	e := s.explain()
	if view := s.views.name(); view == viewDiagnosis || view == viewCompare {
		return ""
	}
	if s.cursor >= 0 {
		return s.preview()
	}
	switch s.stage {
	case stageForm:
		return e.Form(s.at()) + " Press → to go on."
	case stageBasis:
		return e.Basis(s.at())
	case stagePrices:
		return e.Prices(s.at())
	case stageEnter:
		return e.Enter(s.at(), s.move()) + look.Pick(len(s.candidates()) > 1 && !s.move().ChoseEntering, " ↑ ↓ pick another.", "")
	case stageColumn:
		return e.Column(s.move(), s.race().Ratios)
	case stageRatio:
		return s.race().Round(s.round)
	case stagePivot:
		return e.Pivot(s.position(s.n), s.at(), s.move())
	case stageRestart:
		return e.Restart(s.move())
	}
	switch s.run.Status() {
	case status.Running:
		return "The run is paused here. Press G to go on."
	case status.Cycling:
		return e.Verdict() + " Press o to switch it on."
	case status.Optimal:
		return e.Solution() + e.Verdict()
	}
	return e.Verdict()
}

// preview says what the candidate under the cursor would lead to.
func (s *simplexScreen) preview() string {
	e, name := s.explain(), s.explain().Name(s.cursor)
	if s.stage == stageRatio {
		return fmt.Sprintf("Press enter to let %s leave, whatever the rule says; esc leaves it to the rule.", name)
	}
	outcome := "nothing would stop it"
	if m, ok := s.at().Preview(s.cursor, s.move().Leave); ok {
		outcome = e.Name(m.Leaving) + " would leave" + look.Pick(m.Degenerate, ", with the point staying where it is", "")
	}
	return fmt.Sprintf("If %s entered, at the reduced cost %s, %s. Press enter to take it; esc leaves it to the rule.",
		name, e.Format.Number(s.at().ReducedCost(s.cursor)), outcome)
}

func (s *simplexScreen) stageBar(width int) string {
	t := s.theme
	names := []string{"0 basis", "1 prices", "2 enter", "3 column", "4 ratio test", "5 pivot"}
	current := look.Pick(s.stage == stageRestart, stageBasis, s.stage)
	for k, name := range names {
		if names[k] = t.Paint(look.Dim, look.Pick(width < 72, name[:1], name)); stage(k) == current {
			names[k] = t.Paint(look.Cool, "["+name+"]")
		}
	}
	bar := " " + strings.Join(names, t.Paint(look.Dim, " › "))
	if s.stage == stageEnd && s.run.Status() != status.Running {
		bar = " " + t.Paint(look.Highlight, "["+string(s.run.Status())+"]") + look.Pick(s.explain().Certified(), " certified", "")
	}
	return bar
}

// objectiveLine shows the gross objective, and its value one pivot earlier.
func (s *simplexScreen) objectiveLine(width int) string {
	t, e := s.theme, s.explain()
	aim, _ := e.Aim(s.at().Phase())
	now, before := s.at().GrossObjective(), s.position(s.n).GrossObjective()
	line := func(terms int, was bool) string {
		return " " + t.Paint(look.Dim, "gross "+aim+"  ") + t.Paint(look.Bold, e.Objective(now, terms)) +
			t.Paint(look.Dim, look.Pick(was, "   was "+e.Objective(before, terms), ""))
	}
	for _, was := range []bool{s.stage == stagePivot, false} {
		for terms := 8; terms > 2; terms-- {
			if text := line(terms, was); look.Width(text) < width {
				return text
			}
		}
	}
	return line(2, false)
}

func (s *simplexScreen) body(width, height int) []string {
	t, view := s.theme, s.views.name()
	if view == viewDiagnosis || view == viewCompare {
		lines := []string{"This may take a while for a large model. Press enter to begin; esc cancels."}
		if r := s.documents[view]; r.Document != nil {
			d := r.Document()
			d.Title = ""
			lines = d.Lines(t, width-4)
		}
		return s.views.box(t, view, lines, width, height)
	}
	// A large window has room for a second view, beside the first or below it.
	const wide, tall = 170, 12
	room, mainWidth := height-2, look.Pick(width >= wide && view != viewTimeline && view != viewPicture, width*3/5, width)
	lines := s.panel(view, mainWidth, room)
	companion := look.Pick(picture.Drawable(s.run), viewPicture, viewTimeline)
	if mainWidth < width {
		if spare := room - len(lines); spare >= tall && companion == viewPicture {
			lines = append(lines, s.panel(viewTimeline, mainWidth, spare)...)
		}
		lines = t.Beside(lines, mainWidth, s.panel(companion, width-mainWidth, min(room, look.Pick(companion == viewPicture, (width-mainWidth)/2, room))))
	} else if spare := room - len(lines); spare >= tall && height >= 30 && view != viewTimeline {
		lines = append(lines, s.panel(companion, width, spare)...)
	}
	return slices.Concat([]string{s.stageBar(width)}, lines[:min(len(lines), room)], []string{s.objectiveLine(width)})
}

// panel draws one view, with the ratio test below it at Step 4.
func (s *simplexScreen) panel(view string, width, height int) []string {
	t := s.theme
	switch {
	case view == viewPicture:
		if s.region == nil {
			s.region = picture.NewRegion(s.run)
		}
		return t.Box(view, "", s.region.Draw(t, s.shown(), s.turn, width-4, height-2), width, look.Dim)
	case view == viewTimeline:
		return s.timeline(width, height)
	case view == viewTableau && s.stage == stageForm:
		return s.notation("Standard form", printed.StandardForm, width, height)
	}
	var race []string
	if s.stage == stageRatio {
		const leastAbove = 6
		race = s.raceBox(width, height-leastAbove)
	}
	height -= len(race)
	if view == viewTableau {
		return append(s.tableau(s.marks(), width, height), race...)
	}
	write := map[string]func(printed.Tableau) printed.Document{viewDictionary: printed.Dictionary, viewRevised: printed.Revised, viewDuals: printed.Duals}[view]
	return append(s.notation(view, write, width, height), race...)
}

// marks returns the tableau with what the stage has revealed so far.
func (s *simplexScreen) marks() printed.Tableau {
	tab := printed.NewTableau(s.explain(), s.at())
	tab.Cursor, tab.Improving = max(s.cursor, s.found), s.stage == stagePrices || s.stage == stageEnter
	if s.stage >= stageEnter && s.stage <= stagePivot && (s.cursor < 0 || s.stage == stageRatio) {
		tab.Entering = s.move().Entering
	}
	if s.stage == stageRatio && s.round == len(s.race().Rounds)-1 {
		tab.Leaving = s.move().Leaving
	}
	if s.stage == stageEnd {
		_, tab.Entering = s.run.Ray()
	}
	return tab
}

// window narrows a tableau to so many rows, and keeps the marked one in view.
func (s *simplexScreen) window(tab *printed.Tableau, rows int) (note string) {
	v, focus := &s.views.scroller, -1
	if s.follow {
		watched := look.Pick(s.inPivot() && s.stage >= stageColumn, s.moveRow(), -1)
		for _, i := range tab.Rows {
			if j := tab.At.Basic(i); j == tab.Cursor || i == watched && tab.Cursor < 0 {
				focus = i
			}
		}
	}
	total := len(tab.Rows)
	v.page = max(1, rows)
	v.top = look.WindowOn(v.top, focus, v.page, total)
	if tab.Rows = tab.Rows[v.top:min(total, v.top+v.page)]; len(tab.Rows) < total {
		return extent("rows", v.top, len(tab.Rows), total)
	}
	return ""
}

func (s *simplexScreen) moveRow() int {
	if !s.inPivot() {
		return -1
	}
	return s.move().Row
}

// notation shows a document. Of a large model it has only the rows in view.
func (s *simplexScreen) notation(title string, write func(printed.Tableau) printed.Document, width, height int) []string {
	tab := s.marks()
	if !tab.IsLarge() {
		return s.views.box(s.theme, title, write(tab).Lines(s.theme, width-4), width, height)
	}
	const others = 12 // lines that are not rows
	note := s.window(&tab, look.Pick(title == viewDuals, (height-4)/2, height-others))
	first := min(s.views.top, len(tab.Columns))
	tab.Columns = tab.Columns[first:min(len(tab.Columns), first+len(tab.Rows))]
	sideways := scroller{left: s.views.left}
	lines := sideways.box(s.theme, title+look.Pick(note == "", "", ", "+note), write(tab).Lines(s.theme, width-4), width, height)
	s.views.left, s.views.step = sideways.left, sideways.step
	return lines
}

// tableau draws as much as fits, with the names and the right-hand side fixed.
func (s *simplexScreen) tableau(tab printed.Tableau, width, height int) []string {
	t, v, all := s.theme, &s.views.scroller, tab.Columns
	note := s.window(&tab, height-3-len(tab.At.GrossObjective()))
	focus := look.Pick(s.follow, slices.Index(all, look.Pick(tab.Cursor >= 0, tab.Cursor, tab.Entering)), -1)
	// No column is narrower than four cells, so this many are enough to choose from.
	most := width / 4
	v.left, v.step = look.WindowOn(v.left, focus, min(most, len(all)), len(all)+min(most, len(all))-1), 1
	tab.Columns = all[v.left:min(len(all), v.left+most)]
	names, variables, rhs := tab.Build()
	span := func(columns ...look.Column) (sum int) {
		for _, c := range columns {
			sum += t.Width(c) + 1
		}
		return sum
	}
	room := width - 4 - t.Width(names)
	// The infinitesimal digits give way first, but keep a third of the room.
	powers := len(rhs)
	for len(rhs) > 2 && span(rhs...)+look.Pick(len(rhs) < powers, 2, 0) > max(room/3, room-span(variables...)) {
		rhs = rhs[:len(rhs)-1]
	}
	if len(rhs) < powers {
		rhs = append(rhs, look.Column{{Text: "…", Ink: look.Dim}})
	}
	for room -= span(rhs...); len(variables) > 1 && span(variables...) > room; {
		if focus == v.left+len(variables)-1 {
			variables, v.left = variables[1:], v.left+1
		} else {
			variables = variables[:len(variables)-1]
		}
	}
	if len(variables) < len(all) {
		note = strings.TrimPrefix(note+", "+extent("columns", v.left, len(variables), len(all)), ", ")
	}
	columns := slices.Concat([]look.Column{names}, variables, rhs)
	gap := 1 + min(2, max(0, room-span(variables...))/len(columns))
	return t.Box(viewTableau, note+look.Pick(note == "", "", " H J K L"), t.Grid(columns, gap), width, look.Dim)
}

// raceBox draws the ratio test. A tie gets a heavy frame.
func (s *simplexScreen) raceBox(width, height int) []string {
	t, race := s.theme, s.race()
	m, last := race.Move, len(race.Rounds)-1
	room := max(2, height-3-min(last, 1))
	// When room is short, those that drop out first are not shown.
	if all := race.Ratios; len(all) > room {
		lasts := func(r simplex.Ratio) int {
			return look.Pick(r.Variable == m.Leaving || r.Variable == s.cursor, 1<<30, look.Pick(r.Tied, 1-r.OutAt, 0))
		}
		race.Ratios = slices.SortedStableFunc(slices.Values(all), func(a, b simplex.Ratio) int { return lasts(b) - lasts(a) })[:room]
		slices.SortFunc(race.Ratios, func(a, b simplex.Ratio) int { return a.Row - b.Row })
	}
	names, rounds, fates := printed.RaceColumns(race, s.round, s.cursor)
	grid := func(gap int) []string {
		return t.Grid(slices.Concat([]look.Column{names}, rounds, []look.Column{fates}), gap)
	}
	fits := func(gap int) bool {
		return !slices.ContainsFunc(grid(gap), func(line string) bool { return look.Width(line) > width-4 })
	}
	for first := 0; !fits(1) && len(rounds) > 1; {
		if s.round < first+len(rounds)-1 {
			rounds = rounds[:len(rounds)-1]
		} else {
			rounds, first = rounds[1:], first+1
		}
	}
	title, ink, note := "Ratio test", look.Dim, ""
	if len(m.Tied) > 1 {
		title, ink = fmt.Sprintf("TIE of %d", len(m.Tied)), look.Hot
		switch power := look.Power(race.Rounds[s.round]); {
		case last == 0:
			title += look.Pick(m.Leave.IsLexicographic(), "", ", with ① off")
		case s.round == last:
			title += ": " + power + " decides"
		default:
			title += ": still tied at " + power
		}
	}
	if len(race.Ratios) < len(m.Tied) {
		note = fmt.Sprintf("the last %d in the race", len(race.Ratios))
	}
	return t.Box(title, note, grid(look.Pick(fits(4), 4, 1)), width, ink)
}
