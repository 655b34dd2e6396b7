// Package table reads the data of a Data Envelopment Analysis.
package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// Table is the draft of a problems.Table.
type Table struct {
	Title           string
	Inputs, Outputs []string // the names of the columns
	Units           []Unit
	Warnings        []string
}

// Unit is a row of a [Table]: what one decision-making unit uses and makes.
type Unit struct {
	Name            string
	Inputs, Outputs []gross.Rat
}

// Read reads the named columns of a table, or else those marked (I) and (O).
func Read(f *source.File, inputs, outputs []string) (*Table, error) {
	if f.End() == 0 {
		return nil, f.Errorf(0, "the file is empty")
	}
	// The separator is the one under which a row holds the most headings.
	best := reader{matched: -1}
	for _, separator := range []byte{'\t', ';', ','} {
		t := reader{file: f, separator: separator, wanted: slices.Concat(inputs, outputs)}
		t.rows, t.broken = splitRecords(f, separator)
		if t.findHeader(); t.matched > best.matched || t.matched == best.matched && t.width() > best.width() {
			best = t
		}
	}
	if best.broken != nil {
		return nil, best.broken
	}
	if len(best.rows) == 0 {
		return nil, f.Errorf(0, "the table has no rows")
	}
	return best.read(inputs, outputs)
}

type reader struct {
	file      *source.File
	separator byte
	wanted    []string
	rows      [][]source.Word
	broken    error
	header    int      // index into rows
	matched   int      // headings found there
	doubt     []string // the warning about the first number that was guessed
}

var roleMark = source.Pattern(`^\(([IO])\)\s*|\s*\(([IO])\)$`)

// heading returns a column's name and its mark: "I", "O" or none.
func heading(cell string) (name, role string) {
	if groups := roleMark().FindStringSubmatch(cell); groups != nil {
		return roleMark().ReplaceAllString(cell, ""), groups[1] + groups[2]
	}
	return cell, ""
}

func sameHeading(cell, wanted string) bool {
	name, _ := heading(cell)
	wanted = strings.Join(strings.Fields(source.New("", wanted).Text), " ")
	return strings.EqualFold(name, wanted) || strings.EqualFold(cell, wanted)
}

func (t *reader) width() int {
	if len(t.rows) == 0 {
		return 0
	}
	return len(t.rows[t.header])
}

func (t *reader) findHeader() {
	const searched = 50
	for i, row := range t.rows[:min(len(t.rows), searched)] {
		matched := 0
		for _, cell := range row {
			_, role := heading(cell.Text)
			if len(t.wanted) == 0 && role != "" || slices.ContainsFunc(t.wanted, func(w string) bool { return sameHeading(cell.Text, w) }) {
				matched++
			}
		}
		if matched > t.matched || t.matched == 0 && filled(row) > filled(t.rows[t.header]) {
			t.header, t.matched = i, matched
		}
	}
}

// filled counts the cells that are not empty.
func filled(row []source.Word) (n int) {
	for _, cell := range row {
		if cell.Text != "" {
			n++
		}
	}
	return n
}

// columns returns where the wanted columns are, or else those marked with role.
func (t *reader) columns(wanted []string, role string) (columns []int, err error) {
	header := t.rows[t.header]
	var names []string
	for k, cell := range header {
		name, marked := heading(cell.Text)
		if names = append(names, name); len(t.wanted) == 0 && marked == role {
			columns = append(columns, k)
		}
	}
	known := strings.Join(names[:min(len(names), 20)], ", ")
	for _, w := range wanted {
		matches := func(cell source.Word) bool { return sameHeading(cell.Text, w) }
		k := slices.IndexFunc(header, matches)
		if k < 0 {
			return nil, t.file.Errorf(header[0].At, "unknown column %s: the columns are %s%s", source.Quote(w), known, source.Suggest(w, names))
		}
		if again := slices.IndexFunc(header[k+1:], matches); again >= 0 {
			return nil, t.file.Errorf(header[k+1+again].At, "two columns are named %s", source.Quote(w))
		}
		columns = append(columns, k)
	}
	if len(columns) == 0 {
		return nil, t.file.Errorf(header[0].At, "say which columns are inputs and which are outputs (--inputs, --outputs): the columns are %s", known)
	}
	return columns, nil
}

func (t *reader) read(inputs, outputs []string) (*Table, error) {
	in, err := t.columns(inputs, "I")
	if err != nil {
		return nil, err
	}
	out, err := t.columns(outputs, "O")
	if err != nil {
		return nil, err
	}
	header, rows, used := t.rows[t.header], t.rows[t.header+1:], slices.Concat(in, out)
	names := make([]string, len(used))
	for n, k := range used {
		if names[n], _ = heading(header[k].Text); slices.Contains(used[:n], k) {
			return nil, t.file.Errorf(header[k].At, "the column %s is named twice among the inputs and outputs", source.Quote(names[n]))
		}
	}
	if len(rows) == 0 {
		return nil, t.file.Errorf(header[0].At, "the table has no units below its header")
	}
	table := &Table{Inputs: names[:len(in):len(in)], Outputs: names[len(in):]}
	if first := t.rows[0]; t.header > 0 && !strings.HasPrefix(strings.ToLower(first[0].Text), "sep=") {
		table.Title = strings.TrimSpace(strings.TrimPrefix(first[0].Text, "#"))
	}
	label, taken, marks := t.labelColumn(used), map[string]bool{}, t.decimalMarks(used)
	for i, row := range rows {
		unit := Unit{Name: fmt.Sprintf("unit %d", i+1)}
		if label >= 0 && label < len(row) && row[label].Text != "" {
			unit.Name = row[label].Text
		}
		if slices.Contains([]string{"total", "totals", "grand total", "sum", "average", "mean"}, strings.ToLower(unit.Name)) && i >= max(2, len(rows)-2) {
			table.Warnings = append(table.Warnings, fmt.Sprintf("the row %s is taken for a summary and left out; rename it if it is a unit", unit.Name))
			continue
		}
		if name := draft.UnusedName(unit.Name, taken); name != unit.Name {
			table.Warnings = append(table.Warnings, fmt.Sprintf("two units are named %s: the later one is called %s", unit.Name, name))
			unit.Name = name
		}
		values, err := t.values(row, unit.Name, used, names, marks)
		if err != nil {
			return nil, err
		}
		unit.Inputs, unit.Outputs = values[:len(in):len(in)], values[len(in):]
		if !slices.ContainsFunc(unit.Inputs, func(v gross.Rat) bool { return !v.IsZero() }) {
			return nil, t.file.Errorf(row[in[0]].At, "row %s, column %s: the unit has no input; at least one must be positive",
				source.Quote(unit.Name), source.Quote(names[0]))
		}
		table.Units = append(table.Units, unit)
	}
	table.Warnings = append(table.Warnings, t.doubt...)
	return table, nil
}

// labelColumn returns the first other column that has anything in it, or −1.
func (t *reader) labelColumn(used []int) int {
	for k := range t.rows[t.header] {
		var cells []string
		for _, row := range t.rows[t.header+1:] {
			if k < len(row) && row[k].Text != "" {
				cells = append(cells, row[k].Text)
			}
		}
		isText := func(s string) bool { return strings.Trim(s, "0123456789., -") != "" }
		if !slices.Contains(used, k) && len(cells) > 0 && (k < slices.Min(used) || slices.ContainsFunc(cells, isText)) {
			return k
		}
	}
	return -1
}

func (t *reader) values(row []source.Word, unit string, used []int, names []string, marks []byte) ([]gross.Rat, error) {
	if width := t.width(); len(row) > width && filled(row[width:]) > 0 {
		return nil, t.file.Errorf(row[width].At, "row %s has more cells than the header: a number or name with %q in it needs quotes",
			source.Quote(unit), string(t.separator))
	}
	values := make([]gross.Rat, len(used))
	for n, k := range used {
		last := row[len(row)-1]
		cell := source.Word{At: last.At + len(last.Text)}
		if k < len(row) {
			cell = row[k]
		}
		// Programs that separate cells by commas write decimal points, and so do
		// most that use tabs. Only a point between commas is beyond doubt.
		mark, hasComma := marks[n], strings.Contains(cell.Text, ",")
		guessed := mark == 0 && decimalMark(cell.Text) == 0 && strings.ContainsAny(cell.Text, ".,") &&
			(t.separator == ',' || t.separator == '\t' && !hasComma)
		if guessed {
			mark = '.'
		}
		var err error
		if values[n], err = quantity(cell.Text, mark); err != nil {
			return nil, t.file.Errorf(cell.At, "row %s, column %s: %v", source.Quote(unit), source.Quote(names[n]), err)
		}
		if guessed && (hasComma || t.separator != ',') && t.doubt == nil {
			t.doubt = []string{fmt.Sprintf("row %s, column %s: %s is ambiguous, and is read as %v, like others of its form",
				source.Quote(unit), source.Quote(names[n]), source.Quote(cell.Text), values[n].Float64())}
		}
	}
	return values, nil
}

// decimalMarks returns the decimal mark of each used column: that which its
// own cells show, else that which the rest of the table shows, else 0.
func (t *reader) decimalMarks(used []int) []byte {
	shown := func(columns []int) (mark byte) {
		for _, row := range t.rows[t.header+1:] {
			for _, k := range columns {
				if k >= len(row) {
					continue
				}
				if m := decimalMark(row[k].Text); m != 0 && mark != 0 && m != mark {
					return 0
				} else if m != 0 {
					mark = m
				}
			}
		}
		return mark
	}
	marks, whole := make([]byte, len(used)), shown(used)
	for n, k := range used {
		if marks[n] = shown([]int{k}); marks[n] == 0 {
			marks[n] = whole
		}
	}
	return marks
}
