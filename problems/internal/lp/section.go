package lp

import (
	"strings"

	"github.com/grosstep/grosstep/problems/internal/source"
)

const (
	keyMinimize = "minimize"
	keyMaximize = "maximize"
	keySubject  = "subject to"
	keyEnd      = "end"
	keyBounds   = "bounds"
	keyGeneral  = "general"
	keyBinary   = "binary"
)

// keyword matches a section's keyword; its group says which of sections.
var keyword = source.Pattern(`^(?i:(min(?:imi[sz]e|imum)?)|(max(?:imi[sz]e|imum)?)|(subject\s+to|such\s+that|s\.t\.|st\.?)|` +
	`(bounds?)|(general\s+constraints)|(gen(?:erals?)?|int(?:egers?)?)|(bin(?:ary|aries)?)|(end)|` +
	`(semi-continuous|semis?)|(sos[12]?)|(lazy\s+constraints)|(user\s+cuts)|(pwlobj))(?:$|[\s\\])`)

var sections = []string{keyMinimize, keyMaximize, keySubject, keyBounds, "general constraints", keyGeneral, keyBinary, keyEnd,
	"semicontinuous variables", "SOS constraints", "lazy constraints", "user cuts", "piecewise-linear objectives"}

// section returns the keyword that rest begins with. A word such as "end" is
// a variable or a label when a colon or a relation follows it, or when it is
// indented and leads on into an expression.
func (s *scanner) section(rest string) (string, int) {
	if !strings.ContainsRune("msbgielupMSBGIELUP", rune(rest[0])) {
		return "", 0
	}
	const longest = 40
	groups := keyword().FindStringSubmatchIndex(rest[:min(len(rest), longest)])
	for k, section := range sections {
		if groups == nil || groups[2*k+2] < 0 {
			continue
		}
		n := groups[2*k+3]
		after, _, _ := strings.Cut(rest[n:], "\n")
		after = strings.TrimSpace(after)
		opening := section == keyMinimize || section == keyMaximize || section == keySubject
		if after != "" && (strings.ContainsRune(":<>=", rune(after[0])) || strings.EqualFold(after, "free") ||
			!opening && strings.ContainsRune("+-", rune(after[0])) && s.at > 0 && s.text[s.at-1] != '\n') {
			break
		}
		return section, n
	}
	return "", 0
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
