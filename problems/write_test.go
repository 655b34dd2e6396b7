package problems

import (
	"math"
	"strings"
	"testing"
)

func TestModelAsRead(t *testing.T) {
	const want = "maximize 0.4 x - 1/3 y + 2\nsubject to\n  wood: -x + y <= 4\n  r2: 3 x*z = 1\n  x, y >= 0\n  z free\n"
	if got := mustRead(t, "a.opt", "max 2 + 2/5x - y/3\nwood: y <= 4 + x\n3 x*z = 1\nx, y >= 0").String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

// What is shown must be the function that is solved.
func TestWrittenFunctionsReadBack(t *testing.T) {
	for _, text := range strings.Fields("x-(y-x^2)^3 x/(y/x)/3 -(x+y)*(x-(y+1)) 3*2^x*y (x^y)^2 x^(1/3)*(-y) 2/(1+x)-y exp(-x/2)^-y x*y^(-2) (x-(-y))^2") {
		m := mustRead(t, "a.opt", "min "+text)
		again := mustRead(t, "a.opt", m.String())
		want, _ := m.Objectives[0].Value([]float64{0.7, 0.4})
		got, err := again.Objectives[0].Value([]float64{0.7, 0.4})
		if err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%s became %s", text, m)
		}
	}
}
