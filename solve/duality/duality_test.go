package duality

import (
	"testing"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
)

func solved(t *testing.T, m *problems.Model) *simplex.Run {
	t.Helper()
	run, err := simplex.New(m, simplex.Options{})
	testkit.Finish(t, run, err)
	return run
}

func TestTheDualOfAWorkshop(t *testing.T) {
	p, err := Of(testkit.Load(t, "workshop"))
	want := "minimize 10 y_wood + 8 y_time\nsubject to\n  x: 2 y_wood + y_time >= 5\n  y: y_wood + 2 y_time >= 4\n  y_wood, y_time >= 0\n"
	if err != nil || p.Dual.String() != want {
		t.Error(err, p.Dual)
	}
}

func TestStrongDuality(t *testing.T) {
	optimal := 0
	for seed := range 600 {
		m := testkit.RandomLP(testkit.Rand(seed), 6, true)
		p, err := Of(m)
		if err != nil {
			t.Fatal(err)
		}
		primal, dual := solved(t, m), solved(t, p.Dual)
		if primal.Status() != status.Optimal {
			if dual.Status() == status.Optimal || dual.Status() == status.Unbounded && primal.Status() == status.Unbounded {
				t.Fatalf("seed %d: %s, and the dual %s", seed, primal.Status(), dual.Status())
			}
			continue
		}
		optimal++
		// The prices of the primal's basis are an optimum of the dual: fixing them changes nothing.
		for i, price := range p.Prices(primal.Last()) {
			value, _ := price.Rat()
			p.Dual.Constraints = append(p.Dual.Constraints, problems.Constraint{
				Function: problems.Function{Terms: []problems.Term{{Variable: i, Coefficient: gross.Int(1)}}},
				Lower:    problems.Limit(value), Upper: problems.Limit(value),
			})
		}
		for _, run := range []*simplex.Run{dual, solved(t, p.Dual)} {
			if run.Status() != status.Optimal || !run.Last().Objective().Sub(primal.Last().Objective()).IsZero() {
				t.Fatalf("seed %d: the dual is %s at %v, not at %v", seed, run.Status(), run.Last().Objective(), primal.Last().Objective())
			}
		}
	}
	if optimal < 200 {
		t.Errorf("only %d optima were compared", optimal)
	}
}
