// Netlib times grosstep against Clp and the exact solvers of SoPlex and QSopt_ex, turn by turn
// on the same files, and prints the table as Markdown.
//
//	go run ./docs/tools/netlib [-runs 5] [-peers clp,soplex,esolver] FILE... > docs/netlib.md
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
	"slices"
	"strings"
	"time"
)

var (
	runs  = flag.Int("runs", 5, "runs of each solver on each file")
	limit = flag.Duration("limit", time.Minute, "time limit of each run")
	names = flag.String("peers", "clp,soplex,esolver", "the other solvers, which must be on the PATH; also glpsol")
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
	all, err := solvers(binary)
	if err != nil {
		return err
	}
	t := table{solvers: all}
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

var peers = []solver{{
	name:    "clp",
	command: "clp FILE -dualS",
	verdict: regexp.MustCompile(`Optimal objective|PrimalInfeasible objective|Presolve determined that the problem was infeasible`),
}, {
	name: "soplex",
	command: "soplex --int:syncmode=1 --int:readmode=1 --int:solvemode=2 --int:checkmode=2 " +
		"--real:feastol=0 --real:opttol=0 FILE",
	verdict: regexp.MustCompile(`problem is solved \[(optimal|infeasible)`),
}, {
	name:    "esolver",
	command: "esolver FILE",
	verdict: regexp.MustCompile(`Problem Solved Exactly|Problem Is Infeasible`),
}, {
	name:    "glpsol",
	command: "glpsol --exact --mps FILE",
	verdict: regexp.MustCompile(`OPTIMAL SOLUTION|NO (PRIMAL )?FEASIBLE`),
}}

// solvers returns grosstep, and then the peers that were asked for.
func solvers(binary string) ([]solver, error) {
	all := []solver{{name: "grosstep", path: binary, command: "grosstep solve FILE", verdict: headline}}
	for name := range strings.SplitSeq(*names, ",") {
		k := slices.IndexFunc(peers, func(s solver) bool { return s.name == name })
		if k < 0 {
			return nil, fmt.Errorf("there is no peer %q", name)
		}
		path, err := exec.LookPath(name)
		if err != nil {
			return nil, err
		}
		peers[k].path = path
		all = append(all, peers[k])
	}
	return all, nil
}
