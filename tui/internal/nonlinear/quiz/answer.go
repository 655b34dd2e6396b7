package quiz

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
)

// word matches letters that touch, such as x1, Gx or max.
var word = regexp.MustCompile(`[\pL_][\pL\d_.]*`)

// What an answer may hold beside the problem's own names.
var calculatorWords = map[string]string{"G": " ① ", "grossone": " ① ", "max": "max"}

// evaluate computes an answer, with values for some names.
func evaluate(answer string, values map[string]gross.Number) (gross.Number, error) {
	const order = 2
	var unknown string
	text := word.ReplaceAllStringFunc(answer, func(letters string) string {
		replaced, ok := substitute(letters, values)
		if !ok {
			unknown = letters
		}
		return replaced
	})
	if unknown != "" {
		return gross.Number{}, fmt.Errorf("%q means nothing here", unknown)
	}
	value, err := problems.Calc(strings.NewReplacer("{", "(", "}", ")").Replace(text), order)
	if fault, ok := errors.AsType[*problems.Error](err); ok {
		return value, errors.New(fault.Cause)
	}
	return value, err
}

// substitute parts letters into names, the longest first.
func substitute(letters string, values map[string]gross.Number) (text string, ok bool) {
	if letters == "" {
		return "", true
	}
	for end := len(letters); end > 0; end-- {
		value, isName := values[letters[:end]]
		own, isOwn := calculatorWords[letters[:end]]
		if isName {
			own = "(" + value.String() + ")"
		}
		if !isName && !isOwn {
			continue
		}
		if rest, ok := substitute(letters[end:], values); ok {
			return own + rest, true
		}
		break
	}
	return "", false
}

// rightSide drops what a student may write around an answer: "π =" before it, "= 0" after it.
func rightSide(answer string) string {
	sides := strings.Split(answer, "=")
	last := len(sides) - 1
	if last > 0 && strings.TrimSpace(sides[last]) == "0" && strings.ContainsAny(sides[last-1], "G①") {
		last--
	}
	return sides[last]
}

// number reads an answer that is one finite number.
func number(answer string) (gross.Digit, error) {
	value, err := evaluate(rightSide(answer), nil)
	if err == nil && !value.IsFinite() {
		err = errors.New("give only the finite part, with no ①")
	}
	return value.Finite(), err
}

// agrees allows for a decimal that was rounded to three places or more.
func agrees(given, wanted gross.Digit) bool {
	const rounding = 2e-3
	return math.Abs(given.Sub(wanted).Float64()) <= rounding*math.Abs(wanted.Float64())
}
