package doubt

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems/internal/syntax"
	"github.com/grosstep/grosstep/problems/internal/tidy"
)

// numerals finds the numbers that may hold a variable, and the e that may be one.
func (r *reading) numerals() {
	for _, s := range r.statements {
		for i := range s.Tokens {
			switch t := &s.Tokens[i]; {
			case t.Kind == syntax.Numeral:
				r.exponent(s.Tokens[i:])
			case t.IsVariable() && t.Text == "e" && kindAt(s, i+1) == '^' && kindAt(s, i+2) != syntax.Numeral:
				r.Warn("e is read as a variable, since it also stands without an exponent: write exp(...) for the exponential function")
			}
		}
	}
}

func kindAt(s tidy.Statement, i int) syntax.Kind {
	if i < 0 || i >= len(s.Tokens) {
		return syntax.End
	}
	return s.Tokens[i].Kind
}

func (r *reading) exponent(tokens []syntax.Token) {
	numeral := tokens[0].Text
	name := syntax.ExponentName(numeral)
	switch {
	case name == "":
	case r.uses[name] != nil:
		r.Warn(syntax.GluedExponent, numeral, name)
	case name == "E" && r.isTextbookLP && len(tokens) > 1 && tokens[1].Kind == syntax.Name && tokens[0].Touches(tokens[1]):
		r.Warn("%s is read as one term, with an exponent: put a space before the E if it is a variable", r.quote(tokens[:2]))
	}
}

// slips finds what is legal in an LP, but hardly ever meant.
func (r *reading) slips() {
	for _, s := range r.statements {
		if s.Implied || s.Kind != tidy.Relation && !s.Kind.IsObjective() {
			continue
		}
		n := len(s.Tokens)
		switch {
		case !slices.ContainsFunc(s.Tokens, syntax.Token.IsVariable):
			if s.Kind == tidy.Relation || n > 1 {
				r.Warn("%s has no variable", r.quote(s.Tokens))
			}
		case kindAt(s, 1) == ',' && kindAt(s, n-2) == syntax.Equal && s.Tokens[n-1].Text == "0":
			r.Warn("%s fixes these variables at 0; was >= meant?", r.quote(s.Tokens))
		case strings.HasSuffix(s.Tokens[0].Text, ".") && kindAt(s, 1) == syntax.Name:
			r.Warn("%s is read as a coefficient, not as the number of the row", r.quote(s.Tokens[:1]))
		}
		r.repeats(s)
	}
	r.thousandsPoints()
}

// repeats finds "3 x1 + 2 x1", where the second was meant to be another.
func (r *reading) repeats(s tidy.Statement) {
	seen := map[string]bool{}
	for _, t := range s.Tokens {
		switch {
		case t.Kind == '(' || t.Kind == syntax.Grossone:
			return
		case t.Kind.IsRelation():
			clear(seen)
		case seen[t.Text]:
			r.Warn("%s occurs twice in %s", t.Text, r.quote(s.Tokens))
		case t.IsVariable():
			seen[t.Text] = true
		}
	}
}

// thousandsPoints finds the 1.900 of a country that writes 1,9 for 1.9. It speaks
// only if all decimals have three places, and one ends in needless zeros.
func (r *reading) thousandsPoints() {
	const groupLength = 3
	var suspect []syntax.Token
	for _, s := range r.statements {
		for i, t := range s.Tokens {
			whole, places, _ := strings.Cut(t.Text, ".")
			switch {
			case t.Kind != syntax.Numeral || places == "":
			case len(places) != groupLength || strings.Trim(whole, "0") == "" || len(whole) > groupLength:
				return
			case suspect == nil && strings.HasSuffix(places, "0"):
				suspect = s.Tokens[i : i+1]
			}
		}
	}
	if suspect != nil {
		r.Warn("%s is read with a decimal point; leave the point out if it parts thousands", r.quote(suspect))
	}
}
