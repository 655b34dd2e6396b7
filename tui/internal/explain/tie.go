package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/grosstep/grosstep/solve/simplex"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Race is a ratio test, which a tie turns into rounds.
type Race struct {
	Simplex
	Move   simplex.Move
	Ratios []simplex.Ratio
	// Rounds lists the powers that are compared: 0, and in a tie that ① breaks,
	// those down to the deciding one. A deep tie skips the powers at which
	// nothing happens to the ratios listed.
	Rounds []int
}

// NewRace lists at most so many ratios of a move.
func (s Simplex) NewRace(at *simplex.Position, m simplex.Move, most int) Race {
	const shallow = 8
	r := Race{s, m, at.Ratios(m, most), []int{0}}
	if !m.Leave.IsLexicographic() || m.ChoseLeaving || m.Fixed || m.Overruled {
		return r
	}
	deepest := 0
	for _, ratio := range r.Ratios {
		deepest = min(deepest, ratio.OutAt)
	}
	for power := -1; power >= deepest; power-- {
		if deepest >= -shallow || slices.ContainsFunc(r.Ratios, func(ratio simplex.Ratio) bool { return ratio.OutAt == power }) {
			r.Rounds = append(r.Rounds, power)
		}
	}
	return r
}

// Racing reports whether a ratio is still in the race when a round begins.
func (r Race) Racing(ratio simplex.Ratio, round int) bool {
	switch {
	case round == 0 || ratio.Variable == r.Move.Leaving:
		return true
	case round >= len(r.Rounds):
		return false
	}
	return ratio.Tied && ratio.OutAt <= r.Rounds[round]
}

// Fate says how a ratio stands after a round.
func (r Race) Fate(ratio simplex.Ratio, round int) string {
	switch last := round == len(r.Rounds)-1; {
	case last && ratio.Variable == r.Move.Leaving:
		return look.Pick(ratio.Row < 0, "flips", "leaves")
	case !ratio.Tied:
		return ""
	case len(r.Rounds) == 1 || r.Racing(ratio, round+1):
		return "tied"
	}
	return "out at " + look.Power(ratio.OutAt)
}

// Round explains one round of Step 4.
func (r Race) Round(round int) string {
	m, power := r.Move, r.Rounds[round]
	var staying, out []int
	var least, larger string
	for _, ratio := range r.Ratios {
		digit := r.Format.Digit(ratio.Value.Digit(power))
		switch {
		case ratio.Variable == m.Leaving:
			least, staying = digit, append(staying, ratio.Variable)
		case round == 0 && ratio.Tied || r.Racing(ratio, round+1):
			staying = append(staying, ratio.Variable)
		case r.Racing(ratio, round):
			larger, out = digit, append(out, ratio.Variable)
		}
	}
	leaves := r.Name(m.Leaving) + look.Pick(m.Row < 0, " reaches its other bound first", " leaves")
	switch at := "At " + look.Power(power) + ", "; {
	case round == 0 && m.Leave == simplex.Epsilon:
		return fmt.Sprintf("With ε = %s in the place of ①⁻¹, %s has the least ratio, so %s.", r.Format.Rat(r.Run.Options().Epsilon), r.Name(m.Leaving), leaves)
	case round == 0 && len(m.Tied) < 2:
		return fmt.Sprintf("%s has the least ratio, %s, and there is no tie, so %s.", r.Name(m.Leaving), least, leaves) +
			look.Pick(m.Degenerate && m.Leave.IsLexicographic() && !m.Fixed, " With ① the step is not 0, but "+r.Format.Terms(r.winner().Value, 2)+".", "")
	case round == 0:
		return r.tie(least) + " " + r.tieBreak(leaves)
	case out == nil:
		return at + fmt.Sprintf("%s are equal again, at %s. The next power must decide.", r.list(staying, 4), least)
	case round < len(r.Rounds)-1:
		return at + fmt.Sprintf("%s has %s, more than %s, and is out. %s are still tied.", r.list(out[len(out)-1:], 1), larger, least, r.list(staying, 4))
	default:
		return at + fmt.Sprintf("%s < %s, so %s. No later power could make up for that: each is infinitely smaller.", least, larger, leaves)
	}
}

func (r Race) tie(value string) string {
	tied := make([]int, len(r.Move.Tied))
	for k, j := range r.Move.Tied {
		tied[k] = int(j)
	}
	return fmt.Sprintf("%s tie at %s.", r.list(tied, 4), value)
}

func (r Race) tieBreak(leaves string) string {
	switch m := r.Move; {
	case m.ChoseLeaving:
		return "By your choice, " + leaves + "."
	case m.Overruled:
		return "The rule's own choice has a pivot too small for floats, so it is overruled: " + leaves + "."
	case m.Leave == simplex.First:
		return "① is off, so the topmost row is taken: " + leaves + "."
	case m.Leave == simplex.Largest:
		return "① is off, so the largest pivot is taken: " + leaves + "."
	case m.Leave == simplex.LowestIndex:
		return "① is off, so the lowest index is taken (Bland's rule): " + leaves + "."
	case m.Fixed:
		return "A fixed variable has no infinitesimal room at all, so " + leaves + "."
	case len(r.Rounds) == 1:
		return "Their infinitesimal digits decide: " + leaves + "."
	}
	return "Finite numbers cannot tell them apart, so their infinitesimal digits are compared, one power at a time."
}

// All explains the whole ratio test at once.
func (r Race) All() string {
	var rounds []string
	for round := range r.Rounds {
		text := r.Round(round)
		if len(r.Rounds) > 1 {
			text, _, _ = strings.Cut(text, ". ")
			text = strings.TrimSuffix(text, ".") + "."
		}
		rounds = append(rounds, text)
	}
	return strings.Join(rounds, " ")
}

// Outcome says in a few words how a pivot's ratio test went.
func Outcome(m simplex.Move) string {
	switch tie := fmt.Sprintf("tie of %d", len(m.Tied)); {
	case len(m.Tied) < 2:
		return look.Pick(m.Row < 0, "bound flip", "")
	case m.Overruled:
		return tie + ", overruled"
	case m.DecidedAt < 0:
		return tie + " at " + look.Power(m.DecidedAt)
	case m.Fixed:
		return tie + ", fixed first"
	default:
		return tie
	}
}
