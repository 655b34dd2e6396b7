package sqp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// dependence is the sine of the angle below which a constraint's gradient
// counts as a combination of the others.
const dependence = 1e-10

// System factorizes the finite part [∇²L Jᵀ; J 0] of the Newton matrix for a
// working set of constraints, by the null-space method: a QR factorization of
// Jᵀ, and the eigenvectors of the Hessian along the constraints. Where the
// matrix is singular it gives the solution of least norm.
//
// Inside, variables are in their natural units and rows have length 1.
type System struct {
	Working []int
	point   *Point
	scale   []float64
	lengths []float64 // of the working rows

	order  []int       // the working rows, the independent ones first
	r      *mat.Dense  // R of the QR factorization
	normal [][]float64 // an orthonormal basis of the rows' span
	along  [][]float64 // and of the directions that keep them constant
	// Dependencies is an orthonormal basis of the λ with Jᵀλ = 0.
	Dependencies [][]float64
	// independence is the least sine among the independent rows.
	independence float64

	hessian *mat.Dense
	// curvatures ascend, and belong to the directions of along.
	curvatures []float64
	// flat is the size up to which a curvature counts as 0.
	flat float64
}

// NewSystem factorizes the Newton matrix at a point, with the Hessian for the
// multipliers lambda.
func (p *Program) NewSystem(at *Point, working []int, lambda []float64) *System {
	s := p.tangent(at, working)
	s.bend(lambda)
	return s
}

// unitRow returns a gradient in natural units with length 1, and its length.
func unitRow(gradient, scale []float64) ([]float64, float64) {
	row := times(gradient, scale)
	length := floats.Norm(row, 2)
	if length < 1e-150 {
		return make([]float64, len(row)), 1
	}
	floats.Scale(1/length, row)
	return row, length
}

// tangent factorizes the Jacobian alone.
func (p *Program) tangent(at *Point, working []int) *System {
	n, m := len(at.X), len(working)
	s := &System{Working: working, point: at, scale: p.scales(at.X), lengths: make([]float64, m),
		order: slices.Repeat([]int{-1}, m), independence: 1}
	s.r = mat.NewDense(n, max(m, 1), nil)
	for k, i := range working {
		var row []float64
		row, s.lengths[k] = unitRow(at.Jacobian[i], s.scale)
		s.r.SetCol(k, row)
	}
	var lapack gonum.Implementation
	tau, work, raw := make([]float64, min(n, m)), make([]float64, 66*(n+m+1)), s.r.RawMatrix()
	lapack.Dgeqp3(n, m, raw.Data, raw.Stride, s.order, tau, work, len(work))
	rank := 0
	for ; rank < len(tau) && math.Abs(s.r.At(rank, rank)) > dependence; rank++ {
		s.independence = math.Abs(s.r.At(rank, rank))
	}
	q := mat.NewDense(n, n, nil)
	q.Copy(s.r)
	lapack.Dorgqr(n, n, rank, q.RawMatrix().Data, n, tau[:rank], work, len(work))
	for k := range n {
		s.along = append(s.along, mat.Col(nil, k, q))
	}
	s.normal, s.along = s.along[:rank], s.along[rank:]
	for k := rank; k < m; k++ {
		v := s.combine(mat.Col(nil, k, s.r)[:rank])
		v[s.order[k]] = -1 / s.lengths[s.order[k]]
		s.removeDependent(v)
		floats.Scale(1/floats.Norm(v, 2), v)
		s.Dependencies = append(s.Dependencies, v)
	}
	return s
}

// combine returns the weights of the independent rows that add up to the given
// coordinates along the normals.
func (s *System) combine(coordinates []float64) []float64 {
	weights := make([]float64, len(s.Working))
	for k := len(coordinates) - 1; k >= 0; k-- {
		row := s.r.RawRowView(k)
		coordinates[k] = (coordinates[k] - floats.Dot(row[k+1:len(coordinates)], coordinates[k+1:])) / row[k]
		weights[s.order[k]] = coordinates[k] / s.lengths[s.order[k]]
	}
	return weights
}

func (s *System) removeDependent(v []float64) {
	for _, u := range s.Dependencies {
		floats.AddScaled(v, -floats.Dot(u, v), u)
	}
}

func coordinates(basis [][]float64, v []float64) []float64 {
	c := make([]float64, len(basis))
	for k, u := range basis {
		c[k] = floats.Dot(u, v)
	}
	return c
}

// weights returns the least λ, by working row, that brings Jᵀλ nearest to v,
// which is in natural units.
func (s *System) weights(v []float64) []float64 {
	lambda := s.combine(coordinates(s.normal, v))
	s.removeDependent(lambda)
	return lambda
}

// spread turns a vector by working row into one by constraint.
func (s *System) spread(v []float64) []float64 {
	all := make([]float64, len(s.point.C))
	for k, i := range s.Working {
		all[i] = v[k]
	}
	return all
}

// Multipliers returns the least-squares multipliers, by constraint.
func (s *System) Multipliers() []float64 {
	lambda := s.spread(s.weights(times(s.point.Gradient, s.scale)))
	floats.Scale(-1, lambda)
	return lambda
}

// bend adds the Hessian, and turns along into its eigenvectors.
func (s *System) bend(lambda []float64) {
	s.hessian = s.point.Hessian(1, lambda)
	for j, unit := range s.scale {
		floats.Scale(unit, s.hessian.RawRowView(j))
		floats.Mul(s.hessian.RawRowView(j), s.scale)
	}
	s.flat = 1e-13 * Largest(s.hessian.RawMatrix().Data)
	if len(s.along) == 0 {
		return
	}
	z := mat.NewDense(len(s.along), len(s.scale), slices.Concat(s.along...))
	var reduced, vectors, turned mat.Dense
	var eigen mat.EigenSym
	reduced.Product(z, s.hessian, z.T())
	if s.curvatures = make([]float64, len(s.along)); math.IsNaN(mat.Sum(&reduced)*0) || !eigen.Factorize(Symmetric(mat.DenseCopyOf(&reduced)), true) {
		return
	}
	eigen.Values(s.curvatures)
	eigen.VectorsTo(&vectors)
	turned.Mul(vectors.T(), z)
	for k := range s.along {
		s.along[k] = turned.RawRowView(k)
	}
}

// convex reports whether the matrix has the inertia of a strict minimum.
func (s *System) convex() bool { return len(s.along) == 0 || s.curvatures[0] > s.flat }

// Solve returns d and μ with ∇²L·d + Jᵀμ = top and J·d = bottom. bottom and μ
// are by working row.
func (s *System) Solve(top, bottom []float64) (d, mu []float64) {
	bottom, top = slices.Clone(bottom), times(top, s.scale)
	s.removeDependent(bottom)
	d = make([]float64, len(top))
	steps := make([]float64, len(s.normal))
	for k, u := range s.normal {
		steps[k] = bottom[s.order[k]] / s.lengths[s.order[k]]
		for before := range k {
			steps[k] -= s.r.At(before, k) * steps[before]
		}
		steps[k] /= s.r.At(k, k)
		floats.AddScaled(d, steps[k], u)
	}
	rest := floats.SubTo(make([]float64, len(d)), top, apply(s.hessian, d))
	for k, u := range s.along {
		if math.Abs(s.curvatures[k]) > s.flat {
			floats.AddScaled(d, floats.Dot(u, rest)/s.curvatures[k], u)
		}
	}
	floats.Sub(top, apply(s.hessian, d))
	return times(d, s.scale), s.weights(top)
}

// Newton returns the Newton step for constraint values c, and the multipliers
// after it, by constraint.
func (s *System) Newton(c []float64) (d, lambda []float64) {
	bottom := make([]float64, len(s.Working))
	for k, i := range s.Working {
		bottom[k] = -c[i]
	}
	d, mu := s.Solve(floats.ScaleTo(make([]float64, len(s.scale)), -1, s.point.Gradient), bottom)
	return d, s.spread(mu)
}

// size returns the length of a step in natural units.
func (s *System) size(d []float64) float64 { return Largest(over(d, s.scale)) }

// Soft returns the directions along the constraints, in the true variables,
// whose curvature is not surely positive, the most negative first.
//
// A curvature is sure when it is well above rounding, and well above the Newton
// step that is left: near a singular minimum or an inflection both shrink
// together.
func (s *System) Soft(unit float64) (directions [][]float64) {
	d, _ := s.Newton(s.point.C)
	size := max(Largest(s.hessian.RawMatrix().Data), unit)
	for k, u := range s.along {
		doubt := max(1e-11*size, min(1e-3*size, 1e3*size*math.Abs(floats.Dot(u, over(d, s.scale)))))
		if s.curvatures[k] <= doubt {
			directions = append(directions, times(u, s.scale))
		}
	}
	return directions
}
