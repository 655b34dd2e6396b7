package lu

import (
	"math"
	"slices"
)

const (
	// negligible is the size below which an entry of a solution is rounding
	// noise; dropping it keeps solves sparse. Matrices are scaled to about 1.
	negligible = 1e-14
	// smallestPivot is the size below which a matrix counts as singular.
	smallestPivot = 1e-11
)

type floats struct{}

func (floats) size(v float64) float64 {
	v = math.Abs(v)
	if v >= smallestPivot {
		return v
	}
	return 0
}
func (floats) inverse(v float64) float64 { return 1 / v }
func (floats) mul(a, b float64) float64  { return a * b }

func (floats) subtract(dense []float64, v Sparse[float64], factor float64) {
	Subtract(dense, v, factor)
}

// Subtract does dense −= factor·v.
func Subtract(dense []float64, v Sparse[float64], factor float64) {
	values := v.Value[:len(v.Index)]
	for k, i := range v.Index {
		dense[i] -= factor * values[k]
	}
}

// Dot returns the product of a sparse and a dense vector.
func Dot(v Sparse[float64], dense []float64) (sum float64) {
	values := v.Value[:len(v.Index)]
	for k, i := range v.Index {
		sum += values[k] * dense[i]
	}
	return sum
}

// Float is a factorization in float64 that follows the replacement of columns
// by the method of Forrest and Tomlin: the new column goes last in U, and a row
// operation clears what is left of its pivot row.
//
// Within U, a column is known by the row of its pivot.
type Float struct {
	elimination *elimination[float64]

	rowOf, columnOf []int32 // the pivots, by column and by row
	lowerColumns    []int32 // the pivots that have multipliers
	lowerRows       []Sparse[float64]
	order           []int32 // the rows as they stand in U
	inverse         []float64
	columns, rows   []Sparse[float64] // of U, without its diagonal
	etas            packed[float64]   // the row operations
	etaRows         []int32

	spike  Sparse[float64] // the entering column, before U acts on it
	work   []float64       // all zero between calls
	counts []int32
	room   [3]arena[float64]
	// The entries at the last factorization, and those added since.
	entries, added int
}

// NewFloat returns room for the factors of n×n matrices.
func NewFloat(n int) *Float {
	return &Float{elimination: newElimination[float64](floats{}, n),
		rowOf: make([]int32, n), columnOf: make([]int32, n), inverse: make([]float64, n),
		lowerRows: make([]Sparse[float64], n), columns: make([]Sparse[float64], n), rows: make([]Sparse[float64], n),
		work: make([]float64, n), counts: make([]int32, n)}
}

// Factorize starts afresh from the given columns. If it returns gaps, the
// matrix is singular and nothing can be solved.
func (f *Float) Factorize(matrix []Sparse[float64]) []Gap {
	e := f.elimination
	if gaps := e.factorize(matrix); gaps != nil {
		return gaps
	}
	f.order, f.lowerColumns, f.etaRows = append(f.order[:0], e.rows...), f.lowerColumns[:0], f.etaRows[:0]
	f.etas.Reset()
	clear(f.counts)
	for _, i := range e.lower.all.Index {
		f.counts[i]++
	}
	f.room[0].carve(f.lowerRows, f.counts, 0)
	for k, row := range e.rows {
		f.rowOf[e.columns[k]], f.columnOf[row], f.inverse[row] = row, e.columns[k], e.inverses[k]
		multipliers := e.lower.at(k)
		if len(multipliers.Index) > 0 {
			f.lowerColumns = append(f.lowerColumns, int32(k))
		}
		for n, i := range multipliers.Index {
			f.lowerRows[i].Append(row, multipliers.Value[n])
		}
	}
	clear(f.counts)
	for _, u := range e.upper {
		f.counts[u.row]++
	}
	f.room[1].carve(f.rows, f.counts, 4)
	clear(f.counts)
	for _, u := range e.upper {
		f.counts[f.rowOf[u.column]]++
	}
	f.room[2].carve(f.columns, f.counts, 2)
	for _, u := range e.upper {
		f.rows[u.row].Append(f.rowOf[u.column], u.value)
		f.columns[f.rowOf[u.column]].Append(u.row, u.value)
	}
	f.entries, f.added = len(e.upper)+len(e.lower.all.Index)+len(matrix), 0
	return nil
}

// Updates returns how many columns were replaced since the factorization.
func (f *Float) Updates() int { return len(f.etaRows) }

// Worn reports whether factorizing afresh would pay.
func (f *Float) Worn() bool {
	const fewest, most = 40, 150
	return f.Updates() >= most || f.Updates() >= fewest && f.added > 2*f.entries
}

// Vector is a dense vector that lists its nonzeros.
type Vector struct {
	Dense    []float64
	Nonzeros []int32
}

// NewVector returns the zero vector of length n.
func NewVector(n int) *Vector { return &Vector{Dense: make([]float64, n)} }

// Clear sets v to zero.
func (v *Vector) Clear() {
	for _, i := range v.Nonzeros {
		v.Dense[i] = 0
	}
	v.Nonzeros = v.Nonzeros[:0]
}

// Add adds to an entry. One that cancels is left a trace above 0, so that it is listed only once.
func (v *Vector) Add(i int32, amount float64) {
	const trace = 1e-100
	if v.Dense[i] == 0 {
		v.Nonzeros = append(v.Nonzeros, i)
	}
	v.Dense[i] += amount
	if v.Dense[i] == 0 {
		v.Dense[i] = trace
	}
}

func (v *Vector) set(i int32, value float64) {
	v.Dense[i], v.Nonzeros = value, append(v.Nonzeros, i)
}

// Solve sets x to the solution of B·x = b. If entering is set, b is the column
// that the next [Float.Replace] brings in.
func (f *Float) Solve(x *Vector, b Sparse[float64], entering bool) {
	w, e := f.work, f.elimination
	Subtract(w, b, -1)
	for _, k := range f.lowerColumns {
		if v := w[e.rows[k]]; math.Abs(v) > negligible {
			Subtract(w, e.lower.at(int(k)), v)
		}
	}
	for k, row := range f.etaRows {
		w[row] -= Dot(f.etas.at(k), w)
	}
	if entering {
		f.spike.Reset()
		for i, v := range w {
			if math.Abs(v) > negligible {
				f.spike.Append(int32(i), v)
			}
		}
	}
	x.Clear()
	for k := len(f.order) - 1; k >= 0; k-- {
		row := f.order[k]
		v := w[row]
		if v == 0 {
			continue
		}
		w[row] = 0
		if math.Abs(v) > negligible {
			v *= f.inverse[row]
			x.set(f.columnOf[row], v)
			Subtract(w, f.columns[row], v)
		}
	}
}

// SolveTransposed sets y to the solution of Bᵀ·y = c.
func (f *Float) SolveTransposed(y *Vector, c Sparse[float64]) {
	w := f.work
	for k, j := range c.Index {
		w[f.rowOf[j]] = c.Value[k]
	}
	for _, row := range f.order {
		if v := w[row]; math.Abs(v) > negligible {
			w[row] = v * f.inverse[row]
			Subtract(w, f.rows[row], w[row])
		}
	}
	for k := len(f.etaRows) - 1; k >= 0; k-- {
		if v := w[f.etaRows[k]]; math.Abs(v) > negligible {
			Subtract(w, f.etas.at(k), v)
		}
	}
	y.Clear()
	pivots := f.elimination.rows
	for k := len(pivots) - 1; k >= 0; k-- {
		row := pivots[k]
		v := w[row]
		if v == 0 {
			continue
		}
		w[row] = 0
		if math.Abs(v) > negligible {
			y.set(row, v)
			Subtract(w, f.lowerRows[row], v)
		}
	}
}

// Replace puts the entering column in the place of the given one, where its
// solution had the entry pivot. If it returns false, accuracy was lost and the
// new matrix must be factorized.
func (f *Float) Replace(column int, pivot float64) bool {
	w, p := f.work, f.rowOf[column]
	for _, i := range f.columns[p].Index {
		f.rows[i].remove(p)
	}
	for k, j := range f.rows[p].Index {
		f.columns[j].remove(p)
		w[j] = f.rows[p].Value[k]
	}
	f.columns[p].Reset()
	f.rows[p].Reset()
	at := slices.Index(f.order, p)
	f.order = slices.Delete(f.order, at, at+1)
	for _, row := range f.order[at:] {
		if v := w[row]; math.Abs(v) > negligible {
			w[row] = v * f.inverse[row]
			f.etas.all.Append(row, w[row])
			Subtract(w, f.rows[row], w[row])
		} else {
			w[row] = 0
		}
	}
	f.etas.close()
	w[p] = -1
	diagonal := -Dot(f.spike, w)
	eta := f.etas.at(len(f.etaRows))
	w[p] = 0
	for _, row := range eta.Index {
		w[row] = 0
	}
	for k, i := range f.spike.Index {
		if i != p {
			f.columns[p].Append(i, f.spike.Value[k])
			f.rows[i].Append(p, f.spike.Value[k])
		}
	}
	f.order, f.etaRows = append(f.order, p), append(f.etaRows, p)
	f.added += len(f.spike.Index) + len(eta.Index)
	// The determinant changes by the pivot, which gives the diagonal again.
	const agreement = 1e-8
	expected := pivot / f.inverse[p]
	f.inverse[p] = 1 / diagonal
	return math.Abs(diagonal-expected) <= agreement*math.Abs(expected)
}
