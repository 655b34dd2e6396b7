package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/look"
	"github.com/grosstep/grosstep/tui/internal/report"
)

type calcJSON struct {
	Schema int           `json:"schema"`
	Result report.Number `json:"result"`
	CutAt  *float64      `json:"cut_at,omitempty"`
}

func (p *program) calc(c *cobra.Command, args []string) error {
	order := 3
	if c.Flags().Changed("order") {
		order = p.order
	}
	value, err := problems.Calc(strings.Join(args, " "), order)
	if err != nil {
		return err
	}
	if !p.json {
		return p.write(value.Text(gross.Style{ASCII: p.ascii}) + "\n")
	}
	result := report.Options{}.Series(value)
	return p.print(report.New(nil, func() calcJSON { return calcJSON{report.Schema, result, result.CutAt} }))
}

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
		case arg == "-h" || longOption().MatchString(arg):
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
var longOption = look.Pattern(`^--[a-z]`)
