// Package draft is a model as a reader builds it. Package problems imports the
// readers, so they cannot use its types; it publishes their drafts instead.
package draft

import (
	"slices"
	"strconv"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/source"
	"github.com/grosstep/grosstep/problems/internal/tape"
)

// MostPowers is the largest number of powers of ① in an objective.
const MostPowers = 40

// Model is the draft of a problems.Model, which describes the fields.
type Model struct {
	Title       string
	Maximize    bool
	Objectives  []Objective
	Variables   []Variable
	Constraints []Constraint
	Basis       []source.Word
	Method      string
	Rounded     bool
	// Added counts the last variables, which the reader has added to the user's.
	Added int
	// Unnamed lists the rows to which an LP file gave no name.
	Unnamed []int
	// Unsigned lists the variables of whose sign a typed LP says nothing.
	Unsigned []int
	source.Warnings
}

// Objective is the part Function·①^Power of an objective.
type Objective struct {
	Function
	Power gross.Rat
}

// Variable is an unknown. The zero value is free.
type Variable struct {
	Name         string
	Lower, Upper Bound
	Start        gross.Rat
}

// Constraint is Lower ≤ Function ≤ Upper.
type Constraint struct {
	Name string
	Function
	Lower, Upper Bound
	Swapped      bool
}

// Bound is a lower or an upper limit. The zero value is no limit.
type Bound struct {
	Value  gross.Rat
	Finite bool
}

// Limit returns the bound at value.
func Limit(value gross.Rat) Bound { return Bound{value, true} }

// IsZero reports whether b is the limit 0, as in a sign restriction.
func (b Bound) IsZero() bool { return b.Finite && b.Value.IsZero() }

// Function is Constant plus the linear Terms plus the Nonlinear summands.
type Function struct {
	Constant  gross.Rat
	Terms     []Term
	Nonlinear []*tape.Tape
}

// Term is Coefficient times the variable with the given index.
type Term struct {
	Variable    int
	Coefficient gross.Rat
}

// IsLinear reports whether m is a linear program.
func (m *Model) IsLinear() bool {
	return !slices.ContainsFunc(m.Objectives, func(o Objective) bool { return o.Nonlinear != nil }) &&
		!slices.ContainsFunc(m.Constraints, func(c Constraint) bool { return c.Nonlinear != nil })
}

// HasGrossCosts reports whether ① occurs in the objective.
func (m *Model) HasGrossCosts() bool {
	return slices.ContainsFunc(m.Objectives, func(o Objective) bool { return !o.Power.IsZero() })
}

// Append is append for a list that may grow long. It doubles the room, where append adds a
// quarter and so copies each item four times over.
func Append[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list)+1)
	}
	return append(list, item)
}

// Collect sorts terms, sums those of one variable and drops zeros.
func Collect(terms []Term) []Term {
	byVariable := func(a, b Term) int { return a.Variable - b.Variable }
	if !slices.IsSortedFunc(terms, byVariable) {
		slices.SortStableFunc(terms, byVariable)
	}
	sums := terms[:0]
	for _, t := range terms {
		if n := len(sums); n > 0 && sums[n-1].Variable == t.Variable {
			sums[n-1].Coefficient = sums[n-1].Coefficient.Add(t.Coefficient)
		} else {
			sums = append(sums, t)
		}
	}
	return slices.DeleteFunc(sums, func(t Term) bool { return t.Coefficient.IsZero() })
}

// UnusedName returns name, primed until it is not taken, and takes it. After many
// primes it gets a number, since thousands of equal names would fill the memory.
func UnusedName(name string, taken map[string]bool) string {
	const mostPrimes = 10
	unused := name
	for tries := 0; taken[unused]; tries++ {
		unused += "'"
		if tries >= mostPrimes {
			unused = name + "#" + strconv.Itoa(len(taken)+tries-mostPrimes+1)
		}
	}
	taken[unused] = true
	return unused
}

// Side returns the suffix that names the lower or the upper side of a range.
func Side(isLower bool) string {
	if isLower {
		return ".lo"
	}
	return ".hi"
}
