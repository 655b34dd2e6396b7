package cli

import (
	"github.com/spf13/cobra"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/report"
)

type listJSON struct {
	Schema   int         `json:"schema"`
	Problems []entryJSON `json:"problems"`
}

type entryJSON struct {
	Name   string `json:"name"`
	Title  string `json:"title"`
	Kind   string `json:"kind"`
	Source string `json:"source"`
	Watch  string `json:"watch"`
}

func (p *program) list(*cobra.Command, []string) error {
	list := listJSON{Schema: report.Schema}
	table := report.NewTable("l", "name", "kind", "title")
	for _, e := range problems.Gallery() {
		list.Problems = append(list.Problems, entryJSON{e.Name, e.Title, e.Kind, e.Source, e.Watch})
		table.Add(e.Name, e.Kind, e.Title)
	}
	var d report.Document
	d.Table(table)
	return p.print(report.New(func() report.Document { return d }, func() listJSON { return list }))
}
