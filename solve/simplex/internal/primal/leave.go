package primal

import (
	"cmp"
	"slices"

	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

// LeaveRule decides a ratio test in Step 4, in which at least one contender is tied.
type LeaveRule func(m *Method, test Test) Decision

// Decision is that of a ratio test.
type Decision struct {
	Winner tableau.Contender
	// Power is that of ① which settled a tie, or 0.
	Power int
}

// Grossone takes the least gross ratio.
func Grossone(m *Method, test Test) Decision {
	pinned, found := firstPinned(test.Tied)
	if found {
		return Decision{Winner: pinned}
	}
	race := m.Race(test.Tied)
	return Decision{Winner: test.Tied[race.Winner], Power: slices.Min(race.OutAt)}
}

// firstPinned returns a contender that no perturbation can move off its bound. Its
// gross ratio is 0, so it is the least.
func firstPinned(tied []tableau.Contender) (pinned tableau.Contender, found bool) {
	for _, c := range tied {
		if c.Pinned {
			return c, true
		}
	}
	return tableau.Contender{}, false
}

// Topmost takes the first row. It can cycle.
func Topmost(_ *Method, test Test) Decision { return Decision{Winner: test.Tied[0]} }

// LargestPivot takes that, and then the topmost. It can cycle.
func LargestPivot(_ *Method, test Test) Decision {
	bySize := func(a, b tableau.Contender) int { return a.Pivot.Abs().Cmp(b.Pivot.Abs()) }
	return Decision{Winner: slices.MaxFunc(test.Tied, bySize)}
}

// LowestIndex takes the first variable. Together with [Bland] it cannot cycle.
func LowestIndex(_ *Method, test Test) Decision {
	byIndex := func(a, b tableau.Contender) int { return cmp.Compare(a.Variable, b.Variable) }
	return Decision{Winner: slices.MinFunc(test.Tied, byIndex)}
}

// Contenders returns all the variables that meet a bound along an edge, by ascending
// row, whether they tie or not.
func (m *Method) Contenders(edge tableau.Edge, column tableau.Column) (all []tableau.Contender) {
	_, isBoxed := m.Form.Columns[edge.Entering].Span()
	if isBoxed {
		all = append(all, edge.Itself())
	}
	for row, j := range m.Basic {
		pivot := column.At(row).Mul(edge.Rate())
		if !pivot.IsZero() && m.BoundAhead(int(j), pivot.Sign() > 0).Finite {
			all = append(all, m.InRow(row, pivot))
		}
	}
	return all
}
