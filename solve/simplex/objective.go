package simplex

import (
	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
)

func (p *Position) model() *problems.Model { return p.engine.problem.form.Model }

// inUserSense turns a digit of a level from the minimum to what the user sees.
// With Big-M the violation is a part of the user's objective.
func (p *Position) inUserSense(level int, d gross.Digit) gross.Digit {
	if p.model().Maximize && (level != form.Violation || p.engine.state.bigM) {
		return d.Neg()
	}
	return d
}

// power returns the power of ① by which a level counts in the objective.
func (p *Position) power(level int) gross.Rat {
	objectives := p.model().Objectives
	switch {
	case level != form.Violation:
		return objectives[level-1].Power
	case p.engine.state.bigM:
		return objectives[0].Power.Add(gross.Int(1))
	}
	return gross.Rat{}
}

// overLevels sums a digit for each level of the phase's costs.
func (p *Position) overLevels(digit func(level int) gross.Digit) gross.Number {
	var terms []gross.Term
	for _, level := range p.engine.state.Levels {
		terms = append(terms, gross.Term{Digit: digit(level), Power: p.power(level)})
	}
	return gross.New(terms...)
}

// Price returns π of a row: the change of the objective per unit of its
// right-hand side. It has powers of ① only if the costs do.
func (p *Position) Price(row int) gross.Number {
	return p.overLevels(func(level int) gross.Digit {
		return p.inUserSense(level, p.engine.numbers.Price(level, row))
	})
}

// ReducedCost returns the change of the objective per unit of a variable.
func (p *Position) ReducedCost(j int) gross.Number {
	return p.overLevels(func(level int) gross.Digit {
		return p.inUserSense(level, p.engine.numbers.ReducedCost(level, j))
	})
}

// objectiveAt returns the value of a level, as the user sees it.
func (p *Position) objectiveAt(level int) gross.Digit {
	value := p.inUserSense(level, p.engine.numbers.Objective(level))
	if level == form.Violation {
		return value
	}
	return value.Add(p.model().Objectives[level-1].Constant.Digit())
}

// Objective returns the phase's objective at the unperturbed point. It has
// powers of ① only if the costs do.
func (p *Position) Objective() gross.Number { return p.overLevels(p.objectiveAt) }

// ModelObjective returns the model's own objective, whatever the phase.
func (p *Position) ModelObjective() gross.Number {
	var terms []gross.Term
	for k, o := range p.model().Objectives {
		terms = append(terms, gross.Term{Digit: p.objectiveAt(k + 1), Power: o.Power})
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
	s := p.engine.state
	for _, level := range s.Levels {
		tail := s.Infinitesimal(0, func(j int) gross.Digit { return p.pricedColumn(level, j) })
		parts = append(parts, Part{p.power(level), p.objectiveAt(level).Number().Add(tail)})
	}
	return parts
}

// pricedColumn returns c_Bᵀ·A_B⁻¹·A_j, which is the column's cost less its reduced cost.
func (p *Position) pricedColumn(level, j int) gross.Digit {
	cost := p.engine.state.Cost(level, j).Digit()
	reduced := p.engine.numbers.ReducedCost(level, j)
	if p.engine.floats != nil && tableau.Comparable(gross.Float(cost.Float64())) == tableau.Comparable(reduced) {
		return gross.Float(0)
	}
	return p.inUserSense(level, cost.Sub(reduced))
}
