package problems

import (
	"fmt"
	"math"
	"testing"
)

func TestEdges(t *testing.T) {
	const x = 0.25
	for text, want := range map[string]string{
		"x^2 + exp(x)":    "",
		"sqrt(1 - x)":     `"sqrt(1 - x)" at 0.75: boundary`,
		"x log(x)":        `"log(x)" at 0.25: boundary`,
		"x^2 log(x)":      `"log(x)" at 0.25: boundary, gentle`,
		"x^1.5":           `"x^1.5" at 0.25: boundary, gentle`,
		"asin(2 x)":       `"asin(2*x)" at 0.75: boundary`,
		"3/(x - 1)":       `"1/(x - 1)" at -0.75: pole`,
		"-abs(x)":         `"abs(x)" at 0.25: kink`,
		"max(0, x - 1)^2": `"max(0, x - 1)" at -0.75: kink, gentle`,
		"max(2, x - 1)^2": `"max(2, x - 1)" at 2.75: kink`,
	} {
		got := ""
		for _, e := range readOpt(t, "min "+text).Objectives[0].Edges() {
			distance, _ := e.Distance.Value([]float64{x})
			got += fmt.Sprintf("%s at %g: %s", e, distance, describe(e))
		}
		if got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}

func describe(e Edge) string {
	kind := "pole"
	switch {
	case e.Kink:
		kind = "kink"
	case e.Boundary:
		kind = "boundary"
	}
	if e.Gentle {
		return kind + ", gentle"
	}
	return kind
}

func TestSoftened(t *testing.T) {
	const x, width = 0.3, 0.4
	for text, want := range map[string]float64{
		"2 sqrt(x)":    2 * math.Sqrt(x+width),
		"x log(x)":     x * math.Log(x+width),
		"1/x":          1 / (x + width),
		"acos(x)":      math.Acos(x / (1 + width)),
		"-abs(x)":      -0.5,
		"min(x, 0)":    (x - 0.5) / 2,
		"-max(2 x, x)": -(3*x + 0.5) / 2,
	} {
		f := readOpt(t, "min "+text).Objectives[0]
		got, err := f.Softened(f.Edges(), []float64{width}).Value([]float64{x})
		if err != nil || math.Abs(got-want) > 1e-15 {
			t.Errorf("%s: %g, want %g (%v)", text, got, want, err)
		}
	}
}
