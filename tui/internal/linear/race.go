package linear

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/linear/explain"
	"github.com/grosstep/grosstep/tui/internal/linear/handout"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// raceBox draws the ratio test after a round. A tie gets a heavy frame.
func (s *screen) raceBox(race explain.Race, round, width, height int) []string {
	const leastRatios = 2
	// When room is short, those that drop out first are left out.
	ratios := byEndurance(race, s.cursor)
	race.Ratios = ratios[:min(len(ratios), max(leastRatios, height-look.FrameHeight-1))]
	slices.SortFunc(race.Ratios, func(a, b simplex.Ratio) int { return cmp.Or(a.Row-b.Row, a.Variable-b.Variable) })
	s.listed = race.Ratios
	lines := s.fitRounds(race, round, width-look.FrameWidth)
	if !explain.IsTie(race.Move) {
		return s.app.Theme.Box("Ratio test", "", lines, width, look.Dim)
	}
	note := ""
	if len(race.Ratios) < len(race.Move.Tied) {
		note = fmt.Sprintf("the last %d in the race", len(race.Ratios))
	}
	return s.app.Theme.Box(tieTitle(race, round), note, lines, width, look.Hot)
}

// offerRatios makes the lines of the ratio test clickable.
func (s *screen) offerRatios(top, width int) {
	const frameAndHeading = 2
	for k, ratio := range s.listed {
		s.app.OnClick(app.Zone{Y: top + frameAndHeading + k, Width: width, Height: 1}, func() { s.pick(ratio.Variable) })
	}
}

// byEndurance returns the ratios of a race, with those that stay longest in it first.
func byEndurance(race explain.Race, cursor handout.Mark) []simplex.Ratio {
	lasts := func(r simplex.Ratio) int {
		switch {
		case r.Variable == race.Move.Winner() || cursor.Is(r.Variable):
			return math.MaxInt
		case r.Tied:
			return 1 - r.OutAt
		}
		return 0
	}
	ratios := slices.Clone(race.Ratios)
	slices.SortStableFunc(ratios, func(a, b simplex.Ratio) int { return cmp.Compare(lasts(b), lasts(a)) })
	return ratios
}

// fitRounds keeps the divisions of the earlier rounds if it can. It then drops the later
// rounds, and the earlier ones, until the grid fits.
func (s *screen) fitRounds(race explain.Race, round, width int) []string {
	const narrowGap, wideGap = 1, 3
	grid := handout.RaceGrid(race, round, 0, s.cursor)
	draw := func(gap int) []string { return s.app.Theme.Grid(grid.All(), gap) }
	fits := func(gap int) bool {
		return !slices.ContainsFunc(draw(gap), func(line string) bool { return look.Width(line) > width })
	}
	if !fits(narrowGap) {
		grid = handout.RaceGrid(race, round, round, s.cursor)
	}
	first := 0
	for !fits(narrowGap) && len(grid.Middle) > 1 {
		last := len(grid.Middle) - 1
		if round < first+last {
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

func tieTitle(race explain.Race, round int) string {
	title := fmt.Sprintf("TIE of %d", len(race.Move.Tied))
	power := look.Power(race.Rounds[round])
	switch {
	case race.LastRound() == 0 && !explain.IgnoresGrossone(race.Move.Leave):
		return title
	case race.LastRound() == 0:
		return title + ", with ① off"
	case round == race.LastRound():
		return title + ": " + power + " decides"
	}
	return title + ": still tied at " + power
}

// operationsBox lists the row operations of the pivot that was just made.
func (s *screen) operationsBox(width, height int) []string {
	t := s.app.Theme
	lines := handout.RowOperations(s.explain(), s.position(s.n), s.move()).Lines(t, width-look.FrameWidth)
	if len(lines) > height-look.FrameHeight {
		lines = inTwoColumns(t, lines, width-look.FrameWidth)
	}
	shown, note := max(1, min(len(lines), height-look.FrameHeight)), ""
	if shown < len(lines) {
		note = look.Extent("lines", 0, shown, len(lines))
	}
	return t.Box("Row operations", note, lines[:shown], width, look.Dim)
}

// inTwoColumns halves the number of lines, if two fit side by side.
func inTwoColumns(t look.Theme, lines []string, width int) []string {
	if slices.ContainsFunc(lines, func(line string) bool { return look.Width(line) >= width/2 }) {
		return lines
	}
	half := (len(lines) + 1) / 2
	return t.Beside(lines[:half], width/2, lines[half:])
}
