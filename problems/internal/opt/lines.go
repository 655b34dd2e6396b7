package opt

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems/internal/syntax"
)

// line is a run of tokens: a line of an .opt file, or a whole statement.
type line []syntax.Token

func (l line) hasRelation() bool {
	return slices.ContainsFunc(l, func(t syntax.Token) bool { return t.Kind.IsRelation() })
}

// continues reports whether l could be the rest of an expression.
func (l line) continues() bool { return l[0].Kind.IsOperator() || l[0].Kind.IsRelation() }

func (l line) word(i int) string {
	if i >= len(l) || l[i].Kind != syntax.Name {
		return ""
	}
	return strings.ToLower(l[i].Text)
}

// The statements that begin with a keyword.
const (
	keyMinimize = "minimize"
	keyMaximize = "maximize"
	keyThen     = "then"
	keySubject  = "subject to"
	keyStart    = "start"
	keyBasis    = "basis"
	keyMethod   = "method"
	keyEnd      = "end"
)

var keywords = []string{keyMinimize, keyMaximize, "subject", keyStart, keyBasis, keyMethod}

// keyword returns the keyword that l begins with, and its length in tokens.
// Keywords are not reserved: "start <= 5" is about a variable.
func (l line) keyword() (string, int) {
	if len(l) > 1 && (l[1].Kind.IsRelation() || slices.Contains([]syntax.Kind{"*", "/", "^", ","}, l[1].Kind)) {
		return "", 0
	}
	first, second := l.word(0), l.word(1)
	labels := len(l) > 2 && l[1].Kind == ":"
	switch first {
	case "min", "minimize", "minimise", "minimum":
		return keyMinimize, 1
	case "max", "maximize", "maximise", "maximum":
		return keyMaximize, 1
	case "st", "s.t.", "s.t":
		return keySubject, 1
	case "subject", "such":
		if second == "to" || second == "that" {
			n := 2
			for slices.Contains([]string{"the", "following", "constraints", "conditions", "restrictions"}, l.word(n)) {
				n++
			}
			return keySubject, n
		}
	case keyThen, keyStart, keyBasis, keyMethod:
		if second != "" || labels && l.word(2) != "" && !slices.ContainsFunc(l, isInequality) {
			return first, 1
		}
	case keyEnd:
		if len(l) == 1 {
			return first, 1
		}
	}
	return "", 0
}

func isInequality(t syntax.Token) bool { return t.Kind == syntax.AtMost || t.Kind == syntax.AtLeast }

// connects reports a word such as "and" that stands between two statements.
func (l line) connects() bool {
	word := l.word(0)
	return (word == "and" || word == "where" || word == "with") && (l[1].Kind == syntax.Name || l[1].Kind == syntax.Numeral)
}

// numbering returns where a constraint has a label as books print them, before
// it as in "(2) x <= 1" or "2. x <= 1", or after it as in "x <= 1 (wood)".
func (l line) numbering() (at int, found bool) {
	n := len(l)
	bracketed := func(i int) bool { return l[i].Kind == "(" && l[i+2].Kind == ")" }
	apart := func(i int) bool { return l[i].End < l[i+1].Start && !l[i].Kind.IsOperator() && !l[i].Kind.IsRelation() }
	switch {
	case n < 4:
		return 0, false
	case l[0].Kind == syntax.Numeral && (l[1].Kind == ")" || strings.HasSuffix(l[0].Text, ".") && apart(0) && l[1].Kind != "*"),
		bracketed(0) && l[1].Kind == syntax.Numeral && apart(2) && l[3].Kind != "*":
		return l[0].Start, true
	}
	return l[n-3].Start, bracketed(n-3) && apart(n-4) && l[n-4].Kind == syntax.Numeral
}

// splitLines cuts tokens at line ends and semicolons, and after "subject to".
// A semicolon stays at the end of its line.
func splitLines(tokens []syntax.Token) []line {
	var lines []line
	start := 0
	for i, t := range tokens {
		// Within a line "and" is a comma, and so is a semicolon after "start".
		switch rest := line(tokens[i:]); {
		case rest.connects() && rest.word(0) == "and" && i > start,
			t.Kind == ";" && line(tokens[start:i]).word(0) == keyStart && rest.word(1) != "" && rest[2].Kind == syntax.Equal:
			tokens[i].Kind = ","
			continue
		case rest.connects():
			t.Kind = ";"
		}
		if t.Kind != syntax.Newline && t.Kind != syntax.End && t.Kind != ";" {
			continue
		}
		l := line(slices.Clip(slices.CompactFunc(tokens[start:i], func(a, b syntax.Token) bool { return a.Kind == "," && b.Kind == "," })))
		start = i + 1
		for len(l) > 0 {
			end := l.firstPart()
			lines = append(lines, l[:end:end])
			if l = l[end:]; len(l) > 0 && l[0].Kind == ":" {
				l = l[1:]
			}
		}
		if last := len(lines) - 1; t.Kind == ";" && last >= 0 && lines[last][len(lines[last])-1].Kind != ";" {
			lines[last] = append(lines[last], t)
		}
	}
	return lines
}

// firstPart returns where "subject to" begins or ends within l, or its length.
func (l line) firstPart() int {
	key, n := l.keyword()
	if key == keySubject {
		return n
	}
	for i := 2; (key == keyMinimize || key == keyMaximize) && i < len(l); i++ {
		if inner, _ := l[i:].keyword(); inner == keySubject && !l[i-1].Kind.IsOperator() && (l[i-1].Kind != syntax.Numeral || l.word(i) != "st") {
			return i
		}
	}
	return len(l)
}

// statements joins the lines that continue one another.
func statements(lines []line) []line {
	var all []line
	for i := 0; i < len(lines); {
		j := joiner{}
		j.key, _ = lines[i].keyword()
		for j.add(lines[i]); i+1 < len(lines) && j.takes(lines[i+1:]); i++ {
			j.add(lines[i+1])
		}
		i++
		for n := len(j.tokens); n > 1 && (j.tokens[n-1].Kind == ";" || j.tokens[n-1].Kind == ","); n-- {
			j.tokens = j.tokens[:n-1]
		}
		all = append(all, j.tokens)
	}
	return all
}

// joiner is a statement in the making.
type joiner struct {
	tokens     line
	key        string
	depth      int  // of open parentheses
	related    bool // it has a relation
	namesRight bool // a name follows its last relation
}

func (j *joiner) add(l line) {
	j.tokens = append(j.tokens, l...)
	for _, t := range l {
		switch {
		case t.Kind == "(":
			j.depth++
		case t.Kind == ")":
			j.depth--
		case t.Kind.IsRelation():
			j.related, j.namesRight = true, false
		case t.Kind == syntax.Name:
			j.namesRight = true
		}
	}
}

// takes reports whether the first of the following lines belongs to j.
func (j *joiner) takes(following []line) bool {
	next, last := following[0], j.tokens[len(j.tokens)-1].Kind
	key, _ := next.keyword()
	objective := j.key == keyMinimize || j.key == keyMaximize || j.key == keyThen
	switch {
	case key != "" || j.key == keySubject || last == ";" || len(next) > 1 && next[1].Kind == ":" && len(j.tokens) > 1:
		return false
	case last.IsOperator() || last.IsRelation() || last == ":" || j.depth > 0:
		return true
	case last == ",":
		return j.key == keyStart && !slices.ContainsFunc(next, isInequality) ||
			j.key == keyBasis && !next.hasRelation() || j.key == "" && !j.related
	case objective && len(j.tokens) == 1:
		return true
	case !next.continues():
		return false
	case next[0].Kind != "+" && next[0].Kind != "-":
		return true
	case objective || j.related && next.hasRelation():
		return !next.hasRelation()
	case !j.related || j.namesRight:
		return true
	}
	// After "… <= 4", a line such as "- x + y" begins the next constraint if
	// it leads up to a relation.
	for _, l := range following[1:] {
		if dangling := next[len(next)-1].Kind.IsOperator(); !dangling && !l.continues() {
			break
		}
		if next = l; l.hasRelation() {
			return false
		}
	}
	j.namesRight = true
	return true
}
