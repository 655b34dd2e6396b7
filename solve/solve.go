// Package solve is the contract that all of grosstep's solvers share: each is
// a [Stepper], which a caller advances one step at a time or runs to its end.
//
// The solvers, with their options and the details of each step, are in the
// packages simplex and penalty.
package solve

import (
	"context"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
)

// Stepper is a run of a solver: a [*simplex.Run], a [*penalty.Run] or a
// [*penalty.Classical].
type Stepper interface {
	// Step makes the next move, or finds that the run has ended. If ctx ends
	// first it returns that error, and the run can go on later.
	Step(ctx context.Context) error
	// Steps counts the pivots or iterations so far.
	Steps() int
	// Limit makes the run end with [status.Limit] after so many steps.
	Limit(steps int)
	// Status is [status.Running] until the run has ended.
	Status() status.Status
	// Reason adds to the status where there is more to say.
	Reason() string
	Model() *problems.Model
}

// Method names a solver.
type Method string

// The methods.
const (
	Simplex   Method = "simplex"
	Penalty   Method = "penalty"
	Classical Method = "classical"
)

// DefaultMethod returns the method that a model asks for, else the simplex for
// a linear model and the gross penalty method for any other.
func DefaultMethod(m *problems.Model) Method {
	switch {
	case m.Method != "":
		return Method(m.Method)
	case m.IsLinear():
		return Simplex
	}
	return Penalty
}

// New returns a run of the model's default method, with its default options.
func New(m *problems.Model) (Stepper, error) {
	switch DefaultMethod(m) {
	case Penalty:
		return orNil(penalty.New(m, penalty.DefaultOrder, nil))
	case Classical:
		return orNil(penalty.NewClassical(m, nil))
	}
	return orNil(simplex.New(m, simplex.Options{}))
}

func orNil(s Stepper, err error) (Stepper, error) {
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Finish steps s until it has ended. progress, if not nil, is called after each
// step. If ctx ends first, its error is returned and s keeps its state so far.
func Finish(ctx context.Context, s Stepper, progress func()) error {
	for s.Status() == status.Running {
		if err := s.Step(ctx); err != nil {
			return err
		}
		if progress != nil {
			progress()
		}
	}
	return nil
}
