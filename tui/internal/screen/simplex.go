package screen

import (
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/picture"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// stage is a place to stop within a move. The paper's Steps 0 to 5 have their
// own numbers.
type stage int

const (
	stageForm stage = iota - 1
	stageBasis
	stagePrices
	stageEnter
	stageColumn
	stageRatio
	stagePivot
	stageRestart
	stageEnd // after the last move so far
)

// simplexScreen steps through a run. The run itself goes only as far as the user
// has looked.
type simplexScreen struct {
	*app
	problem setup.Problem
	run     *simplex.Run

	n     int // the move in view
	stage stage
	round int // of the ratio test
	// cursor is the candidate that the user points at, and found the variable
	// that a search has brought into view; −1 for none.
	cursor, found int
	// follow keeps the marked row and column in view, until the user scrolls.
	follow bool
	views  views
	turn   int // of a wireframe

	// What has been computed for this run.
	positions map[int]*simplex.Position
	raced     *explain.Race
	region    *picture.Region
	documents map[string]printed.Report
}

const (
	viewTableau    = "Tableau"
	viewPicture    = "Picture"
	viewDictionary = "Dictionary"
	viewRevised    = "Revised form"
	viewDuals      = "Duals"
	viewTimeline   = "Timeline"
	viewDiagnosis  = "Diagnosis"
	viewCompare    = "Rules compared"
)

func newSimplexScreen(a *app, p setup.Problem, run *simplex.Run) *simplexScreen {
	s := &simplexScreen{app: a, problem: p}
	s.views.names = []string{viewTableau}
	if picture.Drawable(run) {
		s.views.names = append(s.views.names, viewPicture)
	}
	s.views.names = append(s.views.names, viewDictionary, viewRevised, viewDuals, viewTimeline, viewDiagnosis, viewCompare)
	s.setRun(run)
	s.first()
	return s
}

func (s *simplexScreen) setRun(run *simplex.Run) {
	s.run, s.positions, s.raced, s.region, s.documents = run, map[int]*simplex.Position{}, nil, nil, map[string]printed.Report{}
}

func (s *simplexScreen) explain() explain.Simplex {
	format := s.format()
	format.Rounded = s.run.Model().Rounded
	return explain.Simplex{Run: s.run, Format: format}
}

func (s *simplexScreen) position(n int) *simplex.Position {
	const kept = 4
	if s.positions[n] == nil {
		if len(s.positions) >= kept {
			clear(s.positions)
		}
		s.positions[n] = s.run.At(n)
	}
	return s.positions[n]
}

// shown returns the index of the position in view.
func (s *simplexScreen) shown() int {
	return look.Pick(s.stage == stagePivot || s.stage == stageRestart, s.n+1, s.n)
}

func (s *simplexScreen) at() *simplex.Position { return s.position(s.shown()) }
func (s *simplexScreen) move() simplex.Move    { return s.run.Moves()[s.n] }
func (s *simplexScreen) inPivot() bool         { return s.stage >= stagePrices && s.stage <= stagePivot }

func (s *simplexScreen) race() explain.Race {
	const contenders = 8
	if s.raced == nil || s.raced.Move.Pivot != s.move().Pivot {
		s.raced = new(s.explain().NewRace(s.position(s.n), s.move(), look.Pick(s.explain().IsLarge(), contenders, len(s.run.Columns()))))
	}
	s.raced.Simplex = s.explain()
	return *s.raced
}

// goTo shows move n at a stage, or as near to that as the move has one.
func (s *simplexScreen) goTo(n int, at stage) {
	if at > stageBasis {
		s.advance(s.run, func() bool { return len(s.run.Moves()) > n })
	}
	s.n, s.stage, s.round, s.cursor, s.found, s.follow = min(n, len(s.run.Moves())), at, 0, -1, -1, true
	switch {
	case at <= stageBasis:
	case s.n == len(s.run.Moves()):
		s.stage = stageEnd
	case s.move().Restart != nil:
		s.stage = stageRestart
	}
}

func (s *simplexScreen) forward() bool {
	switch {
	case s.stage == stageEnd && s.run.Status() != status.Running && s.n == len(s.run.Moves()):
		return false
	case s.stage == stageRatio && s.round < len(s.race().Rounds)-1:
		s.round++
	case s.stage == stageEnd:
		s.goTo(s.n, stagePrices)
	case s.stage >= stagePivot:
		s.goTo(s.n+1, stagePrices)
	default:
		s.goTo(s.n, s.stage+1)
	}
	return s.ctx.Err() == nil
}

func (s *simplexScreen) backward() {
	switch opening := s.stage == stagePrices || s.stage > stagePivot; {
	case s.stage == stageRatio && s.round > 0:
		s.round--
	case opening && s.n > 0:
		s.goTo(s.n-1, stagePivot)
	case opening:
		s.goTo(0, stageBasis)
	default:
		if s.goTo(s.n, max(stageForm, s.stage-1)); s.stage == stageRatio {
			s.round = len(s.race().Rounds) - 1
		}
	}
}

// seek goes to the first pivot from move n on that stop accepts, or to the end.
func (s *simplexScreen) seek(n int, at stage, stop func(simplex.Move) bool) {
	for ; s.advance(s.run, func() bool { return len(s.run.Moves()) > n }) && n < len(s.run.Moves()); n++ {
		if m := s.run.Moves()[n]; m.Restart == nil && stop(m) {
			break
		}
	}
	s.goTo(n, at)
}

func (s *simplexScreen) next() {
	s.seek(s.shown(), stagePivot, func(simplex.Move) bool { return true })
}

func (s *simplexScreen) previous() {
	for n := s.n - 1; n >= 0; n-- {
		if s.run.Moves()[n].Restart == nil {
			s.goTo(n, stagePivot)
			return
		}
	}
	s.goTo(0, min(s.stage, stageBasis))
}

func (s *simplexScreen) first() { s.goTo(0, stageForm) }

func (s *simplexScreen) last() {
	s.advance(s.run, never)
	s.n, s.stage, s.cursor, s.found, s.follow = len(s.run.Moves()), stageEnd, -1, -1, true
}

// pending returns the number of the first pivot that is not yet made in view.
func (s *simplexScreen) pending() int {
	if n := s.shown(); n > 0 {
		return s.run.Moves()[n-1].Pivot + 1
	}
	return 1
}

// rules returns those in force for the pending pivot.
func (s *simplexScreen) rules() (simplex.EnterRule, simplex.LeaveRule) {
	o := s.run.Options()
	for _, c := range o.Choices {
		if c.Pivot <= s.pending() {
			o.Enter, o.Leave = look.Pick(c.Enter == "", o.Enter, c.Enter), look.Pick(c.Leave == "", o.Leave, c.Leave)
		}
	}
	return o.Enter, o.Leave
}
