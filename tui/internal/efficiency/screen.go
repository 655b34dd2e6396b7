package efficiency

import (
	"cmp"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// screen ranks the units of a table.
type screen struct {
	app    *app.App
	scores Scores
	views  app.Views
	sorted sortOrder
	order  []int // the units as they are listed
	unit   int   // the one that is chosen
	first  int   // the place in the order at the top of the list
}

type sortOrder string

const (
	byScore sortOrder = "score"
	bySlack sortOrder = "slack"
	byName  sortOrder = "name"
	byFile  sortOrder = "file order"
)

// Open scores a table and shows it, unless that fails or is cancelled.
func Open(a *app.App, scores Scores) {
	s := &screen{app: a, sorted: byScore}
	if s.score(scores) {
		s.unit = s.order[0]
		a.Push(s)
	}
}

func (s *screen) solve(scores Scores, epsilon gross.Rat) ([]dea.Result, bool) {
	s.app.Report("scoring the units")
	results, err := scores.Solve(s.app.Ctx, epsilon, s.app.Report)
	return results, !s.app.Failed(err)
}

// score takes up new settings, and reports whether that worked.
func (s *screen) score(scores Scores) bool {
	results, ok := s.solve(scores, gross.Rat{})
	if !ok {
		return false
	}
	scores.Results, scores.Finite = results, nil
	scores.Epsilon = cmp.Or(scores.Epsilon, gross.Frac(1, 100))
	s.scores = scores
	s.views = app.Views{Names: []string{viewRanking, viewEpsilon}, Entered: s.prepare}
	if scores.hasFrontier() {
		s.views.Names = []string{viewRanking, viewFrontier, viewEpsilon}
	}
	s.sort()
	return true
}

func (s *screen) sort() {
	s.order = report.Span(len(s.scores.Results))
	slices.SortStableFunc(s.order, s.compare)
}

// compare puts the better score first, or the larger slack.
func (s *screen) compare(a, b int) int {
	results := s.scores.Results
	switch s.sorted {
	case byScore:
		order, _ := results[a].Score.Cmp(results[b].Score)
		if s.scores.Model.OutputOriented {
			return order
		}
		return -order
	case bySlack:
		return totalSlack(results[b]).Cmp(totalSlack(results[a]))
	case byName:
		return strings.Compare(strings.ToLower(s.scores.name(a)), strings.ToLower(s.scores.name(b)))
	}
	return 0
}

// prepare computes what the view needs.
func (s *screen) prepare() {
	if s.views.Name() == viewEpsilon && s.scores.Finite == nil {
		s.scores.Finite, _ = s.solve(s.scores, s.scores.Epsilon)
	}
}

// Views returns those of the table.
func (s *screen) Views() *app.Views { return &s.views }
