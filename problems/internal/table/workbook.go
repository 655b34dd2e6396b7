package table

import (
	"errors"
	"slices"

	"github.com/grosstep/grosstep/problems/internal/source"
	"github.com/grosstep/grosstep/problems/internal/workbook"
)

// ReadWorkbook is [Read] for the first sheet of an .xlsx file that has the columns.
func ReadWorkbook(name string, data []byte, inputs, outputs []string) (*Table, error) {
	sheets, err := workbook.Read(data)
	if err != nil {
		return nil, source.FileError(name, err)
	}
	var best *reader
	var bestName string
	var others []string
	for _, sheet := range sheets {
		t := split(source.New(name+"["+sheet.Name+"]", sheet.CSV), ',', slices.Concat(inputs, outputs))
		switch {
		case len(t.rows) == 0:
		case best == nil || t.matched > best.matched:
			best, bestName, others = t, sheet.Name, nil
		case t.matched == best.matched:
			others = append(others, sheet.Name)
		}
	}
	if best == nil {
		return nil, source.FileError(name, errors.New("the workbook is empty"))
	}
	for _, other := range others {
		best.warnings.Warn("the sheet %s is read; %s has these columns too, and is left out", source.Quote(bestName), source.Quote(other))
	}
	return best.read(inputs, outputs)
}
