package explain

import (
	"fmt"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// WrongEntering says why a variable cannot enter.
func (s Simplex) WrongEntering(at *simplex.Position, j int) string {
	aim, _ := s.Aim(at.Phase())
	switch cost := at.ReducedCost(j); {
	case s.Run.Columns()[j].IsFixed():
		return s.Name(j) + " is fixed, so it cannot move at all."
	case cost.IsZero():
		return fmt.Sprintf("%s has the reduced cost 0, so the %s would not change.", s.Name(j), aim)
	default:
		return fmt.Sprintf("%s has the reduced cost %s: moving it off its bound would make the %s worse.", s.Name(j), s.Format.Number(cost), aim)
	}
}

// NotOptimal says why the pivots are not over.
func (s Simplex) NotOptimal(at *simplex.Position) string {
	j := s.Improving(at)[0]
	aim, _ := s.Aim(at.Phase())
	return fmt.Sprintf("Not yet: %s has the reduced cost %s, so it can still improve the %s.", s.Name(j), s.Format.Number(at.ReducedCost(j)), aim)
}

// EnteringHint returns the n-th hint for Step 2, counted from 0.
func (s Simplex) EnteringHint(at *simplex.Position, n int) string {
	aim, improves := s.Aim(at.Phase())
	if columns := s.Improving(at); n > 0 {
		return look.Pick(columns == nil, "No reduced cost has the right sign.", "Look at "+s.list(columns, 4)+".")
	}
	return fmt.Sprintf("Read the cost row. The %s %s when a variable with a %s reduced cost rises.", aim, improves, look.Pick(improves == "rises", "positive", "negative"))
}

// Unlimited says why a basic variable does not limit the entering one.
func (s Simplex) Unlimited(at *simplex.Position, entering, row int) string {
	return fmt.Sprintf("%s has %s in the column of %s, so it does not move towards a bound.",
		s.Name(at.Basic(row)), s.Format.Digit(at.Column(entering)[row]), s.Name(entering))
}

func (r Race) winner() (winner simplex.Ratio) {
	for _, ratio := range r.Ratios {
		if ratio.Variable == r.Move.Leaving {
			winner = ratio
		}
	}
	return winner
}

// WrongLeaving says why a variable that limits the step does not leave.
func (r Race) WrongLeaving(chosen simplex.Ratio) string {
	w := r.winner()
	name, other := r.Name(chosen.Variable), r.Name(w.Variable)
	if chosen.Tied {
		return fmt.Sprintf("%s ties with %s at %s, but %s decides: there %s has %s and %s only %s.", name, other, r.Format.Digit(w.Value.Finite()),
			look.Power(chosen.OutAt), name, r.Format.Digit(chosen.Value.Digit(chosen.OutAt)), other, r.Format.Digit(w.Value.Digit(chosen.OutAt)))
	}
	excess := chosen.Value.Finite().Sub(w.Value.Finite()).Mul(w.Pivot.Abs())
	breach := "would pass its bound by " + r.Format.Digit(excess)
	if c := r.Run.Columns()[w.Variable]; w.Pivot.Sign() > 0 && c.Lower.Value.IsZero() {
		breach = "would go negative, to " + r.Format.Digit(excess.Neg())
	}
	return fmt.Sprintf("%s has the ratio %s. If %s went that far, %s %s.", name, r.Format.Digit(chosen.Value.Finite()), r.Name(r.Move.Entering), other, breach)
}

// NotUnbounded says what stops the entering variable.
func (r Race) NotUnbounded() string {
	w := r.winner()
	return fmt.Sprintf("No: %s reaches a bound when %s has moved by %s.", r.Name(w.Variable), r.Name(r.Move.Entering), r.Format.Digit(w.Value.Finite()))
}

// LeavingHint returns the n-th hint for Step 4, counted from 0.
func (r Race) LeavingHint(n int) string {
	if n == 0 || r.Ratios == nil {
		return "Divide each right-hand side by its positive entry in the entering column. In a tie, do the same with the ①⁻¹ column, then ①⁻², and so on."
	}
	var texts []string
	for _, ratio := range r.Ratios {
		texts = append(texts, r.Name(ratio.Variable)+": "+r.Format.Terms(ratio.Value, 3))
	}
	return "The gross ratios are " + look.List(texts, 4) + "."
}
