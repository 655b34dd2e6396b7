// Package lp reads the CPLEX LP format.
package lp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/linear"
	"github.com/grosstep/grosstep/problems/internal/source"
	"github.com/grosstep/grosstep/problems/internal/syntax"
)

// reader reads the CPLEX LP format.
type reader struct {
	linear.Reader
	scanner    scanner
	tok, ahead token
	labels     map[string]bool
	hasLower   map[int]bool
	exponents  []string // numerals such as 3e1
}

// Read reads a file in the CPLEX LP format.
func Read(f *source.File) (*draft.Model, error) {
	r := &reader{Reader: linear.NewReader(f), scanner: scanner{text: f.Text},
		labels: map[string]bool{}, hasLower: map[int]bool{}}
	r.advance()
	r.advance()
	err := r.objective()
	for err == nil && (r.tok.Text != keyEnd || r.tok.kind != isSection) {
		err = r.section()
	}
	if err != nil {
		return nil, r.blameHeading(err)
	}
	if r.ahead.kind != isEOF {
		return nil, f.Errorf(r.ahead.At, "there is more text after End")
	}
	r.finish()
	return &r.Model, nil
}

// blameHeading looks just before an error for a mistyped section heading,
// which was read as a variable.
func (r *reader) blameHeading(err error) error {
	headings := []string{"Minimize", "Maximize", "Subject To", "Bounds", "General", "Generals", "Binary", "Binaries", "End"}
	end := r.tok.end
	for tries := 2; tries > 0 && end > 0 && r.tok.kind != isEOF; tries-- {
		start := strings.LastIndexByte(strings.TrimRight(r.File.Text[:end], " \t\n"), '\n') + 1
		text, _, _ := strings.Cut(r.File.Text[start:], "\n")
		text = strings.TrimSpace(text)
		if near, ok := source.Nearest(text, headings); ok && !strings.EqualFold(near, text) && len(text) > 3 {
			return r.File.Errorf(start, "unknown section %s; did you mean %s?", source.Quote(text), source.Quote(near))
		}
		end = start
	}
	return err
}

func (r *reader) advance() token {
	t := r.tok
	r.tok, r.ahead = r.ahead, r.scanner.next()
	return t
}

func (r *reader) expected(what string) error {
	switch t := r.tok; {
	case t.kind == isEOF:
		return r.File.Errorf(r.File.End(), "the file ends without End: it may be truncated")
	case t.Text == "[" || t.Text == "^":
		return r.Refuse(t.At, "quadratic terms")
	case t.Text == "->":
		return r.Refuse(t.At, "indicator constraints")
	}
	return r.File.Errorf(r.tok.At, "expected %s, not %s", what, source.Quote(r.File.Text[r.tok.At:r.tok.end]))
}

func (r *reader) objective() (err error) {
	if r.tok.kind != isSection || r.tok.Text != keyMinimize && r.tok.Text != keyMaximize {
		return r.expected("Minimize or Maximize")
	}
	r.Model.Maximize = r.advance().Text == keyMaximize
	if r.tok.Text == "multi" {
		return r.Refuse(r.tok.At, "multi-objectives")
	}
	r.label()
	r.Model.Objectives[0].Function, err = r.sum()
	return err
}

func (r *reader) section() error {
	if r.tok.kind != isSection {
		return r.expected("a sign or a section such as Subject To")
	}
	head := r.advance()
	item := map[string]func() error{
		keySubject: r.constraint, keyBounds: r.boundLine,
		keyGeneral: func() error { return r.integer(false) }, keyBinary: func() error { return r.integer(true) },
	}[head.Text]
	if head.Text == keyMinimize || head.Text == keyMaximize {
		return r.File.Errorf(head.At, "the file has a second objective")
	}
	for r.tok.kind != isSection {
		if item == nil {
			return r.Refuse(head.At, head.Text)
		}
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) label() (w source.Word) {
	if (r.tok.kind == isName || r.tok.kind == isNumber) && r.ahead.kind == isColon {
		w = r.advance().Word
		r.advance()
	}
	return w
}

// signs consumes any signs and returns their product, and whether there was one.
func (r *reader) signs() (sign gross.Rat, found bool) {
	for sign = gross.Int(1); r.tok.kind == isSign; found = true {
		if r.advance().Text == "-" {
			sign = sign.Neg()
		}
	}
	return sign, found
}

// sum reads linear terms and constants, of which there may be none.
func (r *reader) sum() (f draft.Function, err error) {
	for first := true; ; first = false {
		value, signed := r.signs()
		if !signed && (!first || r.tok.kind != isNumber && r.tok.kind != isName) {
			f.Terms = draft.Collect(f.Terms)
			return f, nil
		}
		numbered := r.tok.kind == isNumber
		if numbered {
			if strings.ContainsAny(r.tok.Text, "eE") {
				r.exponents = append(r.exponents, r.tok.Text)
			}
			magnitude, err := r.Number(r.advance().Word)
			if err != nil {
				return f, err
			}
			if value = value.Mul(magnitude); r.tok.Text == "*" && r.ahead.kind == isName {
				r.advance()
			}
		}
		switch {
		case r.tok.kind == isName && r.ahead.kind != isColon:
			f.Terms = append(f.Terms, draft.Term{Variable: r.Column(r.advance().Text), Coefficient: value})
		case numbered:
			f.Constant = f.Constant.Add(value)
		default:
			return f, r.expected("a number or a variable")
		}
		if r.tok.Text == "*" {
			return f, r.Refuse(r.tok.At, "quadratic terms")
		}
	}
}

// value reads a signed number, which may be infinite.
func (r *reader) value() (gross.Rat, error) {
	sign, _ := r.signs()
	if r.tok.kind != isNumber && !syntax.IsInfinity(r.tok.Text) {
		return sign, r.expected("a number")
	}
	value, err := r.Limit(r.advance().Word)
	return value.Mul(sign), err
}

// valueThenRelation reports whether a range or bound such as "-5 <=" follows.
func (r *reader) valueThenRelation() bool {
	t, next := r.tok, r.ahead
	if t.kind == isSign {
		scanner := r.scanner
		t, next = next, scanner.next()
	}
	return (t.kind == isNumber || syntax.IsInfinity(t.Text)) && next.kind == isRelation
}

// leftBound reads the "lo <=" of a range, as seen from what follows.
func (r *reader) leftBound() (relation byte, value gross.Rat, err error) {
	if !r.valueThenRelation() {
		return 0, value, nil
	}
	value, err = r.value()
	return map[string]byte{"<": '>', ">": '<', "=": '='}[r.advance().Text], value, err
}

func (r *reader) constraint() error {
	label := r.label()
	if r.labels[label.Text] {
		return r.File.Errorf(label.At, "the name %s is already used by another constraint", source.Quote(label.Text))
	}
	if r.tok.kind == isName && r.ahead.kind == isColon {
		return r.Refuse(r.tok.At, "SOS constraints")
	}
	r.labels[label.Text] = label.Text != ""
	start := r.tok.At
	left, leftValue, err := r.leftBound()
	if err != nil {
		return err
	}
	f, err := r.sum()
	if err != nil {
		return err
	}
	c := draft.Constraint{Name: strings.Clone(label.Text), Function: draft.Function{Terms: f.Terms}}
	set := func(relation byte, value gross.Rat) error {
		if value.Abs().Cmp(linear.Infinity) < 0 {
			value = value.Sub(f.Constant)
		}
		return r.SetBounds(&c.Lower, &c.Upper, relation, value, start)
	}
	if left != 0 {
		if err := set(left, leftValue); err != nil {
			return err
		}
	}
	if r.tok.kind != isRelation && left == 0 {
		return r.expected("a sign, <=, >= or =")
	}
	if r.tok.kind == isRelation {
		if err := r.rightSide(left, set); err != nil {
			return err
		}
	}
	r.Model.Constraints = append(r.Model.Constraints, c)
	return nil
}

func (r *reader) rightSide(left byte, set func(byte, gross.Rat) error) error {
	relation := r.advance()
	if left != 0 && (left == '=' || relation.Text == "=" || relation.Text[0] == left) {
		return r.File.Errorf(relation.At, "a range is written lo <= expression <= hi")
	}
	value, err := r.value()
	if err != nil {
		return err
	}
	if r.tok.Text == "->" {
		return r.expected("")
	}
	// Anything more on this line, such as "<= 2 y", would become a new row.
	if r.tok.kind != isEOF && !r.tok.firstWord && r.ahead.kind != isColon {
		return r.File.Errorf(r.tok.At, "the right-hand side must be one number: move the rest to the left")
	}
	return set(relation.Text[0], value)
}

func (r *reader) boundLine() error {
	start := r.tok.At
	left, value, err := r.leftBound()
	if err != nil {
		return err
	}
	if r.tok.kind != isName {
		return r.expected("a variable")
	}
	name := r.tok
	if left == 0 && r.ahead.kind != isRelation && !strings.EqualFold(r.ahead.Text, "free") && r.ahead.kind != isEOF {
		return r.expected("a bound or a known section")
	}
	j := r.Column(r.advance().Text)
	v := &r.Model.Variables[j]
	set := func(relation byte, value gross.Rat) error {
		r.hasLower[j] = r.hasLower[j] || relation != '<'
		return r.SetBounds(&v.Lower, &v.Upper, relation, value, start)
	}
	if left != 0 {
		if err := set(left, value); err != nil || r.tok.kind != isRelation {
			return err
		}
	}
	if r.tok.kind != isRelation {
		if r.tok.kind == isEOF {
			return r.expected("a bound on " + name.Text)
		}
		r.advance()
		v.Lower, v.Upper, r.hasLower[j] = draft.Bound{}, draft.Bound{}, true
		return nil
	}
	relation := r.advance().Text[0]
	if value, err = r.value(); err != nil {
		return err
	}
	return set(relation, value)
}

func (r *reader) integer(binary bool) error {
	if r.tok.kind != isName {
		return r.expected("a variable")
	}
	r.WarnRelaxed()
	v := &r.Model.Variables[r.Column(r.advance().Text)]
	if one := gross.Int(1); binary && (!v.Upper.Finite || v.Upper.Value.Cmp(one) > 0) {
		v.Upper = draft.Limit(one)
	}
	if binary && (!v.Lower.Finite || v.Lower.Value.Sign() < 0) {
		v.Lower = draft.Limit(gross.Rat{})
	}
	return nil
}

func (r *reader) finish() {
	m := &r.Model
	for i := range m.Constraints {
		if c := &m.Constraints[i]; c.Name == "" {
			c.Name = draft.UnusedName("r"+strconv.Itoa(i+1), r.labels)
		}
	}
	for j, v := range m.Variables {
		if !r.hasLower[j] && v.Upper.Value.Sign() < 0 {
			m.Warn("%s has a negative upper bound, but its lower bound stays 0, so the model is infeasible", v.Name)
		}
	}
	for _, text := range slices.Compact(r.exponents) {
		name := text[strings.IndexAny(text, "eE"):]
		if _, ok := r.Columns[name]; ok {
			m.Warn(syntax.GluedExponent, text, name)
		}
	}
}
