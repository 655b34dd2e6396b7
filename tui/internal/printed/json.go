package printed

import (
	"bytes"
	"encoding/json"
	"math"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/solve/status"
	"github.com/grosstep/grosstep/tui/internal/explain"
	"github.com/grosstep/grosstep/tui/internal/look"
)

// schema is the version of every JSON result. Fields are only ever added.
const schema = 1

// Report is a result in both of its forms. Only the one asked for is computed.
type Report struct {
	Document func() Document
	JSON     func() ([]byte, error)
}

// Options say how much a report shows.
type Options struct {
	Format look.Format
	All    bool // long lists in full
	// Auto is set if the arithmetic was picked by the model's size.
	Auto bool
	// Remarks are warnings about the command line, such as a flag with no effect.
	Remarks []string
}

// listed returns how many entries of a long list are shown.
func (o Options) listed() int { return look.Pick(o.All, math.MaxInt-1, 12) }

func encoder[T any](build func() T) func() ([]byte, error) {
	return func() ([]byte, error) {
		var b bytes.Buffer
		e := json.NewEncoder(&b)
		e.SetEscapeHTML(false)
		e.SetIndent("", " ")
		err := e.Encode(build())
		return b.Bytes(), err
	}
}

type digitJSON struct {
	Value float64 `json:"value"`
	Exact string  `json:"exact,omitempty"`
}

type termJSON struct {
	Power float64 `json:"power"`
	digitJSON
}

type numberJSON struct {
	digitJSON
	Terms []termJSON `json:"terms,omitzero"`
	CutAt *float64   `json:"cut_at,omitempty"`
}

// finite returns the nearest float that JSON can hold.
func finite(v float64) float64 {
	if math.IsNaN(v) {
		return math.MaxFloat64
	}
	return max(-math.MaxFloat64, min(v, math.MaxFloat64))
}

func floatJSON(v float64) numberJSON { return numberJSON{digitJSON: digitJSON{Value: finite(v)}} }

func (o Options) digit(d gross.Digit) digitJSON {
	out := digitJSON{Value: finite(d.Float64())}
	if r, exact := d.Rat(); exact && !o.Format.Rounded {
		out.Exact = r.String()
	}
	return out
}

func (o Options) rat(r gross.Rat) numberJSON { return numberJSON{digitJSON: o.digit(r.Digit())} }

// bound is nil for no bound.
func (o Options) bound(b problems.Bound) *numberJSON {
	if !b.Finite {
		return nil
	}
	return new(o.rat(b.Value))
}

// number has terms only if x is no ordinary number.
func (o Options) number(x gross.Number) numberJSON {
	if x.IsFinite() {
		return numberJSON{digitJSON: o.digit(x.Finite())}
	}
	return o.series(x)
}

// series always has terms.
func (o Options) series(x gross.Number) numberJSON {
	out := numberJSON{digitJSON: o.digit(x.Finite()), Terms: []termJSON{}}
	for _, t := range x.Terms() {
		out.Terms = append(out.Terms, termJSON{t.Power.Float64(), o.digit(t.Digit)})
	}
	if cut, isCut := x.Cut(); isCut {
		if out.CutAt = new(cut.Float64()); cut.Sign() >= 0 {
			out.Exact = ""
		}
	}
	return out
}

// namedJSON is an object that keeps the model's order.
type namedJSON []namedNumber

type namedNumber struct {
	name   string
	number numberJSON
}

func named(n int, entry func(k int) (string, numberJSON)) namedJSON {
	list := make(namedJSON, n)
	for k := range list {
		list[k].name, list[k].number = entry(k)
	}
	return list
}

// MarshalJSON implements [json.Marshaler].
func (list namedJSON) MarshalJSON() ([]byte, error) {
	b := bytes.NewBufferString("{")
	e := json.NewEncoder(b)
	e.SetEscapeHTML(false)
	for k, entry := range list {
		b.WriteString(look.Pick(k > 0, ",", ""))
		if err := e.Encode(entry.name); err != nil {
			return nil, err
		}
		b.WriteString(":")
		if err := e.Encode(entry.number); err != nil {
			return nil, err
		}
	}
	return append(b.Bytes(), '}'), nil
}

// resultJSON is what all methods report.
type resultJSON struct {
	Schema    int           `json:"schema"`
	Method    solve.Method  `json:"method"`
	Status    status.Status `json:"status"`
	Reason    string        `json:"reason,omitempty"`
	Objective numberJSON    `json:"objective"`
	X         namedJSON     `json:"x"`
	Steps     int           `json:"steps"`
	Warnings  []string      `json:"warnings"`
}

func (o Options) result(run solve.Stepper, method solve.Method, objective numberJSON, value func(j int) numberJSON) resultJSON {
	variables := run.Model().Variables
	return resultJSON{schema, method, explain.Status(run), explain.Reason(run), objective,
		named(len(variables), func(j int) (string, numberJSON) { return variables[j].Name, value(j) }), run.Steps(), o.warnings(explain.Doubts(run))}
}

// Calc reports the value of an expression.
func Calc(x gross.Number) func() ([]byte, error) {
	type calcJSON struct {
		Schema int        `json:"schema"`
		Result numberJSON `json:"result"`
		CutAt  *float64   `json:"cut_at,omitempty"`
	}
	result := Options{}.series(x)
	return encoder(func() calcJSON { return calcJSON{schema, result, result.CutAt} })
}

// List reports the gallery.
func List() Report {
	type entryJSON struct {
		Name   string `json:"name"`
		Title  string `json:"title"`
		Kind   string `json:"kind"`
		Source string `json:"source"`
		Watch  string `json:"watch"`
	}
	type listJSON struct {
		Schema   int         `json:"schema"`
		Problems []entryJSON `json:"problems"`
	}
	list, t := listJSON{Schema: schema}, newRows("name", "kind ", "title ")
	for _, e := range problems.Gallery() {
		list.Problems = append(list.Problems, entryJSON{e.Name, e.Title, e.Kind, e.Source, e.Watch})
		t.add(e.Name, e.Kind, e.Title)
	}
	return Report{func() (d Document) { d.table(t); return d }, encoder(func() listJSON { return list })}
}
