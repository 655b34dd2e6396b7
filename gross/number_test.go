package gross

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"
)

func drawNumber(t *rapid.T) Number {
	terms := make([]Term, rapid.IntRange(0, 4).Draw(t, "terms"))
	for i := range terms {
		terms[i].Digit = Frac(rapid.Int64Range(-9, 9).Draw(t, "num"), rapid.Int64Range(1, 6).Draw(t, "den")).Digit()
		terms[i].Power = Frac(rapid.Int64Range(-4, 4).Draw(t, "power"), rapid.Int64Range(1, 2).Draw(t, "root"))
	}
	return New(terms...)
}

func must(s string) Number {
	x, err := Parse(s)
	if err != nil {
		panic(err)
	}
	return x
}

func less(x, y Number) bool {
	sign, decided := x.Cmp(y)
	return decided && sign < 0
}

func TestOrderedFieldLaws(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y, z := drawNumber(t), drawNumber(t), drawNumber(t)
		for law, sides := range map[string][2]Number{
			"+ commutes":   {x.Add(y), y.Add(x)},
			"· commutes":   {x.Mul(y), y.Mul(x)},
			"+ associates": {x.Add(y).Add(z), x.Add(y.Add(z))},
			"· associates": {x.Mul(y).Mul(z), x.Mul(y.Mul(z))},
			"distributes":  {x.Mul(y.Add(z)), x.Mul(y).Add(x.Mul(z))},
			"negation":     {x.Add(x.Neg()), {}},
		} {
			if sides[0].String() != sides[1].String() {
				t.Fatalf("%s: %v ≠ %v", law, sides[0], sides[1])
			}
		}
		if less(x, y) != less(x.Add(z), y.Add(z)) {
			t.Fatal("adding changed the order")
		}
		if less(Number{}, z) && less(x, y) != less(x.Mul(z), y.Mul(z)) {
			t.Fatal("a positive factor changed the order")
		}
		if less(x, y) && less(y, z) && !less(x, z) {
			t.Fatal("the order is not transitive")
		}
	})
}

func TestFirstTerms(t *testing.T) {
	x := Grossone().Add(Int(2).Digit().Number())
	for n, want := range map[int]string{-1: "0", 0: "0", 1: "①", 2: "① + 2", math.MaxInt: "① + 2"} {
		terms, more := x.FirstTerms(n)
		if got := New(terms...).String(); got != want || more != (n < 2) {
			t.Errorf("%d terms: %s and more is %v, want %s", n, got, more, want)
		}
	}
}

func TestQuotients(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y := drawNumber(t), drawNumber(t)
		if y.IsZero() {
			return
		}
		if q, err := x.Mul(y).Quo(y, 0); err != nil || q.String() != x.String() {
			t.Fatalf("(x·y)/y = %v, %v; want %v", q, err, x)
		}
		q, err := x.Quo(y, 3)
		if err != nil || len(q.Mul(y).Sub(x).terms) > 0 {
			t.Fatalf("(x/y)·y = %v, %v; want %v", q.Mul(y), err, x)
		}
		// Dividing by a cut number must not claim a digit that is wrong.
		if rough, err := x.Quo(y.Truncate(1), 3); err == nil && len(rough.Sub(q).terms) > 0 {
			t.Fatalf("%v disagrees with %v", rough, q)
		}
	})
}

func TestPrintParseRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := drawNumber(t)
		if rapid.Bool().Draw(t, "cut") {
			x = x.Truncate(rapid.IntRange(-2, 3).Draw(t, "order"))
		}
		for _, text := range []string{x.String(), x.Text(Style{ASCII: true})} {
			if got, err := Parse(text); err != nil || got.String() != x.String() {
				t.Fatalf("Parse(%q) = %v, %v", text, got, err)
			}
		}
		f := rapid.Float64Range(-1e30, 1e30).Draw(t, "float")
		if got := must(New(Term{Float(f), Int(-2)}).String()); got.Digit(-2).Float64() != f {
			t.Fatalf("%v came back as %v", f, got)
		}
	})
}

func TestIdentitiesAndSeries(t *testing.T) {
	g := Grossone()
	check := func(want string) func(Number, error) {
		return func(got Number, err error) {
			t.Helper()
			if err != nil || got.String() != want {
				t.Errorf("got %v, %v; want %s", got, err, want)
			}
		}
	}
	check("0")(Number{}.Mul(g), nil)
	check("0")(g.Sub(g), nil)
	check("1")(g.Quo(g, 0))
	check("1")(g.Pow(Number{}, 0))
	check("1")(must("1").Pow(g, 0))
	check("0")(Number{}.Pow(g, 0))
	check("1")(must("G^-1").Mul(g), nil)
	check("1/4 − 1/16 ①⁻¹ + 1/64 ①⁻² + O(①⁻³)")(g.Quo(must("1 + 4G"), 2))
	check("① + 1/2 ①⁻¹ + O(①⁻³)")(must("G^2 + 1").Sqrt(2))
	check("2/3 ①^(1/2)")(must("4/9 G").Sqrt(2))
	check("-1/8")(must("-2").Pow(must("-3"), 2))
	check("1 + ①⁻¹ + 1/2 ①⁻² + O(①⁻³)")(must("G^-1").Exp(2))
	check("①⁻¹ + 1/3 ①⁻³ + O(①⁻⁴)")(must("G^-1").Tan(3))
	if !less(Number{}, must("G^-9")) || !less(must("1e300"), g) {
		t.Error("① is not infinite")
	}
	if _, decided := must("1 + O(G^-2)").Cmp(must("1 + G^-3")); decided {
		t.Error("a comparison below the cut was decided")
	}
}

func TestErrors(t *testing.T) {
	g := Grossone()
	wants := func(want error) func(Number, error) {
		return func(got Number, err error) {
			t.Helper()
			if !errors.Is(err, want) {
				t.Errorf("got %v, %v; want %v", got, err, want)
			}
		}
	}
	wants(ErrUndefined)(g.Pow(g, 2))
	wants(ErrUndefined)(g.Exp(2))
	wants(ErrUndefined)(g.Log(2))
	wants(ErrUndefined)(g.Quo(Number{}, 2))
	wants(ErrUndefined)(must("-4").Sqrt(2))
	wants(ErrUndefined)(must("2").Asin(2))
	wants(ErrUndecided)(g.Quo(O(Int(-1)), 2))
	wants(ErrTooLarge)(must("9").Pow(must("387420489"), 2))
	wants(ErrTooLarge)(must("1 + G").Pow(must("100000"), 2))
	wants(ErrTooLarge)(must("1000").Exp(2))
}

// Reading ①⁻¹ as a small ε, a series must predict the float function.
func TestFunctionsAgreeWithMath(t *testing.T) {
	const eps = 1e-2
	for name, f := range map[string]struct {
		gross func(Number, int) (Number, error)
		float func(float64) float64
	}{
		"exp": {Number.Exp, math.Exp}, "log": {Number.Log, math.Log}, "sqrt": {Number.Sqrt, math.Sqrt},
		"sin": {Number.Sin, math.Sin}, "cos": {Number.Cos, math.Cos}, "tan": {Number.Tan, math.Tan},
		"asin": {Number.Asin, math.Asin}, "acos": {Number.Acos, math.Acos}, "atan": {Number.Atan, math.Atan},
		"sinh": {Number.Sinh, math.Sinh}, "cosh": {Number.Cosh, math.Cosh}, "tanh": {Number.Tanh, math.Tanh},
		"erf": {Number.Erf, math.Erf},
	} {
		y, err := f.gross(must("0.4 + G^-1 - 2 G^-2"), 8)
		sum := 0.0
		for _, term := range y.terms {
			sum += term.Digit.Float64() * math.Pow(eps, -term.Power.Float64())
		}
		if want := f.float(0.4 + eps - 2*eps*eps); err != nil || math.Abs(sum-want) > 1e-13 {
			t.Errorf("%s: %v, %v; want %v", name, sum, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("1/4 − 1/16 ①⁻¹ + O(①⁻⁴)")
	f.Add("-2.5e3 G^(1/2) + G")
	f.Fuzz(func(t *testing.T, s string) {
		x, err := Parse(s)
		if err != nil {
			return
		}
		if y, err := Parse(x.String()); err == nil && y.String() != x.String() {
			t.Fatalf("%v came back as %v", x, y)
		}
	})
}
