package nonlinear

import (
	"math"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/explain"
	"github.com/grosstep/grosstep/tui/internal/nonlinear/handout"
	"github.com/grosstep/grosstep/tui/internal/plot"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// coefficients draws the table of digits, what is read off it, and the residuals.
func (s *screen) coefficients(width, height int) []string {
	const mostRowsOverPlot = 8 // so many rows come before the plot
	it, inner := s.iterate(s.n), width-look.FrameWidth
	readOff := s.readOff(it, inner)
	rows := height - look.FrameHeight - 1 - len(readOff)
	if rows-leastPlot >= min(len(handout.Unknowns(it)), mostRowsOverPlot) {
		rows -= leastPlot
	}
	table, note := s.digitTable(it, inner, rows)
	lines := s.app.Theme.Box(viewCoefficients, note, append(table, readOff...), width, look.Dim)
	return append(lines, s.residualPlot(s.n, width, height-len(lines))...)
}

// residualPlot draws the first n iterations, if there are some and there is room.
func (s *screen) residualPlot(n, width, height int) []string {
	const tallest = 26
	if height < leastPlot || n == 0 || s.iterate(n).Exact {
		return nil
	}
	return s.logPlot("The error in the equations of each power", s.residuals(n), "iteration", width, min(height, tallest))
}

func (s *screen) hasSettled() bool { return s.hasEnded() && s.run.Status() == status.KKT }

// digitTable draws so many rows of the table, below its headings and beside its names.
func (s *screen) digitTable(it penalty.Iterate, width, rows int) (lines []string, note string) {
	old := handout.Unknowns(s.before())
	columns := handout.Coefficients(s.gross, it, func(row, power int, d gross.Digit) string {
		switch {
		case s.hasSettled():
			return s.settling(d, 0)
		case s.n == 0:
			return s.settling(d, math.Inf(1))
		}
		return s.settling(d, d.Sub(old[row].Digit(power)).Abs().Float64())
	})
	v, total := &s.views.Scroller, len(old)
	v.Page, v.Step = max(1, rows), 1
	v.Top = look.Window(v.Top, v.Page, total)
	v.Left = look.Window(v.Left, 1, len(columns)-1)
	for k, c := range columns {
		columns[k] = slices.Concat(c[:1], c[1+v.Top:1+min(total, v.Top+v.Page)])
	}
	lines = s.app.Theme.Grid(slices.Delete(columns, 1, 1+v.Left), 2)

	var notes []string
	if !it.Exact && !s.hasSettled() {
		notes = append(notes, "~ still moving")
	}
	if total > v.Page {
		notes = append(notes, look.Extent("rows", v.Top, v.Page, total))
	}
	if v.Left > 0 || look.Width(lines[0]) > width {
		notes = append(notes, "wide: H L")
	}
	return lines, strings.Join(notes, "  ")
}

// settling writes a digit bright as far as it stayed put in the last step, and
// dim beyond that.
func (s *screen) settling(d gross.Digit, change float64) string {
	const places, negligible = 9, 1e-9
	t, format := s.app.Theme, s.app.Format()
	format.Digits = places
	text, size := format.Digit(d), d.Abs().Float64()
	settled := math.Floor(math.Log10(size)) - math.Ceil(math.Log10(change)) + 1
	if change == 0 || settled >= places || size == 0 && change < negligible {
		return t.Paint(look.Bold, text) + " "
	}
	end := afterPlaces(text, settled)
	return t.Paint(look.Bold, text[:end]) + t.Paint(look.Dim, text[end:]+"~")
}

// afterPlaces returns where the first significant places of a decimal end.
func afterPlaces(decimal string, places float64) (end int) {
	for counted := 0.0; end < len(decimal) && counted < places && decimal[end] != 'e'; end++ {
		c := decimal[end]
		if '1' <= c && c <= '9' || c == '0' && counted > 0 {
			counted++
		}
	}
	return end
}

// readOff gives the finite parts, and the errors in the KKT conditions.
func (s *screen) readOff(it penalty.Iterate, width int) []string {
	t := s.app.Theme
	finite := func(x gross.Number) string { return s.app.Format().Digit(x.Finite()) }
	point := report.Each(it.X, finite)
	if s.hasEnded() && s.gross.Findings().NotSmooth {
		return []string{t.Paint(look.Hot, t.Clip("x⁰ = "+look.Vector(point), width))}
	}
	multipliers := map[string][]string{}
	for i, c := range s.gross.Constraints() {
		value := finite(it.Multipliers[i])
		if handout.IsInfinite(it.Multipliers[i]) {
			value = "∞"
		}
		multipliers[explain.Letter(c)] = append(multipliers[explain.Letter(c)], value)
	}
	var vectors []string
	for _, v := range []struct {
		name   string
		values []string
	}{{"x⁰", point}, {"π", multipliers["π"]}, {"μ", multipliers["μ"]}} {
		if len(v.values) > 0 {
			for _, line := range t.Hang(v.name+" = "+look.Vector(v.values), width) {
				vectors = append(vectors, t.Paint(look.Hot, line))
			}
		}
	}
	lines := plot.Legend(t, width, vectors...)
	for _, line := range t.Wrap(explain.Checks(it.Checks, it.Exact), width) {
		lines = append(lines, t.Paint(look.Dim, line))
	}
	return lines
}

// residuals returns a curve for each of the first powers, up to an iteration.
func (s *screen) residuals(last int) []plot.Curve {
	const most = 4
	curves := make([]plot.Curve, min(s.gross.Order()+1, most))
	for k := range curves {
		curves[k].Name = look.Power(-k)
		for n := range last + 1 {
			residuals, value := s.iterate(n).Residuals, math.NaN()
			if k < len(residuals) && (n > 0 || residuals[k] > 0) {
				value = residuals[k]
			}
			curves[k].Values = append(curves[k].Values, value)
		}
	}
	return curves
}
