package floating

import (
	"math"
	"testing"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/simplex/internal/exact"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

// The two kinds of numbers share no arithmetic, so each checks the other.
func TestFloatsAgreeWithRationals(t *testing.T) {
	const level, tolerance = 1, 1e-7
	for seed := range 200 {
		f := form.New(testkit.RandomLP(testkit.Rand(seed), 9, true))
		start := f.LogicalStart()
		scaled := Scale(f)
		scaled.Crash(start)
		basis := tableau.NewBasis(f, start)
		basis.Levels = []int{level}
		floats, rationals := New(scaled, &basis), exact.New(exact.NewIntegers(f), &basis)
		if floats.Load() != nil || rationals.Load() != nil {
			t.Fatalf("seed %d: a triangular basis is singular", seed)
		}
		agree := func(what string, got, want gross.Digit) {
			t.Helper()
			if math.Abs(got.Float64()-want.Float64()) > tolerance*(1+math.Abs(want.Float64())) {
				t.Fatalf("seed %d: %s is %v, want %v", seed, what, got, want)
			}
		}
		agree("the objective", floats.Objective(level), rationals.Objective(level))
		for j := range f.Columns {
			agree("a value", floats.Value(j), rationals.Value(j))
			agree("a reduced cost", floats.ReducedCost(level, j), rationals.ReducedCost(level, j))
			for row := range f.B {
				agree("an entry by column", floats.Column(j).At(row), rationals.Row(row)(j))
				agree("an entry by row", floats.Row(row)(j), rationals.Column(j).At(row))
			}
		}
		for row := range f.B {
			agree("a price", floats.Price(level, row), rationals.Price(level, row))
			if floats.Standing(row) != rationals.Standing(row) {
				t.Fatalf("seed %d: row %d stands at %d, want %d", seed, row, floats.Standing(row), rationals.Standing(row))
			}
		}
	}
}
