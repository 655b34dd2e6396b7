package simplex

import (
	"math/rand/v2"
	"slices"

	"github.com/grosstep/grosstep/gross"
)

// improving returns the columns that may enter.
func (e *engine) improving() (columns []int) {
	for j := range e.columns {
		if e.numbers.direction(j) != 0 {
			columns = append(columns, j)
		}
	}
	return columns
}

// enteringBy returns the column that a rule lets enter, or −1 at an optimum.
func (e *engine) enteringBy(rule EnterRule, seed uint64) int {
	if rule == Steepest {
		return e.numbers.steepest()
	}
	columns := e.improving()
	switch {
	case len(columns) == 0:
		return -1
	case rule == Bland:
		return columns[0]
	case rule == Random:
		// Seeding by the pivot makes a choice independent of how one came here.
		return columns[rand.New(rand.NewPCG(seed, uint64(e.pivots))).IntN(len(columns))] // no secret
	case rule == Dantzig:
		return argmax(columns, e.gain)
	}
	return argmax(columns, func(j int) []gross.Digit {
		direction, gain := e.numbers.direction(j), e.gain(j)
		e.numbers.entering(j)
		tied := e.numbers.shortest(j, direction)
		if len(tied) == 0 {
			return []gross.Digit{gross.Int(1).Digit()}
		}
		// An endless edge beats all; equal steps are told apart by their rates.
		score, step := []gross.Digit{{}}, e.finiteRatio(tied[0], j)
		for _, rate := range gain {
			score = append(score, rate.Mul(step))
		}
		return append(score, gain...)
	})
}

// gain returns the digits of the rate at which an improving column lowers the
// objective, one for each level of the costs.
func (e *engine) gain(j int) []gross.Digit {
	from, to := e.levels(e.form)
	digits, direction := make([]gross.Digit, to-from), e.numbers.direction(j)
	for k := range digits {
		if digits[k] = settled(e.numbers.reduced(from+k, j)); direction > 0 {
			digits[k] = digits[k].Neg()
		}
	}
	return digits
}

// argmax returns the first column with the highest score. Scores are the digits
// of grossnumbers with the same powers, so they compare lexicographically.
func argmax(columns []int, score func(j int) []gross.Digit) int {
	best, highest := -1, []gross.Digit(nil)
	for _, j := range columns {
		if s := score(j); best < 0 || slices.CompareFunc(s, highest, gross.Digit.Cmp) > 0 {
			best, highest = j, s
		}
	}
	return best
}
