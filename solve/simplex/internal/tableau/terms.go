package tableau

import (
	"math"
	"math/big"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
)

// Column gives the entries of A_B⁻¹·A_j.
type Column interface {
	At(row int) gross.Digit
}

// Row gives the entries of a row of A_B⁻¹·A.
type Row func(j int) gross.Digit

// Point gives the basic solution.
type Point interface {
	Value(j int) gross.Digit
	Standing(row int) Standing
}

// Costs gives the reduced costs. With ① in the objective they are grossnumbers,
// with a digit for each level.
type Costs interface {
	ReducedCost(level, j int) gross.Digit
	ReducedSign(j int) int
}

// Standing says where a basic variable is, against the bounds that the model gives it.
type Standing int8

// The standings, from low to high.
const (
	Below Standing = iota
	OnLower
	Inside
	OnUpper // but not on the lower bound too
	Above
)

// Edge is a way out of a vertex: a nonbasic variable moves, and the basic ones follow.
type Edge struct {
	Entering  int
	Direction int // +1 if it rises, −1 if it falls
}

// Rate returns the direction as a digit.
func (e Edge) Rate() gross.Digit { return gross.Int(int64(e.Direction)).Digit() }

// OwnBound stands for the row of an entering variable that meets its own other
// bound. It comes before all rows.
const OwnBound = -1

// Exit is the way out of the basis for a variable that is beyond a bound.
type Exit struct {
	Row       int
	Direction int // +1 if it has to rise, −1 if it has to fall
}

// Contender is a variable that meets a bound along an edge. In the dual method it is a
// nonbasic one whose reduced cost meets 0, and what is said here of values holds for those.
type Contender struct {
	Variable int
	Row      int // or OwnBound
	// Pivot is the rate at which the variable falls. If that is negative, it rises.
	Pivot gross.Digit
	// Stalled is set if it is on that bound already, so that its finite ratio is 0.
	Stalled bool
	// Pinned is set if its bounds meet; in the dual, if it is free.
	Pinned bool
	// Share is the size of its pivot over the largest in a tie, or 0 where no size
	// can do harm.
	Share float64
	// Spread is the digit that the spread gives its ratio, in floats.
	Spread float64
}

// IsBasic reports whether c is a basic variable, and not the entering one.
func (c Contender) IsBasic() bool { return c.Row != OwnBound }

// Over returns an entry of the tableau over the contender's pivot, ready to be compared.
func (c Contender) Over(entry gross.Digit) gross.Digit {
	if entry.IsZero() {
		return entry
	}
	return Comparable(entry.Quo(c.Pivot))
}

// Signed multiplies a digit by −1, 0 or +1.
func Signed(sign int8, d gross.Digit) gross.Digit {
	switch {
	case sign == 0:
		return gross.Digit{}
	case sign < 0:
		return d.Neg()
	}
	return d
}

// InRow returns the contender of a row, whose variable falls at the rate pivot.
func (b *Basis) InRow(row int, pivot gross.Digit) Contender {
	j := int(b.Basic[row])
	return Contender{Variable: j, Row: row, Pivot: pivot, Pinned: b.IsPinned(j)}
}

// Helps reports whether a column can move so as to take a row towards its bounds, given the
// sign of its entry in that row.
func (b *Basis) Helps(j int, exit Exit, sign int) bool {
	if sign == 0 || b.IsBasic(j) || b.Form.Fixed[j] {
		return false
	}
	return b.Side(j) != sign*exit.Direction
}

// AlongRow returns the contender of a column that helps, given its entry in the row.
func (b *Basis) AlongRow(exit Exit, j int, entry gross.Digit) Contender {
	pivot := Signed(int8(-exit.Direction), entry)
	return Contender{Variable: j, Row: exit.Row, Pivot: pivot, Pinned: b.Place[j] == problems.AtZero}
}

// Itself returns the entering variable as a contender.
func (e Edge) Itself() Contender {
	return Contender{Variable: e.Entering, Row: OwnBound, Pivot: e.Rate().Neg()}
}

// Pivot is a move along an edge to the next basis.
type Pivot struct {
	Edge
	Leaving int
	Row     int            // or OwnBound
	Rest    problems.Place // of the leaving variable
	// Degenerate is set if the point does not move; in the dual, if the prices do not.
	Degenerate bool
	// Passed lists the nonbasic columns that go to their other bounds on the way.
	Passed []int32
}

// IsFlip reports whether the entering variable only goes to its other bound.
func (p Pivot) IsFlip() bool { return p.Row == OwnBound }

// Comparable returns a digit in the form in which digits are tested for equality.
// An exact one stays as it is. A float is rounded to 30 bits, so that two which
// differ only by rounding errors are equal.
func Comparable(d gross.Digit) gross.Digit {
	const dropped = 22 // of the 52 bits
	_, isExact := d.Rat()
	if isExact {
		return d
	}
	bits := math.Float64bits(d.Float64()) + 1<<(dropped-1)
	return gross.Float(math.Float64frombits(bits >> dropped << dropped))
}

// Exactly returns the rational that a digit is, also if that is a float.
func Exactly(d gross.Digit) gross.Rat {
	r, isExact := d.Rat()
	if isExact {
		return r
	}
	return gross.FromBig(new(big.Rat).SetFloat64(d.Float64()))
}

// PowerOf returns the power of ① at position k of a perturbation, counted from 0.
func PowerOf(k int) int { return -(k + 1) }

// Series returns Σₖ signs[k]·digit(columns[k])·①^−(k+1), less the first few powers.
func Series(columns []int32, signs []int8, skipped int, digit func(j int) gross.Digit) gross.Number {
	var terms []gross.Term
	for k := skipped; k < len(columns); k++ {
		if signs[k] == 0 {
			continue
		}
		d := digit(int(columns[k]))
		if !d.IsZero() {
			terms = append(terms, gross.Term{Digit: Signed(signs[k], d), Power: gross.Int(int64(PowerOf(k)))})
		}
	}
	return gross.New(terms...)
}
