package efficiency

import (
	"errors"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

func (s *screen) Actions() []app.Action {
	isListing := s.views.Name() != viewEpsilon
	move := func(by int) func() {
		return func() {
			place := slices.Index(s.order, s.unit) + by
			s.unit = s.order[max(0, min(place, len(s.order)-1))]
		}
	}
	askEpsilon := func() { s.app.Ask("Which finite ε should stand for ①⁻¹?", "1e-6", s.tryEpsilon) }
	askSave := func() { s.app.Ask("Write the scores (.csv, .md, .tex, .txt, .json) to:", "scores.csv", s.save) }
	actions := slices.Concat(
		[]app.Action{
			app.Bind("down j n", "next unit", move(1)).Label("↓ j").When(isListing),
			app.Bind("up k p", "previous unit", move(-1)).Label("↑ k").When(isListing),
			app.Bind("pgdown", "ten units down", move(10)).When(isListing),
			app.Bind("pgup", "ten units up", move(-10)).When(isListing),
			app.Bind("g home", "first unit", move(-len(s.order))),
			app.Bind("G end", "last unit", move(len(s.order))),
			app.Bind("enter", "step through this unit's LP", s.openLP).Footer("step its LP"),
			app.Bind("s", "sort by score, slack, name or file order", s.nextOrder).Footer("sort"),
		},
		s.views.Keys(),
		[]app.Action{
			app.Bind("r", "constant or variable returns", s.switchReturns).Footer("returns"),
			app.Bind("o", "input or output orientation", s.switchOrientation),
			app.Bind("e", "try a finite ε", askEpsilon),
			s.app.FractionsKey(),
			app.Bind("w", "write the scores", askSave),
		},
	)
	if isListing {
		return actions
	}
	return append(actions, s.views.ScrollKeys()...)
}

func (s *screen) openLP() {
	s.app.Failed(s.app.Open(setup.New("", dea.Model(s.scores.Table, s.unit, s.scores.Model))))
}

func (s *screen) nextOrder() {
	s.sorted = app.After([]sortOrder{byScore, bySlack, byName, byFile}, s.sorted)
	s.sort()
}

func (s *screen) switchReturns() {
	changed := s.scores
	changed.Model.VariableReturns = !changed.Model.VariableReturns
	s.score(changed)
}

func (s *screen) switchOrientation() {
	changed := s.scores
	changed.Model.OutputOriented = !changed.Model.OutputOriented
	s.score(changed)
}

func (s *screen) tryEpsilon(text string) error {
	epsilon, err := gross.ParseRat(text)
	if err != nil || epsilon.Sign() <= 0 {
		return errors.New("give a positive number, such as 1e-6")
	}
	s.scores.Epsilon, s.scores.Finite = epsilon, nil
	s.views.Show(viewEpsilon)
	s.prepare()
	return nil
}

func (s *screen) save(path string) error {
	if app.Extension(path) != ".csv" {
		return s.app.Export(s.scores.Report(), path)
	}
	text, err := s.scores.CSV()
	if err != nil {
		return err
	}
	return s.app.WriteResult(path, []byte(text))
}
