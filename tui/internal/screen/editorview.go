package screen

import (
	"errors"
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
)

const (
	// gutter is the width of the line numbers.
	gutter = 5
	// sideBySide is the least width at which the reading stands beside the text.
	sideBySide = 110
)

func (e *editor) heading() (string, string) {
	left := e.theme.Paint(look.Bold, "Editor") + "  " + problems.Printable(e.path)
	if e.changed() {
		return left, "not saved"
	}
	return left, ""
}

// fault returns the error in the text. Its line is 0 if there is none.
func (e *editor) fault() *problems.Error {
	fault := &problems.Error{}
	if !e.isEmpty() {
		errors.As(e.err, &fault)
	}
	return fault
}

func (e *editor) isEmpty() bool { return strings.TrimSpace(e.area.Text()) == "" }

func (e *editor) sentence() string {
	switch {
	case e.isEmpty():
		return "Type or paste a problem, such as: max 3x + 2y subject to x + y <= 4, x >= 0, y >= 0"
	case e.isTemplate():
		return "Change this problem, or paste your own over it."
	case e.err != nil:
		fault := e.fault()
		return fmt.Sprintf("✗ Line %d, column %d: %s.", fault.Line, fault.Column, strings.TrimSuffix(fault.Cause, "?"))
	}
	kind := "nonlinear"
	if e.model.IsLinear() {
		kind = "linear"
	}
	size := fmt.Sprintf("A %s problem with %s and %s.", kind,
		look.Count(len(e.model.Variables), "variable"), look.Count(len(e.model.Constraints), "constraint"))
	if len(e.model.Warnings) > 0 {
		return size + " Check the reading: there is a doubt about it."
	}
	return "✓ " + size
}

// body draws the text, and below or beside it what the text was read as.
func (e *editor) body(width, height int) []string {
	if e.model == nil || e.isEmpty() {
		return e.textBox(width, height)
	}
	if width >= sideBySide {
		left := width * 11 / 20
		return e.theme.Beside(e.textBox(left, height), left, e.readingBox(width-left, height))
	}
	// The reading gets half of the room, and what the text leaves over.
	const frameAndFault = 3
	needed := strings.Count(e.area.Text(), "\n") + 1 + frameAndFault
	below := e.readingBox(width, max(height/2, height-needed))
	return append(e.textBox(width, height-len(below)), below...)
}

// readingBox is at most so high. While the text has an error, as it has in the
// middle of most lines, the box keeps the last reading, dimmed.
func (e *editor) readingBox(width, height int) []string {
	t, title, note := e.theme, "As read", ""
	lines := e.lastReading().lines(t, width-4)
	if len(lines) > height-2 {
		note = fmt.Sprintf("ctrl+o shows all %d lines", len(lines))
		lines = lines[:height-2]
	}
	if e.err != nil {
		title = "As read before the error"
		for i, line := range lines {
			lines[i] = t.Paint(look.Dim, ansi.Strip(line))
		}
	}
	return t.Box(title, note, lines, width, look.Dim)
}

func (e *editor) lastReading() reading { return reading{model: e.model, doubts: e.model.Warnings} }

// textBox draws the text, with an error below its line.
func (e *editor) textBox(width, height int) []string {
	t, fault := e.theme, e.fault()
	texts := strings.Split(e.area.Text(), "\n")
	row, column := e.area.Cursor()
	// One line is kept for the error.
	e.first = look.WindowOn(e.first, row, height-3, len(texts))
	lines := make([]string, 0, height)
	for i := e.first; i < len(texts) && len(lines) < height-2; i++ {
		text, dropped := problems.Printable(texts[i]), 0
		if i == row {
			text, dropped = withCursor(t, texts[i], column, width-4-gutter)
		}
		number := fmt.Sprintf("%*d ", gutter-1, i+1)
		if i+1 != fault.Line {
			lines = append(lines, t.Paint(look.Dim, number)+text)
			continue
		}
		lines = append(lines, t.Paint(look.Hot, number)+text, e.caret(texts[i], dropped, width))
	}
	return t.Box("Problem", "", lines[:height-2], width, look.Dim)
}

// caret points at the error in a line whose first runes have scrolled away.
func (e *editor) caret(line string, dropped, width int) string {
	t, fault, runes := e.theme, e.fault(), []rune(line)
	end := min(fault.Column-1, len(runes))
	before := string(runes[min(dropped, end):end])
	indent := min(gutter+look.Width(t.Spell(before)), width-6)
	return strings.Repeat(" ", indent) + t.Paint(look.Hot, "^ "+fault.Cause)
}
