package report

import (
	"strings"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// Formula is a line on a blackboard.
type Formula struct {
	// Math holds nothing but mathematics. The words go before it and after it.
	Label, Math, Note string
	IsResult          bool
}

const (
	formulaGap = 2
	hanging    = "    " // before the rest of a formula that is too long
)

// LayOut returns the lines of each formula. Labels and notes stand in columns. A note for
// which there is no room goes below its formula.
func LayOut(theme look.Theme, formulas []Formula, width int) [][]string {
	size := func(text string) int { return look.Width(theme.Spell(text)) }
	labelWidth := 0
	for _, f := range formulas {
		if f.Label != "" {
			labelWidth = max(labelWidth, size(look.ClipName(f.Label))+formulaGap)
		}
	}
	room := width - labelWidth
	// The notes begin after the longest formula that leaves room for its own.
	noteStart := 0
	for _, f := range formulas {
		if f.Note != "" && size(f.Math)+formulaGap+size(f.Note) <= room {
			noteStart = max(noteStart, size(f.Math)+formulaGap)
		}
	}
	all := make([][]string, len(formulas))
	for k, f := range formulas {
		label := theme.Paint(look.Cool, theme.Fit(look.ClipName(f.Label), labelWidth))
		for _, line := range f.lines(theme, noteStart, room) {
			all[k] = append(all[k], label+line)
			label = strings.Repeat(" ", labelWidth)
		}
	}
	return all
}

func (f Formula) lines(theme look.Theme, noteStart, width int) []string {
	ink := look.Plain
	if f.IsResult {
		ink = look.Hot
	}
	lines := Each(wrapMath(theme, f.Math, width), func(line string) string { return theme.Paint(ink, line) })
	if f.Note == "" {
		return lines
	}
	last := len(lines) - 1
	earliest, latest := look.Width(lines[last])+formulaGap, width-look.Width(theme.Spell(f.Note))
	if earliest <= latest {
		lines[last] = theme.Fit(lines[last], max(earliest, min(noteStart, latest))) + theme.Paint(look.Dim, f.Note)
		return lines
	}
	for _, line := range theme.Wrap(f.Note, width-len(hanging)) {
		lines = append(lines, hanging+theme.Paint(look.Dim, line))
	}
	return lines
}

// wrapMath breaks a formula before a sign, and within parentheses only if it has to.
func wrapMath(theme look.Theme, math string, width int) (lines []string) {
	for _, term := range Terms(math) {
		pieces := []string{theme.Spell(term)}
		if look.Width(pieces[0]) > width-len(hanging) {
			pieces = strings.Fields(pieces[0])
		}
		for _, piece := range pieces {
			last := len(lines) - 1
			switch {
			case last < 0:
				lines = append(lines, piece)
			case look.Width(lines[last])+1+look.Width(piece) <= width:
				lines[last] += " " + piece
			default:
				lines = append(lines, hanging+piece)
			}
		}
	}
	return lines
}

// Terms parts a formula before each plus, minus or relation that is in no parentheses.
func Terms(math string) (terms []string) {
	depth := 0
	for word := range strings.SplitSeq(math, " ") {
		isSign := len([]rune(word)) == 1 && strings.Contains("+−=≈≠≤≥<>", word)
		if terms == nil || isSign && depth == 0 {
			terms = append(terms, word)
		} else {
			terms[len(terms)-1] += " " + word
		}
		depth += strings.Count(word, "(") + strings.Count(word, "{") - strings.Count(word, ")") - strings.Count(word, "}")
	}
	return terms
}
