package source

import (
	"fmt"
	"slices"
)

// mostRepeats is how often one kind of warning is given.
const mostRepeats = 3

// Warnings collects what a reader has to say. The zero value is empty.
type Warnings struct {
	List  []string
	given map[string]int // by format
}

// Warn adds a warning, unless the list has it, or has enough of its kind.
func (w *Warnings) Warn(format string, args ...any) {
	if w.given[format] > mostRepeats {
		return
	}
	text := fmt.Sprintf(format, args...)
	if slices.Contains(w.List, text) {
		return
	}
	if w.given == nil {
		w.given = map[string]int{}
	}
	w.given[format]++
	if w.given[format] > mostRepeats {
		text += " (further cases are not listed)"
	}
	w.List = append(w.List, text)
}
