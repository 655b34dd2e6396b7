package primal

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
)

// Epsilon is Charnes's rule: the ratio test for the right-hand side b + A_B₀·(ε, ε², …)
// with a finite ε. If that is too large, the winner need not have the least ratio for
// b itself. solve multiplies a vector by A_B⁻¹.
func (m *Method) Epsilon(test Test, epsilon gross.Rat, solve func(b []gross.Rat) tableau.Column) tie.Rule {
	return func(tied []tableau.Contender) tie.Decision {
		pinned, found := tie.FirstPinned(tied)
		if found {
			return tie.Decision{Winner: pinned}
		}
		shift := solve(m.finitePerturbation(epsilon))
		var winner tableau.Contender
		var least gross.Digit
		for i, c := range slices.Collect(m.Contenders(test.Edge, test.Column)) {
			ratio := m.FiniteRatio(c)
			c.Stalled = ratio.Sign() <= 0
			if c.IsBasic() {
				ratio = ratio.Add(shift.At(c.Row).Quo(c.Pivot))
			}
			if i == 0 || ratio.Cmp(least) < 0 {
				winner, least = c, ratio
			}
		}
		return tie.Decision{Winner: winner}
	}
}

// finitePerturbation returns A_B₀·(ε, ε², …).
func (s *State) finitePerturbation(epsilon gross.Rat) []gross.Rat {
	sum := make([]gross.Rat, len(s.B0))
	power := gross.Int(1)
	for k, j := range s.B0 {
		power = power.Mul(epsilon)
		s.Form.AddColumn(sum, int(j), power.Mul(gross.Int(int64(s.Sign[k]))))
	}
	return sum
}
