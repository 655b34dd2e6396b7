// Package nlptest builds programs for tests.
package nlptest

import (
	"math"
	"testing"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/nlp"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/internal/vec"
)

// At reads a minimum whose rows have names and the relation <= or =, and evaluates
// it at x. The variables are in the order in which the text names them.
func At(t testing.TB, text string, x ...float64) *nlp.Point {
	t.Helper()
	m := testkit.Parse(t, text)
	row := func(f problems.Function, bound float64, equality bool) nlp.Row {
		return nlp.Row{Function: f, Weight: 1, Bound: bound, Equality: equality, Edges: f.Edges()}
	}
	p := &nlp.Program{
		Objective: row(m.Objectives[0].Function, 0, false),
		Lower:     vec.Filled(len(x), math.Inf(-1)),
		Upper:     vec.Filled(len(x), math.Inf(1)),
		Units:     m.Units(make([]float64, len(x))),
	}
	for _, c := range m.Constraints {
		p.Rows = append(p.Rows, row(c.Function, c.Upper.Value.Float64(), c.IsEquation()))
	}
	at := p.At(x)
	if at == nil {
		t.Fatalf("%q is undefined at %v", text, x)
	}
	return at
}
