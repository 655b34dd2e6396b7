package plot

import (
	"math"
	"slices"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// Mark puts a symbol at a point.
func (c *Canvas) Mark(p Point, symbol string, ink look.Ink) {
	column, row, ok := c.cellOf(p)
	if ok {
		c.write(column, row, symbol, ink)
	}
}

// Label writes text near a point, clear of other text. It reports whether there
// was room.
func (c *Canvas) Label(p Point, text string, ink look.Ink) bool {
	column, row, ok := c.cellOf(p)
	if !ok {
		return false
	}
	text = c.theme.Clip(text, c.Width/2)
	width := look.Width(text)
	// Try the right and the left, and then the four corners.
	for _, shift := range [][2]int{{2, 0}, {-width - 1, 0}, {1, -1}, {1, 1}, {-width, -1}, {-width, 1}} {
		x, y := column+shift[0], row+shift[1]
		if c.hasRoom(x, y, width) {
			c.write(x, y, text, ink)
			return true
		}
	}
	return false
}

// hasRoom reports whether some cells are on the canvas, with no text in or beside them.
func (c *Canvas) hasRoom(column, row, width int) bool {
	if column < 0 || column+width > c.Width || row < 0 || row >= c.Height {
		return false
	}
	for x := max(column-1, 0); x <= min(column+width, c.Width-1); x++ {
		if c.cell(x, row).text != "" {
			return false
		}
	}
	return true
}

func (c *Canvas) write(column, row int, text string, ink look.Ink) {
	for _, r := range c.theme.Spell(text) {
		width := look.Width(string(r))
		if width == 0 || column+width > c.Width || c.cell(column, row).tail {
			continue
		}
		for k := range width {
			*c.cell(column+k, row) = cell{pen: Pen{Ink: ink}, text: string(r), tail: k > 0}
		}
		column += width
	}
}

// labelOn writes text across a curve, at the one of its points that is farthest from other
// curves and has room.
func (c *Canvas) labelOn(curve, others []Point, text string, ink look.Ink) {
	// Beyond so many cells, more room around a label is no better.
	const ample = 4
	text = c.theme.Clip(text, c.Width/2)
	width := look.Width(text)
	best, bestColumn, bestRow := -1.0, 0, 0
	for k, p := range curve {
		column, row, ok := c.cellOf(p)
		start := max(0, min(column-width/2, c.Width-width))
		if !ok || !c.hasRoom(start, row, width) {
			continue
		}
		distance := float64(ample)
		for _, other := range others {
			if x, y, ok := c.cellOf(other); ok {
				across := max(0, start-x, x-(start+width-1))
				distance = min(distance, math.Hypot(float64(across), 2*float64(y-row))) // a cell is twice as high as wide
			}
		}
		// Among equals, the ends of a curve are the least in the way.
		score := distance + math.Abs(float64(k)/float64(len(curve))-0.5)/2
		if score > best {
			best, bestColumn, bestRow = score, start, row
		}
	}
	if best >= 0 {
		c.write(bestColumn, bestRow, text, ink)
	}
}

// LabelEach names some curves, each on its own.
func (c *Canvas) LabelEach(curves [][]Point, names []string, ink look.Ink) {
	for k, curve := range curves {
		if names[k] != "" {
			c.labelOn(curve, slices.Concat(slices.Delete(slices.Clone(curves), k, k+1)...), names[k], ink)
		}
	}
}

// Along returns points of a segment, at even distances.
func Along(a, b Point) []Point {
	const parts = 32
	points := make([]Point, parts-1)
	for k := range points {
		points[k] = Between(a, b, float64(k+1)/parts)
	}
	return points
}
