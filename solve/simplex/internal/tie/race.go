package tie

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

// Ratios gives the infinitesimal digits of the contenders' ratios. The powers of ①⁻¹ are
// counted by their positions k, from 0.
type Ratios interface {
	// InfinitesimalRatio returns all of one ratio, less the first few powers. It costs a solve.
	InfinitesimalRatio(c tableau.Contender, skipped int) gross.Number
	// Powers returns how many there are.
	Powers() int
	// Lone reports whether a power has a digit in the ratio of one variable at most. That
	// digit is the sign over the variable's pivot.
	Lone(k int) (variable, sign int, isLone bool)
	// Digits returns those of one power. It costs a solve.
	Digits(k int) func(c tableau.Contender) gross.Digit
}

// Race is a tie as the powers of ① play it out.
type Race struct {
	// Winner is the index of the contender with the least gross ratio.
	Winner int
	// OutAt holds, by contender, the first power at which its ratio differs from the
	// winner's. The winner has 0.
	OutAt []int
}

// Play compares the gross ratios of tied contenders. If it is lazy, it computes their
// digits only as far as they are needed.
func Play(ratios Ratios, tied []tableau.Contender, lazy bool) Race {
	h := heat{ratios: ratios, tied: tied, outAt: make([]int, len(tied)), left: len(tied)}
	skipped := 0
	if lazy && len(tied) > 1 {
		skipped = h.thinOut()
	}
	finalists := h.racing()
	if len(finalists) == 1 {
		return Race{Winner: finalists[0], OutAt: h.outAt}
	}
	winner, whole := finalists[0], map[int]gross.Number{}
	for _, i := range finalists {
		whole[i] = ratios.InfinitesimalRatio(tied[i], skipped)
		order, _ := whole[i].Cmp(whole[winner])
		if order < 0 {
			winner = i
		}
	}
	for _, i := range finalists {
		lead, differs := whole[i].Sub(whole[winner]).Lead()
		if differs {
			h.outAt[i] = int(lead.Power.Float64())
		}
	}
	return Race{Winner: winner, OutAt: h.outAt}
}

// heat is a race under way.
type heat struct {
	ratios Ratios
	tied   []tableau.Contender
	outAt  []int // 0 for those still in the race
	left   int   // how many they are
}

// racing returns the indices of the contenders that are not out.
func (h *heat) racing() (indices []int) {
	for i, power := range h.outAt {
		if power == 0 {
			indices = append(indices, i)
		}
	}
	return indices
}

// thinOut compares the ratios one power at a time, for as long as that is cheaper than
// computing in full those that are left. It returns the number of powers seen.
func (h *heat) thinOut() (seen int) {
	indexOf := make(map[int]int, len(h.tied)) // by variable
	for i, c := range h.tied {
		indexOf[c.Variable] = i
	}
	solves := 0
	for k := range h.ratios.Powers() {
		variable, sign, isLone := h.ratios.Lone(k)
		i, isTied := indexOf[variable]
		switch {
		case h.left == 1, !isLone && solves >= h.left:
			return k
		case !isLone:
			solves++
			h.compareDigits(k)
		case sign != 0 && isTied && h.outAt[i] == 0:
			h.compareLone(k, i, sign)
		}
	}
	return h.ratios.Powers()
}

// compareLone plays a power at which only contender i has a digit. If that is positive
// it is out, and otherwise it has won.
func (h *heat) compareLone(k, i, sign int) {
	if sign == h.tied[i].Pivot.Sign() {
		h.putOut(i, k)
		return
	}
	for _, other := range h.racing() {
		if other != i {
			h.putOut(other, k)
		}
	}
}

// compareDigits plays a power, and keeps those with its least digit.
func (h *heat) compareDigits(k int) {
	racing, digitOf := h.racing(), h.ratios.Digits(k)
	digits := make([]gross.Digit, len(racing))
	for n, i := range racing {
		digits[n] = digitOf(h.tied[i])
	}
	least := slices.MinFunc(digits, gross.Digit.Cmp)
	for n, i := range racing {
		if digits[n].Cmp(least) != 0 {
			h.putOut(i, k)
		}
	}
}

func (h *heat) putOut(i, k int) {
	h.outAt[i] = tableau.PowerOf(k)
	h.left--
}
