package simplex

import (
	"slices"
	"strings"
	"sync"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve/internal/lu"
)

// Role says where a column of the standard form comes from.
type Role uint8

// Columns come in this order.
const (
	Structural Role = iota // a variable of the model
	Slack
	Artificial // fixed at 0; it can be positive only in phase 1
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

// form is the model in standard form, as a minimum. It is shared by a run and
// its positions, and never changes once the run has begun.
type form struct {
	model   *problems.Model
	columns []Column
	a       []lu.Sparse[gross.Rat]
	b       []gross.Rat
	fixed   []bool
	// costs holds one level for each part of the objective, from index 1.
	// Level 0, the infeasibility of phase 1, depends on the state.
	costs   [][]gross.Rat
	logical []int32 // each row's slack, else its artificial
	// weighted measures infeasibility in the units of the scaled model.
	weighted bool

	slackNames []string
	taken      map[string]bool
	floats     func() *scaledForm
	integers   func() *integerForm
}

var zeroBound = problems.Limit(gross.Rat{})

func newForm(m *problems.Model) *form {
	n, rows := len(m.Variables), len(m.Constraints)
	f := &form{model: m, columns: make([]Column, n, n+rows), a: make([]lu.Sparse[gross.Rat], n, n+rows),
		b: make([]gross.Rat, rows), logical: make([]int32, rows), slackNames: m.SlackNames()}
	f.floats = sync.OnceValue(func() *scaledForm { return newScaledForm(f) })
	f.integers = sync.OnceValue(func() *integerForm { return newIntegerForm(f) })
	for j, v := range m.Variables {
		f.columns[j] = Column{Name: v.Name, Lower: v.Lower, Upper: v.Upper}
		f.fixed = append(f.fixed, f.columns[j].IsFixed())
	}
	f.transpose()
	for i, c := range m.Constraints {
		slack := Column{Name: f.slackNames[i], Role: Slack, Row: i, Sign: 1, Lower: zeroBound}
		switch f.logical[i] = -1; {
		case c.Upper.Finite && c.Lower.Finite:
			f.b[i], slack.Upper = c.Upper.Value, problems.Limit(c.Upper.Value.Sub(c.Lower.Value))
		case c.Upper.Finite:
			f.b[i] = c.Upper.Value
		case c.Lower.Finite:
			f.b[i], slack.Sign = c.Lower.Value, -1
		default:
			slack.Lower = problems.Bound{}
		}
		if !c.IsEquation() {
			f.add(slack)
		}
	}
	f.costs = make([][]gross.Rat, 1+len(m.Objectives))
	for k, o := range m.Objectives {
		f.costs[k+1] = make([]gross.Rat, n)
		for _, t := range o.Terms {
			f.costs[k+1][t.Variable] = t.Coefficient.Mul(f.sense())
		}
	}
	return f
}

// sense turns the user's objective into a minimum, and back.
func (f *form) sense() gross.Rat {
	if f.model.Maximize {
		return gross.Int(-1)
	}
	return gross.Int(1)
}

func (f *form) transpose() {
	counts, total := make([]int, len(f.a)), 0
	for _, c := range f.model.Constraints {
		for _, t := range c.Terms {
			counts[t.Variable]++
		}
		total += len(c.Terms)
	}
	index, value := make([]int32, total), make([]gross.Rat, total)
	for j, n := range counts {
		f.a[j], index, value = lu.Sparse[gross.Rat]{Index: index[:0:n], Value: value[:0:n]}, index[n:], value[n:]
	}
	for i, c := range f.model.Constraints {
		for _, t := range c.Terms {
			if column := &f.a[t.Variable]; !t.Coefficient.IsZero() {
				column.Index, column.Value = append(column.Index, int32(i)), append(column.Value, t.Coefficient)
			}
		}
	}
}

func (f *form) add(c Column) int32 {
	j := int32(len(f.columns))
	f.columns, f.fixed = append(f.columns, c), append(f.fixed, c.IsFixed())
	f.a = append(f.a, lu.Sparse[gross.Rat]{Index: []int32{int32(c.Row)}, Value: []gross.Rat{gross.Int(int64(c.Sign))}})
	if f.logical[c.Row] < 0 {
		f.logical[c.Row] = j
	}
	return j
}

func (f *form) addArtificial(row, sign int) int32 {
	if f.taken == nil {
		f.taken = make(map[string]bool, len(f.columns))
		for _, v := range f.model.Variables {
			f.taken[v.Name] = true
		}
	}
	name := "a" + strings.TrimPrefix(f.slackNames[row], "s")
	for f.taken[name] {
		name += "'"
	}
	f.taken[name] = true
	return f.add(Column{Name: name, Role: Artificial, Row: row, Sign: sign, Lower: zeroBound, Upper: zeroBound})
}

// complete gives an artificial to every row that still has no logical.
func (f *form) complete() {
	for i, j := range f.logical {
		if j < 0 {
			f.addArtificial(i, 1)
		}
	}
}

func (f *form) find(name string) int {
	return slices.IndexFunc(f.columns, func(c Column) bool { return c.Name == name })
}

// rest returns the place of a nonbasic column that would like to be at want.
func (f *form) rest(j int, want problems.Place) problems.Place {
	switch c := &f.columns[j]; {
	case c.Upper.Finite && !f.fixed[j] && (want == problems.AtUpper || !c.Lower.Finite):
		return problems.AtUpper
	case c.Lower.Finite:
		return problems.AtLower
	}
	return problems.AtZero
}

// restingValue returns the value of a nonbasic column.
func (f *form) restingValue(j int, place problems.Place) gross.Rat {
	switch place {
	case problems.AtLower:
		return f.columns[j].Lower.Value
	case problems.AtUpper:
		return f.columns[j].Upper.Value
	}
	return gross.Rat{}
}

// residual returns b − A_N·x_N.
func (f *form) residual(place []problems.Place) []gross.Rat {
	rest := slices.Clone(f.b)
	for j, p := range place {
		if x := f.restingValue(j, p); !x.IsZero() {
			for k, i := range f.a[j].Index {
				rest[i] = rest[i].Sub(f.a[j].Value[k].Mul(x))
			}
		}
	}
	return rest
}

// crossed returns a column whose lower bound is above its upper bound, or −1.
func (f *form) crossed() int {
	return slices.IndexFunc(f.columns, func(c Column) bool {
		return c.Lower.Finite && c.Upper.Finite && c.Lower.Value.Cmp(c.Upper.Value) > 0
	})
}
