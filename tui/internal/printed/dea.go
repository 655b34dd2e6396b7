package printed

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Scores is a Data Envelopment Analysis.
type Scores struct {
	Table   *problems.Table
	Model   dea.Options
	Results []dea.Result
	// Finite holds the results with Epsilon in the place of ①⁻¹, if asked for.
	Finite  []dea.Result
	Epsilon gross.Rat
	Options
}

// Settings names the model.
func (s Scores) Settings() string {
	return look.Pick(s.Model.VariableReturns, "variable", "constant") + " returns, " + look.Pick(s.Model.OutputOriented, "output", "input") + " orientation"
}

func (s Scores) columns() []string { return slices.Concat(s.Table.Inputs, s.Table.Outputs) }

// Peers lists a unit's peers with their weights.
func (s Scores) Peers(unit int, format look.Format) string {
	return strings.Join(each(s.Results[unit].Peers, func(p dea.Peer) string {
		return s.Table.Units[p.Unit].Name + " (" + format.Rat(p.Weight) + ")"
	}), ", ")
}

// Unit shows what one unit has, and what it should aim for.
func (s Scores) Unit(unit int) (d Document) {
	u, r := s.Table.Units[unit], s.Results[unit]
	t := newRows(append([]string{""}, s.columns()...)...)
	for k, values := range [][]gross.Rat{slices.Concat(u.Inputs, u.Outputs), r.Slacks, r.Targets} {
		t.add(append([]string{[]string{"has", "slack", "target"}[k]}, each(values, s.Format.Rat)...)...)
	}
	d.table(t)
	return d
}

// Mistakes lists the units that a finite ε judges differently.
func (s Scores) Mistakes() (d Document) {
	t := newRows("unit", "θ", "θ with ε", "class ", "class with ε ")
	for k, r := range s.Finite {
		if exact := s.Results[k]; r.Class != exact.Class || r.Theta.Cmp(exact.Theta) != 0 {
			t.add(s.Table.Units[k].Name, s.Format.Rat(exact.Theta), look.Pick(r.Class == dea.Unbounded, "", s.Format.Rat(r.Theta)), string(exact.Class), string(r.Class))
		}
	}
	d.add(heading, "With ε = %s in the place of ①⁻¹", look.Format{Decimals: true}.Rat(s.Epsilon))
	d.Say("%d of %s would get a wrong θ or class. This ε is used in exact arithmetic; a float solver can also lose a small one in its tolerances.",
		t.count(), look.Count(len(s.Results), "unit"))
	d.table(t)
	return d
}

func (s Scores) document() Document {
	d, decimal := Document{Title: s.Table.Title}, look.Format{Decimals: true, Digits: 4, Whole: s.Format.Whole}
	counts := map[dea.Class]int{}
	scores := newRows("unit", "θ", "score ", "class ", "peers ")
	targets := newRows(slices.Concat([]string{"slack → target"}, s.columns())...)
	for k, r := range s.Results {
		name := s.Table.Units[k].Name
		counts[r.Class]++
		scores.add(name, strconv.FormatFloat(r.Theta.Float64(), 'f', 4, 64), look.Format{Whole: s.Format.Whole}.Number(r.Score), string(r.Class),
			look.Pick(r.Class == dea.Efficient, "", s.Peers(k, decimal)))
		if r.Class != dea.Efficient {
			targets.add(append([]string{name}, each(Span(0, len(r.Slacks)), func(i int) string { return decimal.Rat(r.Slacks[i]) + " → " + decimal.Rat(r.Targets[i]) })...)...)
		}
	}
	d.add(strong, "%d efficient, %d weakly efficient, %d inefficient", counts[dea.Efficient], counts[dea.WeaklyEfficient], counts[dea.Inefficient])
	d.warn(s.Table.Warnings)
	d.Say("%s; every score is certified", s.Settings())
	d.table(scores)
	d.table(targets)
	if s.Finite != nil {
		d.append(s.Mistakes())
	}
	return d
}

type unitJSON struct {
	Name    string      `json:"name"`
	Score   numberJSON  `json:"score"`
	Theta   numberJSON  `json:"theta"`
	Slacks  namedJSON   `json:"slacks"`
	Targets namedJSON   `json:"targets"`
	Peers   namedJSON   `json:"peers"`
	Class   dea.Class   `json:"class"`
	Finite  *finiteJSON `json:"with_epsilon,omitempty"`
}

type finiteJSON struct {
	Theta *numberJSON `json:"theta"`
	Class dea.Class   `json:"class"`
}

type scoresJSON struct {
	Schema      int        `json:"schema"`
	Returns     string     `json:"returns"`
	Orientation string     `json:"orientation"`
	Units       []unitJSON `json:"units"`
	Warnings    []string   `json:"warnings"`
}

func (s Scores) json() scoresJSON {
	out := scoresJSON{schema, look.Pick(s.Model.VariableReturns, "variable", "constant"), look.Pick(s.Model.OutputOriented, "output", "input"), nil, s.warnings(s.Table.Warnings)}
	columns := s.columns()
	byColumn := func(values []gross.Rat) namedJSON {
		return named(len(values), func(i int) (string, numberJSON) { return columns[i], s.rat(values[i]) })
	}
	for k, r := range s.Results {
		u := unitJSON{s.Table.Units[k].Name, s.series(r.Score), s.rat(r.Theta), byColumn(r.Slacks), byColumn(r.Targets),
			named(len(r.Peers), func(n int) (string, numberJSON) { return s.Table.Units[r.Peers[n].Unit].Name, s.rat(r.Peers[n].Weight) }), r.Class, nil}
		if s.Finite != nil {
			u.Finite = &finiteJSON{look.Pick(s.Finite[k].Class == dea.Unbounded, nil, new(s.rat(s.Finite[k].Theta))), s.Finite[k].Class}
		}
		out.Units = append(out.Units, u)
	}
	return out
}

// Report returns the scores as a document and as JSON.
func (s Scores) Report() Report { return Report{s.document, encoder(s.json)} }

// CSV returns one line for each unit. A text that a spreadsheet would take for a
// formula gets an apostrophe before it, also after a separator within a cell.
func (s Scores) CSV() (string, error) {
	text := func(s string) string {
		parts := strings.Split(s, ";")
		for k, part := range parts {
			if trimmed := strings.TrimLeft(part, ` "`); strings.IndexAny(trimmed, "=+-@＝＋－＠") == 0 {
				parts[k] = "'" + part
			}
		}
		return strings.Join(parts, ";")
	}
	number := func(r gross.Rat) string { return strconv.FormatFloat(r.Float64(), 'g', 15, 64) }
	prefixed := func(prefix string) []string {
		return each(s.columns(), func(c string) string { return text(prefix + c) })
	}
	records := [][]string{slices.Concat([]string{"unit", "theta", "total_slack", "class"}, prefixed("slack_"), prefixed("target_"), []string{"peers", "score"})}
	for k, r := range s.Results {
		total, _ := r.Score.Digit(-1).Abs().Rat()
		peers := each(r.Peers, func(p dea.Peer) string {
			return fmt.Sprintf("%s (%s)", text(s.Table.Units[p.Unit].Name), number(p.Weight))
		})
		records = append(records, slices.Concat([]string{text(s.Table.Units[k].Name), number(r.Theta), number(total), string(r.Class)},
			each(r.Slacks, number), each(r.Targets, number), []string{strings.Join(peers, ", "), text(r.Score.Text(gross.Style{ASCII: true}))}))
	}
	var b strings.Builder
	err := csv.NewWriter(&b).WriteAll(records)
	return b.String(), err
}
