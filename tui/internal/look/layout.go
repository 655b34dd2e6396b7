package look

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Width returns the cells that s takes.
func Width(s string) int { return ansi.StringWidth(s) }

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// Clip cuts s to a width, and marks the cut.
func (t Theme) Clip(s string, width int) string {
	if s = t.Spell(s); len(s) <= width {
		return s
	}
	return ansi.Truncate(s, max(width, 0), Pick(t.ASCII, "~", "…"))
}

// Fit cuts or pads s to a width.
func (t Theme) Fit(s string, width int) string {
	s = t.Spell(s)
	if w := Width(s); w <= width {
		return s + spaces(width-w)
	}
	s = t.Clip(s, width)
	return s + spaces(width-Width(s))
}

// Spread puts left and right at the two ends of a line; left gives way.
func (t Theme) Spread(left, right string, width int) string {
	right = t.Clip(right, width)
	return t.Fit(t.Clip(left, width-Width(right)-1), width-Width(right)) + right
}

// Wrap breaks text at spaces into lines of at most a width.
func (t Theme) Wrap(text string, width int) (lines []string) {
	line, used := "", 0
	for word := range strings.SplitSeq(t.Spell(text), " ") {
		w := Width(word)
		switch {
		case used == 0:
			line, used = word, w
		case used+1+w <= width:
			line, used = line+" "+word, used+1+w
		default:
			lines, line, used = append(lines, line), word, w
		}
	}
	return append(lines, line)
}

// Box draws a titled frame of the given width around lines. A note goes at the
// right of its top. A hot box has a heavy frame.
func (t Theme) Box(title, note string, lines []string, width int, ink Ink) []string {
	edge := []rune(Pick(ink == Hot, "┏┓┗┛━┃", "╭╮╰╯─│"))
	part := func(k, times int) string { return strings.Repeat(string(edge[k]), max(times, 0)) }
	title = " " + t.Clip(title, width-6) + " "
	if note != "" {
		note = " " + t.Spell(note) + " "
	}
	if Width(title)+Width(note) > width-4 {
		note = ""
	}
	box := []string{t.Paint(ink, part(0, 1)+part(4, 1)) + t.Paint(Pick(ink == Hot, Hot, Bold), title) +
		t.Paint(ink, part(4, width-4-Width(title)-Width(note))+note+part(4, 1)+part(1, 1))}
	side := t.Paint(ink, part(5, 1))
	for _, line := range lines {
		box = append(box, side+" "+t.Fit(line, width-4)+" "+side)
	}
	return append(box, t.Paint(ink, part(2, 1)+part(4, width-2)+part(3, 1)))
}

// Beside sets two blocks of lines next to each other.
func (t Theme) Beside(left []string, width int, right []string) []string {
	lines := make([]string, max(len(left), len(right)))
	copy(lines, left)
	for i := range lines {
		if lines[i] = t.Fit(lines[i], width); i < len(right) {
			lines[i] += right[i]
		}
	}
	return lines
}

// Cell is an entry of a grid.
type Cell struct {
	Text string
	Ink  Ink
	Left bool // aligned to the left
}

// Column is the cells of a grid from top to bottom.
type Column []Cell

// Width returns the cells that a column takes.
func (t Theme) Width(c Column) (width int) {
	for _, cell := range c {
		width = max(width, Width(t.Spell(cell.Text)))
	}
	return width
}

// Grid aligns columns, with a gap between them.
func (t Theme) Grid(columns []Column, gap int) []string {
	var lines []strings.Builder
	for _, c := range columns {
		if len(c) > len(lines) {
			lines = make([]strings.Builder, len(c))
		}
	}
	for k, c := range columns {
		width := t.Width(c)
		for i := range lines {
			var cell Cell
			if i < len(c) {
				cell = c[i]
			}
			text := t.Spell(cell.Text)
			pad := spaces(width - Width(text))
			lines[i].WriteString(spaces(min(k, 1)*gap) + Pick(cell.Left, "", pad) + t.Paint(cell.Ink, text) + Pick(cell.Left, pad, ""))
		}
	}
	out := make([]string, len(lines))
	for i := range lines {
		out[i] = strings.TrimRight(lines[i].String(), " ")
	}
	return out
}

// Window returns the first index of a window of the given size over n items. It
// is as near to first as it can be while it shows focus, if that is not −1.
func Window(first, focus, size, n int) int {
	if focus >= 0 {
		first = max(focus-size+1, min(first, focus))
	}
	return max(0, min(first, n-size))
}
