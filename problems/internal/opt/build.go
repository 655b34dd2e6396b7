package opt

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/source"
	"github.com/grosstep/grosstep/problems/internal/syntax"
)

// build turns the parsed statements into the model.
func (r *reader) build() error {
	for _, step := range []func() error{r.buildVariables, r.buildObjectives, r.buildConstraints, r.buildStart} {
		if err := step(); err != nil {
			return err
		}
	}
	seen := map[string]bool{}
	for _, t := range r.basis {
		if seen[t.Text] {
			return r.File.Errorf(t.Start, "%s is in the basis twice", t.Text)
		}
		seen[t.Text] = true
		r.model.Basis = append(r.model.Basis, source.Word{Text: t.Text, At: t.Start})
	}
	if n, rows := len(r.basis), len(r.model.Constraints); n > 0 && n != rows {
		return r.File.Errorf(r.basis[0].Start, "the basis needs one variable for each of the %d rows, but names %d", rows, n)
	}
	if r.model.HasGrossCosts() && !r.model.IsLinear() {
		return r.File.Errorf(r.objectives[len(r.objectives)-1].tree.At, "① and ranked objectives need a linear model")
	}
	return nil
}

func (r *reader) buildVariables() error {
	trees := slices.Clone(r.declared)
	for _, o := range r.objectives {
		trees = append(trees, o.tree)
	}
	for _, rel := range r.relations {
		trees = append(trees, rel.sides...)
	}
	var uses []*syntax.Node
	plain := map[string]bool{} // name → it occurs other than as name(…)
	for _, tree := range trees {
		tree.Walk(func(n *syntax.Node) {
			if n.Op == syntax.Variable {
				uses, plain[n.Name] = append(uses, n), plain[n.Name] || !n.Glued
			}
		})
	}
	for _, n := range uses {
		if !plain[n.Name] && len(strings.TrimRightFunc(n.Name, unicode.IsDigit)) > 2 {
			return syntax.UnknownFunction(r.File, n)
		}
		if slices.ContainsFunc(r.objectives, func(o objective) bool { return o.name == n.Name }) {
			return r.File.Errorf(n.At, "%s names the objective, so it cannot also be a variable", n.Name)
		}
	}
	if len(uses) == 0 {
		return r.File.Errorf(r.objectives[0].tree.At, "the model has no variables")
	}
	r.index = map[string]int{}
	for j, name := range slices.SortedFunc(maps.Keys(plain), naturalOrder) {
		r.index[name] = j
		r.model.Variables = append(r.model.Variables, draft.Variable{Name: name})
	}
	return nil
}

// naturalOrder compares runs of digits as numbers, so x2 comes before x10.
func naturalOrder(a, b string) int {
	run := func(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }
	for s, t := a, b; s != "" && t != ""; {
		m, n := run(s), run(t)
		if m == 0 || n == 0 {
			m, n = 1, 1
		}
		x, y := strings.TrimLeft(s[:m], "0"), strings.TrimLeft(t[:n], "0")
		if c := cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y)); c != 0 {
			return c
		}
		if s, t = s[m:], t[n:]; s == "" || t == "" {
			return cmp.Or(cmp.Compare(len(s), len(t)), cmp.Compare(a, b))
		}
	}
	return cmp.Compare(a, b)
}

func (r *reader) buildObjectives() error {
	m := &r.model
	m.Maximize = r.objectives[0].maximize
	for _, o := range r.objectives {
		sum := form{reader: r, gross: true}
		weight := gross.Int(1)
		if o.maximize != m.Maximize {
			weight = weight.Neg()
		}
		if err := sum.add(o.tree, weight); err != nil {
			return err
		}
		// A ranked objective starts one power below all that came before.
		parts, shift := sum.parts(), gross.Rat{}
		if n := len(m.Objectives); n > 0 {
			shift = m.Objectives[n-1].Power.Sub(gross.Int(1)).Sub(parts[0].Power)
		}
		for _, part := range parts {
			m.Objectives = append(m.Objectives, draft.Objective{Function: part.Function, Power: part.Power.Add(shift)})
		}
		if len(m.Objectives) > draft.MostPowers {
			return r.File.Errorf(o.tree.At, "the objective has more than %d powers of ①", draft.MostPowers)
		}
	}
	return nil
}

func (r *reader) buildConstraints() error {
	taken := map[string]bool{}
	for _, rel := range r.relations {
		if name := rel.label.Text; name != "" && taken[name] {
			return r.File.Errorf(rel.label.Start, "the name %s is already used by another constraint", name)
		}
		taken[rel.label.Text] = true
	}
	position := 0
	for _, rel := range r.relations {
		counted := false
		for k, kind := range rel.kinds {
			c, err := r.constraint(rel.sides[k], kind, rel.sides[k+1], len(rel.kinds) == 2 && k == 0)
			if err != nil {
				return err
			}
			variable := boundedVariable(rel.sides[k], rel.sides[k+1])
			isBound := rel.label.Text == "" && variable != "" && kind != syntax.Equal
			if isBound && r.restrictSign(variable, c) {
				taken[variable+draft.Side(c.Lower.Finite)] = true
				continue
			}
			if !counted {
				position, counted = position+1, true
			}
			c.Name = cmp.Or(rel.label.Text, "r"+strconv.Itoa(position))
			switch {
			case isBound && !taken[variable+draft.Side(c.Lower.Finite)]:
				c.Name = draft.UnusedName(variable+draft.Side(c.Lower.Finite), taken)
			case len(rel.kinds) == 2:
				c.Name = draft.UnusedName(c.Name+draft.Side(c.Lower.Finite), taken)
			case rel.label.Text == "":
				c.Name = draft.UnusedName(c.Name, taken)
			}
			r.model.Constraints = append(r.model.Constraints, c)
		}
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
	lower, upper := kind != syntax.AtMost, kind != syntax.AtLeast
	if swap = swap || !hasVariable(left); swap {
		left, right, lower, upper = right, left, upper, lower
	}
	difference := form{reader: r}
	if err := cmp.Or(difference.add(left, gross.Int(1)), difference.add(right, gross.Int(-1))); err != nil {
		return draft.Constraint{}, err
	}
	c := draft.Constraint{Function: difference.parts()[0].Function, Swapped: swap && kind == syntax.Equal}
	if lower {
		c.Lower = draft.Limit(c.Constant.Neg())
	}
	if upper {
		c.Upper = draft.Limit(c.Constant.Neg())
	}
	c.Constant = gross.Rat{}
	return c, nil
}

func (r *reader) buildStart() error {
	for _, s := range r.starts {
		j, ok := r.index[s.name.Text]
		if !ok {
			return r.File.Errorf(s.name.Start, "%s is not a variable of the model%s",
				s.name.Text, source.Suggest(s.name.Text, slices.Sorted(maps.Keys(r.index))))
		}
		value, err := (&syntax.Evaluator{File: r.File}).Eval(s.value)
		if err != nil {
			return err
		}
		if !value.IsFinite() {
			return r.File.Errorf(s.value.At, grossElsewhere)
		}
		r.model.Variables[j].Start, _ = rational(value.Finite())
	}
	return nil
}
