package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/grosstep/grosstep/problems/internal/source"
)

// Kind is the kind of a token. A punctuation token's kind is its plain ASCII
// spelling.
type Kind string

// The kinds that are not punctuation, and the relations.
const (
	End      Kind = "end"
	Newline  Kind = "newline"
	Numeral  Kind = "number"
	Name     Kind = "name"
	Grossone Kind = "grossone"
	Raised   Kind = "superscript" // an exponent such as ⁻¹; Text is "-1"
	AtMost   Kind = "<="
	AtLeast  Kind = ">="
	Equal    Kind = "="
)

// IsRelation reports whether k is <=, >= or =.
func (k Kind) IsRelation() bool { return k == AtMost || k == AtLeast || k == Equal }

// IsOperator reports whether k is one of + - * / ^.
func (k Kind) IsOperator() bool { return len(k) == 1 && strings.Contains("+-*/^", string(k)) }

// Token is a word of the text, between two byte offsets.
type Token struct {
	Kind       Kind
	Text       string
	Start, End int
}

// spellings maps what people type to its kind; longer spellings come first.
var spellings = []struct {
	kind  Kind
	forms string
}{
	{AtMost, "<= =< ≤ ⩽ ≦"}, {AtLeast, ">= => ≥ ⩾ ≧"}, {AtMost, "<"}, {AtLeast, ">"}, {Equal, "== = ＝"},
	{"^", "** ^"}, {"+", "+ ＋"}, {"-", "- − – — ‐ ‑ －"}, {"*", "* · × ⋅ ∙ ∗"}, {"/", "/ ÷ ⁄ ∕"},
	{"(", "( { ["}, {")", ") } ]"}, {",", ","}, {";", ";"}, {":", ":"}, {Grossone, "①"},
}

const (
	raisedDigits    = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
	loweredDigits   = "₀₁₂₃₄₅₆₇₈₉"
	vulgarFractions = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
	plainDigits     = "0123456789-+"
)

var index = source.Pattern(`^\[[\pL\d_,]+\]`)

// NumeralLength returns the length of the unsigned decimal that s begins with.
func NumeralLength(s string) int {
	digits := func(from int) int {
		for from < len(s) && isDigit(s[from]) {
			from++
		}
		return from
	}
	n := digits(0)
	if strings.HasPrefix(s[n:], ".") {
		if n = digits(n + 1); n == 1 {
			return 0
		}
	}
	if n > 0 && n < len(s) && (s[n] == 'e' || s[n] == 'E') {
		for _, sign := range []string{"", "+", "-", "−"} {
			if from := n + 1 + len(sign); strings.HasPrefix(s[n+1:], sign) && digits(from) > from {
				return digits(from)
			}
		}
	}
	return n
}

// Scan splits the text into tokens, dropping comments. The last is [End].
func Scan(f *source.File) ([]Token, error) {
	tokens := make([]Token, 0, len(f.Text)/4)
	for at, depth := 0, 0; at < len(f.Text); {
		rest := f.Text[at:]
		if rest[0] == ' ' || rest[0] == '\t' {
			at++
			continue
		}
		if rest[0] == '#' {
			comment, _, _ := strings.Cut(rest, "\n")
			at += len(comment)
			continue
		}
		kind, n := scanOne(rest)
		switch kind {
		case "(":
			depth++
		case ")":
			depth--
		}
		switch {
		case n == 0:
			r, _ := utf8.DecodeRuneInString(rest)
			return nil, f.Errorf(at, "unexpected character %s", source.Quote(string(r)))
		case depth > MaxDepth:
			return nil, tooDeep(f, at)
		case kind == Numeral && len(rest) > n+1 && rest[n] == ',' && isDigit(rest[n+1]):
			return nil, f.Errorf(at+n, "this looks like a decimal comma: write 2.5 for 2,5, and no thousands separators")
		}
		tokens = append(tokens, Token{kind, plain(rest[:n]), at, at + n})
		at += n
	}
	return append(tokens, Token{Kind: End, Start: f.End(), End: f.End()}), nil
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// scanOne returns the kind and length of the first token; 0 if there is none.
func scanOne(s string) (Kind, int) {
	r, _ := utf8.DecodeRuneInString(s)
	switch {
	case r == '\n':
		return Newline, 1
	case r == '+' || r == '-':
		return Kind(s[:1]), 1
	case len(s) >= 4 && strings.EqualFold(s[:4], "s.t."):
		return Name, 4
	case len(s) >= 4 && strings.EqualFold(s[:3], "s.t") && strings.Contains(" \t\n:", s[3:4]):
		return Name, 3
	case isDigit(s[0]) || r == '.':
		return Numeral, NumeralLength(s)
	case strings.ContainsRune(vulgarFractions, r):
		return Numeral, utf8.RuneLen(r)
	case r == '∞':
		return Name, utf8.RuneLen(r)
	case strings.ContainsRune(raisedDigits, r):
		return Raised, len(s) - len(strings.TrimLeft(s, raisedDigits))
	case unicode.IsLetter(r) || r == '_':
		n := len(s) - len(strings.TrimLeftFunc(s, inName))
		if strings.EqualFold(s[:n], "grossone") {
			return Grossone, n
		}
		if strings.HasPrefix(s[n:], "[") && !IsFunction(s[:n]) {
			n += len(index().FindString(s[n:]))
		}
		return Name, n
	}
	for _, p := range spellings {
		for form := range strings.SplitSeq(p.forms, " ") {
			if strings.HasPrefix(s, form) {
				return p.kind, len(form)
			}
		}
	}
	return End, 0
}

func inName(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Nd, unicode.M) || strings.ContainsRune("_'′\u200c\u200d"+loweredDigits, r)
}

// plain writes a token in ASCII: its raised and lowered digits, minus signs,
// fractions such as ½, and the italic letters of equation editors.
func plain(s string) string {
	if r, _ := utf8.DecodeRuneInString(s); r == '∞' {
		return "inf"
	} else if r >= utf8.RuneSelf && strings.ContainsRune(vulgarFractions, r) {
		return strings.Replace(norm.NFKC.String(s), "⁄", "/", 1)
	}
	const italicA, italicSmallA, italicSmallH = 0x1D434, 0x1D44E, 'ℎ'
	return strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
			return r
		case r == '−':
			return '-'
		case r == italicSmallH:
			return 'h'
		case r >= italicA && r < italicSmallA:
			return 'A' + r - italicA
		case r >= italicSmallA && r < italicSmallA+26:
			return 'a' + r - italicSmallA
		}
		for _, digits := range []string{raisedDigits, loweredDigits} {
			if i := strings.IndexRune(digits, r); i >= 0 {
				return rune(plainDigits[utf8.RuneCountInString(digits[:i])])
			}
		}
		return r
	}, s)
}

// IsInfinity reports whether a name stands for no bound.
func IsInfinity(name string) bool {
	return strings.EqualFold(name, "inf") || strings.EqualFold(name, "infinity")
}

// GluedExponent is the warning for a numeral such as 3e1 beside a variable e1.
const GluedExponent = "%s is read as a number, although %s is a variable: put a space before the name to multiply"
