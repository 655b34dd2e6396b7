package simplex

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
)

// EnterRule chooses among the improving variables. Ties go to the lowest index.
type EnterRule string

// The entering rules.
const (
	Dantzig  EnterRule = "dantzig"  // the largest reduced cost
	Bland    EnterRule = "bland"    // the lowest index
	Steepest EnterRule = "steepest" // the largest gain per unit length of the edge
	Greatest EnterRule = "greatest" // the largest gain of the whole step
	Random   EnterRule = "random"
)

// EnterRules lists the entering rules.
func EnterRules() []EnterRule { return []EnterRule{Dantzig, Bland, Steepest, Greatest, Random} }

// LeaveRule chooses among the rows that tie in the ratio test.
type LeaveRule string

// The leaving rules.
const (
	Grossone    LeaveRule = "grossone" // the least gross ratio
	Lex         LeaveRule = "lex"      // the classical lexicographic procedure
	First       LeaveRule = "first"    // the topmost row
	Largest     LeaveRule = "largest"  // the largest pivot, then the topmost
	LowestIndex LeaveRule = "bland"    // the lowest variable index
	Epsilon     LeaveRule = "epsilon"  // the least ratio with a finite ε for ①⁻¹
)

// LeaveRules lists the leaving rules.
func LeaveRules() []LeaveRule {
	return []LeaveRule{Grossone, Lex, First, Largest, LowestIndex, Epsilon}
}

// IsLexicographic reports whether the rule keeps every gross value strictly
// within its bounds, which proves termination.
func (r LeaveRule) IsLexicographic() bool { return r == Grossone || r == Lex }

// Arithmetic is the kind of number that a run pivots with. A float run ends in
// exact arithmetic too.
type Arithmetic string

// The arithmetics.
const (
	Auto  Arithmetic = "auto" // Exact at classroom sizes, else Float
	Exact Arithmetic = "exact"
	Float Arithmetic = "float"
)

// Auto is exact up to these sizes.
const classroomRows, classroomColumns = 40, 80

func isLarge(m *problems.Model) bool {
	return len(m.Constraints) > classroomRows || len(m.Variables) > classroomColumns
}

// IsLarge reports whether the model is beyond classroom size, where [Auto] takes
// floats.
func (r *Run) IsLarge() bool { return isLarge(r.Model()) }

// Options configure a run. The zero value gives the defaults.
type Options struct {
	Enter      EnterRule // default Dantzig in exact runs, Steepest in float runs
	Leave      LeaveRule // default Grossone
	Arithmetic Arithmetic
	Seed       uint64    // of the Random rule
	Epsilon    gross.Rat // of the Epsilon rule
	// BigM prices the objective in phase 1 as well, with infeasibility at a
	// cost of ①.
	BigM bool
	// Basis overrides the first basis. It may be infeasible, but not singular.
	Basis *problems.Basis
	// Choices are the user's own, by ascending pivot.
	Choices []Choice
}

// Choice overrides the rules at one pivot. Empty fields leave things as they are.
type Choice struct {
	Pivot    int    // counted from 1
	Entering string // an improving variable
	Leaving  string // a variable with the least finite ratio
	// Enter and Leave hold from this pivot on.
	Enter EnterRule
	Leave LeaveRule
}

// settle checks o and fills in its defaults.
func (o Options) settle(m *problems.Model) (Options, error) {
	finite := o.Leave == Epsilon
	for k, c := range append([]Choice{{Enter: o.Enter, Leave: o.Leave}}, o.Choices...) {
		switch finite = finite || c.Leave == Epsilon; {
		case c.Enter != "" && !slices.Contains(EnterRules(), c.Enter):
			return o, fmt.Errorf("unknown entering rule %q", c.Enter)
		case c.Leave != "" && !slices.Contains(LeaveRules(), c.Leave):
			return o, fmt.Errorf("unknown leaving rule %q", c.Leave)
		case k > 0 && c.Pivot < 1 || k > 1 && c.Pivot < o.Choices[k-2].Pivot:
			return o, errors.New("choices must be for pivots 1 and up, in ascending order")
		}
	}
	switch {
	case !slices.Contains([]Arithmetic{"", Auto, Exact, Float}, o.Arithmetic):
		return o, fmt.Errorf("unknown arithmetic %q", o.Arithmetic)
	case finite && (o.Epsilon.Sign() <= 0 || o.Epsilon.Cmp(gross.Int(1)) >= 0):
		return o, errors.New("the epsilon rule needs an epsilon between 0 and 1")
	case finite && o.Arithmetic == Float:
		return o, errors.New("the epsilon rule needs exact arithmetic: floats cannot hold the powers of epsilon")
	case finite || !isLarge(m) && o.Arithmetic != Float || !fitsFloats(m):
		o.Arithmetic = Exact
	case o.Arithmetic != Exact:
		o.Arithmetic = Float
	}
	if o.Arithmetic == Float {
		o.Enter = cmp.Or(o.Enter, Steepest)
	}
	o.Enter, o.Leave = cmp.Or(o.Enter, Dantzig), cmp.Or(o.Leave, Grossone)
	return o, nil
}
