package problems

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
)

const exercisePrefix = "exercise-"

// exercise returns the text of the problem named exercise-N, if name is one.
//
// It is a bounded LP with small integers. x1 has the largest cost, and two rows
// tie in its ratio test. PCG's output is fixed, so a number gives the same sheet
// everywhere.
func exercise(name string) (string, bool) {
	number, found := strings.CutPrefix(name, exercisePrefix)
	seed, err := strconv.ParseUint(number, 10, 64)
	if !found || err != nil {
		return "", false
	}
	source := rand.NewPCG(seed, 1)
	between := func(low, high int) int { return low + int(source.Uint64()%uint64(high-low+1)) }
	n, step, loose := between(2, 3), between(0, 3), between(0, 2)
	row := func(first, low, high int) string {
		text := strings.TrimPrefix(fmt.Sprintf("%d x1", first), "1 ")
		for j := 2; j <= n; j++ {
			c := between(low, high)
			if c <= 0 && low < 0 {
				c--
			}
			text += strings.Replace(fmt.Sprintf(" + %d x%d", c, j), "+ -", "- ", 1)
		}
		return strings.ReplaceAll(text, " 1 x", " x")
	}
	text := fmt.Sprintf("# Exercise %d\nmaximize %s\nsubject to\n", seed, row(between(5, 7), 1, 4))
	tied := 0
	for i := range 3 {
		if a := between(1, 2); i == loose {
			text += fmt.Sprintf("  %s <= %d\n", row(a, 1, 3), a*(step+between(2, 4)))
		} else {
			// The tied rows differ in the sign of x2, so neither repeats the other.
			a += tied
			text += fmt.Sprintf("  %s <= %d\n", row(a, []int{-2, 1}[tied], []int{0, 3}[tied]), a*step)
			tied++
		}
	}
	return text + "  " + strings.Join([]string{"x1", "x2", "x3"}[:n], ", ") + " >= 0\n", true
}
