package printed

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

type diagnosis struct {
	explain.Simplex
	*diagnose.Report
	o            Options
	notes        []string // on what was left out
	perturbation *diagnose.Perturbation
	rows         []rowSensitivity
	costs        []costSensitivity
}

type rowSensitivity struct {
	name string
	diagnose.Row
}

type costSensitivity struct {
	name string
	diagnose.Range
}

// Diagnosis examines a run. It gives the sensitivity of the rows and variables
// with the given indices, or with none given, of all in a small model. If ctx
// ends, it reports what it has.
func Diagnosis(ctx context.Context, run *simplex.Run, o Options, rows, variables []int) (Report, error) {
	m := run.Model()
	o.Format.Rounded = m.Rounded
	d := &diagnosis{Simplex: explain.Simplex{Run: run, Format: o.Format}, o: o}
	var err error
	if d.Report, err = diagnose.Analyze(ctx, run); ctx.Err() != nil {
		d.Report, rows, variables = &diagnose.Report{Course: d.Course}, nil, nil
		d.notes = append(d.notes, "the diagnosis was stopped, and covers only the pivots")
	} else if err != nil {
		return Report{}, err
	} else if !d.IsLarge() {
		d.perturbation = perturbationOf(ctx, run)
		if rows == nil && variables == nil && run.Status() == status.Optimal && !m.HasGrossCosts() {
			rows, variables = Span(0, len(m.Constraints)), Span(0, len(m.Variables))
		}
	}
	for _, i := range rows {
		row, err := diagnose.RowSensitivity(ctx, run, i)
		if err != nil {
			d.notes = append(d.notes, err.Error())
			break
		}
		d.rows = append(d.rows, rowSensitivity{m.Constraints[i].Name, row})
	}
	for _, j := range variables {
		cost, err := diagnose.CostRange(run, j)
		if err != nil {
			d.notes = append(d.notes, err.Error())
			break
		}
		d.costs = append(d.costs, costSensitivity{m.Variables[j].Name, cost})
	}
	return Report{d.document, encoder(d.json)}, nil
}

func (d *diagnosis) document() Document {
	doc := Document{Title: d.Run.Model().Title}
	doc.add(strong, "%s", headline(d.Simplex))
	doc.doubts(d.Run)
	findings := d.Findings(d.Report)
	for _, f := range findings {
		doc.add(bullet, "%s %s", f.Text, f.Advice)
	}
	if len(findings) == 0 {
		doc.Say("Nothing stands out%s.", look.Pick(d.Optimum != nil, ": no stalls, no repeated rows, and a unique solution", " so far"))
	}
	doc.Say("%s", explain.Sentence(strings.Join(slices.Compact(d.notes), "; ")))
	d.sensitivity(&doc)
	d.course(&doc)
	d.optimum(&doc)
	d.structure(&doc)
	if d.IsLarge() && !d.o.All {
		doc.Say("--all gives the lists in full; --row NAME and --variable NAME give ranges and prices.")
	}
	return doc
}

func (d *diagnosis) course(doc *Document) {
	c, most := d.Course, d.o.listed()/2
	var stalls, tied []string
	for _, s := range c.Stalls {
		stalls = append(stalls, fmt.Sprintf("%d from pivot %d", s.Length, s.First))
	}
	for _, t := range c.MostTied {
		tied = append(tied, fmt.Sprintf("%s (%d)", t.Name, t.Ties))
	}
	text := fmt.Sprintf("%s: %d degenerate, %d with a tie.", look.Count(c.Pivots, "pivot"), c.Degenerate, c.Ties)
	if c.Deepest > 0 {
		text += fmt.Sprintf(" The deepest tie was decided at %s, in pivot %d.", look.Power(-c.Deepest), c.DeepestPivot)
	}
	text += look.Pick(stalls == nil, "", " Longest stalls: "+look.List(stalls, most)+".") + look.Pick(tied == nil, "", " Most often tied: "+look.List(tied, most)+".")
	doc.add(heading, "The run")
	doc.Say("%s %s", text, perturbationText(d.perturbation, d.Run))
}

func (d *diagnosis) optimum(doc *Document) {
	if d.Conflict != nil {
		doc.add(heading, "The conflict")
		t := newRows("must hold", "kind ", "weight")
		for _, m := range d.Conflict[:min(len(d.Conflict), d.o.listed())] {
			t.add(explain.Member(d.Format, m), look.Pick(m.IsRow, "row", "bound"), d.Format.Rat(m.Weight))
		}
		doc.table(t)
		doc.Say("With these weights, the left sides of all %d cancel, but the right sides add up to more than 0.", len(d.Conflict))
	}
	o := d.Optimum
	if o == nil {
		return
	}
	list := func(names []string) string { return look.Pick(names == nil, "none", look.List(names, d.o.listed()/2)) }
	doc.add(heading, "The optimum")
	doc.Say("The solution is %s.%s Basic at a bound: %s. Nonbasic at no cost: %s.", look.Pick(o.Movable == nil, "unique", "not unique"),
		look.Pick(o.DualsExamined, " The duals are "+look.Pick(o.Unsteady == nil, "unique.", "not unique."), ""), list(o.AtBound), list(o.ZeroCost))
}

func (d *diagnosis) structure(doc *Document) {
	s, t := d.Structure, newRows("kind", "detail ")
	add := func(kind string, n int, detail func(k int) string) {
		for k := range min(n, d.o.listed()/2) {
			t.add(kind, detail(k))
		}
	}
	for _, likeness := range []diagnose.Likeness{diagnose.Duplicate, diagnose.Parallel, diagnose.NearlyParallel} {
		pairs := slices.DeleteFunc(slices.Clone(s.Pairs), func(p diagnose.Pair) bool { return p.Likeness != likeness })
		add(string(likeness), len(pairs), func(k int) string {
			return fmt.Sprintf("%s is %s times %s", pairs[k].Row, d.Format.Rat(pairs[k].Factor), pairs[k].Other)
		})
	}
	add("dependent", len(s.Combinations), func(k int) string { return explain.Dependence(d.Format, s.Combinations[k], d.o.listed()/2) })
	add("near tie", len(d.NearTies), func(k int) string { return explain.NearTie(d.NearTies[k]) })
	if s.Largest.Row != "" {
		doc.add(heading, "The structure")
		doc.Say("The coefficients range in size from %s to %s.", d.Format.Rat(s.Smallest.Value.Abs()), d.Format.Rat(s.Largest.Value.Abs()))
		doc.table(t)
	}
}

func (d *diagnosis) sensitivity(doc *Document) {
	if d.rows == nil && d.costs == nil {
		return
	}
	f := d.Format
	rows, costs := newRows("constraint", "rhs", "from", "to", "price up", "price down"), newRows("variable", "cost", "from", "to")
	for _, r := range d.rows {
		rows.add(r.name, f.Rat(r.Value), f.Bound(r.From, -1), f.Bound(r.To, 1),
			look.Pick(r.Increase.Finite, f.Rat(r.Increase.Value), "infeasible"), look.Pick(r.Decrease.Finite, f.Rat(r.Decrease.Value), "infeasible"))
	}
	for _, c := range d.costs {
		costs.add(c.name, f.Rat(c.Value), f.Bound(c.From, -1), f.Bound(c.To, 1))
	}
	doc.add(heading, "Sensitivity")
	doc.Say("Within each range the basis stays optimal. The prices are the objective's slope as the right-hand side goes up and down.")
	doc.table(rows)
	doc.table(costs)
}
