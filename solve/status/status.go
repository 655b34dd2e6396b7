// Package status names the ways in which a run can end.
package status

// Status is the outcome of a run. Its value is its name in reports.
type Status string

// The first four ends are verdicts about the model; the others are not.
const (
	Running    Status = "running"
	Optimal    Status = "optimal"
	KKT        Status = "kkt"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Cycling    Status = "cycling"    // the simplex came back to a basis
	Degenerate Status = "degenerate" // a feasible limit with no finite multipliers
	Limit      Status = "limit"      // out of steps or time, or cancelled
	Failed     Status = "failed"
)

// IsVerdict reports whether s settles the problem.
func (s Status) IsVerdict() bool {
	return s == Optimal || s == KKT || s == Infeasible || s == Unbounded
}
