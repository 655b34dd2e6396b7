package nonlinear

import (
	"slices"

	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/handout"
)

func (s *screen) convergenceKeys() []app.Action {
	rows, powers := len(s.problem.Model.Variables)+len(s.gross.Constraints()), s.gross.Order()+1
	row := func(by int) func() { return func() { s.watched.Row = (s.watched.Row + by + rows) % rows } }
	power := func(by int) func() { return func() { s.watched.Power = -((-s.watched.Power + by + powers) % powers) } }
	return []app.Action{
		app.Bind("down j v", "watch the next variable or multiplier", row(1)).Label("↓ j").Footer("row"),
		app.Bind("up k", "watch the previous one", row(-1)).Label("↑ k"),
		app.Bind("]", "watch the next power of ①⁻¹", power(1)).Footer("power"),
		app.Bind("[", "watch the previous one", power(-1)),
	}
}

// convergence lists one coefficient over the whole run, above the residuals if they fit.
func (s *screen) convergence(width, height int) []string {
	t := s.app.Theme
	s.iterate(s.gross.Steps())
	table := s.watched.Convergence(s.iterates, s.n).Columns
	rows, total := height-look.FrameHeight-1, len(s.iterates)
	first := look.Window(s.n-rows/2, rows, total)
	for k, c := range table {
		table[k] = slices.Concat(c[:1], c[1+first:1+min(total, first+rows)])
	}
	note := ""
	if total > rows {
		note = look.Extent("lines", first, rows, total)
	}
	title := look.Capitalized(s.watched.Name(s.gross))
	lines := t.Box(title, note, t.Grid(table, 2), width, look.Dim)
	return append(lines, s.residualPlot(s.gross.Steps(), width, height-len(lines))...)
}

func (s *screen) convergenceSentence() string {
	const marked = "The places before the bar agree with the last value. "
	last := s.iterate(s.gross.Steps())
	switch {
	case !handout.IsKnown(handout.Unknowns(last)[s.watched.Row], s.watched.Power):
		return "This digit is not determined at the end of the run."
	case last.Exact:
		return marked + "The equations are linear, so Newton's step is exact: all places settle at once."
	case s.gross.Status() == status.KKT && s.gross.Findings().Dependent == nil:
		return marked + "Near a regular solution, each Newton step about doubles their number."
	}
	return marked + "They double with each Newton step only near a regular solution, and this run ends at none."
}
