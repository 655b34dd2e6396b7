package lp

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems/internal/source"
	"github.com/grosstep/grosstep/problems/internal/syntax"
)

// The format forbids names such as sell_a-1, x*y and 1st, but tools write them.
// Read by the rules, sell_a-1 is sell_a minus 1. A file that has spaces around
// its operators shows which is meant.

// survey is what a file shows of its habits and of its odd words.
type survey struct {
	odd        map[string]*oddWord
	alone      map[string]bool // the parts of odd words that also occur by themselves
	multiplied map[string]int  // how many different numerals are glued before a name
	// Somewhere, a + is glued to its term, a sign stands apart, or a coefficient does.
	tightSigns, spacedSigns, spacedCoefficients bool
	hasBrackets                                 bool
}

type oddWord struct {
	count         int
	afterNumber   bool // it has a coefficient
	outsideOfRows bool // it stands in a bound or a list, where no sum can
}

// field is a run of characters between spaces and relations.
type field struct {
	text                       string
	afterNumber, outsideOfRows bool
}

// oddNames returns the odd words that are evidently names, and warns of them and
// of those that may be.
func oddNames(f *source.File, warnings *source.Warnings) map[string]bool {
	s := survey{odd: map[string]*oddWord{}, alone: map[string]bool{}, multiplied: map[string]int{}}
	for field := range fields(f) {
		s.note(field)
	}
	if len(s.odd) == 0 {
		return nil
	}
	for field := range fields(f) {
		if s.odd[field.text] == nil {
			s.alone[field.text] = true
		}
	}
	for word := range s.odd {
		s.multiplied[word[syntax.NumeralLength(word):]]++
	}
	names := map[string]bool{}
	for _, word := range slices.Sorted(maps.Keys(s.odd)) {
		isName, isDoubtful := s.judgeJoined(word)
		asName, asRules := "%s is read as one name, although it holds an operator",
			"%s is read as a difference; put spaces around the minus, or rename it if it is one name"
		if n := syntax.NumeralLength(word); n > 0 {
			isName, isDoubtful = s.judgeNumbered(word, n)
			asName, asRules = "%s is read as a name, although it begins with a digit",
				"%s is read as a coefficient and a name; a name cannot begin with a digit"
		}
		switch {
		case isName:
			names[word] = true
			warnings.Warn(asName, source.Quote(word))
		case isDoubtful:
			warnings.Warn(asRules, source.Quote(word))
		}
	}
	return names
}

func (s *survey) note(f field) {
	text := f.text
	n := syntax.NumeralLength(text)
	switch {
	case text == "":
		s.spacedSigns = true
		return
	case n == len(text):
		return
	}
	s.spacedCoefficients = s.spacedCoefficients || f.afterNumber
	marks := withoutIndices(text[n:])
	s.hasBrackets = s.hasBrackets || text[0] == '['
	s.tightSigns = s.tightSigns || strings.Contains(marks, "+")
	isJoined := n == 0 && strings.ContainsAny(marks, "-*") && !strings.ContainsAny(text[:1], "*^")
	isNumbered := n > 0 && !strings.ContainsAny(text[n:n+1], "*/-+")
	if !isJoined && !isNumbered || strings.ContainsAny(marks, "+^≤≥") {
		return
	}
	if s.odd[text] == nil {
		s.odd[text] = &oddWord{}
	}
	w := s.odd[text]
	w.count++
	w.afterNumber = w.afterNumber || f.afterNumber
	w.outsideOfRows = w.outsideOfRows || f.outsideOfRows
}

// withoutIndices cuts x[0,-1] at its bracket.
func withoutIndices(word string) string {
	stem, _, _ := strings.Cut(word, "[")
	return stem
}

// judgeJoined judges a word such as sell_a-1 or make_t-shirt.
func (s *survey) judgeJoined(word string) (isName, isDoubtful bool) {
	w := s.odd[word]
	parts := strings.FieldsFunc(word, func(r rune) bool { return r == '-' || r == '*' })
	isNumeric := slices.ContainsFunc(parts, func(part string) bool { return syntax.NumeralLength(part) == len(part) })
	isKnown := func(part string) bool { return s.alone[part] || s.multiplied[part] > 0 }
	isStrange := !isKnown(parts[0])
	hasStrangePart := slices.ContainsFunc(parts, func(part string) bool { return !isKnown(part) && syntax.NumeralLength(part) == 0 })
	switch {
	case s.tightSigns && !w.outsideOfRows:
		return false, false
	case strings.Contains(word, "*"):
		return !s.hasBrackets && !slices.ContainsFunc(parts, func(part string) bool { return isKnown(part) && !isNumeric }) && isStrange, false
	case w.outsideOfRows && (isStrange || isNumeric || hasStrangePart):
		return true, false
	case !s.spacedSigns:
		const shortestWord = 3 // x-y is a difference
		return false, isStrange && w.count > 1 && (isNumeric || len(parts[0]) >= shortestWord)
	}
	isName = isStrange && (isNumeric || w.afterNumber) || isNumeric && w.afterNumber && w.count > 1
	return isName, isNumeric || hasStrangePart
}

// judgeNumbered judges a word such as 1st or 0,1, which has a numeral of length n.
func (s *survey) judgeNumbered(word string, n int) (isName, isDoubtful bool) {
	w, rest := s.odd[word], word[n:]
	switch {
	case w.afterNumber:
		return true, false
	case s.alone[rest] || rest[0] == ',':
		return false, false
	case w.outsideOfRows, rest[0] == '_' && !s.tightSigns:
		return true, false
	}
	return false, s.spacedCoefficients && s.multiplied[rest] == 1 && w.count > 1 && !s.tightSigns
}

// fields yields the words of the objective, rows, bounds and lists, without their
// signs, labels and comments. A sign that stands apart is an empty field.
func fields(f *source.File) iter.Seq[field] {
	return func(yield func(field) bool) {
		var next field
		onRight := false
		for _, line := range f.Lines() {
			line, _, _ = strings.Cut(line, `\`)
			line = strings.TrimSpace(line)
			if line == "" {
				continue
			}
			if section, n := keywordAt(line); section != "" && (n == len(line) || section == keySubject || section == keyMinimize || section == keyMaximize) {
				next = field{outsideOfRows: section == keyBounds || section == keyGeneral || section == keyBinary}
				line = strings.Replace(line[n:], severalObjectives, "", 1)
			}
			for line != "" {
				word, mark, rest := cutField(line)
				line = rest
				if mark == ':' {
					next.afterNumber, onRight = false, false
					continue
				}
				if word != "" {
					next.text = strings.TrimLeft(word, "+-")
					if !yield(next) {
						return
					}
					// A number on the right ends its row.
					next.afterNumber = next.text != "" && syntax.NumeralLength(next.text) == len(next.text) && !onRight
					onRight = onRight && next.text == ""
				}
				if mark == '<' || mark == '>' || mark == '=' {
					next.afterNumber, onRight = false, true
				}
			}
		}
	}
}

// cutField cuts a line at its first space, relation or colon, which is the mark.
func cutField(line string) (word string, mark byte, rest string) {
	n := fieldLength(line)
	rest = strings.TrimLeft(line[n:], " \t")
	if rest != "" && fieldLength(rest) == 0 {
		return line[:n], rest[0], rest[1:]
	}
	return line[:n], ' ', rest
}

func fieldLength(text string) int {
	for n := range len(text) {
		switch text[n] {
		case ' ', '\t', '\n', '\\', '<', '>', '=', ':':
			return n
		}
	}
	return len(text)
}
