package linear

import (
	"cmp"
	"math"

	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/linear/diagnosis"
	"github.com/grosstep/grosstep/tui/internal/linear/handout"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// isReport reports whether a view is about the whole run, and not about one position.
func isReport(view string) bool { return view == viewDiagnosis || view == viewCompare }

// awaitsReport reports whether the current view has yet to be computed.
func (s *screen) awaitsReport() bool {
	_, isDone := s.reports[s.views.Name()]
	return isReport(s.views.Name()) && !isDone
}

func (s *screen) enterView() {
	s.follow = true
	s.prepare()
}

// prepare computes what the view needs. The report on a large model waits until the
// user asks.
func (s *screen) prepare() {
	switch {
	case s.views.Name() == viewTimeline:
		s.app.Finish(s.run)
	case s.awaitsReport() && !s.explain().IsLarge():
		s.compute()
	}
}

func (s *screen) compute() {
	o := s.app.Options()
	if s.views.Name() == viewDiagnosis {
		s.diagnose(o)
	} else {
		s.compare(o)
	}
}

func (s *screen) diagnose(o report.Options) {
	if !s.app.Finish(s.run) {
		return
	}
	s.app.Report("diagnosing")
	r, err := diagnosis.Report(s.app.Ctx, s.run, o, handout.Wanted{})
	if !s.app.Failed(cmp.Or(err, s.app.Ctx.Err())) {
		s.reports[viewDiagnosis] = r
	}
}

func (s *screen) compare(o report.Options) {
	progress := func(run *simplex.Run) { s.app.Report(diagnosis.Progress(run)) }
	trials, err := diagnose.Compare(s.app.Ctx, s.run.Model(), s.run.Options(), diagnosis.TrialTime, math.MaxInt, progress)
	if !s.app.Failed(err) {
		s.reports[viewCompare] = diagnosis.Comparison(s.app.Ctx, trials, o)
	}
}

func (s *screen) reportBox(view string, width, height int) []string {
	lines := []string{"This may take a while for a large model. Press enter to begin; esc cancels."}
	if r, isDone := s.reports[view]; isDone {
		d := r.Document()
		d.Title = "" // the heading has it
		lines = d.Lines(s.app.Theme, width-look.FrameWidth)
	}
	return s.views.Box(s.app.Theme, titleOf(view), lines, width, height)
}
