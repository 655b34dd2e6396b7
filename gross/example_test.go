package gross_test

import (
	"fmt"

	"github.com/grosstep/grosstep/gross"
)

func Example() {
	divisor, _ := gross.Parse("1 + 4①")
	x, _ := gross.Grossone().Quo(divisor, 2)
	fmt.Println(x)
	fmt.Println(x.Cmp(gross.Frac(1, 4).Number()))
	// Output:
	// 1/4 − 1/16 ①⁻¹ + 1/64 ①⁻² + O(①⁻³)
	// -1 true
}
