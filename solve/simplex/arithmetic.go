package simplex

import (
	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// arithmetic supplies the numbers of a state: exactly, or in floats. The
// method is written once over it. Its costs are those of a minimum.
type arithmetic interface {
	// load factorizes the basis and forgets all else. Gaps mean it is singular.
	load() []lu.Gap
	// reprice takes up a change of phase or of the relaxed columns.
	reprice()

	value(j int) gross.Digit
	// standing says where the variable of a row is, against its own bounds.
	standing(row int) standing
	// estimate returns the first level of the phase's objective, roughly.
	estimate() float64
	price(level, row int) gross.Digit
	reduced(level, j int) gross.Digit
	// direction returns the way in which a nonbasic column improves the
	// objective, or 0.
	direction(j int) int
	// steepest returns the column of the steepest improving edge, or −1.
	steepest() int

	// entering and column return A_B⁻¹·A_j; row returns a row of A_B⁻¹·A.
	// Each result holds until the same method is called again.
	entering(j int) vector
	column(j int) vector
	row(i int) func(j int) gross.Digit
	// shortest returns the contenders with the least finite ratio, by
	// ascending row, given the last entering column.
	shortest(entering, direction int) []contender

	// prepare is called before a move is applied to the state, and may refuse
	// it. follow is called after, and reports whether the basis is still sound.
	prepare(m *Move) bool
	follow(m *Move) bool
	// doubt is called before a verdict; a ray is that of the column given, or
	// −1. It returns true if it has changed something that merits another look.
	doubt(ray int) bool
}

// vector is a column of the tableau, by row.
type vector interface {
	at(row int) gross.Digit
}

type standing int8

const (
	below standing = iota
	onLower
	inside
	onUpper // but not on the lower bound too
	above
)

// contender is a basic variable that limits the step, or the entering
// variable's own other bound, with row −1.
type contender struct {
	row int
	// pivot is the rate at which the variable falls. A negative one rises to
	// its upper bound.
	pivot   gross.Digit
	stalled bool // its finite ratio is 0
	// share is its pivot's size over the largest in the tie; 0 where it does not matter.
	share float64
	out   int // the k of the power ①⁻ᵏ at which it lost, or 0
}

// fragile reports a pivot that is too small to be safe in floats.
func (c contender) fragile() bool { return c.share > 0 && c.share < fragileShare }
