package lu

import (
	"context"
	"iter"
	"math/big"

	"github.com/grosstep/grosstep/gross"
)

// Rational is a factorized matrix of rationals, of any shape and rank.
type Rational struct {
	factors   *Exact
	columns   []Sparse[gross.Rat]
	scales    []*big.Int
	dependent []int // the columns that are combinations of the others
}

// NewRational factorizes the matrix with the given columns. It is padded to a
// square, and unit vectors take the place of its dependent columns.
func NewRational(rows int, columns []Sparse[gross.Rat]) *Rational {
	n := max(rows, len(columns))
	r := &Rational{factors: NewExact(n), columns: columns, scales: make([]*big.Int, len(columns))}
	matrix := make([]Sparse[*big.Int], n)
	for j, column := range columns {
		matrix[j].Index = column.Index
		matrix[j].Value, r.scales[j] = Integers(column.Value)
	}
	for gaps := r.factors.Factorize(matrix); gaps != nil; gaps = r.factors.Factorize(matrix) {
		for _, gap := range gaps {
			matrix[gap.Column] = Sparse[*big.Int]{[]int32{int32(gap.Row)}, []*big.Int{big.NewInt(1)}}
			if gap.Column < len(columns) {
				r.dependent = append(r.dependent, gap.Column)
			}
		}
	}
	return r
}

// Nullity returns the number of columns less the rank.
func (r *Rational) Nullity() int { return len(r.dependent) }

// Solve returns the weights with which the columns add up to b, which must be
// in their span.
func (r *Rational) Solve(ctx context.Context, b Sparse[gross.Rat]) []gross.Rat {
	values, scale := Integers(b.Value)
	fractions, x := r.factors.Solve(ctx, Sparse[*big.Int]{b.Index, values}, false), make([]gross.Rat, len(r.columns))
	scale.Mul(scale, fractions.Den)
	for j := range x {
		x[j] = Ratio(new(big.Int).Mul(&fractions.Num[j], r.scales[j]), scale)
	}
	return x
}

// NullSpace yields each dependent column and weights, −1 for that column, with
// which the columns add up to zero.
func (r *Rational) NullSpace(ctx context.Context) iter.Seq2[int, []gross.Rat] {
	return func(yield func(int, []gross.Rat) bool) {
		for _, j := range r.dependent {
			v := r.Solve(ctx, r.columns[j])
			v[j] = gross.Int(-1)
			if !yield(j, v) {
				return
			}
		}
	}
}

// Nonzeros returns a dense vector as a sparse one.
func Nonzeros(dense []gross.Rat) (sparse Sparse[gross.Rat]) {
	for i, v := range dense {
		if !v.IsZero() {
			sparse.Append(int32(i), v)
		}
	}
	return sparse
}

// Integers returns the values times their least common denominator, and that
// denominator.
func Integers(values []gross.Rat) (scaled []*big.Int, scale *big.Int) {
	scale = commonDenominator(values)
	isWhole := scale.IsInt64() && scale.Int64() == 1
	// Most results take one word, and those share one allocation.
	block, words := make([]big.Int, len(values)), make([]big.Word, len(values))
	scaled = make([]*big.Int, len(values))
	var num, den, factor big.Int
	for k, v := range values {
		scaled[k] = block[k].SetBits(words[k : k : k+1])
		if v.IsZero() {
			continue
		}
		v.Parts(&num, &den)
		if isWhole {
			scaled[k].Set(&num)
		} else {
			scaled[k].Set(den.Mul(&num, factor.Quo(scale, &den)))
		}
	}
	return scaled, scale
}

func commonDenominator(values []gross.Rat) *big.Int {
	common := big.NewInt(1)
	var num, den, t big.Int
	for _, v := range values {
		_, isWhole := v.Int64()
		if isWhole {
			continue
		}
		v.Parts(&num, &den)
		if t.Rem(common, &den).Sign() != 0 {
			common.Mul(common, den.Quo(&den, t.GCD(nil, nil, common, &den)))
		}
	}
	return common
}

// Ratio returns num/den in lowest terms.
func Ratio(num, den *big.Int) gross.Rat {
	switch {
	case num.Sign() == 0:
		return gross.Rat{}
	case num.IsInt64() && den.IsInt64():
		return gross.Frac(num.Int64(), den.Int64())
	}
	return gross.FromBig(new(big.Rat).SetFrac(num, den))
}
