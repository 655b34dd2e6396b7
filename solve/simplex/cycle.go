package simplex

import (
	"fmt"
	"slices"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/status"
)

// Cycle returns the number of pivots after which a cycling run first stood at
// the basis that it came back to.
func (r *Run) Cycle() int { return r.cycleFrom }

// watch remembers the bases since the point last moved.
type watch struct {
	// hash is the sum of the fingerprints of all columns. It stands for a basis, and a
	// pivot changes only two of its terms.
	hash uint64
	// seen maps each hash to the number of moves after which its basis was reached.
	seen map[uint64]int
}

// fingerprint hashes a column in a place, by SplitMix64.
func fingerprint(j int, place problems.Place) uint64 {
	const places = 4
	z := uint64(places*j+int(place)+1) * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// follow takes the hash across a pivot, whose entering variable came from a place.
func (w *watch) follow(p tableau.Pivot, from problems.Place) {
	// In a flip the two terms for being basic cancel.
	w.hash += fingerprint(p.Entering, problems.Basic) - fingerprint(p.Entering, from)
	w.hash += fingerprint(p.Leaving, p.Rest) - fingerprint(p.Leaving, problems.Basic)
	// The flips of a long step are left out. The objective has gained by them, so no basis from
	// before is compared with one from after.
}

func (w *watch) forget() {
	const mostReused = 64 // clearing a map costs as much as it ever held
	if len(w.seen) > mostReused {
		w.seen = map[uint64]int{}
	}
	clear(w.seen)
}

// watchAfresh forgets all bases but the current one.
func (r *Run) watchAfresh() {
	r.watch.hash = 0
	for j, place := range r.engine.state.Place {
		r.watch.hash += fingerprint(j, place)
	}
	r.watch.seen = map[uint64]int{r.watch.hash: len(r.history.moves)}
}

// lookForCycle is called after each pivot.
func (r *Run) lookForCycle(m *Move) {
	// With a finite ε, a step that moves the point may still make the objective worse.
	if m.gains() && m.Leave != Epsilon {
		r.watch.forget()
	}
	moves, isRepeated := r.watch.seen[r.watch.hash]
	r.watch.seen[r.watch.hash] = len(r.history.moves)
	// A choice that is still to come may lead out of the cycle.
	if !isRepeated || slices.ContainsFunc(r.options.Choices, func(c Choice) bool { return c.Pivot > m.Pivot }) {
		return
	}
	earlier, now := r.history.stateAt(moves), r.engine.state
	cannotCycle := m.Leave.IsLexicographic() || m.Leave == LowestIndex && m.Enter == Bland
	switch {
	case !slices.Equal(earlier.Place, now.Place):
		// Only the hashes are equal.
	case cannotCycle && !now.exact:
		r.due = r.setback() // only rounding can have done this
	default:
		r.cycleFrom = earlier.pivots
		r.status = status.Cycling
		r.reason = fmt.Sprintf("pivot %d comes back to the basis of %d pivots before", m.Pivot, m.Pivot-earlier.pivots)
	}
}
