// Package cli is the command line: commands, flags, output and exit codes.
package cli

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// The exit codes.
const (
	exitVerdict = iota
	exitNoVerdict
	exitBadInput
)

// program is one invocation.
type program struct {
	flags
	stdin          io.Reader
	stdout, stderr io.Writer
	theme          look.Theme
	remarks        []string // the warnings about the command line
	exit           int
}

// Run carries out a command line and returns its exit code.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	p := &program{stdin: stdin, stdout: stdout, stderr: stderr}
	root := p.commands()
	root.SetArgs(withExpressionLast(args))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.Execute()
	if err == nil {
		return p.exit
	}
	message := "grosstep: " + problems.Printable(err.Error())
	if fault := (*problems.Error)(nil); errors.As(err, &fault) {
		message = strings.TrimSpace(p.theme.Spell(fault.Error()) + "\n" + fault.Excerpt())
	}
	p.note(message + "\n")
	return exitBadInput
}

// note writes to standard error, whose failure there is nowhere to report.
func (p *program) note(text string) { _, _ = io.WriteString(p.stderr, text) }

// warn remarks on the command line.
func (p *program) warn(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	p.remarks = append(p.remarks, text)
	p.noteWarning(text)
}

// doubt repeats doubts on standard error. A terminal is spared that, since it
// shows them beside the verdict anyway.
func (p *program) doubt(doubts ...string) {
	if p.interactive() && columns(p.stderr) > 0 {
		return
	}
	for _, text := range doubts {
		p.noteWarning(text)
	}
}

// doubtResult repeats the doubt that a run's verdict raises, if any.
func (p *program) doubtResult(run solve.Stepper) {
	if doubt, found := explain.ResultDoubt(run); found {
		p.doubt(doubt)
	}
}

func (p *program) noteWarning(text string) { p.note("warning: " + p.theme.Spell(text) + "\n") }

// withExpressionLast lets calc take words that begin with a minus, by putting the
// whole expression behind "--". Its words keep their order.
func withExpressionLast(args []string) []string {
	var options, words []string
	for k := 0; k < len(args); k++ {
		switch arg := args[k]; {
		case arg == "--" && len(words) > 0:
			words = append(words, args[k+1:]...)
			k = len(args)
		case arg == "--order" && k+1 == len(args):
			return args // its value is missing, which the parser will say
		case arg == "--order":
			options = append(options, arg, args[k+1])
			k++
		case arg == "-h" || longOption.MatchString(arg):
			options = append(options, arg)
		case len(words) == 0 && arg != "calc":
			return args
		default:
			words = append(words, arg)
		}
	}
	if len(words) == 0 {
		return args
	}
	return slices.Concat(words[:1], options, []string{"--"}, words[1:])
}

// longOption matches --json, but neither --2 nor --G.
var longOption = regexp.MustCompile(`^--[a-z]`)

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func (p *program) commands() *cobra.Command {
	root := &cobra.Command{
		Use:   "grosstep [PROBLEM]",
		Short: "Step through optimization with grossone",
		Long: `grosstep steps through the simplex method and an exact penalty method with
grossone, an infinite unit that one can compute with.

With no PROBLEM it opens a gallery. PROBLEM is a file (.opt, .mps, .lp, each
also .gz), - for standard input, a name from "grosstep list", or exercise-N.

Exit codes: 0 a verdict, 1 no verdict, 2 bad input or usage.`,
		Example: `  grosstep                       open the gallery
  grosstep beale                 watch a tie being broken
  grosstep my.opt                step through your own problem
  grosstep diagnose model.mps    find out why an LP stalls`,
		Version: version(), Args: cobra.MaximumNArgs(1), SilenceUsage: true, SilenceErrors: true, SuggestionsMinimumDistance: 2,
		PersistentPreRunE: p.prepare, RunE: p.step, ValidArgsFunction: completeProblem,
	}
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error { return fmt.Errorf("%w; see %s --help", err, c.CommandPath()) })
	root.Args = func(c *cobra.Command, args []string) error {
		if len(args) < 2 {
			return nil
		}
		if near := c.SuggestionsFor(args[0]); near != nil {
			return fmt.Errorf("unknown command %q; did you mean %q?", args[0], near[0])
		}
		return fmt.Errorf("expected one problem or a command, not %q; see grosstep --help", strings.Join(args, " "))
	}
	p.commonFlags(root)
	p.solverFlags(root)
	add := func(use, short, example string, run func(*cobra.Command, []string) error, flags ...func(*cobra.Command)) {
		c := &cobra.Command{Use: use, Short: short, Example: "  grosstep " + strings.ReplaceAll(example, "\n", "\n  grosstep "), RunE: run, Args: arguments}
		if strings.Contains(use, "PROBLEM") {
			c.ValidArgsFunction = completeProblem
		}
		for _, register := range flags {
			register(c)
		}
		root.AddCommand(c)
	}
	add("solve PROBLEM", "Print the answer", "solve beale\nsolve model.mps.gz --json --timeout 1m", p.solve, p.solverFlags)
	add("trace PROBLEM", "Print every step", "trace beale --leave first\ntrace exercise-7 --format latex > sheet.tex", p.trace, p.solverFlags)
	add("diagnose PROBLEM", "Say why an LP is degenerate, stalls or is infeasible", "diagnose assignment\ndiagnose model.lp --row capacity",
		p.diagnose, p.solverFlags, p.diagnoseFlags)
	add("compare PROBLEM", "Set pivot rules, or the gross and classical penalty, side by side", "compare beale\ncompare circle", p.compare, p.solverFlags)
	add("practice [PROBLEM]", "Make the pivots yourself, and have them checked", "practice --seed 7\npractice my.opt", p.practice, p.seedFlag)
	add("dea FILE", "Score the efficiency of the units in a table (.csv, .xlsx)", "dea branches\ndea wards.csv --inputs doctors,nurses --outputs patients --format csv",
		p.dea, p.deaFlags)
	add("calc EXPR", "Compute with grossone, typed as G", "calc 'G/(1+4G)'\ncalc 'sqrt(G^2+1)' --order 5", p.calc, p.orderFlag)
	add("list", "List the gallery", "list", p.list)
	return root
}

// arguments checks their number against the command's usage line.
func arguments(c *cobra.Command, args []string) error {
	_, wanted, _ := strings.Cut(c.Use, " ")
	switch {
	case len(args) == 0 && wanted != "" && wanted[0] != '[':
		return fmt.Errorf("%s is missing; for example:%s", wanted, strings.SplitN(c.Example, "\n", 2)[0][1:])
	case len(args) > min(len(wanted), 1) && wanted != "EXPR":
		return fmt.Errorf("too many arguments; the usage is: grosstep %s", c.Use)
	}
	return nil
}

// completeProblem offers gallery names; where none fits, the shell offers files.
func completeProblem(_ *cobra.Command, args []string, prefix string) (names []string, _ cobra.ShellCompDirective) {
	for _, e := range problems.Gallery() {
		if len(args) == 0 && strings.HasPrefix(e.Name, prefix) {
			names = append(names, e.Name+"\t"+e.Title)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}
