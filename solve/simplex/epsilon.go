package simplex

import (
	"context"
	"errors"

	"github.com/grosstep/grosstep/gross"
)

// leastFiniteRatio is the ratio test for the right-hand side b + A_B₀·(ε, ε², …).
// If ε is too large, the winner need not have the least ratio for b itself.
func (e *engine) leastFiniteRatio(m *Move, column vector, epsilon gross.Rat) (winner contender) {
	shift, power := make([]gross.Rat, len(e.b)), gross.Int(1)
	for k, j := range e.origin {
		power = power.Mul(epsilon)
		for n, i := range e.a[j].Index {
			shift[i] = shift[i].Add(e.a[j].Value[n].Mul(power).Mul(gross.Int(int64(e.sign[k]))))
		}
	}
	shifted := e.numbers.(*exactNumbers).solve(shift) // the options require exact arithmetic
	var least gross.Digit
	for n, c := range e.contenders(column, m.Entering, m.Direction) {
		ratio := e.finiteRatio(c, m.Entering)
		if c.stalled = ratio.Sign() <= 0; c.row >= 0 {
			ratio = ratio.Add(shifted.at(c.row).Quo(c.pivot))
		}
		if n == 0 || ratio.Cmp(least) < 0 {
			winner, least = c, ratio
		}
	}
	return winner
}

// EpsilonBound returns a number such that, for every smaller ε > 0, the finite
// perturbation b + A_B₀·(ε, ε², …) makes the same pivots as r has made so far.
// It also returns the pivot that sets the bound, or 0 if none does. The run
// must be exact, and lexicographic throughout.
//
// At each pivot, a loser's gross ratio exceeds the winner's by a·①⁻ᵏ plus later
// digits, none below −M. With ε for ①⁻¹ that difference is above
// εᵏ·(a − M·ε/(1−ε)), so it stays positive for ε < a/(a+M).
func (r *Run) EpsilonBound(ctx context.Context) (bound gross.Rat, pivot int, err error) {
	if r.options.Arithmetic != Exact {
		return bound, 0, errors.New("the bound on epsilon needs a run in exact arithmetic")
	}
	bound = gross.Int(1)
	for n, m := range r.moves {
		switch {
		case ctx.Err() != nil:
			return bound, pivot, ctx.Err()
		case m.Restart != nil || m.Fixed:
			continue
		case !m.Leave.IsLexicographic() || m.ChoseLeaving:
			return bound, 0, errors.New("the bound on epsilon needs a run whose ties were all broken by ①")
		}
		ratios := r.At(n).Ratios(m, len(r.form.b)+1)
		var least gross.Number
		for _, ratio := range ratios {
			if ratio.Variable == m.Leaving {
				least = ratio.Value
			}
		}
		for _, ratio := range ratios {
			var lead, worst gross.Rat
			for k, t := range ratio.Value.Sub(least).Terms() {
				if digit, _ := t.Digit.Rat(); k == 0 {
					lead = digit
				} else if digit.Neg().Cmp(worst) > 0 {
					worst = digit.Neg()
				}
			}
			if worst.IsZero() {
				continue
			}
			if safe := lead.Quo(lead.Add(worst)); safe.Cmp(bound) < 0 {
				bound, pivot = safe, m.Pivot
			}
		}
	}
	return bound, pivot, nil
}
