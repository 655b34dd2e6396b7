package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/dea"
	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/penalty"
	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/printed"
	"github.com/grosstep/grosstep/tui/internal/save"
	"github.com/grosstep/grosstep/tui/internal/screen"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// step opens the screens, or prints what they would show.
func (p *program) step(c *cobra.Command, args []string) error {
	switch {
	case len(args) == 0 && !p.interactive():
		return p.list(c, args)
	case len(args) == 0:
		p.warnOf(c, "on this screen", slices.Concat(runFlags, printFlags, []string{"epsilon"})...)
		return p.show(screen.New(p.theme, p.timeout))
	case setup.IsTable(args[0]):
		p.warnOf(c, "on a table", append(runFlags, "write-basis", "all")...)
		return p.dea(c, args)
	case !setup.IsFile(args[0]) && len(args[0]) > 3:
		if _, err := problems.Open(args[0]); err != nil && c.SuggestionsFor(args[0]) != nil {
			return fmt.Errorf("no such file, problem or command %q; did you mean %q?", args[0], c.SuggestionsFor(args[0])[0])
		}
	}
	if !p.interactive() {
		return p.trace(c, args)
	}
	p.warnOf(c, "on this screen", printFlags...)
	return p.open(c, args[0], false)
}

// The flags that set up a run, and those that only a printed report uses.
var (
	runFlags   = []string{"method", "enter", "leave", "arith", "big-m", "basis", "at", "start", "max-steps", "order", "seed"}
	printFlags = []string{"write-basis", "all", "exact"}
)

func (p *program) open(c *cobra.Command, name string, practice bool) error {
	q, err := p.problem(c, name)
	if err != nil {
		return err
	}
	m := screen.New(p.theme, p.timeout)
	if err := m.Open(q, practice); err != nil {
		return err
	}
	return p.show(m)
}

func (p *program) practice(c *cobra.Command, args []string) error {
	name := append(args, fmt.Sprint("exercise-", look.Pick(c.Flags().Changed("seed"), p.seed, 1)))[0]
	if len(args) > 0 {
		p.warnOf(c, "when a problem is named", "seed")
	}
	if p.interactive() {
		return p.open(c, name, true)
	}
	if p.json {
		return fmt.Errorf("practice has no result to print; try grosstep trace %s --json", name)
	}
	sheet, err := setup.Problem{Name: name}.Source()
	if err != nil {
		return err
	}
	return p.write(p.theme.Spell(sheet))
}

// finish runs a problem until it ends or is stopped, and sets the exit code.
func (p *program) finish(ctx context.Context, q setup.Problem) (solve.Stepper, error) {
	run, err := q.Begin()
	if err != nil {
		return nil, err
	}
	if lp, ok := run.(*simplex.Run); ok && (q.Simplex.Basis != nil || q.Model.Basis != nil) && lp.Last().Phase() == 1 {
		p.warn("the given basis is infeasible; phase 1 repairs it")
	}
	meter := p.meter()
	err = solve.Finish(ctx, run, func() { meter.update(func() string { return setup.Progress(run) }) })
	meter.clear()
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	p.exit = look.Pick(run.Status().IsVerdict(), exitVerdict, exitNoVerdict)
	_, isLP := run.(*simplex.Run)
	if choices := q.Simplex.Choices; isLP && choices != nil && choices[len(choices)-1].Pivot > run.Steps()+1 {
		p.warn("--at names pivot %d, but the run ended after %d", choices[len(choices)-1].Pivot, run.Steps())
	}
	return run, nil
}

// printAndSave prints a report, and writes the last basis if that was asked for.
// Either happens even if the other fails.
func (p *program) printAndSave(r printed.Report, q setup.Problem, run solve.Stepper) error {
	lp, ok := run.(*simplex.Run)
	if !ok || p.writeBasis == "" {
		return p.print(r)
	}
	// The basis goes first, since a reader such as head may end the program.
	saveErr := p.saveBasis(q, lp)
	return cmp.Or(p.print(r), saveErr)
}

func (p *program) saveBasis(q setup.Problem, run *simplex.Run) error {
	var b bytes.Buffer
	if err := run.Last().Basis().Write(&b, q.Model); err != nil {
		return err
	}
	if isStream(p.writeBasis, p.stdout) {
		return p.write(b.String())
	}
	return save.Result(p.writeBasis, b.Bytes(), q.Input())
}

// isStream reports whether a path, such as /dev/stdout, names an open stream. To
// replace that file would lose what is printed to it.
func isStream(path string, stream io.Writer) bool {
	f, ok := stream.(*os.File)
	if !ok {
		return false
	}
	open, openErr := f.Stat()
	named, namedErr := os.Stat(path)
	return openErr == nil && namedErr == nil && os.SameFile(open, named)
}

func (p *program) solve(c *cobra.Command, args []string) error { return p.report(c, args[0], false) }
func (p *program) trace(c *cobra.Command, args []string) error { return p.report(c, args[0], true) }

func (p *program) report(c *cobra.Command, name string, trace bool) error {
	q, err := p.problem(c, name)
	if err != nil {
		return err
	}
	ctx, stop := p.working(p.timeout)
	defer stop()
	run, err := p.finish(ctx, q)
	if err != nil {
		return err
	}
	p.doubtResult(run)
	o := p.options()
	if trace {
		o.Format.Digits = 7
	}
	r := printed.Run(ctx, run, o, trace)
	stop()
	return p.printAndSave(r, q, run)
}

// indices finds names among those of a model.
func indices[T any](kind string, wanted []string, all []T, name func(T) string) (found []int, err error) {
	for _, w := range wanted {
		k := slices.IndexFunc(all, func(item T) bool { return name(item) == w })
		if k < 0 {
			return nil, fmt.Errorf("the model has no %s %q", kind, w)
		}
		found = append(found, k)
	}
	return found, nil
}

func (p *program) diagnose(c *cobra.Command, args []string) error {
	q, err := p.problem(c, args[0])
	if err != nil {
		return err
	}
	if !q.Model.IsLinear() || q.Method != solve.Simplex {
		return errors.New("diagnose is for linear programs and the simplex method; for others, solve reports LICQ and the second-order test")
	}
	rows, badRow := indices("row", p.rows, q.Model.Constraints, func(c problems.Constraint) string { return c.Name })
	variables, badVariable := indices("variable", p.variables, q.Model.Variables, func(v problems.Variable) string { return v.Name })
	if err := cmp.Or(badRow, badVariable); err != nil {
		return err
	}
	ctx, stop := p.working(p.timeout)
	defer stop()
	run, err := p.finish(ctx, q)
	if err != nil {
		return err
	}
	p.doubtResult(run)
	o := p.options()
	o.Format.Digits = 7
	r, err := printed.Diagnosis(ctx, run.(*simplex.Run), o, rows, variables) // checked above
	if err != nil {
		return err
	}
	return p.printAndSave(r, q, run)
}

func (p *program) compare(c *cobra.Command, args []string) error {
	q, err := p.problem(c, args[0])
	if err != nil {
		return err
	}
	if q.ChosenMethod() == solve.Simplex {
		return p.compareRules(q)
	}
	ctx, stop := p.working(p.timeout)
	defer stop()
	var runs []solve.Stepper
	for _, q.Method = range []solve.Method{solve.Classical, solve.Penalty} {
		run, err := p.finish(ctx, q)
		if err != nil {
			return err
		}
		runs = append(runs, run)
	}
	p.doubtResult(runs[1])
	return p.print(printed.Penalties(runs[1].(*penalty.Run), runs[0].(*penalty.Classical), p.options())) // by their methods
}

// compareRules gives the timeout to each run.
func (p *program) compareRules(q setup.Problem) error {
	ctx, stop := p.working(0)
	defer stop()
	meter := p.meter()
	trials, err := diagnose.Compare(ctx, q.Model, q.Simplex, cmp.Or(p.timeout, 10*time.Second), q.MaxSteps, func(run *simplex.Run) {
		meter.update(func() string {
			return fmt.Sprintf("%s and %s: %s", run.Options().Enter, run.Options().Leave, setup.Progress(run))
		})
	})
	meter.clear()
	if err != nil {
		return err
	}
	decided := printed.Decided(trials)
	if !decided.Status().IsVerdict() {
		p.exit = exitNoVerdict
	}
	p.doubtResult(decided)
	ctx, cancel := context.WithTimeout(ctx, cmp.Or(p.timeout, 10*time.Second))
	defer cancel()
	return p.print(printed.Rules(ctx, trials, p.options()))
}

func (p *program) dea(_ *cobra.Command, args []string) (err error) {
	// Each unit makes much garbage and keeps none, so collect it less often.
	defer debug.SetGCPercent(debug.SetGCPercent(800))
	s := printed.Scores{Model: dea.Options{VariableReturns: p.returns == "variable", OutputOriented: p.orientation == "output"}}
	s.Epsilon, err = p.finiteEpsilon()
	if err != nil {
		return err
	}
	table, input, err := setup.LoadTable(args[0], p.stdin, p.inputs, p.outputs)
	if err != nil {
		return err
	}
	s.Table = table
	p.doubt(s.Table.Warnings...)
	if p.format == "csv" && !s.Epsilon.IsZero() {
		p.warn("--epsilon has no effect on CSV")
	}
	s.Options = p.options()
	if p.interactive() && !p.exact {
		m := screen.New(p.theme, p.timeout)
		m.OpenTable(s, input)
		return p.show(m)
	}
	ctx, stop := p.working(p.timeout)
	defer stop()
	meter := p.meter()
	score := func(epsilon gross.Rat) ([]dea.Result, error) {
		o := s.Model
		o.Epsilon = epsilon
		return dea.Solve(ctx, s.Table, o, func(done int) {
			meter.update(func() string { return fmt.Sprintf("unit %d of %d", done, len(s.Table.Units)) })
		})
	}
	s.Results, err = score(gross.Rat{})
	if err == nil && !s.Epsilon.IsZero() {
		s.Finite, err = score(s.Epsilon)
	}
	meter.clear()
	switch {
	case err != nil && ctx.Err() != nil:
		p.exit = exitNoVerdict
		p.note("grosstep: stopped before all units were scored\n")
		return nil
	case err != nil:
		return err
	case p.format != "csv":
		return p.print(s.Report())
	}
	text, err := s.CSV()
	return cmp.Or(err, p.write(text))
}

func (p *program) calc(c *cobra.Command, args []string) error {
	const defaultOrder = 3
	value, err := problems.Calc(strings.Join(args, " "), look.Pick(c.Flags().Changed("order"), p.order, defaultOrder))
	if err != nil {
		return err
	}
	if p.json {
		return p.print(printed.Report{JSON: printed.Calc(value)})
	}
	return p.write(value.Text(gross.Style{ASCII: p.ascii}) + "\n")
}

func (p *program) list(*cobra.Command, []string) error { return p.print(printed.List()) }
