package linear

import (
	"slices"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/linear/handout"
	"github.com/grosstep/grosstep/tui/internal/linear/picture"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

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

func viewsOf(run *simplex.Run) []string {
	names := []string{viewTableau}
	if picture.Drawable(run) {
		names = append(names, viewPicture)
	}
	return append(names, viewDictionary, viewRevised, viewDuals, viewTimeline, viewDiagnosis, viewCompare)
}

// notation writes a position down in one of the textbooks' ways.
type notation func(handout.Tableau) report.Document

var notations = map[string]notation{
	viewDictionary: handout.Dictionary,
	viewRevised:    handout.Revised,
	viewDuals:      handout.Duals,
}

// A large window has room for a second view, beside the first or below it.
const (
	besideFrom  = 170 // columns of the window
	leastSecond = 12  // lines left over
)

func (s *screen) Body(width, height int) []string {
	view := s.views.Name()
	if isReport(view) {
		return s.reportBox(view, width, height)
	}
	room := height - 2 // for the stages above and the objective below
	var lines []string
	if width >= besideFrom && view != viewTimeline && view != viewPicture {
		lines = s.sideBySide(view, width, room)
	} else {
		lines = s.panel(view, width, room)
		spare := room - len(lines)
		if spare >= leastSecond && height >= app.TallWindow && view != viewTimeline {
			lines = append(lines, s.panel(s.companion(), width, spare)...)
		}
	}
	return slices.Concat([]string{s.stageBar(width)}, lines[:min(len(lines), room)], []string{s.objectiveLine(width)})
}

// companion is the view that goes with the others.
func (s *screen) companion() string {
	if picture.Drawable(s.run) {
		return viewPicture
	}
	return viewTimeline
}

func (s *screen) sideBySide(view string, width, height int) []string {
	leftWidth := width * 3 / 5
	rightWidth, rightHeight := width-leftWidth, height
	left := s.panel(view, leftWidth, height)
	if s.companion() == viewPicture {
		rightHeight = min(height, rightWidth/2) // a square
		if spare := height - len(left); spare >= leastSecond {
			left = append(left, s.timeline(leftWidth, spare)...)
		}
	}
	return s.app.Theme.Beside(left, leftWidth, s.panel(s.companion(), rightWidth, rightHeight))
}

// panel draws one view, with the ratio test below it at Step 4.
func (s *screen) panel(view string, width, height int) []string {
	const leastAbove = 6
	switch {
	case view == viewPicture:
		return s.picture(width, height)
	case view == viewTimeline:
		return s.timeline(width, height)
	case view == viewTableau && s.stage == stageForm:
		return s.notation("Standard form", handout.StandardForm, width, height)
	}
	var race []string
	switch {
	case s.stage == stageRatio:
		race = s.raceBox(width, height-leastAbove)
	case s.stage == stagePivot && s.operations:
		race = s.operationsBox(width, height-leastAbove)
	}
	height -= len(race)
	if view == viewTableau {
		return append(s.tableau(s.marks(), width, height), race...)
	}
	return append(s.notation(view, notations[view], width, height), race...)
}

func (s *screen) picture(width, height int) []string {
	if s.region == nil {
		s.region = picture.NewRegion(s.run)
	}
	lines := s.region.Draw(s.app.Theme, s.shown(), s.turn, width-look.FrameWidth, height-look.FrameHeight)
	return s.app.Theme.Box(viewPicture, "", lines, width, look.Dim)
}

// notation shows a document. Of a large model it has only the rows in view.
func (s *screen) notation(title string, write notation, width, height int) []string {
	// The lines that are not rows: of most notations, and of the two tables of the duals.
	const others, othersOfDuals = 12, 4
	t, tab := s.app.Theme, s.marks()
	if !tab.IsLarge() {
		return s.views.Box(t, title, write(tab).Lines(t, width-look.FrameWidth), width, height)
	}
	rows := height - others
	if title == viewDuals {
		rows = (height - othersOfDuals) / 2
	}
	note := s.narrow(&tab, rows)
	first := min(s.views.Top, len(tab.Columns))
	tab.Columns = tab.Columns[first:min(len(tab.Columns), first+len(tab.Rows))]
	sideways := app.Scroller{Left: s.views.Left}
	lines := sideways.Box(t, look.Join(", ", title, note), write(tab).Lines(t, width-look.FrameWidth), width, height)
	s.views.Left, s.views.Step = sideways.Left, sideways.Step
	return lines
}
