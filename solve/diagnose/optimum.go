package diagnose

import (
	"context"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
)

// Optimum describes the degeneracy of an optimal basis, and what follows from it.
type Optimum struct {
	// AtBound lists the basic variables and rows that are at a bound, and
	// ZeroCost the nonbasic ones with a reduced cost of 0.
	AtBound, ZeroCost []string
	// Movable lists variables that have another value at another optimum. The
	// solution is unique exactly if there are none.
	Movable []string
	// Unsteady lists rows that have another dual in another optimal dual
	// solution. The duals are unique exactly if there are none.
	Unsteady []string
	// DualsExamined is not set if the costs hold ①.
	DualsExamined bool
}

// item is a row or a variable of a model, at the optimum.
type item struct {
	name             string
	index            int // of the constraint or variable
	isRow, basic     bool
	onLower, onUpper bool
	flat             bool // its reduced cost or dual is 0
	value            gross.Rat
}

func (it item) bounds(m *problems.Model) (lower, upper *problems.Bound) {
	if it.isRow {
		return &m.Constraints[it.index].Lower, &m.Constraints[it.index].Upper
	}
	return &m.Variables[it.index].Lower, &m.Variables[it.index].Upper
}

func (it item) terms(m *problems.Model) []problems.Term {
	if it.isRow {
		return m.Constraints[it.index].Terms
	}
	return []problems.Term{{Variable: it.index, Coefficient: gross.Int(1)}}
}

// itemsOf lists the rows and then the variables.
func itemsOf(run *simplex.Run) []item {
	m, at := run.Model(), run.Last()
	basis, items := at.Basis(), make([]item, len(m.Constraints))
	for j, v := range m.Variables {
		items = append(items, item{name: v.Name, index: j, basic: basis.Variables[j] == problems.Basic,
			flat: at.ReducedCost(j).IsZero(), value: exactly(at.Value(j))})
	}
	for i, c := range m.Constraints {
		items[i] = item{name: c.Name, index: i, isRow: true, basic: basis.Constraints[i] == problems.Basic,
			flat: at.Price(i).IsZero(), value: c.Lower.Value}
		if c.Upper.Finite {
			items[i].value = c.Upper.Value
		}
	}
	for j, c := range run.Columns() {
		if c.Role == simplex.Slack {
			items[c.Row].value = items[c.Row].value.Sub(exactly(at.Value(j)).Mul(gross.Int(int64(c.Sign))))
		}
	}
	for k, it := range items {
		lower, upper := it.bounds(m)
		items[k].onLower, items[k].onUpper = lower.Meets(problems.Limit(it.value)), upper.Meets(problems.Limit(it.value))
	}
	return items
}

// cone returns the LP of the directions in which the optimum can move: only the
// bounds that it touches are kept, and they are at 0.
func cone(run *simplex.Run, items []item) *problems.Model {
	m := variation(run.Model())
	m.Objectives = []problems.Objective{{Function: problems.Function{Terms: m.Objectives[0].Terms}}}
	for _, it := range items {
		lower, upper := it.bounds(m)
		*lower, *upper = problems.Bound{Finite: it.onLower}, problems.Bound{Finite: it.onUpper}
	}
	return m
}

// isPinned reports a basic item at a bound, which may leave the duals open.
func (it item) isPinned() bool { return it.basic && (it.onLower || it.onUpper) }

// isLoose reports a nonbasic item that could move at no cost.
func (it item) isLoose() bool { return !it.basic && it.flat && (!it.onLower || !it.onUpper) }

func those(items []item, pass func(item) bool) (passed []item, names []string) {
	for _, it := range items {
		if pass(it) {
			passed, names = append(passed, it), append(names, it.name)
		}
	}
	return passed, names
}

func optimumOf(ctx context.Context, run *simplex.Run) (*Optimum, error) {
	o := &Optimum{DualsExamined: !run.Model().HasGrossCosts()}
	items := itemsOf(run)
	pinned, atBound := those(items, item.isPinned)
	o.AtBound = atBound
	_, o.ZeroCost = those(items, item.isLoose)
	direction, err := optimalDirection(ctx, run, items)
	for j, rate := range direction {
		if !rate.IsZero() {
			o.Movable = append(o.Movable, run.Model().Variables[j].Name)
		}
	}
	for push := range pushes(pinned) {
		if !o.DualsExamined || err != nil || o.Unsteady != nil {
			break
		}
		o.Unsteady, err = unsteady(ctx, run, items, push)
	}
	return o, err
}

// optimalDirection returns one in which the optimum can move and stay optimal, or nil.
func optimalDirection(ctx context.Context, run *simplex.Run, items []item) (direction []gross.Rat, err error) {
	loose, _ := those(items, item.isLoose)
	for push := range pushes(loose) {
		direction, err = movable(ctx, run, items, push)
		if err != nil || direction != nil {
			break
		}
	}
	return direction, err
}

// OtherOptimum returns another optimal point of a run that has ended optimal, or nil if the
// solution is unique. It goes as far as it can in one direction, or else one step.
func OtherOptimum(ctx context.Context, run *simplex.Run) ([]gross.Rat, error) {
	m, items := run.Model(), itemsOf(run)
	direction, err := optimalDirection(ctx, run, items)
	if direction == nil {
		return nil, err
	}
	var limits []gross.Rat
	for _, it := range items {
		var rate gross.Rat
		for _, t := range it.terms(m) {
			rate = rate.Add(t.Coefficient.Mul(direction[t.Variable]))
		}
		ahead, upper := it.bounds(m)
		if rate.Sign() > 0 {
			ahead = upper
		}
		if ahead.Finite && !rate.IsZero() {
			limits = append(limits, ahead.Value.Sub(it.value).Quo(rate))
		}
	}
	length := gross.Int(1)
	if limits != nil {
		length = slices.MinFunc(limits, gross.Rat.Cmp)
	}
	point := make([]gross.Rat, len(direction))
	for j, rate := range direction {
		point[j] = exactly(run.Last().Value(j)).Add(length.Mul(rate))
	}
	return point, nil
}

// push is a direction for one item.
type push struct {
	item
	sign gross.Rat
}

// pushes yields the tests that together decide whether any of the items can be
// moved. Those with one way to go are tested at once, by their sum; each of the
// others is tested both ways.
func pushes(items []item) func(yield func([]push) bool) {
	return func(yield func([]push) bool) {
		var together []push
		for _, it := range items {
			if it.onLower && !it.onUpper {
				together = append(together, push{it, gross.Int(1)})
			} else if it.onUpper && !it.onLower {
				together = append(together, push{it, gross.Int(-1)})
			}
		}
		if together != nil && !yield(together) {
			return
		}
		for _, it := range items {
			if it.onLower == it.onUpper && (!yield([]push{{it, gross.Int(1)}}) || !yield([]push{{it, gross.Int(-1)}})) {
				return
			}
		}
	}
}

// movable looks for a direction within the optimal face that serves the pushes.
func movable(ctx context.Context, run *simplex.Run, items []item, pushes []push) ([]gross.Rat, error) {
	m := cone(run, items)
	for _, it := range items {
		if lower, upper := it.bounds(m); !it.flat {
			lower.Finite, upper.Finite = true, true
		}
	}
	costs := make([]gross.Rat, len(m.Variables))
	for _, p := range pushes {
		for _, t := range p.terms(m) {
			costs[t.Variable] = costs[t.Variable].Add(t.Coefficient.Mul(p.sign))
		}
	}
	m.Maximize, m.Objectives = true, make([]problems.Objective, 1)
	for j, c := range costs {
		m.Objectives[0].Terms = append(m.Objectives[0].Terms, problems.Term{Variable: j, Coefficient: c})
	}
	test, err := resolve(ctx, m, run.Last())
	if err != nil {
		return nil, err
	}
	ray, _ := test.Ray()
	return ray, nil
}

// unsteady tightens bounds whose duals are 0 at this basis. If that costs
// anything, or is impossible, other optimal duals exist; it returns the rows in
// which they differ.
func unsteady(ctx context.Context, run *simplex.Run, items []item, pushes []push) (names []string, err error) {
	m := cone(run, items)
	for _, p := range pushes {
		shift(m, p.item, p.sign)
	}
	test, err := resolve(ctx, m, run.Last())
	if err != nil || test.Status() == status.Optimal && test.Last().Objective().IsZero() {
		return nil, err
	}
	farkas := test.Farkas()
	for i, c := range m.Constraints {
		if farkas != nil && !farkas[i].IsZero() || farkas == nil && !test.Last().Price(i).Sub(run.Last().Price(i)).IsZero() {
			names = append(names, c.Name)
		}
	}
	return slices.Clip(names), nil
}

// shift moves both bounds of an item.
func shift(m *problems.Model, it item, by gross.Rat) {
	lower, upper := it.bounds(m)
	for _, b := range []*problems.Bound{lower, upper} {
		if b.Finite {
			b.Value = b.Value.Add(by)
		}
	}
}
