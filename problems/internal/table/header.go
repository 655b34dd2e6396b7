package table

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems/internal/source"
)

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
