package app

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// The least window in which the screens work.
const leastWidth, leastHeight = 60, 20

// The sizes from which a window counts as wide, or as tall.
const (
	WideWindow = 120
	TallWindow = 30
)

// margins is the space at the two ends of a line that is in no box.
const margins = 2

// draw lays out the heading, the body, the sentence and the footer.
func (a *App) draw() []string {
	if a.Width < leastWidth || a.Height < leastHeight {
		return a.tooSmall()
	}
	footer := a.footer()
	said, room := a.sentence()
	lines := make([]string, a.Height)
	lines[0] = a.heading()
	used := 1
	if s, ok := a.Top().(reader); ok {
		used += copy(lines[used:], s.Reading().strip(a.Theme, a.Width, a.Height))
	}
	sentenceTop := a.Height - 1 - room
	used += copy(lines[used:sentenceTop], a.Top().Body(a.Width, sentenceTop-used))
	// The sentence follows what it speaks of, and a question stands by its answer.
	if a.prompt == nil {
		sentenceTop = min(sentenceTop, used+1)
	}
	copy(lines[sentenceTop:], said)
	lines[a.Height-1] = footer
	return a.clipped(lines)
}

func (a *App) tooSmall() []string {
	const form = "The window is too small: it is %d×%d, and grosstep needs %d×%d (best 80×24 or more). q quits."
	lines := a.Theme.Wrap(fmt.Sprintf(form, a.Width, a.Height, leastWidth, leastHeight), a.Width)
	return a.clipped(lines[:min(len(lines), a.Height)])
}

func (a *App) heading() string {
	left, right := a.Top().Heading()
	if a.playing != 0 {
		right = "playing  " + right
	}
	return a.Theme.Spread(" "+left, a.Theme.Paint(look.Bold, right)+" ", a.Width)
}

// Title writes a name for the heading, short enough to leave room for the rest of it.
func (a *App) Title(name, rest string) string {
	const gaps = 4
	return a.Theme.Paint(look.Bold, a.Theme.Clip(name, a.Width-gaps-look.Width(rest)))
}

// sentence returns what is said below the body, and the lines that are kept for it.
// A few always are, so that the body does not jump about.
func (a *App) sentence() (said []string, room int) {
	const kept, keptIfWide, most = 3, 2, 5
	text, ink := a.Notice, look.Hot
	switch {
	case text == "" && a.prompt != nil:
		text = a.prompt.question
	case text == "":
		text, ink = a.Top().Sentence(), look.Plain
	}
	if text == "" {
		return nil, 0
	}
	lines := a.Theme.Wrap(text, a.Width-margins)
	for _, line := range lines[:min(len(lines), most)] {
		said = append(said, " "+a.Theme.Paint(ink, line))
	}
	if a.Width >= WideWindow {
		return said, max(len(said), keptIfWide)
	}
	return said, max(len(said), kept)
}

func (a *App) clipped(lines []string) []string {
	for i, line := range lines {
		lines[i] = a.Theme.Clip(line, a.Width)
	}
	return lines
}

// footer drops keys from the middle until the rest fit; help and quit stay.
func (a *App) footer() string {
	const gap, keptAtEnd = "  ", 2
	if a.prompt != nil {
		return a.prompt.line(a)
	}
	var keys []string
	seen := map[string]bool{}
	for _, action := range a.actions() {
		label, _, _ := strings.Cut(action.Help().Key, " ")
		if action.Enabled() && action.short != "" && !seen[label] {
			seen[label] = true
			keys = append(keys, a.Theme.Paint(look.Bold, label)+" "+a.Theme.Paint(look.Dim, action.short))
		}
	}
	for len(keys) > 1+keptAtEnd && look.Width(strings.Join(keys, gap)) > a.Width-margins {
		end := len(keys) - keptAtEnd
		keys = slices.Delete(keys, end-1, end)
	}
	return " " + strings.Join(keys, gap)
}
