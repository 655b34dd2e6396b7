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
	negated := certify.Vector{Num: make([]big.Int, len(prices.Num)), Den: prices.Den}
	for row := range prices.Num {
		negated.Num[row].Neg(&prices.Num[row])
	}
	return negated
}

// farkas is the prices of phase 1. Crossed bounds need no weights.
func (r *Run) farkas() lu.Fractions {
	f := r.problem.form
	_, isCrossed := f.Crossed()
	if isCrossed {
		return lu.Fractions{Num: make([]big.Int, len(f.B)), Den: big.NewInt(1)}
	}
	return r.engine.exact.Prices(form.Violation)
}
