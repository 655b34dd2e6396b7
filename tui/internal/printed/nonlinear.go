package printed

import (
	"fmt"
	"math"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

type penaltyReport struct {
	run   *penalty.Run
	o     Options
	trace bool
}

// Coefficients returns a table of the digits of x and of the multipliers, by
// power. cell writes one digit; its row counts the variables first. A digit that
// is not known is a question mark.
func Coefficients(run *penalty.Run, it penalty.Iterate, cell func(row, power int, d gross.Digit) look.Cell) []look.Column {
	values, names := append(it.X[:len(it.X):len(it.X)], it.Multipliers...), look.Column{{}}
	name := func(text string, ink look.Ink) {
		names = append(names, look.Cell{Text: text, Ink: ink, Left: true})
	}
	for _, v := range run.Model().Variables {
		name(look.Theme{}.Clip(v.Name, longestName), look.Bold)
	}
	top := 0
	for i, c := range run.Constraints() {
		short := look.Theme{}.Clip(c.Name, longestName)
		name(look.Pick(c.Equality, "① h: ", "① max(0,g): ")+short, look.Pick(it.Active[i], look.Cool, look.Dim))
		if !it.Multipliers[i].Digit(1).IsZero() {
			top = 1
		}
	}
	columns := []look.Column{names}
	for power := top; power >= -run.Order(); power-- {
		column := look.Column{powerHeading(power)}
		for row, x := range values {
			switch cut, isCut := x.Cut(); {
			case isCut && cut.Cmp(gross.Int(int64(power))) >= 0:
				column = append(column, look.Cell{Text: "? ", Ink: look.Dim})
			case x.IsZero() && row >= len(it.X) && !it.Active[row-len(it.X)] || power > 0 && x.Digit(power).IsZero():
				column = append(column, look.Cell{Text: "· ", Ink: look.Dim})
			default:
				column = append(column, cell(row, power, x.Digit(power)))
			}
		}
		columns = append(columns, column)
	}
	return columns
}

// ChecksText lists the errors in the KKT conditions.
func ChecksText(c penalty.Checks, exact bool) string {
	if exact {
		return "Stationarity, feasibility, signs and complementarity hold exactly."
	}
	f := look.Format{Digits: 2}
	return fmt.Sprintf("stationarity %s, feasibility %s, signs %s, complementarity %s",
		f.Float(c.Stationarity), f.Float(c.Feasibility), f.Float(c.Signs), f.Float(c.Complementarity))
}

func nonlinearHeadline(d *Document, run explain.Nonlinear, noun, objective string) {
	d.add(strong, "%s after %s%s", explain.Status(run), look.Count(run.Steps(), noun),
		look.Pick(run.Status() == status.KKT || run.Status() == status.Degenerate, ": objective "+objective, ""))
	d.doubts(run)
}

func (r penaltyReport) document() Document {
	run, format := r.run, r.o.Format
	d, last := Document{Title: run.Model().Title}, run.At(run.Steps())
	if r.trace {
		before := run.At(0)
		for n := range run.Steps() + 1 {
			it := run.At(n)
			d.add(heading, "%s", look.Pick(n == 0, "Start", fmt.Sprint("Iteration ", n)))
			d.Say("%s", explain.Iteration(run, it, before))
			d.blocks = append(d.blocks, block{kind: table, columns: Coefficients(run, it, func(_, _ int, d gross.Digit) look.Cell {
				return look.Cell{Text: format.Digit(d) + " "}
			})})
			before = it
		}
		d.add(heading, "Result")
	}
	nonlinearHeadline(&d, run, "iteration", format.Digit(last.Objective.Finite()))
	d.Say("penalty, %s, order %d", look.Pick(last.Exact, "exact", "float"), run.Order())
	d.Say("%s", explain.Ending(run))
	x, multipliers := newRows("variable", "x "), newRows("constraint", "multiplier ")
	for j, v := range run.Model().Variables {
		x.add(v.Name, wholeSeries(format, last.X[j]))
	}
	for i, c := range run.Constraints() {
		multipliers.add(c.Name, look.Pick(c.Equality, "π = ", "μ = ")+wholeSeries(format, last.Multipliers[i]))
	}
	d.table(x)
	if !run.Findings().NotSmooth {
		d.table(multipliers)
		d.Say("%s%s", look.Pick(last.Exact, "", "KKT errors: "), ChecksText(last.Checks, last.Exact))
	}
	return d
}

// wholeSeries writes all the terms of x. If it has none before its cut, the finite
// part is still what the reader looks for: 0 + O(①⁻³).
func wholeSeries(format look.Format, x gross.Number) string {
	text := format.Terms(x, math.MaxInt)
	cut, isCut := x.Cut()
	if isCut && cut.Sign() < 0 && len(x.Terms()) == 0 {
		return "0 + " + text
	}
	return text
}

type checksJSON struct {
	Stationarity    numberJSON `json:"stationarity"`
	Feasibility     numberJSON `json:"feasibility"`
	Signs           numberJSON `json:"signs"`
	Complementarity numberJSON `json:"complementarity"`
}

type iterationJSON struct {
	X           namedJSON  `json:"x"`
	Multipliers namedJSON  `json:"multipliers"`
	Residual    numberJSON `json:"residual"`

	Kind        penalty.Kind `json:"kind,omitempty"`
	Explanation string       `json:"explanation"`
	// Of the classical method:
	Epsilon   *numberJSON `json:"epsilon,omitempty"`
	Objective *numberJSON `json:"objective,omitempty"`
	Penalized *numberJSON `json:"penalized,omitempty"`
	Violation *numberJSON `json:"violation,omitempty"`
	Condition *numberJSON `json:"condition,omitempty"`
}

type nonlinearJSON struct {
	resultJSON
	Multipliers namedJSON           `json:"multipliers"`
	Checks      checksJSON          `json:"checks"`
	LICQ        *bool               `json:"licq,omitempty"`
	Dependent   []string            `json:"dependent"`
	SecondOrder penalty.SecondOrder `json:"second_order,omitempty"`
	Infinite    []string            `json:"infinite_multipliers"`
	Trace       []iterationJSON     `json:"trace,omitzero"`
}

func newNonlinearJSON(run explain.Nonlinear, result resultJSON, last iterationJSON, c penalty.Checks) nonlinearJSON {
	f := run.Findings()
	out := nonlinearJSON{resultJSON: result, Multipliers: last.Multipliers, SecondOrder: f.SecondOrder,
		Checks:    checksJSON{floatJSON(c.Stationarity), floatJSON(c.Feasibility), floatJSON(c.Signs), floatJSON(c.Complementarity)},
		Dependent: explain.Names(run, f.Dependent), Infinite: explain.Names(run, f.Infinite)}
	if run.Status() == status.KKT || run.Status() == status.Degenerate {
		out.LICQ = new(run.Status() == status.KKT && f.Dependent == nil)
	}
	return out
}

func point(run explain.Nonlinear, x, multiplier func(int) numberJSON) iterationJSON {
	variables, constraints := run.Model().Variables, run.Constraints()
	return iterationJSON{
		X:           named(len(variables), func(j int) (string, numberJSON) { return variables[j].Name, x(j) }),
		Multipliers: named(len(constraints), func(i int) (string, numberJSON) { return constraints[i].Name, multiplier(i) }),
	}
}

func (r penaltyReport) iteration(it penalty.Iterate) iterationJSON {
	out := point(r.run, func(j int) numberJSON { return r.o.series(it.X[j]) }, func(i int) numberJSON { return r.o.series(it.Multipliers[i]) })
	var terms []gross.Term
	for k, v := range it.Residuals {
		terms = append(terms, gross.Term{Digit: gross.Float(finite(v)), Power: gross.Int(int64(-k))})
	}
	out.Residual, out.Kind = r.o.series(gross.New(terms...)), it.Kind
	return out
}

func (r penaltyReport) json() nonlinearJSON {
	last := r.run.At(r.run.Steps())
	end := r.iteration(last)
	out := newNonlinearJSON(r.run, r.o.result(r.run, solve.Penalty, r.o.number(last.Objective), func(j int) numberJSON { return end.X[j].number }), end, last.Checks)
	if r.trace {
		out.Trace = []iterationJSON{}
		for n, before := 1, r.run.At(0); n <= r.run.Steps(); n++ {
			it := r.run.At(n)
			step := r.iteration(it)
			step.Explanation = explain.Iteration(r.run, it, before)
			out.Trace, before = append(out.Trace, step), it
		}
	}
	return out
}

type classicalReport struct {
	run   *penalty.Classical
	o     Options
	trace bool
}

func (r classicalReport) document() Document {
	run, format := r.run, r.o.Format
	d, last := Document{Title: run.Model().Title}, run.At(run.Steps())
	if r.trace {
		d.add(heading, "Steps")
		d.append(Sequences(run, run.Steps()))
		d.add(heading, "Result")
	}
	nonlinearHeadline(&d, run, "step", format.Float(last.Objective))
	d.Say("classical penalty, down to ε = %s", format.Float(last.Epsilon))
	d.Say("%s", strings.TrimSpace(explain.Ending(run)))
	x, multipliers := newRows("variable", "x(ε)"), newRows("constraint", "violation/ε")
	for j, v := range run.Model().Variables {
		x.add(v.Name, format.Float(last.X[j]))
	}
	for i, c := range run.Constraints() {
		multipliers.add(c.Name, format.Float(last.Multipliers[i]))
	}
	d.table(x)
	if !run.Findings().NotSmooth {
		d.table(multipliers)
		d.Say("KKT errors: %s", ChecksText(last.Checks, false))
	}
	return d
}

func (r classicalReport) stage(s penalty.Stage) iterationJSON {
	out := point(r.run, func(j int) numberJSON { return r.o.series(gross.Float(s.X[j]).Number()) },
		func(i int) numberJSON { return r.o.series(gross.Float(s.Multipliers[i]).Number()) })
	out.Residual, out.Explanation = floatJSON(max(s.Checks.Stationarity, s.Checks.Feasibility)), explain.Stage(s)
	out.Epsilon, out.Objective, out.Penalized = new(floatJSON(s.Epsilon)), new(floatJSON(s.Objective)), new(floatJSON(s.Penalized))
	out.Violation, out.Condition = new(floatJSON(s.Violation)), new(floatJSON(s.Condition))
	return out
}

func (r classicalReport) json() nonlinearJSON {
	last := r.run.At(r.run.Steps())
	end := r.stage(last)
	out := newNonlinearJSON(r.run, r.o.result(r.run, solve.Classical, *end.Objective, func(j int) numberJSON { return end.X[j].number }), end, last.Checks)
	if r.trace {
		out.Trace = []iterationJSON{}
		for n := range r.run.Steps() {
			out.Trace = append(out.Trace, r.stage(r.run.At(n+1)))
		}
	}
	return out
}
