package printed

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// mostTerms cuts the equations of a large model.
const mostTerms = 30

func linear(s explain.Simplex, terms []problems.Term) *look.Sum {
	sum := &look.Sum{Format: s.Format}
	for _, t := range terms[:min(len(terms), mostTerms)] {
		sum.Add(t.Coefficient.Number(), s.Name(t.Variable))
	}
	if len(terms) > mostTerms {
		sum.Add(gross.Int(1).Number(), "…")
	}
	return sum
}

func objectiveText(s explain.Simplex) string {
	var parts []string
	for _, o := range s.Run.Model().Objectives {
		sum := linear(s, o.Terms)
		sum.Add(o.Constant.Number(), "")
		parts = append(parts, look.Pick(o.Power.IsZero(), sum.String(), explain.PowerName(o.Power)+" ("+sum.String()+")"))
	}
	return look.Pick(s.Run.Model().Maximize, "maximize ", "minimize ") + strings.Join(parts, " + ")
}

func relation(format look.Format, left string, lower, upper problems.Bound) string {
	switch {
	case lower.Meets(upper):
		return left + " = " + format.Rat(lower.Value)
	case lower.Finite && upper.Finite:
		return format.Rat(lower.Value) + " ≤ " + left + " ≤ " + format.Rat(upper.Value)
	case lower.Finite:
		return left + " ≥ " + format.Rat(lower.Value)
	case upper.Finite:
		return left + " ≤ " + format.Rat(upper.Value)
	}
	return left + " free"
}

// StandardForm sets the given rows of the model beside their equations.
func StandardForm(t Tableau) (d Document) {
	m, columns := t.Run.Model(), t.Run.Columns()
	d.Say("%s", objectiveText(t.Simplex))
	added := map[int][]int{}
	var bounds []string
	groups := map[string][]string{}
	for _, j := range t.Shown(t.At) {
		c := columns[j]
		if c.Role != simplex.Structural {
			added[c.Row] = append(added[c.Row], j)
		}
		if c.Role == simplex.Artificial {
			c.Upper = problems.Bound{}
		}
		key := relation(t.Format, "\x00", c.Lower, c.Upper)
		if groups[key] = append(groups[key], c.Name); len(groups[key]) == 1 {
			bounds = append(bounds, key)
		}
	}
	table := newRows("", "as written ", " ", "in standard form ")
	changed := false
	for _, i := range t.Rows {
		c := m.Constraints[i]
		sum := linear(t.Simplex, c.Terms)
		written := relation(t.Format, sum.String(), c.Lower, c.Upper)
		for _, j := range added[i] {
			sum.Add(gross.Int(int64(columns[j].Sign)).Number(), t.Name(j))
			changed = true
		}
		table.add(c.Name+":", written, "→", sum.String()+" = "+t.Format.Rat(look.Pick(c.Upper.Finite, c.Upper, c.Lower).Value))
	}
	if width := (look.Theme{}).Width; !changed || width(table.columns[0])+width(table.columns[1])+width(table.columns[3]) > 66 {
		table.columns = []look.Column{table.columns[0], table.columns[3]}
	}
	d.table(table)
	for k, key := range bounds {
		names := groups[key]
		bounds[k] = strings.Replace(key, "\x00", strings.Join(names[:min(len(names), 12)], ", ")+look.Pick(len(names) > 12, ", …", ""), 1)
	}
	d.Say("%s", strings.Join(bounds[:min(len(bounds), 6)], ";  ")+look.Pick(len(bounds) > 6, ";  …", ""))
	return d
}

// Dictionary writes each basic variable in terms of the nonbasic ones. One that
// rests at a bound other than 0 counts from there.
func Dictionary(t Tableau) (d Document) {
	nonbasic := slices.DeleteFunc(t.Shown(t.At), func(j int) bool { return t.At.Place(j) == problems.Basic })
	terms := make([]string, len(nonbasic))
	for k, j := range nonbasic {
		if terms[k] = t.Name(j); !t.At.Value(j).IsZero() {
			sum := linear(t.Simplex, []problems.Term{{Variable: j, Coefficient: gross.Int(1)}})
			sum.Add(t.At.Value(j).Neg().Number(), "")
			terms[k] = "(" + sum.String() + ")"
		}
	}
	// A small dictionary has a column for each variable, as in a textbook.
	const few = 8
	table := newRows(append([]string{"", "", " "}, make([]string, look.Pick(len(terms) <= few, len(terms), 1))...)...)
	table.left[3%len(table.left)] = table.left[3%len(table.left)] || len(terms) > few
	line := func(name, value string, coefficient func(k int) gross.Number) {
		var cells []string
		for k := 0; k < len(terms) && len(cells) < mostTerms; k++ {
			sum := look.Sum{Format: t.Format}
			sum.Add(gross.Int(1).Number(), "")
			if sum.Add(coefficient(k), terms[k]); len(terms) <= few || sum.String() != "1" {
				cells = append(cells, strings.TrimSpace(sum.String()[1:]))
			}
		}
		if len(terms) > few {
			cells = []string{strings.Join(cells, " ") + look.Pick(len(cells) == mostTerms, " …", "")}
		}
		table.add(append([]string{name, "=", value}, cells...)...)
	}
	for _, i := range t.Rows {
		entries, value := t.At.Row(i, nonbasic)
		line(look.Pick(t.At.Basic(i) == t.Leaving, "▸", " ")+t.Name(t.At.Basic(i)), t.Format.Terms(value, 3),
			func(k int) gross.Number { return entries[k].Neg().Number() })
	}
	line(look.Pick(t.At.Phase() == 1 && !t.Run.Options().BigM, " w", " z"), t.Objective(t.At.GrossObjective(), 3),
		func(k int) gross.Number { return t.At.ReducedCost(nonbasic[k]) })
	if k := slices.Index(nonbasic, t.Entering); k >= 0 && len(terms) <= few {
		for i := range table.columns[3+k] {
			table.columns[3+k][i].Ink = look.Cool
		}
	}
	d.align(table)
	return d
}

// Revised shows what the paper's revised method keeps: B, π, A_B⁻¹·b, A_B⁻¹·A_B₀
// and the reduced costs.
func Revised(t Tableau) (d Document) {
	const few = 12
	headings, origin := []string{"B", "A_B⁻¹b", "│"}, make([]int, min(len(t.Run.Model().Constraints), few))
	for k := range origin {
		origin[k], _ = t.At.Origin(k)
		headings = append(headings, t.Name(origin[k]))
	}
	table := newRows(headings...)
	var prices, costs []string
	for _, i := range t.Rows {
		entries, value := t.At.Row(i, origin)
		cells := []string{t.Name(t.At.Basic(i)), t.Format.Digit(value.Finite()), "│"}
		prices = append(prices, t.Run.Model().Constraints[i].Name+": "+t.Format.Number(t.At.Price(i)))
		for _, e := range entries {
			cells = append(cells, t.Format.Cell(e))
		}
		table.add(cells...)
	}
	d.add(heading, "Right of the line is A_B⁻¹A_B₀; its k-th column multiplies ①⁻ᵏ.")
	d.table(table)
	for _, j := range t.Columns {
		if t.At.Place(j) != problems.Basic {
			costs = append(costs, t.Name(j)+": "+t.Format.Number(t.At.ReducedCost(j)))
		}
	}
	list := func(items []string) string {
		return look.Pick(items == nil, "none", strings.Join(items[:min(len(items), few)], ",  ")+look.Pick(len(items) > few, ",  …", ""))
	}
	d.Say("Prices π:  %s", list(prices))
	d.Say("Reduced costs c − Aᵀπ:  %s", list(costs))
	return d
}

// Duals pairs each row's slack with its price, and each variable with its reduced
// cost. Complementary slackness says that one of each pair is at its bound or 0.
func Duals(t Tableau) (d Document) {
	m, slacks := t.Run.Model(), map[int]int{}
	for j, c := range t.Run.Columns() {
		if c.Role == simplex.Slack {
			slacks[c.Row] = j
		}
	}
	state := func(j int, off string) string {
		switch basic := t.At.Place(j) == problems.Basic; {
		case t.At.Direction(j) != 0:
			return "wrong sign: can improve"
		case basic:
			return off
		}
		return "at its bound"
	}
	table := newRows("", "value or slack", "price or reduced cost", " ")
	for _, i := range t.Rows {
		slack, note := "0", "an equation: any price"
		if j, ok := slacks[i]; ok {
			slack, note = t.Format.Digit(t.At.Value(j)), state(j, "basic, so its price is 0")
		}
		table.add(m.Constraints[i].Name, slack, t.Format.Number(t.At.Price(i)), note)
	}
	for _, j := range t.Columns {
		if j < len(m.Variables) {
			table.add(t.Name(j), t.Format.Digit(t.At.Value(j)), t.Format.Number(t.At.ReducedCost(j)), state(j, "basic: no reduced cost"))
		}
	}
	d.add(heading, "Complementary slackness: whatever is off its bound has no price.")
	d.table(table)
	return d
}
