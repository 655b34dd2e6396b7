package problems

import (
	"strings"
	"testing"
)

// wantDialect checks the model that a file gives, and a part of each warning.
func wantDialect(t *testing.T, name, text, want string, warnings ...string) {
	t.Helper()
	m, err := Read(name, strings.NewReader(text))
	if err != nil {
		t.Errorf("%q: %v", text, err)
		return
	}
	if got := dump(m); got != want {
		t.Errorf("%q\n got %s\nwant %s", text, got, want)
	}
	wantWarnings(t, text, m.Warnings, warnings)
}

func TestRowNamesOfOtherTools(t *testing.T) {
	wantDialect(t, "a.lp", "Max\n total-1: a\nst\n 08-16: a <= 1 C1*_b : a <= 2\n0_n:a <= 3\nEnd",
		"max 1*a; 08-16: 1*a [,1]; C1*_b: 1*a [,2]; 0_n: 1*a [,3]; a [0,]")
	wantDialect(t, "a.lp", "Max\n a\nst\n cap: a <= 1\n cap: a <= 2\nEnd", "max 1*a; cap: 1*a [,1]; cap#2: 1*a [,2]; a [0,]", "cap#2")
}
