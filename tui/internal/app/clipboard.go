package app

import (
	"github.com/atotto/clipboard"
	tea "github.com/charmbracelet/bubbletea"
)

// ReadClipboard is replaced in tests, which must not touch the real one.
var ReadClipboard = clipboard.ReadAll

// paste types the clipboard's text. It serves the terminals that pass ctrl+v on
// as a key; the others paste by themselves.
func (a *App) paste() {
	text, err := ReadClipboard()
	switch {
	case err != nil:
		a.Notice = "The clipboard cannot be reached from here. Use your terminal's own paste, often ctrl+shift+v."
	case text == "":
		a.Notice = "The clipboard is empty."
	default:
		a.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
	}
}
