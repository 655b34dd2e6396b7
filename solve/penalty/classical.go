package penalty

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/sqp"
	"github.com/grosstep/grosstep/solve/status"
)

// Classical is the sequential penalty method. Each step minimizes
// f + ‖max(0,g)‖²/(2ε) + ‖h‖²/(2ε) for an ε ten times smaller than the last.
type Classical struct {
	*program
	ending
	stages []Stage
}

// Stage is the minimum for one ε. As ε falls, Penalized and Objective of a
// minimum rise, and Violation falls.
type Stage struct {
	Epsilon     float64 // 0 for the start
	X           []float64
	Multipliers []float64 // h/ε and max(0,g)/ε, by constraint
	Objective   float64   // in the user's sense, like Penalized
	Penalized   float64
	Violation   float64 // ‖max(0,g)‖² + ‖h‖²
	Condition   float64 // of the penalized Hessian
	Inner       int     // iterations of the inner solve
	Checks      Checks
}

// NewClassical prepares a run. With a nil start it takes the model's.
func NewClassical(m *problems.Model, start []float64) (*Classical, error) {
	p, err := newProgram(m, start)
	if err != nil {
		return nil, err
	}
	c := &Classical{program: p, ending: ending{status: status.Running, limit: maxIterations}}
	at := p.At(p.start)
	if at == nil {
		at = p.Defined(p.start)
	}
	if at == nil {
		c.stages = []Stage{{X: p.start, Multipliers: make([]float64, len(p.constraints))}}
		c.end(status.Failed, "%v", errUndefined)
	} else {
		c.stages = []Stage{c.stage(at, 0)}
	}
	return c, nil
}

// Steps returns the number of values of ε so far.
func (c *Classical) Steps() int { return len(c.stages) - 1 }

// At returns the stage after n steps; At(0) is the start.
func (c *Classical) At(n int) Stage { return c.stages[n] }

func (c *Classical) stage(at *sqp.Point, epsilon float64) Stage {
	sense := float64(c.objective.sign)
	s := Stage{Epsilon: epsilon, X: at.X, Multipliers: make([]float64, len(at.C)), Objective: sense * at.F, Penalized: sense * at.F}
	for i, value := range at.C {
		v := c.Violation(i, value)
		if s.Violation += v * v; epsilon > 0 {
			s.Multipliers[i], s.Penalized = v/epsilon, s.Penalized+sense*v*v/(2*epsilon)
		}
	}
	s.Checks = c.check(at, s.Multipliers)
	return s
}

// Step solves for the next ε. If ctx ends first, it returns that error.
func (c *Classical) Step(ctx context.Context) error {
	if c.status != status.Running || ctx.Err() != nil || c.exhausted(c.Steps()) {
		return ctx.Err()
	}
	epsilon, from := math.Pow10(-c.Steps()), c.stages[c.Steps()].X
	p := c.Penalized(1, slices.Repeat([]float64{1 / math.Sqrt(epsilon)}, len(c.constraints)), false)
	at, inner := minimize(ctx, p, from)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if at == nil {
		c.end(status.Failed, "the penalty overflows at epsilon = %g", epsilon)
		return nil
	}
	stage := c.stage(c.program.At(at.X), epsilon)
	if stage.Inner, stage.Condition = inner, mat.Cond(at.Hessian(1, nil), 2); math.IsNaN(stage.Condition) {
		stage.Condition = math.Inf(1) // a Hessian of zeros
	}
	// Too weak a penalty may have no minimum, though the problem has one.
	if sqp.Largest(at.X) > runaway*(1+sqp.Largest(from)) && stage.Checks.Feasibility > 1e-6*sqp.Largest(at.X) {
		stage = c.stage(c.program.At(from), epsilon)
	}
	c.stages = append(c.stages, stage)
	c.judge()
	return nil
}

const runaway = 1e9

// minimize runs gonum's Newton method. Its line search stalls when changes of
// the value drown in rounding, so plain steps follow while they shrink the
// gradient.
func minimize(ctx context.Context, p *sqp.Program, from []float64) (*sqp.Point, int) {
	best := p.At(from)
	if best == nil {
		return nil, 0
	}
	last := best
	at := func(x []float64) *sqp.Point {
		if last == nil || !slices.Equal(last.X, x) {
			last = p.At(slices.Clone(x))
		}
		if last != nil && last.F < best.F {
			best = last
		}
		return last
	}
	// An error only says why the search stopped; the KKT check has the last word.
	result, _ := optimize.Minimize(optimize.Problem{
		Func: func(x []float64) float64 {
			if at(x) == nil {
				return math.Inf(1)
			}
			return last.F
		},
		Grad: func(gradient, x []float64) { copy(gradient, at(x).Gradient) },
		Hess: func(h *mat.SymDense, x []float64) { h.CopySym(sqp.Symmetric(at(x).Hessian(1, nil))) },
		Status: func() (optimize.Status, error) {
			if sqp.Largest(best.X) > 10*runaway*(1+sqp.Largest(from)) {
				return optimize.FunctionNegativeInfinity, nil
			}
			return optimize.NotTerminated, ctx.Err()
		},
	}, from, &optimize.Settings{MajorIterations: 2000, Converger: &optimize.FunctionConverge{Relative: 1e-15, Iterations: 3}},
		&optimize.Newton{Linesearcher: &optimize.Backtracking{}})
	iterations := 0
	if result != nil {
		iterations = result.MajorIterations
	}
	for range 3 {
		d, _ := p.NewSystem(best, nil, nil).Newton(nil)
		next := p.At(floats.AddTo(d, d, best.X))
		if next == nil || sqp.Largest(next.Gradient) >= sqp.Largest(best.Gradient) || next.F > best.F+1e-9*(1+math.Abs(best.F)) {
			break
		}
		best, iterations = next, iterations+1
	}
	return best, iterations
}

// judge looks for a verdict in the stages so far.
func (c *Classical) judge() {
	const tolerance, lastStep = 1e-6, 15
	n := c.Steps()
	stage, before := c.stages[n], c.stages[n-1]
	at := c.program.At(stage.X)
	s := sqp.NewSearch(c.Program, c.program.At(c.stages[0].X))
	var working []int
	for i, v := range stage.Multipliers {
		if v != 0 || c.Equality[i] {
			working = append(working, i)
		}
	}
	s.Land(at, working, stage.Multipliers)
	fitted := s.System.Multipliers()
	size, grown := sqp.Largest(stage.Multipliers), sqp.Largest(stage.Multipliers)/sqp.Largest(before.Multipliers)
	switch {
	case sqp.Largest(stage.X) > runaway*(1+sqp.Largest(c.stages[0].X)) && stage.Checks.Feasibility <= tolerance*sqp.Largest(stage.X):
		c.end(status.Unbounded, ranOff, stage.Objective, sqp.Largest(stage.X))
	// Dividing by ε magnifies the rounding of h, so the conditions are checked
	// with least-squares multipliers, which h/ε has to be close to.
	case s.Satisfies(fitted, tolerance) && s.Feasible(at, tolerance/10) && (size < tolerance || grown < 1.1) &&
		floats.Distance(fitted, stage.Multipliers, math.Inf(1)) <= 1e-3*max(size, 1):
		c.stages[n].Checks = c.check(at, fitted)
		c.status, c.findings = status.KKT, c.examine(s, tolerance)
	case n >= 10 && stage.Violation > 0.9999*before.Violation && !s.Feasible(at, 100*tolerance) &&
		stage.Checks.Stationarity < tolerance*size:
		c.findings.Infinite = working
		c.end(status.Infeasible, localInfeasibility, stage.Checks.Feasibility)
	case n >= lastStep && s.Feasible(at, tolerance) && grown > 1.5 && stage.Checks.Stationarity < 1e-2:
		c.findings.Infinite = working
		c.end(status.Degenerate, noMultipliers, size)
	case n >= lastStep:
		c.end(status.Failed, "the KKT check still fails at epsilon = %g, where the condition number is %.1e", stage.Epsilon, stage.Condition)
	}
}
