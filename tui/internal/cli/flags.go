package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

type flags struct {
	json, ascii, all, exact, bigM                bool
	format, method, enter, leave, arith, epsilon string
	basis, writeBasis, start                     string
	returns, orientation                         string
	at, rows, variables, inputs, outputs         []string
	order, maxSteps                              int
	seed                                         uint64
	timeout                                      time.Duration
}

// choice is a flag that takes one of a few words.
type choice struct {
	value *string
	words []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string   { return "word" }

func (c choice) Set(word string) error {
	*c.value = strings.ToLower(word)
	if !slices.Contains(c.words, *c.value) {
		return fmt.Errorf("choose from %s", strings.Join(c.words, ", "))
	}
	return nil
}

func choiceFlag[T ~string](c *cobra.Command, value *string, name, usage string, values ...T) {
	words := make([]string, len(values))
	for k, v := range values {
		words[k] = string(v)
	}
	c.Flags().Var(choice{value, words}, name, usage+": "+strings.Join(words, ", "))
	// This fails only for a flag that was not just defined.
	_ = c.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

// whole is a flag that takes a whole number in base ten. The library's own
// would read 010 as eight.
type whole[T int | uint64] struct{ value *T }

func (w whole[T]) String() string { return fmt.Sprint(*w.value) }
func (w whole[T]) Type() string   { return "number" }

func (w whole[T]) Set(text string) error {
	n, err := strconv.ParseUint(strings.TrimPrefix(text, "+"), 10, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		// Other notations, such as 0x1F and 1_000, leave no room for doubt.
		n, err = strconv.ParseUint(text, 0, 64)
	}
	if err != nil || T(n) < 0 {
		return errors.New("it must be a whole number, neither negative nor huge")
	}
	*w.value = T(n)
	return nil
}

func (p *program) commonFlags(root *cobra.Command) {
	root.PersistentFlags().BoolVar(&p.json, "json", false, "print JSON")
	root.PersistentFlags().BoolVar(&p.ascii, "ascii", false, "write G^-1 and plain borders (default where the terminal needs it)")
}

func (p *program) orderFlag(c *cobra.Command) {
	c.Flags().Var(whole[int]{&p.order}, "order", "keep a series down to G^-`N` (default 2; in calc 3)")
}

func (p *program) seedFlag(c *cobra.Command) {
	c.Flags().Var(whole[uint64]{&p.seed}, "seed", "the `number` that fixes random choices")
}

func (p *program) reportFlags(c *cobra.Command, formats ...string) {
	choiceFlag(c, &p.format, "format", "the output", slices.Concat(printed.Formats, formats)...)
	c.Flags().BoolVar(&p.exact, "exact", false, "write long fractions in full")
	c.Flags().DurationVar(&p.timeout, "timeout", 0, "stop after this long, such as 30s, and report the state so far")
}

func (p *program) solverFlags(c *cobra.Command) {
	f := c.Flags()
	choiceFlag(c, &p.method, "method", "the solver (default by the model)", solve.Simplex, solve.Penalty, solve.Classical)
	choiceFlag(c, &p.enter, "enter", "the entering rule", simplex.EnterRules()...)
	choiceFlag(c, &p.leave, "leave", "the leaving rule", simplex.LeaveRules()...)
	choiceFlag(c, &p.arith, "arith", "the arithmetic of the pivots", simplex.Auto, simplex.Exact, simplex.Float)
	f.StringVar(&p.epsilon, "epsilon", "", "the finite `number` of --leave epsilon")
	f.BoolVar(&p.bigM, "big-m", false, "use Big-M with M = grossone in place of phase 1")
	f.StringVar(&p.basis, "basis", "", "start from the MPS basis `file`")
	f.StringVar(&p.writeBasis, "write-basis", "", "write the last basis to this `file`")
	f.StringArrayVar(&p.at, "at", nil, "a `choice` at pivot N: N:enter=NAME, N:leave=NAME, N:enter-rule=RULE or N:leave-rule=RULE")
	f.StringVar(&p.start, "start", "", "the start `point` of a penalty method, such as x=1,y=2")
	f.Var(whole[int]{&p.maxSteps}, "max-steps", "stop after `N` pivots or iterations")
	f.BoolVar(&p.all, "all", false, "give long lists in full")
	p.orderFlag(c)
	p.seedFlag(c)
	p.reportFlags(c)
}

func (p *program) diagnoseFlags(c *cobra.Command) {
	c.Flags().StringArrayVar(&p.rows, "row", nil, "give the range and both prices of the row with this `name`")
	c.Flags().StringArrayVar(&p.variables, "variable", nil, "give the cost range of the variable with this `name`")
}

func (p *program) deaFlags(c *cobra.Command) {
	c.Flags().StringSliceVar(&p.inputs, "inputs", nil, "the input `columns`")
	c.Flags().StringSliceVar(&p.outputs, "outputs", nil, "the output `columns`")
	choiceFlag(c, &p.returns, "returns", "returns to scale", "constant", "variable")
	choiceFlag(c, &p.orientation, "orientation", "what is scaled", "input", "output")
	c.Flags().StringVar(&p.epsilon, "epsilon", "", "also show what this finite `number` would get wrong")
	p.reportFlags(c, "csv")
}

// prepare checks the flags that need no model.
func (p *program) prepare(c *cobra.Command, _ []string) error {
	p.chooseTheme(c.Flags().Changed("ascii"))
	switch {
	case p.order > problems.MaxOrder:
		return fmt.Errorf("--order must be between 0 and %d", problems.MaxOrder)
	case p.timeout < 0:
		return errors.New("--timeout cannot be negative")
	case p.json && p.format != "":
		return errors.New("--json and --format cannot go together")
	}
	return nil
}

func (p *program) finiteEpsilon() (gross.Rat, error) {
	if p.epsilon == "" {
		return gross.Rat{}, nil
	}
	epsilon, err := gross.ParseRat(p.epsilon)
	if err != nil || epsilon.Sign() <= 0 {
		return epsilon, errors.New("--epsilon needs a positive number, such as 1e-6 or 1/10")
	}
	return epsilon, nil
}

// problem loads a problem and applies the flags to it.
func (p *program) problem(c *cobra.Command, name string) (setup.Problem, error) {
	if setup.IsTable(name) {
		return setup.Problem{}, fmt.Errorf("%s is a table: use grosstep dea %s", name, name)
	}
	q, err := setup.Load(name, p.stdin)
	if err != nil {
		return q, err
	}
	p.doubt(q.Model.Warnings...)
	q.Method, q.BasisFile = solve.Method(p.method), p.basis
	q.Simplex = simplex.Options{Enter: simplex.EnterRule(p.enter), Leave: simplex.LeaveRule(p.leave), Arithmetic: simplex.Arithmetic(p.arith), Seed: p.seed, BigM: p.bigM}
	if c.Flags().Changed("order") {
		q.Order = p.order
	}
	if c.Flags().Changed("max-steps") {
		q.MaxSteps = p.maxSteps
	}
	if c.Name() == "diagnose" {
		q.Method = cmp.Or(q.Method, solve.Simplex)
	}
	q.Simplex.Epsilon, err = p.finiteEpsilon()
	if err != nil {
		return q, err
	}
	q.Simplex.Choices, err = parseChoices(p.at)
	if err != nil {
		return q, err
	}
	p.warnOfIdleFlags(c, q)
	if q.ChosenMethod() != solve.Simplex && p.start != "" {
		q.Start, err = setup.ParseStart(q.Model, nil, p.start)
	} else if q.ChosenMethod() == solve.Simplex && p.basis != "" {
		q.Simplex.Basis, err = readBasis(p.basis, q.Model)
	}
	return q, err
}

// warnOf says of each of the flags that was given why it has no effect.
func (p *program) warnOf(c *cobra.Command, why string, names ...string) {
	for _, name := range names {
		if c.Flags().Changed(name) {
			p.warn("--%s has no effect %s", name, why)
		}
	}
}

func (p *program) warnOfIdleFlags(c *cobra.Command, q setup.Problem) {
	method, ruled := q.ChosenMethod(), strings.Join(p.at, " ")
	idle := func(applies bool, why string, names ...string) {
		if applies {
			p.warnOf(c, why, names...)
		}
	}
	with := "with the " + string(method) + " method"
	if method != solve.Simplex {
		idle(true, with, "enter", "leave", "arith", "epsilon", "big-m", "basis", "write-basis", "at", "seed")
		idle(method == solve.Classical && c.Name() != "compare" && c.HasParent(), with, "order")
		return
	}
	idle(true, with, "order", "start")
	idle(p.enter != "random" && !strings.Contains(ruled, "=random") && c.Name() != "practice", "without --enter random", "seed")
	idle(p.leave != "epsilon" && !strings.Contains(ruled, "=epsilon") && c.Name() != "compare" && c.HasParent(), "without --leave epsilon", "epsilon")
	idle(c.Name() == "compare", "in a comparison", "write-basis")
	if q.Model.Rounded {
		p.warn("irrational coefficients are rounded to floats, so the result is not exact and not certified")
	}
}

func readBasis(name string, m *problems.Model) (*problems.Basis, error) {
	f, err := os.Open(name) // the user names the file
	if err != nil {
		return nil, err
	}
	basis, err := problems.ReadBasis(name, f, m)
	return basis, errors.Join(err, f.Close())
}

func parseChoices(texts []string) (choices []simplex.Choice, err error) {
	for _, text := range texts {
		var c simplex.Choice
		number, rest, _ := strings.Cut(text, ":")
		key, value, _ := strings.Cut(rest, "=")
		field := map[string]*string{"enter": &c.Entering, "leave": &c.Leaving, "enter-rule": (*string)(&c.Enter), "leave-rule": (*string)(&c.Leave)}[key]
		c.Pivot, err = strconv.Atoi(number)
		if err != nil || field == nil || value == "" {
			return nil, fmt.Errorf("--at %q: write N:enter=NAME, N:leave=NAME, N:enter-rule=RULE or N:leave-rule=RULE", text)
		}
		*field = problems.Printable(value)
		choices = append(choices, c)
	}
	slices.SortStableFunc(choices, func(a, b simplex.Choice) int { return a.Pivot - b.Pivot })
	return choices, nil
}
