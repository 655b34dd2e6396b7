package printed

import (
	"context"
	"fmt"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Run reports the result of a run, and with trace every step of it.
func Run(ctx context.Context, run solve.Stepper, o Options, trace bool) Report {
	switch run := run.(type) {
	case *simplex.Run:
		o.Format.Rounded = run.Model().Rounded
		r := linearReport{Simplex: explain.Simplex{Run: run, Format: o.Format}, o: o, trace: trace}
		if run.Options().Leave == simplex.Epsilon {
			r.perturbation = perturbationOf(ctx, run)
		}
		return Report{r.document, encoder(r.json)}
	case *penalty.Run:
		r := penaltyReport{run, o, trace}
		return Report{r.document, encoder(r.json)}
	default:
		r := classicalReport{run.(*penalty.Classical), o, trace} // the third stepper
		return Report{r.document, encoder(r.json)}
	}
}

type linearReport struct {
	explain.Simplex
	o            Options
	trace        bool
	perturbation *diagnose.Perturbation
}

func settings(run *simplex.Run, auto bool) string {
	o := run.Options()
	return fmt.Sprintf("simplex, %s%s, enter %s, leave %s%s", look.Pick(o.Arithmetic == simplex.Exact, "exact", "float with an exact finish"),
		look.Pick(auto, " (auto)", ""), o.Enter, o.Leave, look.Pick(o.BigM, ", Big-M", ""))
}

func headline(s explain.Simplex) string {
	run := s.Run
	text := string(explain.Status(run)) + look.Pick(s.Certified(), " (certified)", "") + " after " + look.Count(run.Steps(), "pivot")
	if at := run.Last(); at.Phase() == 2 && !slices.Contains([]status.Status{status.Unbounded, status.Infeasible, status.Failed}, run.Status()) {
		text += ": objective " + s.Format.Number(at.Objective())
	}
	return text
}

func (r linearReport) document() Document {
	run := r.Run
	d := Document{Title: run.Model().Title}
	if r.trace {
		d.append(r.steps())
		d.add(heading, "Result")
	}
	d.add(strong, "%s", headline(r.Simplex))
	d.doubts(run)
	overruled := diagnose.CourseOf(run).Overruled
	d.Say("%s%s", settings(run, r.o.Auto), look.Pick(overruled > 0, fmt.Sprintf(" (overruled at %s, to keep floats stable)", look.Count(overruled, "tie")), ""))
	d.Say("%s", r.Verdict())
	d.Say("%s", perturbationText(r.perturbation, run))
	at, m := run.Last(), run.Model()
	variable := func(j int) string { return m.Variables[j].Name }
	constraint := func(i int) string { return m.Constraints[i].Name }
	value := func(j int) gross.Number { return at.Value(j).Number() }
	switch run.Status() {
	case status.Optimal:
		r.list(&d, newRows("variable", "value", "reduced cost"), len(m.Variables), variable, value, at.ReducedCost)
		r.list(&d, newRows("constraint", "dual"), len(m.Constraints), constraint, at.Price)
	case status.Infeasible:
		farkas := run.Farkas()
		r.list(&d, newRows("constraint", "weight"), len(farkas), constraint, func(i int) gross.Number { return farkas[i].Number() })
		d.Say("%s", look.Pick(run.Reason() == "", "A positive weight takes a row's ≥ side, a negative one its ≤ side. grosstep diagnose narrows this to a conflict with nothing to spare.", ""))
	case status.Unbounded:
		ray, _ := run.Ray()
		r.list(&d, newRows("variable", "ray", "from the point"), len(ray), variable, func(j int) gross.Number { return ray[j].Number() }, value)
	default:
		r.list(&d, newRows("variable", look.Pick(at.Phase() == 1 || run.Status() == status.Failed, "value, not feasible", "value so far")), len(m.Variables), variable, value)
	}
	if r.IsLarge() && !r.o.All {
		d.Say("--all lists every value, and --exact writes fractions in full.")
	}
	return d
}

// list adds a table by name. Of a large model it takes the first entries that
// are not 0 in the first column.
func (r linearReport) list(d *Document, t *rows, n int, name func(int) string, columns ...func(int) gross.Number) {
	brief := r.IsLarge() && !r.o.All
	for k := range n {
		if brief && columns[0](k).IsZero() {
			continue
		}
		cells := []string{name(k)}
		if brief && t.count() == r.o.listed() {
			t.add("…", "", "")
			break
		}
		for _, column := range columns {
			cells = append(cells, r.Format.Number(column(k)))
		}
		t.add(cells...)
	}
	d.table(t)
}

func perturbationOf(ctx context.Context, run *simplex.Run) *diagnose.Perturbation {
	if run.Options().Arithmetic != simplex.Exact {
		return nil
	}
	if p, err := diagnose.PerturbationOf(ctx, run); err == nil {
		return &p
	}
	return nil // out of time
}

func perturbationText(p *diagnose.Perturbation, run *simplex.Run) string {
	if p == nil {
		return ""
	}
	text := "Any finite ε below 1 in the place of ①⁻¹ provably makes the same pivots."
	if p.Pivot > 0 {
		text = fmt.Sprintf("Any finite ε below %s in the place of ①⁻¹ provably makes the same pivots; pivot %d sets that bound.", look.Format{}.Rat(p.Bound), p.Pivot)
	}
	if o := run.Options(); o.Leave == simplex.Epsilon {
		text += fmt.Sprintf(" With ε = %s, this run %s.", look.Format{}.Rat(o.Epsilon),
			look.Pick(p.Departs > 0, fmt.Sprintf("departs from them at pivot %d", p.Departs), "made the same pivots"))
	}
	return text
}

type perturbationJSON struct {
	Bound   numberJSON `json:"bound"`
	Pivot   int        `json:"pivot"`
	Departs int        `json:"departs_at,omitempty"`
}

func (o Options) perturbation(p *diagnose.Perturbation) *perturbationJSON {
	if p == nil {
		return nil
	}
	return &perturbationJSON{o.rat(p.Bound), p.Pivot, p.Departs}
}

type linearJSON struct {
	resultJSON
	Certified    bool               `json:"certified"`
	Arithmetic   simplex.Arithmetic `json:"arithmetic"`
	Enter        simplex.EnterRule  `json:"enter"`
	Leave        simplex.LeaveRule  `json:"leave"`
	Overruled    int                `json:"overruled"`
	Duals        namedJSON          `json:"duals,omitzero"`
	ReducedCosts namedJSON          `json:"reduced_costs,omitzero"`
	Farkas       namedJSON          `json:"farkas,omitzero"`
	Ray          namedJSON          `json:"ray,omitzero"`
	Epsilon      *perturbationJSON  `json:"epsilon,omitempty"`
	Trace        []pivotJSON        `json:"trace,omitzero"`
	Restarts     []restartJSON      `json:"restarts,omitzero"`
}

func (r linearReport) json() linearJSON {
	run, o := r.Run, r.o
	at, m := run.Last(), run.Model()
	out := linearJSON{
		resultJSON: o.result(run, solve.Simplex, o.number(at.ModelObjective()), func(j int) numberJSON { return o.number(at.Value(j).Number()) }),
		Certified:  r.Certified(), Arithmetic: run.Options().Arithmetic, Enter: run.Options().Enter, Leave: run.Options().Leave,
		Overruled: diagnose.CourseOf(run).Overruled, Epsilon: o.perturbation(r.perturbation),
	}
	switch run.Status() {
	case status.Optimal:
		out.Duals = named(len(m.Constraints), func(i int) (string, numberJSON) { return m.Constraints[i].Name, o.number(at.Price(i)) })
		out.ReducedCosts = named(len(m.Variables), func(j int) (string, numberJSON) { return r.Name(j), o.number(at.ReducedCost(j)) })
	case status.Infeasible:
		farkas := run.Farkas()
		out.Farkas = named(len(farkas), func(i int) (string, numberJSON) { return m.Constraints[i].Name, o.rat(farkas[i]) })
	case status.Unbounded:
		ray, _ := run.Ray()
		out.Ray, out.Reason = named(len(ray), func(j int) (string, numberJSON) { return r.Name(j), o.rat(ray[j]) }), r.Verdict()
	}
	if r.trace {
		out.Trace, out.Restarts = r.traceJSON()
	}
	return out
}
