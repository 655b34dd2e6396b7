// Package textbox holds text that is being typed, with its cursor. Drawing is
// left to the screens.
//
// A line is edited by the text input of bubbles. Its text area is not used: that
// loops on leading space, cuts long pastes in silence, and takes quadratic time
// in the length of a line.
package textbox

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"
)

// Line is one line of text.
type Line struct{ input textinput.Model }

// NewLine returns a line with the cursor at its end.
func NewLine(text string) *Line {
	input := textinput.New()
	input.Cursor.SetMode(cursor.CursorStatic)
	input.Focus()
	input.SetValue(text)
	return &Line{input}
}

// Text returns what the line holds.
func (l *Line) Text() string { return l.input.Value() }

// Cursor returns how many runes stand before the cursor.
func (l *Line) Cursor() int { return l.input.Position() }

// Press applies a key or a paste.
func (l *Line) Press(msg tea.KeyMsg) {
	switch msg.String() {
	case "alt+d", "alt+delete":
		// bubbles would look past the last rune, and panic.
		l.changeWord(func(string) string { return "" })
	case "alt+u":
		l.changeWord(strings.ToUpper)
	case "alt+l":
		l.changeWord(strings.ToLower)
	case "alt+c":
		l.changeWord(capitalize)
	case "ctrl+t":
		l.transpose()
	case "alt+b", "alt+f":
		l.update(msg)
	default:
		if msg.Alt {
			msg.Runes = nil // or alt+x would type an x
		}
		l.update(msg)
	}
}

func (l *Line) update(msg tea.KeyMsg) {
	l.input, _ = l.input.Update(msg) // a static cursor has no commands
}

// changeWord changes the text from the cursor to the end of the next word.
func (l *Line) changeWord(change func(string) string) {
	runes, start := []rune(l.Text()), l.Cursor()
	l.update(tea.KeyMsg{Type: tea.KeyCtrlRight})
	end := l.Cursor()
	l.set(string(runes[:start])+change(string(runes[start:end])), string(runes[end:]))
}

func capitalize(word string) string {
	for at, r := range word {
		if !unicode.IsSpace(r) {
			return word[:at] + string(unicode.ToTitle(r)) + word[at+utf8.RuneLen(r):]
		}
	}
	return word
}

// transpose swaps the runes around the cursor; at the end, the last two.
func (l *Line) transpose() {
	runes := []rune(l.Text())
	at := min(l.Cursor(), len(runes)-1)
	if at < 1 {
		return
	}
	runes[at-1], runes[at] = runes[at], runes[at-1]
	l.set(string(runes[:at+1]), string(runes[at+1:]))
}

// set takes the text on either side of the cursor.
func (l *Line) set(before, after string) {
	l.input.SetValue(before + after)
	l.input.SetCursor(utf8.RuneCountInString(before))
}
