package explain

import (
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Status returns how a run stands in a report: one that was stopped is at its limit.
func Status(run solve.Stepper) status.Status {
	return look.Pick(run.Status() == status.Running, status.Limit, run.Status())
}

// Reason adds to [Status].
func Reason(run solve.Stepper) string {
	return look.Pick(run.Status() == status.Running, "stopped before a verdict", run.Reason())
}

// Sentence capitalizes a clause and ends it.
func Sentence(clause string) string {
	if clause == "" {
		return ""
	}
	return strings.ToUpper(clause[:1]) + clause[1:] + "."
}

// Certified reports whether the verdict was checked for the model as written.
func (s Simplex) Certified() bool { return s.Run.Certified() && !s.Run.Model().Rounded }

// Verdict says what the end of a run means.
func (s Simplex) Verdict() string {
	run, checked := s.Run, " This was checked in exact arithmetic."
	if !s.Certified() {
		checked = " This holds for the rounded coefficients."
	}
	switch run.Status() {
	case status.Optimal:
		return fmt.Sprintf("No variable can improve the objective, so %s is optimal: the duals prove that no feasible point does better.",
			s.Format.Number(run.Last().Objective())) + checked
	case status.Infeasible:
		if run.Reason() != "" {
			return Sentence(run.Reason())
		}
		var rows []string
		for i, weight := range run.Farkas() {
			if !weight.IsZero() {
				rows = append(rows, run.Model().Constraints[i].Name)
			}
		}
		return fmt.Sprintf("No point is feasible: %s an inequality that the variables cannot meet within their bounds.",
			look.Pick(len(rows) == 1, look.List(rows, 4)+" is", "a weighted sum of "+look.List(rows, 4)+" gives")) + checked
	case status.Unbounded:
		return s.ray() + checked
	case status.Cycling:
		return fmt.Sprintf("The cycle closes: this is the basis of %s ago, so the same pivots would repeat for ever. The rule grossone cannot cycle.",
			look.Count(run.Steps()-run.Cycle(), "pivot"))
	}
	return Sentence(Reason(run))
}

func (s Simplex) ray() string {
	ray, entering := s.Run.Ray()
	var free []string
	advice := ""
	for j, v := range s.Run.Model().Variables {
		if !ray[j].IsZero() && !v.Lower.Finite && !v.Upper.Finite {
			if free = append(free, v.Name); ray[j].Sign() < 0 && advice == "" {
				advice = ": if that was not meant, add " + v.Name + " >= 0"
			}
		}
	}
	_, improves := s.Aim(2)
	text := fmt.Sprintf("Nothing stops %s: along a ray every point is feasible and the objective %s without limit.", s.Name(entering), improves)
	if free != nil {
		text += fmt.Sprintf(" %s %s free%s.", look.List(free, 3), look.Pick(len(free) == 1, "is", "are"), advice)
	}
	return text
}

// Objective writes the gross objective of a position, with at most so many
// terms. The powers of the costs stand outside the brackets, and those of the
// perturbation inside.
func (s Simplex) Objective(parts []simplex.Part, terms int) string {
	if len(parts) == 1 && parts[0].Power.IsZero() {
		return s.Format.Terms(parts[0].Value, terms)
	}
	var texts []string
	for _, part := range parts {
		texts = append(texts, PowerName(part.Power)+" ["+s.Format.Terms(part.Value, max(2, terms/len(parts)))+"]")
	}
	return strings.Join(texts, " + ")
}

// Combination writes a weighted sum of names, shortened if it is long.
func Combination(format look.Format, n int, term func(k int) (gross.Rat, string), most int) string {
	sum := look.Sum{Format: format}
	for k := range min(n, most) {
		weight, name := term(k)
		sum.Add(weight.Number(), name)
	}
	return sum.String() + look.Pick(n > most, fmt.Sprintf(" + … (%d more)", n-most), "")
}

// Solution names the optimal point of a model with few variables.
func (s Simplex) Solution() string {
	const few = 4
	var values []string
	for j, v := range s.Run.Model().Variables {
		if j == few {
			return ""
		}
		values = append(values, v.Name+" = "+s.Format.Digit(s.Run.Last().Value(j)))
	}
	return look.Pick(values == nil, "", "The solution is "+strings.Join(values, ", ")+". ")
}
