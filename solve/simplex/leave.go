package simplex

import (
	"cmp"
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
)

// leavingBy breaks a tie by the move's rule, and notes how in the move.
func (e *engine) leavingBy(m *Move, tied []contender, column vector, epsilon gross.Rat) contender {
	fixed := func(c contender) bool { return c.row >= 0 && e.pinned(e.form, e.basis[c.row]) }
	if m.Leave.IsLexicographic() || m.Leave == Epsilon {
		// A fixed variable cannot be perturbed inwards: its gross ratio is 0.
		if k := slices.IndexFunc(tied, func(c contender) bool { return fixed(c) && !c.fragile() }); k >= 0 {
			return tied[k]
		}
	}
	if m.Leave == Epsilon {
		return e.leastFiniteRatio(m, column, epsilon)
	}
	if len(tied) == 1 {
		return tied[0]
	}
	winner := e.breakTie(m, tied)
	// A fixed variable that was passed over as fragile would have won.
	m.Overruled = winner.fragile() || m.Leave.IsLexicographic() && slices.ContainsFunc(tied, fixed)
	if winner.fragile() {
		winner, m.DecidedAt = slices.MaxFunc(tied, func(a, b contender) int { return cmp.Compare(a.share, b.share) }), 0
	}
	return winner
}

func (e *engine) breakTie(m *Move, tied []contender) (winner contender) {
	switch m.Leave {
	case Grossone:
		winner, m.DecidedAt = e.leastGrossRatio(tied)
	case Lex:
		winner, m.DecidedAt = e.lexicographic(tied)
	case Largest:
		winner = slices.MaxFunc(tied, func(a, b contender) int { return a.pivot.Abs().Cmp(b.pivot.Abs()) })
	case LowestIndex:
		winner = slices.MinFunc(tied, func(a, b contender) int { return cmp.Compare(e.variable(a, m), e.variable(b, m)) })
	default:
		winner = tied[0]
	}
	return winner
}

// leastGrossRatio returns the contender with the least gross ratio and the
// power that decides, and marks where each of the others is out.
func (e *engine) leastGrossRatio(tied []contender) (winner contender, decidedAt int) {
	racing := make([]*contender, len(tied))
	for n := range tied {
		racing[n], tied[n].out = &tied[n], 0
	}
	from := 0
	if !e.exact || len(e.basis) > classroomRows {
		racing, from = e.thinOut(racing)
	}
	best := 0
	if len(racing) > 1 {
		// The finite parts are equal, so the ratios are compared without them.
		ratios := make([]gross.Number, len(racing))
		for n, c := range racing {
			ratios[n] = e.infinitesimalRatio(*c, from)
			if order, _ := ratios[n].Cmp(ratios[best]); order < 0 {
				best = n
			}
		}
		for n, c := range racing {
			if lead, differs := ratios[n].Sub(ratios[best]).Lead(); differs {
				c.out = -int(lead.Power.Float64())
			}
		}
	}
	for _, c := range tied {
		decidedAt = min(decidedAt, -c.out)
	}
	return *racing[best], decidedAt
}

// thinOut compares the ratios one power at a time, for as long as that is
// cheaper than computing those that are left in full. It returns them and the
// number of powers seen.
//
// The digits of one power are a column of A_B⁻¹·A_B₀. For a variable of B₀ that
// is still basic it is a unit vector, which needs no solve.
func (e *engine) thinOut(racing []*contender) (left []*contender, powers int) {
	find := func(row int32) (int, bool) {
		return slices.BinarySearchFunc(racing, int(row), func(c *contender, row int) int { return c.row - row })
	}
	var digits []gross.Digit
	entered := make([]bool, len(e.basis))
	for _, c := range racing {
		if c.row >= 0 {
			entered[c.row] = true
		}
	}
	for k, solves := 0, 0; k < len(e.origin); k++ {
		j, sign := e.origin[k], int(e.sign[k])
		switch row := e.rowOf[j]; {
		case len(racing) == 1:
			return racing, k
		case sign == 0 || row >= 0 && !entered[row]:
			continue
		case row >= 0:
			n, found := find(row)
			if found && sign == racing[n].pivot.Sign() {
				racing[n].out = k + 1
				racing = slices.Delete(racing, n, n+1)
			} else if found {
				racing = keep(racing, k, func(other int) bool { return other == n })
			}
			continue
		case solves >= len(racing):
			return racing, k
		}
		solves++
		column := e.numbers.column(int(j))
		digits = digits[:0]
		for _, c := range racing {
			var digit gross.Digit
			if c.row >= 0 {
				digit = settled(column.at(c.row).Mul(gross.Int(int64(sign)).Digit()).Quo(c.pivot))
			}
			digits = append(digits, digit)
		}
		least := slices.MinFunc(digits, gross.Digit.Cmp)
		racing = keep(racing, k, func(n int) bool { return digits[n].Cmp(least) == 0 })
	}
	return racing, len(e.origin)
}

// keep puts out, at the power with index k, all but those that stay.
func keep(racing []*contender, k int, stays func(n int) bool) []*contender {
	left := racing[:0]
	for n, c := range racing {
		if stays(n) {
			left = append(left, c)
		} else {
			c.out = k + 1
		}
	}
	return left
}

// settled rounds a float to 30 bits, so that digits which differ only by
// rounding errors compare as equal.
func settled(d gross.Digit) gross.Digit {
	if _, exact := d.Rat(); exact {
		return d
	}
	const dropped = 22
	return gross.Float(math.Float64frombits((math.Float64bits(d.Float64()) + 1<<(dropped-1)) >> dropped << dropped))
}

// perturbation returns Σₖ entry(B₀[k])·sign[k]·①^−(k+1), from position k = from on.
func (e *engine) perturbation(from int, entry func(j int) gross.Digit) gross.Number {
	var terms []gross.Term
	for k := from; k < len(e.origin); k++ {
		if e.sign[k] == 0 {
			continue
		}
		if digit := entry(int(e.origin[k])); !digit.IsZero() {
			if e.sign[k] < 0 {
				digit = digit.Neg()
			}
			terms = append(terms, gross.Term{Digit: digit, Power: gross.Int(int64(-k - 1))})
		}
	}
	return gross.New(terms...)
}

// infinitesimalRatio returns a contender's gross ratio without its finite part.
// The entering variable's own bounds are not perturbed.
func (e *engine) infinitesimalRatio(c contender, from int) gross.Number {
	if c.row < 0 {
		return gross.Number{}
	}
	row := e.numbers.row(c.row)
	return e.perturbation(from, func(j int) gross.Digit {
		entry := row(j)
		if entry.IsZero() {
			return entry
		}
		return settled(entry.Quo(c.pivot))
	})
}

// finiteRatio returns how far the entering variable can move before the
// contender reaches its bound.
func (e *engine) finiteRatio(c contender, entering int) gross.Digit {
	if c.row < 0 {
		return e.columns[entering].Upper.Value.Sub(e.columns[entering].Lower.Value).Digit()
	}
	j := int(e.basis[c.row])
	bound, upper := e.bounds(e.form, j)
	if c.pivot.Sign() < 0 {
		bound = upper
	}
	return e.numbers.value(j).Sub(bound.Value.Digit()).Quo(c.pivot)
}

// contenders returns all that limit the step, whether they tie or not.
func (e *engine) contenders(column vector, entering, direction int) (all []contender) {
	rate := gross.Int(int64(direction)).Digit()
	if c := e.columns[entering]; c.Lower.Finite && c.Upper.Finite {
		all = append(all, contender{row: -1, pivot: rate.Neg()})
	}
	for i, j := range e.basis {
		pivot := column.at(i).Mul(rate)
		if lower, upper := e.bounds(e.form, int(j)); pivot.Sign() > 0 && lower.Finite || pivot.Sign() < 0 && upper.Finite {
			all = append(all, contender{row: i, pivot: pivot})
		}
	}
	return all
}
