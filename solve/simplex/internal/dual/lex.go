package dual

import (
	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
)

// Lexicographic is the classical procedure, which knows no grossnumbers. Each variable of N₀
// in turn is written in terms of the nonbasic ones. Of the columns still tied, those stay
// that have the least quotient of their coefficient there and their pivot.
//
// It is written apart from [Method.Grossone], so that their agreement tests both.
func (m *Method) Lexicographic(tied []tableau.Contender) tie.Decision {
	pinned, found := tie.FirstPinned(tied)
	if found {
		return tie.Decision{Winner: pinned}
	}
	set, k := tied, 0
	for ; len(set) > 1 && k < len(m.N0); k++ {
		set = m.narrow(set, k)
	}
	return tie.Decision{Winner: set[0], Power: -k}
}

// narrow returns the columns of a set that have the least quotient for the k-th variable.
func (m *Method) narrow(set []tableau.Contender, k int) (next []tableau.Contender) {
	coefficient := m.inTermsOfNonbasic(int(m.N0[k]))
	var least gross.Digit
	for _, c := range set {
		quotient := tableau.Signed(m.Sign[k], c.Over(coefficient(c.Variable)))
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

// inTermsOfNonbasic returns the line of the dictionary for a variable. That of a nonbasic
// one is x = x.
func (m *Method) inTermsOfNonbasic(variable int) func(j int) gross.Digit {
	r, isBasic := m.RowOf(variable)
	if isBasic {
		row := m.Row(r)
		return func(j int) gross.Digit { return row(j).Neg() }
	}
	return func(j int) gross.Digit {
		if j == variable {
			return gross.Int(1).Digit()
		}
		return gross.Digit{}
	}
}
