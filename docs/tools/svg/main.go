// Svg turns a screen, as "tmux capture-pane -e -p" prints it, into a picture.
// With the argument "light" it has a light background.
package main

import (
	"fmt"
	"html"
	"io"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

const cellWidth, cellHeight, margin = 9, 18, 10

// colours holds the entries of the 256-colour palette that grosstep uses.
var colours = map[string]string{"32": "#0087d7", "166": "#d75f00", "244": "#808080"}

type style struct {
	colour        string
	bold, reverse bool
}

func (s *style) apply(parameters string) {
	for codes := strings.Split(parameters, ";"); len(codes) > 0; codes = codes[1:] {
		switch codes[0] {
		case "", "0":
			*s = style{}
		case "1", "22":
			s.bold = codes[0] == "1"
		case "7", "27":
			s.reverse = codes[0] == "7"
		case "39":
			s.colour = ""
		case "38":
			s.colour, codes = colours[codes[2]], codes[2:]
		}
	}
}

type picture struct {
	strings.Builder
	paper, ink string
}

// cell draws braille as dots and borders as lines, so that they need no font.
func (p *picture) cell(r rune, x, y int, s style) {
	ink := s.colour
	if ink == "" {
		ink = p.ink
	}
	if s.reverse || r == '░' {
		fmt.Fprintf(&p.Builder, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s" opacity="%s"/>`, x, y, cellWidth, cellHeight, ink, map[bool]string{true: ".2", false: "1"}[r == '░'])
		ink = p.paper
	}
	switch border := slices.Index([]rune("─│╭╮╰╯━┃┏┓┗┛"), r); {
	case r == ' ' || r == '░':
	case border >= 0:
		shape := []string{"m-4.5 0h9", "m0-9v18", "m4.5 0h-4.5v9", "m-4.5 0h4.5v9", "m4.5 0h-4.5v-9", "m-4.5 0h4.5v-9"}[border%6]
		fmt.Fprintf(&p.Builder, `<path d="M%d.5 %d%s" stroke="%s" stroke-width="%d" fill="none"/>`, x+4, y+9, shape, ink, 1+border/6*2)
	case r >= 0x2800 && r <= 0x28ff:
		for bit, place := range [8][2]int{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
			if r>>bit&1 != 0 {
				fmt.Fprintf(&p.Builder, `<circle cx="%g" cy="%g" r="1.3" fill="%s"/>`, float64(x)+2.25+4.5*float64(place[0]), float64(y)+2.25+4.5*float64(place[1]), ink)
			}
		}
	case r == '①': // wider than a cell in most fonts
		fmt.Fprintf(&p.Builder, `<text x="%d" y="%d" fill="%s" font-size="13">①</text>`, x-1, y+13, ink)
	default:
		fmt.Fprintf(&p.Builder, `<text x="%d" y="%d" fill="%s"%s>%s</text>`, x, y+14, ink, map[bool]string{true: ` font-weight="bold"`}[s.bold], html.EscapeString(string(r)))
	}
}

func main() {
	data, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	p := picture{paper: "#16181d", ink: "#dcdfe4"}
	if slices.Contains(os.Args, "light") {
		p.paper, p.ink = "#ffffff", "#1c1e22"
	}
	var s style
	lines, widest := strings.Split(strings.TrimSuffix(string(data), "\n"), "\n"), 0
	for row, line := range lines {
		column := 0
		for _, part := range regexp.MustCompile("\x1b\\[([0-9;]*)m|.").FindAllStringSubmatch(line, -1) {
			if part[0][0] == '\x1b' {
				s.apply(part[1])
				continue
			}
			p.cell([]rune(part[0])[0], margin+column*cellWidth, margin+row*cellHeight, s)
			column += ansi.StringWidth(part[0])
		}
		widest = max(widest, column)
		p.WriteString("\n")
	}
	fmt.Printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="15">`+
		"\n"+`<rect width="100%%" height="100%%" rx="6" fill="%s"/>`+"\n%s</svg>\n", widest*cellWidth+2*margin, len(lines)*cellHeight+2*margin, p.paper, p.String())
}
