package certify

import (
	"math/big"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
)

func over(den int64, nums ...int64) Vector {
	v := Vector{make([]big.Int, len(nums)), big.NewInt(den)}
	for k, n := range nums {
		v.Num[k].SetInt64(n)
	}
	return v
}

func TestSpoiledCertificatesAreRejected(t *testing.T) {
	read := func(text string) *problems.Model {
		m, err := problems.Read("a.opt", strings.NewReader(text+"\nx, y >= 0"))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	best := read("max 5 x + 4 y + 1\n2 x + y <= 10\nx/3 + 2/3 y <= 8/3")
	optimal := func(x Vector, value int64, y Vector) error {
		return Optimal(best, x, []gross.Rat{gross.Int(value)}, []Vector{y})
	}
	ranked := func(x Vector, second, dual int64) error {
		return Optimal(read("max x + y\nthen max x\nx + y <= 1"), x, []gross.Rat{gross.Int(1), gross.Int(second)}, []Vector{over(1, 1), over(1, dual)})
	}
	empty, open := read("min x\nx/2 + y/2 <= 1/2\nx + y >= 3/2"), read("max x\nx - y <= 1")
	for name, err := range map[string]error{
		"optimum": optimal(over(2, 8, 4), 29, over(1, 2, 3)), "ranked": ranked(over(1, 1, 0), 1, 1),
		"farkas": Infeasible(empty, over(3, -2, 1)), "ray": Unbounded(open, over(1, 1, 0), over(1, 1, 1)),
	} {
		if err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	const huge = 1 << 60
	for name, err := range map[string]error{
		"infeasible point":  optimal(over(1, 0, 7), 29, over(1, 2, 3)),
		"other vertex":      optimal(over(1, 5, 0), 26, over(1, 2, 3)),
		"wrong value":       optimal(over(1, 4, 2), 28, over(1, 2, 3)),
		"dual off by a bit": optimal(over(1, 4, 2), 29, over(huge, 2*huge+1, 3*huge)),
		"dual signs":        optimal(over(1, 4, 2), 29, over(1, -2, -3)),
		"negative divisor":  optimal(over(-1, -4, -2), 29, over(1, 2, 3)),
		"short vector":      optimal(over(1, 4), 29, over(1, 2, 3)),
		"second objective":  ranked(over(1, 0, 1), 0, 0),
		"zero farkas":       Infeasible(empty, over(1, 0, 0)),
		"farkas signs":      Infeasible(empty, over(1, 2, -1)),
		"farkas too weak":   Infeasible(empty, over(1, -3, 1)),
		"farkas unbounded":  Infeasible(empty, over(1, -1, 1)),
		"ray hits a row":    Unbounded(open, over(1, 1, 0), over(1, 1, 0)),
		"flat ray":          Unbounded(open, over(1, 1, 0), over(1, 0, 1)),
		"ray from outside":  Unbounded(open, over(1, 2, 0), over(1, 1, 1)),
	} {
		if err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}
