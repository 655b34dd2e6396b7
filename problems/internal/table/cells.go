package table

import (
	"strings"

	"github.com/grosstep/grosstep/problems/internal/source"
)

// splitRecords returns the rows that are not empty, with their cells trimmed.
// Unlike encoding/csv it allows spaces around quotes and gives byte offsets.
func splitRecords(f *source.File, separator byte) (rows [][]source.Word, err error) {
	text, ends := f.Text, string(separator)+"\n"
	var row []source.Word
	for at := 0; at <= len(text); at++ {
		for at < len(text) && text[at] == ' ' {
			at++
		}
		cell := source.Word{At: at}
		if strings.HasPrefix(text[at:], `"`) {
			quoted := quotedCell().FindString(text[at:])
			if quoted == "" {
				return rows, f.Errorf(at, "this quote is not closed: the file may be truncated")
			}
			cell.Text, at = strings.ReplaceAll(quoted[1:len(quoted)-1], `""`, `"`), at+len(quoted)
		}
		n := strings.IndexAny(text[at:], ends)
		if n < 0 {
			n = len(text) - at
		}
		cell.Text = strings.Join(strings.Fields(cell.Text+text[at:at+n]), " ")
		row, at = append(row, cell), at+n
		if at == len(text) || text[at] == '\n' {
			if filled(row) > 0 {
				rows = append(rows, row)
			}
			row = nil
		}
	}
	return rows, nil
}

var quotedCell = source.Pattern(`^"(?:[^"]|"")*"`)
