package penalty

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/internal/vec"
	"github.com/grosstep/grosstep/solve/status"
)

// rescaling is a change of units, by powers of ten.
type rescaling struct {
	objective int
	variables map[string]int // the old variable is the new one times the power
}

var (
	variableName = regexp.MustCompile(`\bx\d+\b`)            // x12
	namedRow     = regexp.MustCompile(`^(\w+):(.*)$`)        // c1: x1 x2 >= 25
	side         = regexp.MustCompile(`[^<>=]+`)             // x1 x2, and 25
	startValue   = regexp.MustCompile(`(x\d+) = ([^,]+)`)    // x1 = -0.5
	boundValue   = regexp.MustCompile(`(^|= )(\s*-?[\d.]+)`) // the numbers in 1 <= x1 <= 5
)

// rescale rewrites a problem in random units. Its variables are x1, x2, …, its
// constraints have names, and each bound has a line of its own.
func rescale(text string, rng *rand.Rand) (string, rescaling) {
	between := func(low, high int) int { return low + rng.IntN(high-low+1) }
	r := rescaling{between(-14, 9), map[string]int{}}
	for _, name := range variableName.FindAllString(text, -1) {
		r.variables[name] = between(-7, 4)
	}
	substitute := func(expression string) string {
		return variableName.ReplaceAllStringFunc(expression, func(name string) string {
			return fmt.Sprintf("(1e%d*%s)", r.variables[name], name)
		})
	}
	var lines []string
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		objective, isObjective := strings.CutPrefix(line, "minimize")
		row := namedRow.FindStringSubmatch(line)
		switch {
		case isObjective:
			line = fmt.Sprintf("minimize 1e%d*(%s)", r.objective, substitute(objective))
		case row != nil:
			line = row[1] + ":" + side.ReplaceAllString(substitute(row[2]), fmt.Sprintf(" 1e%d*($0) ", between(-7, 4)))
		case strings.HasPrefix(line, "start"):
			line = startValue.ReplaceAllStringFunc(line, func(pair string) string {
				parts := startValue.FindStringSubmatch(pair)
				return fmt.Sprintf("%s = 1e%d*(%s)", parts[1], -r.variables[parts[1]], parts[2])
			})
		default:
			line = boundValue.ReplaceAllString(line, fmt.Sprintf("${1}${2}e%d", -r.variables[variableName.FindString(line)]))
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n"), r
}

// undo returns a point of the rescaled model in the units of the original.
func (r rescaling) undo(x []float64, rescaled, original *problems.Model) []float64 {
	byName := map[string]float64{}
	for j, v := range rescaled.Variables {
		byName[v.Name] = x[j] * math.Pow10(r.variables[v.Name])
	}
	var point []float64
	for _, v := range original.Variables {
		point = append(point, byName[v.Name])
	}
	return point
}

// isKKTPoint checks a point in the model's own well-scaled units, without the
// judge: it has to be feasible, and the gradient a combination of active ones.
func isKKTPoint(m *problems.Model, x, lambda []float64) bool {
	const tolerance = 1e-6
	p, _ := newProgram(m, x)
	at := p.floats.At(x)
	if at == nil {
		return false
	}
	checks := p.check(at, lambda)
	size := max(1, math.Abs(at.F.Value), vec.Largest(at.F.Gradient))
	return checks.Feasibility <= tolerance && checks.largest() <= tolerance*size
}

// multipliersIn returns those of a rescaled run for the original model. Each row's
// factor shows in its gradient.
func multipliersIn(m *problems.Model, x []float64, run *Run, r rescaling) []float64 {
	p, _ := newProgram(m, x)
	original, rescaled := p.floats.At(x), run.floats.At(run.last().finite.X)
	lambda := make([]float64, len(p.constraints))
	for i, multiplier := range run.last().finite.Lambda {
		perUnit := slices.Clone(rescaled.C[i].Gradient)
		for j, v := range run.model.Variables {
			perUnit[j] /= math.Pow10(r.variables[v.Name])
		}
		if multiplier != 0 {
			factor := vec.Largest(perUnit) / vec.Largest(original.C[i].Gradient)
			lambda[i] = multiplier * factor / math.Pow10(r.objective)
		}
	}
	return lambda
}

func TestCorpusInOtherUnits(t *testing.T) {
	const rounds = 5
	runs, missed := 0, 0
	for _, want := range testkit.Corpus(t, "hs/expected.tsv") {
		text, err := os.ReadFile(want["path"])
		if err != nil {
			t.Fatal(err)
		}
		original := testkit.Load(t, want["path"])
		for range rounds {
			runs++
			changed, units := rescale(string(text), testkit.Rand(runs))
			r, it := finish(t, testkit.Parse(t, changed), 2, nil)
			x := units.undo(r.Point(r.Steps()), r.model, original)
			switch r.Status() {
			case status.Infeasible, status.Unbounded:
				t.Errorf("%s: %s", r.Status(), changed)
			case status.KKT:
				if !isKKTPoint(original, x, multipliersIn(original, x, r, units)) {
					t.Errorf("%v is no KKT point: %s", x, changed)
				}
			}
			objective := gross.Float(it.Objective.Finite().Float64() / math.Pow10(units.objective))
			if !endsAsExpected(r, objective, want) {
				missed++
				t.Logf("%s: %s after %d, f = %v %s", want["file"], r.Status(), r.Steps(), objective, r.Reason())
			}
		}
	}
	t.Logf("%d of %d are solved", runs-missed, runs)
	if missed*100 > 5*runs {
		t.Errorf("%d of %d are missed", missed, runs)
	}
}
