package textbox

import (
	"errors"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// everyKey returns each named key and each printable one, with alt and without.
func everyKey() (keys []tea.KeyMsg) {
	for _, alt := range []bool{false, true} {
		for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
			if kind != tea.KeyRunes && kind.String() != "" {
				keys = append(keys, tea.KeyMsg{Type: kind, Alt: alt})
			}
		}
	}
	for r := '!'; r <= '~'; r++ {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true})
	}
	return keys
}

// everyText returns all texts of up to n runes from an alphabet.
func everyText(alphabet string, n int) []string {
	texts := []string{""}
	for k := 0; len([]rune(texts[k])) < n; k++ {
		for _, r := range alphabet {
			texts = append(texts, texts[k]+string(r))
		}
	}
	return texts
}

// effect says whether a key, pressed between before and after, may leave this text.
func effect(name, before, after, text string) bool {
	switch name {
	case "delete", "ctrl+d":
		rest := []rune(after)
		return text == before+string(rest[min(1, len(rest)):])
	case "backspace", "ctrl+h":
		start := []rune(before)
		return text == string(start[:max(0, len(start)-1)])+after
	case "alt+d", "alt+delete", "ctrl+k":
		rest, kept := strings.CutPrefix(text, before)
		return kept && strings.HasSuffix(after, rest)
	case "alt+backspace", "ctrl+w", "ctrl+u":
		start, kept := strings.CutSuffix(text, after)
		return kept && strings.HasPrefix(before, start)
	case "enter", "ctrl+j", "tab":
		return strings.HasPrefix(text, before) && strings.HasSuffix(text, after)
	case "ctrl+t", "alt+u", "alt+c":
		return len(text) == len(before+after)
	}
	return text == before+after
}

func TestEveryKeyAtEveryPlaceOfALine(t *testing.T) {
	for _, text := range everyText("a 漢", 4) {
		runes := []rune(text)
		for at := range len(runes) + 1 {
			for _, key := range everyKey() {
				line := NewLine(text)
				line.input.SetCursor(at)
				line.Press(key)
				if !effect(key.String(), string(runes[:at]), string(runes[at:]), line.Text()) {
					t.Fatalf("%s at %d makes %q of %q", key, at, line.Text(), text)
				}
			}
		}
	}
}

func TestEveryKeyAtEveryPlaceOfAnArea(t *testing.T) {
	for _, text := range everyText("a \n漢", 4) {
		for at := range text + "." {
			for _, key := range everyKey() {
				tryKey(t, draft{text[:at], text[at:]}, key)
			}
		}
	}
}

func tryKey(t *testing.T, start draft, key tea.KeyMsg) {
	area := &Area{now: start}
	if err := area.Press(key); err != nil || !effect(key.String(), start.before, start.after, area.Text()) {
		t.Fatalf("%s at %q gives %q, %v", key, start, area.now, err)
	}
	if area.Text() != start.text() && (!area.Undo() || area.now != start) {
		t.Fatalf("%s at %q is undone to %q", key, start, area.now)
	}
}

func TestKeysMoveAndEdit(t *testing.T) {
	named := map[string]tea.KeyMsg{}
	for _, key := range everyKey() {
		named[key.String()] = key
	}
	// The bar is the cursor.
	for _, c := range [][3]string{
		{" |max", "alt+left", "| max"},
		{"a\n|b", "left", "a|\nb"},
		{"a|\nb", "right", "a\n|b"},
		{"abc|\nx\ndefg", "down down", "abc\nx\ndef|g"},
		{"漢字\nab|c", "up up", "漢字|\nabc"},
		{"a|b\nc", "delete", "a|\nc"},
		{"a\n|b", "backspace", "a|b"},
		{"a| bc d", "alt+d", "a| d"},
		{"a| bc d", "alt+c alt+u", "a Bc D|"},
		{"ab|", "ctrl+t", "ba|"},
		{"a\nb|\nc", "alt+< ctrl+k", "|\nb\nc"},
	} {
		before, after, _ := strings.Cut(c[0], "|")
		area := &Area{}
		area.show(draft{before, after})
		for name := range strings.FieldsSeq(c[1]) {
			_ = area.Press(named[name])
		}
		if got := area.now.before + "|" + area.now.after; got != c[2] {
			t.Errorf("%s makes %q of %q, want %q", c[1], got, c[0], c[2])
		}
	}
}

func typing(text string) tea.KeyMsg {
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true}
}

func TestUndoGoesByWords(t *testing.T) {
	area := NewArea("max")
	for _, r := range " 3x +" {
		key := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}}
		if r == ' ' {
			key.Type = tea.KeySpace
		}
		_ = area.Press(key)
	}
	var undone []string
	for area.Undo() {
		undone = append(undone, area.Text())
	}
	if got := strings.Join(undone, "|"); got != "max 3x |max 3x|max |max" {
		t.Errorf("undo gives %q", got)
	}
	area.Redo()
	area.Redo()
	if area.Text() != "max 3x" {
		t.Errorf("redo gives %q", area.Text())
	}
	_ = area.Replace("min")
	if area.Redo() || !area.Undo() || area.Text() != "max 3x" {
		t.Errorf("after a new change, undo gives %q", area.Text())
	}
}

func TestAPasteIsTakenWholeOrRefused(t *testing.T) {
	area := NewArea("max x\n")
	for _, text := range []string{strings.Repeat("x <= 1\n", 12_000), strings.Repeat("x <= 1\r", mostLines), strings.Repeat("x", mostBytes)} {
		if err := area.Press(typing(text)); !errors.Is(err, ErrTooLong) || area.Text() != "max x\n" {
			t.Errorf("a paste of %d bytes gives %v and %d bytes", len(text), err, len(area.Text()))
		}
	}
	if err := area.Press(typing("a\r\nb\rc")); err != nil || area.Text() != "max x\na\nb\nc" {
		t.Errorf("line endings give %q, %v", area.Text(), err)
	}
}
