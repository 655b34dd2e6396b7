package simplex

import (
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/simplex/internal/primal"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

// state is where a run stands. It holds no numbers, so applying the recorded moves
// to it needs no arithmetic.
type state struct {
	primal.State
	// spoiled is set once a tie was broken otherwise than by the gross ratios.
	spoiled bool

	phase  int
	bigM   bool
	exact  bool
	pivots int
	// The rules in force.
	enter EnterRule
	leave LeaveRule
}

func newState(f *form.Form, start form.Start, o Options) *state {
	s := &state{
		State: primal.NewState(tableau.NewBasis(f, start)),
		bigM:  o.BigM,
		exact: o.Arithmetic == Exact,
		enter: o.Enter,
		leave: o.Leave,
	}
	s.setPhase(1)
	return s
}

func (s *state) clone() *state {
	c := *s
	c.State = s.Clone()
	return &c
}

// setPhase puts the costs of a phase in force. Phase 1 minimizes the violation and
// phase 2 the model's objective. Big-M has both in phase 1, the violation first.
func (s *state) setPhase(phase int) {
	s.phase = phase
	s.Levels = nil
	if phase == 1 {
		s.Levels = append(s.Levels, form.Violation)
	}
	if phase == 2 || s.bigM {
		for level := form.Violation + 1; level < len(s.Form.Costs); level++ {
			s.Levels = append(s.Levels, level)
		}
	}
}

// apply makes a pivot or a bound flip, but not its renewal of B₀.
func (s *state) apply(m *Move) {
	s.pivots++
	s.enter, s.leave = m.Enter, m.Leave
	s.spoiled = s.spoiled || m.spoils()
	s.Exchange(m.pivot())
}

// renewal is what the numbers have to say when the current basis is taken as B₀.
type renewal struct {
	released []int32 // relaxed columns that have become feasible
	downward []int32 // rows whose variables are at their upper bounds
}

func (s *state) release(columns []int32) {
	for _, j := range columns {
		s.Relaxed[j] = 0
	}
}

func (s *state) renew(r *renewal) {
	s.release(r.released)
	s.Perturb(r.downward)
	s.spoiled = false
}
