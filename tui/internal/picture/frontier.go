package picture

import (
	"cmp"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/plot"
)

// HasFrontier reports whether a table has two dimensions: one input and one
// output, or under constant returns two ratios.
func HasFrontier(t *problems.Table, o dea.Options) bool {
	n := len(t.Inputs) + len(t.Outputs)
	return n == 2 || n == 3 && !o.VariableReturns
}

// Frontier draws the units, the efficient frontier and one unit's way to it.
func Frontier(theme look.Theme, t *problems.Table, o dea.Options, results []dea.Result, unit, width, height int) []string {
	names := slices.Concat(t.Inputs, t.Outputs)
	x, y, per := 0, 1, -1
	if len(t.Inputs) == 2 {
		per = 2
	} else if len(t.Outputs) == 2 {
		x, y, per = 1, 2, 0
	}
	place := func(measures []gross.Rat) plot.Point {
		divisor := 1.0
		if per >= 0 {
			divisor = measures[per].Float64()
		}
		return plot.Point{X: measures[x].Float64() / divisor, Y: measures[y].Float64() / divisor}
	}
	points, front := []plot.Point{{}}, []plot.Point(nil)
	for k, u := range t.Units {
		if points = append(points, place(slices.Concat(u.Inputs, u.Outputs))); results[k].Class == dea.Efficient {
			front = append(front, points[k+1])
		}
	}
	slices.SortFunc(front, func(a, b plot.Point) int { return cmp.Compare(a.X, b.X) })
	keys := legend(theme, width, plot.Key(theme, edgePen, "frontier"), theme.Paint(look.Cool, "●")+" efficient",
		theme.Paint(look.Cool, "◆")+" weakly", "○ inefficient", plot.Key(theme, pathPen, "to target"))
	if per >= 0 {
		keys = append(keys, theme.Paint(look.Dim, "Both axes are per unit of "+names[per]+"."))
	}
	area := plot.Around(points, 0.06)
	area.Min = plot.Point{}
	c := plot.New(theme, area, width-plot.Margin, height-2-len(keys))
	c.Path(extend(front, area, per, o.VariableReturns), edgePen)
	points = points[1:]
	c.Line(points[unit], place(results[unit].Targets), pathPen)
	symbols := map[dea.Class]string{dea.Efficient: "●", dea.WeaklyEfficient: "◆", dea.Inefficient: "○"}
	for k, p := range points {
		c.Mark(p, symbols[results[k].Class], look.Pick(results[k].Class == dea.Inefficient, look.Plain, look.Cool))
	}
	c.Label(points[unit], "▸"+t.Units[unit].Name, look.Hot)
	for k, p := range points {
		if k != unit && (len(points) <= 30 || results[k].Class == dea.Efficient) {
			c.Label(p, t.Units[k].Name, look.Dim)
		}
	}
	return append(c.WithAxes(plot.Axis{Name: names[x]}, plot.Axis{Name: names[y]}), keys...)
}

// extend adds the ends of a frontier, along which units are weakly efficient.
func extend(front []plot.Point, area plot.Area, per int, variableReturns bool) []plot.Point {
	if len(front) == 0 {
		return nil
	}
	first, last := front[0], front[len(front)-1]
	start, end := plot.Point{X: first.X}, plot.Point{X: area.Max.X, Y: last.Y}
	switch {
	case per == 2:
		start.Y = area.Max.Y
	case per == 0:
		start, end = plot.Point{Y: first.Y}, plot.Point{X: last.X}
	case !variableReturns:
		start, end.Y = plot.Point{}, last.Y*area.Max.X/last.X
	}
	return slices.Concat([]plot.Point{start}, front, []plot.Point{end})
}
