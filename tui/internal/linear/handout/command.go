package handout

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/report"
)

// Command returns the command line that repeats a run with all of the user's
// choices. arguments name the problem and its basis file, if any.
func Command(run *simplex.Run, arguments []string) string {
	o := run.Options()
	words := append([]string{"grosstep", "trace"}, arguments...)
	if run.Model().Method != "" {
		words = append(words, "--method", "simplex")
	}
	words = append(words, "--arith", string(o.Arithmetic), "--enter", string(o.Enter), "--leave", string(o.Leave))
	if o.Seed != 0 {
		words = append(words, "--seed", fmt.Sprint(o.Seed))
	}
	if !o.Epsilon.IsZero() {
		words = append(words, "--epsilon", o.Epsilon.String())
	}
	if o.BigM {
		words = append(words, "--big-m")
	}
	for _, c := range o.Choices {
		words = append(words, choiceFlags(c)...)
	}
	return strings.Join(report.Each(words, quoted), " ")
}

func choiceFlags(c simplex.Choice) (words []string) {
	add := func(key, value string) {
		if value != "" {
			words = append(words, "--at", fmt.Sprintf("%d:%s=%s", c.Pivot, key, value))
		}
	}
	add("enter-rule", string(c.Enter))
	add("leave-rule", string(c.Leave))
	add("enter", c.Entering)
	add("leave", c.Leaving)
	return words
}

// quoted returns a word as a POSIX shell needs it.
func quoted(word string) string {
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_./:=,+@-", r)
	}
	if !strings.ContainsFunc(word, isSpecial) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
