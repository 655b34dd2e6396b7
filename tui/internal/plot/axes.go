package plot

import (
	"math"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// Axis says how to label one direction.
type Axis struct {
	Name  string
	Whole bool                 // ticks at integers only
	Label func(float64) string // nil writes the number
}

// ticks returns about n round values between low and high.
func (a Axis) ticks(low, high float64, n int) (values []float64) {
	rough := (high - low) / float64(max(n, 1))
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= rough {
			step *= factor
			break
		}
	}
	if a.Whole {
		step = max(step, 1)
	}
	for k := math.Ceil(low / step); k*step <= high && len(values) <= n; k++ {
		values = append(values, k*step)
	}
	return values
}

func (a Axis) label(v float64) string {
	if a.Label != nil {
		return a.Label(v)
	}
	if text := (look.Format{}).Float(v); len(text) < Margin {
		return text
	}
	return look.Format{Digits: 2}.Float(v)
}

// WithAxes returns the picture with ticks at its left and below it. The name of
// y stands at the top of its axis, and that of x at the end of its own.
func (c *Canvas) WithAxes(x, y Axis) []string {
	t, lines := c.theme, c.Lines()
	labels := make([]string, c.Height)
	for _, v := range y.ticks(c.Min.Y, c.Max.Y, max(2, c.Height/2)) {
		if _, row, ok := c.cellOf(Point{c.Min.X, v}); ok {
			labels[row] = y.label(v)
		}
	}
	for row, label := range labels {
		edge, ink := look.Pick(label == "", "│", "┤"), look.Dim
		if row == 0 && y.Name != "" {
			label, edge, ink = y.Name, "│", look.Bold
		}
		label = t.Clip(label, Margin-1)
		lines[row] = strings.Repeat(" ", Margin-1-look.Width(label)) + t.Paint(ink, label) + t.Paint(look.Dim, edge) + lines[row]
	}
	name := t.Clip(x.Name, c.Width/2)
	rule, below := slices.Repeat([]string{"─"}, c.Width), ""
	for _, v := range x.ticks(c.Min.X, c.Max.X, max(2, c.Width/8)) {
		column, _, ok := c.cellOf(Point{v, c.Min.Y})
		label := x.label(v)
		if start := Margin + column - len(label)/2; ok && start > len(below) && start+len(label) < Margin+c.Width-look.Width(name) {
			rule[column], below = "┬", below+strings.Repeat(" ", start-len(below))+label
		}
	}
	return append(lines, t.Paint(look.Dim, strings.Repeat(" ", Margin-1)+"└"+strings.Join(rule, "")),
		t.Spread(t.Paint(look.Dim, below), t.Paint(look.Bold, name), Margin+c.Width))
}

// Curve is a named series of sizes, one for each step.
type Curve struct {
	Name   string
	Values []float64
}

// Log plots curves on a logarithmic scale against the step, with a legend in its
// last line. Each point is marked by the number of its curve, from 0.
func Log(theme look.Theme, curves []Curve, step string, first, width, height int) []string {
	const floor = -17 // below the rounding of floats
	pens := []Pen{{look.Hot, "*"}, {look.Cool, "+"}, {look.Plain, "-"}, {look.Dim, "."}}
	paths, all := make([][]Point, len(curves)), []Point{{float64(first), 0.5}, {float64(first + 5), -4}}
	for k, curve := range curves {
		for n, v := range curve.Values {
			paths[k] = append(paths[k], Point{float64(first + n), max(floor, math.Log10(v))})
		}
		all = append(all, paths[k]...)
	}
	c, legend := New(theme, Around(all, 0.01), width-Margin, height-3), ""
	for k := len(curves) - 1; k >= 0; k-- {
		pen, mark := pens[min(k, len(pens)-1)], string(rune('0'+k%10))
		c.Path(paths[k], pen)
		for n, p := range paths[k] {
			if len(paths[k])*3 < c.Width || n == len(paths[k])-1 {
				c.Mark(p, mark, pen.Ink)
			}
		}
		legend = "   " + theme.Paint(pen.Ink, mark) + Key(theme, pen, curves[k].Name) + legend
	}
	powers := Axis{Whole: true, Label: func(v float64) string { return look.Format{Digits: 1}.Float(math.Pow(10, v)) }}
	return append(c.WithAxes(Axis{Name: step, Whole: true}, powers), "     "+legend)
}
