package handout

import (
	"cmp"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// Revised shows what the paper's revised method keeps: B, π, A_B⁻¹·b, A_B⁻¹·A_B₀
// and the reduced costs.
func Revised(t Tableau) (d report.Document) {
	const most = 12 // columns, and items of a list
	origin := t.Origin(t.At)
	origin = origin[:min(len(origin), most)]
	table := report.NewTable("lr", append([]string{"B", "A_B⁻¹b", "│"}, report.Each(origin, t.Name)...)...)
	var prices, costs []string
	for _, i := range t.Rows {
		entries, value := t.At.Row(i, origin)
		cells := []string{t.Name(t.At.Basic(i)), t.Format.Digit(value.Finite()), "│"}
		table.Add(append(cells, report.Each(entries, t.Format.Cell)...)...)
		prices = append(prices, t.Run.Model().Constraints[i].Name+": "+t.Format.Number(t.At.Price(i)))
	}
	for _, j := range t.Columns {
		if t.At.Place(j) != problems.Basic {
			costs = append(costs, t.Name(j)+": "+t.Format.Number(t.ReducedCost(t.At, j)))
		}
	}
	list := func(items []string) string { return cmp.Or(look.Leading(items, ",  ", most), "none") }
	d.Heading("Right of the line is A_B⁻¹A_B₀; its k-th column multiplies ①⁻ᵏ.")
	d.Table(table)
	d.Sayf("Prices π:  %s", list(prices))
	d.Sayf("Reduced costs c − Aᵀπ:  %s", list(costs))
	return d
}

// Duals pairs each row's slack with its price, and each variable with its reduced
// cost. Complementary slackness says that one of each pair is at its bound or 0.
func Duals(t Tableau) (d report.Document) {
	m := t.Run.Model()
	slacks := map[int]int{} // by row
	misses := map[int]gross.Digit{}
	for j, c := range t.Run.Columns() {
		if c.Role == simplex.Slack {
			slacks[c.Row] = j
		}
		if c.Role == simplex.Artificial {
			misses[c.Row] = t.At.Value(j).Abs()
		}
	}
	table := report.NewTable("lrrl", "", "value or slack", "price or reduced cost", "")
	for _, i := range t.Rows {
		value, remark := "0", "an equation: any price"
		slack, hasSlack := slacks[i]
		if hasSlack {
			value = t.Format.Digit(t.At.Value(slack))
			remark = t.standing(slack, "basic, so its price is 0")
		}
		if !misses[i].IsZero() {
			remark = "not met: it misses by " + t.Format.Digit(misses[i])
		}
		table.Add(m.Constraints[i].Name, value, t.Format.Number(t.At.Price(i)), remark)
	}
	for _, j := range t.Columns {
		if j < len(m.Variables) {
			remark := t.standing(j, "basic: no reduced cost")
			table.Add(t.Name(j), t.Format.Digit(t.At.Value(j)), t.Format.Number(t.At.ReducedCost(j)), remark)
		}
	}
	d.Heading("Whatever is off its bound has no price (complementary slackness).")
	d.Table(table)
	return d
}

func (t Tableau) standing(j int, ifBasic string) string {
	switch {
	case t.At.Direction(j) != 0:
		return "wrong sign: can improve"
	case t.At.Place(j) == problems.Basic:
		return ifBasic
	}
	return "at its bound"
}
