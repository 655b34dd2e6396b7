package printed

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/solve"
	"github.com/grosstep/grosstep/tui/internal/explain"
)

// A certificate proves the answer to the model as it was read. So wherever a
// verdict is printed, the doubts about that reading follow it.

// The largest model that a report writes out beside its doubts.
const (
	mostRowsRead      = 15
	mostVariablesRead = 12
)

// warn adds a line for each warning.
func (d *Document) warn(warnings []string) {
	for _, text := range warnings {
		d.add(warning, "%s", text)
	}
}

// doubts adds the doubts about a run's model, and a small model as it was read.
func (d *Document) doubts(run solve.Stepper) {
	doubts, m := explain.Doubts(run), run.Model()
	d.warn(doubts)
	if len(doubts) > 0 && len(m.Constraints) <= mostRowsRead && len(m.Variables) <= mostVariablesRead {
		d.Say("The problem was read as:")
		d.align(modelRows(m))
	}
}

// modelRows sets the keywords of a model in one column, and the rest in another.
func modelRows(m *problems.Model) *rows {
	lines := strings.Split(strings.TrimSpace(m.String()), "\n")
	t := newRows("", " ")
	sense, objective, _ := strings.Cut(lines[0], " ")
	t.add(sense, objective)
	keyword := lines[1]
	for _, line := range lines[2:] {
		t.add(keyword, strings.TrimSpace(line))
		keyword = ""
	}
	return t
}

// warnings returns the entries of "warnings" in JSON: the doubts, and then the
// remarks on the command line.
func (o Options) warnings(doubts []string) []string {
	return append([]string{}, slices.Concat(doubts, o.Remarks)...) // never null
}
