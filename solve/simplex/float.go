package simplex

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// Tolerances, all in the scaled form. None of them decides a verdict, which is
// checked exactly; they only steer the search.
const (
	// A variable this close to a bound is on it, and the ratio test lets a
	// variable cross a bound by this much in order to find a larger pivot.
	onBound = 1e-10
	// A variable that is further out than this is infeasible.
	outOfBounds = 1e-8
	// A reduced cost smaller than this is zero.
	flatCost = 1e-9
	// An entry of the tableau smaller than this is zero.
	zeroEntry = 1e-9
	// A pivot smaller than this share of the largest one in a tie is fragile.
	fragileShare = 0.1
	// A pivot smaller than this share of its column is tried last.
	riskyShare = 1e-7
	// A pivot must come out the same, to this share, from its row and column.
	agreement = 1e-7
)

// floatNumbers keeps the values and reduced costs of the scaled form, and
// updates them at each pivot. They are recomputed with each factorization.
type floatNumbers struct {
	e *engine
	*scaledForm
	floatData // the scaled form's own, or a refinement's
	refined   bool
	factors   *lu.Float
	matrix    []lu.Sparse[float64]

	// x holds all columns. A nonbasic one may be just off its bound: it stays
	// where it left, which keeps A·x = b without a step backwards.
	x         []float64
	shifted   bool
	objective float64 // of the phase's first level
	pricing

	enteringCol, otherCol, pivotRow *lu.Vector
	step                            float64
	scratch                         lu.Sparse[float64]
	doubts                          int
}

func newFloatNumbers(e *engine) *floatNumbers {
	m, n, s := len(e.b), len(e.columns), e.floats()
	return &floatNumbers{e: e, scaledForm: s, floatData: s.floatData, factors: lu.NewFloat(m),
		matrix: make([]lu.Sparse[float64], m), x: make([]float64, n), pricing: newPricing(e),
		enteringCol: lu.NewVector(m), otherCol: lu.NewVector(m), pivotRow: lu.NewVector(m)}
}

func (n *floatNumbers) load() []lu.Gap {
	for j, place := range n.e.place {
		n.x[j] = n.resting(j, place)
		n.mobilize(j)
	}
	n.shifted = false
	return n.refactorize()
}

func (n *floatNumbers) resting(j int, place problems.Place) float64 {
	switch place {
	case problems.AtLower:
		return n.lower[j]
	case problems.AtUpper:
		return n.upper[j]
	}
	return 0
}

func (n *floatNumbers) refactorize() []lu.Gap {
	for i, j := range n.e.basis {
		n.matrix[i], n.x[j] = n.a[j], 0
	}
	if gaps := n.factors.Factorize(n.matrix); gaps != nil {
		return gaps
	}
	// The second pass corrects the rounding errors of the first.
	for range 2 {
		rest := slices.Clone(n.b)
		for j, x := range n.x {
			if x != 0 {
				for k, i := range n.a[j].Index {
					rest[i] -= x * n.a[j].Value[k]
				}
			}
		}
		n.factors.Solve(n.otherCol, n.gather(func(i int) float64 { return rest[i] }), false)
		for _, i := range n.otherCol.Nonzeros {
			n.x[n.e.basis[i]] += n.otherCol.Dense[i]
		}
	}
	n.reprice()
	return nil
}

// gather returns the nonzeros of a vector by row, in scratch space.
func (n *floatNumbers) gather(entry func(i int) float64) lu.Sparse[float64] {
	index, value := n.scratch.Index[:0], n.scratch.Value[:0]
	for i := range n.matrix {
		if v := entry(i); v != 0 {
			index, value = append(index, int32(i)), append(value, v)
		}
	}
	n.scratch = lu.Sparse[float64]{Index: index, Value: value}
	return n.scratch
}

func (n *floatNumbers) value(j int) gross.Digit {
	x := n.x[j]
	for _, near := range []float64{0, n.lower[j], n.upper[j]} {
		if math.Abs(x-near) <= outOfBounds {
			x = near
		}
	}
	return gross.Float(x * n.columnScale[j])
}

func (n *floatNumbers) standing(row int) standing {
	j := n.e.basis[row]
	switch x := n.x[j]; {
	case x < n.lower[j]-outOfBounds:
		return below
	case x > n.upper[j]+outOfBounds:
		return above
	case x <= n.lower[j]+outOfBounds:
		return onLower
	case x >= n.upper[j]-outOfBounds:
		return onUpper
	}
	return inside
}

func (n *floatNumbers) estimate() float64 {
	if n.refined {
		return math.NaN()
	}
	level, _ := n.e.levels(n.e.form)
	return n.objective / n.costScale[level]
}

// floatVector is a column of the tableau, read in the true variables.
type floatVector struct {
	n      *floatNumbers
	scaled *lu.Vector
	column int
}

func (v floatVector) at(row int) gross.Digit { return v.n.unscaled(v.scaled.Dense[row], row, v.column) }

func (n *floatNumbers) unscaled(entry float64, row, column int) gross.Digit {
	if math.Abs(entry) <= zeroEntry {
		return gross.Float(0)
	}
	return gross.Float(entry * n.columnScale[n.e.basis[row]] / n.columnScale[column])
}

func (n *floatNumbers) entering(j int) vector {
	n.factors.Solve(n.enteringCol, n.a[j], true)
	return floatVector{n, n.enteringCol, j}
}

func (n *floatNumbers) column(j int) vector {
	n.factors.Solve(n.otherCol, n.a[j], false)
	return floatVector{n, n.otherCol, j}
}

func (n *floatNumbers) solveRow(i int) {
	n.factors.SolveTransposed(n.pivotRow, lu.Sparse[float64]{Index: []int32{int32(i)}, Value: []float64{1}})
}

func (n *floatNumbers) row(i int) func(int) gross.Digit {
	n.solveRow(i)
	return func(j int) gross.Digit {
		switch row := int(n.e.rowOf[j]); {
		case row == i:
			return gross.Float(1)
		case row >= 0:
			return gross.Float(0)
		}
		return n.unscaled(lu.Dot(n.a[j], n.pivotRow.Dense), i, j)
	}
}

// room returns how far a basic variable can fall, or else rise, in this phase.
func (n *floatNumbers) room(j int32, falls bool) float64 {
	switch relaxed := n.e.relaxed[j]; {
	case relaxed == 0 && falls:
		return n.x[j] - n.lower[j]
	case relaxed == 0:
		return n.upper[j] - n.x[j]
	case relaxed > 0 && falls:
		return n.x[j] - n.upper[j]
	case relaxed < 0 && !falls:
		return n.lower[j] - n.x[j]
	}
	return math.Inf(1)
}

// shortest is Harris's test: the first pass finds the longest step that crosses
// no bound by more than onBound, and all rows with a shorter ratio are tied.
func (n *floatNumbers) shortest(entering, direction int) (tied []contender) {
	column, rate := n.enteringCol, float64(direction)
	span := n.upper[entering] - n.lower[entering]
	longest, rows := span, n.scratch.Index[:0]
	for _, i := range column.Nonzeros {
		if size := math.Abs(column.Dense[i]); size > zeroEntry {
			room := max(n.room(n.e.basis[i], column.Dense[i]*rate > 0), 0)
			if room <= longest*size && !math.IsInf(room, 1) {
				longest, rows = min(longest, (room+onBound)/size), append(rows, i)
			}
		}
	}
	n.scratch.Index = rows
	if span <= longest && !math.IsInf(span, 1) {
		tied = append(tied, contender{row: -1, pivot: gross.Float(-rate)})
	}
	largest := 0.0
	rows = slices.DeleteFunc(rows, func(i int32) bool {
		size := math.Abs(column.Dense[i])
		if n.room(n.e.basis[i], column.Dense[i]*rate > 0) > longest*size {
			return true
		}
		largest = max(largest, size)
		return false
	})
	slices.Sort(rows)
	tied = slices.Grow(tied, len(rows))
	for _, i := range rows {
		entry := column.Dense[i] * rate
		tied = append(tied, contender{row: int(i), pivot: n.unscaled(entry, int(i), entering),
			stalled: n.room(n.e.basis[i], entry > 0) <= onBound, share: math.Abs(entry) / largest})
	}
	return tied
}

// prepare checks the move against what the updates have led to, and if it is
// sound, updates the prices.
func (n *floatNumbers) prepare(m *Move) bool {
	column := n.enteringCol
	if !n.confirm(m.Entering, m.Direction) {
		return false
	}
	n.step = n.upper[m.Entering] - n.lower[m.Entering]
	if m.Row >= 0 {
		pivot, largest := column.Dense[m.Row], 0.0
		for _, i := range column.Nonzeros {
			largest = max(largest, math.Abs(column.Dense[i]))
		}
		n.solveRow(m.Row)
		differs := math.Abs(lu.Dot(n.a[m.Entering], n.pivotRow.Dense)-pivot) > agreement*math.Abs(pivot)
		if risky := math.Abs(pivot) < riskyShare*largest && !n.desperate; differs || risky {
			n.refuse(m.Entering)
			return false
		}
		n.step = max(n.room(int32(m.Leaving), pivot*float64(m.Direction) > 0), 0) / math.Abs(pivot)
		if m.Degenerate {
			n.step = 0
		}
	}
	level, _ := n.e.levels(n.e.form)
	n.objective += n.d[level][m.Entering] * n.step * float64(m.Direction)
	if m.Row >= 0 {
		n.updatePrices(m)
	}
	return true
}

// refuse gets fresh factors, or if they are fresh, bars the column for now.
func (n *floatNumbers) refuse(j int) {
	if n.factors.Updates() > 0 {
		n.e.lost = n.refactorize() != nil
		return
	}
	n.barred, n.mobility[j] = append(n.barred, j), 0
}

func (n *floatNumbers) follow(m *Move) bool {
	column, step := n.enteringCol, n.step*float64(m.Direction)
	if step != 0 {
		n.x[m.Entering] += step
		for _, i := range column.Nonzeros {
			j := int(n.e.basis[i])
			if int(i) == m.Row {
				j = m.Leaving
			}
			n.x[j] -= step * column.Dense[i]
		}
	}
	if rest := n.resting(m.Leaving, m.rest); m.Degenerate && math.Abs(n.x[m.Leaving]-rest) > onBound/100 {
		n.shifted = true
	} else {
		n.x[m.Leaving] = rest
	}
	n.mobilize(m.Entering)
	n.mobilize(m.Leaving)
	n.unbar(false)
	if m.Row < 0 || n.factors.Replace(m.Row, column.Dense[m.Row]) && !n.factors.Worn() {
		return true
	}
	return n.refactorize() == nil && !n.farOut()
}

// farOut reports an infeasibility that is too large to put off to the end.
func (n *floatNumbers) farOut() bool {
	const far = 1e-5
	return slices.ContainsFunc(n.e.basis, func(j int32) bool {
		return !(min(n.room(j, true), n.room(j, false)) > -far*(1+math.Abs(n.x[j])))
	})
}

func (n *floatNumbers) doubt(ray int) bool {
	const patience = 20
	switch n.doubts++; {
	case n.doubts > patience:
		return false
	case n.factors.Updates() > 0 || n.shifted:
		n.e.lost = n.load() != nil || n.e.strays()
	case ray >= 0 && n.e.phase == 1: // the infeasibility cannot fall for ever
		n.refuse(ray)
	case len(n.barred) > 0 && !n.desperate:
		n.unbar(true)
	default:
		return false
	}
	return true
}
