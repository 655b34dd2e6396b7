package problems_test

import (
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/problems"
)

func ExampleRead() {
	model, _ := problems.Read("my.opt", strings.NewReader("max 5x + 4y\n2x + y <= 10\nx, y >= 0"))
	fmt.Println(model.IsLinear(), len(model.Variables), model.Constraints[0].Name)

	_, err := problems.Read("my.opt", strings.NewReader("maximze 5x"))
	fmt.Println(err)
	// Output:
	// true 2 r1
	// my.opt:1:1: unknown keyword "maximze"; did you mean "maximize"?
}

func ExampleCalc() {
	fmt.Println(problems.Calc("①/(1+4①)", 2))
	// Output: 1/4 − 1/16 ①⁻¹ + 1/64 ①⁻² + O(①⁻³) <nil>
}
