package setup

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// This file reads a new row. The names of an MPS file can be any text, so each is replaced by a
// plain one before the reader of typed problems sees the row.

var (
	label    = look.Pattern(`^([\pL_][\pL\d_.]*)\s*:`)
	relation = look.Pattern(`<=|>=|=<|=>|==|[=≤≥⩽⩾<>]`)
	numeral  = look.Pattern(`^(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`)
	word     = look.Pattern(`^[\pL\pN_][\pL\pN_.]*`)
)

func addRow(m *problems.Model, text string) error {
	c := problems.Constraint{Name: unusedRowName(m)}
	if found := label().FindStringSubmatch(text); found != nil {
		c.Name, text = found[1], text[len(found[0]):]
	}
	if hasRow(m, c.Name) {
		return fmt.Errorf("the model has a row %s already; to change it, write rhs %[1]s = NUMBER", c.Name)
	}
	signs := relation().FindAllString(text, -1)
	if len(signs) > 1 {
		return errors.New("a change adds one row with one relation; make several changes for more")
	}
	if len(signs) == 0 {
		return fmt.Errorf("a new row needs one of <=, >= and =. Write a change like these: %s", ChangeExamples(m))
	}
	if signs[0] == "<" || signs[0] == ">" {
		return fmt.Errorf("an LP has no strict inequalities: write %s=", signs[0])
	}
	sides := relation().Split(text, -1)
	left, badLeft := readSide(m, sides[0])
	right, badRight := readSide(m, sides[1])
	if badLeft != nil {
		return badLeft
	}
	if badRight != nil {
		return badRight
	}
	c.Terms = difference(left.Terms, right.Terms)
	if c.Terms == nil {
		return errors.New("the row has no variable")
	}
	limit := problems.Limit(right.Constant.Sub(left.Constant))
	if !strings.ContainsAny(signs[0], "<≤⩽") {
		c.Lower = limit
	}
	if !strings.ContainsAny(signs[0], ">≥⩾") {
		c.Upper = limit
	}
	m.Constraints = append(slices.Clone(m.Constraints), c)
	return nil
}

func hasRow(m *problems.Model, name string) bool {
	return slices.ContainsFunc(m.Constraints, func(c problems.Constraint) bool { return c.Name == name })
}

func unusedRowName(m *problems.Model) string {
	for n := len(m.Constraints) + 1; ; n++ {
		name := fmt.Sprint("r", n)
		if !hasRow(m, name) {
			return name
		}
	}
}

// difference returns the terms of left − right that are not 0, by ascending variable.
func difference(left, right []problems.Term) (terms []problems.Term) {
	sums := map[int]gross.Rat{}
	for _, t := range left {
		sums[t.Variable] = t.Coefficient
	}
	for _, t := range right {
		sums[t.Variable] = sums[t.Variable].Sub(t.Coefficient)
	}
	for _, j := range slices.Sorted(maps.Keys(sums)) {
		if !sums[j].IsZero() {
			terms = append(terms, problems.Term{Variable: j, Coefficient: sums[j]})
		}
	}
	return terms
}

// The plain name of variable j is standIn and j. The anchor keeps a constant from being no problem.
const standIn, anchor = "v_", "anchor"

// readSide reads a linear expression in a model's variables. Its terms are in any order.
func readSide(m *problems.Model, text string) (f problems.Function, err error) {
	text = strings.TrimSpace(text)
	plain, err := withStandIns(m, text)
	if err != nil {
		return f, err
	}
	read, err := problems.Read("change.opt", strings.NewReader("minimize "+anchor+" + ("+plain+")"))
	switch {
	case err != nil || strings.Count(text, "(") != strings.Count(text, ")"):
		return f, fmt.Errorf("%q is not a sum of numbers and variables", text)
	case !read.IsLinear() || read.Rounded:
		return f, fmt.Errorf("%q is not linear with rational numbers", text)
	}
	f.Constant = read.Objectives[0].Constant
	for _, t := range read.Objectives[0].Terms {
		j, isAnchor := strconv.Atoi(strings.TrimPrefix(read.Variables[t.Variable].Name, standIn))
		if isAnchor == nil {
			f.Terms = append(f.Terms, problems.Term{Variable: j, Coefficient: t.Coefficient})
		}
	}
	return f, nil
}

// withStandIns replaces the names in a text, and refuses all but those, numbers and arithmetic.
func withStandIns(m *problems.Model, text string) (string, error) {
	var plain strings.Builder
	for text != "" {
		first, size := utf8.DecodeRuneInString(text)
		number := numeral().FindString(text)
		j, length := leadingVariable(m, text)
		switch {
		case length > len(number):
			fmt.Fprintf(&plain, " %s%d ", standIn, j)
			size = length
		case number != "":
			plain.WriteString(number)
			size = len(number)
		case unicode.IsSpace(first) || strings.ContainsRune("+-−*×·/^()", first):
			plain.WriteRune(first)
		case word().MatchString(text):
			_, err := Variable(m, word().FindString(text))
			return "", err
		default:
			return "", fmt.Errorf("%q has no place in a row", first)
		}
		text = text[size:]
	}
	return plain.String(), nil
}

// leadingVariable returns the one with the longest name that a text begins with as a whole word.
func leadingVariable(m *problems.Model, text string) (j, length int) {
	for k, v := range m.Variables {
		rest, begins := strings.CutPrefix(text, v.Name)
		if begins && len(v.Name) > length && !word().MatchString(rest) {
			j, length = k, len(v.Name)
		}
	}
	return j, length
}
