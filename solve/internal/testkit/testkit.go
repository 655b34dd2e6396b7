// Package testkit supplies the solvers' tests with reference problems and with
// seeded random ones.
package testkit

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/status"
)

// Path returns the path of a reference file. It skips the test unless
// GROSSTEP_CORPUS names their folder.
func Path(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("GROSSTEP_CORPUS")
	if root == "" {
		t.Skip("GROSSTEP_CORPUS is not set")
	}
	return filepath.Join(root, name)
}

// Corpus returns the rows of a reference table of expected results, by column
// name, with "path" added.
func Corpus(t testing.TB, table string) (rows []map[string]string) {
	t.Helper()
	path := Path(t, table)
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(data)), "\n")
	for _, line := range lines[1:] {
		row, cells := map[string]string{}, strings.Split(line, "\t")
		for k, name := range strings.Split(lines[0], "\t") {
			row[name] = cells[k]
		}
		row["path"] = filepath.Join(filepath.Dir(path), row["file"])
		rows = append(rows, row)
	}
	return rows
}

// Load reads a file or a gallery problem.
func Load(t testing.TB, name string) *problems.Model {
	t.Helper()
	m, err := problems.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Parse reads the text of an .opt file.
func Parse(t testing.TB, text string) *problems.Model {
	t.Helper()
	m, err := problems.Read("test.opt", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// stepper is a part of solve.Stepper, whose package the solvers' own tests cannot import.
type stepper interface {
	Status() status.Status
	Step(ctx context.Context) error
}

// Finish takes a new run to its end. err is that of making it.
func Finish(t testing.TB, run stepper, err error) {
	t.Helper()
	for err == nil && run.Status() == status.Running {
		err = run.Step(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
}

// Rand returns a seeded generator.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

// Terms returns a random sparse linear form over n variables.
func Terms(rng *rand.Rand, n int) (terms []problems.Term) {
	for j := range n {
		if c := rng.Int64N(9) - 4; c != 0 && rng.IntN(4) > 0 {
			terms = append(terms, problems.Term{Variable: j, Coefficient: gross.Frac(c, 1+rng.Int64N(5)/4)})
		}
	}
	return terms
}

// RandomLP returns a degenerate LP: most rows and bounds pass through one
// point. If general is set, it has bounds, ranges, free and fixed variables,
// and may be infeasible.
func RandomLP(rng *rand.Rand, size int, general bool) *problems.Model {
	n, rows := 1+rng.IntN(size), rng.IntN(size+1)
	m := &problems.Model{Maximize: rng.IntN(2) == 0,
		Objectives: []problems.Objective{{Function: problems.Function{Terms: Terms(rng, n), Constant: gross.Int(rng.Int64N(3))}}}}
	around := func(value gross.Rat, kind int) (lower, upper problems.Bound) {
		if kind&1 != 0 {
			lower = problems.Limit(value.Sub(gross.Int(rng.Int64N(4) / 2)))
		}
		if kind&2 != 0 {
			upper = problems.Limit(value.Add(gross.Int(rng.Int64N(4) / 2)))
		}
		return lower, upper
	}
	point := make([]gross.Rat, n)
	for j := range point {
		point[j] = gross.Int(rng.Int64N(5) / 3)
		v := problems.Variable{Name: "x" + strconv.Itoa(j+1), Lower: problems.Limit(gross.Rat{})}
		if general && rng.IntN(3) > 0 {
			v.Lower, v.Upper = around(point[j], min(rng.IntN(6), 3))
		}
		m.Variables = append(m.Variables, v)
	}
	for i := range rows {
		c, value := problems.Constraint{Name: "r" + strconv.Itoa(i+1), Function: problems.Function{Terms: Terms(rng, n)}}, gross.Rat{}
		for _, t := range c.Terms {
			value = value.Add(t.Coefficient.Mul(point[t.Variable]))
		}
		if general && rng.IntN(3*size) == 0 {
			value = value.Add(gross.Int(5))
		}
		c.Lower, c.Upper = around(value, 1+rng.IntN(3))
		if !general && c.Lower.Finite && c.Upper.Finite {
			c.Lower, c.Upper = problems.Limit(value), problems.Limit(value)
		}
		m.Constraints = append(m.Constraints, c)
	}
	return m
}
