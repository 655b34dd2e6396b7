package dual

import "github.com/grosstep/grosstep/gross"

// LeaveRule chooses among the rows that are out of bounds in Step 2, if there are any.
// Ties go to the lowest index of the variable.
type LeaveRule func(m *Method) (row int, found bool)

// Dantzig takes the most infeasible.
func Dantzig(m *Method) (row int, found bool) {
	return m.best(func(_ int, violation gross.Number) gross.Number { return violation.Mul(violation) })
}

// Bland takes the lowest index.
func Bland(m *Method) (row int, found bool) {
	return m.best(func(int, gross.Number) gross.Number { return gross.Number{} })
}

// Steepest takes the largest violation per unit length of the edge along which the prices
// move, which is a row of A_B⁻¹. It compares the squares, which are rational.
func Steepest(squaredLength func(row int) gross.Digit) LeaveRule {
	return func(m *Method) (row int, found bool) {
		return m.best(func(row int, violation gross.Number) gross.Number {
			return violation.Mul(violation).Scale(gross.Int(1).Digit().Quo(squaredLength(row)))
		})
	}
}

// best returns the infeasible row with the highest score.
func (m *Method) best(scoreOf func(row int, violation gross.Number) gross.Number) (best int, found bool) {
	var highest gross.Number
	for row, j := range m.Basic {
		violation := m.Violation(row)
		if violation.IsZero() {
			continue
		}
		score := scoreOf(row, violation)
		order, _ := score.Cmp(highest)
		if !found || order > 0 || order == 0 && j < m.Basic[best] {
			best, highest, found = row, score, true
		}
	}
	return best, found
}
