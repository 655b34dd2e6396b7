// Package plot draws lines, marks and labelled axes in terminal cells: with
// braille dots, or with plain characters in ASCII.
package plot

import (
	"math"
	"strings"

	"github.com/NimbleMarkets/ntcharts/canvas"
	"github.com/NimbleMarkets/ntcharts/canvas/graph"
	"github.com/NimbleMarkets/ntcharts/canvas/runes"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// Point is a place in the plane.
type Point struct{ X, Y float64 }

// Area is a rectangle.
type Area struct{ Min, Max Point }

// Around returns an area that holds the points, with a margin given as a share
// of its size.
func Around(points []Point, margin float64) Area {
	a := Area{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}}
	for _, p := range points {
		if !math.IsNaN((p.X + p.Y) * 0) {
			a = Area{Point{min(a.Min.X, p.X), min(a.Min.Y, p.Y)}, Point{max(a.Max.X, p.X), max(a.Max.Y, p.Y)}}
		}
	}
	widen := func(low, high float64) (float64, float64) {
		if low > high {
			return -1, 1
		}
		pad := margin * (high - low)
		if high-low <= 1e-12*math.Abs(high) {
			pad = max(1, math.Abs(high)/2)
		}
		return low - pad, high + pad
	}
	a.Min.X, a.Max.X = widen(a.Min.X, a.Max.X)
	a.Min.Y, a.Max.Y = widen(a.Min.Y, a.Max.Y)
	return a
}

// Pen is an ink, and the character that stands for it in ASCII.
type Pen struct {
	Ink   look.Ink
	Plain string
}

type cell struct {
	pen    Pen
	text   string // a mark or a letter, which hides the dots
	dotted bool
	shaded bool
	tail   bool // the second cell of a wide letter
}

// Canvas is a picture of an area.
type Canvas struct {
	Area
	Width, Height int // in cells
	theme         look.Theme
	cells         []cell
	dots          *runes.PatternDotsGrid
}

// Margin is the width that [Canvas.WithAxes] adds at the left. It adds two lines
// at the bottom.
const Margin = 8

// New returns an empty canvas of so many cells.
func New(theme look.Theme, area Area, width, height int) *Canvas {
	width, height = max(width, 2), max(height, 2)
	return &Canvas{area, width, height, theme, make([]cell, width*height), runes.NewPatternDotsGrid(2*width, 4*height)}
}

// dot returns the place of p in dots, which may be off the canvas.
func (c *Canvas) dot(p Point) (x, y float64) {
	return (p.X - c.Min.X) / (c.Max.X - c.Min.X) * float64(2*c.Width-1), (c.Max.Y - p.Y) / (c.Max.Y - c.Min.Y) * float64(4*c.Height-1)
}

// cellOf returns the cell of p, and whether there is one.
func (c *Canvas) cellOf(p Point) (column, row int, ok bool) {
	x, y := c.dot(p)
	if !(x > -0.5 && y > -0.5 && x < float64(2*c.Width)-0.5 && y < float64(4*c.Height)-0.5) {
		return 0, 0, false
	}
	return int(x+0.5) / 2, int(y+0.5) / 4, true
}

// Line draws the part of a segment that is on the canvas.
func (c *Canvas) Line(a, b Point, pen Pen) {
	x0, y0 := c.dot(a)
	x1, y1 := c.dot(b)
	from, to := 0.0, 1.0
	for _, axis := range [][3]float64{{x0, x1 - x0, float64(2*c.Width - 1)}, {y0, y1 - y0, float64(4*c.Height - 1)}} {
		start, change, last := axis[0], axis[1], axis[2]
		enter, leave := (-0.49-start)/change, (last+0.49-start)/change
		from, to = max(from, min(enter, leave)), min(to, max(enter, leave))
	}
	if !(from <= to) || math.IsNaN((x0+x1+y0+y1)*0) {
		return
	}
	at := func(t float64) canvas.Point {
		return canvas.Point{X: max(0, min(int(x0+t*(x1-x0)+0.5), 2*c.Width-1)), Y: max(0, min(int(y0+t*(y1-y0)+0.5), 4*c.Height-1))}
	}
	for _, p := range graph.GetLinePoints(at(from), at(to)) {
		c.dots.Set(p.X, p.Y)
		spot := &c.cells[p.Y/4*c.Width+p.X/2]
		if spot.dotted = true; spot.text == "" {
			spot.pen = pen
		}
	}
}

// Path draws lines through the points.
func (c *Canvas) Path(points []Point, pen Pen) {
	for k := 1; k < len(points); k++ {
		c.Line(points[k-1], points[k], pen)
	}
}

// Shade marks the cells whose centres are inside a region.
func (c *Canvas) Shade(inside func(Point) bool) {
	for k := range c.cells {
		c.cells[k].shaded = inside(Point{
			c.Min.X + (2*float64(k%c.Width)+0.5)/float64(2*c.Width-1)*(c.Max.X-c.Min.X),
			c.Max.Y - (4*float64(k/c.Width)+1.5)/float64(4*c.Height-1)*(c.Max.Y-c.Min.Y)})
	}
}

// Mark puts a symbol at a point.
func (c *Canvas) Mark(p Point, symbol string, ink look.Ink) {
	if column, row, ok := c.cellOf(p); ok {
		c.write(column, row, symbol, ink)
	}
}

// Label writes text near a point, clear of other text. It reports whether there
// was room.
func (c *Canvas) Label(p Point, text string, ink look.Ink) bool {
	column, row, ok := c.cellOf(p)
	text = c.theme.Clip(text, c.Width/2)
	width := look.Width(text)
	for _, shift := range [][2]int{{2, 0}, {-width - 1, 0}, {1, -1}, {1, 1}, {-width, -1}, {-width, 1}} {
		x, y := column+shift[0], row+shift[1]
		free := ok && x >= 0 && x+width <= c.Width && y >= 0 && y < c.Height
		for k := max(x-1, 0); free && k <= min(x+width, c.Width-1); k++ {
			free = c.cells[y*c.Width+k].text == ""
		}
		if free {
			c.write(x, y, text, ink)
			return true
		}
	}
	return false
}

func (c *Canvas) write(column, row int, text string, ink look.Ink) {
	for _, r := range c.theme.Spell(text) {
		width := look.Width(string(r))
		if width == 0 || column+width > c.Width || c.cells[row*c.Width+column].tail {
			continue
		}
		for k := range width {
			c.cells[row*c.Width+column+k] = cell{pen: Pen{Ink: ink}, text: string(r), tail: k > 0}
		}
		column += width
	}
}

// Lines returns the picture.
func (c *Canvas) Lines() []string {
	patterns, lines := c.dots.BraillePatterns(), make([]string, c.Height)
	for y := range lines {
		var line, run strings.Builder
		ink := look.Plain
		for x, spot := range c.cells[y*c.Width : (y+1)*c.Width] {
			text := spot.text
			switch {
			case spot.tail:
				continue
			case text != "":
			case spot.dotted:
				text = look.Pick(c.theme.ASCII, spot.pen.Plain, string(patterns[y][x]))
			case spot.shaded:
				text, spot.pen.Ink = "░", look.Dim
			default:
				text, spot.pen.Ink = " ", ink
			}
			if spot.pen.Ink != ink {
				line.WriteString(c.theme.Paint(ink, run.String()))
				run.Reset()
			}
			ink = spot.pen.Ink
			run.WriteString(text)
		}
		lines[y] = line.String() + c.theme.Paint(ink, run.String())
	}
	return lines
}

// Key returns the legend's entry for a pen.
func Key(theme look.Theme, pen Pen, meaning string) string {
	return theme.Paint(pen.Ink, look.Pick(theme.ASCII, pen.Plain+pen.Plain, "⠒⠒")) + " " + theme.Spell(meaning)
}
