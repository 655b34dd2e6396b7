package penalty

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/internal/sqp"
)

// Kind says how an iterate was reached.
type Kind string

// The kinds of move.
const (
	Start     Kind = "start"
	Inside    Kind = "inside"      // the start was moved within its bounds
	Defined   Kind = "defined"     // the start was moved to where the functions are defined
	Newton    Kind = "newton"      // a Newton step for the active constraints
	Quadratic Kind = "quadratic"   // a step that also chose the active constraints
	Restore   Kind = "restoration" // a step that only lowers the violation
	Escape    Kind = "escape"      // a step away from a maximum or a saddle
	Exchange  Kind = "exchange"    // the infinitesimal part of g(x) changed the active set
	Leap      Kind = "limit"       // a step to the limit of slowly converging iterates
)

// Move describes an iteration and the safeguards that acted on it.
type Move struct {
	Kind      Kind
	Length    float64 // the share of the full step that was taken
	Shifted   bool    // the Hessian lacked positive curvature, and was shifted
	Corrected bool    // the step was bent to follow curved constraints
	Undefined bool    // a longer step left the domain of a function
	// The inequalities that became active, and those that were let go.
	Added, Dropped []int
}

// Iterate is a gross point of a run.
type Iterate struct {
	Move
	X []gross.Number
	// Multipliers holds ①·h(x) and ①·max(0, g(x)) as the iteration has them, by
	// constraint. Their finite parts are π and μ.
	Multipliers []gross.Number
	Objective   gross.Number // in the user's sense
	Active      []bool       // by constraint
	// Residuals holds the largest error of the equations for ①⁰, ①⁻¹, …, as far
	// as the series is known.
	Residuals []float64
	Checks    Checks
	// Exact is set if the digits are rationals that were checked exactly.
	Exact bool
}

// record is what a run keeps of an iterate. The infinitesimal digits do not
// steer the search, so they are computed when they are first needed.
type record struct {
	Move
	x, lambda []float64
	working   []int
	f         float64
	size      float64 // of the step, in natural units
	// chained is set if this is the finite part of a gross Newton step from the
	// record before. After any safeguard the further digits start afresh.
	chained bool
	series  *series

	// Of the last record: the number of powers that are known, if not all, and
	// the variables whose infinitesimal digits are not determined.
	known int
	free  []bool
	exact *exactPoint
}

// seriesAt returns the gross iterate of record n.
func (r *Run) seriesAt(n int) series {
	rec := &r.records[n]
	if rec.series != nil {
		return *rec.series
	}
	// The extra power settles dependent multipliers, and the sign of g(x).
	s := series{newDigits(rec.x, r.order+1), newDigits(rec.lambda, r.order+1), rec.working}
	if from := s; rec.Kind == Newton || rec.Kind == Quadratic || rec.Kind == Exchange {
		if rec.chained && sqp.Largest(r.seriesAt(n - 1).x[r.order+1]) < huge {
			from = r.seriesAt(n - 1)
		}
		if e := r.equations(from); e != nil {
			s = e.newton(r.NewSystem(r.program.At(from.x[0]), from.working, from.lambda[0]), rec.x, rec.lambda)
		}
	}
	rec.series = &s
	return s
}

// At returns the iterate after n iterations; At(0) is the start.
func (r *Run) At(n int) Iterate {
	rec := r.records[n]
	it := Iterate{Move: rec.Move, Active: make([]bool, len(r.constraints)), Multipliers: make([]gross.Number, len(r.constraints))}
	for _, i := range rec.working {
		it.Active[i] = true
	}
	if e := rec.exact; e != nil {
		it.X, it.Multipliers, it.Objective, it.Exact = e.x, e.multipliers, e.objective, true
		it.Residuals = make([]float64, r.order+1)
		return it
	}
	s, powers, at := r.seriesAt(n), r.order+1, r.program.At(rec.x)
	if rec.known > 0 {
		powers = min(powers, rec.known)
	}
	it.Residuals = []float64{math.Inf(1)}
	if at != nil {
		it.Checks = r.check(at, rec.lambda)
		it.Objective = gross.Float(at.F * float64(r.objective.sign)).Number()
		if e := r.equations(s); e != nil {
			it.Residuals = e.residuals()
		}
		it.Residuals[0] = max(it.Checks.Stationarity, it.Checks.Feasibility, it.Checks.Signs, it.Checks.Complementarity)
	}
	if k := slices.IndexFunc(it.Residuals[1:], func(v float64) bool { return math.IsInf(v, 0) }); k >= 0 {
		powers = min(powers, k+1)
	}
	powers = min(powers, len(it.Residuals))
	it.Residuals = it.Residuals[:powers]
	x, lambda := s.x.cleaned(), s.lambda.cleaned()
	for j := range rec.x {
		if it.X = append(it.X, x.number(j, powers).Truncate(powers-1)); rec.free != nil && rec.free[j] {
			it.X[j] = it.X[j].Truncate(0)
		}
	}
	for i := range it.Multipliers {
		switch it.Multipliers[i] = gross.Float(0).Number(); {
		case n == r.Steps() && r.violations != nil && r.violations[i] != 0:
			it.Multipliers[i] = gross.Float(r.violations[i]).Number().Shift(gross.Int(1)).Truncate(-1)
		case it.Active[i]:
			it.Multipliers[i] = lambda.number(i, powers).Truncate(powers - 1)
		}
	}
	if local, err := r.objective.function.AtGross(it.X, r.order); err == nil && at != nil {
		if cut, isCut := local.Value.Cut(); !isCut || cut.Sign() < 0 {
			it.Objective = local.Value.Add(gross.Float(0).Number())
		}
	}
	return it
}

// cleaned returns d without the digits that are only rounding errors of the
// others of their power.
func (d digits) cleaned() (clean digits) {
	for k, row := range d {
		row, least := slices.Clone(row), 1e-15*sqp.Largest(row)
		if k > 0 {
			least = 1e-14 * max(sqp.Largest(row), min(1, sqp.Largest(d[0])))
		}
		for j, v := range row {
			if math.Abs(v) < least && (k > 0 || math.Abs(v) < 1e-15) {
				row[j] = 0
			}
		}
		clean = append(clean, row)
	}
	return clean
}

// Point returns just the finite part of the iterate after n iterations, which
// costs nothing.
func (r *Run) Point(n int) []float64 { return slices.Clone(r.records[n].x) }
