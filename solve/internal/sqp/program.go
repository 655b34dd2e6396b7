// Package sqp finds the finite part of a stationary point of the ①-penalty. It
// takes Newton steps on the primal-dual equations where those are safe, and
// falls back on sequential quadratic programming with a filter where not.
package sqp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Program is: minimize f(x) where each c(x) is = 0 or ≤ 0.
type Program struct {
	Equality []bool // by constraint
	// Iterates stay within these bounds, outside which the functions may be
	// undefined. They must be among the constraints too.
	Lower, Upper []float64
	// At returns nil where a function or a derivative is undefined.
	At func(x []float64) *Point
}

// Point holds the functions and their derivatives at X.
type Point struct {
	X        []float64
	F        float64
	Gradient []float64
	C        []float64
	Jacobian [][]float64
	// Hessian returns that of weight·f + λᵀc.
	Hessian func(weight float64, lambda []float64) *mat.Dense
}

// Violation returns c for an equation and max(0, c) for an inequality.
func (p *Program) Violation(i int, c float64) float64 {
	if p.Equality[i] {
		return c
	}
	return max(0, c)
}

// Clamp returns the point within the bounds that is nearest to x.
func (p *Program) Clamp(x []float64) []float64 {
	clamped := make([]float64, len(x))
	for j, v := range x {
		clamped[j] = max(p.Lower[j], min(v, p.Upper[j]))
	}
	return clamped
}

// move evaluates the program at x + length·d.
func (p *Program) move(x []float64, length float64, d []float64) *Point {
	return p.At(p.Clamp(floats.AddScaledTo(make([]float64, len(x)), x, length, d)))
}

// scales returns the natural unit of each variable at x: its size, but at least
// 1 and at most the width of its bounds.
func (p *Program) scales(x []float64) []float64 {
	scale := make([]float64, len(x))
	for j, v := range x {
		scale[j] = max(1, math.Abs(v))
		if width := p.Upper[j] - p.Lower[j]; width > 0 {
			scale[j] = min(scale[j], width)
		}
	}
	return scale
}

// Lagrangian returns the gradient ∇f + Jᵀλ.
func (p *Point) Lagrangian(lambda []float64) []float64 {
	gradient := slices.Clone(p.Gradient)
	for i, row := range p.Jacobian {
		if lambda[i] != 0 {
			floats.AddScaled(gradient, lambda[i], row)
		}
	}
	return gradient
}

// Penalized returns the program of minimizing weight·f + ½·Σ (wᵢ·violationᵢ)².
// If bounded is set it keeps the bounds as its constraints; otherwise it has none.
func (p *Program) Penalized(weight float64, w []float64, bounded bool) *Program {
	n := len(p.Lower)
	q := &Program{Lower: slices.Repeat([]float64{math.Inf(-1)}, n), Upper: slices.Repeat([]float64{math.Inf(1)}, n)}
	var rows [][]float64
	var offsets []float64
	if bounded {
		q.Lower, q.Upper = p.Lower, p.Upper
	}
	for j := range n {
		for sign, bound := range [2]float64{q.Lower[j], q.Upper[j]} {
			if !math.IsInf(bound, 0) {
				row := make([]float64, n)
				row[j] = float64(2*sign - 1)
				rows, offsets, q.Equality = append(rows, row), append(offsets, row[j]*bound), append(q.Equality, false)
			}
		}
	}
	q.At = func(x []float64) *Point {
		inner := p.At(x)
		if inner == nil {
			return nil
		}
		at := &Point{X: x, F: weight * inner.F, Gradient: floats.ScaleTo(make([]float64, n), weight, inner.Gradient), Jacobian: rows}
		for k, row := range rows {
			at.C = append(at.C, floats.Dot(row, x)-offsets[k])
		}
		pull := make([]float64, len(w))
		for i, c := range inner.C {
			v := w[i] * p.Violation(i, c)
			at.F, pull[i] = at.F+v*v/2, w[i]*v
			floats.AddScaled(at.Gradient, pull[i], inner.Jacobian[i])
		}
		at.Hessian = func(float64, []float64) *mat.Dense {
			h := inner.Hessian(weight, pull)
			for i, row := range inner.Jacobian {
				if p.Equality[i] || pull[i] > 0 {
					addOuter(h, w[i]*w[i], row)
				}
			}
			return h
		}
		if math.IsInf(at.F, 0) {
			return nil
		}
		return at
	}
	return q
}

// addOuter adds factor·v·vᵀ to h.
func addOuter(h *mat.Dense, factor float64, v []float64) {
	for j, vj := range v {
		if vj != 0 {
			floats.AddScaled(h.RawRowView(j), factor*vj, v)
		}
	}
}

// Largest returns the largest absolute entry, or 0.
func Largest(v []float64) float64 { return floats.Norm(v, math.Inf(1)) }

func times(a, b []float64) []float64 { return floats.MulTo(make([]float64, len(a)), a, b) }
func over(a, b []float64) []float64  { return floats.DivTo(make([]float64, len(a)), a, b) }

// apply returns h·v.
func apply(h *mat.Dense, v []float64) []float64 {
	product := make([]float64, len(v))
	for j := range product {
		product[j] = floats.Dot(h.RawRowView(j), v)
	}
	return product
}

// Symmetric returns a view of a symmetric h.
func Symmetric(h *mat.Dense) *mat.SymDense {
	n, _ := h.Dims()
	return mat.NewSymDense(n, h.RawMatrix().Data)
}
