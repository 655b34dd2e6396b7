package opt

import (
	"cmp"
	"strconv"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/source"
	"github.com/grosstep/grosstep/problems/internal/syntax"
	"github.com/grosstep/grosstep/problems/internal/tidy"
)

// rowNames gives each row a name of its own.
type rowNames struct {
	taken    map[string]bool
	position int // of the last relation that made a row
}

// reserve takes the labels, so that no row gets one of them by its position.
func (n *rowNames) reserve(statements []tidy.Statement, f *source.File) error {
	n.taken = map[string]bool{}
	for _, s := range statements {
		if s.Kind != tidy.Relation || s.Label.Text == "" {
			continue
		}
		if n.taken[s.Label.Text] {
			return f.Errorf(s.Label.At, "the name %s is already used by another constraint", s.Label.Text)
		}
		n.taken[s.Label.Text] = true
	}
	return nil
}

func (n *rowNames) byPosition() string { return "r" + strconv.Itoa(n.position) }

// addChain adds the rows of a relation or a range. An unnamed x >= 0 or x <= 0
// is no row: it goes to the variable.
func (r *reader) addChain(c chain, label string) error {
	isRange, counted, taken := len(c.kinds) == 2, false, r.rows.taken
	for k, kind := range c.kinds {
		row, err := r.constraint(c.sides[k], kind, c.sides[k+1], isRange && k == 0)
		if err != nil {
			return err
		}
		variable, side := boundedVariable(c.sides[k], c.sides[k+1]), draft.Side(row.Lower.Finite)
		isBound := label == "" && variable != "" && kind != syntax.Equal
		if isBound && r.restrictSign(variable, row) {
			taken[variable+side] = true
			continue
		}
		if !counted {
			r.rows.position++
			counted = true
		}
		row.Name = cmp.Or(label, r.rows.byPosition())
		switch {
		case isBound && !taken[variable+side]:
			row.Name = draft.UnusedName(variable+side, taken)
		case isRange:
			row.Name = draft.UnusedName(row.Name+side, taken)
		case label == "":
			row.Name = draft.UnusedName(row.Name, taken)
		}
		r.model.Constraints = append(r.model.Constraints, row)
	}
	return nil
}

// boundedVariable returns the name of a lone variable that faces a constant.
func boundedVariable(left, right *syntax.Node) string {
	if right.Op == syntax.Variable {
		left, right = right, left
	}
	if left.Op != syntax.Variable || hasVariable(right) {
		return ""
	}
	return left.Name
}

// restrictSign records c on the variable itself if it is x >= 0 or x <= 0.
func (r *reader) restrictSign(variable string, c draft.Constraint) bool {
	v := &r.model.Variables[r.index[variable]]
	switch {
	case c.Lower.IsZero():
		v.Lower = c.Lower
	case c.Upper.IsZero():
		v.Upper = c.Upper
	default:
		return false
	}
	return true
}

// constraint moves the variables of a relation to the left and its constant to
// the right. The sides change places if swap is set or the left is constant.
func (r *reader) constraint(left *syntax.Node, kind syntax.Kind, right *syntax.Node, swap bool) (draft.Constraint, error) {
	swap = swap || !hasVariable(left)
	if swap {
		left, right = right, left
	}
	difference := form{reader: r}
	if err := cmp.Or(difference.add(left, gross.Int(1)), difference.add(right, gross.Int(-1))); err != nil {
		return draft.Constraint{}, err
	}
	c := draft.Constraint{Function: difference.parts()[0].Function, Swapped: swap && kind == syntax.Equal}
	c.Lower, c.Upper = boundsAt(c.Constant.Neg(), kind)
	if swap {
		c.Lower, c.Upper = c.Upper, c.Lower
	}
	c.Constant = gross.Rat{}
	return c, nil
}

// boundsAt returns the bounds of a left side that stands in a relation to a limit.
func boundsAt(limit gross.Rat, relation syntax.Kind) (lower, upper draft.Bound) {
	if relation != syntax.AtMost {
		lower = draft.Limit(limit)
	}
	if relation != syntax.AtLeast {
		upper = draft.Limit(limit)
	}
	return lower, upper
}
