package primal

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

// Race is a tie as the powers of ① play it out.
type Race struct {
	// Winner is the index of the contender with the least gross ratio.
	Winner int
	// OutAt holds, by contender, the first power at which its ratio differs from the
	// winner's. The winner has 0.
	OutAt []int
}

// Race compares the gross ratios of tied contenders, given by ascending row.
func (m *Method) Race(tied []tableau.Contender) Race {
	h := heat{method: m, tied: tied, outAt: make([]int, len(tied)), racing: make([]int, len(tied))}
	for i := range h.racing {
		h.racing[i] = i
	}
	skipped := 0
	if m.Lazy && len(tied) > 1 {
		skipped = h.thinOut()
	}
	if len(h.racing) == 1 {
		return Race{Winner: h.racing[0], OutAt: h.outAt}
	}
	finalists := make([]tableau.Contender, len(h.racing))
	for n, i := range h.racing {
		finalists[n] = tied[i]
	}
	least, ratios := m.leastGrossRatio(finalists, skipped)
	for n, i := range h.racing {
		lead, differs := ratios[n].Sub(ratios[least]).Lead()
		if differs {
			h.outAt[i] = int(lead.Power.Float64())
		}
	}
	return Race{Winner: h.racing[least], OutAt: h.outAt}
}

// heat is a race under way.
type heat struct {
	method *Method
	tied   []tableau.Contender
	outAt  []int
	racing []int // indices into tied, ascending

	digits []gross.Digit // room for those of one power
}

// thinOut compares the ratios one power at a time, for as long as that is cheaper
// than computing in full those that are left. It returns the number of powers seen.
//
// A whole ratio costs a solve for its row. The digits of one power cost a solve for a
// column of A_B⁻¹·A_B₀, or nothing if that variable of B₀ is still basic.
func (h *heat) thinOut() (seen int) {
	m := h.method
	isTied := make([]bool, len(m.Basic)) // by row
	for _, c := range h.tied {
		if c.IsBasic() {
			isTied[c.Row] = true
		}
	}
	solves := 0
	for k, j := range m.B0 {
		row, isBasic := m.RowOf(int(j))
		switch {
		case len(h.racing) == 1:
			return k
		case m.Sign[k] == 0 || isBasic && !isTied[row]:
			// All the digits are 0.
		case isBasic:
			h.compareUnit(k, row)
		case solves >= len(h.racing):
			return k
		default:
			solves++
			h.compareColumn(k, m.Column(int(j)))
		}
	}
	return len(m.B0)
}

// compareUnit plays power k, whose only digit that is not 0 is in the given row. If
// that is positive the row is out, and otherwise it has won.
func (h *heat) compareUnit(k, row int) {
	n, found := slices.BinarySearchFunc(h.racing, row, func(i, row int) int { return h.tied[i].Row - row })
	if !found {
		return
	}
	i := h.racing[n]
	if int(h.method.Sign[k]) == h.tied[i].Pivot.Sign() {
		h.outAt[i] = powerOf(k)
		h.racing = slices.Delete(h.racing, n, n+1)
		return
	}
	h.keep(k, func(other int) bool { return other == n })
}

// compareColumn plays power k, given its column of A_B⁻¹·A_B₀.
func (h *heat) compareColumn(k int, column tableau.Column) {
	h.digits = h.digits[:0]
	for _, i := range h.racing {
		c := h.tied[i]
		var digit gross.Digit
		if c.IsBasic() {
			digit = h.method.signed(k, ratioDigit(column.At(c.Row), c))
		}
		h.digits = append(h.digits, digit)
	}
	least := slices.MinFunc(h.digits, gross.Digit.Cmp)
	h.keep(k, func(n int) bool { return h.digits[n].Cmp(least) == 0 })
}

// keep puts out, at power k, all but those that stay.
func (h *heat) keep(k int, stays func(n int) bool) {
	left := h.racing[:0]
	for n, i := range h.racing {
		if stays(n) {
			left = append(left, i)
		} else {
			h.outAt[i] = powerOf(k)
		}
	}
	h.racing = left
}
