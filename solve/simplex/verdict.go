package simplex

import (
	"math/big"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/certify"
	"github.com/grosstep/grosstep/solve/internal/lu"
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
	return rationals(r.direction()), r.ray
}

func rationals(v certify.Vector) []gross.Rat {
	values := make([]gross.Rat, len(v.Num))
	for k := range values {
		values[k] = lu.Ratio(&v.Num[k], v.Den)
	}
	return values
}

func (r *Run) exactNumbers() *exactNumbers {
	return r.engine.numbers.(*exactNumbers) // every verdict is reached exactly
}

func (r *Run) certify() {
	var err error
	switch m := r.Model(); r.status {
	case status.Infeasible:
		err = certify.Infeasible(m, r.farkas())
	case status.Unbounded:
		err = certify.Unbounded(m, r.point(), r.direction())
	default:
		var values []gross.Rat
		var duals []certify.Vector
		for level := 1; level < len(r.form.costs); level++ {
			y := r.exactNumbers().pricesAt(level)
			dual := certify.Vector{Num: make([]big.Int, len(y.Num)), Den: y.Den}
			for i := range y.Num {
				if dual.Num[i].Set(&y.Num[i]); m.Maximize {
					dual.Num[i].Neg(&y.Num[i])
				}
			}
			value, _ := r.engine.objectiveAt(level).Rat()
			values, duals = append(values, value), append(duals, dual)
		}
		err = certify.Optimal(m, r.point(), values, duals)
	}
	if r.certified = err == nil; err != nil {
		r.status, r.reason = status.Failed, "the result failed its exact check: "+err.Error()
	}
}

// farkas is the prices of phase 1. Crossed bounds need no weights.
func (r *Run) farkas() certify.Vector {
	if r.form.crossed() >= 0 {
		return certify.Vector{Num: make([]big.Int, len(r.form.b)), Den: bigOne}
	}
	return certify.Vector(*r.exactNumbers().pricesAt(0))
}

func (r *Run) point() certify.Vector {
	return r.spread(*r.exactNumbers().point(), 1, func(j int) gross.Rat { return r.form.restingValue(j, r.engine.place[j]) })
}

func (r *Run) direction() certify.Vector {
	n := r.exactNumbers()
	direction := int64(n.direction(r.ray))
	return r.spread(n.solveScaled(n.z.a[r.ray], n.z.scale[r.ray]), -direction, func(j int) (rate gross.Rat) {
		if j == r.ray {
			return gross.Int(direction)
		}
		return rate
	})
}

// spread returns a vector over the model's variables, from sign·basic for the
// basic ones and a function for the others.
func (r *Run) spread(basic exactVector, sign int64, nonbasic func(j int) gross.Rat) certify.Vector {
	values := make([]gross.Rat, len(r.Model().Variables))
	for j := range values {
		if r.engine.place[j] != problems.Basic {
			values[j] = nonbasic(j)
		}
	}
	scaled, scale := lu.Integers(values)
	v := certify.Vector{Num: make([]big.Int, len(values)), Den: new(big.Int).Mul(basic.Den, scale)}
	scale.Mul(scale, big.NewInt(sign))
	for j := range values {
		if row := r.engine.rowOf[j]; row >= 0 {
			v.Num[j].Mul(&basic.Num[row], scale)
		} else {
			v.Num[j].Mul(scaled[j], basic.Den)
		}
	}
	return v
}
