package gallery

import (
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// The list has the titles, and in a wide window also the names and the kinds. In a
// narrow one it leaves no room for the preview.
const (
	titlesWidth, titlesFrom = 42, 80
	fullWidth, fullFrom     = 66, 110
)

func (s *screen) Heading() (left, right string) {
	t := s.app.Theme
	left = t.Paint(look.Bold, "grosstep") + t.Paint(look.Dim, "  optimization with ①, step by step")
	if s.filter != "" {
		right = "filter: " + problems.Printable(s.filter)
	}
	return left, right
}

func (s *screen) Sentence() string {
	entry, ok := s.current()
	switch {
	case !ok:
		return "Nothing matches. Press esc to clear the filter."
	case entry.Source == "":
		return entry.Watch
	}
	return entry.Watch + " Source: " + entry.Source + "."
}

func (s *screen) Body(width, height int) []string {
	listWidth := width
	switch {
	case width >= fullFrom:
		listWidth = fullWidth
	case width >= titlesFrom:
		listWidth = titlesWidth
	}
	list := s.list(listWidth, height)
	entry, ok := s.current()
	if listWidth == width || !ok {
		return list
	}
	return s.app.Theme.Beside(list, listWidth, s.preview(entry, width-listWidth, height))
}

func (s *screen) list(width, height int) []string {
	entries := s.entries()
	lines := make([]string, height-look.FrameHeight)
	s.first = look.Window(look.Follow(s.first, s.cursor, len(lines)), len(lines), len(entries))
	for k, entry := range entries[s.first:min(len(entries), s.first+len(lines))] {
		lines[k] = s.line(entry, s.first+k == s.cursor, width)
	}
	note := ""
	if len(entries) > len(lines) {
		note = fmt.Sprintf("%d of %d", s.cursor+1, len(entries))
	}
	return s.app.Theme.Box("Gallery", note, lines, width, look.Dim)
}

func (s *screen) line(e problems.Entry, isChosen bool, width int) string {
	const nameWidth, kindWidth = 20, len(" nlp")
	t, ink := s.app.Theme, look.Plain
	if isChosen {
		ink = look.Cursor
	}
	pointer, inner := look.Pointer(isChosen)+" ", width-look.FrameWidth
	if width <= titlesWidth {
		return t.Paint(ink, t.Fit(pointer+e.Title, inner))
	}
	text := pointer + t.Fit(e.Name, nameWidth) + e.Title
	return t.Paint(ink, t.Fit(text, inner-kindWidth)) + t.Paint(look.Dim, " "+e.Kind)
}

// preview shows the text of an entry without its comments.
func (s *screen) preview(e problems.Entry, width, height int) []string {
	var text []string
	for line := range strings.Lines(e.Text) {
		if !strings.HasPrefix(line, "#") {
			text = append(text, strings.TrimRight(line, "\n"))
		}
	}
	lines := make([]string, height-look.FrameHeight)
	copy(lines, text)
	return s.app.Theme.Box(e.Name, e.Kind, lines, width, look.Dim)
}
