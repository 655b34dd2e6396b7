package penalty

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// exactPoint is the stationary point of a quadratic program, in rationals.
type exactPoint struct {
	x, multipliers []gross.Number
	objective      gross.Number
	free           []bool // variables that can move without changing anything
}

// solveExactly solves the equations of a quadratic program for a working set,
// and checks exactly that it is the right one. It returns nil if not. Where the
// solution is not unique, it stays close to near.
//
// The equations are linear, K·z = r + ①⁻¹·(0, λ) with z = (x, λ), so each power
// solves the same system for the multipliers of the power before.
func (p *program) solveExactly(ctx context.Context, working []int, near []float64, order int) *exactPoint {
	n := len(near)
	k, rhs := p.linearEquations(working, n)
	size := len(k)
	system := lu.NewRational(size, sparse(k))
	var null [][]gross.Rat
	for _, v := range system.NullSpace(ctx) {
		null = append(null, v)
	}
	// Bordering K with its null vectors gives the solution of least norm.
	for _, v := range null {
		var share gross.Rat
		for j := range size {
			k[j] = append(k[j], v[j])
		}
		for j, x := range near {
			share = share.Add(v[j].Mul(rounded(x, max(math.Abs(x), p.floats.Units[j]))))
		}
		k, rhs = append(k, append(slices.Clone(v), make([]gross.Rat, len(null))...)), append(rhs, share)
	}
	if null != nil {
		system = lu.NewRational(len(k), sparse(k))
	}
	if system.Nullity() > 0 {
		return nil
	}
	z, ends := make([]gross.Number, size), false
	// One power more tells the sign of g(x) = ①⁻¹λ for the last digit of λ.
	for power := 0; power <= order+1 && !ends; power++ {
		digit := system.Solve(ctx, lu.Nonzeros(rhs))
		if slices.ContainsFunc(digit[size:], isNonzero) || p.tooLong(digit) {
			return nil
		}
		for j := range z {
			z[j] = z[j].Add(digit[j].Number().Shift(gross.Int(int64(-power))))
			if z[j].Check() != nil {
				return nil
			}
		}
		rhs = slices.Concat(make([]gross.Rat, n), digit[n:size], make([]gross.Rat, len(null)))
		ends = !slices.ContainsFunc(rhs, isNonzero) && power <= order
	}
	e := &exactPoint{x: z[:n], multipliers: make([]gross.Number, len(p.constraints)), free: make([]bool, n)}
	for row, i := range working {
		e.multipliers[i] = z[n+row]
	}
	if ctx.Err() != nil || !p.confirms(e, working, order) {
		return nil
	}
	e.cut(null, order, ends)
	return e
}

// rounded returns x as a short decimal, with the digits that matter at a size.
func rounded(x, size float64) gross.Rat {
	const digits = 3
	exponent := int(math.Floor(math.Log10(size))) - digits
	r, _ := gross.ParseRat(fmt.Sprintf("%.0fe%d", x/math.Pow10(exponent), exponent)) // it is a number
	return r
}

// tooLong reports fractions that would take seconds to check. Each term of the
// model costs a GCD, which is quadratic in their length.
func (p *program) tooLong(digit []gross.Rat) bool {
	const budget = 5e9
	terms, bits := len(digit), 0
	for _, c := range p.constraints {
		terms += len(c.function.Terms)
	}
	for _, r := range digit {
		bits = max(bits, r.BitLen())
	}
	return float64(terms)*float64(bits)*float64(bits) > budget
}

func isNonzero(r gross.Rat) bool { return !r.IsZero() }

// linearEquations returns the symmetric K and r.
func (p *program) linearEquations(working []int, n int) (k [][]gross.Rat, rhs []gross.Rat) {
	size := n + len(working)
	for range size {
		k = append(k, make([]gross.Rat, size))
	}
	rhs = make([]gross.Rat, size)
	add := func(to *gross.Rat, sign int64, x gross.Number) {
		r, _ := x.Finite().Rat()
		*to = to.Add(r.Mul(gross.Int(sign)))
	}
	for row, c := range p.terms(working) {
		local, _ := c.function.AtGross(make([]gross.Number, n), 0) // a polynomial is defined everywhere
		if row == len(working) {
			local.Gradient(func(j int, partial gross.Number) { add(&rhs[j], -c.sign, partial) })
			local.Hessian(func(i, j int, entry gross.Number) { add(&k[i][j], c.sign, entry) })
			break
		}
		add(&rhs[n+row], c.sign, c.bound.Number())
		local.Gradient(func(j int, partial gross.Number) {
			add(&k[n+row][j], c.sign, partial)
			k[j][n+row] = k[n+row][j]
		})
	}
	return k, rhs
}

// confirms checks the sign of each inequality, and sets the objective.
func (p *program) confirms(e *exactPoint, working []int, order int) bool {
	for i, c := range p.constraints {
		if c.Equality {
			continue
		}
		wrong := e.multipliers[i].Neg()
		if !slices.Contains(working, i) {
			local, _ := c.function.AtGross(e.x, order+1)
			wrong = local.Value.Sub(c.bound.Number()).Scale(gross.Int(c.sign).Digit())
		}
		if sign, _ := wrong.Sign(); sign > 0 {
			return false
		}
	}
	local, err := p.objective.function.AtGross(e.x, 2*order+2)
	e.objective = local.Value
	return err == nil
}

// cut marks what is not known: the powers beyond the order, unless the series
// ends, and all the infinitesimal digits of a variable that is free to move.
func (e *exactPoint) cut(null [][]gross.Rat, order int, ends bool) {
	for j := range e.x {
		e.free[j] = slices.ContainsFunc(null, func(v []gross.Rat) bool { return !v[j].IsZero() })
		if e.free[j] {
			e.x[j] = e.x[j].Truncate(0)
		}
	}
	if ends {
		return
	}
	e.objective = e.objective.Truncate(order)
	for j, x := range e.x {
		e.x[j] = x.Truncate(order)
	}
	for i, multiplier := range e.multipliers {
		if !multiplier.IsZero() {
			e.multipliers[i] = multiplier.Truncate(order)
		}
	}
}

func sparse(columns [][]gross.Rat) (matrix []lu.Sparse[gross.Rat]) {
	for _, column := range columns {
		matrix = append(matrix, lu.Nonzeros(column))
	}
	return matrix
}
