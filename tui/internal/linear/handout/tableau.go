package handout

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/linear/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// Tableau is a part of the tableau at a position. Only that part is computed.
type Tableau struct {
	explain.Simplex
	At            *simplex.Position
	Rows, Columns []int
	// The variables that are marked. The cursor is the one that the user points at.
	Entering, Leaving, Cursor Mark
	// Improving marks the reduced costs of the variables that may enter.
	Improving bool
}

// NewTableau returns the whole tableau, with nothing marked.
func NewTableau(s explain.Simplex, at *simplex.Position) Tableau {
	return Tableau{Simplex: s, At: at, Rows: report.Span(s.Rows()), Columns: s.Shown(at)}
}

// Grid is a table whose middle can scroll between its sides.
type Grid struct {
	Names  look.Column
	Middle []look.Column
	Right  []look.Column
}

// All returns the columns from left to right.
func (g Grid) All() []look.Column { return slices.Concat([]look.Column{g.Names}, g.Middle, g.Right) }

// line is one of a tableau.
type line struct {
	name    look.Cell
	entries []look.Cell
	value   gross.Number
	ink     look.Ink // of the value
}

// Grid returns the tableau with the variables in the middle, and the gross right-hand
// side on the right. Below the rows come the reduced costs and the objective, with one
// line for each power of ① in the costs.
func (t Tableau) Grid() Grid {
	lines := report.Each(t.Rows, t.row)
	powers := t.powers(lines)
	lines = append(lines, t.costLines()...)

	column := func(heading look.Cell, cell func(line) look.Cell) look.Column {
		return slices.Insert(report.Each(lines, cell), 0, heading)
	}
	g := Grid{Names: column(look.Cell{}, func(l line) look.Cell { return l.name })}
	for k, j := range t.Columns {
		g.Middle = append(g.Middle, column(t.columnLabel(j), func(l line) look.Cell { return l.entries[k] }))
	}
	rule := slices.Repeat(look.Column{{Text: "│", Ink: look.Dim}}, len(g.Names))
	g.Right = append(g.Right, rule)
	for _, power := range powers {
		heading := look.PowerHeading(power)
		if power == 0 {
			heading.Text = "rhs "
		}
		g.Right = append(g.Right, column(heading, func(l line) look.Cell { return entry(t.Format, l.value.Digit(power), l.ink) }))
	}
	return g
}

func (t Tableau) row(i int) line {
	basic := t.At.Basic(i)
	ink, enteringInk := look.Plain, look.Cool
	if t.Leaving.Is(basic) {
		ink, enteringInk = look.Hot, look.Highlight
	}
	digits, value := t.At.Row(i, t.Columns)
	l := line{name: t.rowLabel(basic), value: value, ink: ink}
	for k, j := range t.Columns {
		if t.Entering.Is(j) {
			l.entries = append(l.entries, entry(t.Format, digits[k], enteringInk))
		} else {
			l.entries = append(l.entries, entry(t.Format, digits[k], ink))
		}
	}
	return l
}

func (t Tableau) costLines() []line {
	parts := t.At.GrossObjective()
	return report.Each(parts, func(part simplex.Part) line {
		name := look.Cell{Text: " cost", Ink: look.Dim, Left: true}
		if len(parts) > 1 {
			name.Text += " " + look.RationalPower(part.Power)
		}
		costs := report.Each(t.Columns, func(j int) look.Cell { return t.cost(j, part.Power) })
		return line{name: name, entries: costs, value: part.Value, ink: look.Bold}
	})
}

// cost marks the leading digit of an improving reduced cost.
func (t Tableau) cost(j int, power gross.Rat) look.Cell {
	reduced := t.At.ReducedCost(j)
	digit := reduced.Shift(power.Neg()).Finite()
	lead, _ := reduced.Lead()
	if t.Improving && t.At.Direction(j) != 0 && lead.Power.Cmp(power) == 0 {
		return look.Cell{Text: t.Format.Cell(digit) + "*", Ink: look.Cool}
	}
	return entry(t.Format, digit, look.Plain)
}

// powers returns all powers of a small tableau; of a large one, the first that
// occur in the rows shown.
func (t Tableau) powers(rows []line) []int {
	const most = 12 // besides the finite one
	all := t.Simplex.Rows()
	if all <= most {
		return report.Each(report.Span(all+1), func(k int) int { return -k })
	}
	powers := []int{0}
	for _, row := range rows {
		terms := row.value.Terms()
		for _, term := range terms[:min(len(terms), most)] {
			powers = append(powers, int(term.Power.Float64()))
		}
	}
	slices.Sort(powers)
	slices.Reverse(powers)
	powers = slices.Compact(powers)
	return powers[:min(len(powers), most+1)]
}

// name is that of a variable, with an arrow if it rests at its upper bound.
func (t Tableau) name(j int) string {
	if t.At.Place(j) == problems.AtUpper {
		return look.ClipName(t.Name(j)) + "↑"
	}
	return look.ClipName(t.Name(j))
}

// A basic variable is pointed at in its row, and any other in its column.

func (t Tableau) rowLabel(j int) look.Cell {
	label := look.Cell{Text: " " + t.name(j), Ink: look.Bold}
	switch {
	case t.Cursor.Is(j):
		label = Pointed(t.name(j))
	case t.Leaving.Is(j):
		label = look.Cell{Text: "▸" + t.name(j), Ink: look.Hot}
	}
	label.Left = true
	return label
}

func (t Tableau) columnLabel(j int) look.Cell {
	switch {
	case t.Cursor.Is(j) && t.At.Place(j) != problems.Basic:
		return Pointed(t.name(j))
	case t.Entering.Is(j):
		return look.Cell{Text: "▸" + t.name(j) + " ", Ink: look.Cool}
	}
	return look.Cell{Text: " " + t.name(j) + " ", Ink: look.Bold}
}

// Pointed returns a name under the cursor, which shows without colour too.
func Pointed(name string) look.Cell { return look.Cell{Text: "›" + name + "‹", Ink: look.Cursor} }

// entry leaves room on the right for the bracket of a marked cell.
func entry(format look.Format, d gross.Digit, ink look.Ink) look.Cell {
	switch {
	case ink == look.Highlight:
		return look.Cell{Text: "[" + format.Digit(d) + "]", Ink: ink}
	case d.IsZero():
		ink = look.Dim
	}
	return look.Cell{Text: format.Cell(d) + " ", Ink: ink}
}
