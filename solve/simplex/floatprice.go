package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// pricing holds the reduced costs and the weights of steepest edge (Goldfarb and
// Reid, 1977): the squared length 1 + ‖A_B⁻¹·A_j‖² of each edge. They start as
// they would be for a basis of slacks, and each is made exact as it enters.
//
// Counting all variables, rather than a reference set, keeps the run away from
// columns with huge entries, and so from ill-conditioned bases.
type pricing struct {
	y []*lu.Vector // by level, as of the last repricing
	d [][]float64  // by level
	// mobility is +1 for a column that can rise, −1 for one that can fall, and
	// 0 for the rest. For a free column it follows the reduced cost.
	mobility []float64
	free     []int
	barred   []int
	// desperate lets risky pivots through, when no others are left.
	desperate bool

	weight  []float64
	tableau []float64 // the pivot row by column; all zero between pivots
	touched []int32
}

func newPricing(e *engine) pricing {
	n := len(e.columns)
	p := pricing{mobility: make([]float64, n), weight: make([]float64, n), tableau: make([]float64, n)}
	for range e.costs {
		p.y, p.d = append(p.y, lu.NewVector(len(e.b))), append(p.d, make([]float64, n))
	}
	for j, c := range e.columns {
		column := e.floats().a[j].Value
		if p.weight[j] = 1 + floats.Dot(column, column); !c.Lower.Finite && !c.Upper.Finite {
			p.free = append(p.free, j)
		}
	}
	return p
}

func (n *floatNumbers) mobilize(j int) {
	switch place := n.e.place[j]; {
	case place == problems.Basic || n.e.fixed[j]:
		n.mobility[j] = 0
	case place == problems.AtUpper:
		n.mobility[j] = -1
	default:
		n.mobility[j] = 1
	}
}

func (n *floatNumbers) unbar(desperate bool) {
	for _, j := range n.barred {
		n.mobilize(j)
	}
	n.barred, n.desperate = n.barred[:0], desperate
}

func (n *floatNumbers) cost(level int, j int32) float64 {
	if level == 0 {
		return n.costs[0][j] + n.penalty*float64(n.e.relaxed[j])
	}
	return n.costs[level][j]
}

func (n *floatNumbers) reprice() {
	first, to := n.e.levels(n.e.form)
	for level := first; level < to; level++ {
		y, d := n.y[level], n.d[level]
		n.factors.SolveTransposed(y, n.gather(func(i int) float64 { return n.cost(level, n.e.basis[i]) }))
		for j, place := range n.e.place {
			if d[j] = 0; place != problems.Basic {
				d[j] = n.cost(level, int32(j)) - lu.Dot(n.a[j], y.Dense)
			}
		}
	}
	n.objective = 0
	if first > 0 {
		for j, c := range n.costs[first] {
			n.objective += c * n.x[j]
		}
		return
	}
	for _, j := range n.e.basis {
		if relaxed := n.e.relaxed[j]; relaxed != 0 {
			n.objective += n.room(j, relaxed > 0)
		}
	}
}

func (n *floatNumbers) price(level, row int) gross.Digit {
	return gross.Float(flattened(n.y[level].Dense[row]) * n.rowScale[row] / n.costScale[level])
}

func (n *floatNumbers) reduced(level, j int) gross.Digit {
	return gross.Float(flattened(n.d[level][j]) / n.columnScale[j] / n.costScale[level])
}

func flattened(d float64) float64 {
	if math.Abs(d) <= flatCost {
		return 0
	}
	return d
}

// lead returns the first level at which a reduced cost is not zero, and the
// reduced cost there.
func (n *floatNumbers) lead(j int) (level int, d float64) {
	level, to := n.e.levels(n.e.form)
	for ; level < to-1 && flattened(n.d[level][j]) == 0; level++ {
	}
	return level, flattened(n.d[level][j])
}

func (n *floatNumbers) direction(j int) int {
	if n.mobility[j] == 0 {
		return 0
	}
	_, d := n.lead(j)
	if n.e.place[j] == problems.AtZero {
		n.mobility[j] = math.Copysign(1, -d)
	}
	if d*n.mobility[j] >= 0 {
		return 0
	}
	return int(n.mobility[j])
}

func (n *floatNumbers) steepest() int {
	for _, j := range n.free {
		n.direction(j)
	}
	best, steepness := -1, 0.0
	for level, to := n.e.levels(n.e.form); level < to && best < 0; level++ {
		d := n.d[level]
		mobility, weight := n.mobility[:len(d)], n.weight[:len(d)]
		for j, rate := range d {
			// The signed square keeps the common case to one comparison.
			if rate *= -mobility[j]; rate*math.Abs(rate) > steepness*weight[j] && rate > flatCost {
				if lead, _ := n.lead(j); lead == level {
					best, steepness = j, rate*rate/weight[j]
				}
			}
		}
	}
	return best
}

// confirm recomputes the entering column's reduced costs from the column
// itself, and reports whether it still improves.
func (n *floatNumbers) confirm(j, direction int) bool {
	for level, to := n.e.levels(n.e.form); level < to; level++ {
		d := n.cost(level, int32(j))
		for _, i := range n.enteringCol.Nonzeros {
			d -= n.cost(level, n.e.basis[i]) * n.enteringCol.Dense[i]
		}
		n.d[level][j] = d
	}
	return n.direction(j) == direction
}

// updatePrices takes the reduced costs and weights across a pivot.
func (n *floatNumbers) updatePrices(m *Move) {
	column, q := n.enteringCol, m.Entering
	pivot, length := column.Dense[m.Row], 1.0
	edge := lu.Sparse[float64]{Index: n.scratch.Index[:0], Value: n.scratch.Value[:0]}
	for _, i := range column.Nonzeros {
		v := column.Dense[i]
		edge.Index, edge.Value, length = append(edge.Index, i), append(edge.Value, v), length+v*v
	}
	n.scratch = edge
	weighted := m.Enter == Steepest
	if weighted {
		n.factors.SolveTransposed(n.otherCol, edge)
	}
	first, to := n.e.levels(n.e.form)
	levels, overlap := n.d[first:to], n.otherCol.Dense
	for _, j := range n.spreadPivotRow() {
		ratio := n.tableau[j] / pivot
		if n.tableau[j] = 0; math.Abs(ratio) < 1e-14 || n.e.rowOf[j] >= 0 || int(j) == q {
			continue
		}
		for _, d := range levels {
			d[j] -= ratio * d[q]
		}
		if weighted {
			w, least := n.weight[j]+ratio*(ratio*length-2*lu.Dot(n.a[j], overlap)), 1+ratio*ratio
			if n.weight[j] = least; w > least {
				n.weight[j] = w
			}
		}
	}
	for _, d := range levels {
		d[m.Leaving], d[q] = -d[q]/pivot, 0
	}
	// A relaxed variable loses its cost as it leaves.
	n.d[0][m.Leaving] -= n.penalty * float64(n.e.relaxed[m.Leaving])
	n.weight[m.Leaving] = length / (pivot * pivot)
}

// spreadPivotRow multiplies the row of A_B⁻¹ into A, and returns the columns
// that may have an entry. A column may be listed twice.
func (n *floatNumbers) spreadPivotRow() []int32 {
	work := 0
	for _, i := range n.pivotRow.Nonzeros {
		work += len(n.rows[i].Index)
	}
	// Every column is written to the list, but only a new one stays, which
	// spares the processor a branch that it cannot predict.
	tableau, touched, count := n.tableau, slices.Grow(n.touched[:0], work)[:work], 0
	for _, i := range n.pivotRow.Nonzeros {
		row, factor := n.rows[i], n.pivotRow.Dense[i]
		values := row.Value[:len(row.Index)]
		for k, j := range row.Index {
			old := tableau[j]
			touched[count] = j
			bits := math.Float64bits(old)
			count += int(1 - (bits|-bits)>>63)
			tableau[j] = old + factor*values[k]
		}
	}
	n.touched = touched
	return touched[:count]
}
