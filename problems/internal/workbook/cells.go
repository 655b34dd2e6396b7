package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// richText is a string that may be in runs of different style.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (t richText) String() string { return t.Text + strings.Join(t.Runs, "") }

type cell struct {
	Place   string   `xml:"r,attr"` // B7
	Type    string   `xml:"t,attr"`
	Value   string   `xml:"v"` // of a formula, its last result
	Formula string   `xml:"f"`
	Inline  richText `xml:"is"`
}

// The size of a sheet in Excel.
const mostRows, mostColumns = 1 << 20, 1 << 14

// writer writes the cells of a sheet as CSV.
type writer struct {
	*book
	text        strings.Builder
	row, column int // where the text has come to
}

func (w *writer) copyCells(d *xml.Decoder) error {
	row, column := 0, 0 // of the last cell; a cell need not give its place
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		element, _ := token.(xml.StartElement)
		switch element.Name.Local {
		case "row":
			row, column = row+1, 0
		case "c":
			var c cell
			if err := d.DecodeElement(&c, &element); err != nil {
				return err
			}
			column++
			if c.Place != "" {
				row, column = place(c.Place)
			}
			if err := w.put(c, row, column); err != nil {
				return err
			}
		}
	}
}

// place reads B7 as row 7, column 2. What is no place gives 0.
func place(name string) (row, column int) {
	const letters, longest = 26, 3
	digits := strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range name[:min(longest+1, len(name)-len(digits))] {
		column = column*letters + int(letter-'A') + 1
	}
	row, _ = strconv.Atoi(digits)
	return row, column
}

func (w *writer) put(c cell, row, column int) error {
	text, err := w.textOf(c)
	if err != nil || text == "" {
		return err
	}
	if row < w.row || row == w.row && column <= w.column && w.text.Len() > 0 || column < 1 || row > mostRows || column > mostColumns {
		return fmt.Errorf("the cell %q is out of place", c.Place)
	}
	breaks := strings.Repeat("\n", row-w.row)
	if row > w.row {
		w.row, w.column = row, 1
	}
	text = breaks + strings.Repeat(",", column-w.column) + text
	w.column = column
	w.toWrite -= len(text)
	if w.toWrite < 0 {
		return errTooLarge
	}
	w.text.WriteString(text)
	return nil
}

func (w *writer) textOf(c cell) (string, error) {
	switch c.Type {
	case "s":
		k, err := strconv.Atoi(c.Value)
		if err != nil || k < 0 || k >= len(w.shared) {
			return "", fmt.Errorf("the cell %q has no text", c.Place)
		}
		return quoted(w.shared[k].String()), nil
	case "inlineStr":
		return quoted(c.Inline.String()), nil
	case "b":
		return strconv.FormatBool(c.Value == "1"), nil
	}
	value, err := strconv.ParseFloat(c.Value, 64)
	switch {
	case c.Value == "" && c.Formula != "":
		return quoted("=" + c.Formula), nil // never computed
	case err != nil || c.Type != "" && c.Type != "n":
		return quoted(c.Value), nil
	}
	return decimal(value), nil
}

// decimal writes a number as Excel shows it, to 15 digits: 1.1 is stored as
// 1.1000000000000001. A fourth decimal keeps 1.234 from looking like thousands.
func decimal(value float64) string {
	const shownDigits = 15
	text := strconv.FormatFloat(value, 'g', shownDigits, 64)
	if _, places, _ := strings.Cut(text, "."); len(places) == len("234") {
		return text + "0"
	}
	return text
}

func quoted(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	if !strings.ContainsAny(text, `,"`) {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}
