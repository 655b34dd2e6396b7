package solve_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
)

func contents(t *testing.T, path string) *bytes.Reader {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.NewReader(data)
}

func TestABasisThatClpWrote(t *testing.T) {
	stem := testkit.Path(t, "dialects/clp-basis-unnamed-rows")
	m := testkit.Load(t, stem+".lp")
	basis, err := problems.ReadBasis("clp.bas", contents(t, stem+".bas"), m)
	if err != nil {
		t.Fatal(err)
	}
	run, err := simplex.New(m, simplex.Options{Basis: basis})
	testkit.Finish(t, run, err)
	if run.Status() != status.Optimal || run.Steps() != 0 {
		t.Errorf("%s after %d pivots, though the basis is optimal", run.Status(), run.Steps())
	}
}

func TestATableHoweverItWasSaved(t *testing.T) {
	units := func(path string) string {
		table, err := problems.ReadTable(path, contents(t, path), []string{"Staff", "Cost"}, []string{"Loans"})
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(table.Units)
	}
	want := units(testkit.Path(t, "tables/clean.csv"))
	paths, _ := filepath.Glob(testkit.Path(t, "tables/*"))
	for _, path := range paths {
		if got := units(path); got != want {
			t.Errorf("%s has the units %s, want %s", path, got, want)
		}
	}
}

func TestSoundModelsRaiseNoDoubt(t *testing.T) {
	for _, table := range []string{"netlib/expected.tsv", "hs/expected.tsv", "cutest/expected.tsv"} {
		for _, want := range testkit.Corpus(t, table) {
			if m := testkit.Load(t, want["path"]); m.Warnings != nil {
				t.Errorf("%s: %q", want["file"], m.Warnings)
			}
		}
	}
}
