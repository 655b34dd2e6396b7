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

func TestVariablesNamedLikeKeywords(t *testing.T) {
	const head = "Maximize\n x + 2 bin + end\nSubject To\n"
	const model = "max 1*x 2*bin 1*end; r1: 1*bin 1*end [,4]; "
	wantDialect(t, "a.lp", head+" end + bin <= 4\nBinary\n x\n bin\n end\nEnd", model+"x [0,1]; bin [0,1]; end [0,1]", "relax")
	wantDialect(t, "a.lp", head+"bin +\n end\n <= 4\nGenerals\n bin\n x\nend", model+"x [0,]; bin [0,]; end [0,]", "relax")
	wantDialect(t, "a.lp", head+" bin + end <= 4\nbin\n x\nEnd", model+"x [0,1]; bin [0,]; end [0,]", "relax")
	wantDialect(t, "a.lp", head+"bin + end <= 4\nGenerals\nbin\nx\nEnd", model+"x [0,]; bin [0,]; end [0,]", "relax", `"bin" is read as the variable`)
	wantDialect(t, "a.lp", "Maximize\n x + 2\n gen\n + st\nst\n st - x <= 1\nEnd", "max 1*x 2*gen 1*st; r1: -1*x 1*st [,1]; x [0,]; gen [0,]; st [0,]")
	wantDialect(t, "a.lp", "Max\n inf + x\nst\n inf <= 4\n -inf >= -5\nBounds\n inf >= 1\n -inf <= x <= inf\nEnd",
		"max 1*inf 1*x; r1: 1*inf [,4]; r2: -1*inf [-5,]; inf [1,]; x [,]")
}

func TestSectionsOnOneLine(t *testing.T) {
	wantDialect(t, "a.lp", "Maximize p subject to p <= 6 bounds p >= 1 end", "max 1*p; r1: 1*p [,6]; p [1,]")
}
