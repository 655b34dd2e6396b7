package explain

import (
	"fmt"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Coach has the feedback for one method's two questions. The first is for a variable that may
// begin a pivot, and the second for the winner of its ratio test.
type Coach interface {
	// WrongFirst says why a variable cannot begin a pivot, and NotOver why some can.
	WrongFirst(at *simplex.Position, j int) string
	NotOver(at *simplex.Position) string
	FirstHint(at *simplex.Position, n int) string
	// NoContender says why a variable has no ratio, WrongWinner why its ratio does not win, and
	// NotEmpty why some variable has one.
	NoContender(at *simplex.Position, first, j int) string
	WrongWinner(r Race, chosen simplex.Ratio) string
	NotEmpty(r Race) string
	// Division says how the ratios come about.
	Division() (finite, infinitesimal string)
}

// Coach returns that of the method in force.
func (s Simplex) Coach(at *simplex.Position) Coach {
	if IsDual(at) {
		return dualCoach{s}
	}
	return primalCoach{s}
}

type dualCoach struct{ Simplex }

func (c dualCoach) WrongFirst(at *simplex.Position, j int) string {
	return fmt.Sprintf("%s = %s is within its bounds, so it has no need to leave.", c.Name(j), c.Format.Number(BasicValue(at, j)))
}

func (c dualCoach) NotOver(at *simplex.Position) string {
	j := c.Infeasible(at)[0]
	return fmt.Sprintf("Not yet: %s = %s is out of bounds.", c.Name(j), c.Format.Number(BasicValue(at, j)))
}

func (c dualCoach) FirstHint(at *simplex.Position, n int) string {
	out := c.Infeasible(at)
	_, isBounded := c.BoundSlack(at)
	switch {
	case n == 0 && isBounded:
		return "Each value is rhs plus a multiple of ①, from the added row Σx ≤ ①. Read the column ①¹ first: it outweighs any rhs."
	case n == 0:
		return "Read the column rhs. A variable may leave if its value is out of bounds, as a negative one is."
	case len(out) == 0:
		return "Every value is within its bounds."
	}
	return "Look at " + c.list(out, several) + "."
}

func (c dualCoach) NoContender(at *simplex.Position, leaving, j int) string {
	if c.Run.Column(j).IsFixed() {
		return c.Name(j) + " is fixed, so it cannot move at all."
	}
	entries, _ := at.Row(RowOf(at, leaving), []int{j})
	move := "raising"
	if at.Place(j) == problems.AtUpper {
		move = "lowering"
	}
	return fmt.Sprintf("%s has %s in the row of %s, so %s it does not help %[3]s to %[5]s.",
		c.Name(j), c.Format.Digit(entries[0]), c.Name(leaving), move, c.way(at, leaving))
}

func (c dualCoach) WrongWinner(r Race, chosen simplex.Ratio) string {
	if chosen.Tied {
		return r.lostTie(chosen)
	}
	winner := r.winner()
	return fmt.Sprintf("%s has the ratio %s, and %s only %s. If %[1]s entered, the reduced cost of %[3]s would get the wrong sign.",
		c.Name(chosen.Variable), r.Division(chosen, 0), c.Name(winner.Variable), r.Division(winner, 0))
}

func (c dualCoach) NotEmpty(r Race) string {
	return fmt.Sprintf("No: %s can take %s towards its bounds.", look.ClipName(c.Name(r.Move.Entering)), c.Name(r.Move.Leaving))
}

func (dualCoach) Division() (finite, infinitesimal string) {
	return "Of the variables whose move takes the leaving one towards its bounds, " +
		"divide the size of each reduced cost by that of its entry.", "row"
}
