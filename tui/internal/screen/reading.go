package screen

import (
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// reading is what grosstep made of the user's text.
type reading struct {
	model  *problems.Model // nil for a table
	doubts []string
	// prominent asks for the doubts in full: at the start, and by a verdict.
	prominent bool
}

// reader is a screen whose subject was read from a text. Its doubts stand in a
// strip below the heading, and ! opens them all, with the model as read.
type reader interface{ reading() reading }

// strip draws the doubts, in one line unless they are prominent.
func (r reading) strip(t look.Theme, width, height int) []string {
	room := 1
	if r.prominent {
		room = height / 6
	}
	lines := doubtLines(t, r.doubts, width-2)
	if len(lines) > room {
		more := fmt.Sprintf("… ! shows %s", look.Count(len(r.doubts), "doubt"))
		lines = lines[:room]
		lines[room-1] = t.Spread(lines[room-1], t.Paint(look.Dim, more), width-2)
	}
	for i := range lines {
		lines[i] = " " + lines[i]
	}
	return lines
}

func doubtLines(t look.Theme, doubts []string, width int) (lines []string) {
	for _, doubt := range doubts {
		mark := "! "
		for _, line := range t.Wrap(doubt, width-len(mark)) {
			lines = append(lines, t.Paint(look.Hot, mark+line))
			mark = "  "
		}
	}
	return lines
}

// modelLines writes a model out, with its long rows wrapped.
func modelLines(t look.Theme, m *problems.Model, width int) (lines []string) {
	const hanging = "      "
	for row := range strings.Lines(m.String()) {
		text := strings.TrimSpace(row)
		indent := row[:strings.Index(row, text)]
		if look.Width(row) <= width {
			lines = append(lines, indent+text)
			continue
		}
		for _, line := range t.Wrap(text, width-len(hanging)) {
			lines = append(lines, indent+line)
			indent = hanging
		}
	}
	return lines
}

// readingKey opens the page of a reading. The footer names it if there are doubts.
func (a *app) readingKey(r reading) action {
	short := ""
	if len(r.doubts) > 0 {
		short = "doubts"
	}
	open := func() { a.push(&readingPage{app: a, read: r}) }
	return bind("!", "!", short, "show the problem as it was read, and any doubts about that", open).
		when(r.model != nil || len(r.doubts) > 0)
}

// readingPage shows all the doubts, and below them the model as read.
type readingPage struct {
	*app
	scroller
	read reading
	// lines are kept for one width, since a large model is slow to write out.
	lines      []string
	linesWidth int
}

func (p *readingPage) heading() (string, string) {
	return p.theme.Paint(look.Bold, "Reading"), look.Count(len(p.read.doubts), "doubt")
}

func (p *readingPage) sentence() string {
	if p.read.model == nil {
		return "The scores are those of the table without what is named here."
	}
	return "Every verdict is about this model. If it is not the one that you meant, go back and edit the text."
}

func (p *readingPage) actions() []action {
	return append(p.scroller.actions(true, nothing), bind("esc ! enter", "esc", "back", "close this page", p.pop))
}

func (p *readingPage) body(width, height int) []string {
	if width != p.linesWidth {
		p.lines, p.linesWidth = p.read.lines(p.theme, width-4), width
	}
	return p.box(p.theme, "As read", p.lines, width, height)
}

func (r reading) lines(t look.Theme, width int) []string {
	lines := doubtLines(t, r.doubts, width)
	if r.model == nil {
		return lines
	}
	if len(lines) > 0 {
		lines = append(lines, "")
	}
	return append(lines, modelLines(t, r.model, width)...)
}
