package penalty

import "testing"

func TestOnlyAnEndlessFallIsARay(t *testing.T) {
	for text, want := range map[string]bool{
		"min (x - y)^2 + 1e-12 x":                  true,
		"min (x - y)^2 + 1e-12 x; x <= 5":          true,
		"max 1e-12 x - (x - y)^2; x >= 5":          true,
		"min (x - y)^2 + x - y":                    false, // the valley is level
		"min (x - y)^2 + 1e-12 x; x >= -1e12":      false,
		"max 1e-12 x - (x - y)^2; y <= 1e12":       false,
		"min (x - y)^2 + 1e-12 x; x + y = 1":       false,
		"min (x - y)^2 + 1e-12 x + 1e-30 x^2":      false,
		"min x y + 1e-12 x; y = -1e-12; x + z = 0": false, // level too, though the slope at the origin is not 0
	} {
		p, err := newProgram(typed(t, text), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := p.hasRay(p.exactEquations(t.Context(), p.floats.Equations())); got != want {
			t.Errorf("%q: %v", text, got)
		}
	}
}
