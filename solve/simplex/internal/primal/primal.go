// Package primal is the simplex method of section 2 of the paper.
//
// This file has its Steps 0 to 5, in its order and with its symbols. The paper has
// x ≥ 0; here a variable may have two bounds or none, so that it can enter by falling
// and leave by rising. For x ≥ 0, read every direction and sign as +1.
//
// The linear algebra is left to [Numbers]. The rules that Steps 2 and 4 leave open
// are in enter.go and in package tie.
package primal

import (
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex/internal/tableau"
	"github.com/grosstep/grosstep/solve/simplex/internal/tie"
)

// Choose carries out Steps 1 to 4. It changes nothing: Step 5 is [State.Exchange].
func (m *Method) Choose(enter EnterRule, leave LeaveRule) Choice {
	edge, found := m.enteringEdge(enter)
	if !found {
		return Choice{Outcome: Optimal}
	}
	test := m.RatioTest(edge)
	if len(test.Tied) == 0 {
		return Choice{Outcome: Unbounded, Pivot: tableau.Pivot{Edge: edge}}
	}
	decision := leave(test)
	return Choice{Outcome: Pivots, Pivot: m.pivot(edge, decision.Winner), Tied: test.Tied, Power: decision.Power}
}

// Step 0. The current basis is taken as B₀, and the right-hand side b becomes
//
//	b + A_B₀·e,  where e = (①⁻¹, ①⁻², …, ①⁻ᵐ).
//
// That moves the k-th variable of B₀ by ①⁻ᵏ, so none is on a bound any more.

// Perturb is Step 0. A variable at its upper bound has to move down; its row is
// among those of [Method.Downward]. A pinned variable cannot move at all.
func (s *State) Perturb(downward []int32) {
	copy(s.B0, s.Basic)
	for k, j := range s.B0 {
		s.Sign[k] = 1
		if s.IsPinned(int(j)) {
			s.Sign[k] = 0
		}
	}
	for _, k := range downward {
		s.Sign[k] = -1
	}
}

// Downward returns the rows whose variables are at an upper bound that is in force.
func (m *Method) Downward() (rows []int32) {
	for row, j := range m.Basic {
		if m.Standing(row) >= tableau.OnUpper && !m.Form.Fixed[j] && m.Relaxed[j] == 0 {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// Infinitesimal returns what e adds to a quantity that is linear in the right-hand
// side: Σₖ digit(B₀[k])·①⁻ᵏ. For x_B in row i, digit(j) is (A_B⁻¹·A_j)ᵢ.
// The first few powers can be skipped.
func (s *State) Infinitesimal(skipped int, digit func(j int) gross.Digit) gross.Number {
	return tableau.Series(s.B0, s.Sign, skipped, digit)
}

// Step 1. The prices π = A_B⁻ᵀ·c_B give the reduced costs c̄_j = c_j − A_jᵀ·π.

// Direction is Step 1 for one variable. It returns the way in which x_j has to move
// to lower the objective, +1 or −1, or 0 if it cannot.
func (m *Method) Direction(j int) int {
	if m.IsBasic(j) || m.Form.Fixed[j] {
		return 0
	}
	sign := m.ReducedSign(j) // of c̄_j
	switch {
	case sign < 0 && m.Place[j] != problems.AtUpper:
		return +1
	case sign > 0 && m.Place[j] != problems.AtLower:
		return -1
	}
	return 0
}

// Step 2. If c̄_N ≥ 0, the point is optimal. Otherwise some j_r with c̄_jr < 0 enters,
// and any will do.

func (m *Method) enteringEdge(rule EnterRule) (edge tableau.Edge, found bool) {
	jr, found := rule(m)
	if !found {
		return tableau.Edge{}, false
	}
	return m.Edge(jr), true
}

// Edge returns the one along which an improving variable enters.
func (m *Method) Edge(jr int) tableau.Edge {
	return tableau.Edge{Entering: jr, Direction: m.Direction(jr)}
}

// Step 3. The column Ā_jr = A_B⁻¹·A_jr says how fast each basic variable falls.

// RatioTest is Step 3 and the finite part of Step 4.
func (m *Method) RatioTest(edge tableau.Edge) Test {
	column := m.Entering(edge.Entering)
	return Test{Edge: edge, Column: column, Tied: m.Nearest(edge)}
}

// Step 4. If Ā_jr ≤ 0, the problem is unbounded. Otherwise the row s with the least
// ratio leaves. With the perturbed right-hand side, the ratio of row i is
//
//	(A_B⁻¹·b)ᵢ / Ā_ijr  +  Σₖ (A_B⁻¹·A_B₀)ᵢₖ / Ā_ijr · ①⁻ᵏ.
//
// The rows of A_B⁻¹·A_B₀ are independent, so no two of these are equal.

// FiniteRatio is the first term: how far the entering variable can move before a
// contender meets its bound.
func (m *Method) FiniteRatio(c tableau.Contender) gross.Digit {
	if !c.IsBasic() {
		span, _ := m.Form.Columns[c.Variable].Span()
		return span.Digit()
	}
	bound := m.BoundAhead(c.Variable, c.Pivot.Sign() > 0)
	return m.Value(c.Variable).Sub(bound.Value.Digit()).Quo(c.Pivot)
}

// InfinitesimalRatio is the sum over k, of which the first few powers can be skipped.
func (m *Method) InfinitesimalRatio(c tableau.Contender, skipped int) gross.Number {
	if !c.IsBasic() {
		return gross.Number{} // the entering variable's own bounds are not perturbed
	}
	row := m.Row(c.Row)
	return m.Infinitesimal(skipped, func(j int) gross.Digit { return c.Over(row(j)) })
}

// Grossone is the paper's rule. The finite parts are equal, so it compares what follows them.
func (m *Method) Grossone(tied []tableau.Contender) tie.Decision {
	return tie.Grossone(m, m.Lazy)(tied)
}

// Step 5. The point moves by the least ratio ρ along the edge, and j_r takes the
// place of j_s in B.

// pivot describes the move that ends at the bound of a contender.
func (m *Method) pivot(edge tableau.Edge, s tableau.Contender) tableau.Pivot {
	relaxed := m.Relaxed[s.Variable]
	meetsUpper := relaxed > 0 || relaxed == 0 && s.Pivot.Sign() < 0
	rest := problems.AtLower
	if meetsUpper && !m.Form.Fixed[s.Variable] {
		rest = problems.AtUpper
	}
	return tableau.Pivot{Edge: edge, Leaving: s.Variable, Row: s.Row, Rest: rest, Degenerate: s.Stalled}
}

// Exchange is Step 5. The new point follows from the new basis.
func (s *State) Exchange(p tableau.Pivot) {
	// A pinned variable had no perturbation. The entering one, which stays at its
	// bound, takes over that power of ①.
	if !p.IsFlip() && s.IsPinned(p.Leaving) {
		k := slices.Index(s.B0, int32(p.Leaving))
		s.B0[k] = int32(p.Entering)
		s.Sign[k] = int8(p.Direction)
	}
	s.Make(p)
}
