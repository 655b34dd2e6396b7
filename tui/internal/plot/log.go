package plot

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// Curve is a named series of sizes, one for each step.
type Curve struct {
	Name   string
	Values []float64
}

// path returns the curve's logarithms against the step.
func (c Curve) path() (path []Point) {
	const floor = -17 // below the rounding of floats
	for step, v := range c.Values {
		path = append(path, Point{float64(step), max(floor, math.Log10(v))})
	}
	return path
}

var curvePens = []Pen{{look.Hot, "*"}, {look.Cool, "+"}, {look.Plain, "-"}, {look.Dim, "."}}

var curveMarks = []string{"●", "○", "◆", "×"}

// Log plots curves on a logarithmic scale against the step, with a legend in its last
// line. Each curve has its own mark, and its name beside it where there is room.
func Log(theme look.Theme, curves []Curve, step string, width, height int) []string {
	const margin, columnsPerMark = 0.01, 3
	// Five steps and four decades are always in view.
	inView := []Point{{0, 0.5}, {5, -4}}
	for _, curve := range curves {
		inView = append(inView, curve.path()...)
	}
	c := New(theme, Around(inView, margin), width-Margin, height-AxisHeight-1)
	legend := ""
	for k, curve := range slices.Backward(curves) { // so that the first lies on top
		pen, mark, path := curvePens[k%len(curvePens)], curveMarks[k%len(curveMarks)], curve.path()
		c.Path(path, pen)
		for n, p := range path {
			if len(path)*columnsPerMark < c.Width || n == len(path)-1 {
				c.Mark(p, mark, pen.Ink)
			}
		}
		legend = "   " + theme.Paint(pen.Ink, mark) + Key(theme, pen, curve.Name) + legend
	}
	for k, curve := range curves {
		for _, p := range slices.Backward(curve.path()) {
			if c.Label(p, curve.Name+" ", curvePens[k%len(curvePens)].Ink) {
				break
			}
		}
	}
	powerOfTen := func(v float64) string { return look.Format{Digits: 1}.Float(math.Pow(10, v)) }
	lines := c.WithAxes(Axis{Name: step, Whole: true}, Axis{Whole: true, Label: powerOfTen})
	return append(lines, "     "+legend)
}
