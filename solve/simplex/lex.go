package simplex

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
)

// lexicographic is the classical procedure, which knows no grossnumbers. I₀ is
// the set of rows with the least ratio. Iₖ keeps those of Iₖ₋₁ that have the
// least quotient of the k-th column of A_B⁻¹·A_B₀ and the entering column. It
// returns the row that is left, and −k.
//
// It is written apart from [engine.leastGrossRatio] so that their agreement
// tests the paper's claim that the two are the same rule.
func (e *engine) lexicographic(tied []contender) (contender, int) {
	set, k := slices.Clone(tied), 0
	for ; len(set) > 1 && k < len(e.origin); k++ {
		column := e.numbers.column(int(e.origin[k]))
		var next []contender
		var least gross.Digit
		for _, c := range set {
			var quotient gross.Digit
			if c.row >= 0 {
				quotient = settled(column.at(c.row).Quo(c.pivot).Mul(gross.Int(int64(e.sign[k])).Digit()))
			}
			switch order := quotient.Cmp(least); {
			case next == nil || order < 0:
				next, least = []contender{c}, quotient
			case order == 0:
				next = append(next, c)
			}
		}
		set = next
	}
	return set[0], -k
}
