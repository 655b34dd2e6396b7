package export

import (
	"errors"
	"math/big"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/linear"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// The rewritings. None changes the optimum, or the feasible values of the model's own variables.

var one = gross.Int(1)

func isEquation(lower, upper draft.Bound) bool {
	return lower.Finite && upper.Finite && lower.Value.Cmp(upper.Value) == 0
}

func areCrossed(lower, upper draft.Bound) bool {
	return lower.Finite && upper.Finite && lower.Value.Cmp(upper.Value) > 0
}

func isRange(c draft.Constraint) bool {
	return c.Lower.Finite && c.Upper.Finite && !isEquation(c.Lower, c.Upper)
}

func (m *model) dropFreeRows() {
	m.Constraints = slices.DeleteFunc(m.Constraints, func(c draft.Constraint) bool {
		isFree := !c.Lower.Finite && !c.Upper.Finite
		if isFree {
			m.Warn("the row %s has no bound, and is left out", source.Quote(c.Name))
		}
		return isFree
	})
}

func (m *model) addVariable(name string, lower, upper draft.Bound) int {
	m.Variables = append(m.Variables, draft.Variable{Name: unused(name, m.columns), Lower: lower, Upper: upper})
	return len(m.Variables) - 1
}

func (m *model) addRow(name string, terms []draft.Term, lower, upper draft.Bound) {
	c := draft.Constraint{Name: unused(name, m.rows), Function: draft.Function{Terms: terms}, Lower: lower, Upper: upper}
	m.Constraints = append(m.Constraints, c)
}

// moveConstant gives the objective's to a variable that is fixed at 1. Solvers disagree on its
// sign in MPS, and some refuse it in an LP file.
func (m *model) moveConstant() {
	o := &m.Objectives[0]
	if o.Constant.IsZero() {
		return
	}
	j := m.addVariable("constant", draft.Limit(one), draft.Limit(one))
	o.Terms = append(slices.Clip(o.Terms), draft.Term{Variable: j, Coefficient: o.Constant})
	o.Constant = gross.Rat{}
	m.Warn("the objective's constant is written as the cost of a variable %s, which is fixed at 1", m.Variables[j].Name)
}

// clearObjective moves the costs that no decimal holds into a row, which can be multiplied.
func (m *model) clearObjective() {
	o := &m.Objectives[0]
	isPlain := func(t draft.Term) bool { return isDecimal(t.Coefficient) }
	odd := slices.DeleteFunc(slices.Clone(o.Terms), isPlain)
	if len(odd) == 0 {
		return
	}
	j := m.addVariable("fractions", draft.Bound{}, draft.Bound{})
	plain := slices.DeleteFunc(slices.Clone(o.Terms), func(t draft.Term) bool { return !isPlain(t) })
	o.Terms = append(plain, draft.Term{Variable: j, Coefficient: one})
	zero := draft.Limit(gross.Rat{})
	m.addRow("fractions", append(odd, draft.Term{Variable: j, Coefficient: one.Neg()}), zero, zero)
	m.Warn("no decimal holds the cost %v, so such terms are summed in a new variable %s", odd[0].Coefficient, m.Variables[j].Name)
}

// moveBounds makes rows of the bounds that pass a test.
func (m *model) moveBounds(mustMove func(draft.Bound, draft.Variable) bool) {
	for j, v := range m.Variables {
		itself := []draft.Term{{Variable: j, Coefficient: one}}
		movesLower, movesUpper := v.Lower.Finite && mustMove(v.Lower, v), v.Upper.Finite && mustMove(v.Upper, v)
		if movesLower {
			m.Variables[j].Lower = draft.Bound{}
		}
		if movesUpper {
			m.Variables[j].Upper = draft.Bound{}
		}
		if movesLower && isEquation(v.Lower, v.Upper) {
			m.addRow(v.Name+".fx", itself, v.Lower, v.Upper)
			continue
		}
		if movesLower {
			m.addRow(v.Name+draft.Side(true), itself, v.Lower, draft.Bound{})
		}
		if movesUpper {
			m.addRow(v.Name+draft.Side(false), itself, draft.Bound{}, v.Upper)
		}
	}
}

// splitRows makes two of each range that passes a test.
func (m *model) splitRows(mustSplit func(draft.Constraint) bool) {
	var rows []draft.Constraint
	for _, c := range m.Constraints {
		if !isRange(c) || !mustSplit(c) {
			rows = draft.Append(rows, c)
			continue
		}
		low, high := c, c
		low.Name, low.Upper = unused(c.Name+draft.Side(true), m.rows), draft.Bound{}
		high.Name, high.Lower = unused(c.Name+draft.Side(false), m.rows), draft.Bound{}
		rows = append(rows, low, high)
		m.Warn("the range %s is written as two rows, one for each side", c.Name)
	}
	m.Constraints = rows
}

// clearRows multiplies each by the least whole number that makes all its numbers decimals.
func (m *model) clearRows() {
	for i := range m.Constraints {
		c := &m.Constraints[i]
		factor := clearing(clearing(one, c.Lower.Value), c.Upper.Value)
		for _, t := range c.Terms {
			factor = clearing(factor, t.Coefficient)
		}
		if factor == one {
			continue
		}
		c.Terms = scaled(c.Terms, factor)
		c.Lower.Value, c.Upper.Value = c.Lower.Value.Mul(factor), c.Upper.Value.Mul(factor)
		m.Warn("the row %s is multiplied by %v, since no decimal holds its numbers; its dual is divided by that", c.Name, factor)
	}
}

func scaled(terms []draft.Term, factor gross.Rat) []draft.Term {
	terms = slices.Clone(terms)
	for k, t := range terms {
		terms[k].Coefficient = t.Coefficient.Mul(factor)
	}
	return terms
}

// clearing returns the least multiple of a factor that makes a number a decimal.
func clearing(factor, r gross.Rat) gross.Rat {
	product := r.Mul(factor)
	if isDecimal(product) {
		return factor
	}
	// A long enough power of ten holds all the twos and fives of the denominator.
	denominator := product.Big().Denom()
	tens := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(denominator.BitLen())), nil)
	return factor.Mul(gross.FromBigInt(tens.Quo(denominator, tens.GCD(nil, nil, denominator, tens))))
}

// checkSizes refuses a bound that would be read as none.
func (m *model) checkSizes() error {
	isHuge := func(lower, upper draft.Bound) bool {
		return linear.IsInfinite(lower.Value) || linear.IsInfinite(upper.Value)
	}
	if slices.ContainsFunc(m.Constraints, func(c draft.Constraint) bool { return isHuge(c.Lower, c.Upper) }) ||
		slices.ContainsFunc(m.Variables, func(v draft.Variable) bool { return isHuge(v.Lower, v.Upper) }) {
		return errors.New("a bound or a right-hand side reaches 1e30, which this format takes for infinite; write the model as .opt")
	}
	return nil
}
