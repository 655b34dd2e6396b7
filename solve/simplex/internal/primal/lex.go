package primal

import (
	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
)

// Lexicographic is the classical procedure, which knows no grossnumbers. I₁ is the set
// of rows with the least ratio. Iₖ₊₁ keeps those of Iₖ that have the least quotient of
// the k-th column of A_B⁻¹·A_B₀ and the entering column, until one row is left.
//
// It is written apart from [Method.Grossone], so that their agreement tests the paper's
// claim that the two are the same rule.
func (m *Method) Lexicographic(tied []tableau.Contender) tie.Decision {
	pinned, found := tie.FirstPinned(tied)
	if found {
		return tie.Decision{Winner: pinned}
	}
	set, k := tied, 0
	for ; len(set) > 1 && k < len(m.B0); k++ {
		set = m.narrow(set, k)
	}
	return tie.Decision{Winner: set[0], Power: -k}
}

// narrow returns the rows of a set that have the least quotient in column k.
func (m *Method) narrow(set []tableau.Contender, k int) (next []tableau.Contender) {
	column := m.Column(int(m.B0[k]))
	var least gross.Digit
	for _, c := range set {
		var quotient gross.Digit
		if c.IsBasic() {
			quotient = tableau.Signed(m.Sign[k], c.Over(column.At(c.Row)))
		}
		order := quotient.Cmp(least)
		switch {
		case next == nil || order < 0:
			next, least = []tableau.Contender{c}, quotient
		case order == 0:
			next = append(next, c)
		}
	}
	return next
}
