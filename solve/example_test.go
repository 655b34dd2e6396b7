package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/simplex"
)

// Step through a gallery problem and watch ① break a tie.
func Example() {
	model, err := problems.Load("beale")
	if err != nil {
		log.Fatal(err)
	}
	run, err := simplex.New(model, simplex.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := run.Step(context.Background()); err != nil {
		log.Fatal(err)
	}
	move := run.Moves()[0]
	for _, ratio := range run.At(0).Ratios(move, 10) {
		fmt.Println(run.Columns()[ratio.Variable].Name, "has the ratio", ratio.Value)
	}
	fmt.Println(run.Columns()[move.Leaving].Name, "leaves, at the power", move.DecidedAt)
	// Output:
	// x5 has the ratio 4 ①⁻¹
	// x6 has the ratio 2 ①⁻²
	// x6 leaves, at the power -1
}

// Build a model in code: maximize x subject to 2x ≤ 3.
func ExampleNew() {
	times := func(c int64) problems.Function {
		return problems.Function{Terms: []problems.Term{{Variable: 0, Coefficient: gross.Int(c)}}}
	}
	run, err := solve.New(&problems.Model{
		Maximize:    true,
		Variables:   []problems.Variable{{Name: "x"}},
		Objectives:  []problems.Objective{{Function: times(1)}},
		Constraints: []problems.Constraint{{Name: "limit", Function: times(2), Upper: problems.Limit(gross.Int(3))}},
	})
	if err == nil {
		err = solve.Finish(context.Background(), run, nil)
	}
	if lp, ok := run.(*simplex.Run); ok {
		fmt.Println(lp.Status(), lp.Last().Value(0), lp.Certified(), err)
	}
	// Output: optimal 3/2 true <nil>
}

func ExampleFinish() {
	model, err := problems.Load("paper-equality")
	if err != nil {
		log.Fatal(err)
	}
	run, err := penalty.New(model, 1, nil)
	if err == nil {
		err = solve.Finish(context.Background(), run, nil)
	}
	if err != nil {
		log.Fatal(err)
	}
	last := run.At(run.Steps())
	fmt.Println(run.Status(), last.X[0], "with π =", last.Multipliers[0].Finite())
	// Output: kkt 1/4 − 1/16 ①⁻¹ + O(①⁻²) with π = -1/4
}
