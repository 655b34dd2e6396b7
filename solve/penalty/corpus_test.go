package penalty

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/status"
)

func finish(t testing.TB, m *problems.Model, order int, start []float64) (*Run, Iterate) {
	t.Helper()
	r, err := New(m, order, start)
	testkit.Finish(t, r, err)
	return r, r.At(r.Steps())
}

func near(got gross.Digit, want string, tolerance float64) bool {
	r, err := gross.ParseRat(want)
	return err == nil && math.Abs(got.Float64()-r.Float64()) <= tolerance*max(1, math.Abs(r.Float64()))
}

func (r *Run) multiplier(it Iterate, name string) gross.Number {
	return it.Multipliers[slices.IndexFunc(r.constraints, func(c Constraint) bool { return c.Name == name })]
}

func TestCorpusPenalty(t *testing.T) {
	for _, want := range testkit.Corpus(t, "penalty/expected.tsv") {
		r, it := finish(t, testkit.Load(t, want["path"]), 2, nil)
		if string(r.Status()) != want["status"] || want["objective"] != "-" && !near(it.Objective.Finite(), want["objective"], 1e-8) {
			t.Errorf("%v: %s %v (%s)", want, r.Status(), it.Objective, r.Reason())
		}
		for _, pair := range strings.Fields(want["multipliers"]) {
			if name, value, ok := strings.Cut(pair, "="); ok && !near(r.multiplier(it, name).Finite(), value, 1e-8) {
				t.Errorf("%v: %v", want, it.Multipliers)
			}
		}
	}
}

func TestCorpusSeries(t *testing.T) {
	for _, want := range testkit.Corpus(t, "series.tsv") {
		r, it := finish(t, testkit.Load(t, want["path"]), 2, nil)
		var got gross.Number
		if want["part"] == "x" {
			got = it.X[slices.IndexFunc(r.model.Variables, func(v problems.Variable) bool { return v.Name == want["name"] })]
		} else {
			got = r.multiplier(it, want["name"])
		}
		for k := range 3 {
			if !near(got.Digit(-k), want["c"+strconv.Itoa(k)], 1e-9) {
				t.Errorf("%v: %v", want, got)
			}
		}
	}
}

// endsAsExpected reports whether a run found one of a problem's known minima.
func endsAsExpected(r *Run, objective gross.Digit, want map[string]string) bool {
	isSeparator := func(r rune) bool { return strings.ContainsRune(" ,;", r) }
	values := strings.FieldsFunc(want["f_best"]+" "+want["other_local"], isSeparator)
	return (r.Status() == status.KKT || r.Status() == status.Degenerate && want["licq"] != "yes") &&
		slices.ContainsFunc(values, func(v string) bool { return near(objective, v, 1e-6) })
}

func solved(r *Run, it Iterate, want map[string]string) bool {
	return endsAsExpected(r, it.Objective.Finite(), want) && it.Checks.Feasibility <= 1e-6
}

func TestCorpusHockSchittkowski(t *testing.T) {
	missed := 0
	for _, want := range testkit.Corpus(t, "hs/expected.tsv") {
		r, it := finish(t, testkit.Load(t, want["path"]), 2, nil)
		if !solved(r, it, want) {
			missed++
			t.Logf("%s: %s after %d, f = %v, want %s %s", want["file"], r.Status(), r.Steps(), it.Objective.Finite(), want["f_best"], r.Reason())
		}
		if r.Status() == status.KKT {
			gradientVanishes(t, want["file"], r, it)
		}
	}
	if missed > 3 {
		t.Errorf("%d problems were missed", missed)
	}
}

// BenchmarkHockSchittkowski reports times from the standard starts, and the
// outcomes from five starts for each problem that are moved by up to 50% + 0.5.
func BenchmarkHockSchittkowski(b *testing.B) {
	table := testkit.Corpus(b, "hs/expected.tsv")
	for b.Loop() {
		measureStarts(b, table)
	}
}

func measureStarts(b *testing.B, table []map[string]string) {
	var times []float64
	counts := map[string]float64{}
	for seed, want := range table {
		m, began := testkit.Load(b, want["path"]), time.Now()
		r, it := finish(b, m, 2, nil)
		times = append(times, time.Since(began).Seconds()*1000)
		if solved(r, it, want) {
			counts["solved"]++
		}
		rng := testkit.Rand(seed)
		for range 5 {
			start := r.Start()
			for j, v := range start {
				start[j] += (rng.Float64() - 0.5) * (1 + math.Abs(v))
			}
			switch moved, it := finish(b, m, 2, start); {
			case solved(moved, it, want):
				counts["moved-solved"]++
			case moved.Status() == status.KKT:
				counts["moved-other-kkt"]++
			default:
				counts["moved-missed"]++
				b.Log(want["file"], moved.Status(), "from", start)
			}
		}
	}
	slices.Sort(times)
	counts["median-ms"], counts["max-ms"] = times[len(times)/2], times[len(times)-1]
	for name, value := range counts {
		b.ReportMetric(value, name)
	}
}

// BenchmarkCUTEst counts the verdicts within ten seconds each. A problem on which
// Ipopt converges may not be called infeasible or unbounded.
func BenchmarkCUTEst(b *testing.B) {
	table := testkit.Corpus(b, "cutest/expected.tsv")
	for b.Loop() {
		counts := map[status.Status]float64{}
		for _, want := range table {
			r := solveWithin(b, testkit.Load(b, want["path"]), 10*time.Second)
			counts[r.Status()]++
			if want["ipopt"] == "converged" && (r.Status() == status.Infeasible || r.Status() == status.Unbounded) {
				b.Errorf("%s: %s", want["file"], r.Status())
			}
			if r.Status() != status.KKT {
				b.Logf("%s: %s (Ipopt: %s)", want["file"], r.Status(), want["ipopt"])
			}
		}
		for verdict, count := range counts {
			b.ReportMetric(count, string(verdict))
		}
	}
}

func solveWithin(b *testing.B, m *problems.Model, limit time.Duration) *Run {
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	r, err := New(m, DefaultOrder, nil)
	if err != nil {
		b.Fatal(err)
	}
	for err == nil && r.Status() == status.Running {
		err = r.Step(ctx)
	}
	return r
}
