package printed

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// The preamble needs nothing beyond a basic LaTeX installation.
const latexPreamble = `\documentclass[10pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{longtable}
\DeclareRobustCommand{\grossone}{{\ooalign{\hfil\raise0.15ex\hbox{\scriptsize 1}\hfil\cr$\bigcirc$\cr}}}
\renewcommand{\arraystretch}{1.2}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6em}
\setlength{\LTleft}{1em}
\setlength{\LTpre}{0.3em}
\setlength{\LTpost}{0.3em}
\sloppy
\begin{document}
`

var (
	latexMath = map[rune]string{
		'−': "-", '·': `\cdot`, '≤': `\le`, '≥': `\ge`, '≈': `\approx`, '∞': `\infty`, '×': `\times`, '→': `\rightarrow`, '↑': `\uparrow`,
		'▸': `\triangleright`, 'π': `\pi`, 'μ': `\mu`, 'λ': `\lambda`, 'ε': `\varepsilon`, 'θ': `\theta`, 'α': `\alpha`, 'β': `\beta`,
		'γ': `\gamma`, 'δ': `\delta`, 'Σ': `\Sigma`, '∇': `\nabla`, '‖': `\|`, '<': "<", '>': ">", '|': "|", '│': "|", '\\': `\backslash`,
	}
	latexText = map[rune]string{
		'①': `\grossone{}`, '…': `\dots{}`, '–': "--", 'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
		'#': `\#`, '$': `\$`, '%': `\%`, '&': `\&`, '_': `\_`, '{': `\{`, '}': `\}`, '^': `\^{}`, '~': `\~{}`,
		'[': "{[}", ']': "{]}", '*': "{*}", '"': "''", '`': "{`}",
	}
	latexAccents = map[rune]string{0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x308: `"`, 0x30a: "r", 0x30c: "v", 0x327: "c"}
)

// latexEscape writes a letter that pdflatex has no font for as its code point.
func latexEscape(s string) string {
	var b strings.Builder
	runes := []rune(s)
	for k, r := range runes {
		digit, isRaised := look.Unraise(r)
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case digit != "":
			b.WriteString(`${}` + look.Pick(isRaised, "^", "_") + "{" + digit + "}$")
		case r == '-' && k+1 < len(runes) && runes[k+1] >= '0' && runes[k+1] <= '9' && (k == 0 || strings.ContainsRune(" ([≈", runes[k-1])):
			b.WriteString("$-$")
		case latexMath[r] != "":
			b.WriteString("$" + latexMath[r] + "$")
		case latexText[r] != "":
			b.WriteString(latexText[r])
		case r < utf8.RuneSelf:
			b.WriteRune(r)
		case len(parts) == 2 && parts[0] < utf8.RuneSelf && latexAccents[parts[1]] != "":
			fmt.Fprintf(&b, `\%s{%c}`, latexAccents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&b, `{\scriptsize{[}U+%04X{]}}`, r)
		}
	}
	// Neighbouring superscripts join into one.
	return strings.ReplaceAll(b.String(), "}$${}^{", "")
}

var latexForms = map[blockKind]string{
	heading:   `\subsection*{%s}`,
	strong:    `\textbf{%s}`,
	paragraph: "%s",
	bullet:    `$\bullet$ %s`,
	warning:   `\textbf{Warning:} %s`,
}

func (d Document) latex() string {
	var b strings.Builder
	b.WriteString(latexPreamble)
	if d.Title != "" {
		fmt.Fprintf(&b, "\\section*{%s}\n", latexEscape(d.Title))
	}
	for _, part := range d.blocks {
		if part.columns == nil {
			fmt.Fprintf(&b, latexForms[part.kind]+"\n\n", latexEscape(part.text))
			continue
		}
		// A table that is too wide goes on below, with its first column again.
		const lineWidth = 100
		for rest := part.columns[1:]; len(rest) > 0; {
			n, width := 0, (look.Theme{}).Width(part.columns[0])
			for ; n < len(rest); n++ {
				if width += (look.Theme{}).Width(rest[n]) + 3; width > lineWidth && n > 0 {
					break
				}
			}
			latexTable(&b, append([]look.Column{part.columns[0]}, rest[:n]...), part.kind == table)
			rest = rest[n:]
		}
	}
	return b.String() + "\\end{document}\n"
}

func latexTable(b *strings.Builder, columns []look.Column, header bool) {
	const onOnePage = 25
	spec, lines := "", make([][]string, len(columns[0]))
	for _, c := range columns {
		if c[0].Text == "│" {
			spec += "|"
			continue
		}
		// TeX has no room for a line of unlimited length.
		if last := c[len(c)-1]; last.Left && (look.Theme{}).Width(c) > 70 {
			spec += `p{0.65\linewidth}`
		} else {
			spec += look.Pick(last.Left, "l", "r")
		}
		for i, cell := range c {
			text := latexEscape(strings.TrimSpace(cell.Text))
			lines[i] = append(lines[i], look.Pick(cell.Ink == look.Highlight, `\fbox{`+latexEscape(strings.Trim(cell.Text, "[] "))+"}", text))
		}
	}
	environment := look.Pick(len(lines) > onOnePage, "longtable", "tabular")
	fmt.Fprintf(b, "%s\\begin{%s}{%s}\n", look.Pick(len(lines) > onOnePage, "", `\quad`), environment, spec)
	for i, cells := range lines {
		b.WriteString(strings.Join(cells, " & ") + ` \\` + look.Pick(i == 0 && header, ` \hline`, "") + "\n")
	}
	fmt.Fprintf(b, "\\end{%s}\n\n", environment)
}
