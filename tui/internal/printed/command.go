package printed

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/grosstep/grosstep/solve/simplex"
)

func needsQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_./:=,+@-", r)
}

// Command returns the command line that repeats a run with all of the user's
// choices. arguments name the problem and its basis file, if any.
func Command(run *simplex.Run, arguments []string) string {
	o := run.Options()
	words := append([]string{"grosstep", "trace"}, arguments...)
	add := func(wanted bool, flag, value string) {
		if wanted {
			words = append(words, "--"+flag, value)
		}
	}
	add(run.Model().Method != "", "method", "simplex")
	add(true, "arith", string(o.Arithmetic))
	add(true, "enter", string(o.Enter))
	add(true, "leave", string(o.Leave))
	add(o.Seed != 0, "seed", fmt.Sprint(o.Seed))
	add(!o.Epsilon.IsZero(), "epsilon", o.Epsilon.String())
	if o.BigM {
		words = append(words, "--big-m")
	}
	for _, c := range o.Choices {
		for _, pair := range [][2]string{{"enter-rule", string(c.Enter)}, {"leave-rule", string(c.Leave)}, {"enter", c.Entering}, {"leave", c.Leaving}} {
			add(pair[1] != "", "at", fmt.Sprintf("%d:%s=%s", c.Pivot, pair[0], pair[1]))
		}
	}
	for k, word := range words {
		if strings.ContainsFunc(word, needsQuotes) {
			words[k] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}
