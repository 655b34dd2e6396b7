package export

import (
	"strconv"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
)

// isDecimal reports whether a decimal holds a number exactly.
func isDecimal(r gross.Rat) bool {
	_, isWhole := r.Int64()
	if isWhole {
		return true
	}
	_, ends := r.Big().FloatPrec()
	return ends
}

// decimal writes a number exactly if a decimal holds it, and otherwise rounds it with a warning.
func (m *model) decimal(r gross.Rat) string {
	const longestPlain = 12 // the width of a field of fixed MPS
	plain := strconv.FormatFloat(r.Float64(), 'f', -1, 64)
	if len(plain) > longestPlain {
		plain = shortest(plain, strconv.FormatFloat(r.Float64(), 'e', -1, 64))
	}
	reread, err := gross.ParseRat(plain)
	switch {
	case err == nil && (reread.Cmp(r) == 0 || m.Rounded):
		return plain
	case isDecimal(r):
		places, _ := r.Big().FloatPrec()
		return r.Big().FloatString(places)
	}
	m.Warn("no decimal holds %v, so it is rounded to %s: the optimum is not exactly the same", r, plain)
	return plain
}

func shortest(plain, scientific string) string {
	if len(scientific) < len(plain)-1 {
		return scientific
	}
	return plain
}

// sum writes a sum term by term, in lines of a readable length.
type sum struct {
	text strings.Builder
	// signsEndLines puts the sign of a term at the end of the line before, where it is no bullet.
	signsEndLines bool
	terms, line   int // how many there are, and where the last line begins
}

// add writes a coefficient and a factor, which is empty for a constant.
func (s *sum) add(coefficient, factor string) {
	const width, indent = 90, "\n    "
	size, isNegative := strings.CutPrefix(coefficient, "-")
	sign := "+"
	if isNegative {
		sign = "-"
	}
	term := strings.TrimSpace(size + " " + factor)
	if size == "1" && factor != "" {
		term = factor
	}
	isFull := s.text.Len()-s.line+len(term) > width
	switch {
	case s.terms == 0:
		s.text.WriteString(strings.TrimPrefix(sign, "+"))
	case !isFull:
		s.text.WriteString(" " + sign + " ")
	case s.signsEndLines:
		s.text.WriteString(" " + sign + indent)
	default:
		s.text.WriteString(indent + sign + " ")
	}
	if isFull {
		s.line = s.text.Len()
	}
	s.text.WriteString(term)
	s.terms++
}

// addTerms writes linear ones with their numbers in a spelling.
func (m *model) addTerms(s *sum, terms []draft.Term, spell func(gross.Rat) string) {
	for _, t := range terms {
		s.add(spell(t.Coefficient), m.Variables[t.Variable].Name)
	}
}

// relation returns that of a row with one side, or of an equation, and its right-hand side.
func relation(c draft.Constraint) (sign string, limit gross.Rat) {
	switch {
	case isEquation(c.Lower, c.Upper):
		return "=", c.Lower.Value
	case c.Upper.Finite:
		return "<=", c.Upper.Value
	}
	return ">=", c.Lower.Value
}
