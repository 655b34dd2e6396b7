package simplex

import (
	"math"
	"math/big"

	"github.com/grosstep/grosstep/problems"
)

// refinement returns floats for a basis that the exact check has found to be
// slightly wrong (Gleixner, Steffy and Wolter, 2016).
//
// It moves the origin to the exact point and takes the exact reduced costs as
// costs, which is the same problem. Then it magnifies both, until the worst
// errors are of size 1 and floats can see them.
func (n *exactNumbers) refinement() *floatNumbers {
	// Larger numbers are cut down, lest their rounding drown the small ones.
	const largest = 1e6
	e, floats := n.e, newFloatNumbers(n.e)
	data := floatData{b: make([]float64, len(e.b)), lower: make([]float64, len(e.columns)), upper: make([]float64, len(e.columns)),
		costs: make([][]float64, len(e.costs)), costScale: floats.costScale, penalty: 1}
	worst := 0.0
	for j, c := range e.columns {
		data.lower[j] = n.distance(j, c.Lower, -1) / floats.columnScale[j]
		data.upper[j] = n.distance(j, c.Upper, 1) / floats.columnScale[j]
		worst = max(worst, data.lower[j], -data.upper[j])
	}
	if worst > 0 && worst < 1 {
		// All but the smallest errors are then within the tolerances' reach.
		magnify(1/max(worst, 1e-200), math.Inf(1), data.lower, data.upper)
	}
	data.costs[0] = floats.costs[0]
	for level := e.phase - 1; level < len(e.costs); level++ {
		costs, den := make([]float64, len(e.columns)), n.pricesAt(level).Den
		worst = 0
		for j := range costs {
			costs[j] = quotient(&n.reducedAt(level)[j], new(big.Int).Mul(den, n.z.scale[j])) * floats.columnScale[j] * floats.costScale[level]
			if place := e.place[j]; !e.fixed[j] && (costs[j] < 0 && place != problems.AtUpper || costs[j] > 0 && place != problems.AtLower) {
				worst = max(worst, math.Abs(costs[j]))
			}
		}
		if data.costs[level] = costs; worst > 0 && worst < 1 {
			magnify(1/max(worst, 1e-200), largest, costs)
		}
		if level == 0 {
			if worst > 0 {
				data.penalty = max(1, min(1/worst, largest))
			}
			for j, relaxed := range e.relaxed {
				costs[j] -= data.penalty * float64(relaxed)
			}
		}
	}
	floats.floatData, floats.refined = data, true
	return floats
}

// distance returns a bound less the column's exact value.
func (n *exactNumbers) distance(j int, b problems.Bound, side int) float64 {
	switch place := n.e.place[j]; {
	case !b.Finite:
		return math.Inf(side)
	case place != problems.Basic:
		return b.Value.Sub(n.e.restingValue(j, place)).Float64()
	}
	num, den := n.excess(int(n.e.rowOf[j]), b.Value)
	return -quotient(num, new(big.Int).Mul(den, n.point().Den))
}

func magnify(factor, largest float64, lists ...[]float64) {
	for _, list := range lists {
		for k, v := range list {
			list[k] = max(-largest, min(v*factor, largest))
		}
	}
}
