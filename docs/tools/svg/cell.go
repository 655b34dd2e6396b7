package main

import (
	"fmt"
	"html"
	"slices"
	"strings"
)

// cell is the place of one character, by its top left corner.
type cell struct {
	x, y       int
	ink, paper string
	style      style
}

func (c cell) draw(r rune) string {
	switch {
	case r == '░':
		return c.fill(".2")
	case c.style.reverse:
		background := c.fill("1")
		c.ink = c.paper
		return background + c.glyph(r)
	}
	return c.glyph(r)
}

func (c cell) fill(opacity string) string {
	return fmt.Sprintf(`<rect x="%d" y="%d" width="%d" height="%d" fill="%s" opacity="%s"/>`,
		c.x, c.y, cellWidth, cellHeight, c.ink, opacity)
}

// The borders, and their paths from the centre of a cell.
var (
	lightBorders = []rune("─│╭╮╰╯")
	heavyBorders = []rune("━┃┏┓┗┛")
	borderPaths  = []string{"m-4.5 0h9", "m0-9v18", "m4.5 0h-4.5v9", "m-4.5 0h4.5v9", "m4.5 0h-4.5v-9", "m-4.5 0h4.5v-9"}
)

const firstBraille, lastBraille = '\u2800', '\u28ff'

// glyph draws braille as dots and borders as lines, so that they need no font.
func (c cell) glyph(r rune) string {
	const baseline, light, heavy = 14, 1, 3
	switch {
	case r == ' ':
		return ""
	case slices.Contains(lightBorders, r):
		return c.border(slices.Index(lightBorders, r), light)
	case slices.Contains(heavyBorders, r):
		return c.border(slices.Index(heavyBorders, r), heavy)
	case firstBraille <= r && r <= lastBraille:
		return c.dots(r)
	case r == '①': // wider than a cell in most fonts
		return fmt.Sprintf(`<text x="%d" y="%d" fill="%s" font-size="13">①</text>`, c.x-1, c.y+baseline-1, c.ink)
	}
	weight := ""
	if c.style.bold {
		weight = ` font-weight="bold"`
	}
	return fmt.Sprintf(`<text x="%d" y="%d" fill="%s"%s>%s</text>`,
		c.x, c.y+baseline, c.ink, weight, html.EscapeString(string(r)))
}

func (c cell) border(shape, thickness int) string {
	return fmt.Sprintf(`<path d="M%d.5 %d%s" stroke="%s" stroke-width="%d" fill="none"/>`,
		c.x+cellWidth/2, c.y+cellHeight/2, borderPaths[shape], c.ink, thickness)
}

// dotPlaces holds where the dot of each bit of a braille character is.
var dotPlaces = []struct{ column, row float64 }{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}

func (c cell) dots(r rune) string {
	const pitch = cellWidth / 2.0
	var b strings.Builder
	for bit, place := range dotPlaces {
		if r>>bit&1 != 0 {
			x, y := float64(c.x)+pitch*(place.column+0.5), float64(c.y)+pitch*(place.row+0.5)
			fmt.Fprintf(&b, `<circle cx="%g" cy="%g" r="1.3" fill="%s"/>`, x, y, c.ink)
		}
	}
	return b.String()
}
