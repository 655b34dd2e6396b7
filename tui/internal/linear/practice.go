package linear

import (
	"errors"
	"slices"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/linear/explain"
	"github.com/grosstep/grosstep/tui/internal/linear/handout"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// practice lets the student make every choice of a run, and checks each one.
type practice struct {
	app *app.App
	lp  *screen
	// entering is the variable chosen to enter. While it is not set, that is the question.
	entering handout.Mark
	pointed  int // index into the answers
	hints    int // for this question
	feedback string
	done     bool
	// reviewed is the ratio test that was just answered, which stays in view until the next key.
	reviewed *explain.Race

	allHints, mistakes int
}

// Practise opens the quiz on a problem.
func Practise(a *app.App, p setup.Problem) error {
	p.Simplex.Choices = nil
	p.MaxSteps = setup.NoLimit
	run, err := p.Begin()
	if err != nil {
		return err
	}
	lp, ok := run.(*simplex.Run)
	if !ok || lp.IsLarge() || lp.Options().Arithmetic != simplex.Exact {
		return errors.New("practice needs a linear problem of classroom size, in exact arithmetic")
	}
	a.Protect(p.Input())
	q := &practice{app: a, lp: newScreen(a, p, lp)}
	q.begin(0)
	a.Push(q)
	return nil
}

// begin asks for the pivot of move n, or of the first after any restarts.
func (q *practice) begin(n int) {
	q.lp.goTo(n, stagePrices)
	for q.lp.stage == stageRestart {
		q.feedback = q.lp.explain().Restart(q.lp.move()) // the tableau is that of the new phase
		q.lp.goTo(q.lp.n+1, stagePrices)
	}
	q.ask(handout.Mark{})
	if q.lp.stage == stageEnd && q.lp.run.Status() != status.Running && !q.lp.run.Status().IsVerdict() {
		q.finish() // it cycles, say
	}
}

// ask poses a question: which variable leaves if one is entering, and else which enters.
func (q *practice) ask(entering handout.Mark) { q.entering, q.pointed, q.hints = entering, 0, 0 }

// answers returns the variables on offer. The last answer, which is no variable, declares
// that there is none to enter or to leave.
func (q *practice) answers() (answers []handout.Mark) {
	for _, j := range q.variables() {
		answers = append(answers, handout.Marking(j))
	}
	return append(answers, handout.Mark{})
}

func (q *practice) variables() (columns []int) {
	at := q.lp.at()
	if !q.entering.IsSet() {
		return q.lp.explain().Nonbasic(at)
	}
	for i := range q.lp.run.Model().Constraints {
		columns = append(columns, at.Basic(i))
	}
	// A variable with two bounds may stop itself.
	if c := q.lp.run.Columns()[q.entering.Index()]; c.Lower.Finite && c.Upper.Finite {
		columns = append(columns, q.entering.Index())
	}
	return columns
}

func (q *practice) race() explain.Race {
	e, at := q.lp.explain(), q.lp.at()
	if m, isLimited := at.Preview(q.entering.Index(), q.lp.run.Options().Leave); isLimited {
		return e.WholeRace(at, m)
	}
	return explain.Race{Simplex: e}
}

// pick takes a click on a variable. The first points at it, and the second answers.
func (q *practice) pick(j int) {
	switch k := slices.Index(q.variables(), j); {
	case k < 0 || !q.isAsking():
	case k == q.pointed:
		q.submit()
	default:
		q.pointed = k
	}
}

func (q *practice) submit() {
	answer := q.answers()[q.pointed]
	judge, accept := q.judgeEntering, q.acceptEntering
	if q.entering.IsSet() {
		judge, accept = q.judgeLeaving, q.acceptLeaving
	}
	q.feedback = ""
	if why, isWrong := judge(answer); isWrong {
		q.feedback = "✗ " + why
		q.mistakes++
		return
	}
	accept(answer)
}

func (q *practice) judgeEntering(answer handout.Mark) (why string, isWrong bool) {
	e, at := q.lp.explain(), q.lp.at()
	switch {
	case !answer.IsSet() && e.Improving(at) != nil:
		return e.NotOptimal(at), true
	case answer.IsSet() && at.Direction(answer.Index()) == 0:
		return e.WrongEntering(at, answer.Index()), true
	}
	return "", false
}

func (q *practice) acceptEntering(answer handout.Mark) {
	if !answer.IsSet() {
		q.finish()
		return
	}
	q.ask(answer)
	q.feedback = "✓ " + q.lp.explain().Name(answer.Index()) + " can improve it."
}

func (q *practice) judgeLeaving(answer handout.Mark) (why string, isWrong bool) {
	race := q.race()
	ratio, limits := race.Ratio(answer.Index())
	switch {
	case !answer.IsSet() && race.Ratios != nil:
		return race.NotUnbounded(), true
	case answer.IsSet() && !limits:
		return race.Unlimited(q.lp.at(), q.entering.Index(), q.pointed), true
	case answer.IsSet() && !answer.Is(race.Move.Leaving):
		return race.WrongLeaving(ratio), true
	}
	return "", false
}

func (q *practice) acceptLeaving(answer handout.Mark) {
	if answer.IsSet() {
		q.reviewed = new(q.race())
		q.feedback = "✓ " + q.reviewed.All()
	} else if q.enter() {
		q.finish()
	}
}

func (q *practice) isAsking() bool { return !q.done && q.reviewed == nil }

// enter makes the student's choice that of the run, and reports whether that worked.
func (q *practice) enter() bool {
	return q.lp.branch(simplex.Choice{Pivot: q.lp.pending(), Entering: q.lp.explain().Name(q.entering.Index())})
}

// pivot goes on from the ratio test to the next tableau.
func (q *practice) pivot() {
	if !q.enter() {
		return
	}
	q.reviewed = nil
	q.lp.seek(len(q.lp.run.Moves()), stagePivot, anyPivot)
	q.feedback = q.lp.Sentence()
	q.begin(q.lp.shown())
}

func (q *practice) finish() {
	q.lp.last()
	q.done, q.entering = true, handout.Mark{}
	e := q.lp.explain()
	switch q.lp.run.Status() {
	case status.Optimal:
		q.feedback = look.Join(" ", "✓", e.Solution(), e.Verdict())
	case status.Infeasible, status.Unbounded:
		q.feedback = "✓ " + e.Verdict()
	default:
		q.feedback = e.Verdict()
	}
}

func (q *practice) hint() {
	if q.entering.IsSet() {
		q.feedback = q.race().LeavingHint(q.hints)
	} else {
		q.feedback = q.lp.explain().EnteringHint(q.lp.at(), q.hints)
	}
	q.hints++
	q.allHints++
}

// replay puts the stepper in the place of the quiz.
func (q *practice) replay() {
	q.lp.first()
	q.app.Pop()
	q.app.Push(q.lp)
}
