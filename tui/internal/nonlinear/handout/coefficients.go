package handout

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/explain"
)

// Unknowns returns the series of an iterate by row: the variables, then the multipliers.
func Unknowns(it penalty.Iterate) []gross.Number { return slices.Concat(it.X, it.Multipliers) }

// Coefficients returns a table of the digits of the unknowns, by power. write writes
// one digit. A digit that is not known is a question mark.
func Coefficients(run *penalty.Run, it penalty.Iterate, write func(row, power int, d gross.Digit) string) []look.Column {
	top := 0
	if slices.ContainsFunc(it.Multipliers, IsInfinite) {
		top = 1
	}
	columns := []look.Column{rowNames(run, it)}
	for power := top; power >= -run.Order(); power-- {
		column := look.Column{look.PowerHeading(power)}
		for row, x := range Unknowns(it) {
			isInactive := row >= len(it.X) && !it.Active[row-len(it.X)]
			switch {
			case !IsKnown(x, power):
				column = append(column, look.Cell{Text: "? ", Ink: look.Dim})
			case isInactive && x.IsZero(), power > 0 && x.Digit(power).IsZero():
				column = append(column, look.Cell{Text: "· ", Ink: look.Dim})
			default:
				column = append(column, look.Cell{Text: write(row, power, x.Digit(power))})
			}
		}
		columns = append(columns, column)
	}
	return columns
}

// IsInfinite reports the multiplier of a constraint that x⁰ itself violates.
func IsInfinite(multiplier gross.Number) bool { return !multiplier.Digit(1).IsZero() }

// IsKnown reports whether a power comes before the cut of a series.
func IsKnown(x gross.Number, power int) bool {
	cut, isCut := x.Cut()
	return !isCut || cut.Cmp(gross.Int(int64(power))) < 0
}

// rowName returns a variable's name, or "π of c1" for a multiplier.
func rowName(run *penalty.Run, row int) string {
	variables := run.Model().Variables
	if row < len(variables) {
		return look.ClipName(variables[row].Name)
	}
	c := run.Constraints()[row-len(variables)]
	return explain.Letter(c) + " of " + look.ClipName(c.Name)
}

func rowNames(run *penalty.Run, it penalty.Iterate) look.Column {
	names := look.Column{{}}
	for row := range Unknowns(it) {
		ink := look.Dim
		switch {
		case row < len(it.X):
			ink = look.Bold
		case it.Active[row-len(it.X)]:
			ink = look.Cool
		}
		names = append(names, look.Cell{Text: rowName(run, row), Ink: ink, Left: true})
	}
	return names
}
