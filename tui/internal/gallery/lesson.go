package gallery

import (
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/look"
)

var lessonEntry = problems.Entry{
	Name:  "lesson",
	Title: "What is ①? Start here",
	Watch: "Five short pages for someone who has never met ①.",
	Text: `grosstep steps through optimization
with ①, an infinite unit that one
can compute with.

New here? Press enter for the
lesson, or go down to beale and
watch ① break a tie.`,
}

// page is one of the lesson. A paragraph that begins with = is computed.
type page struct {
	title      string
	paragraphs []string
}

var pages = []page{
	{"One infinite number", []string{
		"①, called grossone, is larger than every ordinary number. " +
			"Unlike ∞ it obeys the usual rules, so one can compute with it.",
		"=① − ①",
		"=① / ①",
		"=(① + 1)(① − 1)",
	}},
	{"Infinitely small numbers", []string{
		"①⁻¹ is 1/①: positive, but smaller than every ordinary positive number. ①⁻² is infinitely smaller again.",
		"A grossnumber is a sum of such powers. Each has a digit, as the places of a decimal do.",
		"=(1 + ①⁻¹)^2",
		"=① / (1 + 4 ①)",
		"O(…) marks where an endless series was cut.",
	}},
	{"Comparing", []string{
		"Compare the digits from the highest power down. The first difference decides, as in a dictionary, " +
			"and no later digit can make up for it.",
		"So 4 ①⁻¹ is larger than 1000000 ①⁻²: their difference begins with a positive digit.",
		"=4 ①⁻¹ − 1000000 ①⁻²",
	}},
	{"Breaking ties", []string{
		"The simplex method can go round in circles when two rows tie in its ratio test.",
		"Add ①⁻¹ to the first row, ①⁻² to the second, and so on. The finite numbers stay as they were, " +
			"but no two rows can tie any more, and every pivot makes progress.",
		"Open beale in the gallery to watch it.",
	}},
	{"An infinite penalty", []string{
		"A constraint h(x) = 0 can be replaced by a penalty on h(x)². " +
			"With a finite weight the answer is always a little off.",
		"With the weight ①, it is off only infinitesimally. The finite part of x is the solution, " +
			"and the finite part of ① h(x) is its multiplier.",
		"Open paper-equality and circle in the gallery to watch it.",
	}},
}

// lesson introduces ① in a few pages.
type lesson struct {
	app  *app.App
	page int
}

func (l *lesson) Heading() (string, string) {
	return l.app.Theme.Paint(look.Bold, "What is ①?"), fmt.Sprintf("page %d of %d", l.page+1, len(pages))
}

func (l *lesson) Sentence() string { return "" }

func (l *lesson) Actions() []app.Action {
	return []app.Action{
		app.Bind("right l space enter n", "next page", l.next).Label("→ l space").Footer("next"),
		app.Bind("left h p", "previous page", func() { l.page = max(0, l.page-1) }).Label("← h").Footer("back"),
		l.app.CalculatorKey().Footer("calculator"),
		app.Bind("esc", "back to the gallery", l.app.Pop).Footer("gallery"),
	}
}

func (l *lesson) next() {
	l.page++
	if l.page == len(pages) {
		l.app.Pop()
	}
}

func (l *lesson) Body(width, _ int) []string {
	lines := []string{""}
	for _, text := range pages[l.page].paragraphs {
		lines = append(lines, l.paragraph(text, width-look.FrameWidth)...)
		lines = append(lines, "")
	}
	return l.app.Theme.Box(pages[l.page].title, "", lines, width, look.Dim)
}

func (l *lesson) paragraph(text string, width int) []string {
	const order, longestLine = 2, 90
	t := l.app.Theme
	expression, isComputed := strings.CutPrefix(text, "=")
	if !isComputed {
		return t.Wrap(text, min(width, longestLine))
	}
	value, _ := problems.Calc(expression, order) // these are ours, and have a value
	return []string{"    " + expression + "  =  " + t.Paint(look.Hot, value.String())}
}
