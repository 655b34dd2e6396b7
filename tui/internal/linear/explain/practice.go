package explain

import (
	"fmt"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// WrongEntering says why a variable cannot enter.
func (s Simplex) WrongEntering(at *simplex.Position, j int) string {
	aim, _ := s.Aim(at.Phase())
	cost := at.ReducedCost(j)
	switch {
	case s.Run.Columns()[j].IsFixed():
		return s.Name(j) + " is fixed, so it cannot move at all."
	case cost.IsZero():
		return fmt.Sprintf("%s has %s, so the %s would not change.", s.Name(j), s.Cost(at, j), aim)
	}
	return fmt.Sprintf("%s has %s: moving it off its bound would make the %s worse.", s.Name(j), s.Cost(at, j), aim)
}

// NotOptimal says why the pivots are not over.
func (s Simplex) NotOptimal(at *simplex.Position) string {
	j := s.Improving(at)[0]
	aim, _ := s.Aim(at.Phase())
	return fmt.Sprintf("Not yet: %s has %s, so it can still improve the %s.", s.Name(j), s.Cost(at, j), aim)
}

// EnteringHint returns the n-th hint for Step 2, counted from 0.
func (s Simplex) EnteringHint(at *simplex.Position, n int) string {
	if n == 0 {
		aim, improves := s.Aim(at.Phase())
		sign := "negative"
		if (improves == rises) != s.Convention.Negated {
			sign = "positive"
		}
		return fmt.Sprintf("Read the row %s. The %s %s when a variable with a %s entry there rises.",
			s.CostRow(at.Phase()), aim, improves, sign)
	}
	improving := s.Improving(at)
	if len(improving) == 0 {
		return "No entry has the right sign."
	}
	return "Look at " + s.list(improving, several) + "."
}

// Unlimited says why a basic variable does not limit the entering one.
func (s Simplex) Unlimited(at *simplex.Position, entering, row int) string {
	return fmt.Sprintf("%s has %s in the column of %s, so it does not move towards a bound.",
		s.Name(at.Basic(row)), s.Format.Digit(at.Column(entering)[row]), s.Name(entering))
}

// WrongLeaving says why a variable that limits the step does not leave.
func (r Race) WrongLeaving(chosen simplex.Ratio) string {
	winner, write := r.winner(), r.Format.Digit
	name, other := r.Name(chosen.Variable), r.Name(winner.Variable)
	if chosen.Tied && !IsByGrossRatio(r.Move) {
		return fmt.Sprintf("%s ties with %s at %s. %s", name, other, write(winner.Value.Finite()), r.tieBreak())
	}
	if chosen.Tied {
		power := chosen.OutAt
		return fmt.Sprintf("%s ties with %s at %s, but %s decides: there %s has %s and %s only %s.",
			name, other, write(winner.Value.Finite()), look.Power(power),
			name, r.Division(chosen, power), other, r.Division(winner, power))
	}
	excess := chosen.Value.Finite().Sub(winner.Value.Finite()).Mul(winner.Pivot.Abs())
	breach := "would pass its bound by " + write(excess)
	fallsToZero := winner.Pivot.Sign() > 0 && r.Run.Columns()[winner.Variable].Lower.Value.IsZero()
	if fallsToZero {
		breach = "would go negative, to " + write(excess.Neg())
	}
	return fmt.Sprintf("%s has the ratio %s. If %s went that far, %s %s.",
		name, r.Division(chosen, 0), r.Name(r.Move.Entering), other, breach)
}

// NotUnbounded says what stops the entering variable.
func (r Race) NotUnbounded() string {
	winner := r.winner()
	return fmt.Sprintf("No: %s reaches a bound when %s has moved by %s.",
		r.Name(winner.Variable), r.Name(r.Move.Entering), r.Format.Digit(winner.Value.Finite()))
}

// LeavingHint returns the n-th hint for Step 4, counted from 0.
func (r Race) LeavingHint(n int) string {
	const terms = 3
	const divide = "Divide each right-hand side by its positive entry in the entering column."
	isOff := IgnoresGrossone(r.Run.Options().Leave)
	switch {
	case n > 0 && len(r.Ratios) == 0:
		return "No entry of the entering column makes its variable move towards a bound."
	case n == 0 && isOff:
		return divide + " In a tie, take " + tieRules[r.Run.Options().Leave] + "."
	case n == 0:
		return divide + " In a tie, do the same with the ①⁻¹ column, then ①⁻², and so on."
	case isOff:
		divisions := report.Each(r.Ratios, func(ratio simplex.Ratio) string { return r.Name(ratio.Variable) + ": " + r.Division(ratio, 0) })
		return "The ratios are " + look.List(divisions, several) + "."
	}
	ratios := report.Each(r.Ratios, func(ratio simplex.Ratio) string {
		return r.Name(ratio.Variable) + ": " + r.Format.Terms(ratio.Value, terms)
	})
	return "The gross ratios are " + look.List(ratios, several) + "."
}
