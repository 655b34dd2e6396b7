package simplex

import (
	"math/big"
	"sync"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// integerForm is the form with each column, and its costs, multiplied by their
// common denominator: its scale. Its variables are the true ones over their
// scales.
type integerForm struct {
	a     []lu.Sparse[*big.Int]
	costs [][]*big.Int // by column, then by level from 1
	scale []*big.Int
}

func newIntegerForm(f *form) *integerForm {
	n := len(f.columns)
	z := &integerForm{make([]lu.Sparse[*big.Int], n), make([][]*big.Int, n), make([]*big.Int, n)}
	var values []gross.Rat
	for j, a := range f.a {
		values = append(values[:0], a.Value...)
		for _, costs := range f.costs[1:] {
			if values = append(values, gross.Rat{}); j < len(costs) {
				values[len(values)-1] = costs[j]
			}
		}
		var all []*big.Int
		all, z.scale[j] = lu.Integers(values)
		z.a[j], z.costs[j] = lu.Sparse[*big.Int]{Index: a.Index, Value: all[:len(a.Index)]}, all[len(a.Index):]
	}
	return z
}

// exactNumbers solves for every vector afresh at each basis, and only when it
// is asked for, so there is nothing to update and nothing that can drift.
type exactNumbers struct {
	e       *engine
	z       *integerForm
	factors *lu.Exact

	x            *exactVector
	prices       []*lu.Fractions // by level
	reducedCosts [][]big.Int     // by level; over the prices' denominator and the column's scale
	enteringCol  exactVector
}

func newExactNumbers(e *engine) *exactNumbers {
	return &exactNumbers{e: e, z: e.integers(), factors: lu.NewExact(len(e.b))}
}

// exactVector is a vector by row, in the true variables.
type exactVector lu.Fractions

func (v exactVector) at(row int) gross.Digit { return lu.Ratio(&v.Num[row], v.Den).Digit() }

func (n *exactNumbers) load() []lu.Gap {
	matrix := make([]lu.Sparse[*big.Int], len(n.e.basis))
	for i, j := range n.e.basis {
		matrix[i] = n.z.a[j]
	}
	n.x, n.prices, n.reducedCosts = nil, make([]*lu.Fractions, len(n.e.costs)), make([][]big.Int, len(n.e.costs))
	return n.factors.Factorize(matrix)
}

// reprice forgets level 0, the only one that depends on more than the basis.
func (n *exactNumbers) reprice() { n.prices[0], n.reducedCosts[0] = nil, nil }

// warm computes the point, and in phase 2 the prices beside it.
func (n *exactNumbers) warm() {
	var wg sync.WaitGroup
	if n.e.phase == 2 {
		wg.Go(func() { n.reducedAt(1) })
	}
	n.point()
	wg.Wait()
}

// solveScaled returns A_B⁻¹·b/scale.
func (n *exactNumbers) solveScaled(b lu.Sparse[*big.Int], scale *big.Int) exactVector {
	x := n.factors.Solve(n.e.ctx, b, false)
	for i, j := range n.e.basis {
		if s := n.z.scale[j]; s.BitLen() > 1 {
			x.Num[i].Mul(&x.Num[i], s)
		}
	}
	x.Den.Mul(x.Den, scale)
	return exactVector(x)
}

func (n *exactNumbers) solve(b []gross.Rat) exactVector {
	index := make([]int32, len(b))
	for i := range index {
		index[i] = int32(i)
	}
	values, scale := lu.Integers(b)
	return n.solveScaled(lu.Sparse[*big.Int]{Index: index, Value: values}, scale)
}

func (n *exactNumbers) point() *exactVector {
	if n.x == nil {
		x := n.solve(n.e.residual(n.e.place))
		n.x = &x
	}
	return n.x
}

func (n *exactNumbers) value(j int) gross.Digit {
	if n.e.place[j] != problems.Basic {
		return n.e.restingValue(j, n.e.place[j]).Digit()
	}
	return n.point().at(int(n.e.rowOf[j]))
}

// excess returns the basic value of a row less a bound, as a fraction that is
// not reduced. The denominator leaves out that of the point.
func (n *exactNumbers) excess(row int, bound gross.Rat) (num, den *big.Int) {
	x := n.point()
	if bound.IsZero() {
		return &x.Num[row], bigOne
	}
	num, den = new(big.Int), new(big.Int)
	bound.Parts(num, den)
	return num.Sub(new(big.Int).Mul(&x.Num[row], den), num.Mul(num, x.Den)), den
}

var bigOne = big.NewInt(1)

func (n *exactNumbers) standing(row int) standing {
	c := &n.e.columns[n.e.basis[row]]
	if c.Lower.Finite {
		if over, _ := n.excess(row, c.Lower.Value); over.Sign() <= 0 {
			return onLower + standing(over.Sign())
		}
	}
	if c.Upper.Finite {
		if over, _ := n.excess(row, c.Upper.Value); over.Sign() >= 0 {
			return onUpper + standing(over.Sign())
		}
	}
	return inside
}

// quotient returns num/den as a float, without reducing it.
func quotient(num, den *big.Int) float64 {
	var a, b big.Float
	q, _ := a.Quo(a.SetPrec(64).SetInt(num), b.SetPrec(64).SetInt(den)).Float64()
	return q
}

func (n *exactNumbers) estimate() float64 {
	level, _ := n.e.levels(n.e.form)
	return quotient(n.objective(level))
}

// objective returns a level's value, less its constant, as a fraction.
func (n *exactNumbers) objective(level int) (num, den *big.Int) {
	e, x := n.e, n.point()
	// The last entry is the part that does not depend on the basic values.
	costs := make([]gross.Rat, len(e.basis)+1)
	rest := &costs[len(e.basis)]
	for j, place := range e.place {
		switch c := e.cost(level, j); {
		case c.IsZero():
		case place != problems.Basic:
			*rest = rest.Add(c.Mul(e.restingValue(j, place)))
		default:
			if costs[e.rowOf[j]] = c; level == 0 {
				lower, upper := e.bounds(e.form, j) // the violated one, and none
				*rest = rest.Sub(c.Mul(lower.Value.Add(upper.Value)))
			}
		}
	}
	scaled, den := lu.Integers(costs)
	num = new(big.Int).Mul(scaled[len(e.basis)], x.Den)
	var product big.Int
	for i := range e.basis {
		num.Add(num, product.Mul(scaled[i], &x.Num[i]))
	}
	return num, den.Mul(den, x.Den)
}

// cost returns a column's cost at one level.
func (e *engine) cost(level, j int) gross.Rat {
	switch {
	case level > 0 && j < len(e.costs[level]):
		return e.costs[level][j]
	case level > 0 || e.relaxed[j] == 0:
		return gross.Rat{}
	case e.weighted:
		return gross.FromBig(new(big.Rat).SetFloat64(float64(e.relaxed[j]) / e.floats().columnScale[j]))
	}
	return gross.Int(int64(e.relaxed[j]))
}

func (n *exactNumbers) pricesAt(level int) *lu.Fractions {
	if n.prices[level] != nil {
		return n.prices[level]
	}
	var index []int32
	var costs []gross.Rat
	for i, j := range n.e.basis {
		if c := n.e.cost(level, int(j)); !c.IsZero() {
			index, costs = append(index, int32(i)), append(costs, c.Mul(gross.FromBigInt(n.z.scale[j])))
		}
	}
	values, scale := lu.Integers(costs)
	y := n.factors.Solve(n.e.ctx, lu.Sparse[*big.Int]{Index: index, Value: values}, true)
	y.Den.Mul(y.Den, scale)
	n.prices[level] = &y
	return &y
}

func (n *exactNumbers) price(level, row int) gross.Digit {
	return exactVector(*n.pricesAt(level)).at(row)
}

// dot sets sum to the product of an integer column and the numerators of y.
func dot(sum, scratch *big.Int, a lu.Sparse[*big.Int], y []big.Int) *big.Int {
	sum.SetInt64(0)
	for k, i := range a.Index {
		if y[i].Sign() != 0 {
			sum.Add(sum, scratch.Mul(a.Value[k], &y[i]))
		}
	}
	return sum
}

func (n *exactNumbers) reducedAt(level int) []big.Int {
	if n.reducedCosts[level] != nil {
		return n.reducedCosts[level]
	}
	y, d := n.pricesAt(level), make([]big.Int, len(n.e.columns))
	var sum, scratch big.Int
	for j, place := range n.e.place {
		if place == problems.Basic {
			continue
		}
		if dot(&sum, &scratch, n.z.a[j], y.Num); level > 0 {
			sum.Sub(&sum, scratch.Mul(n.z.costs[j][level-1], y.Den))
		}
		d[j].Neg(&sum)
	}
	n.reducedCosts[level] = d
	return d
}

func (n *exactNumbers) reduced(level, j int) gross.Digit {
	return lu.Ratio(&n.reducedAt(level)[j], new(big.Int).Mul(n.pricesAt(level).Den, n.z.scale[j])).Digit()
}

func (n *exactNumbers) direction(j int) int {
	place := n.e.place[j]
	if place == problems.Basic || n.e.fixed[j] {
		return 0
	}
	for level, to := n.e.levels(n.e.form); level < to; level++ {
		switch sign := n.reducedAt(level)[j].Sign(); {
		case sign < 0 && place != problems.AtUpper || sign > 0 && place != problems.AtLower:
			return -sign
		case sign != 0:
			return 0
		}
	}
	return 0
}

func (n *exactNumbers) steepest() int {
	// After floats, a solve for each candidate would cost more than it saves.
	if n.e.weighted {
		return argmax(n.e.improving(), n.e.gain)
	}
	return argmax(n.e.improving(), func(j int) []gross.Digit {
		column := n.solveScaled(n.z.a[j], n.z.scale[j])
		unit := new(big.Int).Mul(column.Den, column.Den)
		var square big.Int
		length := new(big.Int).Set(unit)
		for i := range column.Num {
			length.Add(length, square.Mul(&column.Num[i], &column.Num[i]))
		}
		score := n.e.gain(j)
		for k, rate := range score {
			score[k] = rate.Mul(rate.Abs()).Mul(lu.Ratio(unit, length).Digit())
		}
		return score
	})
}

func (n *exactNumbers) entering(j int) vector {
	n.enteringCol = n.solveScaled(n.z.a[j], n.z.scale[j])
	return n.enteringCol
}

func (n *exactNumbers) column(j int) vector { return n.solveScaled(n.z.a[j], n.z.scale[j]) }

func (n *exactNumbers) row(i int) func(int) gross.Digit {
	y := n.factors.Solve(n.e.ctx, lu.Sparse[*big.Int]{Index: []int32{int32(i)}, Value: []*big.Int{n.z.scale[n.e.basis[i]]}}, true)
	var sum, scratch big.Int
	return func(j int) gross.Digit {
		if row := n.e.rowOf[j]; row >= 0 && int(row) != i || dot(&sum, &scratch, n.z.a[j], y.Num).Sign() == 0 {
			return gross.Digit{}
		}
		return lu.Ratio(&sum, scratch.Mul(y.Den, n.z.scale[j])).Digit()
	}
}

// shortest compares the ratios by cross multiplication. They all leave out the
// same factor, the column's denominator over the point's.
func (n *exactNumbers) shortest(entering, direction int) (tied []contender) {
	e, column := n.e, n.enteringCol
	var leastNum, leastDen, left, right big.Int
	offer := func(row int, num, den *big.Int) {
		order := -1
		if tied != nil {
			order = left.Mul(num, &leastDen).Cmp(right.Mul(&leastNum, den))
		}
		if order < 0 {
			tied = tied[:0]
			leastNum.Set(num)
			leastDen.Set(den)
		}
		if order <= 0 {
			tied = append(tied, contender{row: row, stalled: num.Sign() <= 0})
		}
	}
	var num, den big.Int
	if c := &e.columns[entering]; c.Lower.Finite && c.Upper.Finite {
		c.Upper.Value.Sub(c.Lower.Value).Parts(&num, &den)
		offer(-1, num.Mul(&num, n.point().Den), den.Mul(&den, column.Den))
	}
	for i, j := range e.basis {
		falls := column.Num[i].Sign() * direction
		bound, upper := e.bounds(e.form, int(j))
		if falls < 0 {
			bound = upper
		}
		if falls == 0 || !bound.Finite {
			continue
		}
		excess, scale := n.excess(i, bound.Value)
		if num.Set(excess); falls < 0 {
			num.Neg(&num)
		}
		offer(i, &num, den.Abs(den.Mul(scale, &column.Num[i])))
	}
	for k := range tied {
		c, rate := &tied[k], gross.Int(int64(direction)).Digit()
		if c.pivot = rate.Neg(); c.row >= 0 {
			c.pivot = column.at(c.row).Mul(rate)
		}
	}
	return tied
}

func (n *exactNumbers) prepare(*Move) bool { return true }
func (n *exactNumbers) follow(*Move) bool  { return n.load() == nil }
func (n *exactNumbers) doubt(int) bool     { return false }
