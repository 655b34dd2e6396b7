package primal

import (
	"testing"

	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/simplex/internal/exact"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
)

// atBeale returns the method at the start of Beale's LP, whose basis is feasible.
func atBeale(t *testing.T) (*Method, *exact.Numbers) {
	t.Helper()
	f := form.New(testkit.Load(t, "beale"))
	state := NewState(tableau.NewBasis(f, f.TextbookStart()))
	state.Levels = []int{1}
	numbers := exact.New(exact.NewIntegers(f), &state.Basis)
	numbers.Load()
	m := &Method{State: &state, Numbers: numbers}
	m.Perturb(m.Downward())
	return m, numbers
}

func TestTheGrossRatiosOfBealesFirstTie(t *testing.T) {
	m, _ := atBeale(t)
	choice := m.Choose(Dantzig, func(test Test) tie.Decision { return m.Grossone(test.Tied) })
	// x1 has the entries 1/4 and 1/2 in the first two rows, whose right sides are 0.
	want := []string{"4 ①⁻¹", "2 ①⁻²"}
	if len(choice.Tied) != len(want) || choice.Pivot.Row != 1 || choice.Power != -1 {
		t.Fatalf("%+v", choice)
	}
	for i, c := range choice.Tied {
		got := m.FiniteRatio(c).Number().Add(m.InfinitesimalRatio(c, 0))
		if got.String() != want[i] {
			t.Errorf("row %d has the ratio %v, want %s", i, got, want[i])
		}
	}
}

func TestTheStepsAloneSolveBealesLP(t *testing.T) {
	const cycle = 6
	topmost := func(_ *Method, tied []tableau.Contender) tie.Decision { return tie.Topmost(tied) }
	for name, c := range map[string]struct {
		leave     func(*Method, []tableau.Contender) tie.Decision
		lazy      bool
		pivots    int
		objective string
	}{
		"grossone":      {(*Method).Grossone, false, 2, "-1/20"},
		"lazy":          {(*Method).Grossone, true, 2, "-1/20"},
		"lexicographic": {(*Method).Lexicographic, false, 2, "-1/20"},
		"topmost":       {topmost, false, 2 * cycle, "0"},
	} {
		m, numbers := atBeale(t)
		m.Lazy = c.lazy
		pivots := 0
		for ; pivots < 2*cycle; pivots++ {
			choice := m.Choose(Dantzig, func(test Test) tie.Decision { return c.leave(m, test.Tied) })
			if choice.Outcome != Pivots {
				break
			}
			m.Exchange(choice.Pivot)
			numbers.Load()
		}
		if pivots != c.pivots || numbers.Objective(1).String() != c.objective {
			t.Errorf("%s: %v after %d pivots", name, numbers.Objective(1), pivots)
		}
	}
}
