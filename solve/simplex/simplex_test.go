package simplex

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/status"
)

func TestBealeCyclesUntilGrossoneTakesOver(t *testing.T) {
	m := testkit.Load(t, "beale")
	if got := pivots(finish(t, m, Options{})); got != "x1/x6@-1 x3/x7@0" {
		t.Error(got)
	}
	cycling := finish(t, m, Options{Leave: First})
	if cycling.Status() != status.Cycling || cycling.Steps() != 6 || cycling.Cycle() != 0 {
		t.Fatal(cycling.Status(), pivots(cycling))
	}
	for pivot := 1; pivot <= 7; pivot++ {
		branch, err := cycling.Branch(t.Context(), Choice{Pivot: pivot, Leave: Grossone})
		if err != nil {
			t.Fatal(err)
		}
		r := finish(t, m, branch.Options())
		descends(t, r)
		if r.Last().Objective().String() != "-1/20" || !r.Certified() {
			t.Errorf("switch at %d: %s %s", pivot, r.Status(), pivots(r))
		}
	}
}

// descends asserts the termination proof: every lexicographic pivot improves
// the gross objective strictly, and so no basis repeats.
func descends(t *testing.T, r *Run) {
	t.Helper()
	seen := map[string]bool{}
	for n, m := range r.Moves() {
		if m.Restart != nil || !m.Leave.IsLexicographic() {
			clear(seen)
			continue
		}
		before, after := r.At(n), r.At(n+1)
		order := slices.CompareFunc(after.GrossObjective(), before.GrossObjective(), func(a, b Part) int {
			order, _ := a.Value.Cmp(b.Value)
			return order
		})
		if r.Model().Maximize && (m.Phase == 2 || before.engine.state.bigM) {
			order = -order
		}
		key := fmt.Sprintf("%d", after.engine.state.Place)
		if order >= 0 && !m.Fixed || seen[key] {
			t.Fatalf("pivot %d: %v to %v", m.Pivot, before.GrossObjective(), after.GrossObjective())
		}
		seen[key] = true
	}
}

func TestGrossoneIsTheLexicographicRule(t *testing.T) {
	ties := 0
	for seed := range 400 {
		m := testkit.RandomLP(testkit.Rand(seed), 7, seed%2 == 1)
		for _, enter := range EnterRules() {
			o := Options{Enter: enter, Seed: uint64(seed), BigM: seed%5 == 0}
			r := finish(t, m, o)
			o.Leave = Lex
			if lex := finish(t, m, o); pivots(r) != pivots(lex) || !r.Certified() {
				t.Fatalf("seed %d, %s: %s %s\n%s\n%s", seed, enter, r.Status(), r.Reason(), pivots(r), pivots(lex))
			}
			descends(t, r)
			ties += strings.Count(pivots(r), "@-")
		}
	}
	if ties < 500 {
		t.Errorf("only %d ties were played", ties)
	}
}

// Beyond classroom size the digits are produced lazily, by another path.
func TestLazyDigitsAgreeWithTheLexicographicRule(t *testing.T) {
	for seed, compared := 0, 0; compared < 3; seed++ {
		if m := testkit.RandomLP(testkit.Rand(seed), 48, true); len(m.Constraints) > classroomRows && len(m.Variables) < 30 {
			compared++
			if a, b := finish(t, m, Options{Arithmetic: Exact}), finish(t, m, Options{Arithmetic: Exact, Leave: Lex}); pivots(a) != pivots(b) {
				t.Fatalf("seed %d:\n%s\n%s", seed, pivots(a), pivots(b))
			}
		}
	}
}

func TestOptimumAgreesWithGonum(t *testing.T) {
	compared := 0
	for seed := range 400 {
		m := testkit.RandomLP(testkit.Rand(seed), 6, false)
		f := form.New(m)
		if len(f.B) == 0 || len(f.B) > len(f.A) {
			continue
		}
		a, b, c := mat.NewDense(len(f.B), len(f.A), nil), make([]float64, len(f.B)), make([]float64, len(f.A))
		for j, column := range f.A {
			for k, i := range column.Index {
				a.Set(int(i), j, column.Value[k].Float64())
				b[i] = f.B[i].Float64()
			}
		}
		for j, cost := range f.Costs[1] {
			c[j] = cost.Float64()
		}
		want, _, err := lp.Simplex(c, a, b, 1e-10, nil)
		if err != nil {
			continue
		}
		compared++
		r := finish(t, m, Options{})
		got := r.Last().Objective().Finite().Float64() - m.Objectives[0].Constant.Float64()
		if r.Status() != status.Optimal || math.Abs(got-want*f.Sense().Float64()) > 1e-7 {
			t.Errorf("seed %d: %s %v, gonum has %v", seed, r.Status(), got, want)
		}
	}
	if compared < 100 {
		t.Errorf("only %d problems were compared", compared)
	}
}

func sameVerdict(t *testing.T, label string, got, want *Run) {
	t.Helper()
	if got.Status() != want.Status() || !got.Certified() ||
		got.Status() == status.Optimal && !got.Last().Objective().Sub(want.Last().Objective()).IsZero() {
		t.Fatalf("%s: %s %v (%s), want %s %v", label, got.Status(), got.Last().Objective(), got.Reason(), want.Status(), want.Last().Objective())
	}
}

func TestFloatRunsReachTheExactVerdict(t *testing.T) {
	for seed := range 600 {
		rng := testkit.Rand(seed)
		m := testkit.RandomLP(rng, 12, true)
		// Differences far below what floats can see make them choose wrongly.
		for i := 0; seed%2 == 0 && i < len(m.Constraints); i++ {
			for k, term := range m.Constraints[i].Terms {
				m.Constraints[i].Terms[k].Coefficient = term.Coefficient.Add(gross.Frac(rng.Int64N(3)/2, 1e18))
			}
		}
		want := finish(t, m, Options{})
		r := finish(t, m, Options{Arithmetic: Float, Enter: EnterRules()[seed%5], BigM: seed%7 == 0})
		sameVerdict(t, fmt.Sprint("seed ", seed), r, want)
		if replayed := r.history.stateAt(len(r.Moves())); !reflect.DeepEqual(replayed, r.engine.state) {
			t.Fatalf("seed %d: the history replays to\n%v, not\n%v", seed, replayed, r.engine.state)
		}
		again := finish(t, m, Options{Basis: want.Last().Basis()})
		sameVerdict(t, fmt.Sprint("restart of seed ", seed), again, want)
		if want.Status() == status.Optimal && again.Steps() > 0 {
			t.Fatalf("seed %d: %d pivots from an optimal basis", seed, again.Steps())
		}
	}
}

// Each row multiplies the next variable by 10⁴, so the values span 10²³⁶.
func TestBadlyScaledChain(t *testing.T) {
	const n = 60
	text := fmt.Sprintf("max x%d\nx1 <= 1\n", n)
	for j := 1; j < n; j++ {
		text += fmt.Sprintf("x%d <= 10000 x%d\nx%d >= 0\n", j+1, j, j)
	}
	r := finish(t, testkit.Parse(t, text), Options{Arithmetic: Float})
	if got := r.Last().Objective().String(); got != "1"+strings.Repeat("0000", n-1) || !r.Certified() {
		t.Error(r.Status(), got)
	}
}

func TestGrossCostsEqualASequenceOfSolves(t *testing.T) {
	for seed := range 300 {
		rng := testkit.Rand(seed)
		m := testkit.RandomLP(rng, 6, true)
		m.Objectives[0].Terms = m.Objectives[0].Terms[:len(m.Objectives[0].Terms)/2]
		ranked, staged := *m, *m
		ranked.Objectives = nil
		var want gross.Number
		var last *Run
		for level := range int64(3) {
			ranked.Objectives = append(ranked.Objectives, problems.Objective{Function: staged.Objectives[0].Function, Power: gross.Int(-level)})
			last = finish(t, &staged, Options{})
			if last.Status() != status.Optimal {
				break
			}
			value, _ := last.Last().Objective().Finite().Rat()
			want = want.Add(value.Number().Shift(gross.Int(-level)))
			held := problems.Limit(value.Sub(staged.Objectives[0].Constant))
			staged.Constraints = append(slices.Clone(staged.Constraints), problems.Constraint{Name: fmt.Sprint("held", level),
				Function: problems.Function{Terms: staged.Objectives[0].Terms}, Lower: held, Upper: held})
			staged.Objectives = []problems.Objective{{Function: problems.Function{Terms: testkit.Terms(rng, len(m.Variables))}}}
		}
		for _, o := range []Options{{}, {Arithmetic: Float}, {BigM: true, Enter: Bland}} {
			r := finish(t, &ranked, o)
			if r.Status() != last.Status() || r.Status() == status.Optimal && !r.Last().Objective().Sub(want).IsZero() {
				t.Fatalf("seed %d: %s %v, want %s %v", seed, r.Status(), r.Last().Objective(), last.Status(), want)
			}
		}
	}
}

func TestEpsilonBelowTheBoundMakesTheSamePivots(t *testing.T) {
	plain := func(r *Run) (list []int) {
		for _, m := range r.Moves() {
			list = append(list, m.Entering, m.Leaving)
		}
		return list
	}
	departures := 0
	for seed := range 300 {
		m := testkit.RandomLP(testkit.Rand(seed), 7, seed%2 == 1)
		r := finish(t, m, Options{})
		bound, _, err := r.EpsilonBound(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		below := finish(t, m, Options{Leave: Epsilon, Epsilon: bound.Mul(gross.Frac(999, 1000))})
		sameVerdict(t, fmt.Sprint("seed ", seed), below, r)
		if !slices.Equal(plain(below), plain(r)) {
			t.Fatalf("seed %d, bound %v: %s against %s", seed, bound, pivots(below), pivots(r))
		}
		if large := finish(t, m, Options{Leave: Epsilon, Epsilon: gross.Frac(9, 10)}); large.Status().IsVerdict() {
			sameVerdict(t, fmt.Sprint("large epsilon, seed ", seed), large, r)
		} else {
			departures++
		}
	}
	if departures == 0 {
		t.Error("a large epsilon never failed")
	}
}

func TestCancelledStepLeavesTheRunIntact(t *testing.T) {
	m := testkit.Load(t, "assignment")
	r, _ := New(m, Options{})
	for checks := 0; r.Status() == status.Running; checks++ {
		_ = r.Step(&countdown{Context: t.Context(), left: checks % 50})
	}
	if want := finish(t, m, Options{}); pivots(r) != pivots(want) || !r.Certified() {
		t.Errorf("%s, want %s", pivots(r), pivots(want))
	}
}

// countdown is a context that ends after it has been asked a number of times.
type countdown struct {
	context.Context // a wrapper
	left            int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestBadBasesAreExplained(t *testing.T) {
	_, err := New(testkit.Parse(t, "min x\nx + y <= 1\n2x + 2y <= 3\nbasis x, y"), Options{})
	if err == nil || !strings.Contains(err.Error(), "singular") {
		t.Error(err)
	}
}
