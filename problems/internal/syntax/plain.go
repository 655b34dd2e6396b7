package syntax

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	raisedDigits    = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
	loweredDigits   = "₀₁₂₃₄₅₆₇₈₉"
	vulgarFractions = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
	// styledLetters are lowered, doubled or joined forms of plain ones.
	styledLetters = "ᵢⱼₖₙₘₜℎℓℝℤℕﬀﬁﬂﬃﬄ"
)

// styled holds the full-width forms, and the italic and bold alphabets of
// equation editors.
var styled = &unicode.RangeTable{
	R16: []unicode.Range16{{Lo: '０', Hi: 'ｚ', Stride: 1}},
	R32: []unicode.Range32{{Lo: '𝐀', Hi: '𝟿', Stride: 1}},
}

func isStyledDigit(r rune) bool { return unicode.IsDigit(r) && unicode.Is(styled, r) }

var plainMarks = strings.NewReplacer("−", "-", "⁄", "/", "∞", "inf", "′", "'", "’", "'", "″", "''", " ", "")

// plain writes one token in plain letters and digits. NFKC is safe here, though
// not on a whole text, where it would turn 2①⁻¹ into 21−1.
func plain(token string) string {
	var b strings.Builder
	for _, r := range token {
		if unicode.Is(styled, r) || strings.ContainsRune(raisedDigits+loweredDigits+vulgarFractions+styledLetters, r) {
			b.WriteString(norm.NFKC.String(string(r)))
		} else {
			b.WriteRune(r)
		}
	}
	return plainMarks.Replace(b.String())
}
