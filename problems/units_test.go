package problems

import (
	"math"
	"testing"
)

func unitsOf(t *testing.T, text string) []float64 {
	t.Helper()
	m := readOpt(t, text)
	var start []float64
	for _, v := range m.Variables {
		start = append(start, v.Start.Float64())
	}
	return m.Units(start)
}

func TestUnitsAreWhereTheTermsBalance(t *testing.T) {
	for text, want := range map[string]float64{
		"min h\nh oh = 1e-14\nh = oh":           1e-7,
		"min (3.4e-10/r)^12 - (3.4e-10/r)^6":    3.4e-10,
		"min exp(1e6 x) + exp(-1e6 x)":          1e-6,
		"min (x - 1e12)^2":                      1e12,
		"min x^2":                               1,
		"min x^2\nstart x = -500":               500,
		"min (x - 4)^2\nx <= 1e30\nstart x = 4": 4,
	} {
		const factor = 10 // a far bound may pull a little
		got := unitsOf(t, text)[0]
		if got > factor*want || got < want/factor {
			t.Errorf("%q: %g, want about %g", text, got, want)
		}
	}
}

func TestUnitsFollowAChangeOfUnits(t *testing.T) {
	before := unitsOf(t, "min x^2 + 30 exp(y) + log(x y)\nx + 200 y <= 7\nx y >= 0.001\nstart x = 2")
	after := unitsOf(t, "min 1e-9 ((1e5 x)^2 + 30 exp(1e-3 y) + log(100 x y))\n1e9 x + 2000 y <= 7e4\nx y >= 1e-5\nstart x = 2e-5")
	for j, factor := range []float64{1e5, 1e-3} {
		if math.Abs(after[j]*factor/before[j]-1) > 1e-6 {
			t.Errorf("%v became %v", before, after)
		}
	}
}

func TestMagnitudeIsThatOfTheTermsThatCancel(t *testing.T) {
	for text, want := range map[string]float64{
		"min 3 x - 3 y":         3000,
		"min 2 (x y - 1e6)":     2e6,
		"min exp(x - y) - 1":    1000,
		"min (x - y)^2 + 1e-20": 1e-20,
	} {
		local, err := readOpt(t, text).Objectives[0].At([]float64{1000, 1000})
		if err != nil || local.Magnitude() != want {
			t.Errorf("%q: %g, want %g (%v)", text, local.Magnitude(), want, err)
		}
	}
}
