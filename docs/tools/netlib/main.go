// Netlib times grosstep against the exact solvers of QSopt_ex and GLPK, turn by
// turn on the same files, and prints the table as Markdown.
//
//	go run ./docs/tools/netlib [-runs 5] [-glpsol 10s] FILE.mps.gz... > docs/netlib.md
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"
)

var (
	runs        = flag.Int("runs", 5, "runs of each solver on each file")
	limit       = flag.Duration("limit", time.Minute, "time limit of grosstep and esolver")
	glpsolLimit = flag.Duration("glpsol", 10*time.Second, "time limit of glpsol; 0 leaves it out")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	folder, err := os.MkdirTemp("", "netlib")
	if err != nil {
		log.Fatal(err)
	}
	err = errors.Join(benchmark(folder), os.RemoveAll(folder))
	if err != nil {
		log.Fatal(err)
	}
}

// benchmark keeps the program and the unpacked files in a folder.
func benchmark(folder string) error {
	binary := filepath.Join(folder, "grosstep")
	build := exec.CommandContext(context.Background(), "go", "build", "-o", binary, "github.com/grosstep/grosstep")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	t := table{solvers: solvers(binary)}
	for _, path := range flag.Args() {
		file, err := unpack(path, folder)
		if err != nil {
			return err
		}
		r := newRow(file, measure(t.solvers, file, *runs))
		log.Print(r)
		t.rows = append(t.rows, r)
	}
	t.print()
	return nil
}

// solvers returns grosstep, and then its peers.
func solvers(binary string) []solver {
	all := []solver{{
		name:    "grosstep",
		command: []string{binary, "solve"},
		verdict: headline,
		limit:   *limit,
	}, {
		name:    "esolver",
		command: []string{"esolver"},
		verdict: regexp.MustCompile(`Problem Solved Exactly|Problem Is Infeasible`),
		limit:   *limit,
	}}
	if *glpsolLimit == 0 {
		return all
	}
	return append(all, solver{
		name:    "glpsol --exact",
		command: []string{"glpsol", "--exact", "--mps"},
		verdict: regexp.MustCompile(`OPTIMAL SOLUTION|NO (PRIMAL )?FEASIBLE`),
		limit:   *glpsolLimit,
	})
}
