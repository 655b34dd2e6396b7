package explain

import (
	"fmt"
	"math"
	"slices"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// Finding is something about a model that its author should know.
type Finding struct {
	Kind   string   `json:"kind"`
	Text   string   `json:"text"`
	Advice string   `json:"advice"`
	Names  []string `json:"names"`
}

// Member writes a member of a conflict as a relation.
func Member(format look.Format, m diagnose.Member) string {
	return m.Name + look.Pick(m.Weight.Sign() > 0, " ≥ ", " ≤ ") + format.Rat(m.Bound)
}

// Dependence writes a dependent row as the sum that it is.
func Dependence(format look.Format, c diagnose.Combination, most int) string {
	return c.Row + " = " + Combination(format, len(c.Parts), func(k int) (gross.Rat, string) { return c.Parts[k].Weight, c.Parts[k].Name }, most)
}

// NearTie describes a gap that floats would miss.
func NearTie(t diagnose.NearTie) string {
	switch gap := brief.Float(t.Gap); {
	case t.Pivot > 0:
		return fmt.Sprintf("the ratios of %s differ by %s at pivot %d", look.List(t.Names, 2), gap, t.Pivot)
	case t.ReducedCost:
		return fmt.Sprintf("%s has a reduced cost of only %s", t.Names[0], gap)
	default:
		return fmt.Sprintf("%s ends only %s from its bound", t.Names[0], gap)
	}
}

type findings []Finding

func (f *findings) add(kind string, names []string, advice, format string, args ...any) {
	*f = append(*f, Finding{kind, fmt.Sprintf(format, args...), advice, append([]string{}, names...)})
}

// Findings returns what matters in a diagnosis, the weightiest first.
func (s Simplex) Findings(r *diagnose.Report) []Finding {
	f := findings{}
	s.aboutVerdict(&f, r)
	s.aboutRows(&f, r.Structure)
	aboutCourse(&f, r.Course)
	if o := r.Optimum; o != nil {
		if o.Unsteady != nil {
			f.add("duals-not-unique", o.Unsteady, "Rely on the one-sided prices instead: diagnose --row "+o.Unsteady[0]+".",
				"The duals are not unique: those of %s can differ from run to run, because the basis holds %s at a bound.",
				look.List(o.Unsteady, 4), look.List(o.AtBound, 3))
		}
		if o.Movable != nil {
			f.add("solution-not-unique", o.Movable, "If it matters which one you get, rank a second objective after the first.",
				"The solution is not unique: %s can change at no cost.", look.List(o.Movable, 4))
		}
	}
	if n := len(r.NearTies); n > 0 {
		f.add("near-ties", r.NearTies[0].Names, "Check whether rounded data stand for numbers that should be equal.",
			"A float solver would mistake %s for a tie or a zero: %s.", look.Count(n, "gap"), NearTie(r.NearTies[0]))
	}
	const wide = 1e7
	small, large := r.Structure.Smallest, r.Structure.Largest
	if span := math.Abs(large.Value.Float64() / small.Value.Float64()); span >= wide {
		f.add("wide-range", []string{small.Row, small.Variable, large.Row, large.Variable}, "Choose units that bring them closer together.",
			"The coefficients span a factor of %s: from %s (%s in %s) to %s (%s in %s).", brief.Float(span),
			brief.Float(small.Value.Float64()), small.Variable, small.Row, brief.Float(large.Value.Float64()), large.Variable, large.Row)
	}
	return f
}

func (s Simplex) aboutVerdict(f *findings, r *diagnose.Report) {
	var names, texts []string
	switch s.Run.Status() {
	case status.Infeasible:
		for _, m := range r.Conflict {
			names, texts = append(names, m.Name), append(texts, Member(s.Format, m))
		}
		f.add("conflict", names, "Loosen or drop any one of them to end this conflict; the model may hold others.",
			"These cannot all hold, though any fewer can: %s.", look.List(texts, 8))
	case status.Unbounded:
		ray, _ := s.Run.Ray()
		for j, rate := range ray {
			if name := s.Name(j); !rate.IsZero() {
				names, texts = append(names, name), append(texts, name+" by "+s.Format.Rat(rate))
			}
		}
		f.add("ray", names, "Give one of them a bound, or add the row that should limit it.", "%s Each step along it changes %s.", s.ray(), look.List(texts, 6))
	case status.Cycling:
		f.add("cycle", nil, "Break ties with --leave grossone.", "%s", Sentence(s.Run.Reason()))
	}
}

func (s Simplex) aboutRows(f *findings, st diagnose.Structure) {
	for _, kind := range []struct {
		likeness diagnose.Likeness
		advice   string
	}{
		{diagnose.Duplicate, "Keep one of each pair: the two tie whenever either binds, and share their dual at random."},
		{diagnose.Parallel, "Keep only the tighter of each pair, or write the two as one equation or range."},
		{diagnose.NearlyParallel, "Check whether they are one row, rounded in two ways."},
	} {
		var names, texts []string
		for _, p := range st.Pairs {
			if p.Likeness == kind.likeness {
				sum := Combination(s.Format, 1, func(int) (gross.Rat, string) { return p.Factor, p.Other }, 1)
				names, texts = append(names, p.Other, p.Row), append(texts, p.Row+look.Pick(p.Likeness == diagnose.NearlyParallel, " ≈ ", " = ")+sum)
			}
		}
		if texts != nil {
			f.add(string(kind.likeness)+"-rows", names, kind.advice, "%s: %s.", look.Count(len(texts), string(kind.likeness)+" row"), look.List(texts, 3))
		}
	}
	if len(st.Combinations) > 0 {
		c := st.Combinations[max(0, slices.IndexFunc(st.Combinations, func(c diagnose.Combination) bool { return !c.Consistent }))]
		names := []string{c.Row}
		for _, part := range c.Parts {
			names = append(names, part.Name)
		}
		f.add("dependent-rows", names, look.Pick(c.Consistent, "Drop "+c.Row+": it adds nothing, and leaves the duals of these rows undetermined.",
			"Its right-hand side disagrees with theirs: correct one of them."),
			"%s from the others%s %s.", look.Pick(st.Dependent == 1, "1 equation follows", look.Count(st.Dependent, "equation")+" follow"),
			look.Pick(st.Dependent == 1, ":", ", such as"), Dependence(s.Format, c, 5))
	}
}

func aboutCourse(f *findings, c diagnose.Course) {
	if c.Degenerate == 0 || c.Degenerate*5 < c.Pivots && c.Stalls[0].Length < 20 {
		return
	}
	var names []string
	for _, tied := range c.MostTied[:min(len(c.MostTied), 4)] {
		names = append(names, tied.Name)
	}
	f.add("stalling", names, look.Pick(names == nil, "The basis holds variables at their bounds; another start may avoid them.",
		"Most often tied: "+look.List(names, 4)+". See whether those are redundant, or bind at one point by accident."),
		"%d of %s (%d%%) did not move the point. The longest stall took %d, from pivot %d.",
		c.Degenerate, look.Count(c.Pivots, "pivot"), 100*c.Degenerate/c.Pivots, c.Stalls[0].Length, c.Stalls[0].First)
}
