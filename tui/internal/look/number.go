package look

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
)

// Format writes numbers. The zero value writes short fractions as they are, and
// long ones as decimals marked with ≈. A float never becomes a fraction.
type Format struct {
	Decimals bool // no fractions
	Whole    bool // even long fractions, and all terms
	Rounded  bool // the model's data were rounded, so nothing is exact
	Digits   int  // significant digits of a decimal; 0 means 6
}

// Float writes a float.
func (f Format) Float(v float64) string {
	switch {
	case v == 0:
		return "0"
	case math.IsInf(v, 0):
		return Pick(v > 0, "∞", "-∞")
	}
	s := strconv.FormatFloat(v, 'g', cmp.Or(f.Digits, 6), 64)
	if rounded, _ := strconv.ParseFloat(s, 64); math.Abs(v) >= 1 && math.Abs(v) < 1e5 {
		return strconv.FormatFloat(rounded, 'f', -1, 64) // 800, not 8e2
	}
	return shortExponent.Replace(s)
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")

// Digit writes a digit.
func (f Format) Digit(d gross.Digit) string {
	r, exact := d.Rat()
	if !exact || f.Rounded {
		return f.Float(d.Float64())
	}
	longest := 2*cmp.Or(f.Digits, 6) + 1
	if _, whole := r.Int64(); f.Whole || (whole || !f.Decimals) && r.BitLen() < 64 && len(r.Abs().String()) <= longest {
		return r.String()
	}
	s := f.Float(r.Float64())
	if v := r.Float64(); v == 0 || math.IsInf(v, 0) {
		s = new(big.Float).SetRat(r.Big()).Text('g', cmp.Or(f.Digits, 6))
	}
	if back, err := gross.ParseRat(s); err == nil && back.Cmp(r) == 0 {
		return s
	}
	return "≈" + s
}

// Rat writes a rational.
func (f Format) Rat(r gross.Rat) string { return f.Digit(r.Digit()) }

// Cell writes a digit for a table, in which a zero is a dot.
func (f Format) Cell(d gross.Digit) string {
	if d.IsZero() {
		return "·"
	}
	return f.Digit(d)
}

// Number writes a grossnumber; of a long one, its first terms.
func (f Format) Number(x gross.Number) string { return f.Terms(x, 8) }

// Terms writes at most so many terms of a grossnumber.
func (f Format) Terms(x gross.Number, most int) string {
	more := ""
	if terms := x.Terms(); len(terms) > most && !f.Whole {
		x, more = gross.New(terms[:most]...), " + …"
	}
	text := x.Text(gross.Style{Digit: f.Digit})
	return strings.ReplaceAll(text, "-≈", "≈-") + more
}

// Bound writes a lower (side −1) or an upper (side +1) bound.
func (f Format) Bound(b problems.Bound, side int) string {
	switch {
	case b.Finite:
		return f.Rat(b.Value)
	case side < 0:
		return "-∞"
	}
	return "∞"
}

// Power writes ① to a whole power.
func Power(k int) string {
	if k == 0 || k == 1 {
		return []string{"①⁰", "①¹"}[k]
	}
	return gross.Grossone().Shift(gross.Int(int64(k - 1))).String()
}

// Sum builds a linear expression such as "2 x − y".
type Sum struct {
	Format Format
	text   strings.Builder
}

// Add appends coefficient·name; with no name, a constant.
func (s *Sum) Add(coefficient gross.Number, name string) {
	lead, ok := coefficient.Lead()
	if !ok {
		return
	}
	negative, text := lead.Digit.Sign() < 0, "("+s.Format.Number(coefficient)+")"
	if len(coefficient.Terms()) > 1 {
		negative = false
	} else if text = s.Format.Number(coefficient.Scale(gross.Int(int64(lead.Digit.Sign())).Digit())); text == "1" && name != "" {
		text = ""
	}
	switch first := s.text.Len() == 0; {
	case first && negative:
		s.text.WriteString("-")
	case negative:
		s.text.WriteString(" − ")
	case !first:
		s.text.WriteString(" + ")
	}
	s.text.WriteString(strings.TrimSpace(text + " " + name))
}

func (s *Sum) String() string { return cmp.Or(s.text.String(), "0") }

// List joins words as a sentence does, and counts those beyond the first few.
func List(words []string, most int) string {
	switch n := len(words); {
	case n > most:
		return fmt.Sprintf("%s and %d more", strings.Join(words[:most], ", "), n-most)
	case n > 1:
		return strings.Join(words[:n-1], ", ") + " and " + words[n-1]
	}
	return strings.Join(words, "")
}

// Count writes "1 pivot" or "3 pivots".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// Pick returns yes if the condition holds, and else no.
func Pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
