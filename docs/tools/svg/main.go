// Svg turns a screen, as "tmux capture-pane -e -p" prints it, into a picture.
// With the argument "light" it has a light background.
package main

import (
	"cmp"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

func main() {
	data, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	p := picture{paper: "#16181d", ink: "#dcdfe4"}
	if slices.Contains(os.Args, "light") {
		p.paper, p.ink = "#ffffff", "#1c1e22"
	}
	for line := range strings.SplitSeq(strings.TrimSuffix(string(data), "\n"), "\n") {
		p.addLine(line)
	}
	p.print()
}

// The sizes in pixels.
const cellWidth, cellHeight, margin = 9, 18, 10

type picture struct {
	paper, ink    string
	style         style // it lasts from one line to the next
	shapes        strings.Builder
	rows, columns int
}

// token matches a change of style, such as ESC[1;38;5;32m, or one character.
var token = regexp.MustCompile("\x1b\\[([0-9;]*)m|.")

func (p *picture) addLine(line string) {
	column := 0
	for _, found := range token.FindAllStringSubmatch(line, -1) {
		text, parameters := found[0], found[1]
		if strings.HasPrefix(text, "\x1b") {
			p.style.apply(parameters)
			continue
		}
		c := cell{
			x:     margin + column*cellWidth,
			y:     margin + p.rows*cellHeight,
			ink:   cmp.Or(p.style.colour, p.ink),
			paper: p.paper,
			style: p.style,
		}
		p.shapes.WriteString(c.draw([]rune(text)[0]))
		column += ansi.StringWidth(text)
	}
	p.shapes.WriteString("\n")
	p.rows++
	p.columns = max(p.columns, column)
}

func (p *picture) print() {
	const font = `font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="15"`
	width, height := p.columns*cellWidth+2*margin, p.rows*cellHeight+2*margin
	fmt.Printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" %s>`+"\n", width, height, font)
	fmt.Printf(`<rect width="100%%" height="100%%" rx="6" fill="%s"/>`+"\n", p.paper)
	fmt.Println(p.shapes.String() + "</svg>")
}

// colours holds the entries of the 256-colour palette that grosstep uses.
var colours = map[string]string{"32": "#0087d7", "166": "#d75f00", "244": "#808080"}

type style struct {
	colour        string
	bold, reverse bool
}

// The parameters that set a style.
const (
	reset                   = "0"
	boldOn, boldOff         = "1", "22"
	reverseOn, reverseOff   = "7", "27"
	paletteColour, noColour = "38", "39" // 38 is followed by 5 and the entry
)

func (s *style) apply(parameters string) {
	for codes := strings.Split(parameters, ";"); len(codes) > 0; codes = codes[1:] {
		switch codes[0] {
		case reset, "":
			*s = style{}
		case boldOn, boldOff:
			s.bold = codes[0] == boldOn
		case reverseOn, reverseOff:
			s.reverse = codes[0] == reverseOn
		case noColour:
			s.colour = ""
		case paletteColour:
			codes = codes[2:]
			s.colour = colours[codes[0]]
		}
	}
}
