package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

// solver is a command, and the output by which it reports a verdict.
type solver struct {
	name    string
	path    string
	command string // with FILE for the file
	verdict *regexp.Regexp
}

// outcome is how a solver fared on one file.
type outcome struct {
	times   []time.Duration
	failure string // why there is no time
	output  []byte
}

func (o outcome) median() time.Duration { return slices.Sorted(slices.Values(o.times))[len(o.times)/2] }

// String gives the median in milliseconds.
func (o outcome) String() string {
	if o.failure != "" {
		return o.failure
	}
	return fmt.Sprint(o.median().Round(time.Millisecond).Milliseconds())
}

// wantsAnotherRun is false after a failure, and after a run so long that noise hardly counts.
func (o outcome) wantsAnotherRun() bool {
	const long = 2 * time.Second
	return o.failure == "" && (o.times == nil || o.times[0] < long)
}

// run times the whole process once.
func (s solver) run(file string, o *outcome) {
	ctx, cancel := context.WithTimeout(context.Background(), *limit)
	defer cancel()
	arguments := strings.Fields(s.command)[1:]
	arguments[slices.Index(arguments, "FILE")] = file
	command := exec.CommandContext(ctx, s.path, arguments...)
	began := time.Now()
	o.output, _ = command.CombinedOutput() // the output decides, since the exit codes differ
	o.times = append(o.times, time.Since(began))
	switch {
	case ctx.Err() != nil:
		o.failure = "over " + limit.String()
	case !s.verdict.Match(o.output):
		o.failure = "failed"
	}
}

// measure lets the solvers take turns, so that a busy spell of the machine hits them alike.
func measure(solvers []solver, file string, runs int) []outcome {
	outcomes := make([]outcome, len(solvers))
	for range runs {
		for k, s := range solvers {
			if outcomes[k].wantsAnotherRun() {
				s.run(file, &outcomes[k])
			}
		}
	}
	return outcomes
}

// unpack writes a plain copy of a file, since esolver cannot read gzip.
func unpack(path, folder string) (plain string, err error) {
	name, isPacked := strings.CutSuffix(filepath.Base(path), ".gz")
	data, err := os.ReadFile(path)
	if err == nil && isPacked {
		data, err = gunzip(data)
	}
	if err != nil {
		return "", err
	}
	plain = filepath.Join(folder, name)
	return plain, os.WriteFile(plain, data, 0o600)
}

func gunzip(data []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}
