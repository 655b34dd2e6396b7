package simplex

import (
	"cmp"
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
)

// Ratio is a line of the ratio test.
type Ratio struct {
	// Variable is basic in Row, or else is the entering variable with its own
	// other bound, and Row is −1.
	Variable, Row int
	// Pivot is the rate at which the variable falls; if negative, it rises.
	Pivot gross.Digit
	Value gross.Number
	Tied  bool // it has the least finite part
	// OutAt is the power at which Value first differs from that of the least
	// gross ratio; it is 0 for the least one and for those not Tied.
	OutAt int
}

// Ratios returns the ratio test of a move from this position, by row. If more
// than limit variables take part, it lists only contenders: the leaving one and
// those that stayed longest in the tie.
func (p *Position) Ratios(m Move, limit int) []Ratio {
	method := p.engine.method()
	listed := method.Contenders(m.pivot().Edge, method.Entering(m.Entering))

	isTied := map[int]bool{m.Leaving: true}
	for _, j := range m.Tied {
		isTied[int(j)] = true
	}
	tied := slices.DeleteFunc(slices.Clone(listed), func(c tableau.Contender) bool { return !isTied[c.Variable] })
	outAt := map[int]int{} // by variable
	if len(tied) > 1 {
		for k, power := range tie.Play(method, tied, method.Lazy).OutAt {
			outAt[tied[k].Variable] = power
		}
	}
	if len(listed) > limit {
		listed = longestInRace(tied, outAt, m.Leaving, limit)
	}

	ratios := make([]Ratio, len(listed))
	for k, c := range listed {
		ratios[k] = Ratio{
			Variable: c.Variable,
			Row:      c.Row,
			Pivot:    c.Pivot,
			Value:    method.FiniteRatio(c).Number().Add(method.InfinitesimalRatio(c, 0)),
			Tied:     isTied[c.Variable],
			OutAt:    outAt[c.Variable],
		}
	}
	return ratios
}

// longestInRace returns, by row, the tied contenders that are most worth showing: the one
// that leaves, the least, and then those that are out at the lowest powers.
func longestInRace(tied []tableau.Contender, outAt map[int]int, leaving, limit int) []tableau.Contender {
	rank := func(c tableau.Contender) int {
		if c.Variable == leaving {
			return math.MinInt
		}
		return cmp.Or(outAt[c.Variable], math.MinInt+1)
	}
	slices.SortStableFunc(tied, func(a, b tableau.Contender) int { return cmp.Compare(rank(a), rank(b)) })
	tied = tied[:min(len(tied), limit)]
	slices.SortFunc(tied, func(a, b tableau.Contender) int { return cmp.Compare(a.Row, b.Row) })
	return tied
}

// Preview returns the move that a rule would make if the given improving
// variable entered, or false if nothing would stop it.
func (p *Position) Preview(entering int, leave LeaveRule) (Move, bool) {
	if leave == Epsilon {
		leave = Grossone
	}
	choice := Choice{Entering: p.engine.problem.form.Columns[entering].Name, Enter: Bland, Leave: leave}
	found, err := p.engine.choose(choice, &Options{})
	if err != nil || found.move == nil {
		return Move{}, false
	}
	return *found.move, true
}
