package tidy

import (
	"strings"
	"unicode/utf8"

	"github.com/grosstep/grosstep/problems/internal/syntax"
)

// partProducts reads xy as x·y, and 2πr as 2·π·r. As one variable such a name makes
// no sound model if it stands in a single statement, where nothing else holds it.
// Once one name is a product, so are all like it that have no sign of their own.
func (p *page) partProducts() (changed bool) {
	products := map[string]bool{}
	for name, u := range p.census.names {
		if p.census.spellsProduct(name) {
			products[name] = true
			changed = changed || u.statements == 1 || strings.Contains(name, "π")
		}
	}
	for _, s := range p.statements {
		for _, t := range s.Tokens {
			if len(products) > 0 && products[t.Text] && s.declares(t.Text) {
				return false
			}
		}
	}
	if !changed {
		return false
	}
	p.rewriteStatements(syntax.Name, func(_, rest line) (line, int) {
		if !products[rest[0].Text] {
			return nil, 0
		}
		factors := strings.Split(rest[0].Text, "")
		p.sayReadAs("letters side by side are read as a product", rest[:1], strings.Join(factors, "*"))
		return rest[:1].respelled(strings.Join(factors, " ")), 1
	})
	return true
}

// spellsProduct reports whether each letter of a name is π or a variable. One that is
// makes x, y and z count as variables too.
func (c *census) spellsProduct(name string) bool {
	const mostFactors = 4
	length := utf8.RuneCountInString(name)
	if length < 2 || length > mostFactors {
		return false
	}
	known := 0
	for _, letter := range name {
		switch {
		case letter == 'π' || c.names[string(letter)] != nil:
			known++
		case !strings.ContainsRune("xyz", letter):
			return false
		}
	}
	return known > 0
}

// declares reports whether s treats a name as a variable in its own right: it gives
// it a sign or a start, or defines it as in "ab = a + b".
func (s Statement) declares(name string) bool {
	l := s.Tokens
	switch {
	case s.Kind.IsObjective():
		return false
	case s.Kind != Relation || !l.hasRelation():
		return true
	}
	defines := l[0].Text == name && l.kind(1) == syntax.Equal && l[2:].has(syntax.Name)
	return defines || l.isBound() && isSignLine(l)
}
