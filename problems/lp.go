package problems

import (
	"slices"
	"strconv"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// lpReader reads the CPLEX LP format.
type lpReader struct {
	linearReader
	scanner    lpScanner
	tok, ahead lpToken
	labels     map[string]bool
	hasLower   map[int]bool
	exponents  []string // numerals such as 3e1
}

func readLP(f *source.File) (*draft.Model, error) {
	r := &lpReader{linearReader: newLinearReader(f), scanner: lpScanner{text: f.Text},
		labels: map[string]bool{}, hasLower: map[int]bool{}}
	r.advance()
	r.advance()
	err := r.objective()
	for err == nil && (r.tok.Text != keyEnd || r.tok.kind != lpSection) {
		err = r.section()
	}
	if err != nil {
		return nil, r.blameHeading(err)
	}
	if r.ahead.kind != lpEOF {
		return nil, f.Errorf(r.ahead.At, "there is more text after End")
	}
	r.finish()
	return &r.model, nil
}

// blameHeading looks just before an error for a mistyped section heading,
// which was read as a variable.
func (r *lpReader) blameHeading(err error) error {
	headings := []string{"Minimize", "Maximize", "Subject To", "Bounds", "General", "Generals", "Binary", "Binaries", "End"}
	end := r.tok.end
	for tries := 2; tries > 0 && end > 0 && r.tok.kind != lpEOF; tries-- {
		start := strings.LastIndexByte(strings.TrimRight(r.file.Text[:end], " \t\n"), '\n') + 1
		text, _, _ := strings.Cut(r.file.Text[start:], "\n")
		text = strings.TrimSpace(text)
		if near, ok := source.Nearest(text, headings); ok && !strings.EqualFold(near, text) && len(text) > 3 {
			return r.file.Errorf(start, "unknown section %s; did you mean %s?", source.Quote(text), source.Quote(near))
		}
		end = start
	}
	return err
}

func (r *lpReader) advance() lpToken {
	t := r.tok
	r.tok, r.ahead = r.ahead, r.scanner.next()
	return t
}

func (r *lpReader) expected(what string) error {
	switch t := r.tok; {
	case t.kind == lpEOF:
		return r.file.Errorf(r.file.End(), "the file ends without End: it may be truncated")
	case t.Text == "[" || t.Text == "^":
		return r.refuse(t.At, "quadratic terms")
	case t.Text == "->":
		return r.refuse(t.At, "indicator constraints")
	}
	return r.file.Errorf(r.tok.At, "expected %s, not %s", what, source.Quote(r.file.Text[r.tok.At:r.tok.end]))
}

func (r *lpReader) objective() (err error) {
	if r.tok.kind != lpSection || r.tok.Text != keyMinimize && r.tok.Text != keyMaximize {
		return r.expected("Minimize or Maximize")
	}
	r.model.Maximize = r.advance().Text == keyMaximize
	if r.tok.Text == "multi" {
		return r.refuse(r.tok.At, "multi-objectives")
	}
	r.label()
	r.model.Objectives[0].Function, err = r.sum()
	return err
}

func (r *lpReader) section() error {
	if r.tok.kind != lpSection {
		return r.expected("a sign or a section such as Subject To")
	}
	head := r.advance()
	item := map[string]func() error{
		keySubject: r.constraint, lpBounds: r.boundLine,
		lpGeneral: func() error { return r.integer(false) }, lpBinary: func() error { return r.integer(true) },
	}[head.Text]
	if head.Text == keyMinimize || head.Text == keyMaximize {
		return r.file.Errorf(head.At, "the file has a second objective")
	}
	for r.tok.kind != lpSection {
		if item == nil {
			return r.refuse(head.At, head.Text)
		}
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}

func (r *lpReader) label() (w source.Word) {
	if (r.tok.kind == lpName || r.tok.kind == lpNumber) && r.ahead.kind == lpColon {
		w = r.advance().Word
		r.advance()
	}
	return w
}

// signs consumes any signs and returns their product, and whether there was one.
func (r *lpReader) signs() (sign gross.Rat, found bool) {
	for sign = gross.Int(1); r.tok.kind == lpSign; found = true {
		if r.advance().Text == "-" {
			sign = sign.Neg()
		}
	}
	return sign, found
}

// sum reads linear terms and constants, of which there may be none.
func (r *lpReader) sum() (f draft.Function, err error) {
	for first := true; ; first = false {
		value, signed := r.signs()
		if !signed && (!first || r.tok.kind != lpNumber && r.tok.kind != lpName) {
			f.Terms = draft.Collect(f.Terms)
			return f, nil
		}
		numbered := r.tok.kind == lpNumber
		if numbered {
			if strings.ContainsAny(r.tok.Text, "eE") {
				r.exponents = append(r.exponents, r.tok.Text)
			}
			magnitude, err := r.number(r.advance().Word)
			if err != nil {
				return f, err
			}
			if value = value.Mul(magnitude); r.tok.Text == "*" && r.ahead.kind == lpName {
				r.advance()
			}
		}
		switch {
		case r.tok.kind == lpName && r.ahead.kind != lpColon:
			f.Terms = append(f.Terms, draft.Term{Variable: r.column(r.advance().Text), Coefficient: value})
		case numbered:
			f.Constant = f.Constant.Add(value)
		default:
			return f, r.expected("a number or a variable")
		}
		if r.tok.Text == "*" {
			return f, r.refuse(r.tok.At, "quadratic terms")
		}
	}
}

// value reads a signed number, which may be infinite.
func (r *lpReader) value() (gross.Rat, error) {
	sign, _ := r.signs()
	if r.tok.kind != lpNumber && !isInfinityWord(r.tok.Text) {
		return sign, r.expected("a number")
	}
	value, err := r.limit(r.advance().Word)
	return value.Mul(sign), err
}

// valueThenRelation reports whether a range or bound such as "-5 <=" follows.
func (r *lpReader) valueThenRelation() bool {
	t, next := r.tok, r.ahead
	if t.kind == lpSign {
		scanner := r.scanner
		t, next = next, scanner.next()
	}
	return (t.kind == lpNumber || isInfinityWord(t.Text)) && next.kind == lpRelation
}

// leftBound reads the "lo <=" of a range, as seen from what follows.
func (r *lpReader) leftBound() (relation byte, value gross.Rat, err error) {
	if !r.valueThenRelation() {
		return 0, value, nil
	}
	value, err = r.value()
	return map[string]byte{"<": '>', ">": '<', "=": '='}[r.advance().Text], value, err
}

func (r *lpReader) constraint() error {
	label := r.label()
	if r.labels[label.Text] {
		return r.file.Errorf(label.At, "the name %s is already used by another constraint", source.Quote(label.Text))
	}
	if r.tok.kind == lpName && r.ahead.kind == lpColon {
		return r.refuse(r.tok.At, "SOS constraints")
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
		if value.Abs().Cmp(infinity) < 0 {
			value = value.Sub(f.Constant)
		}
		return r.setBounds(&c.Lower, &c.Upper, relation, value, start)
	}
	if left != 0 {
		if err := set(left, leftValue); err != nil {
			return err
		}
	}
	if r.tok.kind != lpRelation && left == 0 {
		return r.expected("a sign, <=, >= or =")
	}
	if r.tok.kind == lpRelation {
		if err := r.rightSide(left, set); err != nil {
			return err
		}
	}
	r.model.Constraints = append(r.model.Constraints, c)
	return nil
}

func (r *lpReader) rightSide(left byte, set func(byte, gross.Rat) error) error {
	relation := r.advance()
	if left != 0 && (left == '=' || relation.Text == "=" || relation.Text[0] == left) {
		return r.file.Errorf(relation.At, "a range is written lo <= expression <= hi")
	}
	value, err := r.value()
	if err != nil {
		return err
	}
	if r.tok.Text == "->" {
		return r.expected("")
	}
	// Anything more on this line, such as "<= 2 y", would become a new row.
	if r.tok.kind != lpEOF && !r.tok.firstWord && r.ahead.kind != lpColon {
		return r.file.Errorf(r.tok.At, "the right-hand side must be one number: move the rest to the left")
	}
	return set(relation.Text[0], value)
}

func (r *lpReader) boundLine() error {
	start := r.tok.At
	left, value, err := r.leftBound()
	if err != nil {
		return err
	}
	if r.tok.kind != lpName {
		return r.expected("a variable")
	}
	name := r.tok
	if left == 0 && r.ahead.kind != lpRelation && !strings.EqualFold(r.ahead.Text, "free") && r.ahead.kind != lpEOF {
		return r.expected("a bound or a known section")
	}
	j := r.column(r.advance().Text)
	v := &r.model.Variables[j]
	set := func(relation byte, value gross.Rat) error {
		r.hasLower[j] = r.hasLower[j] || relation != '<'
		return r.setBounds(&v.Lower, &v.Upper, relation, value, start)
	}
	if left != 0 {
		if err := set(left, value); err != nil || r.tok.kind != lpRelation {
			return err
		}
	}
	if r.tok.kind != lpRelation {
		if r.tok.kind == lpEOF {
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

func (r *lpReader) integer(binary bool) error {
	if r.tok.kind != lpName {
		return r.expected("a variable")
	}
	r.warnRelaxed()
	v := &r.model.Variables[r.column(r.advance().Text)]
	if one := gross.Int(1); binary && (!v.Upper.Finite || v.Upper.Value.Cmp(one) > 0) {
		v.Upper = draft.Limit(one)
	}
	if binary && (!v.Lower.Finite || v.Lower.Value.Sign() < 0) {
		v.Lower = draft.Limit(gross.Rat{})
	}
	return nil
}

func (r *lpReader) finish() {
	m := &r.model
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
		if _, ok := r.columns[name]; ok {
			m.Warn(gluedExponent, text, name)
		}
	}
}
