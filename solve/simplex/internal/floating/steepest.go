package floating

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/solve/internal/lu"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

// Steepest returns the column whose edge descends most per unit of its length, at
// the first level at which any descends.
func (n *Numbers) Steepest() (j int, found bool) {
	for _, j := range n.free {
		sign := n.ReducedSign(j)
		if sign != 0 {
			n.mobility[j] = float64(-sign)
		}
	}
	for _, level := range n.basis.Levels {
		j, found = n.steepestAt(level)
		if found {
			break
		}
	}
	return j, found
}

func (n *Numbers) steepestAt(level int) (best int, found bool) {
	reduced := n.reduced[level]
	mobility, length := n.mobility[:len(reduced)], n.length[:len(reduced)]
	steepness := 0.0
	for j, cost := range reduced {
		gain := cost * -mobility[j]
		// The signed square keeps the common case to one comparison.
		if gain*math.Abs(gain) > steepness*length[j] && gain > flatCost {
			lead, _ := n.lead(j)
			if lead == level {
				best, found = j, true
				steepness = gain * gain / length[j]
			}
		}
	}
	return best, found
}

// updatePrices takes the reduced costs across a pivot, and the squared lengths if they
// are wanted. With q entering and r_j the pivot row over the pivot (Goldfarb and Reid, 1977):
//
//	c̄_j ← c̄_j − r_j·c̄_q
//	γ_j ← γ_j + r_j²·γ_q − 2·r_j·A_jᵀ·A_B⁻ᵀ·Ā_q,  but at least 1 + r_j²
func (n *Numbers) updatePrices(p tableau.Pivot, lengths bool) {
	q, pivot := p.Entering, n.entering.Dense[p.Row]
	column, lengthOfQ := n.packed(n.entering)
	lengthOfQ++
	if lengths {
		n.factors.SolveTransposed(n.other, column)
	}
	overlap := n.other.Dense
	levels := n.reduced[n.basis.Levels[0]:][:len(n.basis.Levels)]
	n.multiplyRow(n.pivotRow, &n.pivotEntries)
	for k, j := range n.pivotEntries.Index {
		r := n.pivotEntries.Value[k] / pivot
		if int(j) == q {
			continue
		}
		for _, reduced := range levels {
			reduced[j] -= r * reduced[q]
		}
		if lengths {
			updated := n.length[j] + r*(r*lengthOfQ-2*lu.Dot(n.scaled.a[j], overlap))
			n.length[j] = atLeast(updated, 1+r*r)
		}
	}
	for _, reduced := range levels {
		reduced[p.Leaving] = -reduced[q] / pivot
		reduced[q] = 0
	}
	// A relaxed variable loses its cost as it leaves.
	n.reduced[form.Violation][p.Leaving] -= n.penalty * float64(n.basis.Relaxed[p.Leaving])
	n.length[p.Leaving] = lengthOfQ / (pivot * pivot)
}

// atLeast is max, but quicker, and it takes the floor for a NaN.
func atLeast(x, floor float64) float64 {
	if x > floor {
		return x
	}
	return floor
}

// packed returns the nonzeros of a vector, in scratch space, and its squared length.
func (n *Numbers) packed(v *lu.Vector) (entries lu.Sparse[float64], length float64) {
	n.scratch.Reset()
	for _, row := range v.Nonzeros {
		entry := v.Dense[row]
		n.scratch.Append(row, entry)
		length += entry * entry
	}
	return n.scratch, length
}

// multiplyRow sets product to yᵀ·A, in the columns that can enter.
func (n *Numbers) multiplyRow(y *lu.Vector, product *lu.Sparse[float64]) {
	work := 0
	for _, i := range y.Nonzeros {
		work += len(n.scaled.rows[i].Index)
	}
	n.touched = slices.Grow(n.touched[:0], work)[:work]
	entries, touched := n.rowEntries, n.touched
	count := 0
	for _, i := range y.Nonzeros {
		row, factor := n.scaled.rows[i], y.Dense[i]
		values := row.Value[:len(row.Index)]
		for k, j := range row.Index {
			// Every column is written to the list, but only a new one stays. That
			// spares the processor a branch that it cannot predict.
			before := entries[j]
			touched[count] = j
			count += oneIfZero(before)
			entries[j] = before + factor*values[k]
		}
	}
	product.Reset()
	for _, j := range touched[:count] {
		if math.Abs(entries[j]) > negligibleEntry && !n.basis.IsBasic(int(j)) {
			product.Append(j, entries[j])
		}
		entries[j] = 0
	}
}

func oneIfZero(x float64) int {
	bits := math.Float64bits(x)
	return int(1 - (bits|-bits)>>63)
}
