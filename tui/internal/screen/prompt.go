package screen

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
	// changed, if set, follows the text as it is typed.
	changed func(text string)
}

func (a *app) ask(question, text string, answer func(string) error) {
	a.prompt = &prompt{question: question, input: textbox.NewLine(text), answer: answer}
}

func (a *app) confirm(question string, yes func()) { a.prompt = &prompt{question: question, yes: yes} }

func (p *prompt) press(a *app, msg tea.KeyMsg) {
	switch name := msg.String(); {
	case name == "ctrl+c" && p.question == quitQuestion:
		a.cmd = tea.Quit // which is no yes, so the text is rescued
	case name == "ctrl+c":
		a.prompt = nil
		a.quit()
	case p.yes != nil:
		p.decide(a, name)
	case name == "esc":
		if a.prompt = nil; p.changed != nil {
			p.changed("")
		}
	case name == "enter":
		p.submit(a)
	default:
		p.input.Press(msg)
		if p.changed != nil {
			p.changed(p.input.Text())
		}
	}
}

func (p *prompt) decide(a *app, key string) {
	a.prompt = nil
	switch key {
	case "y", "Y":
		p.yes()
	case "n", "N":
		a.prompt = p.before
	}
}

func (p *prompt) submit(a *app) {
	a.prompt = nil
	err := p.answer(strings.TrimSpace(p.input.Text()))
	switch {
	case a.failed(err) && a.ctx.Err() == nil:
		a.prompt = p
	case a.prompt != nil:
		a.prompt.before = p
	}
}

func (p *prompt) line(a *app) string {
	t := a.theme
	if p.yes != nil {
		return " " + t.Paint(look.Bold, "y") + " yes  " + t.Paint(look.Bold, "n") + " no"
	}
	const keys = "enter ok  esc cancel "
	text, _ := withCursor(t, p.input.Text(), p.input.Cursor(), a.width-len(keys)-4)
	return t.Spread(" > "+text, t.Paint(look.Dim, keys), a.width)
}

// withCursor draws a line with a cursor that shows without colour too. It drops
// runes from the start until the cursor is in view, and returns how many.
func withCursor(t look.Theme, text string, at, width int) (line string, dropped int) {
	runes := append([]rune(text), ' ')
	at = min(at, len(runes)-1)
	shown := func(part []rune) string { return t.Spell(problems.Printable(string(part))) }
	for dropped = max(0, at-width); dropped < at && look.Width(shown(runes[dropped:at+1])) >= width; {
		dropped++
	}
	under := look.Pick(t.HasColor(), t.Paint(look.Cursor, shown(runes[at:at+1])), t.Spell("▏")+shown(runes[at:at+1]))
	return shown(runes[dropped:at]) + under + shown(runes[at+1:]), dropped
}
