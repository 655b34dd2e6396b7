// Package explain says in words what a solver did and why, with the problem's
// own names and numbers. Screens and handouts share its sentences.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Simplex explains a run of the simplex method.
type Simplex struct {
	Run    *simplex.Run
	Format look.Format
}

// Name returns the name of a column.
func (s Simplex) Name(j int) string { return s.Run.Columns()[j].Name }

func (s Simplex) list(columns []int, most int) string {
	names := make([]string, len(columns))
	for k, j := range columns {
		names[k] = s.Name(j)
	}
	return look.List(names, most)
}

func (s Simplex) rows() int { return len(s.Run.Model().Constraints) }

// IsLarge reports whether the model is too large to be shown whole.
func (s Simplex) IsLarge() bool { return s.Run.IsLarge() }

// Shown returns the columns that a tableau shows: an artificial only while it is
// in B₀ or the basis.
func (s Simplex) Shown(at *simplex.Position) (columns []int) {
	inOrigin := map[int]bool{}
	for k := range s.rows() {
		j, _ := at.Origin(k)
		inOrigin[j] = true
	}
	for j, c := range s.Run.Columns() {
		if c.Role != simplex.Artificial || inOrigin[j] || at.Place(j) == problems.Basic {
			columns = append(columns, j)
		}
	}
	return columns
}

// Improving returns the variables that may enter.
func (s Simplex) Improving(at *simplex.Position) (columns []int) {
	for j := range s.Run.Columns() {
		if at.Direction(j) != 0 {
			columns = append(columns, j)
		}
	}
	return columns
}

// Aim names what a phase optimizes, and the way in which it gets better.
func (s Simplex) Aim(phase int) (name, improves string) {
	if phase == 1 && !s.Run.Options().BigM {
		return "infeasibility", "falls"
	}
	return "objective", look.Pick(s.Run.Model().Maximize, "rises", "falls")
}

// Form explains the change to standard form.
func (s Simplex) Form(at *simplex.Position) string {
	var added [3][]int
	for _, j := range s.Shown(at) {
		role := s.Run.Columns()[j].Role
		added[role] = append(added[role], j)
	}
	text := "The rows are equations already, so no slack is needed."
	if slacks := added[simplex.Slack]; slacks != nil {
		text = "Each inequality becomes an equation by a slack of its own: " + s.list(slacks, 4) + "."
	}
	if artificials := added[simplex.Artificial]; artificials != nil {
		text += " Where nothing can start basic, an artificial is added: " + s.list(artificials, 4) + "."
	}
	return text
}

// Basis explains Step 0.
func (s Simplex) Basis(at *simplex.Position) string {
	if s.rows() == 0 {
		return "There are no rows, so the basis is empty and every variable starts at a bound."
	}
	origin := make([]int, s.rows())
	for k := range origin {
		origin[k], _ = at.Origin(k)
	}
	text := fmt.Sprintf("The first basis B₀ is %s. They get %s added: infinitely small, each infinitely smaller than the last.",
		s.list(origin, 4), look.List([]string{"①⁻¹", "①⁻²", "so on"}[:min(len(origin), 3)], 3))
	if len(origin) == 1 {
		text = fmt.Sprintf("The first basis B₀ is %s. It gets ①⁻¹ added, an infinitely small amount.", s.Name(origin[0]))
	}
	switch {
	case at.Phase() == 1 && s.Run.Options().BigM:
		text += " Big-M: each unit of infeasibility costs M = ①."
	case at.Phase() == 1:
		text += " Phase 1 first drives the infeasibility to 0."
	}
	return text
}

// Restart explains a move that is no pivot.
func (s Simplex) Restart(m simplex.Move) string {
	r := m.Restart
	switch r.Cause {
	case simplex.NewRule:
		return "① breaks the ties from here on. Earlier pivots ignored the infinitesimals, so the current basis becomes a fresh B₀."
	case simplex.Verify:
		return "Floats have gone as far as they can. The basis is now factorized and checked in exact arithmetic."
	case simplex.Refine:
		return "The exact check found an error too small for floats to see. It is magnified, and the pivots go on."
	case simplex.Repair:
		return "Rounding made the basis singular or infeasible. It is repaired, and becomes a fresh B₀."
	case simplex.Ray:
		return "The objective has an endless edge, but no feasible point is known yet. Phase 1 goes on without the objective."
	}
	text := "The infeasibility is 0, so phase 2 begins."
	var out []int
	for _, pair := range r.Exchanged {
		out = append(out, pair[1])
	}
	if out != nil {
		text += fmt.Sprintf(" %s, at 0, %s swapped out.", s.list(out, 3), look.Pick(len(out) == 1, "is", "are"))
	}
	if r.Dependent != nil {
		text += fmt.Sprintf(" %s follows from the other rows, so %s stays at 0.", s.Run.Owner(r.Dependent[0]), s.list(r.Dependent, 2))
	}
	return text + " This basis becomes a fresh B₀, with new powers of ①."
}

// Prices explains Step 1.
func (s Simplex) Prices(at *simplex.Position) string {
	aim, _ := s.Aim(at.Phase())
	prices := ""
	if n := s.rows(); n > 0 && n <= 5 {
		var values []string
		for i := range n {
			values = append(values, s.Format.Number(at.Price(i)))
		}
		prices = " = (" + strings.Join(values, ", ") + ")"
	}
	return fmt.Sprintf("The prices π%s give the reduced costs in the cost row. %s would improve the %s.", prices, s.list(s.Improving(at), 5), aim)
}

// Enter explains Step 2.
func (s Simplex) Enter(at *simplex.Position, m simplex.Move) string {
	aim, improves := s.Aim(m.Phase)
	why := map[simplex.EnterRule]string{
		simplex.Dantzig: "no other does better per unit (Dantzig's rule)", simplex.Bland: "it is the first that improves (Bland's rule)",
		simplex.Steepest: "its edge is the steepest", simplex.Greatest: "its whole step gains the most", simplex.Random: "it was drawn at random",
	}[m.Enter]
	others := slices.DeleteFunc(s.Improving(at), func(j int) bool { return j == m.Entering })
	if m.ChoseEntering {
		why = "you chose it"
	} else if len(others) == 0 {
		why = "it is the only one that improves"
	}
	rate := at.ReducedCost(m.Entering)
	text := fmt.Sprintf("%s enters: %s. The %s %s by %s for each unit that it %s.",
		s.Name(m.Entering), why, aim, improves, s.Format.Number(abs(rate)), look.Pick(m.Direction > 0, "rises", "falls"))
	if power, decided := s.CostPower(at, m); decided {
		text += fmt.Sprintf(" In the costs, %s decides.", power)
	}
	return text
}

// CostPower returns the power of ① in the costs that settles the entering
// variable, if the costs hold ①.
func (s Simplex) CostPower(at *simplex.Position, m simplex.Move) (string, bool) {
	gain := abs(at.ReducedCost(m.Entering))
	lead, ok := gain.Lead()
	if !ok || len(at.GrossObjective()) < 2 {
		return "", false
	}
	for _, j := range s.Improving(at) {
		if rival, differs := gain.Sub(abs(at.ReducedCost(j))).Lead(); differs && m.Enter == simplex.Dantzig && rival.Power.Cmp(lead.Power) < 0 {
			lead = rival
		}
	}
	return PowerName(lead.Power), true
}

// PowerName writes ① to any power.
func PowerName(power gross.Rat) string {
	if k, whole := power.Int64(); whole {
		return look.Power(int(k))
	}
	return gross.Int(1).Number().Shift(power).String()
}

func abs(x gross.Number) gross.Number {
	if sign, _ := x.Sign(); sign < 0 {
		return x.Neg()
	}
	return x
}

// Column explains Step 3.
func (s Simplex) Column(m simplex.Move, ratios []simplex.Ratio) string {
	var parts []string
	for _, r := range ratios {
		if r.Row < 0 {
			parts = append(parts, "it nears its own other bound")
		} else {
			parts = append(parts, fmt.Sprintf("%s %s by %s", s.Name(r.Variable), look.Pick(r.Pivot.Sign() > 0, "falls", "rises"), s.Format.Digit(r.Pivot.Abs())))
		}
	}
	return fmt.Sprintf("For each unit that %s %s, %s. It can go on until one of them reaches a bound.",
		s.Name(m.Entering), look.Pick(m.Direction > 0, "rises", "falls"), look.List(parts, 3))
}

// Pivot explains Step 5, from the positions before and after it.
func (s Simplex) Pivot(before, after *simplex.Position, m simplex.Move) string {
	aim, improves := s.Aim(m.Phase)
	text := fmt.Sprintf("%s replaces %s in the basis. ", s.Name(m.Entering), s.Name(m.Leaving))
	if m.Row < 0 {
		text = fmt.Sprintf("%s flips to its other bound, and the basis stays. ", s.Name(m.Entering))
	}
	if !m.Degenerate {
		return text + fmt.Sprintf("The point moves, and the %s %s from %s to %s.", aim, improves, s.Format.Number(before.Objective()), s.Format.Number(after.Objective()))
	}
	if m.Leave.IsLexicographic() && !m.ChoseLeaving && !m.Overruled {
		old := before.GrossObjective()
		for k, part := range after.GrossObjective() {
			if lead, ok := part.Value.Sub(old[k].Value).Lead(); ok && !m.Fixed {
				change := s.Format.Number(abs(gross.New(lead)))
				if s.Run.Options().Arithmetic == simplex.Float {
					change = "an infinitesimal"
				}
				return text + fmt.Sprintf("The point stays where it is, but the %s %s by %s, so the old basis can never come back.", aim, improves, change)
			}
		}
	}
	if m.Fixed {
		return text + "The point stays where it is, but a fixed variable never enters again."
	}
	return text + "The point stays where it is, and nothing keeps the old basis from coming back."
}
