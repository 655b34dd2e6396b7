package simplex

import (
	"cmp"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// Position is a basis of a run. Its numbers are computed when they are asked
// for. Costs are in the user's sense in phase 2; phase 1 minimizes the
// infeasibility. Variables are indices into [Run.Columns].
type Position struct{ e *engine }

// At returns the position before move n; for n = len(Moves()), the latest one.
// In a large float run its numbers are floats, even during the exact finish.
func (r *Run) At(n int) *Position {
	s := r.stateAt(n)
	e, gaps := newEngine(r.form, s, s.exact && (!r.form.weighted || len(s.basis) <= classroomRows))
	if gaps != nil {
		if e, gaps = newEngine(r.form, s, true); gaps != nil {
			e.mend() // as the next move did
			e.begin(false)
		}
	}
	return &Position{e}
}

// Last returns the latest position, which after a verdict is exact and holds
// the solution. It is valid until the next step.
func (r *Run) Last() *Position {
	if r.engine.exact {
		return &Position{r.engine}
	}
	return r.At(len(r.moves))
}

// Phase returns 1 until a feasible point is found, and then 2.
func (p *Position) Phase() int { return p.e.phase }

// Basic returns the variable that is basic in a row.
func (p *Position) Basic(row int) int { return int(p.e.basis[row]) }

// Place says whether a variable is basic, or else where it rests.
func (p *Position) Place(j int) problems.Place { return p.e.place[j] }

// Origin returns the variable at position k of B₀, counted from 0, and the
// sign with which it is perturbed by ①^−(k+1).
func (p *Position) Origin(k int) (j, sign int) { return int(p.e.origin[k]), int(p.e.sign[k]) }

// Value returns the finite value of a variable.
func (p *Position) Value(j int) gross.Digit { return p.e.numbers.value(j) }

// Row returns the entries of A_B⁻¹·A in one row and the given columns, and the
// gross value of the row's basic variable.
func (p *Position) Row(row int, columns []int) (entries []gross.Digit, value gross.Number) {
	entry := p.e.numbers.row(row)
	for _, j := range columns {
		entries = append(entries, entry(j))
	}
	return entries, p.Value(p.Basic(row)).Number().Add(p.e.perturbation(0, entry))
}

// Column returns A_B⁻¹·A_j, by row.
func (p *Position) Column(j int) []gross.Digit {
	column, entries := p.e.numbers.column(j), make([]gross.Digit, len(p.e.basis))
	for i := range entries {
		entries[i] = column.at(i)
	}
	return entries
}

// Direction returns +1 if raising a variable improves the objective, −1 if
// lowering it does, and 0 if it cannot enter.
func (p *Position) Direction(j int) int { return p.e.numbers.direction(j) }

// userSense turns a digit of a level from the minimum to what the user sees.
// With Big-M the infeasibility is a part of the user's objective.
func (e *engine) userSense(level int, d gross.Digit) gross.Digit {
	if e.model.Maximize && (level > 0 || e.bigM) {
		return d.Neg()
	}
	return d
}

// power returns the power of ① by which a level counts in the objective.
func (e *engine) power(level int) gross.Rat {
	switch {
	case level > 0:
		return e.model.Objectives[level-1].Power
	case e.bigM:
		return e.model.Objectives[0].Power.Add(gross.Int(1))
	}
	return gross.Rat{}
}

// overLevels sums a digit for each level of the phase's costs.
func (e *engine) overLevels(digit func(level int) gross.Digit) gross.Number {
	var terms []gross.Term
	for level, to := e.levels(e.form); level < to; level++ {
		terms = append(terms, gross.Term{Digit: digit(level), Power: e.power(level)})
	}
	return gross.New(terms...)
}

// Price returns π of a row: the change of the objective per unit of its
// right-hand side. It has powers of ① only if the costs do.
func (p *Position) Price(row int) gross.Number {
	return p.e.overLevels(func(level int) gross.Digit { return p.e.userSense(level, p.e.numbers.price(level, row)) })
}

// ReducedCost returns the change of the objective per unit of a variable.
func (p *Position) ReducedCost(j int) gross.Number {
	return p.e.overLevels(func(level int) gross.Digit { return p.e.userSense(level, p.e.numbers.reduced(level, j)) })
}

// objectiveAt returns the value of a level, as the user sees it.
func (e *engine) objectiveAt(level int) (value gross.Digit) {
	switch n := e.numbers.(type) {
	case *exactNumbers:
		value = lu.Ratio(n.objective(level)).Digit()
	case *floatNumbers:
		if value = gross.Float(n.objective); level > 0 {
			value = gross.Float(0)
			for j, c := range e.costs[level] {
				value = value.Add(c.Digit().Mul(n.value(j)))
			}
		}
	}
	if value = e.userSense(level, value); level > 0 {
		value = value.Add(e.model.Objectives[level-1].Constant.Digit())
	}
	return value
}

// Objective returns the phase's objective at the unperturbed point. It has
// powers of ① only if the costs do.
func (p *Position) Objective() gross.Number { return p.e.overLevels(p.e.objectiveAt) }

// ModelObjective returns the model's own objective, whatever the phase.
func (p *Position) ModelObjective() gross.Number {
	var terms []gross.Term
	for k, o := range p.e.model.Objectives {
		terms = append(terms, gross.Term{Digit: p.e.objectiveAt(k + 1), Power: o.Power})
	}
	return gross.New(terms...)
}

// Part is the objective's share for one power of ① in the costs. The powers of
// ① within Value come from the perturbation of the right-hand side alone.
type Part struct {
	Power gross.Rat
	Value gross.Number
}

// GrossObjective returns the phase's objective at the perturbed point; plain
// costs give one part. It improves strictly at every lexicographic pivot.
func (p *Position) GrossObjective() (parts []Part) {
	e := p.e
	for level, to := e.levels(e.form); level < to; level++ {
		// c_Bᵀ·A_B⁻¹·A_j is the column's cost less its reduced cost.
		tail := e.perturbation(0, func(j int) gross.Digit {
			cost, reduced := e.cost(level, j).Digit(), e.numbers.reduced(level, j)
			if _, exact := reduced.Rat(); !exact && settled(gross.Float(cost.Float64())) == settled(reduced) {
				return gross.Float(0)
			}
			return e.userSense(level, cost.Sub(reduced))
		})
		parts = append(parts, Part{e.power(level), e.objectiveAt(level).Number().Add(tail)})
	}
	return parts
}

// Basis returns the position in terms of the model. A basic artificial counts
// as its row.
func (p *Position) Basis() *problems.Basis {
	e := p.e
	n := len(e.model.Variables)
	b := &problems.Basis{Variables: slices.Clone(e.place[:n]), Constraints: make([]problems.Place, len(e.b))}
	for j, c := range e.columns[n:] {
		switch place, row := e.place[n+j], &b.Constraints[c.Row]; {
		case place == problems.Basic:
			*row = problems.Basic
		case c.Role == Slack && c.Sign > 0 && place == problems.AtLower:
			*row = problems.AtUpper
		}
	}
	return b
}

// Ratio is a line of the ratio test.
type Ratio struct {
	// Variable is basic in Row, or else is the entering variable with its own
	// other bound, and Row is −1.
	Variable, Row int
	// Pivot is the rate at which the variable falls; if negative, it rises.
	Pivot gross.Digit
	Value gross.Number
	Tied  bool // it has the least finite part
	// OutAt is the power at which Value first differs from that of the least
	// gross ratio; it is 0 for the least one and for those not Tied.
	OutAt int
}

// Ratios returns the ratio test of a move from this position, by row. If more
// than limit variables take part, it lists only contenders: the leaving one and
// those that stayed longest in the tie.
func (p *Position) Ratios(m Move, limit int) []Ratio {
	e := p.e
	all := e.contenders(e.numbers.entering(m.Entering), m.Entering, m.Direction)
	isTied := map[int]bool{m.Leaving: true}
	for _, j := range m.Tied {
		isTied[int(j)] = true
	}
	tied := slices.DeleteFunc(slices.Clone(all), func(c contender) bool { return !isTied[e.variable(c, &m)] })
	out := map[int]int{}
	if len(tied) > 1 {
		e.leastGrossRatio(tied)
		for _, c := range tied {
			out[c.row] = c.out
		}
	}
	if len(all) > limit {
		rank := func(c contender) int {
			if c.row == m.Row {
				return len(e.basis) + 2
			}
			return cmp.Or(c.out, len(e.basis)+1)
		}
		slices.SortStableFunc(tied, func(a, b contender) int { return rank(b) - rank(a) })
		all = tied[:min(len(tied), limit)]
		slices.SortFunc(all, func(a, b contender) int { return a.row - b.row })
	}
	ratios := make([]Ratio, len(all))
	for k, c := range all {
		j := e.variable(c, &m)
		ratios[k] = Ratio{j, c.row, c.pivot, e.finiteRatio(c, m.Entering).Number().Add(e.infinitesimalRatio(c, 0)), isTied[j], -out[c.row]}
	}
	return ratios
}

// Preview returns the move that a rule would make if the given improving
// variable entered, or false if nothing would stop it.
func (p *Position) Preview(entering int, leave LeaveRule) (Move, bool) {
	if leave == Epsilon {
		leave = Grossone
	}
	found, err := p.e.choose(Choice{Entering: p.e.columns[entering].Name, Enter: Bland, Leave: leave}, &Options{})
	if err != nil || found.move == nil {
		return Move{}, false
	}
	return *found.move, true
}
