// Package source turns the bytes of a file into clean text for every reader,
// and points at places in that text.
package source

import (
	"fmt"
	"iter"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/width"
)

// File is decoded text. Its lines end in \n, and it holds no other control
// character than tab.
type File struct {
	Name, Text string
}

// Word is a piece of the text and its byte offset.
type Word struct {
	Text string
	At   int
}

// Error is a fault in the input.
type Error struct {
	File         string
	Line, Column int // from 1; columns count characters
	Cause        string
	Text         string // the whole line
}

// Error returns "file:line:column: cause".
func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Cause)
}

// Excerpt returns the faulty line, shortened if it is long, and a caret below
// it. It is empty for a fault that has no line to show.
func (e *Error) Excerpt() string {
	if e.Text == "" {
		return ""
	}
	const context = 50
	line := []rune(strings.ReplaceAll(e.Text, "\t", " "))
	at := min(e.Column-1, len(line))
	before, after := string(line[:at]), string(line[at:])
	if at > context {
		before = "..." + string(line[at-context:at])
	}
	if len(line)-at > context {
		after = string(line[at:at+context]) + "..."
	}
	cells := 0
	for _, r := range before {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			cells++
		}
		cells++
	}
	return before + after + "\n" + strings.Repeat(" ", cells) + "^"
}

// Errorf returns an [Error] at a byte offset of the text.
func (f *File) Errorf(offset int, format string, args ...any) error {
	offset = min(offset, len(f.Text))
	start := strings.LastIndexByte(f.Text[:offset], '\n') + 1
	text, _, _ := strings.Cut(f.Text[start:], "\n")
	return &Error{
		File:   f.Name,
		Line:   1 + strings.Count(f.Text[:start], "\n"),
		Column: 1 + utf8.RuneCountInString(f.Text[start:offset]),
		Cause:  fmt.Sprintf(format, args...),
		Text:   text,
	}
}

// End returns the offset just after the last visible character.
func (f *File) End() int { return len(strings.TrimRight(f.Text, " \t\n")) }

// Lines yields each line, without its ending, and the offset of its start.
func (f *File) Lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		offset := 0
		for line := range strings.Lines(f.Text) {
			if !yield(offset, strings.TrimSuffix(line, "\n")) {
				return
			}
			offset += len(line)
		}
	}
}

// Quote returns a word of the input in quotes, shortened if it is long.
func Quote(word string) string {
	const longest = 60
	if runes := []rune(word); len(runes) > longest {
		word = string(runes[:longest]) + "..."
	}
	return `"` + Printable(word) + `"`
}

// Nearest returns the known word of which word is most likely a mistyping.
func Nearest(word string, known []string) (string, bool) {
	const longest = 64
	if len(word) > longest {
		return "", false
	}
	best, least := "", min(len(word)/3+1, 3)+1
	for _, k := range known {
		if len(k) > longest {
			continue
		}
		if d := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(k)); d < least {
			best, least = k, d
		}
	}
	return best, best != ""
}

// Suggest returns a clause that proposes the [Nearest] word, or nothing.
func Suggest(word string, known []string) string {
	if near, ok := Nearest(word, known); ok {
		return "; did you mean " + Quote(near) + "?"
	}
	return ""
}

// Pattern compiles a regular expression when it is first used. Compiling all of
// them at the start would take longer than solving a small model.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
