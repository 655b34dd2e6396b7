package table

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// entry is a row below the header.
type entry struct {
	cells  []source.Word
	name   string // empty if the row has none
	number int    // from 1
	values []gross.Rat
	err    error // why there are no values
}

func (e entry) title() string { return cmp.Or(e.name, "unit "+strconv.Itoa(e.number)) }

// noteStart matches the start of "Source: …", "Notes" and "* estimated".
var noteStart = source.Pattern(`^(?i:(?:sources?|notes?|n\.?b\.?|quelle|fuente)(?:\s*:|$)|[*†‡¹²³#]|\[\w\] |\(\w\) )`)

// withoutText drops the rows that are no data: the units under the header, the
// header again, group headings and footnotes.
func (t *reader) withoutText(entries []entry, used []int) []entry {
	count := func(e entry) (numbers, texts int) {
		for _, k := range used {
			switch {
			case k >= len(e.cells) || e.cells[k].Text == "":
			case isQuantity(e.cells[k].Text):
				numbers++
			default:
				texts++
			}
		}
		return numbers, texts
	}
	lastData := -1
	for i, e := range entries {
		if e.err == nil {
			lastData = i
		}
	}
	var kept []entry
	for i, e := range entries {
		if e.err == nil || lastData < 0 {
			kept = append(kept, e)
			continue
		}
		numbers, texts := count(e)
		text := joined(e.cells)
		switch {
		case i == 0 && texts > 0 && (numbers == 0 || e.name == ""):
			t.drop(text, "a row of units")
		case noteStart().MatchString(text), numbers == 0 && i > lastData:
			t.drop(text, "a footnote")
		case numbers+texts == 0, text == joined(t.rows[t.header]):
			t.drop(text, "a heading")
		default:
			kept = append(kept, e)
		}
	}
	return kept
}

// drop names a row that is left out. No such warning is ever held back.
func (t *reader) drop(row, what string) {
	t.warnings.List = append(t.warnings.List, fmt.Sprintf("the row %s is taken for %s and left out", source.Quote(row), what))
}
