package simplex

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/testkit"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
	"github.com/grosstep/grosstep/solve/status"
)

// freeMPS writes m as a minimum without its constant, with ranges and bounds.
func freeMPS(m *problems.Model) string {
	rows, rhs, ranges, bounds := "NAME random\nROWS\n N obj\n", "RHS\n", "RANGES\n", "BOUNDS\n"
	columns := make([]string, len(m.Variables))
	for j, v := range m.Variables {
		columns[j] = fmt.Sprintf(" %s obj %v\n", v.Name, form.New(m).Costs[1][j].Float64())
		bounds += fmt.Sprintf(" MI bnd %s\n", v.Name)
		if v.Lower.Finite {
			bounds = strings.TrimSuffix(bounds, " MI bnd "+v.Name+"\n") + fmt.Sprintf(" LO bnd %s %v\n", v.Name, v.Lower.Value.Float64())
		}
		if v.Upper.Finite {
			bounds += fmt.Sprintf(" UP bnd %s %v\n", v.Name, v.Upper.Value.Float64())
		}
	}
	for _, c := range m.Constraints {
		kind, side := "G", c.Lower
		if !side.Finite {
			kind, side = "L", c.Upper
		} else if c.Upper.Finite {
			ranges += fmt.Sprintf(" rng %s %v\n", c.Name, c.Upper.Value.Sub(c.Lower.Value).Float64())
		}
		rows, rhs = rows+" "+kind+" "+c.Name+"\n", rhs+fmt.Sprintf(" rhs %s %v\n", c.Name, side.Value.Float64())
		for _, t := range c.Terms {
			columns[t.Variable] += fmt.Sprintf(" %s %s %v\n", m.Variables[t.Variable].Name, c.Name, t.Coefficient.Float64())
		}
	}
	return rows + "COLUMNS\n" + strings.Join(columns, "") + rhs + ranges + bounds + "ENDATA\n"
}

// glpsol solves the same file, and writes it as LP for our other reader.
func TestAgreesWithGlpsol(t *testing.T) {
	if _, err := exec.LookPath("glpsol"); err != nil {
		t.Skip("glpsol is not installed")
	}
	mps, lp, solution := filepath.Join(t.TempDir(), "a.mps"), filepath.Join(t.TempDir(), "a.lp"), filepath.Join(t.TempDir(), "a.sol")
	verdict := regexp.MustCompile(`(?m)^s bas \d+ \d+ (\w) (\w) (\S+)`)
	for seed := range 200 {
		m := testkit.RandomLP(testkit.Rand(seed), 9, true)
		if len(m.Constraints) == 0 {
			continue
		}
		if err := os.WriteFile(mps, []byte(freeMPS(m)), 0o600); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.CommandContext(t.Context(), "glpsol", "--freemps", mps, "--nopresol", "--wlp", lp, "-w", solution).CombinedOutput(); err != nil {
			t.Fatal(err, string(out))
		}
		data, _ := os.ReadFile(solution)
		theirs := verdict.FindStringSubmatch(string(data))
		want, _ := strconv.ParseFloat(theirs[3], 64)
		for _, path := range []string{mps, lp} {
			r := finish(t, testkit.Load(t, path), Options{})
			if !r.Certified() || (r.Status() == status.Infeasible) != (theirs[1] == "n") || (r.Status() == status.Optimal) != (theirs[1]+theirs[2] == "ff") ||
				r.Status() == status.Optimal && math.Abs(r.Last().Objective().Finite().Float64()-want) > 1e-8 {
				t.Fatalf("seed %d, %s: %s %v, but glpsol has %s", seed, filepath.Ext(path), r.Status(), r.Last().Objective(), theirs[0])
			}
		}
	}
}
