package simplex

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// scaledForm is the form in floats, with entries, values and costs all near 1,
// so that fixed tolerances make sense. Every scale is a power of two, which
// adds no rounding.
type scaledForm struct {
	a    []lu.Sparse[float64]
	rows []lu.Sparse[float64] // without the fixed columns, which never enter
	floatData
	// A true variable is its scaled one times columnScale. A scaled row is the
	// true one times rowScale.
	columnScale, rowScale []float64
}

// floatData is the part of a scaled form that a refinement replaces.
type floatData struct {
	b, lower, upper []float64
	// costs is by level. At level 0 a relaxed column costs ±penalty more.
	costs     [][]float64
	penalty   float64
	costScale []float64 // a scaled objective is the true one times this
}

// fitsFloats reports whether scaling m cannot overflow.
func fitsFloats(m *problems.Model) bool {
	fits := func(r gross.Rat) bool {
		return r.BitLen() < 64 || math.Abs(math.Log10(math.Abs(r.Float64()))) < 60
	}
	allFit := func(terms []problems.Term) bool {
		return !slices.ContainsFunc(terms, func(t problems.Term) bool { return !fits(t.Coefficient) })
	}
	return !slices.ContainsFunc(m.Objectives, func(o problems.Objective) bool { return !allFit(o.Terms) }) &&
		!slices.ContainsFunc(m.Variables, func(v problems.Variable) bool { return !fits(v.Lower.Value) || !fits(v.Upper.Value) }) &&
		!slices.ContainsFunc(m.Constraints, func(c problems.Constraint) bool {
			return !allFit(c.Terms) || !fits(c.Lower.Value) || !fits(c.Upper.Value)
		})
}

func powerOfTwo(x float64) float64 {
	if x == 0 || math.IsInf(x, 0) || math.IsNaN(x) {
		return 1
	}
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		exponent--
	}
	return math.Ldexp(1, exponent)
}

// typical returns the geometric mean and the largest of the sizes that are
// neither zero nor infinite; 1 if there are none.
func typical(lists ...[]float64) (mean, largest float64) {
	exponents, n := 0, 0
	for _, list := range lists {
		for _, v := range list {
			if v = math.Abs(v); v > 0 && !math.IsInf(v, 0) {
				_, exponent := math.Frexp(v)
				exponents, n, largest = exponents+exponent, n+1, max(largest, v)
			}
		}
	}
	if n == 0 {
		return 1, 1
	}
	return math.Ldexp(1, exponents/n), largest
}

func newScaledForm(f *form) *scaledForm {
	n, m := len(f.columns), len(f.b)
	s := &scaledForm{a: make([]lu.Sparse[float64], n), rows: make([]lu.Sparse[float64], m),
		columnScale: slices.Repeat([]float64{1}, n), rowScale: slices.Repeat([]float64{1}, m)}
	counts, total := make([]int, m), 0
	for _, a := range f.a {
		for _, i := range a.Index {
			counts[i]++
		}
		total += len(a.Index)
	}
	values := make([]float64, 0, total)
	for j, a := range f.a {
		for _, v := range a.Value {
			values = append(values, v.Float64())
		}
		s.a[j] = lu.Sparse[float64]{Index: a.Index, Value: values[len(values)-len(a.Index):]}
	}
	s.balance(s.a[:len(f.model.Variables)])
	for j, c := range f.columns {
		if c.Role != Structural {
			s.columnScale[j] = 1 / s.rowScale[c.Row]
		}
	}
	s.scaleValues(f)
	s.scaleCosts(f)
	index, values := make([]int32, total), make([]float64, total)
	for i, n := range counts {
		s.rows[i], index, values = lu.Sparse[float64]{Index: index[:0:n], Value: values[:0:n]}, index[n:], values[n:]
	}
	for j, a := range s.a {
		for k, i := range a.Index {
			if a.Value[k] *= s.rowScale[i] * s.columnScale[j]; !f.fixed[j] {
				s.rows[i].Index, s.rows[i].Value = append(s.rows[i].Index, int32(j)), append(s.rows[i].Value, a.Value[k])
			}
		}
	}
	return s
}

// balance scales rows and columns in turn by the geometric mean of their least
// and largest entries, and last each column by its largest.
func (s *scaledForm) balance(columns []lu.Sparse[float64]) {
	const passes = 3
	least, largest := make([]float64, len(s.rowScale)), make([]float64, len(s.rowScale))
	for pass := range passes {
		for i := range least {
			least[i], largest[i] = math.Inf(1), 0
		}
		for j, a := range columns {
			for k, i := range a.Index {
				v := math.Abs(a.Value[k]) * s.columnScale[j]
				least[i], largest[i] = min(least[i], v), max(largest[i], v)
			}
		}
		for i := range least {
			s.rowScale[i] = powerOfTwo(1 / math.Sqrt(least[i]*largest[i]))
		}
		for j, a := range columns {
			low, high := math.Inf(1), 0.0
			for k, i := range a.Index {
				v := math.Abs(a.Value[k]) * s.rowScale[i]
				low, high = min(low, v), max(high, v)
			}
			if pass == passes-1 {
				low = high
			}
			s.columnScale[j] = powerOfTwo(1 / math.Sqrt(low*high))
		}
	}
}

// scaleValues also picks the unit of all variables, which leaves A as it is.
func (s *scaledForm) scaleValues(f *form) {
	n := len(f.columns)
	s.b, s.lower, s.upper = make([]float64, len(f.b)), make([]float64, n), make([]float64, n)
	fill := func() {
		for i, b := range f.b {
			s.b[i] = b.Float64() * s.rowScale[i]
		}
		for j, c := range f.columns {
			s.lower[j], s.upper[j] = floatBound(c.Lower, -1)/s.columnScale[j], floatBound(c.Upper, 1)/s.columnScale[j]
		}
	}
	fill()
	unit, _ := typical(s.b, s.lower, s.upper)
	for i := range s.rowScale {
		s.rowScale[i] /= unit
	}
	for j := range s.columnScale {
		s.columnScale[j] *= unit
	}
	fill()
}

func floatBound(b problems.Bound, side int) float64 {
	if !b.Finite {
		return math.Inf(side)
	}
	return b.Value.Float64()
}

func (s *scaledForm) scaleCosts(f *form) {
	s.costs, s.costScale = make([][]float64, len(f.costs)), slices.Repeat([]float64{1}, len(f.costs))
	s.penalty = 1
	for level := range f.costs {
		costs := make([]float64, len(f.columns))
		for j, c := range f.costs[level] {
			costs[j] = c.Float64() * s.columnScale[j]
		}
		mean, largest := typical(costs)
		s.costs[level], s.costScale[level] = costs, powerOfTwo(1/math.Sqrt(mean*largest))
		for j := range costs {
			costs[j] *= s.costScale[level]
		}
	}
}
