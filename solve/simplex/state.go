package simplex

import (
	"slices"

	"github.com/grosstep/grosstep/problems"
)

// state is where a run stands, with no numbers in it: they all follow from the
// form. Applying the recorded moves to a state therefore needs no arithmetic.
type state struct {
	basis []int32          // the basic column of each row
	place []problems.Place // of each column
	rowOf []int32          // of each basic column

	// The right-hand side is b + Σₖ sign[k]·A[origin[k]]·①^−(k+1), where
	// origin is B₀. The sign moves the variable away from its bound; it is 0
	// for a fixed one.
	origin []int32
	sign   []int8
	// spoiled is set once a tie was broken otherwise than by the gross ratios.
	spoiled bool

	// In phase 1 a basic column above its upper bound u is relaxed (+1): it has
	// the bounds [u, ∞) and the cost +1 until it leaves. Likewise −1 below a
	// lower bound. An artificial, with u = 0, is the textbook case.
	relaxed []int8
	phase   int
	bigM    bool

	pivots int
	enter  EnterRule
	leave  LeaveRule
	exact  bool
}

func (s *state) clone() *state {
	c := *s
	c.basis, c.place, c.rowOf = slices.Clone(s.basis), slices.Clone(s.place), slices.Clone(s.rowOf)
	c.origin, c.sign, c.relaxed = slices.Clone(s.origin), slices.Clone(s.sign), slices.Clone(s.relaxed)
	return &c
}

func (s *state) index() {
	s.rowOf = slices.Repeat([]int32{-1}, len(s.place))
	for i, j := range s.basis {
		s.rowOf[j] = int32(i)
	}
}

// levels returns the range of cost levels that are being minimized.
func (s *state) levels(f *form) (from, to int) {
	switch {
	case s.phase == 2:
		return 1, len(f.costs)
	case s.bigM:
		return 0, len(f.costs)
	}
	return 0, 1
}

// bounds returns the bounds that hold for a column in this phase.
func (s *state) bounds(f *form, j int) (lower, upper problems.Bound) {
	switch c := &f.columns[j]; s.relaxed[j] {
	case 1:
		return c.Upper, upper
	case -1:
		return lower, c.Lower
	default:
		return c.Lower, c.Upper
	}
}

// pinned reports whether a basic column has no room to move either way.
func (s *state) pinned(f *form, j int32) bool { return f.fixed[j] && s.relaxed[j] == 0 }

// exchange makes a column basic in a row, and rests the one that was there.
func (s *state) exchange(row, entering int, rest problems.Place) {
	leaving := s.basis[row]
	s.place[leaving], s.rowOf[leaving], s.relaxed[leaving] = rest, -1, 0
	s.basis[row], s.place[entering], s.rowOf[entering] = int32(entering), problems.Basic, int32(row)
}

// apply makes a pivot or a bound flip, but not its renewal of B₀.
func (s *state) apply(f *form, m *Move) {
	s.pivots, s.enter, s.leave = s.pivots+1, m.Enter, m.Leave
	s.spoiled = s.spoiled || m.spoils()
	if m.Row < 0 {
		s.place[m.Entering] = m.rest
		return
	}
	// A fixed variable has no perturbation. The entering one, which stays at
	// its bound, takes over that power of ①.
	if leaving := int32(m.Leaving); s.pinned(f, leaving) {
		k := slices.Index(s.origin, leaving)
		s.origin[k], s.sign[k] = int32(m.Entering), int8(m.Direction)
	}
	s.exchange(m.Row, m.Entering, m.rest)
}

// renewal takes the current basis as B₀.
type renewal struct {
	released []int32 // relaxed columns that have become feasible
	downward []int32 // rows whose variable is at its upper bound
}

func (s *state) renew(f *form, r *renewal) {
	for _, j := range r.released {
		s.relaxed[j] = 0
	}
	copy(s.origin, s.basis)
	for i, j := range s.basis {
		if s.sign[i] = 1; s.pinned(f, j) {
			s.sign[i] = 0
		}
	}
	for _, i := range r.downward {
		s.sign[i] = -1
	}
	s.spoiled = false
}

// fingerprint hashes one column's place. The sum over all columns identifies a
// basis, and can be updated at each pivot.
func fingerprint(j int, place problems.Place) uint64 {
	z := uint64(4*j+int(place)+1) * 0x9e3779b97f4a7c15 // SplitMix64
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
