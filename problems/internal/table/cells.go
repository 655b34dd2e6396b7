package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/width"

	"github.com/grosstep/grosstep/gross"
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

// Groups have three digits; in India all but the last have two.
var numberForms = map[byte]func() *regexp.Regexp{
	'.': source.Pattern(`^[-+]?(?:\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?(?:[eE][-+]?\d+)?$`),
	',': source.Pattern(`^[-+]?(?:\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d*)?(?:[eE][-+]?\d+)?$`),
}

// decimalMark returns the only decimal mark under which a cell is a number, or
// 0 if it is one under both or neither.
func decimalMark(cell string) byte {
	switch point, comma := numberForms['.']().MatchString(cell), numberForms[',']().MatchString(cell); {
	case point && !comma:
		return '.'
	case comma && !point:
		return ','
	}
	return 0
}

// quantity reads a number that is not negative. mark settles a cell such as
// 1,234; it is 0 if nothing in the table does.
func quantity(cell string, mark byte) (gross.Rat, error) {
	cell = width.Narrow.String(strings.Replace(cell, "−", "-", 1))
	if own := decimalMark(cell); own != 0 {
		mark = own
	}
	switch {
	case cell == "":
		return gross.Rat{}, errors.New("the value is missing")
	case !strings.ContainsAny(cell, "0123456789") || !numberForms['.']().MatchString(cell) && !numberForms[',']().MatchString(cell):
		return gross.Rat{}, fmt.Errorf("%s is not a number", source.Quote(cell))
	case mark == 0 && strings.ContainsAny(cell, ".,"):
		return gross.Rat{}, fmt.Errorf("%s is ambiguous: it could have decimals or a thousands separator; drop the separator or add a 0 to the decimals",
			source.Quote(cell))
	}
	value, err := gross.ParseRat(strings.Map(func(r rune) rune {
		if r == rune(mark) {
			return '.'
		} else if strings.ContainsRune("., '’", r) {
			return -1
		}
		return r
	}, cell))
	if err == nil && value.Sign() < 0 {
		err = fmt.Errorf("%s is negative", source.Quote(cell))
	}
	return value, err
}
