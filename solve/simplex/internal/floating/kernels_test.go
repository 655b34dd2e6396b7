package floating

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/grosstep/grosstep/solve/internal/lu"
)

func TestRankingFindsWhatAScanFinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	scores, r := make([]float64, 300), newRanking(300)
	for range 5000 {
		for range rng.IntN(20) {
			k := rng.IntN(len(scores))
			scores[k] = rng.Float64() - 0.99
			r.set(int32(k), scores[k])
		}
		k, found := r.best()
		if found != (slices.Max(scores) > 0) || found && scores[k] != slices.Max(scores) {
			t.Fatalf("the best is %g, not %g", slices.Max(scores), scores[k])
		}
	}
}

func TestRowsMultiplyAsADenseMatrixDoes(t *testing.T) {
	const rows, columns = 30, 60
	rng := rand.New(rand.NewPCG(2, 2))
	r := byRows{rows: make([][]rowEntry, rows), sums: make([]float64, columns)}
	a, isIn := make([]lu.Sparse[float64], columns), make([]bool, columns)
	for j := range a {
		for _, i := range rng.Perm(rows)[:8] {
			a[j].Append(int32(i), float64(2*rng.IntN(2)-1)) // so that many sums cancel
		}
	}
	for range 2000 {
		j := rng.IntN(columns)
		if isIn[j] {
			r.remove(int32(j), a[j])
		} else {
			r.add(int32(j), a[j])
		}
		isIn[j] = !isIn[j]

		y, product := lu.NewVector(rows), lu.Sparse[float64]{}
		for _, i := range rng.Perm(rows)[:rng.IntN(rows)] {
			y.Add(int32(i), 1)
		}
		r.multiply(y, &product)
		got := make([]float64, columns)
		lu.Subtract(got, product, -1)
		for j := range a {
			if isIn[j] && math.Abs(got[j]-lu.Dot(a[j], y.Dense)) > 0 || !isIn[j] && got[j] != 0 {
				t.Fatalf("column %d has %g", j, got[j])
			}
		}
	}
}
