package problems

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/gross"
)

// objectiveIn reads an expression in x and y, which get the numbers 0 and 1.
func objectiveIn(t *testing.T, expression string) Function {
	t.Helper()
	m, err := Read("f.opt", strings.NewReader("minimize 0 x + 0 y + "+expression+"\nx + y <= 9\n"))
	if err != nil || len(m.Variables) != 2 {
		t.Fatalf("%s: %v, %v", expression, m, err)
	}
	return m.Objectives[0].Function
}

func blackboard(f Function) string { return f.Text([]string{"x", "y"}, gross.Digit.String) }

func TestFormulasAreWrittenAsByHand(t *testing.T) {
	for _, c := range []struct{ typed, written, byX string }{
		{"1/2 x^2 + 1/6 y^2", "1/2 x² + 1/6 y²", "x"},
		{"-x + 1", "1 − x", "-1"},
		{"100 (y - x^2)^2 + (1 - x)^2", "100 (y − x²)² + (1 − x)²", "-400 x (y − x²) − 2 (1 − x)"},
		{"x log(x) + y", "x log(x) + y", "log(x) + 1"},
		{"x*y + 32/x + 1/(2*x*y)", "x y + 32/x + 1/(2 x y)", "y − 32/x² − 1/(2 x² y)"},
		{"sqrt(x^2 + y^2)", "√(x² + y²)", "x/√(x² + y²)"},
		{"x^(1/3) * y", "x^(1/3) y", "y/(3 x^(2/3))"},
		{"sin(x)^2 + exp(-x*y)", "sin(x)² + exp(-x y)", "2 sin(x) cos(x) − y exp(-x y)"},
		{"y^2", "y²", "0"},
	} {
		f := objectiveIn(t, c.typed)
		derivative, ok := f.Derivative(0)
		if !ok || blackboard(f) != c.written || blackboard(derivative) != c.byX {
			t.Errorf("%s is written %s, with the derivative %s", c.typed, blackboard(f), blackboard(derivative))
		}
	}
}

func TestAPowerOfARaisedNameGetsParentheses(t *testing.T) {
	if got := objectiveIn(t, "x^2 y").Text([]string{"x⁰", "y⁰"}, gross.Digit.String); got != "(x⁰)² y⁰" {
		t.Error(got)
	}
}

func TestAMaximumHasNoDerivativeAsAFormula(t *testing.T) {
	f := objectiveIn(t, "max(x, 2)^2 + y^2")
	if _, ok := f.Derivative(0); ok {
		t.Error("there is one by x")
	}
	if byY, ok := f.Derivative(1); !ok || blackboard(byY) != "2 y" {
		t.Errorf("by y it is %s", blackboard(byY))
	}
}

func randomExpression(rng *rand.Rand, depth int) string {
	leaves := []string{"x", "y", "x", "y", "(3 x)", "(y/2)", "(x + 2)"}
	forms := []string{
		"(A + B)", "(A - B)", "(A * B)", "(A / B)", "(-A)", "(A^2)", "(A^3)", "(A^(-2))", "(A^(1/3))", "(A^B)", "(2^A)",
		"sqrt(A)", "exp(A)", "log(A)", "log2(A)", "log10(A)", "sin(A)", "cos(A)", "tan(A)", "asin(A)", "acos(A)", "atan(A)",
		"sinh(A)", "cosh(A)", "tanh(A)", "erf(A)", "(abs(A)^3)",
	}
	if depth == 0 {
		return leaves[rng.IntN(len(leaves))]
	}
	a, b := randomExpression(rng, depth-1), randomExpression(rng, rng.IntN(depth))
	return strings.NewReplacer("A", a, "B", b).Replace(forms[rng.IntN(len(forms))])
}

// What is shown is read again as a user's text, and must then agree with the tape.
func TestWrittenDerivativesAgreeWithAutomaticOnes(t *testing.T) {
	rng, at, compared := rand.New(rand.NewPCG(1, 2)), []float64{0.37, 0.61}, 0
	agrees := func(f Function, want, size float64) bool {
		got, err := objectiveIn(t, "("+blackboard(f)+")^3").Value(at) // cubed, so that abs gets no smooth form
		return err == nil && math.Abs(math.Cbrt(got)-want) <= 1e-7*(1+size)
	}
	for range 1500 {
		typed := randomExpression(rng, 1+rng.IntN(3))
		f := objectiveIn(t, "y * "+typed)
		local, err := f.At(at)
		if err != nil || local.Magnitude() > 1e6 || strings.Contains(typed, "(x - x)") || strings.Contains(typed, "(y - y)") {
			continue
		}
		slope := 0.0
		local.Gradient(func(j int, partial float64) { slope += float64(1-j) * partial })
		derivative, ok := f.Negated().Derivative(0)
		if !ok || !agrees(f, local.Value, local.Magnitude()) || !agrees(derivative, -slope, math.Abs(slope)) {
			t.Errorf("%s is written %s, with the negated derivative %s", typed, blackboard(f), blackboard(derivative))
		}
		compared++
	}
	if compared < 1000 {
		t.Errorf("only %d were compared", compared)
	}
}

func TestAModelKnowsHowItsNumbersWereWritten(t *testing.T) {
	for text, want := range map[string]bool{
		"min 0.5 x\nx >= 1": true, "min .5 x\nx >= 1": true, "min 1/2 x\nx >= 0.1": false, "# see 2.1\nmin x\nx >= 1": false,
	} {
		m, err := Read("m.opt", strings.NewReader(text))
		if err != nil || m.Decimals != want {
			t.Errorf("%q: %v, %v", text, m, err)
		}
	}
}
