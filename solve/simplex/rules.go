package simplex

import (
	"github.com/grosstep/grosstep/solve/simplex/internal/primal"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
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

// enterRule returns the rule that has a name.
func (e *engine) enterRule(name EnterRule, o *Options) primal.EnterRule {
	switch name {
	case Bland:
		return primal.Bland
	case Greatest:
		return primal.Greatest
	case Random:
		// Seeding by the pivot makes a choice independent of how one came here.
		return primal.Random(o.Seed, uint64(e.state.pivots))
	case Steepest:
		return e.steepestRule()
	}
	return primal.Dantzig
}

func (e *engine) steepestRule() primal.EnterRule {
	switch {
	case e.floats != nil:
		// Floats keep the lengths of all the edges up to date.
		return func(*primal.Method) (j int, found bool) { return e.floats.Steepest() }
	case e.problem.inFloats:
		// In the exact finish, a solve for each length would cost more than it saves.
		return primal.Dantzig
	}
	return primal.Steepest(e.exact.SquaredLength)
}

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

// lexicographic is a method with its two ways to the least gross ratio.
type lexicographic interface {
	Grossone(tied []tableau.Contender) tie.Decision
	Lexicographic(tied []tableau.Contender) tie.Decision
}

// tieRule returns the rule that has a name. [Epsilon] is the primal's alone, and not among them.
func tieRule(name LeaveRule, method lexicographic) tie.Rule {
	switch name {
	case Grossone:
		return method.Grossone
	case Lex:
		return method.Lexicographic
	case Largest:
		return tie.LargestPivot
	case LowestIndex:
		return tie.LowestIndex
	}
	return tie.Topmost
}
