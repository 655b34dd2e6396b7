package screen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// practice lets the student make every choice of a run, and checks each one.
type practice struct {
	lp *simplexScreen
	// entering is the variable chosen to enter, or −1 while that is the question.
	entering                int
	pointed                 int // index into the answers
	hints, hinted, mistakes int
	feedback                string
	done                    bool
}

// declare is the answer "optimal" or "unbounded".
const declare = -1

func (a *app) practise(p setup.Problem) error {
	p.Simplex.Leave, p.Simplex.Choices, p.MaxSteps = simplex.Grossone, nil, setup.NoLimit
	run, err := p.Begin()
	if err != nil {
		return err
	}
	lp, ok := run.(*simplex.Run)
	if !ok || (explain.Simplex{Run: lp}).IsLarge() || lp.Options().Arithmetic != simplex.Exact {
		return errors.New("practice needs a linear problem of classroom size, in exact arithmetic")
	}
	a.inputs = append(a.inputs, p.Input())
	q := &practice{lp: newSimplexScreen(a, p, lp)}
	q.begin(0)
	a.push(q)
	return nil
}

// begin asks for the pivot of move n, or of the first after any restarts.
func (q *practice) begin(n int) {
	for q.lp.goTo(n, stagePrices); q.lp.stage == stageRestart; q.lp.goTo(q.lp.n+1, stagePrices) {
		q.feedback += " " + q.lp.explain().Restart(q.lp.move())
	}
	q.entering, q.pointed, q.hints = -1, 0, 0
}

func (q *practice) answers() (columns []int) {
	at := q.lp.at()
	if q.entering < 0 {
		columns = slices.DeleteFunc(q.lp.explain().Shown(at), func(j int) bool { return at.Place(j) == problems.Basic })
		return append(columns, declare)
	}
	for i := range q.lp.run.Model().Constraints {
		columns = append(columns, at.Basic(i))
	}
	if c := q.lp.run.Columns()[q.entering]; c.Lower.Finite && c.Upper.Finite {
		columns = append(columns, q.entering)
	}
	return append(columns, declare)
}

func (q *practice) race() explain.Race {
	e, at := q.lp.explain(), q.lp.at()
	if m, limited := at.Preview(q.entering, simplex.Grossone); limited {
		return e.NewRace(at, m, len(e.Run.Columns()))
	}
	return explain.Race{Simplex: e}
}

func (q *practice) submit() {
	q.feedback = ""
	if wrong := look.Pick(q.entering < 0, q.judgeEntering, q.judgeLeaving)(q.answers()[q.pointed]); wrong != "" {
		q.feedback, q.mistakes = "✗ "+wrong, q.mistakes+1
	}
}

func (q *practice) judgeEntering(answer int) (wrong string) {
	e, at := q.lp.explain(), q.lp.at()
	switch {
	case answer == declare && e.Improving(at) != nil:
		return e.NotOptimal(at)
	case answer == declare:
		q.finish()
	case at.Direction(answer) == 0:
		return e.WrongEntering(at, answer)
	default:
		q.entering, q.pointed, q.hints, q.feedback = answer, 0, 0, "✓ "+e.Name(answer)+" can improve it."
	}
	return ""
}

func (q *practice) judgeLeaving(answer int) (wrong string) {
	race := q.race()
	k := slices.IndexFunc(race.Ratios, func(r simplex.Ratio) bool { return r.Variable == answer })
	switch {
	case answer == declare && race.Ratios != nil:
		return race.NotUnbounded()
	case answer != declare && k < 0:
		return race.Unlimited(q.lp.at(), q.entering, q.pointed)
	case answer != declare && answer != race.Move.Leaving:
		return race.WrongLeaving(race.Ratios[k])
	}
	if !q.lp.branch(simplex.Choice{Pivot: q.lp.pending(), Entering: race.Name(q.entering)}) {
		return ""
	}
	if answer == declare {
		q.finish()
		return ""
	}
	q.feedback = "✓ " + race.All()
	q.lp.seek(len(q.lp.run.Moves()), stagePivot, func(simplex.Move) bool { return true })
	q.begin(q.lp.shown())
	return ""
}

func (q *practice) finish() {
	q.lp.last()
	q.done, q.entering, q.feedback = true, -1, "✓ "+q.lp.explain().Verdict()
}

func (q *practice) heading() (string, string) {
	t := q.lp.theme
	return t.Paint(look.Bold, q.lp.problem.Title()) + t.Paint(look.Dim, "  practice"),
		look.Pick(q.done, string(q.lp.run.Status()), fmt.Sprint("pivot ", q.lp.pending())) + " · " + look.Count(q.mistakes, "mistake") + " · " + look.Count(q.hinted, "hint")
}

func (q *practice) reading() reading {
	m := q.lp.run.Model()
	if q.done {
		return reading{model: m, doubts: explain.Doubts(q.lp.run), prominent: true}
	}
	return reading{model: m, doubts: m.Warnings, prominent: q.feedback == "" && q.lp.pending() == 1}
}

func (q *practice) sentence() string {
	return look.Pick(q.feedback == "", "Point at your answer with the arrows, and press enter.", q.feedback)
}

func (q *practice) actions() []action {
	point := func(by int) func() {
		return func() { q.pointed = (q.pointed + by + len(q.answers())) % len(q.answers()) }
	}
	return append([]action{
		bind("right down l j", "→ ↓", "next", "point at the next answer", point(1)).when(!q.done),
		bind("left up h k", "← ↑", "previous", "point at the previous answer", point(-1)).when(!q.done),
		bind("enter space", "enter", "answer", "give that answer", q.submit).when(!q.done),
		bind("i", "i", "hint", "a hint; again for a stronger one", func() {
			if q.feedback = q.lp.explain().EnteringHint(q.lp.at(), q.hints); q.entering >= 0 {
				q.feedback = q.race().LeavingHint(q.hints)
			}
			q.hints, q.hinted = q.hints+1, q.hinted+1
		}).when(!q.done),
		bind("enter", "enter", "replay", "step through the run that you made", func() {
			q.lp.first()
			q.lp.pop()
			q.lp.push(q.lp)
		}).when(q.done),
		q.lp.fractions(),
	}, q.lp.views.scroller.actions(false, func() { q.lp.follow = false })...)
}

func (q *practice) body(width, height int) []string {
	t, e := q.lp.theme, q.lp.explain()
	tab, aim := printed.NewTableau(e, q.lp.at()), "Minimize the infeasibility."
	if tab.Entering = q.entering; q.done {
		return q.lp.tableau(tab, width, height)
	}
	if tab.At.Phase() == 2 || e.Run.Options().BigM {
		aim = look.Pick(e.Run.Model().Maximize, "Maximize.", "Minimize.")
	}
	question, last := aim+" Which variable enters?", look.Pick(tab.At.Phase() == 1, "none: infeasible", "none: optimal")
	if q.entering >= 0 {
		question, last = e.Name(q.entering)+" enters. Which variable leaves?", "none: unbounded"
	}
	var choices []string
	for k, j := range q.answers() {
		name := last
		if j != declare {
			name = e.Name(j)
		}
		if choices = append(choices, " "+name+" "); k == q.pointed {
			choices[k], tab.Cursor, q.lp.follow = t.Paint(look.Cursor, "›"+name+"‹"), j, true
		}
	}
	first := 0
	for first < q.pointed && look.Width(strings.Join(choices[first:q.pointed+1], "  ")) > width-6 {
		first++
	}
	return append(q.lp.tableau(tab, width, height-3), t.Box(question, "", []string{strings.Join(choices[first:], "  ")}, width, look.Hot)...)
}
