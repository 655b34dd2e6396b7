package printed

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Tableau is a part of the tableau at a position. Only that part is computed.
type Tableau struct {
	explain.Simplex
	At            *simplex.Position
	Rows, Columns []int
	// Entering and Leaving are marked, unless they are −1.
	Entering, Leaving int
	// Cursor is a variable that the user points at, or −1.
	Cursor int
	// Improving marks the reduced costs of the variables that may enter.
	Improving bool
}

// NewTableau returns the whole tableau, with nothing marked.
func NewTableau(s explain.Simplex, at *simplex.Position) Tableau {
	return Tableau{Simplex: s, At: at, Rows: Span(0, len(s.Run.Model().Constraints)), Columns: s.Shown(at), Entering: -1, Leaving: -1, Cursor: -1}
}

// Span returns n indices from first on.
func Span(first, n int) []int {
	indices := make([]int, max(n, 0))
	for k := range indices {
		indices[k] = first + k
	}
	return indices
}

// longestName keeps one name from crowding out the numbers.
const longestName = 18

func (t Tableau) label(j, marked int, ink look.Ink) look.Cell {
	name := look.Theme{}.Clip(t.Name(j), longestName) + look.Pick(t.At.Place(j) == problems.AtUpper, "↑", "")
	switch {
	// A basic variable is pointed at in its row, and any other in its column.
	case j == t.Cursor && (t.At.Place(j) == problems.Basic) == (ink == look.Hot):
		return look.Cell{Text: "›" + name + "‹", Ink: look.Cursor}
	case j == marked:
		return look.Cell{Text: "▸" + name, Ink: ink}
	}
	return look.Cell{Text: " " + name, Ink: look.Bold}
}

// entry leaves room on the right for the bracket of a marked cell.
func entry(format look.Format, d gross.Digit, ink look.Ink) look.Cell {
	if ink == look.Highlight {
		return look.Cell{Text: "[" + format.Digit(d) + "]", Ink: ink}
	}
	return look.Cell{Text: format.Cell(d) + " ", Ink: look.Pick(d.IsZero(), look.Dim, ink)}
}

// powerHeading has a space after it, as some fonts draw ① over the next cell.
func powerHeading(power int) look.Cell {
	return look.Cell{Text: look.Power(power) + " ", Ink: look.Dim}
}

func rule(n int) look.Column { return slices.Repeat(look.Column{{Text: "│", Ink: look.Dim}}, n) }

// Build returns the column of names, those of the variables, and those of the
// gross right-hand side. Below the rows come the reduced costs and the objective,
// with one line for each power of ① in the costs.
func (t Tableau) Build() (names look.Column, variables, rhs []look.Column) {
	names, variables = look.Column{{}}, make([]look.Column, len(t.Columns))
	for k, j := range t.Columns {
		header := t.label(j, t.Entering, look.Cool)
		header.Text += look.Pick(header.Ink == look.Cursor, "", " ")
		variables[k] = look.Column{header}
	}
	var values []gross.Number
	var inks []look.Ink
	for _, i := range t.Rows {
		name := t.label(t.At.Basic(i), t.Leaving, look.Hot)
		name.Left = true
		entries, value := t.At.Row(i, t.Columns)
		ink := look.Pick(t.At.Basic(i) == t.Leaving, look.Hot, look.Plain)
		names, values, inks = append(names, name), append(values, value), append(inks, ink)
		for k, j := range t.Columns {
			variables[k] = append(variables[k], entry(t.Format, entries[k], look.Pick(j != t.Entering, ink, look.Pick(ink == look.Hot, look.Highlight, look.Cool))))
		}
	}
	powers, parts := t.powers(values), t.At.GrossObjective()
	for _, part := range parts {
		names = append(names, look.Cell{Text: " cost" + look.Pick(len(parts) > 1, " "+explain.PowerName(part.Power), ""), Ink: look.Dim, Left: true})
		values, inks = append(values, part.Value), append(inks, look.Bold)
		for k, j := range t.Columns {
			variables[k] = append(variables[k], t.cost(j, part.Power))
		}
	}
	rhs = []look.Column{rule(len(names))}
	for _, power := range powers {
		column := look.Column{look.Pick(power == 0, look.Cell{Text: "rhs ", Ink: look.Dim}, powerHeading(power))}
		for k, value := range values {
			column = append(column, entry(t.Format, value.Digit(power), inks[k]))
		}
		rhs = append(rhs, column)
	}
	return names, variables, rhs
}

// cost marks the leading digit of an improving reduced cost.
func (t Tableau) cost(j int, power gross.Rat) look.Cell {
	reduced := t.At.ReducedCost(j)
	cell := entry(t.Format, reduced.Shift(power.Neg()).Finite(), look.Plain)
	if lead, _ := reduced.Lead(); t.Improving && t.At.Direction(j) != 0 && lead.Power.Cmp(power) == 0 {
		cell.Text, cell.Ink = cell.Text[:len(cell.Text)-1]+"*", look.Cool
	}
	return cell
}

// powers returns all powers of a small tableau; of a large one, the first that
// occur in the rows shown.
func (t Tableau) powers(values []gross.Number) []int {
	const few = 12
	powers := []int{0}
	if n := len(t.Run.Model().Constraints); n <= few {
		for k := 1; k <= n; k++ {
			powers = append(powers, -k)
		}
		return powers
	}
	for _, v := range values {
		terms := v.Terms()
		for _, term := range terms[:min(len(terms), few)] {
			powers = append(powers, int(term.Power.Float64()))
		}
	}
	slices.SortFunc(powers, func(a, b int) int { return b - a })
	powers = slices.Compact(powers)
	return powers[:min(len(powers), few+1)]
}

func (t Tableau) block() block {
	names, variables, rhs := t.Build()
	return block{kind: table, columns: slices.Concat([]look.Column{names}, variables, rhs)}
}

// RaceColumns returns the ratio test after a round: the names, one column for
// each round, and each ratio's fate. Later rounds are blank, and "…" stands for
// powers at which the digits are equal. The last line says what each power did.
func RaceColumns(r explain.Race, round, cursor int) (names look.Column, rounds []look.Column, fates look.Column) {
	names, fates, rounds = look.Column{{}}, look.Column{{}}, make([]look.Column, len(r.Rounds))
	last := len(r.Rounds) - 1
	for k, power := range r.Rounds {
		heading := powerHeading(power)
		if heading.Ink = look.Pick(k == round, look.Hot, look.Dim); k > 0 && power < r.Rounds[k-1]-1 {
			heading.Text = "… " + heading.Text
		}
		rounds[k] = look.Column{heading}
	}
	for _, ratio := range r.Ratios {
		wins, stays := round == last && ratio.Variable == r.Move.Leaving, r.Racing(ratio, round+1)
		ink := look.Pick(wins, look.Hot, look.Pick(stays, look.Bold, look.Dim))
		name := look.Cell{Text: look.Pick(wins, "▸", " ") + look.Theme{}.Clip(r.Name(ratio.Variable), longestName), Ink: ink, Left: true}
		if ratio.Variable == cursor {
			name.Text, name.Ink = "›"+name.Text[len(look.Pick(wins, "▸", " ")):]+"‹", look.Cursor
		}
		names, fates = append(names, name), append(fates, look.Cell{Text: r.Fate(ratio, round), Ink: ink, Left: true})
		for k, power := range r.Rounds {
			var cell look.Cell
			if digit := ratio.Value.Digit(power); k <= round && r.Racing(ratio, k) {
				cell = look.Cell{Text: r.Format.Digit(digit) + " ", Ink: ink}
				if k == round && stays {
					cell = entry(r.Format, digit, look.Highlight)
				}
			} else if k > round && stays {
				cell = look.Cell{Text: "? ", Ink: look.Dim}
			}
			rounds[k] = append(rounds[k], cell)
		}
	}
	if last > 0 {
		names, fates = append(names, look.Cell{}), append(fates, look.Cell{})
		for k := range rounds {
			rounds[k] = append(rounds[k], look.Cell{Text: look.Pick(k > round, "", look.Pick(k == last, "decides", "tie ")), Ink: look.Pick(k == round, look.Hot, look.Dim)})
		}
	}
	return names, rounds, fates
}
