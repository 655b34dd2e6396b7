package simplex

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/status"
)

func finish(t testing.TB, m *problems.Model, o Options) *Run {
	t.Helper()
	r, err := New(m, o)
	testkit.Finish(t, r, err)
	return r
}

// pivots lists the pivots as entering/leaving@power.
func pivots(r *Run) string {
	var list []string
	for _, m := range r.Moves() {
		if m.Restart == nil {
			list = append(list, r.Column(m.Entering).Name+"/"+r.Column(m.Leaving).Name)
			if m.Leave.IsLexicographic() {
				list[len(list)-1] += "@" + strconv.Itoa(m.DecidedAt)
			}
		}
	}
	return strings.Join(list, " ")
}

func check(t *testing.T, r *Run, want map[string]string) {
	t.Helper()
	if string(r.Status()) != want["status"] || r.Certified() != r.Status().IsVerdict() {
		t.Fatalf("%s: %s (%s), want %s", want["file"], r.Status(), r.Reason(), want["status"])
	}
	if r.Status() != status.Optimal {
		return
	}
	objective := r.Last().Objective()
	if want["objective"] != "-" && objective.Finite().String() != want["objective"] {
		t.Errorf("%s: objective %v, want %s", want["file"], objective, want["objective"])
	}
	if value, err := strconv.ParseFloat(want["value"], 64); err == nil && math.Abs(objective.Finite().Float64()/value-1) > 1e-8 {
		t.Errorf("%s: objective %v, want %v", want["file"], objective.Finite().Float64(), value)
	}
	if digit, ok := want["minus_one"]; ok && objective.Digit(-1).String() != digit {
		t.Errorf("%s: objective %v, want the digit %s", want["file"], objective, digit)
	}
}

func TestCorpusPivots(t *testing.T) {
	for _, want := range testkit.Corpus(t, "pivots/expected.tsv") {
		for _, arithmetic := range []Arithmetic{Exact, Float} {
			if arithmetic == Float && strings.HasPrefix(want["file"], "mixed") {
				continue // floats renew B₀
			}
			r := finish(t, testkit.Load(t, want["path"]), Options{Enter: EnterRule(want["enter"]), Leave: LeaveRule(want["leave"]), Arithmetic: arithmetic})
			check(t, r, want)
			if arithmetic == Exact && pivots(r) != want["pivots"] {
				t.Errorf("%v: got %s", want, pivots(r))
			}
		}
	}
}

func TestCorpusFiles(t *testing.T) {
	for _, want := range append(testkit.Corpus(t, "files/expected.tsv"), testkit.Corpus(t, "objectives/expected.tsv")...) {
		if want["status"] == "refused" {
			if _, err := problems.Load(want["path"]); err == nil {
				t.Errorf("%s was read", want["file"])
			}
			continue
		}
		for _, o := range []Options{{}, {Arithmetic: Float}, {BigM: true}} {
			check(t, finish(t, testkit.Load(t, want["path"]), o), want)
		}
	}
}

func TestCorpusNetlib(t *testing.T) {
	for _, want := range append(testkit.Corpus(t, "netlib/expected.tsv"), testkit.Corpus(t, "infeasible/expected.tsv")...) {
		t.Run(want["file"], func(t *testing.T) {
			t.Parallel()
			r := finish(t, testkit.Load(t, want["path"]), Options{})
			counts := map[string]int{}
			for _, m := range r.Moves() {
				counts[fmt.Sprint("phase", m.Phase)]++
				if m.Restart != nil {
					counts[string(m.Restart.Cause)]++
				} else if m.Overruled {
					counts["overruled"]++
				}
			}
			t.Log(counts)
			check(t, r, want)
		})
	}
}
