package simplex

import (
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/simplex/internal/form"
)

// Role says where a column of the standard form comes from.
type Role uint8

// Columns come in this order.
const (
	Structural = Role(form.Structural) // a variable of the model
	Slack      = Role(form.Slack)
	Artificial = Role(form.Artificial) // fixed at 0; it can be positive only in phase 1
)

// Column is a variable of the standard form A·x = b, Lower ≤ x ≤ Upper.
type Column struct {
	Name         string
	Role         Role
	Lower, Upper problems.Bound
	// A slack or an artificial is added to its Row with this Sign.
	Row, Sign int
}

// IsFixed reports whether the bounds of c meet.
func (c Column) IsFixed() bool { return c.Lower.Meets(c.Upper) }

func columnOf(c form.Column) Column {
	return Column{Name: c.Name, Role: Role(c.Role), Lower: c.Lower, Upper: c.Upper, Row: c.Row, Sign: c.Sign}
}

func columnsOf(f *form.Form) []Column {
	columns := make([]Column, len(f.Columns))
	for j, c := range f.Columns {
		columns[j] = columnOf(c)
	}
	return columns
}

// Columns returns the variables of the standard form: first the model's own.
// The slice must not be changed.
func (r *Run) Columns() []Column { return r.problem.columns() }

// Column returns one of [Run.Columns], or the slack of the dual's bound Σx ≤ ①, which follows them.
func (r *Run) Column(j int) Column { return columnOf(r.widest().form.Columns[j]) }

// Owner names the variable or the constraint behind a column.
func (r *Run) Owner(j int) string { return r.widest().form.Owner(j) }

// widest returns the problem with all the columns that the run ever has.
func (r *Run) widest() *problem { return r.history.checkpoints[0].problem }
