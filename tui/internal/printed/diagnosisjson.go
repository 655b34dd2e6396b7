package printed

import (
	"slices"

	"github.com/grosstep/grosstep/solve/diagnose"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

type diagnosisJSON struct {
	Schema    int               `json:"schema"`
	Status    status.Status     `json:"status"`
	Certified bool              `json:"certified"`
	Objective *numberJSON       `json:"objective,omitempty"`
	Findings  []explain.Finding `json:"findings"`
	Run       courseJSON        `json:"run"`
	Optimum   *optimumJSON      `json:"optimum,omitempty"`
	Structure structureJSON     `json:"structure"`
	Conflict  []memberJSON      `json:"conflict,omitempty"`
	Ray       namedJSON         `json:"ray,omitzero"`
	Rows      []rowJSON         `json:"rows,omitempty"`
	Costs     []rangeJSON       `json:"costs,omitempty"`
	Epsilon   *perturbationJSON `json:"epsilon,omitempty"`
	Warnings  []string          `json:"warnings"`
}

type courseJSON struct {
	Pivots     int         `json:"pivots"`
	Degenerate int         `json:"degenerate"`
	Ties       int         `json:"ties"`
	Overruled  int         `json:"overruled"`
	Stalls     []stallJSON `json:"stalls"`
	DecidedAt  map[int]int `json:"decided_at"`
	MostTied   []tiedJSON  `json:"most_tied"`
}

type stallJSON struct {
	First  int `json:"first"`
	Length int `json:"length"`
}

type tiedJSON struct {
	Name  string `json:"name"`
	IsRow bool   `json:"is_row"`
	Ties  int    `json:"ties"`
}

type optimumJSON struct {
	SolutionUnique bool     `json:"solution_unique"`
	DualsUnique    *bool    `json:"duals_unique,omitempty"`
	AtBound        []string `json:"basic_at_bound"`
	ZeroCost       []string `json:"zero_reduced_cost"`
}

type structureJSON struct {
	Pairs        []pairJSON        `json:"pairs"`
	Dependent    int               `json:"dependent"`
	Combinations []combinationJSON `json:"combinations"`
	Smallest     numberJSON        `json:"smallest"`
	Largest      numberJSON        `json:"largest"`
	NearTies     []nearTieJSON     `json:"near_ties"`
}

type pairJSON struct {
	Kind   diagnose.Likeness `json:"kind"`
	Row    string            `json:"row"`
	Other  string            `json:"other"`
	Factor numberJSON        `json:"factor"`
}

type combinationJSON struct {
	Row        string    `json:"row"`
	Weights    namedJSON `json:"weights"`
	Consistent bool      `json:"consistent"`
}

type nearTieJSON struct {
	Pivot int        `json:"pivot"`
	Names []string   `json:"names"`
	Gap   numberJSON `json:"gap"`
}

type memberJSON struct {
	Name   string     `json:"name"`
	Kind   string     `json:"kind"`
	Side   string     `json:"side"`
	Bound  numberJSON `json:"bound"`
	Weight numberJSON `json:"weight"`
}

// rangeJSON has null for an end that is infinite.
type rangeJSON struct {
	Name  string      `json:"name"`
	Value numberJSON  `json:"value"`
	From  *numberJSON `json:"from"`
	To    *numberJSON `json:"to"`
}

// rowJSON has null for a price on a side that is infeasible.
type rowJSON struct {
	rangeJSON
	Dual     numberJSON  `json:"dual"`
	Increase *numberJSON `json:"increase"`
	Decrease *numberJSON `json:"decrease"`
}

// each converts a list, and never returns nil.
func each[From, To any](list []From, convert func(From) To) []To {
	out := make([]To, len(list))
	for k, item := range list {
		out[k] = convert(item)
	}
	return out
}

func (d *diagnosis) json() diagnosisJSON {
	o, c := d.o, d.Course
	span := func(name string, r diagnose.Range) rangeJSON {
		return rangeJSON{name, o.rat(r.Value), o.bound(r.From), o.bound(r.To)}
	}
	out := diagnosisJSON{Schema: schema, Status: explain.Status(d.Run), Certified: d.Certified(), Findings: d.Findings(d.Report),
		Run: courseJSON{c.Pivots, c.Degenerate, c.Ties, c.Overruled, each(c.Stalls, func(s diagnose.Stall) stallJSON { return stallJSON(s) }),
			map[int]int{}, each(c.MostTied, func(t diagnose.Count) tiedJSON { return tiedJSON(t) })},
		Structure: d.structureJSON(), Epsilon: o.perturbation(d.perturbation), Warnings: append(o.warnings(explain.Doubts(d.Run)), slices.Compact(d.notes)...),
		Conflict: each(d.Conflict, func(m diagnose.Member) memberJSON {
			return memberJSON{m.Name, look.Pick(m.IsRow, "row", "bound"), look.Pick(m.Weight.Sign() > 0, "lower", "upper"), o.rat(m.Bound), o.rat(m.Weight)}
		}),
		Rows: each(d.rows, func(r rowSensitivity) rowJSON {
			return rowJSON{span(r.name, r.Range), o.rat(r.Dual), o.bound(r.Increase), o.bound(r.Decrease)}
		}),
		Costs: each(d.costs, func(c costSensitivity) rangeJSON { return span(c.name, c.Range) }),
	}
	for k, n := range c.Depths {
		out.Run.DecidedAt[-k] = n
	}
	if best := d.Optimum; best != nil {
		out.Objective = new(o.number(d.Run.Last().Objective()))
		out.Optimum = &optimumJSON{best.Movable == nil, look.Pick(best.DualsExamined, new(best.Unsteady == nil), nil),
			append([]string{}, best.AtBound...), append([]string{}, best.ZeroCost...)}
	}
	if ray, _ := d.Run.Ray(); ray != nil {
		out.Ray = named(len(ray), func(j int) (string, numberJSON) { return d.Name(j), o.rat(ray[j]) })
	}
	return out
}

func (d *diagnosis) structureJSON() structureJSON {
	o, s := d.o, d.Structure
	return structureJSON{
		Pairs:     each(s.Pairs, func(p diagnose.Pair) pairJSON { return pairJSON{p.Likeness, p.Row, p.Other, o.rat(p.Factor)} }),
		Dependent: s.Dependent, Smallest: o.rat(s.Smallest.Value), Largest: o.rat(s.Largest.Value),
		Combinations: each(s.Combinations, func(c diagnose.Combination) combinationJSON {
			return combinationJSON{c.Row, named(len(c.Parts), func(k int) (string, numberJSON) { return c.Parts[k].Name, o.rat(c.Parts[k].Weight) }), c.Consistent}
		}),
		NearTies: each(d.NearTies, func(t diagnose.NearTie) nearTieJSON { return nearTieJSON{t.Pivot, t.Names, floatJSON(t.Gap)} }),
	}
}
