package screen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/printed"
)

// timelineLabel is the width of the names before the tracks.
const timelineLabel = 7

func (s *simplexScreen) timelineActions() []action {
	by := func(moves int) func() {
		return func() { s.goTo(max(0, min(s.n+moves, len(s.run.Moves()))), stagePivot) }
	}
	cell := 1 + len(s.run.Moves())/max(1, s.width-4-timelineLabel)
	return []action{
		bind("down j J", "↓ J", "", "next move", by(1)), bind("up k K", "↑ K", "", "previous move", by(-1)),
		bind("L shift+right", "L", "", "one cell along the timeline", by(cell)), bind("H shift+left", "H", "", "one cell back", by(-cell)),
		bind("pgdown", "pgdown", "", "ten cells along", by(10*cell)), bind("pgup", "pgup", "", "ten cells back", by(-10*cell)),
	}
}

// timeline draws the run so far as tracks, and lists the moves around this one.
func (s *simplexScreen) timeline(width, height int) []string {
	t, moves := s.theme, s.run.Moves()
	// Below another view, the timeline does not give away what is to come.
	if s.views.name() != viewTimeline {
		moves = moves[:s.shown()]
	}
	if len(moves) == 0 {
		return t.Box(viewTimeline, "", []string{"No pivots yet."}, width, look.Dim)
	}
	room := width - 4 - timelineLabel
	each, stretch := (len(moves)+room-1)/room, max(1, min(4, room/len(moves)))
	deepest := 1
	for _, m := range moves {
		deepest = max(deepest, -m.DecidedAt)
	}
	track := func(name string, ink look.Ink, mark func(cell []simplex.Move) string) string {
		var marks strings.Builder
		for cell := range slices.Chunk(moves, each) {
			for range stretch {
				marks.WriteString(mark(cell))
			}
		}
		return t.Paint(look.Dim, t.Fit(name, timelineLabel)) + t.Paint(ink, marks.String())
	}
	level := func(share float64) string {
		return []string{" ", "▁", "▂", "▄", "▆", "▇"}[int(5*share+0.999)]
	}
	current, phase := min(s.n, len(moves)-1), 0
	lines := []string{
		track("phase", look.Dim, func(cell []simplex.Move) string {
			before := phase
			phase = cell[len(cell)-1].Phase
			return look.Pick(phase == before, "─", fmt.Sprint(phase))
		}),
		track("stalls", look.Cool, func(cell []simplex.Move) string {
			return level(float64(len(slices.DeleteFunc(slices.Clone(cell), func(m simplex.Move) bool { return !m.Degenerate }))) / float64(len(cell)))
		}),
		track("ties", look.Hot, func(cell []simplex.Move) string {
			depth := 0.0
			for _, m := range cell {
				depth += max(float64(-m.DecidedAt), look.Pick(len(m.Tied) > 1, 0.1, 0))
			}
			return level(depth / float64(deepest*len(cell)))
		}),
	}
	if s.run.Status() == status.Cycling && len(moves) == len(s.run.Moves()) {
		lines = append(lines, track("cycle", look.Hot, func(cell []simplex.Move) string {
			return look.Pick(cell[len(cell)-1].Pivot > s.run.Cycle(), "━", " ")
		}))
	}
	lines = append(lines, strings.Repeat(" ", timelineLabel+current/each*stretch)+t.Paint(look.Bold, "▲"))
	if listed := min(height-3-len(lines), len(moves)); listed > 0 {
		first := look.WindowOn(current-listed/2, current, listed, len(moves))
		lines = append(lines, t.Grid(printed.PivotLog(s.explain(), first, listed, current), 2)...)
	}
	note := look.Pick(each > 1, fmt.Sprintf("%d moves a cell; ", each), "") + "a full bar is a tie at " + look.Power(-deepest)
	return t.Box(viewTimeline, note, lines, width, look.Dim)
}
