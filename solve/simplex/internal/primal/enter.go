package primal

import (
	"math/rand/v2"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

// EnterRule chooses among the improving variables in Step 2, if there are any.
// Ties go to the lowest index.
type EnterRule func(m *Method) (j int, found bool)

// Dantzig takes the largest reduced cost.
func Dantzig(m *Method) (j int, found bool) { return m.best(m.gain) }

// Bland takes the lowest index.
func Bland(m *Method) (j int, found bool) {
	for j := range m.Place {
		if m.Direction(j) != 0 {
			return j, true
		}
	}
	return 0, false
}

// Random takes any, by a generator with the given seeds.
func Random(seed1, seed2 uint64) EnterRule {
	return func(m *Method) (j int, found bool) {
		improving := m.improving()
		if len(improving) == 0 {
			return 0, false
		}
		return improving[rand.New(rand.NewPCG(seed1, seed2)).IntN(len(improving))], true
	}
}

// Steepest takes the largest gain per unit length of the edge. It compares the
// squares, which are rational.
func Steepest(squaredLength func(j int) gross.Digit) EnterRule {
	return func(m *Method) (j int, found bool) {
		return m.best(func(j int) score {
			length, squares := squaredLength(j), m.gain(j)
			for k, digit := range squares {
				squares[k] = digit.Mul(digit.Abs()).Quo(length)
			}
			return squares
		})
	}
}

// Greatest takes the largest gain of the whole step. An edge without end beats all,
// and equal gains are told apart by their rates.
func Greatest(m *Method) (j int, found bool) {
	endless, finite := gross.Int(1).Digit(), gross.Digit{}
	return m.best(func(j int) score {
		rate := m.gain(j)
		test := m.RatioTest(m.Edge(j))
		if len(test.Tied) == 0 {
			return score{endless}
		}
		step := m.FiniteRatio(test.Tied[0])
		whole := score{finite}
		for _, digit := range rate {
			whole = append(whole, digit.Mul(step))
		}
		return append(whole, rate...)
	})
}

// score holds the digits of a grossnumber, the weightiest first.
type score []gross.Digit

// gain returns the rate at which an improving variable lowers the objective.
func (m *Method) gain(j int) score {
	rises := m.Direction(j) > 0
	digits := make(score, len(m.Levels))
	for k, level := range m.Levels {
		digits[k] = tableau.Comparable(m.ReducedCost(level, j))
		if rises {
			digits[k] = digits[k].Neg()
		}
	}
	return digits
}

func (m *Method) improving() (columns []int) {
	for j := range m.Place {
		if m.Direction(j) != 0 {
			columns = append(columns, j)
		}
	}
	return columns
}

// best returns the first improving variable with the highest score.
func (m *Method) best(scoreOf func(j int) score) (best int, found bool) {
	var highest score
	for _, j := range m.improving() {
		s := scoreOf(j)
		if !found || slices.CompareFunc(s, highest, gross.Digit.Cmp) > 0 {
			best, highest, found = j, s, true
		}
	}
	return best, found
}
