// Package printed turns runs into documents, which it renders as text, Markdown
// or LaTeX, and into JSON and CSV.
package printed

import (
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// Document is a report before it has a format. All of its strings are plain
// text: each renderer escapes them.
type Document struct {
	Title  string
	blocks []block
}

type blockKind uint8

const (
	heading blockKind = iota
	paragraph
	strong
	bullet
	warning
	table
	// aligned is a table with no header, such as a system of equations.
	aligned
)

type block struct {
	kind    blockKind
	text    string
	columns []look.Column
}

// clingsTo reports whether no blank line parts b from the block above it.
func (b block) clingsTo(above block) bool {
	switch above.kind {
	case heading, strong:
		return b.kind != heading
	case warning:
		return b.kind == warning
	}
	return false
}

func (d *Document) add(kind blockKind, format string, args ...any) {
	if text := strings.TrimSpace(fmt.Sprintf(format, args...)); text != "" {
		d.blocks = append(d.blocks, block{kind: kind, text: text})
	}
}

// Say adds a paragraph.
func (d *Document) Say(format string, args ...any) { d.add(paragraph, format, args...) }

// rows is a table in the making; its first row is the header.
type rows struct {
	columns []look.Column
	left    []bool
}

// newRows takes the headings. One that ends in a space is aligned left, and so
// is the first.
func newRows(headings ...string) *rows {
	r := &rows{}
	for k, h := range headings {
		left := k == 0 || strings.HasSuffix(h, " ")
		r.columns, r.left = append(r.columns, look.Column{{Text: strings.TrimSpace(h), Ink: look.Dim, Left: left}}), append(r.left, left)
	}
	return r
}

func (r *rows) add(cells ...string) {
	for k := range r.columns {
		r.columns[k] = append(r.columns[k], look.Cell{Text: cells[k], Left: r.left[k]})
	}
}

func (r *rows) count() int { return len(r.columns[0]) - 1 }

func (d *Document) table(r *rows) {
	if r.count() > 0 {
		d.blocks = append(d.blocks, block{kind: table, columns: r.columns})
	}
}

func (d *Document) align(r *rows) {
	for k, c := range r.columns {
		r.columns[k] = c[1:]
	}
	if r.count() >= 0 {
		d.blocks = append(d.blocks, block{kind: aligned, columns: r.columns})
	}
}

func (d *Document) append(other Document) { d.blocks = append(d.blocks, other.blocks...) }

// Lines renders d for a terminal, with its paragraphs wrapped at a width.
func (d Document) Lines(theme look.Theme, width int) (lines []string) {
	wrap := func(ink look.Ink, text, first, rest string) {
		for _, line := range theme.Wrap(text, width-look.Width(rest)) {
			lines, first = append(lines, first+theme.Paint(ink, line)), rest
		}
	}
	if d.Title != "" {
		wrap(look.Bold, d.Title, "", "")
	}
	for k, b := range d.blocks {
		if k > 0 && !b.clingsTo(d.blocks[k-1]) {
			lines = append(lines, "")
		}
		switch b.kind {
		case heading:
			wrap(look.Cool, b.text, "", "")
		case strong:
			wrap(look.Hot, b.text, "", "")
		case paragraph:
			wrap(look.Plain, b.text, "", "")
		case bullet:
			wrap(look.Plain, b.text, theme.Paint(look.Hot, "• "), "  ")
		case warning:
			wrap(look.Plain, "Warning: "+b.text, theme.Paint(look.Hot, "! "), "  ")
		default:
			for _, line := range theme.Grid(b.columns, look.Pick(b.kind == table, 2, 1)) {
				lines = append(lines, "  "+line)
			}
		}
	}
	return lines
}

// Formats lists the formats of [Document.Render].
var Formats = []string{"text", "markdown", "latex"}

// Render returns d in a format.
func (d Document) Render(format string, theme look.Theme, width int) string {
	switch format {
	case "markdown":
		return d.markdown(theme)
	case "latex":
		return d.latex()
	}
	return strings.Join(d.Lines(theme, width), "\n") + "\n"
}

var markdownEscapes = strings.NewReplacer(`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;", "#", `\#`, "$", `\$`, "~", `\~`, "://", `\://`)

var markdownForms = map[blockKind]string{
	heading:   "## %s",
	strong:    "**%s**",
	paragraph: "%s",
	bullet:    "- %s",
	warning:   "> **Warning:** %s",
}

func (d Document) markdown(theme look.Theme) string {
	escape := func(s string) string { return markdownEscapes.Replace(theme.Spell(s)) }
	var parts []string
	if d.Title != "" {
		parts = append(parts, "# "+escape(d.Title))
	}
	for _, b := range d.blocks {
		if b.columns == nil {
			parts = append(parts, fmt.Sprintf(markdownForms[b.kind], escape(b.text)))
			continue
		}
		lines, rule := make([]string, len(b.columns[0])), ""
		for _, c := range b.columns {
			rule += look.Pick(c[len(c)-1].Left, "|:--", "|--:")
			for i, cell := range c {
				text := escape(strings.TrimSpace(cell.Text))
				lines[i] += "| " + look.Pick(cell.Ink == look.Highlight, "**"+text+"**", text) + " "
			}
		}
		if b.kind == aligned {
			lines = append([]string{strings.Repeat("| ", len(b.columns))}, lines...)
		}
		parts = append(parts, strings.Join(append([]string{lines[0], rule}, lines[1:]...), "|\n")+"|")
	}
	return strings.Join(parts, "\n\n") + "\n"
}
