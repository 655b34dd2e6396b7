package efficiency

import (
	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/tui/internal/report"
)

type scoresJSON struct {
	Schema      int        `json:"schema"`
	Returns     string     `json:"returns"`
	Orientation string     `json:"orientation"`
	Units       []unitJSON `json:"units"`
	Warnings    []string   `json:"warnings"`
}

type unitJSON struct {
	Name    string        `json:"name"`
	Score   report.Number `json:"score"`
	Theta   report.Number `json:"theta"`
	Slacks  report.Named  `json:"slacks"`
	Targets report.Named  `json:"targets"`
	Peers   report.Named  `json:"peers"`
	Class   dea.Class     `json:"class"`
	Finite  *finiteJSON   `json:"with_epsilon,omitempty"`
}

type finiteJSON struct {
	Theta *report.Number `json:"theta"`
	Class dea.Class      `json:"class"`
}

func (s Scores) json() scoresJSON {
	return scoresJSON{
		Schema:      report.Schema,
		Returns:     s.returns(),
		Orientation: s.orientation(),
		Units:       report.Each(report.Span(len(s.Results)), s.unitJSON),
		Warnings:    s.Warnings(s.Table.Warnings),
	}
}

func (s Scores) unitJSON(unit int) unitJSON {
	r, measures := s.Results[unit], s.measures()
	byMeasure := func(i int, value gross.Rat) (string, report.Number) { return measures[i], s.Rat(value) }
	byUnit := func(_ int, p dea.Peer) (string, report.Number) { return s.name(p.Unit), s.Rat(p.Weight) }
	out := unitJSON{
		Name:    s.name(unit),
		Score:   s.Series(r.Score),
		Theta:   s.Rat(r.Theta),
		Slacks:  report.NamedBy(r.Slacks, byMeasure),
		Targets: report.NamedBy(r.Targets, byMeasure),
		Peers:   report.NamedBy(r.Peers, byUnit),
		Class:   r.Class,
	}
	if s.Finite != nil {
		out.Finite = s.finiteJSON(s.Finite[unit])
	}
	return out
}

func (s Scores) finiteJSON(r dea.Result) *finiteJSON {
	if r.Class == dea.Unbounded {
		return &finiteJSON{Class: r.Class}
	}
	return &finiteJSON{Theta: new(s.Rat(r.Theta)), Class: r.Class}
}
