package quiz

import (
	"fmt"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/tui/internal/look"
)

func questionsOn(t *testing.T, name string) []Question {
	t.Helper()
	m, err := problems.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	run, err := penalty.New(m, penalty.DefaultOrder, nil)
	if err != nil || !Suits(run) || solve.Finish(t.Context(), run, nil) != nil {
		t.Fatal(name, err)
	}
	questions, err := Questions(run, look.Format{})
	if err != nil {
		t.Fatal(name, err)
	}
	return questions
}

func TestWhatIsShownAsTheAnswerIsRight(t *testing.T) {
	names := []string{"paper-equality", "paper-inequality", "nearest-point", "portfolio"}
	for seed := range 60 {
		names = append(names, fmt.Sprint("penalty-", seed))
	}
	for _, name := range names {
		for _, q := range questionsOn(t, name) {
			if mistake, err := q.Judge(q.Right); mistake != "" || err != nil {
				t.Errorf("%s: %s = %s: %s %v", name, q.Left, q.Right, mistake, err)
			}
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	const right, unreadable = "", "unreadable"
	for _, c := range []struct {
		problem      string
		question     int
		answer, want string
	}{
		// (x − 3)² + (y − 4)² with x + 2 y = 6
		{"nearest-point", 1, "2y-8+2G(x+2y-6)", right},
		{"nearest-point", 1, "dP/dy = 2(y-4) + 2Gx + 4Gy - 12G = 0", right},
		{"nearest-point", 1, "2y - 8 + 2 G h", right},
		{"nearest-point", 1, "2y-8+G(x+2y-6)", "inner derivative is missing"},
		{"nearest-point", 0, "2x-6+G/2(x+2y-6)", "half"},
		{"nearest-point", 1, "2y-8 = -2G(x+2y-6)", right},
		{"nearest-point", 2, "2.001, 2", "not feasible"},
		{"nearest-point", 2, "a = 2, b = 2", unreadable},
		{"nearest-point", 3, "pi = 5 = 2", unreadable},
		{"paper-equality", 2, "(x2, x1) = [3/4; 1/4]", right},
		{"paper-equality", 2, "(x2, x1) = (1/4, 3/4)", "can get down to"},
		{"paper-inequality", 0, "1 + G min(0, x-1)", right},
		{"nearest-point", 1, "2y-8+4G(x+2y-6)", "twice"},
		{"nearest-point", 1, "2y-8-2G(x+2y-6)", "wrong sign"},
		{"nearest-point", 1, "2y-8+2(x+2y-6)", "① is missing"},
		{"nearest-point", 1, "2y-8", "penalty term is missing"},
		{"nearest-point", 1, "y-4+2G(x+2y-6)", "At (x, y) = (1, 2) yours is -2 ① − 2, and the derivative is -2 ① − 4."},
		{"nearest-point", 1, "2z", unreadable},
		{"nearest-point", 1, "2y +", unreadable},
		{"nearest-point", 2, "2, 2", right},
		{"nearest-point", 2, "(x, y) = (2, 4/2)", right},
		{"nearest-point", 2, "3, 4", "h = 5"},
		{"nearest-point", 2, "6, 0", "is 25 there, and it can get down to 5"},
		{"nearest-point", 2, "2", unreadable},
		{"nearest-point", 3, "pi = 2", right},
		{"nearest-point", 3, "-2", "sign is wrong"},
		{"nearest-point", 3, "3", "∂P/∂x is 1, not 0"},
		{"paper-equality", 2, "x2 = 0.75, x1 = 1/4", right},
		{"paper-inequality", 0, "1 - G max(0, 1-x)", right},
		{"paper-inequality", 0, "1 - G (1-x)", "only where g > 0"},
		{"portfolio", 6, "1", "inactive"},
	} {
		mistake, err := questionsOn(t, c.problem)[c.question].Judge(c.answer)
		if err != nil {
			mistake = unreadable
		}
		if !strings.Contains(mistake, c.want) || c.want == right && mistake != right {
			t.Errorf("%s: %q gets %q, %v", c.problem, c.answer, mistake, err)
		}
	}
}

func TestAnAnswerMayHaveIndexedNames(t *testing.T) {
	value, err := evaluate("2(x[1,2]-1)+G x[1]", map[string]gross.Number{"x[1,2]": gross.Int(3).Number(), "x[1]": gross.Int(5).Number()})
	if err != nil || value.String() != "5 ① + 4" {
		t.Error(value, err)
	}
}
