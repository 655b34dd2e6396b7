package lu

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func randomColumn(rng *rand.Rand, n, diagonal int) (c Sparse[float64]) {
	for i := range n {
		if i == diagonal || rng.IntN(n) < 3 {
			c.Append(int32(i), float64(rng.IntN(9)+1)*float64(2*rng.IntN(2)-1))
		}
	}
	return c
}

func TestFloatSolvesThroughUpdates(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		n := 1 + rng.IntN(40)
		matrix := make([]Sparse[float64], n)
		for j, i := range rng.Perm(n) {
			matrix[j] = randomColumn(rng, n, i)
		}
		f, x := NewFloat(n), NewVector(n)
		if f.Factorize(matrix) != nil {
			continue
		}
		for range 20 {
			b := randomColumn(rng, n, rng.IntN(n))
			residual, transposed := make([]float64, n), make([]float64, n)
			Subtract(residual, b, 1)
			Subtract(transposed, b, 1)
			f.SolveTransposed(x, b)
			for j := range matrix {
				transposed[j] += Dot(matrix[j], x.Dense)
			}
			f.Solve(x, b, true)
			best := 0
			for j, v := range x.Dense {
				Subtract(residual, matrix[j], -v)
				if math.Abs(v) > math.Abs(x.Dense[best]) {
					best = j
				}
			}
			for i := range n {
				if math.Abs(residual[i])+math.Abs(transposed[i]) > 1e-7 {
					t.Fatalf("residuals %g and %g", residual[i], transposed[i])
				}
			}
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
