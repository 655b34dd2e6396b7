package sqp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// quadratic is: minimize gᵀd + ½·dᵀH·d where each rows[i]·d + c[i] is = 0 or
// ≤ 0. H is positive definite, and the rows have length 1 or 0.
type quadratic struct {
	inverseRoot *mat.Dense // R⁻ᵀ, where H = RᵀR
	g           []float64
	rows        [][]float64
	equality    []bool
}

// newQuadratic returns nil if h is not safely positive definite.
func newQuadratic(h *mat.Dense, g []float64, rows [][]float64, equality []bool) *quadratic {
	var cholesky mat.Cholesky
	var root, inverse mat.TriDense
	if !cholesky.Factorize(Symmetric(h)) {
		return nil
	}
	cholesky.UTo(&root)
	if inverse.InverseTri(&root) != nil {
		return nil
	}
	return &quadratic{mat.DenseCopyOf(inverse.T()), g, rows, equality}
}

// dualSolver is the method of Goldfarb and Idnani (1983). It starts at the
// unconstrained minimum and adds violated constraints one by one, dropping those
// whose multipliers would turn negative.
type dualSolver struct {
	*quadratic
	d      []float64
	active []int
	signs  []float64 // −1 for an equation that was met from below
	u      []float64 // the multipliers of the active constraints
	// The rows of basis are H-orthonormal, and all but the first len(active)
	// of them are directions that keep the active constraints as they are.
	basis *mat.Dense
	// r is upper triangular, by columns: basis times the active normals.
	r [][]float64
}

// solve returns the minimum and its active constraints, or nil if the
// constraints are inconsistent.
func (q *quadratic) solve(c []float64) (d []float64, active []int) {
	s := dualSolver{quadratic: q, d: make([]float64, len(q.g)), basis: mat.DenseCopyOf(q.inverseRoot)}
	for k, weight := range apply(s.basis, q.g) {
		floats.AddScaled(s.d, -weight, s.basis.RawRowView(k))
	}
	// The errors of d are in proportion to the longest that it has been.
	size, settled, refined := Largest(s.d), make([]bool, len(c)), false
	for range 10 * (len(c) + 1) {
		size = max(size, Largest(s.d))
		worst, excess := -1, 0.0
		for i, row := range q.rows {
			if settled[i] || slices.Contains(s.active, i) {
				continue
			}
			if q.equality[i] {
				worst = i
				break
			}
			if v := floats.Dot(row, s.d) + c[i]; v > max(excess, 1e-15*size) {
				worst, excess = i, v
			}
		}
		if worst < 0 && size > 100*Largest(s.d) && !refined {
			s.refine(c)
			size, refined = Largest(s.d), true
			continue
		}
		if worst < 0 {
			slices.Sort(s.active)
			return s.d, s.active
		}
		if settled[worst] = !s.add(worst, c[worst], 1e-10+1e-14*size); s.d == nil {
			break
		}
	}
	return nil, nil
}

// add makes a constraint active. It returns false if the constraint follows
// from the active ones to within the tolerance; if it contradicts them, d
// becomes nil.
func (s *dualSolver) add(i int, c, tolerance float64) bool {
	normal, sign := s.rows[i], 1.0
	if floats.Dot(normal, s.d)+c < 0 { // an equation, seen from its other side
		normal, c, sign = floats.ScaleTo(make([]float64, len(normal)), -1, normal), -c, -1
	}
	for multiplier := 0.0; ; {
		excess, along, q := floats.Dot(normal, s.d)+c, apply(s.basis, normal), len(s.active)
		direction := make([]float64, len(s.d))
		for k := q; k < len(along); k++ {
			floats.AddScaled(direction, -along[k], s.basis.RawRowView(k))
		}
		full, free := math.Inf(1), floats.Norm(along[q:], 2)
		if free > 1e-12*floats.Norm(along, 2) {
			full = excess / (free * free)
		} else if excess <= tolerance && multiplier == 0 {
			return false
		}
		shift := slices.Clone(along[:q])
		length, blocking := full, -1
		for k := q - 1; k >= 0; k-- {
			shift[k] /= s.r[k][k]
			floats.AddScaled(shift[:k], -shift[k], s.r[k][:k])
			if !s.equality[s.active[k]] && shift[k] > 0 && s.u[k] < length*shift[k] {
				length, blocking = s.u[k]/shift[k], k
			}
		}
		if math.IsInf(length, 1) || math.IsNaN(length) {
			s.d = nil
			return false
		}
		if !math.IsInf(full, 1) {
			floats.AddScaled(s.d, length, direction)
		}
		floats.AddScaled(s.u, -length, shift)
		if multiplier += length; blocking >= 0 {
			s.drop(blocking)
			continue
		}
		for k := len(along) - 1; k > q; k-- {
			s.rotate(k, along)
		}
		s.active, s.u, s.r = append(s.active, i), append(s.u, multiplier), append(s.r, along)
		s.signs = append(s.signs, sign)
		return true
	}
}

// refine puts d back on the active constraints, from which the rounding errors of
// a long way have moved it.
func (s *dualSolver) refine(c []float64) {
	steps := make([]float64, len(s.active))
	for k, i := range s.active {
		steps[k] = (s.signs[k]*(floats.Dot(s.rows[i], s.d)+c[i]) - floats.Dot(s.r[k][:k], steps[:k])) / s.r[k][k]
	}
	for k, step := range steps {
		floats.AddScaled(s.d, -step, s.basis.RawRowView(k))
	}
}

func (s *dualSolver) drop(k int) {
	s.active, s.u, s.r = slices.Delete(s.active, k, k+1), slices.Delete(s.u, k, k+1), slices.Delete(s.r, k, k+1)
	for s.signs = slices.Delete(s.signs, k, k+1); k < len(s.r); k++ {
		s.rotate(k+1, s.r[k:]...)
	}
}

// rotate turns rows k−1 and k of the basis and of the columns so that entry k
// of the first column vanishes.
func (s *dualSolver) rotate(k int, columns ...[]float64) {
	if columns[0][k] == 0 {
		return
	}
	length := math.Hypot(columns[0][k-1], columns[0][k])
	cos, sin := columns[0][k-1]/length, columns[0][k]/length
	for _, v := range columns {
		v[k-1], v[k] = cos*v[k-1]+sin*v[k], cos*v[k]-sin*v[k-1]
	}
	a, b := s.basis.RawRowView(k-1), s.basis.RawRowView(k)
	for j := range a {
		a[j], b[j] = cos*a[j]+sin*b[j], cos*b[j]-sin*a[j]
	}
}
