package simplex

import (
	"slices"
	"testing"

	"github.com/grosstep/grosstep/gross"
)

// A position finds the spread again from the history, with no help from the run's own floats.
func TestTheSpreadOnShowIsTheOneThatDecided(t *testing.T) {
	for _, algorithm := range []Algorithm{Primal, Dual} {
		model := transport(60)
		for k := range model.Objectives[0].Terms {
			model.Objectives[0].Terms[k].Coefficient = gross.Int(int64(1 + k%7%3)) // ties for the dual too
		}
		r, decided := finish(t, model, Options{Algorithm: algorithm}), 0
		for n, m := range r.Moves() {
			if m.Restart != nil || m.DecidedAt != spreadPower {
				continue
			}
			decided++
			ratios := r.At(n).Ratios(m, len(r.Columns()))
			winner := slices.IndexFunc(ratios, func(ratio Ratio) bool { return ratio.Variable == m.Winner() })
			least := ratios[winner].Value.Digit(spreadPower).Float64()
			for _, ratio := range ratios {
				if m.Overruled || ratio.Tied && ratio.Value.Digit(spreadPower).Float64() < least-1e-9 {
					t.Fatalf("%s, pivot %d: %v wins over %v", algorithm, m.Pivot, least, ratio.Value)
				}
			}
		}
		if decided < 20 {
			t.Errorf("the spread decided only %d ties of the %s", decided, algorithm)
		}
	}
}
