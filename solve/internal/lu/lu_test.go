package lu

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func randomColumn(rng *rand.Rand, n, diagonal int) (c Sparse[float64]) {
	for i := range n {
		if i == diagonal || rng.IntN(n) < 3 {
			c.Append(int32(i), float64(rng.IntN(9)+1)*float64(2*rng.IntN(2)-1))
		}
	}
	return c
}

// dense returns a matrix in the form of an independent library.
func dense(columns []Sparse[float64], n int) *mat.Dense {
	m := mat.NewDense(n, len(columns), nil)
	for j, column := range columns {
		for k, i := range column.Index {
			m.Set(int(i), j, column.Value[k])
		}
	}
	return m
}

// checkSolution compares x with the dense solution of m·x = b, and its list with its nonzeros.
func checkSolution(t *testing.T, x *Vector, m mat.Matrix, b Sparse[float64]) {
	t.Helper()
	var want mat.Dense
	if err := want.Solve(m, dense([]Sparse[float64]{b}, len(x.Dense))); err != nil {
		t.Fatal(err)
	}
	listed := make([]int, len(x.Dense))
	for _, i := range x.Nonzeros {
		listed[i]++
	}
	for i, got := range x.Dense {
		if math.Abs(got-want.At(i, 0)) > 1e-7*(1+mat.Norm(&want, 1)) || listed[i] > 1 || (got != 0) != (listed[i] == 1) {
			t.Fatalf("entry %d is %g, not %g, and is listed %d times", i, got, want.At(i, 0), listed[i])
		}
	}
}

// The sizes cross several words of the marks, and the sparser matrices keep their solves sparse.
func TestFloatSolvesThroughUpdates(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 36 {
		n := 1 + rng.IntN(150)
		column := func(diagonal int) Sparse[float64] {
			if rng.IntN(1+trial%4*3) > 0 {
				return Single(diagonal, 2.0)
			}
			return randomColumn(rng, n, diagonal)
		}
		matrix := make([]Sparse[float64], n)
		for j, i := range rng.Perm(n) {
			matrix[j] = column(i)
		}
		f, x, y := NewFloat(n), NewVector(n), NewVector(n)
		if f.Factorize(matrix) != nil {
			continue
		}
		for update := range 30 {
			b, m := randomColumn(rng, n, rng.IntN(n)), dense(matrix, n)
			f.SolveTransposed(y, b)
			checkSolution(t, y, m.T(), b)
			f.Solve(x, b, true)
			checkSolution(t, x, m, b)
			best := 0
			for j, v := range x.Dense {
				if math.Abs(v) > math.Abs(x.Dense[best]) {
					best = j
				}
			}
			row := []int{best, rng.IntN(n)}[update%2] // an update may find its row solved, or another
			f.InverseRow(y, row)
			checkSolution(t, y, m.T(), Single(row, 1.0))
			matrix[best] = b
			if !f.Replace(best, x.Dense[best]) {
				t.Fatal("a safe update was refused")
			}
		}
	}
}

func TestExactSolutionsSatisfyTheSystem(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 200 {
		n := 1 + rng.IntN(25)
		integers := func(c Sparse[float64]) (s Sparse[*big.Int]) {
			for k, i := range c.Index {
				v := big.NewInt(int64(c.Value[k]))
				s.Append(i, v.Add(v.Lsh(v, uint(rng.IntN(1+trial))), big.NewInt(int64(trial%2)*20)))
			}
			return s
		}
		matrix := make([]Sparse[*big.Int], n)
		for j, i := range rng.Perm(n) {
			matrix[j] = integers(randomColumn(rng, n, i))
		}
		e, b := NewExact(n), integers(randomColumn(rng, n, 0))
		if e.Factorize(matrix) != nil {
			continue
		}
		for _, transposed := range []bool{false, true} {
			x, sums := e.Solve(t.Context(), b, transposed), make([]big.Int, n)
			for j, column := range matrix {
				for k, i := range column.Index {
					row, at := int(i), j
					if transposed {
						row, at = at, row
					}
					sums[row].Add(&sums[row], new(big.Int).Mul(column.Value[k], &x.Num[at]))
				}
			}
			for k, i := range b.Index {
				sums[i].Sub(&sums[i], new(big.Int).Mul(b.Value[k], x.Den))
			}
			for i := range sums {
				if sums[i].Sign() != 0 || x.Den.Sign() <= 0 {
					t.Fatalf("trial %d: row %d is off by %v", trial, i, &sums[i])
				}
			}
		}
	}
}

func TestSingularMatrixNamesItsGap(t *testing.T) {
	column := Sparse[float64]{[]int32{0, 1}, []float64{1, 2}}
	if gaps := NewFloat(3).Factorize([]Sparse[float64]{column, {[]int32{0}, []float64{1}}, column}); len(gaps) != 1 || gaps[0].Row != 2 {
		t.Errorf("gaps %v, want one in row 2", gaps)
	}
}

func TestDeterminantThatIsOneOfThePrimes(t *testing.T) {
	for _, p := range primes {
		v := new(big.Int).SetUint64(p.p)
		e := NewExact(1)
		if !v.ProbablyPrime(0) || e.Factorize([]Sparse[*big.Int]{{[]int32{0}, []*big.Int{v}}}) != nil {
			t.Fatalf("%v is not prime, or was called singular", v)
		}
		if x := e.Solve(t.Context(), Sparse[*big.Int]{[]int32{0}, []*big.Int{big.NewInt(1)}}, false); x.Den.Cmp(v) != 0 {
			t.Errorf("1/%v came out as %v", v, x)
		}
	}
}
