package printed

import (
	"context"
	"math"
	"strconv"

	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

type trialJSON struct {
	Enter      simplex.EnterRule `json:"enter"`
	Leave      simplex.LeaveRule `json:"leave"`
	Status     status.Status     `json:"status"`
	Objective  *numberJSON       `json:"objective,omitempty"`
	Steps      int               `json:"steps"`
	Degenerate int               `json:"degenerate"`
	PartsAt    int               `json:"parts_at"`
}

// Decided returns the first run of a comparison that has a verdict, or else the
// first of all.
func Decided(trials []diagnose.Trial) *simplex.Run {
	for _, trial := range trials {
		if trial.Run.Status().IsVerdict() {
			return trial.Run
		}
	}
	return trials[0].Run
}

// Rules reports one LP under several rules.
func Rules(ctx context.Context, trials []diagnose.Trial, o Options) Report {
	type rulesJSON struct {
		Schema   int               `json:"schema"`
		Method   solve.Method      `json:"method"`
		Runs     []trialJSON       `json:"runs"`
		Epsilon  *perturbationJSON `json:"epsilon,omitempty"`
		Warnings []string          `json:"warnings"`
	}
	first := trials[0].Run
	decided := Decided(trials)
	o.Format.Rounded = first.Model().Rounded
	perturbation := perturbationOf(ctx, first)
	out := rulesJSON{Schema: schema, Method: solve.Simplex, Epsilon: o.perturbation(perturbation), Warnings: o.warnings(explain.Doubts(decided))}
	t := newRows("enter", "leave ", "outcome ", "pivots", "degenerate", "parts at", "objective")
	for k, trial := range trials {
		run, objective := trial.Run, ""
		entry := trialJSON{run.Options().Enter, run.Options().Leave, explain.Status(run), nil, run.Steps(), diagnose.CourseOf(run).Degenerate, trial.Parts}
		if run.Status() == status.Optimal {
			entry.Objective, objective = new(o.number(run.Last().Objective())), o.Format.Number(run.Last().Objective())
		}
		out.Runs = append(out.Runs, entry)
		t.add(string(entry.Enter), string(entry.Leave), string(entry.Status), strconv.Itoa(entry.Steps), strconv.Itoa(entry.Degenerate),
			look.Pick(trial.Parts > 0, strconv.Itoa(trial.Parts), look.Pick(k == 0, "", "same")), objective)
	}
	d := Document{Title: first.Model().Title}
	d.table(t)
	d.doubts(decided)
	d.Say("A run parts at the first pivot that differs from the top run's. %s", perturbationText(perturbation, first))
	return Report{func() Document { return d }, encoder(func() rulesJSON { return out })}
}

// Sequences lists the monotonic sequences of the classical method, for its
// first n steps.
func Sequences(run *penalty.Classical, n int) (d Document) {
	f, brief := look.Format{Digits: 9}, look.Format{Digits: 3}
	way := look.Pick(run.Model().Maximize, " falls", " rises")
	t := newRows("ε", "f"+way, "penalized"+way, "violation² falls", "condition")
	for k := 1; k <= n; k++ {
		s := run.At(k)
		t.add(brief.Float(s.Epsilon), f.Float(s.Objective), f.Float(s.Penalized), brief.Float(s.Violation), brief.Float(s.Condition))
	}
	d.table(t)
	return d
}

// SeriesErrors returns how far x(ε) is from x⁰, from x⁰ + εx¹, and so on.
func SeriesErrors(limit penalty.Iterate, order int, s penalty.Stage) []float64 {
	errs := make([]float64, order+1)
	for j, x := range limit.X {
		rest := s.X[j]
		for k := range errs {
			rest -= x.Digit(-k).Float64() * math.Pow(s.Epsilon, float64(k))
			errs[k] = max(errs[k], math.Abs(rest))
		}
	}
	return errs
}

// Approach sets the first n steps of the classical method beside the gross
// run's last iterate, for one variable and the largest multiplier.
func Approach(gross *penalty.Run, limit penalty.Iterate, classical *penalty.Classical, n, variable int) (d Document) {
	f, brief := look.Format{Digits: 8}, look.Format{Digits: 2}
	x, name, largest := limit.X[variable], gross.Model().Variables[variable].Name, -1
	for i, m := range limit.Multipliers {
		if largest < 0 || m.Finite().Abs().Cmp(limit.Multipliers[largest].Finite().Abs()) > 0 {
			largest = i
		}
	}
	// The multiplier's column: its heading, the steps and the limit.
	multipliers := make([]string, n+2)
	if largest >= 0 {
		multipliers[0], multipliers[n+1] = gross.Constraints()[largest].Name+"/ε", look.Format{}.Digit(limit.Multipliers[largest].Finite())
		for k := 1; k <= n; k++ {
			multipliers[k] = look.Format{}.Float(classical.At(k).Multipliers[largest])
		}
	}
	t := newRows("ε", name+"(ε)", "("+name+"(ε)−"+name+"⁰)/ε", multipliers[0], "condition", "series off by")
	for k := 1; k <= n; k++ {
		s := classical.At(k)
		t.add(brief.Float(s.Epsilon), f.Float(s.X[variable]), look.Format{}.Float((s.X[variable]-x.Finite().Float64())/s.Epsilon),
			multipliers[k], brief.Float(s.Condition), brief.Float(SeriesErrors(limit, gross.Order(), s)[gross.Order()]))
	}
	t.add("①⁻¹", f.Digit(x.Finite()), look.Format{}.Digit(x.Digit(-1)), multipliers[n+1], "", "")
	for _, c := range t.columns {
		c[n+1].Ink = look.Hot
	}
	d.table(t)
	return d
}

// Penalties reports the gross and the classical method side by side.
func Penalties(gross *penalty.Run, classical *penalty.Classical, o Options) Report {
	type penaltiesJSON struct {
		Schema       int           `json:"schema"`
		Method       solve.Method  `json:"method"`
		Penalty      nonlinearJSON `json:"penalty"`
		Classical    nonlinearJSON `json:"classical"`
		SeriesErrors []numberJSON  `json:"series_errors"`
	}
	limit := gross.At(gross.Steps())
	return Report{func() Document {
		d := Document{Title: gross.Model().Title}
		d.add(strong, "penalty: %s after %s; classical: %s after %s", explain.Status(gross), look.Count(gross.Steps(), "iteration"),
			explain.Status(classical), look.Count(classical.Steps(), "step"))
		d.doubts(gross)
		d.Say("As ε falls, the columns approach the gross digits in the last line. The series, with ε for ①⁻¹, predicts x(ε).")
		for j := range min(len(gross.Model().Variables), look.Pick(o.All, math.MaxInt, 3)) {
			d.append(Approach(gross, limit, classical, classical.Steps(), j))
		}
		d.append(Sequences(classical, classical.Steps()))
		return d
	}, encoder(func() penaltiesJSON {
		out := penaltiesJSON{schema, solve.Penalty, penaltyReport{gross, o, false}.json(), classicalReport{classical, o, true}.json(), []numberJSON{}}
		for n := range classical.Steps() {
			out.SeriesErrors = append(out.SeriesErrors, floatJSON(SeriesErrors(limit, gross.Order(), classical.At(n+1))[gross.Order()]))
		}
		return out
	})}
}
