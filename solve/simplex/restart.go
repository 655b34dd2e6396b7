package simplex

import (
	"slices"

	"github.com/grosstep/grosstep/problems"
)

// restart sets the phase anew, takes a fresh B₀, and returns the move.
func (e *engine) restart(cause Cause) Move {
	r := &Restart{Cause: cause}
	switch exact, _ := e.numbers.(*exactNumbers); cause {
	case Feasible:
		if e.exact && !e.weighted {
			e.driveOut(r)
		}
	case Ray:
		e.bigM = false
	case Verify:
		exact = newExactNumbers(e)
		e.numbers, e.exact = exact, true
		e.mend()
		exact.warm()
	case Refine:
		e.numbers, e.exact = exact.refinement(), false
		e.mend()
	case Repair:
		e.mend()
	}
	e.begin(false)
	r.after = e.clone()
	return Move{Restart: r, Phase: e.phase, Pivot: e.pivots, Objective: e.estimate()}
}

// mend loads the basis, and replaces dependent columns by slacks.
func (e *engine) mend() {
	const attempts = 5
	for attempt := 0; ; attempt++ {
		gaps := e.numbers.load()
		if e.lost = false; gaps == nil {
			return
		}
		entering := make([]int32, len(gaps))
		for k, gap := range gaps {
			entering[k] = e.logical[gap.Row]
		}
		if attempt < attempts && !slices.ContainsFunc(entering, func(j int32) bool { return e.rowOf[j] >= 0 }) {
			for k, gap := range gaps {
				e.exchange(gap.Column, int(entering[k]), e.rest(int(e.basis[gap.Column]), problems.AtLower))
			}
			continue
		}
		// The slacks alone are always a basis.
		for _, j := range e.basis {
			e.place[j], e.relaxed[j] = e.rest(int(j), problems.AtLower), 0
		}
		for i, j := range e.logical {
			e.basis[i], e.place[j] = j, problems.Basic
		}
		e.index()
	}
}

// driveOut exchanges each basic artificial, now at 0, for a variable that has
// an entry in its row. If there is none, the row depends on the others.
func (e *engine) driveOut(r *Restart) {
	for i, artificial := range slices.Clone(e.basis) {
		if e.columns[artificial].Role != Artificial || e.ctx.Err() != nil {
			continue
		}
		row, entering := e.numbers.row(i), -1
		for j := 0; j < len(e.columns) && entering < 0; j++ {
			if e.place[j] != problems.Basic && !e.fixed[j] && !row(j).IsZero() {
				entering = j
			}
		}
		if entering < 0 {
			r.Dependent = append(r.Dependent, int(artificial))
			continue
		}
		r.Exchanged = append(r.Exchanged, [2]int{entering, int(artificial)})
		e.exchange(i, entering, problems.AtLower)
		e.numbers.load()
	}
}
