// Package diagnosis words what package diagnose finds out about an LP: why it stalls or
// is infeasible, how steady its optimum is, and how the pivot rules compare on it.
package diagnosis

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/linear/explain"
	"github.com/grosstep/grosstep/tui/internal/linear/handout"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

type diagnosis struct {
	explain.Simplex
	*diagnose.Report
	options      report.Options
	notes        []string // on what was left out
	perturbation handout.Perturbation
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

// Wanted holds the indices of the rows and variables whose sensitivity is asked for.
type Wanted struct {
	Rows, Variables []int
}

// Report examines a run. With nothing wanted, it gives the sensitivity of all in a
// small model. If ctx ends, it reports what it has.
func Report(ctx context.Context, run *simplex.Run, o report.Options, wanted Wanted) (report.Report, error) {
	d := &diagnosis{Simplex: explain.New(run, o), options: o}
	d.options.Format = d.Format
	found, err := diagnose.Analyze(ctx, run)
	switch {
	case ctx.Err() != nil:
		d.Report = &diagnose.Report{Course: found.Course}
		d.notes = append(d.notes, "the diagnosis was stopped, and covers only the pivots")
	case err != nil:
		return report.Report{}, err
	default:
		d.Report = found
		d.examine(ctx, wanted)
	}
	d.notes = slices.Compact(d.notes)
	return report.New(d.document, d.json), nil
}

// examine adds what takes further solves.
func (d *diagnosis) examine(ctx context.Context, wanted Wanted) {
	m := d.Run.Model()
	if !d.IsLarge() {
		d.perturbation = handout.PerturbationOf(ctx, d.Run)
		hasRanges := d.Run.Status() == status.Optimal && !m.HasGrossCosts()
		if hasRanges && len(wanted.Rows)+len(wanted.Variables) == 0 {
			wanted = Wanted{Rows: report.Span(len(m.Constraints)), Variables: report.Span(len(m.Variables))}
		}
	}
	for _, i := range wanted.Rows {
		row, err := diagnose.RowSensitivity(ctx, d.Run, i)
		if err != nil {
			d.notes = append(d.notes, err.Error())
			break
		}
		d.rows = append(d.rows, rowSensitivity{m.Constraints[i].Name, row})
	}
	for _, j := range wanted.Variables {
		cost, err := diagnose.CostRange(d.Run, j)
		if err != nil {
			d.notes = append(d.notes, err.Error())
			break
		}
		d.costs = append(d.costs, costSensitivity{m.Variables[j].Name, cost})
	}
}

// How many lines of a table and how many items of a list are usually shown.
const usualLines, usualItems = 12, 6

func (d *diagnosis) list(items []string) string {
	return look.List(items, d.options.Listed(usualItems))
}

func (d *diagnosis) document() report.Document {
	doc := report.Document{Title: d.Run.Model().Title}
	doc.Strong(d.Headline())
	doc.Doubts(d.Run)
	d.writeFindings(&doc)
	doc.Say(look.Sentence(strings.Join(d.notes, "; ")))
	d.writeSensitivity(&doc)
	d.writeCourse(&doc)
	d.writeConflict(&doc)
	d.writeOptimum(&doc)
	d.writeStructure(&doc)
	if d.IsLarge() && !d.options.All {
		doc.Say("--all gives the lists in full; --row NAME and --variable NAME give ranges and prices.")
	}
	return doc
}

func (d *diagnosis) writeFindings(doc *report.Document) {
	findings := d.findings()
	for _, f := range findings {
		doc.Bullet(f.Text + " " + f.Advice)
	}
	switch {
	case len(findings) > 0:
	case d.Optimum != nil:
		doc.Say("Nothing stands out: no stalls, no repeated rows, and a unique solution.")
	default:
		doc.Say("Nothing stands out so far.")
	}
}

func (d *diagnosis) writeSensitivity(doc *report.Document) {
	if len(d.rows)+len(d.costs) == 0 {
		return
	}
	f := d.Format
	price := func(p problems.Bound) string {
		if !p.Finite {
			return "infeasible"
		}
		return f.Rat(p.Value)
	}
	rows := report.NewTable("lr", "constraint", "rhs", "from", "to", "price up", "price down")
	for _, r := range d.rows {
		rows.Add(r.name, f.Rat(r.Value), f.Bound(r.From, -1), f.Bound(r.To, 1), price(r.Increase), price(r.Decrease))
	}
	costs := report.NewTable("lr", "variable", "cost", "from", "to")
	for _, c := range d.costs {
		costs.Add(c.name, f.Rat(c.Value), f.Bound(c.From, -1), f.Bound(c.To, 1))
	}
	doc.Heading("Sensitivity")
	doc.Say("Within each range the basis stays optimal.",
		"The prices are the objective's slope as the right-hand side goes up and down.")
	doc.Table(rows)
	doc.Table(costs)
}

func (d *diagnosis) writeCourse(doc *report.Document) {
	c := d.Course
	sentences := []string{fmt.Sprintf("%s: %d degenerate, %d with a tie.", look.Count(c.Pivots, "pivot"), c.Degenerate, c.Ties)}
	if c.Deepest > 0 {
		sentences = append(sentences,
			fmt.Sprintf("The deepest tie was decided at %s, in pivot %d.", look.Power(-c.Deepest), c.DeepestPivot))
	}
	if len(c.Stalls) > 0 {
		stalls := report.Each(c.Stalls, func(s diagnose.Stall) string { return fmt.Sprintf("%d from pivot %d", s.Length, s.First) })
		sentences = append(sentences, "Longest stalls: "+d.list(stalls)+".")
	}
	if len(c.MostTied) > 0 {
		tied := report.Each(c.MostTied, func(t diagnose.Count) string { return fmt.Sprintf("%s (%d)", t.Name, t.Ties) })
		sentences = append(sentences, "Most often tied: "+d.list(tied)+".")
	}
	doc.Heading("The run")
	doc.Say(append(sentences, d.perturbation.Sentence())...)
}

func (d *diagnosis) writeConflict(doc *report.Document) {
	if d.Conflict == nil {
		return
	}
	t := report.NewTable("llr", "must hold", "kind", "weight")
	for _, m := range d.Conflict[:min(len(d.Conflict), d.options.Listed(usualLines))] {
		t.Add(d.member(m), kindOf(m), d.Format.Rat(m.Weight))
	}
	doc.Heading("The conflict")
	doc.Table(t)
	doc.Sayf("With these weights, the left sides of all %d cancel, but the right sides add up to more than 0.", len(d.Conflict))
}

func kindOf(m diagnose.Member) string {
	if m.IsRow {
		return "row"
	}
	return "bound"
}

func (d *diagnosis) writeOptimum(doc *report.Document) {
	o := d.Optimum
	if o == nil {
		return
	}
	sentences := []string{"The solution is " + uniqueness(o.Movable) + "."}
	if o.DualsExamined {
		sentences = append(sentences, "The duals are "+uniqueness(o.Unsteady)+".")
	}
	sentences = append(sentences,
		"Basic at a bound: "+cmp.Or(d.list(o.AtBound), "none")+".",
		"Nonbasic at no cost: "+cmp.Or(d.list(o.ZeroCost), "none")+".")
	doc.Heading("The optimum")
	doc.Say(sentences...)
}

func uniqueness(changeable []string) string {
	if len(changeable) > 0 {
		return "not unique"
	}
	return "unique"
}

func (d *diagnosis) writeStructure(doc *report.Document) {
	s, most := d.Structure, d.options.Listed(usualItems)
	if s.Largest.Row == "" {
		return
	}
	t := report.NewTable("l", "kind", "detail")
	for _, kind := range likenesses {
		for _, p := range leading(d.pairs(kind.likeness), most) {
			t.Add(string(p.Likeness), fmt.Sprintf("%s is %s times %s", p.Row, d.Format.Rat(p.Factor), p.Other))
		}
	}
	for _, c := range leading(s.Combinations, most) {
		t.Add("dependent", d.dependence(c, most))
	}
	for _, tie := range leading(d.NearTies, most) {
		t.Add("near tie", nearTie(tie))
	}
	doc.Heading("The structure")
	doc.Sayf("The coefficients range in size from %s to %s.",
		d.Format.Rat(s.Smallest.Value.Abs()), d.Format.Rat(s.Largest.Value.Abs()))
	doc.Table(t)
}

func leading[T any](list []T, most int) []T { return list[:min(len(list), most)] }
