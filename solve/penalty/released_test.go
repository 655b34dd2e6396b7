package penalty

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestReleasedNamesOfARunStillWork(t *testing.T) {
	const tolerance = 1e-12
	r, err := New(typed(t, "min x^2 + 3 y^2; sum: x + y = 4; x^2 <= 100; y >= 0"), 2, nil)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(r.Equality, []bool{true, false, false}) || !slices.Equal(r.Clamp([]float64{-1, -1}), []float64{-1, 0}) {
		t.Error(r.Equality, r.Lower, r.Upper)
	}
	at := r.Defined([]float64{1, 2})
	if at.F != 13 || !slices.Equal(at.C, []float64{-1, -99, -2}) || r.Violation(1, at.C[1]) != 0 {
		t.Errorf("%+v", at)
	}
	hessian := at.Hessian(2, []float64{0, 5, 0}).RawMatrix().Data
	if !floats.EqualApprox(hessian, []float64{14, 0, 0, 12}, tolerance) {
		t.Error(hessian)
	}
	d, lambda := r.NewSystem(at, []int{0}, make([]float64, 3)).Newton(at.C)
	if !floats.EqualApprox(d, []float64{2, -1}, tolerance) || !floats.EqualApprox(lambda, []float64{-6, 0, 0}, tolerance) {
		t.Error(d, lambda)
	}
	if f := r.Penalized(1, []float64{2, 1, 1}, false).At(at.X).F; f != 15 {
		t.Error(f)
	}
}
