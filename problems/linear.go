package problems

import (
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// linearReader is what the MPS and LP readers have in common.
type linearReader struct {
	file    *source.File
	model   draft.Model
	columns map[string]int
}

func newLinearReader(f *source.File) linearReader {
	return linearReader{f, draft.Model{Objectives: make([]draft.Objective, 1)}, map[string]int{}}
}

// column returns the index of a variable, adding it as nonnegative if new.
func (r *linearReader) column(name string) int {
	j, ok := r.columns[name]
	if !ok {
		// A copy lets the text of the file be freed.
		j, name = len(r.model.Variables), strings.Clone(name)
		r.columns[name] = j
		r.model.Variables = append(r.model.Variables, draft.Variable{Name: name, Lower: draft.Limit(gross.Rat{})})
	}
	return j
}

// number reads a decimal exactly. Fortran writes D for the E of an exponent.
func (r *linearReader) number(w source.Word) (gross.Rat, error) {
	text := w.Text
	if at := strings.IndexAny(text, "dD"); at > 0 {
		text = text[:at] + "e" + text[at+1:]
	}
	value, err := gross.ParseRat(text)
	switch {
	case err == nil:
		return value, nil
	case strings.Contains(text, ","):
		return value, r.file.Errorf(w.At, "%s has a decimal comma or a thousands separator: write 2.5 for 2,5", source.Quote(w.Text))
	case strings.Trim(text, "0123456789+-.eE") == "":
		return value, r.file.Errorf(w.At, "%v", err)
	}
	return value, r.file.Errorf(w.At, "expected a number, not %s", source.Quote(w.Text))
}

// infinity is the least value that stands for no bound.
var infinity, _ = gross.ParseRat("1e30")

func isInfinityWord(s string) bool {
	return strings.EqualFold(s, "inf") || strings.EqualFold(s, "infinity")
}

// limit reads a number that may be infinite.
func (r *linearReader) limit(w source.Word) (gross.Rat, error) {
	switch {
	case !isInfinityWord(strings.TrimLeft(w.Text, "+-")):
		return r.number(w)
	case w.Text[0] == '-':
		return infinity.Neg(), nil
	}
	return infinity, nil
}

// bound returns a lower (side −1) or upper (side +1) bound at value.
func (r *linearReader) bound(value gross.Rat, side, at int) (draft.Bound, error) {
	switch {
	case value.BitLen() < 64 || value.Abs().Cmp(infinity) < 0:
		return draft.Limit(value), nil
	case value.Sign() == side:
		return draft.Bound{}, nil
	}
	return draft.Bound{}, r.file.Errorf(at, "this bound is infinite on the wrong side (1e30 and more count as infinite)")
}

// setBounds applies the relation "<", ">" or "=" with a right-hand side.
func (r *linearReader) setBounds(lower, upper *draft.Bound, relation byte, value gross.Rat, at int) (err error) {
	if relation != '<' {
		*lower, err = r.bound(value, -1, at)
	}
	if relation != '>' && err == nil {
		*upper, err = r.bound(value, +1, at)
	}
	return err
}

func (r *linearReader) warnRelaxed() {
	r.model.Warn("integer variables are treated as continuous: this is the LP relaxation")
}

func (r *linearReader) refuse(at int, what string) error {
	return r.file.Errorf(at, "%s are not supported: this format is read as a linear program", what)
}
