package linear

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/linear/explain"
	"github.com/grosstep/grosstep/tui/internal/linear/handout"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// raceBox draws the ratio test. A tie gets a heavy frame.
func (s *screen) raceBox(width, height int) []string {
	const leastRatios = 2
	race := s.race()
	room := height - look.FrameHeight - 1
	race.Ratios = s.longestLasting(race, max(leastRatios, room))
	lines := s.fitRounds(handout.RaceGrid(race, s.round, s.round, s.cursor), width-look.FrameWidth)
	if !explain.IsTie(race.Move) {
		return s.app.Theme.Box("Ratio test", "", lines, width, look.Dim)
	}
	note := ""
	if len(race.Ratios) < len(race.Move.Tied) {
		note = fmt.Sprintf("the last %d in the race", len(race.Ratios))
	}
	return s.app.Theme.Box(s.tieTitle(race), note, lines, width, look.Hot)
}

// longestLasting returns at most so many ratios: those that drop out first are left out.
func (s *screen) longestLasting(race explain.Race, most int) []simplex.Ratio {
	if len(race.Ratios) <= most {
		return race.Ratios
	}
	lasts := func(r simplex.Ratio) int {
		switch {
		case r.Variable == race.Move.Leaving || s.cursor.Is(r.Variable):
			return math.MaxInt
		case r.Tied:
			return 1 - r.OutAt
		}
		return 0
	}
	ratios := slices.Clone(race.Ratios)
	slices.SortStableFunc(ratios, func(a, b simplex.Ratio) int { return cmp.Compare(lasts(b), lasts(a)) })
	ratios = ratios[:most]
	slices.SortFunc(ratios, func(a, b simplex.Ratio) int { return a.Row - b.Row })
	return ratios
}

// fitRounds drops the later rounds, and then the earlier ones, until the grid fits.
func (s *screen) fitRounds(grid handout.Grid, width int) []string {
	const narrowGap, wideGap = 1, 4
	draw := func(gap int) []string { return s.app.Theme.Grid(grid.All(), gap) }
	fits := func(gap int) bool {
		return !slices.ContainsFunc(draw(gap), func(line string) bool { return look.Width(line) > width })
	}
	first := 0
	for !fits(narrowGap) && len(grid.Middle) > 1 {
		last := len(grid.Middle) - 1
		if s.round < first+last {
			grid.Middle = grid.Middle[:last]
		} else {
			grid.Middle = grid.Middle[1:]
			first++
		}
	}
	if fits(wideGap) {
		return draw(wideGap)
	}
	return draw(narrowGap)
}

func (s *screen) tieTitle(race explain.Race) string {
	title := fmt.Sprintf("TIE of %d", len(race.Move.Tied))
	power := look.Power(race.Rounds[s.round])
	switch {
	case race.LastRound() == 0 && race.Move.Leave.IsLexicographic():
		return title
	case race.LastRound() == 0:
		return title + ", with ① off"
	case s.round == race.LastRound():
		return title + ": " + power + " decides"
	}
	return title + ": still tied at " + power
}

// operationsBox lists the row operations of the pivot that was just made.
func (s *screen) operationsBox(width, height int) []string {
	t := s.app.Theme
	lines := handout.RowOperations(s.explain(), s.position(s.n), s.move()).Lines(t, width-look.FrameWidth)
	shown, note := max(1, min(len(lines), height-look.FrameHeight)), ""
	if shown < len(lines) {
		note = look.Extent("lines", 0, shown, len(lines))
	}
	return t.Box("Row operations", note, lines[:shown], width, look.Dim)
}
