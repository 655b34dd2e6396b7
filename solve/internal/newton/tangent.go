package newton

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"

	"github.com/grosstep/grosstep/solve/internal/nlp"
	"github.com/grosstep/grosstep/solve/internal/tol"
	"github.com/grosstep/grosstep/solve/internal/vec"
)

// Tangent is the QR factorization of Jᵀ, for a working set of rows. It splits
// the space into the directions that change those rows and those that do not.
//
// Inside, variables are in their natural units and the rows of J have length 1.
type Tangent struct {
	Point   *nlp.Point
	Working []int
	// Independence is the least sine between an independent row and those
	// before it.
	Independence float64
	// Dependencies is an orthonormal basis of the weights with which the rows
	// cancel. A weight is a multiplier times its entry of metric.
	Dependencies [][]float64

	lengths []float64   // that the rows had
	metric  []float64   // in which dependent multipliers are made least
	order   []int       // the rows, the independent ones first
	r       *mat.Dense  // R of the factorization
	normals [][]float64 // an orthonormal basis of the rows' span
	along   [][]float64 // and of the directions that keep them constant
}

// NewTangent factorizes the Jacobian of the working rows.
func NewTangent(at *nlp.Point, working []int) *Tangent {
	n, m := len(at.X), len(working)
	t := &Tangent{
		Point:        at,
		Working:      working,
		Independence: 1,
		lengths:      make([]float64, m),
		order:        slices.Repeat([]int{-1}, m), // lets LAPACK choose the order
		r:            mat.NewDense(n, max(m, 1), nil),
	}
	for k, i := range working {
		var normal []float64
		normal, t.lengths[k] = at.Normal(i)
		t.r.SetCol(k, normal)
	}
	t.factorize()
	t.findDependencies(t.lengths)
	return t
}

func (t *Tangent) factorize() {
	const blockSize = 66 // of LAPACK's work space
	n, m := len(t.Point.X), len(t.Working)
	tau := make([]float64, min(n, m))
	work := make([]float64, blockSize*(n+m+1))
	raw := t.r.RawMatrix()
	var lapack gonum.Implementation
	lapack.Dgeqp3(n, m, raw.Data, raw.Stride, t.order, tau, work, len(work))

	rank := 0
	for rank < len(tau) && math.Abs(t.r.At(rank, rank)) > tol.Dependent {
		t.Independence = math.Abs(t.r.At(rank, rank))
		rank++
	}
	q := mat.NewDense(n, n, nil)
	q.Copy(t.r)
	lapack.Dorgqr(n, n, rank, q.RawMatrix().Data, n, tau[:rank], work, len(work))
	basis := make([][]float64, n)
	for k := range basis {
		basis[k] = mat.Col(nil, k, q)
	}
	t.normals, t.along = basis[:rank], basis[rank:]
}

// Own returns the factorization that makes dependent multipliers least in the
// user's own units, as the penalty does. Otherwise no choice depends on those.
func (t *Tangent) Own() *Tangent {
	own := *t
	own.findDependencies(vec.Filled(len(t.Working), 1))
	return &own
}

// findDependencies writes each dependent row in terms of the independent ones.
func (t *Tangent) findDependencies(metric []float64) {
	t.metric, t.Dependencies = metric, nil
	rank := len(t.normals)
	for k := rank; k < len(t.Working); k++ {
		v := t.combine(mat.Col(nil, k, t.r)[:rank])
		v[t.order[k]] = -1
		for row := range v {
			// What is only rounding would grow with a change of metric.
			if math.Abs(v[row]) < tol.Rounding/t.Independence {
				v[row] = 0
			}
			v[row] *= metric[row] / t.lengths[row]
		}
		t.removeDependent(v)
		floats.Scale(1/floats.Norm(v, 2), v)
		t.Dependencies = append(t.Dependencies, v)
	}
}

func (t *Tangent) removeDependent(v []float64) {
	for _, u := range t.Dependencies {
		floats.AddScaled(v, -floats.Dot(u, v), u)
	}
}

// combine returns the weights of the independent rows that add up to the given
// coordinates along the normals. It solves R·w = coordinates, in their place.
func (t *Tangent) combine(coordinates []float64) []float64 {
	weights := make([]float64, len(t.Working))
	rank := len(coordinates)
	for k := rank - 1; k >= 0; k-- {
		row := t.r.RawRowView(k)
		coordinates[k] -= floats.Dot(row[k+1:rank], coordinates[k+1:])
		coordinates[k] /= row[k]
		weights[t.order[k]] = coordinates[k]
	}
	return weights
}

// fit returns the least λ, by working row, that brings Jᵀλ nearest to v.
func (t *Tangent) fit(v []float64) []float64 {
	coordinates := make([]float64, len(t.normals))
	for k, u := range t.normals {
		coordinates[k] = floats.Dot(u, v)
	}
	weights := vec.Times(t.combine(coordinates), vec.Over(t.metric, t.lengths))
	t.removeDependent(weights)
	return vec.Over(weights, t.metric)
}

// across returns the shortest d that brings J·d nearest to change.
func (t *Tangent) across(change []float64) []float64 {
	change = vec.Over(change, t.metric)
	t.removeDependent(change)
	floats.Mul(change, vec.Over(t.metric, t.lengths))

	d := make([]float64, len(t.Point.X))
	steps := make([]float64, len(t.normals))
	for k, u := range t.normals {
		steps[k] = change[t.order[k]]
		for before := range k {
			steps[k] -= t.r.At(before, k) * steps[before]
		}
		steps[k] /= t.r.At(k, k)
		floats.AddScaled(d, steps[k], u)
	}
	return d
}

// Multipliers returns the least-squares multipliers, by row of the program.
func (t *Tangent) Multipliers() []float64 {
	at := t.Point
	return t.spread(t.fit(vec.Scaled(-1, vec.Times(at.F.Gradient, at.Scale))))
}

// Least returns the least multipliers of the working rows that have the same
// effect as theirs in lambda.
func (t *Tangent) Least(lambda []float64) []float64 {
	if len(t.Dependencies) == 0 {
		return t.spread(t.gather(lambda))
	}
	weights := vec.Times(t.gather(lambda), t.metric)
	t.removeDependent(weights)
	return t.spread(vec.Over(weights, t.metric))
}

// spread turns a vector by working row into one by row of the program.
func (t *Tangent) spread(v []float64) []float64 {
	all := make([]float64, len(t.Point.C))
	for k, i := range t.Working {
		all[i] = v[k]
	}
	return all
}

// gather turns a vector by row of the program into one by working row.
func (t *Tangent) gather(all []float64) []float64 {
	v := make([]float64, len(t.Working))
	for k, i := range t.Working {
		v[k] = all[i]
	}
	return v
}
