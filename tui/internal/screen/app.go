package screen

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/save"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// screen is one page of the program.
type screen interface {
	heading() (left, right string)
	// body may return fewer lines than it has room for.
	body(width, height int) []string
	// sentence says what is happening, below the body.
	sentence() string
	actions() []action
}

// typist is a screen that takes text. It gets the keys that no action claims.
type typist interface {
	typed(tea.KeyMsg)
}

// action is a key and what it does. One list drives the keys, the footer and
// the help.
type action struct {
	key.Binding
	short string // its word in the footer, if it is shown there
	run   func()
}

// bind takes the keys separated by spaces; the label is how help names them.
func bind(keys, label, short, help string, run func()) action {
	return action{key.NewBinding(key.WithKeys(strings.Fields(keys)...), key.WithHelp(label, help)), short, run}
}

func (a action) when(enabled bool) action {
	a.SetEnabled(enabled)
	return a
}

// The least window in which the screens work.
const leastWidth, leastHeight = 60, 20

type app struct {
	theme         look.Theme
	width, height int
	stack         []screen
	prompt        *prompt
	notice        string // takes the sentence's place until the next key
	decimals      bool
	inputs        []save.Input // all that was opened, and that no result may replace
	givenUp       bool         // the user chose to quit without saving
	// lent is set while another program has the terminal.
	lent atomic.Bool

	// playing identifies the current autoplay; it is 0 when there is none.
	playing, plays int

	// Of the running job:
	ctx      context.Context // every action may be cancelled
	cmd      tea.Cmd
	progress atomic.Pointer[string]
}

type (
	playMsg int
	// callMsg is work that waited for something outside the app.
	callMsg func()
)

func (a *app) top() screen   { return a.stack[len(a.stack)-1] }
func (a *app) push(s screen) { a.stack = append(a.stack, s) }

func (a *app) pop() {
	if len(a.stack) > 1 {
		a.stack = a.stack[:len(a.stack)-1]
	}
}

func (a *app) format() look.Format { return look.Format{Decimals: a.decimals} }

func (a *app) report(progress string) { a.progress.Store(&progress) }

// failed shows an error, and reports whether there was one.
func (a *app) failed(err error) bool {
	switch {
	case errors.Is(err, context.Canceled):
		a.notice = "Cancelled. The work so far is kept."
	case errors.Is(err, context.DeadlineExceeded):
		a.notice = "The time is up. The work so far is kept."
	case err != nil:
		a.notice = problems.Printable(err.Error())
	}
	return err != nil
}

// advance steps a run until it has ended or enough says so.
func (a *app) advance(run solve.Stepper, enough func() bool) bool {
	for run.Status() == status.Running && !enough() {
		if a.report(setup.Progress(run)); a.failed(run.Step(a.ctx)) {
			return false
		}
	}
	return true
}

func never() bool { return false }

func (a *app) handle(ctx context.Context, msg tea.Msg) result {
	a.ctx, a.cmd = ctx, nil
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.width, a.height = msg.Width, msg.Height
	case tea.KeyMsg:
		a.notice = ""
		a.press(msg)
	case playMsg:
		if int(msg) == a.playing {
			a.play()
		}
	case callMsg:
		msg()
	}
	unsaved := a.unsaved()
	return result{frame: a.draw(), cmd: a.cmd, guarded: a.takesText() || len(unsaved) > 0, unsaved: unsaved}
}

// takesText reports whether letters are text now, and not commands.
func (a *app) takesText() bool {
	_, typing := a.top().(typist)
	return typing || a.prompt != nil
}

func (a *app) press(msg tea.KeyMsg) {
	name := look.Pick(msg.String() == " ", "space", msg.String())
	if a.playing != 0 {
		if a.playing = 0; name == "a" || name == "esc" {
			return
		}
	}
	if name == "ctrl+v" && a.takesText() {
		a.paste()
		return
	}
	if name == "ctrl+z" && a.prompt != nil {
		a.suspend()
		return
	}
	if a.prompt != nil {
		a.prompt.press(a, msg)
		return
	}
	for _, act := range a.actions() {
		if act.Enabled() && slices.Contains(act.Keys(), name) {
			act.run()
			return
		}
	}
	if _, ok := a.top().(*gallery); ok && msg.Paste && isWholeProblem(string(msg.Runes)) {
		a.push(newEditor(a, "", template))
	}
	if t, ok := a.top().(typist); ok {
		t.typed(msg)
	}
}

// actions returns those of the top screen, and then those that hold everywhere.
func (a *app) actions() []action {
	actions := a.top().actions()
	// The editor's own ctrl+z, which is undo, comes first.
	suspend := bind("ctrl+z", "ctrl+z", "", "suspend; fg resumes", a.suspend)
	if _, typing := a.top().(typist); typing {
		return append(actions,
			suspend,
			bind("esc", "esc", "back", "go back", a.pop),
			bind("ctrl+c", "ctrl+c", "quit", "quit", a.quit))
	}
	if r, ok := a.top().(reader); ok {
		actions = append(actions, a.readingKey(r.reading()))
	}
	return append(actions,
		bind("c", "c", "", "open the gross calculator", func() { a.push(newCalculator(a)) }),
		bind("esc", "esc", "", "go back, or cancel long work", a.pop),
		suspend,
		bind("?", "?", "help", "list the keys", func() { a.push(newHelp(a)) }),
		bind("q ctrl+c", "q", "quit", "quit", a.quit))
}

// player is a screen that autoplay can step; it reports whether it moved.
type player interface{ forward() bool }

func (a *app) autoplay() action {
	return bind("a", "a", "", "play by itself; any key stops it", func() {
		a.plays++
		a.playing = a.plays
		a.play()
	})
}

func (a *app) play() {
	const pause = 900 * time.Millisecond
	if p, ok := a.top().(player); !ok || !p.forward() {
		a.playing = 0
		return
	}
	id := playMsg(a.playing)
	a.cmd = tea.Tick(pause, func(time.Time) tea.Msg { return id })
}

// draw lays out the heading, the body, the sentence and the footer.
func (a *app) draw() []string {
	t, s := a.theme, a.top()
	if a.width < leastWidth || a.height < leastHeight {
		lines := t.Wrap(fmt.Sprintf("The window is too small: it is %d×%d, and grosstep needs %d×%d (best 80×24 or more). q quits.",
			a.width, a.height, leastWidth, leastHeight), a.width)
		return a.clipped(lines[:min(len(lines), a.height)])
	}
	sentence, ink, footer := a.notice, look.Hot, a.footer()
	switch {
	case a.prompt != nil && sentence == "":
		sentence = a.prompt.question
	case sentence == "":
		sentence, ink = s.sentence(), look.Plain
	}
	// Room for a few lines is always kept, so that the body does not jump about.
	said := t.Wrap(sentence, a.width-2)
	room := look.Pick(sentence == "", 0, max(look.Pick(a.width < 120, 3, 2), min(len(said), 5)))
	left, right := s.heading()
	lines := make([]string, a.height)
	lines[0] = t.Spread(" "+left, t.Paint(look.Bold, look.Pick(a.playing != 0, "playing  ", "")+right)+" ", a.width)
	used := 1
	if r, ok := s.(reader); ok {
		used += copy(lines[used:], r.reading().strip(t, a.width, a.height))
	}
	at := a.height - 1 - room
	used += copy(lines[used:at], s.body(a.width, at-used))
	// In a tall window the sentence would be far from what it speaks of.
	if a.height >= 30 && a.prompt == nil {
		at = min(at, used+1)
	}
	for i, line := range said[:min(len(said), room)] {
		lines[at+i] = " " + t.Paint(ink, line)
	}
	lines[a.height-1] = footer
	return a.clipped(lines)
}

func (a *app) clipped(lines []string) []string {
	for i, line := range lines {
		lines[i] = a.theme.Clip(line, a.width)
	}
	return lines
}

// footer drops keys from the middle until the rest fit; help and quit stay.
func (a *app) footer() string {
	if a.prompt != nil {
		return a.prompt.line(a)
	}
	var keys []string
	seen := map[string]bool{}
	for _, act := range a.actions() {
		if label, _, _ := strings.Cut(act.Help().Key, " "); act.Enabled() && act.short != "" && !seen[label] {
			seen[label] = true
			keys = append(keys, a.theme.Paint(look.Bold, label)+" "+a.theme.Paint(look.Dim, act.short))
		}
	}
	for len(keys) > 3 && look.Width(strings.Join(keys, "  ")) > a.width-2 {
		keys = slices.Delete(keys, len(keys)-3, len(keys)-2)
	}
	return " " + strings.Join(keys, "  ")
}
