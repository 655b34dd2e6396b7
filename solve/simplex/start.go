package simplex

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
)

// firstState completes the form with the artificials that its first basis
// needs, and returns that basis.
func firstState(f *form, o Options) (s *state, err error) {
	var basis []int32
	wanted := map[int]problems.Place{}
	switch {
	case o.Basis != nil:
		f.complete()
		basis, err = f.givenBasis(o.Basis, wanted)
	case len(f.model.Basis) > 0:
		f.complete()
		basis, err = f.namedBasis()
	case o.Arithmetic == Float:
		f.complete()
		basis = f.crashBasis()
	default:
		basis = f.textbookBasis()
		f.complete()
	}
	if err != nil {
		return nil, err
	}
	s = &state{basis: basis, place: make([]problems.Place, len(f.columns)), relaxed: make([]int8, len(f.columns)),
		origin: make([]int32, len(basis)), sign: make([]int8, len(basis)),
		enter: o.Enter, leave: o.Leave, bigM: o.BigM, exact: o.Arithmetic == Exact}
	for j := range s.place {
		s.place[j] = f.rest(j, wanted[j])
	}
	for _, j := range basis {
		s.place[j] = problems.Basic
	}
	s.index()
	return s, nil
}

// textbookBasis takes for each row its slack, else a unit column, else an
// artificial: the first of them that is within its bounds.
func (f *form) textbookBasis() []int32 {
	place := make([]problems.Place, len(f.columns))
	for j := range place {
		place[j] = f.rest(j, problems.AtLower)
	}
	rest := f.residual(place)
	basis := slices.Repeat([]int32{-1}, len(f.b))
	// Going backwards meets the slacks first, and then those written by hand.
	for j := len(place) - 1; j >= 0; j-- {
		a, c := f.a[j], f.columns[j]
		if len(a.Index) != 1 || a.Value[0].Abs().Cmp(gross.Int(1)) != 0 || basis[a.Index[0]] >= 0 || f.fixed[j] {
			continue
		}
		x := f.restingValue(j, place[j]).Add(rest[a.Index[0]].Mul(a.Value[0]))
		if (!c.Lower.Finite || x.Cmp(c.Lower.Value) >= 0) && (!c.Upper.Finite || x.Cmp(c.Upper.Value) <= 0) {
			basis[a.Index[0]] = int32(j)
		}
	}
	for i, j := range basis {
		if j < 0 {
			basis[i] = f.addArtificial(i, cmp.Or(rest[i].Sign(), 1))
		}
	}
	return basis
}

func (f *form) namedBasis() (basis []int32, err error) {
	if len(f.model.Basis) != len(f.b) {
		return nil, fmt.Errorf("the basis names %d variables for %d rows", len(f.model.Basis), len(f.b))
	}
	for _, name := range f.model.Basis {
		j := f.find(name)
		if j < 0 {
			return nil, fmt.Errorf("the basis names %s, which is neither a variable nor the slack of an inequality", name)
		}
		basis = append(basis, int32(j))
	}
	return basis, nil
}

// givenBasis keeps each basic slack in its own row, and fills the other rows
// with the basic variables in order.
func (f *form) givenBasis(b *problems.Basis, wanted map[int]problems.Place) ([]int32, error) {
	if len(b.Variables) != len(f.model.Variables) || len(b.Constraints) != len(f.b) {
		return nil, errors.New("the basis does not fit the model: their sizes differ")
	}
	var variables []int32
	for j, place := range b.Variables {
		if wanted[j] = place; place == problems.Basic {
			variables = append(variables, int32(j))
		}
	}
	basis, open := slices.Clone(f.logical), 0
	for i, place := range b.Constraints {
		if place == problems.Basic {
			continue
		}
		// The slack of a range is at its upper bound when the row is at its lower.
		if place == problems.AtLower {
			wanted[int(f.logical[i])] = problems.AtUpper
		}
		if open++; open <= len(variables) {
			basis[i] = variables[open-1]
		}
	}
	if open != len(variables) {
		return nil, fmt.Errorf("the basis does not fit the model: %d variables are basic in place of %d rows", len(variables), open)
	}
	return basis, nil
}

// crashBasis replaces artificials by variables so that the basis stays
// triangular, with large pivots. Free and loosely bounded variables come first,
// since they are the likeliest to stay basic (after Bixby, 1992).
func (f *form) crashBasis() []int32 {
	const leastPivot = 0.3 // of the column's largest entry
	scaled, basis := f.floats(), slices.Clone(f.logical)
	var order []int
	penalty := make([]float64, len(f.model.Variables))
	for j, c := range f.columns[:len(penalty)] {
		if f.fixed[j] || len(f.a[j].Index) == 0 {
			continue
		}
		cost := scaled.costs[1][j]
		penalty[j] = float64(len(f.a[j].Index)) + cost/(1+math.Abs(cost))
		for _, b := range []problems.Bound{c.Lower, c.Upper} {
			if b.Finite {
				penalty[j] += float64(len(basis))
			}
		}
		order = append(order, j)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(penalty[a], penalty[b]) })
	touched := make([]bool, len(basis))
	for _, j := range order {
		a, row, best, largest := scaled.a[j], int32(-1), 0.0, 0.0
		for k, i := range a.Index {
			size := math.Abs(a.Value[k])
			if largest = max(largest, size); !touched[i] && f.fixed[basis[i]] && size > best {
				row, best = i, size
			}
		}
		if best >= leastPivot*largest {
			basis[row] = int32(j)
			for _, i := range a.Index {
				touched[i] = true
			}
		}
	}
	return basis
}
