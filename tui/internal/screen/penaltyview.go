package screen

import (
	"math"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/picture"
	"github.com/grosstep/grosstep/tui/internal/plot"
	"github.com/grosstep/grosstep/tui/internal/printed"
)

// leastPlot is the height below which a plot is not worth its room.
const leastPlot = 8

func (s *penaltyScreen) body(width, height int) []string {
	t, view := s.theme, s.views.name()
	steps := look.Pick(s.isGross(), s.classical.Steps(), s.n)
	switch view {
	case viewPicture:
		return s.picture(width, height)
	case viewModel:
		text, err := s.problem.Source()
		if err != nil {
			text = err.Error()
		}
		return s.views.box(t, view, strings.Split(strings.ReplaceAll(strings.TrimSpace(text), "\t", " "), "\n"), width, height)
	case viewSequences:
		return s.views.box(t, view, printed.Sequences(s.classical, steps).Lines(t, width-4), width, height)
	case viewClassical:
		lines := s.views.box(t, view, printed.Approach(s.gross, s.iterate(s.gross.Steps()), s.classical, steps, s.variable).Lines(t, width-4), width, height)
		return append(lines, s.approachPlot(steps, width, height-len(lines))...)
	}
	const wide = 150
	if width >= wide && len(s.problem.Model.Variables) == 2 && s.advance(s.run, never) {
		return t.Beside(s.coefficients(width/2, height), width/2, s.picture(width-width/2, min(height, width/4)))
	}
	return s.coefficients(width, height)
}

func (s *penaltyScreen) picture(width, height int) []string {
	var path []plot.Point
	for n := range s.run.Steps() + 1 {
		if s.isGross() {
			x := s.gross.Point(n)
			path = append(path, plot.Point{X: x[0], Y: x[1]})
		} else {
			path = append(path, plot.Point{X: s.classical.At(n).X[0], Y: s.classical.At(n).X[1]})
		}
	}
	return s.theme.Box(viewPicture, "", picture.Contours(s.theme, s.problem.Model, path, s.n, width-4, height-2), width, look.Dim)
}

func (s *penaltyScreen) approachPlot(steps, width, height int) []string {
	if height < leastPlot || steps == 0 {
		return nil
	}
	limit, order := s.iterate(s.gross.Steps()), min(s.gross.Order(), 2)
	curves := []plot.Curve{{Name: "x⁰"}, {Name: "x⁰ + εx¹"}, {Name: "x⁰ + εx¹ + ε²x²"}}[:order+1]
	for n := 1; n <= steps; n++ {
		for k, distance := range printed.SeriesErrors(limit, order, s.classical.At(n)) {
			curves[k].Values = append(curves[k].Values, distance)
		}
	}
	return s.theme.Box("How far x(ε) is from the gross series", "", plot.Log(s.theme, curves, "−log ε", width-4, min(height, 24)-2), width, look.Dim)
}

// coefficients draws the table of digits, what is read off it, and the residuals.
func (s *penaltyScreen) coefficients(width, height int) []string {
	t, it := s.theme, s.iterate(s.n)
	before := s.iterate(max(0, s.n-1))
	old := slices.Concat(before.X, before.Multipliers)
	final := s.ended() && s.run.Status() == status.KKT
	columns := printed.Coefficients(s.gross, it, func(row, power int, d gross.Digit) look.Cell {
		if final {
			return look.Cell{Text: s.settling(d, 0), Ink: look.Plain}
		}
		return look.Cell{Text: s.settling(d, look.Pick(s.n == 0, math.Inf(1), math.Abs(d.Sub(old[row].Digit(power)).Float64())))}
	})
	readOff := s.readOff(it, width-4)
	rows := len(columns[0]) - 1
	room := height - 3 - len(readOff)
	if rows > room-leastPlot && room-leastPlot >= 4 {
		room -= leastPlot
	}
	v := &s.views.scroller
	v.page, v.step = max(1, room), 1
	v.top, v.left = look.WindowOn(v.top, -1, v.page, rows), min(v.left, len(columns)-2)
	for k, c := range columns {
		columns[k] = append(c[:1:1], c[1+v.top:1+min(rows, v.top+v.page)]...)
	}
	columns = slices.Delete(columns, 1, 1+v.left)
	grid := t.Grid(columns, 2)
	note := look.Pick(it.Exact || final, "", "~ still moving") + look.Pick(rows > v.page, "  "+extent("rows", v.top, v.page, rows), "") +
		look.Pick(v.left > 0 || look.Width(grid[0]) > width-4, "  wide: H L", "")
	lines := t.Box(viewCoefficients, strings.TrimSpace(note), append(grid, readOff...), width, look.Dim)
	if room = min(height-len(lines), 26); room >= leastPlot {
		lines = append(lines, t.Box("Residual of each power", "", plot.Log(t, s.residuals(), "iteration", width-4, room-2), width, look.Dim)...)
	}
	return lines
}

// settling writes a digit bright as far as it stayed put in the last step, and
// dim beyond that.
func (s *penaltyScreen) settling(d gross.Digit, change float64) string {
	const digits = 9
	format := look.Format{Decimals: s.decimals, Digits: digits}
	text, size := format.Digit(d), math.Abs(d.Float64())
	settled := math.Floor(math.Log10(size)) - math.Ceil(math.Log10(change)) + 1
	if change == 0 || settled >= digits || size == 0 && change < 1e-9 {
		return s.theme.Paint(look.Bold, text) + " "
	}
	end := 0
	for counted := 0.0; end < len(text) && counted < settled && text[end] != 'e'; end++ {
		if c := text[end]; c >= '1' && c <= '9' || c == '0' && counted > 0 {
			counted++
		}
	}
	return s.theme.Paint(look.Bold, text[:end]) + s.theme.Paint(look.Dim, text[end:]+"~")
}

// readOff gives the finite parts, and the errors in the KKT conditions.
func (s *penaltyScreen) readOff(it penalty.Iterate, width int) []string {
	t, groups := s.theme, map[string][]string{}
	for _, x := range it.X {
		groups["x⁰"] = append(groups["x⁰"], s.format().Digit(x.Finite()))
	}
	if s.ended() && s.gross.Findings().NotSmooth {
		point := "x⁰ = (" + strings.Join(groups["x⁰"], ", ") + ")"
		return []string{t.Paint(look.Hot, t.Clip(point, width))}
	}
	for i, c := range s.gross.Constraints() {
		name := look.Pick(c.Equality, "π", "μ")
		groups[name] = append(groups[name], look.Pick(it.Multipliers[i].Digit(1).IsZero(), s.format().Digit(it.Multipliers[i].Finite()), "∞"))
	}
	var parts []string
	for _, name := range []string{"x⁰", "π", "μ"} {
		if values := groups[name]; values != nil {
			text := look.Pick(len(values) == 1, values[0], "("+strings.Join(values, ", ")+")")
			parts = append(parts, name+" = "+t.Clip(text, max(12, look.Pick(name == "x⁰", width/2, width/3)-6)))
		}
	}
	lines := []string{t.Paint(look.Hot, strings.Join(parts, "   "))}
	for _, line := range t.Wrap(printed.ChecksText(it.Checks, it.Exact), width) {
		lines = append(lines, t.Paint(look.Dim, line))
	}
	return lines
}

func (s *penaltyScreen) residuals() []plot.Curve {
	const most = 4
	curves := make([]plot.Curve, min(s.gross.Order()+1, most))
	for n := range s.n + 1 {
		residuals := s.iterate(n).Residuals
		for k := range curves {
			value := math.NaN()
			if k < len(residuals) && (n > 0 || residuals[k] > 0) {
				value = residuals[k]
			}
			curves[k] = plot.Curve{Name: look.Power(-k), Values: append(curves[k].Values, value)}
		}
	}
	return curves
}
