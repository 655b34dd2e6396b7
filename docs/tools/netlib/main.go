// Netlib times grosstep against the exact solvers of QSopt_ex and GLPK, turn by
// turn on the same files, and prints the table as Markdown.
//
//	go run ./docs/tools/netlib [-runs 5] [-glpsol 10s] FILE.mps.gz... > docs/netlib.md
package main

import (
	"compress/gzip"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// solver is a command, and the output by which it reports an exact verdict.
type solver struct {
	name    string
	command []string
	verdict *regexp.Regexp
	limit   time.Duration
}

// outcome is the median time of the runs, or else why there is none.
type outcome struct {
	times   []time.Duration
	failure string
	output  []byte
}

func (o outcome) median() float64 {
	return slices.Sorted(slices.Values(o.times))[len(o.times)/2].Seconds()
}

func (o outcome) String() string {
	if o.failure != "" {
		return o.failure
	}
	return fmt.Sprintf("%.0f", 1000*o.median())
}

func (s solver) run(file string, o *outcome) {
	ctx, cancel := context.WithTimeout(context.Background(), s.limit)
	defer cancel()
	began := time.Now()
	// The output decides, since the exit codes of the three differ.
	o.output, _ = exec.CommandContext(ctx, s.command[0], append(s.command[1:], file)...).CombinedOutput()
	switch o.times = append(o.times, time.Since(began)); {
	case ctx.Err() != nil:
		o.failure = "over " + s.limit.String()
	case !s.verdict.Match(o.output):
		o.failure = "failed"
	}
}

// unpack writes a plain copy of a file, since esolver cannot read gzip.
func unpack(path, folder string) (string, error) {
	data, err := os.ReadFile(path)
	if err == nil && strings.HasSuffix(path, ".gz") {
		var r io.Reader
		if r, err = gzip.NewReader(strings.NewReader(string(data))); err == nil {
			data, err = io.ReadAll(r)
		}
	}
	plain := filepath.Join(folder, strings.TrimSuffix(filepath.Base(path), ".gz"))
	return plain, errors.Join(err, os.WriteFile(plain, data, 0o600))
}

var headline = regexp.MustCompile(`(optimal|infeasible|unbounded) \(certified\) after (\d+)(?s:.*?overruled at (\d+))?`)

func measure(solvers []solver, file string, runs int) []outcome {
	const long = 2 * time.Second // such a run is timed only once
	outcomes := make([]outcome, len(solvers))
	for range runs {
		for k, s := range solvers {
			if o := &outcomes[k]; o.failure == "" && (o.times == nil || o.times[0] < long) {
				s.run(file, o)
			}
		}
	}
	return outcomes
}

func report(folder string, runs int, limit, glpsol time.Duration) error {
	binary := filepath.Join(folder, "grosstep")
	if out, err := exec.CommandContext(context.Background(), "go", "build", "-o", binary, "github.com/grosstep/grosstep").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	solvers := []solver{{"grosstep", []string{binary, "solve"}, headline, limit},
		{"esolver", []string{"esolver"}, regexp.MustCompile(`Problem Solved Exactly|Problem Is Infeasible`), limit}}
	if glpsol > 0 {
		solvers = append(solvers, solver{"glpsol --exact", []string{"glpsol", "--exact", "--mps"}, regexp.MustCompile(`OPTIMAL SOLUTION|NO (PRIMAL )?FEASIBLE`), glpsol})
	}
	var rows []string
	// Each verdict has, for each solver, the logarithms of our time over theirs.
	ratios, totals := map[string][][]float64{"optimal": make([][]float64, 3), "infeasible": make([][]float64, 3)}, map[string]int{}
	for _, path := range flag.Args() {
		file, err := unpack(path, folder)
		if err != nil {
			return err
		}
		outcomes, found := measure(solvers, file, runs), []string{"", "none", "", ""}
		if outcomes[0].failure == "" {
			found = headline.FindStringSubmatch(string(outcomes[0].output))
		}
		row := fmt.Sprintf("| %s | %s | %s | %s |", strings.TrimSuffix(filepath.Base(file), ".mps"), found[1], found[2], found[3])
		totals[found[1]]++
		for k, o := range outcomes {
			if row += " " + o.String() + " |"; o.failure == "" && ratios[found[1]] != nil {
				ratios[found[1]][k] = append(ratios[found[1]][k], math.Log(outcomes[0].median()/o.median()))
			}
		}
		log.Print(row)
		rows = append(rows, row)
	}
	fmt.Printf("# Netlib results\n\nWritten by `docs/tools/netlib`; [benchmarks.md](benchmarks.md) gives the method.\n\n")
	fmt.Printf("grosstep certified %d of %d files.\n\n", flag.NArg()-totals["none"], flag.NArg())
	fmt.Println("| verdict | peer | files that it finished too | grosstep's time over the peer's, geometric mean |\n|---|---|--:|--:|")
	header, rule := "| file | verdict | pivots | overruled ties | grosstep, ms |", "|---|---|--:|--:|--:|"
	for k, s := range solvers[1:] {
		header, rule = header+" "+s.name+", ms |", rule+"--:|"
		for _, verdict := range []string{"optimal", "infeasible"} {
			sum, logs := 0.0, ratios[verdict][k+1]
			for _, v := range logs {
				sum += v
			}
			fmt.Printf("| %s | `%s` | %d of %d | %.2f |\n", verdict, s.name, len(logs), totals[verdict], math.Exp(sum/float64(len(logs))))
		}
	}
	fmt.Printf("\n%s\n%s\n%s\n", header, rule, strings.Join(rows, "\n"))
	return nil
}

func main() {
	runs := flag.Int("runs", 5, "runs of each solver on each file")
	limit := flag.Duration("limit", time.Minute, "time limit of grosstep and esolver")
	glpsol := flag.Duration("glpsol", 10*time.Second, "time limit of glpsol; 0 leaves it out")
	flag.Parse()
	log.SetFlags(0)
	folder, err := os.MkdirTemp("", "netlib")
	if err == nil {
		err = errors.Join(report(folder, *runs, *limit, *glpsol), os.RemoveAll(folder))
	}
	if err != nil {
		log.Fatal(err)
	}
}
