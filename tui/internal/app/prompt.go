package app

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/textbox"
)

// prompt asks a question in the footer.
type prompt struct {
	question string
	input    *textbox.Line
	// Either answer takes a line, and keeps the prompt open by failing, or yes
	// takes a single key.
	answer func(text string) error
	yes    func()
	// before, if set, is the prompt that led to this one. A no goes back to it.
	before *prompt
	// changed follows the text as it is typed.
	changed func(text string)
}

// Ask asks for a line, which begins as a text. If answer fails, the question stays.
func (a *App) Ask(question, text string, answer func(string) error) {
	a.prompt = &prompt{question: question, input: textbox.NewLine(text), answer: answer, changed: func(string) {}}
}

// AskFollowing is Ask with a function that follows the line as it is typed.
func (a *App) AskFollowing(question string, changed func(string), answer func(string) error) {
	a.Ask(question, "", answer)
	a.prompt.changed = changed
}

// Confirm asks for a yes or a no.
func (a *App) Confirm(question string, yes func()) { a.prompt = &prompt{question: question, yes: yes} }

func (p *prompt) press(a *App, msg tea.KeyMsg) {
	switch name := msg.String(); {
	case name == "ctrl+c" && p.question == quitQuestion:
		a.cmd = tea.Quit // which is no yes, so the text is rescued
	case name == "ctrl+c":
		a.prompt = nil
		a.quit()
	case p.yes != nil:
		p.decide(a, name)
	case name == "esc":
		a.prompt = nil
		p.changed("")
	case name == "enter":
		p.submit(a)
	default:
		p.input.Press(msg)
		p.changed(p.input.Text())
	}
}

func (p *prompt) decide(a *App, key string) {
	a.prompt = nil
	switch key {
	case "y", "Y":
		p.yes()
	case "n", "N":
		a.prompt = p.before
	}
}

func (p *prompt) submit(a *App) {
	a.prompt = nil
	err := p.answer(strings.TrimSpace(p.input.Text()))
	switch {
	case a.Failed(err) && a.Ctx.Err() == nil:
		a.prompt = p
	case a.prompt != nil:
		a.prompt.before = p
	}
}

func (p *prompt) line(a *App) string {
	const mark, keys = " > ", "enter ok  esc cancel "
	t := a.Theme
	if p.yes != nil {
		return " " + t.Paint(look.Bold, "y") + " yes  " + t.Paint(look.Bold, "n") + " no"
	}
	text, _ := WithCursor(t, p.input.Text(), p.input.Cursor(), a.Width-len(mark)-len(keys)-1)
	return t.Spread(mark+text, t.Paint(look.Dim, keys), a.Width)
}

// WithCursor draws a line with a cursor that shows without colour too. It drops
// runes from the start until the cursor is in view, and returns how many.
func WithCursor(t look.Theme, text string, at, width int) (line string, dropped int) {
	runes := append([]rune(text), ' ')
	at = min(at, len(runes)-1)
	shown := func(part []rune) string { return t.Spell(problems.Printable(string(part))) }
	dropped = max(0, at-width)
	for dropped < at && look.Width(shown(runes[dropped:at+1])) >= width {
		dropped++
	}
	under := t.Paint(look.Cursor, shown(runes[at:at+1]))
	if !t.HasColor() {
		under = t.Spell("▏") + under
	}
	return shown(runes[dropped:at]) + under + shown(runes[at+1:]), dropped
}
