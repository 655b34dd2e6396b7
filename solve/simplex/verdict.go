package simplex

import (
	"context"
	"math/big"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/certify"
	"github.com/grosstep/grosstep/solve/internal/lu"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/status"
)

// Certified reports whether the run ended with a verdict that the independent
// checker has confirmed. A verdict that it rejects becomes [status.Failed].
func (r *Run) Certified() bool { return r.certified }

// Farkas returns, for an infeasible model, a weight for each constraint as
// [certify.Infeasible] describes it.
func (r *Run) Farkas() []gross.Rat {
	if r.status != status.Infeasible {
		return nil
	}
	return rationals(r.farkas())
}

// Ray returns, for an unbounded model, the direction in which its variables can
// move for ever, and the column that entered along it.
func (r *Run) Ray() (ray []gross.Rat, entering int) {
	if r.status != status.Unbounded {
		return nil, -1
	}
	return rationals(r.engine.exact.Ray(r.ray)), r.ray.Entering
}

func rationals(v lu.Fractions) []gross.Rat {
	values := make([]gross.Rat, len(v.Num))
	for k := range values {
		values[k] = lu.Ratio(&v.Num[k], v.Den)
	}
	return values
}

// conclude ends the run with a verdict that was reached in exact arithmetic.
func (r *Run) conclude(ctx context.Context, verdict status.Status) error {
	r.status = verdict
	r.certify()
	if ctx.Err() != nil {
		r.status, r.reason, r.certified = status.Running, "", false
	}
	return ctx.Err()
}

func (r *Run) certify() {
	err := r.check()
	r.certified = err == nil
	if err != nil {
		r.status = status.Failed
		r.reason = "the result failed its exact check: " + err.Error()
	}
}

// check hands the certificate of the status to the checker.
func (r *Run) check() error {
	m, numbers := r.Model(), r.engine.exact
	switch r.status {
	case status.Infeasible:
		return certify.Infeasible(m, certify.Vector(r.farkas()))
	case status.Unbounded:
		return certify.Unbounded(m, certify.Vector(numbers.Point()), certify.Vector(numbers.Ray(r.ray)))
	}
	var values []gross.Rat
	var duals []certify.Vector
	for _, level := range r.engine.state.Levels {
		value, _ := r.Last().objectiveAt(level).Rat()
		values = append(values, value)
		duals = append(duals, r.duals(level))
	}
	return certify.Optimal(m, certify.Vector(numbers.Point()), values, duals)
}

// duals returns the prices of a level in the user's sense.
func (r *Run) duals(level int) certify.Vector {
	prices := r.engine.exact.Prices(level)
	if !r.Model().Maximize {
		return certify.Vector(prices)
	}
	return certify.Vector(negated(prices))
}

func negated(v lu.Fractions) lu.Fractions {
	opposite := lu.Fractions{Num: make([]big.Int, len(v.Num)), Den: v.Den}
	for k := range v.Num {
		opposite.Num[k].Neg(&v.Num[k])
	}
	return opposite
}

// farkas is the prices of phase 1, or the row of A_B⁻¹ at which the dual has stopped. Crossed bounds need no weights.
func (r *Run) farkas() lu.Fractions {
	f := r.problem.form
	_, isCrossed := f.Crossed()
	if isCrossed {
		return lu.Fractions{Num: make([]big.Int, len(f.B)), Den: big.NewInt(1)}
	}
	if r.exit == nil {
		return r.engine.exact.Prices(form.Violation)
	}
	weights := r.engine.exact.InverseRow(r.exit.Row)
	weights.Num = weights.Num[:len(f.B)] // the bound Σx ≤ ① has no part in it
	if r.exit.Direction > 0 {
		return negated(weights)
	}
	return weights
}

// Stuck returns the variable that the dual method could not take to its bounds, if that is
// how the run has ended.
func (r *Run) Stuck() (j int, isStuck bool) {
	if r.status != status.Infeasible || r.exit == nil {
		return 0, false
	}
	return int(r.engine.state.Basic[r.exit.Row]), true
}
