package efficiency

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/look"
)

const (
	viewRanking  = "Ranking"
	viewFrontier = "Frontier"
	viewEpsilon  = "Finite ε"
)

func (s *screen) Heading() (left, right string) {
	right = look.Count(len(s.order), "unit")
	settings := s.app.Theme.Paint(look.Dim, s.scores.settings())
	return s.app.Title(cmp.Or(s.scores.Table.Title, "Efficiency"), right, settings), right
}

// Reading returns the doubts about the table.
func (s *screen) Reading() app.Reading {
	return app.Reading{Doubts: s.scores.Table.Warnings, Prominent: s.views.Name() == viewRanking}
}

func (s *screen) Sentence() string {
	r, name, format := s.scores.Results[s.unit], s.scores.name(s.unit), s.app.Format()
	peers := " Its peers: " + s.scores.peers(s.unit, format) + "."
	switch {
	case s.views.Name() == viewEpsilon:
		return "Packages guess a small ε, or solve twice. ε = ①⁻¹ needs no guess. Press e to try another."
	case r.Class == dea.Efficient:
		return name + " is efficient: its score is 1, with no slack."
	case r.Class == dea.WeaklyEfficient:
		return name + " is only weakly efficient: θ = 1, but the ①⁻¹ digit of " +
			format.Number(r.Score) + " shows slack." + peers
	case s.scores.Model.OutputOriented:
		return name + " is inefficient: it could make " + format.Rat(r.Theta) + " times its outputs from the same inputs." + peers
	}
	return name + " is inefficient: it could make its outputs with " + format.Rat(r.Theta) + " of its inputs." + peers
}

func (s *screen) Body(width, height int) []string {
	const leastFrontier = 14
	t, view, inner := s.app.Theme, s.views.Name(), width-look.FrameWidth
	s.scores.Format, height = s.app.Format(), s.app.Steady(height)
	switch {
	case view == viewFrontier:
		return s.frontier(width, height)
	case view == viewEpsilon && s.scores.Finite == nil:
		return t.Box(view, "", []string{"Press e to choose an ε."}, width, look.Dim)
	case view == viewEpsilon:
		return s.views.Box(t, view, s.scores.mistakes().Lines(t, inner), width, height)
	}
	detail := t.Box(s.scores.name(s.unit), "", s.scores.unit(s.unit).Lines(t, inner), width, look.Dim)
	lines := append(s.ranking(width, height-len(detail)), detail...)
	if spare := height - len(lines); spare >= leastFrontier && s.scores.hasFrontier() {
		lines = append(lines, s.frontier(width, spare)...)
	}
	return lines
}

func (s *screen) frontier(width, height int) []string {
	lines := s.scores.picture(s.app.Theme, s.unit, width-look.FrameWidth, height-look.FrameHeight)
	return s.app.Theme.Box(viewFrontier, "", lines, width, look.Dim)
}

func (s *screen) ranking(width, height int) []string {
	const shortestBar, longestBar, besideBar = 6, 50, 62
	rows, total := height-look.FrameHeight, len(s.order)
	s.first = look.Window(look.Follow(s.first, slices.Index(s.order, s.unit), rows), rows, total)
	var columns [rankingColumns]look.Column
	for line, unit := range s.order[s.first:min(total, s.first+rows)] {
		s.app.OnClick(app.Zone{Y: 1 + line, Width: width, Height: 1}, func() { s.unit = unit })
		for k, cell := range s.rank(unit, max(shortestBar, min(longestBar, width-besideBar))) {
			columns[k] = append(columns[k], cell)
		}
	}
	note := "by " + string(s.sorted)
	if total > rows {
		note += ", " + look.Extent("units", s.first, rows, total)
	}
	return s.app.Theme.Box(viewRanking, note, s.app.Theme.Grid(columns[:], 2), width, look.Dim)
}

const rankingColumns = 5

var barInks = map[dea.Class]look.Ink{dea.Efficient: look.Cool, dea.WeaklyEfficient: look.Hot, dea.Inefficient: look.Dim}

// rank returns a unit's line of the ranking.
func (s *screen) rank(unit, barWidth int) [rankingColumns]look.Cell {
	const longestName = 16
	r := s.scores.Results[unit]
	theta := r.Theta.Float64()
	filled := int(math.Round(min(theta, 1/theta) * float64(barWidth))) // θ ≥ 1 if outputs are scaled
	ink := look.Plain
	if unit == s.unit {
		ink = look.Cursor
	}
	return [...]look.Cell{
		{Text: look.Pointer(unit == s.unit) + s.app.Theme.Clip(s.scores.name(unit), longestName), Ink: ink, Left: true},
		{Text: strings.Repeat("■", filled) + strings.Repeat("·", barWidth-filled), Ink: barInks[r.Class]},
		{Text: fmt.Sprintf("%.3f", theta), Ink: look.Bold},
		{Text: strings.TrimSuffix(string(r.Class), "-efficient"), Left: true},
		{Text: s.app.Format().Number(r.Score), Left: true},
	}
}
