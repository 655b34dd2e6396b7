// Package simplex is the simplex method of De Cosmis and De Leone: the
// right-hand side is perturbed by powers of ①⁻¹, so that the leaving variable
// is unique and no basis ever repeats.
//
// A [Run] makes one [Move] at a time and keeps the moves. [Run.At] gives the
// [Position] before any of them, whose numbers are computed on demand. Small
// models are solved in rationals throughout. Large ones are solved in floats on
// a sparse factorization, and finished exactly. Every verdict is certified.
//
// Steps 0 to 5 of the paper are in steps.go.
package simplex

import (
	"context"
	"fmt"
	"slices"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/status"
)

// engine is a state and the arithmetic that gives its numbers.
type engine struct {
	*form
	*state
	numbers arithmetic
	// ctx interrupts long exact solves. It is set for each step of a run.
	ctx context.Context // shared with the arithmetic
	// lost is set if the basis has become singular or infeasible by rounding.
	lost bool
}

// outcome is what one pass through the steps found: a move, a restart, or else
// a verdict.
type outcome struct {
	move    *Move
	restart Cause
	verdict status.Status
	ray     int // the entering column of an unbounded model
}

// choose carries out Steps 1 to 4, and changes nothing. Step 0, the first
// basis B₀ and its gross right-hand side, is [engine.begin]; Step 5 is
// [engine.pivot].
func (e *engine) choose(choice Choice, o *Options) (outcome, error) {
	if e.phase == 1 && e.feasible() {
		return outcome{restart: Feasible}, nil
	}
	m := &Move{Pivot: e.pivots + 1, Phase: e.phase, Enter: choice.Enter, Leave: choice.Leave}

	// Step 1: the prices π = A_B⁻ᵀ·c_B give the reduced costs c_j − A_jᵀ·π. The
	// arithmetic keeps them. If none improves, the basis is optimal.
	// Step 2: otherwise choose one that does.
	if m.Entering = e.enteringBy(m.Enter, o.Seed); m.Entering < 0 && e.phase == 1 {
		return outcome{verdict: status.Infeasible, ray: -1}, nil
	} else if m.Entering < 0 {
		return outcome{verdict: status.Optimal, ray: -1}, nil
	}
	if m.ChoseEntering = choice.Entering != ""; m.ChoseEntering {
		if m.Entering = e.find(choice.Entering); m.Entering < 0 || e.numbers.direction(m.Entering) == 0 {
			return outcome{}, fmt.Errorf("pivot %d: %s is not an improving variable", m.Pivot, choice.Entering)
		}
	}
	m.Direction = e.numbers.direction(m.Entering)

	// Step 3: compute the column A_B⁻¹·A_j.
	column := e.numbers.entering(m.Entering)

	// Step 4: if no bound is in the way, the objective improves without limit.
	tied := e.numbers.shortest(m.Entering, m.Direction)
	if len(tied) == 0 && e.phase == 1 && e.bigM {
		return outcome{restart: Ray}, nil
	} else if len(tied) == 0 {
		return outcome{verdict: status.Unbounded, ray: m.Entering}, nil
	}

	// Otherwise the least gross ratio leaves. Finite parts come first, so only
	// the rows that tie in them need their infinitesimal digits.
	if len(tied) > 1 {
		m.Tied = make([]int32, len(tied))
		for k, c := range tied {
			m.Tied[k] = int32(e.variable(c, m))
		}
	}
	var winner contender
	if m.ChoseLeaving = choice.Leaving != ""; m.ChoseLeaving {
		k := slices.IndexFunc(tied, func(c contender) bool { return e.columns[e.variable(c, m)].Name == choice.Leaving })
		if k < 0 {
			return outcome{}, fmt.Errorf("pivot %d: %s does not have the least ratio", m.Pivot, choice.Leaving)
		}
		winner = tied[k]
	} else {
		winner = e.leavingBy(m, tied, column, o.Epsilon)
	}
	m.Row, m.Leaving, m.Degenerate = winner.row, e.variable(winner, m), winner.stalled
	m.Fixed = m.Row >= 0 && e.pinned(e.form, int32(m.Leaving))
	m.rest = problems.AtLower
	if relaxed := e.relaxed[m.Leaving]; !e.fixed[m.Leaving] && (relaxed > 0 || relaxed == 0 && winner.pivot.Sign() < 0) {
		m.rest = problems.AtUpper
	}
	return outcome{move: m}, nil
}

// pivot is Step 5: it exchanges the two variables. It returns false if the
// arithmetic refuses, and the choice must be made again.
func (e *engine) pivot(m *Move) bool {
	if !e.numbers.prepare(m) {
		return false
	}
	e.apply(e.form, m)
	e.lost = !e.numbers.follow(m)
	// Once the finite objective has fallen, no earlier basis can come back, so
	// a fresh B₀ is safe. It keeps ties shallow, which floats need.
	if !e.exact && !e.lost && (!m.Degenerate || m.Overruled) {
		m.renewal = e.renewOrigin()
	}
	m.Objective = e.estimate()
	return true
}

// begin is Step 0, and also starts phase 2. It relaxes the basic variables
// that are out of bounds, and takes the current basis as B₀.
func (e *engine) begin(artificials bool) {
	e.phase = 2
	for i, j := range e.basis {
		switch standing := e.numbers.standing(i); {
		case standing == below:
			e.relaxed[j], e.phase = -1, 1
		case standing == above || artificials && e.columns[j].Role == Artificial:
			e.relaxed[j], e.phase = 1, 1
		default:
			e.relaxed[j] = 0
		}
	}
	e.renew(e.form, e.survey(false))
	e.numbers.reprice()
}

// survey prepares a fresh B₀, and may release variables that are now feasible.
func (e *engine) survey(release bool) *renewal {
	r := &renewal{}
	for i, j := range e.basis {
		standing := e.numbers.standing(i)
		if release && e.relaxed[j] != 0 && !e.violates(j, standing) {
			r.released = append(r.released, j)
		}
		if standing >= onUpper && !e.fixed[j] && !e.violates(j, standing) {
			r.downward = append(r.downward, int32(i))
		}
	}
	return r
}

func (e *engine) renewOrigin() *renewal {
	r := e.survey(true)
	if e.renew(e.form, r); len(r.released) > 0 {
		e.numbers.reprice()
	}
	return r
}

// violates reports whether a column is relaxed and still out of bounds.
func (e *engine) violates(j int32, s standing) bool {
	return e.relaxed[j] > 0 && s == above || e.relaxed[j] < 0 && s == below
}

// feasible reports whether the finite infeasibility of phase 1 has reached 0.
func (e *engine) feasible() bool {
	for i, j := range e.basis {
		if e.relaxed[j] != 0 && e.violates(j, e.numbers.standing(i)) {
			return false
		}
	}
	return true
}

// strays reports whether a variable that should be feasible is not.
func (e *engine) strays() bool {
	for i, j := range e.basis {
		if s := e.numbers.standing(i); (s == below || s == above) && !e.violates(j, s) {
			return true
		}
	}
	return false
}

// variable returns the column that a contender stands for.
func (e *engine) variable(c contender, m *Move) int {
	if c.row < 0 {
		return m.Entering
	}
	return int(e.basis[c.row])
}

// estimate returns the finite objective in the user's sense.
func (e *engine) estimate() float64 {
	if e.phase == 1 {
		return e.numbers.estimate()
	}
	return e.numbers.estimate()*e.sense().Float64() + e.model.Objectives[0].Constant.Float64()
}

// endless reports whether a column, which may be −1, improves the objective of
// phase 2 with nothing to stop it.
func (e *engine) endless(j int) bool {
	if j < 0 || e.phase == 1 || e.numbers.direction(j) == 0 {
		return false
	}
	e.numbers.entering(j)
	return len(e.numbers.shortest(j, e.numbers.direction(j))) == 0
}
