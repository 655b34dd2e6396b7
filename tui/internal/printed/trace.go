package printed

import (
	"slices"
	"strconv"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// steps tells a small run tableau by tableau, and lists the pivots of a large one.
func (r linearReport) steps() (d Document) {
	run := r.Run
	if r.IsLarge() {
		d.add(heading, "Pivots")
		d.blocks = append(d.blocks, block{kind: table, columns: PivotLog(r.Simplex, 0, len(run.Moves()), -1)})
		return d
	}
	at := run.At(0)
	d.add(heading, "Standard form")
	d.append(StandardForm(NewTableau(r.Simplex, at)))
	d.Say("%s %s", r.Form(at), r.Basis(at))
	for n, m := range run.Moves() {
		before := at
		if at = run.At(n + 1); m.Restart != nil {
			d.add(heading, "Phase %d", m.Phase)
			d.Say("%s", r.Restart(m))
			continue
		}
		d.add(heading, "Pivot %d: %s enters, %s leaves", m.Pivot, r.Name(m.Entering), r.Name(m.Leaving))
		t, race := NewTableau(r.Simplex, before), r.NewRace(before, m, len(run.Columns()))
		t.Entering, t.Leaving = m.Entering, m.Leaving
		d.blocks = append(d.blocks, t.block())
		d.Say("%s", r.Enter(before, m))
		names, rounds, fates := RaceColumns(race, len(race.Rounds)-1, -1)
		names[0] = look.Cell{Text: "ratio", Ink: look.Dim, Left: true}
		d.blocks = append(d.blocks, block{kind: table, columns: slices.Concat([]look.Column{names}, rounds, []look.Column{fates})})
		d.Say("%s %s", race.All(), r.Pivot(before, at, m))
	}
	d.add(heading, "Last tableau")
	d.blocks = append(d.blocks, NewTableau(r.Simplex, at).block())
	return d
}

// PivotLog lists n moves from first on, and marks the current one. It needs no
// arithmetic.
func PivotLog(s explain.Simplex, first, n, current int) []look.Column {
	t := newRows("pivot", "phase", "enters ", "leaves ", "objective", " ")
	for k, m := range s.Run.Moves()[first : first+n] {
		mark, objective := look.Pick(first+k == current, "▸", " "), look.Format{Digits: 9}.Float(m.Objective)
		if m.Restart != nil {
			t.add(mark, strconv.Itoa(m.Phase), "", "", objective, "fresh B₀: "+string(m.Restart.Cause))
		} else {
			outcome := explain.Outcome(m)
			t.add(mark+strconv.Itoa(m.Pivot), strconv.Itoa(m.Phase), look.Theme{}.Clip(s.Name(m.Entering), longestName),
				look.Theme{}.Clip(s.Name(m.Leaving), longestName), objective,
				look.Pick(m.Degenerate, look.Pick(outcome == "", "stays", "stays, "), "")+outcome)
		}
		for _, c := range t.columns {
			c[k+1].Ink = look.Pick(first+k == current, look.Hot, look.Plain)
		}
	}
	return t.columns
}

type pivotJSON struct {
	Phase     int        `json:"phase"`
	Entering  string     `json:"entering"`
	Leaving   string     `json:"leaving"`
	DecidedAt int        `json:"decided_at"`
	Ratios    namedJSON  `json:"ratios"`
	Objective numberJSON `json:"objective"`
	// With ① in the costs, Objective is unperturbed, and Parts holds the
	// perturbed value for each power of the costs.
	Parts      []partJSON `json:"objective_parts,omitzero"`
	Tied       int        `json:"tied"`
	Degenerate bool       `json:"degenerate"`
	Overruled  bool       `json:"overruled"`
}

type partJSON struct {
	Power float64    `json:"cost_power"`
	Value numberJSON `json:"value"`
}

type restartJSON struct {
	After     int           `json:"after"`
	Phase     int           `json:"phase"`
	Cause     simplex.Cause `json:"cause"`
	Exchanged [][2]string   `json:"exchanged,omitempty"`
}

func (r linearReport) traceJSON() ([]pivotJSON, []restartJSON) {
	// A large run gives the last contenders of each tie, and their first terms.
	const contenders, terms = 4, 4
	pivots, restarts, at := []pivotJSON{}, []restartJSON{}, r.Run.At(0)
	brief := r.IsLarge() && !r.o.All
	shortened := func(x gross.Number, decidedAt int) numberJSON {
		if list := x.Terms(); brief && len(list) > terms {
			x = x.Truncate(max(-decidedAt, -int(list[terms-1].Power.Float64())))
		}
		return r.o.series(x)
	}
	for n, m := range r.Run.Moves() {
		before := at
		if at = r.Run.At(n + 1); m.Restart != nil {
			restart := restartJSON{After: m.Pivot, Phase: m.Phase, Cause: m.Restart.Cause}
			for _, pair := range m.Restart.Exchanged {
				restart.Exchanged = append(restart.Exchanged, [2]string{r.Name(pair[0]), r.Name(pair[1])})
			}
			restarts = append(restarts, restart)
			continue
		}
		ratios, parts := before.Ratios(m, look.Pick(brief, contenders, len(r.Run.Columns()))), at.GrossObjective()
		p := pivotJSON{Phase: m.Phase, Entering: r.Name(m.Entering), Leaving: r.Name(m.Leaving), DecidedAt: m.DecidedAt,
			Objective: shortened(parts[0].Value, 0), Tied: max(1, len(m.Tied)), Degenerate: m.Degenerate, Overruled: m.Overruled,
			Ratios: named(len(ratios), func(k int) (string, numberJSON) {
				return r.Name(ratios[k].Variable), shortened(ratios[k].Value, m.DecidedAt)
			})}
		if len(parts) > 1 || !parts[0].Power.IsZero() {
			p.Objective = r.o.series(at.Objective())
			for _, part := range parts {
				p.Parts = append(p.Parts, partJSON{part.Power.Float64(), shortened(part.Value, 0)})
			}
		}
		pivots = append(pivots, p)
	}
	return pivots, restarts
}
