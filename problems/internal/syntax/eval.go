package syntax

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/source"
)

const cutName = "O"

var functions = map[string]func(gross.Number, int) (gross.Number, error){
	"exp": gross.Number.Exp, "log": gross.Number.Log, "ln": gross.Number.Log, "sqrt": gross.Number.Sqrt,
	"sin": gross.Number.Sin, "cos": gross.Number.Cos, "tan": gross.Number.Tan,
	"asin": gross.Number.Asin, "acos": gross.Number.Acos, "atan": gross.Number.Atan,
	"sinh": gross.Number.Sinh, "cosh": gross.Number.Cosh, "tanh": gross.Number.Tanh, "erf": gross.Number.Erf,
}

// IsFunction reports whether name, in any letter case, is a function.
func IsFunction(name string) bool { return functions[strings.ToLower(name)] != nil }

// Apply returns the named function of x, cut after ①^−order.
func Apply(name string, x gross.Number, order int) (gross.Number, error) {
	if name != cutName {
		return functions[name](x, order)
	}
	lead, ok := x.Lead()
	if !ok {
		return x, fmt.Errorf("%w: O needs a power of ①", gross.ErrUndefined)
	}
	return gross.O(lead.Power), nil
}

// UnknownFunction returns the error for a name that is used as a function.
func UnknownFunction(f *source.File, n *Node) error {
	names := slices.Sorted(maps.Keys(functions))
	hint := source.Suggest(n.Name, names)
	if hint == "" || n.Name == "abs" {
		hint = "; the functions are " + strings.Join(names, ", ") + ", and * makes a product"
	}
	return f.Errorf(n.At, "unknown function %s%s", source.Quote(n.Name), hint)
}

// Evaluator evaluates expressions that have no variables.
type Evaluator struct {
	File  *source.File
	Order int
	// Undecided is set when a higher Order might have avoided an error.
	Undecided bool
}

// Eval returns the value of n.
func (e *Evaluator) Eval(n *Node) (value gross.Number, err error) {
	switch n.Op {
	case Constant:
		return n.Value, nil
	case Variable:
		if n.Glued {
			return value, UnknownFunction(e.File, n)
		}
		return value, e.File.Errorf(n.At, "expected a number, not the name %s%s",
			source.Quote(n.Name), source.Suggest(n.Name, []string{"grossone", "pi"}))
	case Product:
		value = gross.Int(1).Number()
	}
	for i, arg := range n.Args {
		operand := arg
		if arg.Op == Invert {
			operand = arg.Args[0]
		}
		x, err := e.Eval(operand)
		if err != nil {
			return x, err
		}
		switch {
		case n.Op == Sum:
			value = value.Add(x)
		case arg.Op == Invert:
			value, err = value.Quo(x, e.Order)
		case n.Op == Product:
			value = value.Mul(x)
		case n.Op == Negate:
			value = x.Neg()
		case n.Op == Call:
			value, err = Apply(n.Name, x, e.Order)
		case i == 0:
			value = x
		default:
			value, err = value.Pow(x, e.Order)
		}
		if err == nil {
			err = value.Check()
		}
		if err != nil {
			e.Undecided = errors.Is(err, gross.ErrUndecided)
			if n.Op == Call {
				arg = n
			}
			return value, e.File.Errorf(arg.At, "%v", err)
		}
	}
	return value, nil
}
