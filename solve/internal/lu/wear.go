package lu

// wear weighs what the updates have cost against a fresh factorization. Each update makes all
// later solves dearer, so the mean cost of a pivot is least if the factors are renewed when the
// two are equal. It counts multiplications and not time, so that a run is the same everywhere.
type wear struct {
	rows    int
	renewal int // the cost of the last factorization
	// What the updates have added to U and to the row operations, and cost so far.
	updates, spikes, etas int
	cost                  int
}

// The costs of some things, in those of one multiplication in a solve.
const (
	perRow       = 150
	perEntry     = 40
	perOperation = 3
	perUpdate    = 4
)

// mostUpdates limits the rounding errors that the updates can gather.
const mostUpdates = 1000

func newWear(rows, entries, operations int) wear {
	return wear{rows: rows, renewal: perRow*rows + perEntry*entries + perOperation*operations}
}

func (w *wear) addUpdate(spike, eta int) {
	w.updates++
	w.spikes += spike
	w.etas += eta
}

// addSolve counts one with so many nonzeros. It has met about that share of the spikes.
func (w *wear) addSolve(nonzeros int) {
	w.cost += perUpdate*w.updates + w.etas + w.spikes*nonzeros/max(w.rows, 1)
}

func (w *wear) exceeds(otherWork int) bool {
	return w.updates >= mostUpdates || w.cost > w.renewal+perOperation*otherWork
}
