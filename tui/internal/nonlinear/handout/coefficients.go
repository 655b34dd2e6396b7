package handout

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/tui/internal/look"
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

func rowNames(run *penalty.Run, it penalty.Iterate) look.Column {
	names := look.Column{{}}
	for _, v := range run.Model().Variables {
		names = append(names, look.Cell{Text: look.ClipName(v.Name), Ink: look.Bold, Left: true})
	}
	for i, c := range run.Constraints() {
		label, ink := "① max(0,g): ", look.Dim
		if c.Equality {
			label = "① h: "
		}
		if it.Active[i] {
			ink = look.Cool
		}
		names = append(names, look.Cell{Text: label + look.ClipName(c.Name), Ink: ink, Left: true})
	}
	return names
}
