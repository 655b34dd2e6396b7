package screen

import (
	"errors"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/textbox"
)

// scroller is the position within something that is larger than its box.
type scroller struct {
	top, left int
	page      int // the lines that were last in view
	// step is how far a key moves sideways.
	step int
}

// actions returns the keys that scroll. The arrows are among them if free.
func (s *scroller) actions(arrows bool, moved func()) []action {
	by := func(down, right int) func() {
		return func() {
			s.top, s.left = max(0, s.top+down), max(0, s.left+right*s.step)
			moved()
		}
	}
	return []action{
		bind("J shift+down"+look.Pick(arrows, " down j", ""), look.Pick(arrows, "↓ J", "J"), "", "scroll down", by(1, 0)),
		bind("K shift+up"+look.Pick(arrows, " up k", ""), look.Pick(arrows, "↑ K", "K"), "", "scroll up", by(-1, 0)),
		bind("L shift+right", "L", "", "scroll right", by(0, 1)), bind("H shift+left", "H", "", "scroll left", by(0, -1)),
		bind("pgdown", "pgdown", "", "scroll down a page", by(max(1, s.page-1), 0)), bind("pgup", "pgup", "", "scroll up a page", by(-max(1, s.page-1), 0)),
	}
}

func nothing() {}

// box shows as many of the lines as fit in a box of that size.
func (s *scroller) box(t look.Theme, title string, lines []string, width, height int) []string {
	s.page, s.step = max(1, height-2), 12
	s.top = look.WindowOn(s.top, -1, s.page, len(lines))
	shown, widest := make([]string, min(s.page, len(lines))), 0
	copy(shown, lines[s.top:])
	for _, line := range shown {
		widest = max(widest, look.Width(t.Spell(line)))
	}
	if s.left = look.WindowOn(s.left, -1, width-4, widest); s.left > 0 {
		for i, line := range shown {
			shown[i] = ansi.TruncateLeft(t.Spell(line), s.left, "")
		}
	}
	note := look.Pick(len(lines) > s.page, extent("lines", s.top, len(shown), len(lines))+" J K", "") + look.Pick(widest > width-4, " wide: H L", "")
	return t.Box(title, strings.TrimSpace(note), shown, width, look.Dim)
}

func extent(what string, first, shown, total int) string {
	return fmt.Sprintf("%s %d–%d of %d", what, first+1, first+shown, total)
}

// help lists the keys of the screen below it.
type help struct {
	*app
	scroller
	keys []action
}

func newHelp(a *app) *help { return &help{app: a, keys: a.actions()} }

func (h *help) heading() (string, string) { return h.theme.Paint(look.Bold, "Help"), "" }
func (h *help) sentence() string          { return "" }

func (h *help) actions() []action {
	return append(h.scroller.actions(true, nothing), bind("esc ? enter", "esc", "back", "close the help", h.pop))
}

func (h *help) body(width, height int) []string {
	columns := make([]look.Column, 2)
	for _, act := range h.keys {
		if act.Enabled() {
			columns[0] = append(columns[0], look.Cell{Text: act.Help().Key, Ink: look.Cool})
			columns[1] = append(columns[1], look.Cell{Text: act.Help().Desc, Left: true})
		}
	}
	lines := h.theme.Grid(columns, 2)
	if half := (len(lines) + 1) / 2; len(lines) > height-2 && width >= 120 {
		lines = h.theme.Beside(lines[:half], width/2-2, lines[half:])
	}
	return h.box(h.theme, "Keys", lines, width, height)
}

// calculator evaluates expressions in ① as they are typed.
type calculator struct {
	*app
	input   *textbox.Line
	history []string
	answer  string
}

func newCalculator(a *app) *calculator { return &calculator{app: a, input: textbox.NewLine("")} }

func (c *calculator) heading() (string, string) {
	return c.theme.Paint(look.Bold, "Gross calculator"), ""
}

func (c *calculator) sentence() string {
	return "Type G for ①. Try G/(1+4G), (G^2-1)/(G+1), sqrt(G^2+1) or G*sin(1/G)."
}

func (c *calculator) typed(msg tea.KeyMsg) {
	const order = 3
	c.input.Press(msg)
	value, err := problems.Calc(c.input.Text(), order)
	c.answer = c.theme.Paint(look.Hot, "= "+look.Format{Decimals: c.decimals, Digits: 12}.Number(value))
	if fault := (*problems.Error)(nil); errors.As(err, &fault) {
		c.answer = c.theme.Paint(look.Dim, look.Pick(c.input.Text() == "", "", fault.Cause))
	}
}

func (c *calculator) actions() []action {
	return []action{bind("enter", "enter", "keep", "keep the result", func() {
		c.history = append(c.history, "  "+problems.Printable(c.input.Text()), "  "+c.answer, "")
		c.input, c.answer = textbox.NewLine(""), ""
	})}
}

func (c *calculator) body(width, height int) []string {
	line, _ := withCursor(c.theme, c.input.Text(), c.input.Cursor(), width-7)
	lines := append(c.history[:len(c.history):len(c.history)], "> "+line, "  "+c.answer)
	return c.theme.Box("①", "", lines[max(0, len(lines)-height+2):], width, look.Dim)
}

// lesson introduces ① in a few pages.
type lesson struct {
	*app
	page int
}

// In a page, a line that begins with = is computed.
var lessonPages = [][]string{
	{"One infinite number", "①, called grossone, is larger than every ordinary number. Unlike ∞ it obeys the usual rules, so one can compute with it.",
		"=① − ①", "=① / ①", "=(① + 1)(① − 1)"},
	{"Infinitely small numbers", "①⁻¹ is 1/①: positive, but smaller than every ordinary positive number. ①⁻² is infinitely smaller again.",
		"A grossnumber is a sum of such powers. Each has a digit, as the places of a decimal do.", "=(1 + ①⁻¹)^2", "=① / (1 + 4 ①)",
		"O(…) marks where an endless series was cut."},
	{"Comparing", "Compare the digits from the highest power down. The first difference decides, as in a dictionary, and no later digit can make up for it.",
		"So 4 ①⁻¹ is larger than 1000000 ①⁻²: their difference begins with a positive digit.", "=4 ①⁻¹ − 1000000 ①⁻²"},
	{"Breaking ties", "The simplex method can go round in circles when two rows tie in its ratio test.",
		"Add ①⁻¹ to the first row, ①⁻² to the second, and so on. The finite numbers stay as they were, but no two rows can tie any more, and every pivot makes progress.",
		"Open beale in the gallery to watch it."},
	{"An infinite penalty", "A constraint h(x) = 0 can be replaced by a penalty on h(x)². With a finite weight the answer is always a little off.",
		"With the weight ①, it is off only infinitesimally. The finite part of x is the solution, and the finite part of ① h(x) is its multiplier.",
		"Open paper-equality and circle in the gallery to watch it."},
}

func (l *lesson) heading() (string, string) {
	return l.theme.Paint(look.Bold, "What is ①?"), fmt.Sprintf("page %d of %d", l.page+1, len(lessonPages))
}

func (l *lesson) sentence() string { return "" }

func (l *lesson) actions() []action {
	return []action{
		bind("right l space enter n", "→ l space", "next", "next page", func() {
			if l.page++; l.page == len(lessonPages) {
				l.pop()
			}
		}),
		bind("left h p", "← h", "back", "previous page", func() { l.page = max(0, l.page-1) }),
		bind("c", "c", "calculator", "open the gross calculator", func() { l.push(newCalculator(l.app)) }),
		bind("esc", "esc", "gallery", "back to the gallery", l.pop),
	}
}

func (l *lesson) body(width, _ int) []string {
	page, lines := lessonPages[l.page], []string{""}
	for _, text := range page[1:] {
		if expression, ok := strings.CutPrefix(text, "="); ok {
			value, _ := problems.Calc(expression, 2)
			lines = append(lines, "    "+expression+"  =  "+l.theme.Paint(look.Hot, value.String()), "")
		} else {
			lines = append(append(lines, l.theme.Wrap(text, min(width-4, 90))...), "")
		}
	}
	return l.theme.Box(page[0], "", lines, width, look.Dim)
}
