package linear

import (
	"slices"

	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/linear/handout"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// marks returns the tableau with what the stage has revealed so far.
func (s *screen) marks() handout.Tableau {
	tab := handout.NewTableau(s.explain(), s.at())
	tab.Cursor, tab.Ignored = s.cursor.Or(s.found), s.ignoresGrossone()
	tab.Improving = s.stage == stagePrices || s.stage == stageEnter
	weighsEntering := s.cursor.IsSet() && s.stage != stageRatio
	if stageEnter <= s.stage && s.stage <= stagePivot && !weighsEntering {
		tab.Entering = handout.Marking(s.move().Entering)
	}
	if s.stage == stageRatio && s.round == s.race().LastRound() {
		tab.Leaving = handout.Marking(s.move().Leaving)
	}
	if s.stage == stageEnd && s.run.Status() == status.Unbounded {
		_, entering := s.run.Ray()
		tab.Entering = handout.Marking(entering)
	}
	return tab
}

// watchedRow returns the row to keep in view: the cursor's, or else the pivot's.
func (s *screen) watchedRow(tab *handout.Tableau) (row int, ok bool) {
	knowsRow := stageColumn <= s.stage && s.stage <= stagePivot && !tab.Cursor.IsSet()
	for _, i := range tab.Rows {
		if tab.Cursor.Is(tab.At.Basic(i)) || knowsRow && i == s.move().Row {
			return i, true
		}
	}
	return 0, false
}

// narrow cuts a tableau to so many rows, and says which they are if some are left out.
func (s *screen) narrow(tab *handout.Tableau, rows int) (note string) {
	v, total := &s.views.Scroller, len(tab.Rows)
	v.Page = max(1, rows)
	if row, ok := s.watchedRow(tab); ok && s.follow {
		v.Top = look.Follow(v.Top, row, v.Page)
	}
	v.Top = look.Window(v.Top, v.Page, total)
	tab.Rows = tab.Rows[v.Top:min(total, v.Top+v.Page)]
	if len(tab.Rows) == total {
		return ""
	}
	return look.Extent("rows", v.Top, len(tab.Rows), total)
}

// tableau draws as much as fits, with the names and the right-hand side fixed.
func (s *screen) tableau(tab handout.Tableau, width, height int) []string {
	const narrowestColumn, mostExtraGap = 4, 2
	t, v, all := s.app.Theme, &s.views.Scroller, tab.Columns
	note := s.narrow(&tab, height-look.FrameHeight-1-len(tab.At.GrossObjective()))

	// Only the columns that might fit are computed.
	most := min(width/narrowestColumn, len(all))
	var focus handout.Mark
	if s.follow {
		focus = tab.Cursor.Or(tab.Entering).Within(all)
	}
	if focus.IsSet() {
		v.Left = look.Follow(v.Left, focus.Index(), most)
	}
	v.Left, v.Step = look.Window(v.Left, 1, len(all)), 1
	tab.Columns = all[v.Left:min(len(all), v.Left+most)]
	grid := tab.Grid()

	room := width - look.FrameWidth - t.Width(grid.Names)
	grid.Right = s.fitDigits(grid.Right, max(room/3, room-s.span(grid.Middle)))
	room -= s.span(grid.Right)
	grid.Middle = s.fitVariables(grid.Middle, focus, room)
	if len(grid.Middle) < len(all) {
		note = look.Join(", ", note, look.Extent("columns", v.Left, len(grid.Middle), len(all)))
	}
	if note != "" {
		note += " H J K L"
	}
	spare := max(0, room-s.span(grid.Middle))
	gap := 1 + min(mostExtraGap, spare/len(grid.All()))
	return t.Box(viewTableau, note, t.Grid(grid.All(), gap), width, look.Dim)
}

// span returns the cells that columns take, with a space before each.
func (s *screen) span(columns []look.Column) (cells int) {
	for _, c := range columns {
		cells += 1 + s.app.Theme.Width(c)
	}
	return cells
}

// fitDigits drops the last powers of the right-hand side, which give way first. The
// rule and the finite part stay.
func (s *screen) fitDigits(columns []look.Column, room int) []look.Column {
	const kept, ellipsisWidth = 2, 2
	if len(columns) <= kept || s.span(columns) <= room {
		return columns
	}
	n := len(columns) - 1
	for n > kept && s.span(columns[:n])+ellipsisWidth > room {
		n--
	}
	return append(slices.Clone(columns[:n]), look.Column{{Text: "…", Ink: look.Dim}})
}

// fitVariables drops columns from the right, or from the left once the focus is the last.
func (s *screen) fitVariables(columns []look.Column, focus handout.Mark, room int) []look.Column {
	for len(columns) > 1 && s.span(columns) > room {
		if focus.Is(s.views.Left + len(columns) - 1) {
			columns = columns[1:]
			s.views.Left++
		} else {
			columns = columns[:len(columns)-1]
		}
	}
	return columns
}
