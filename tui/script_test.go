package tui

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in scripts and docs")

// The test binary stands in for the program, under its name on the PATH.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"grosstep": func() { os.Exit(Main()) }})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/script", UpdateScripts: *update,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// "exits N ARGS…" runs grosstep and checks its exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				got := "exit status 0"
				if err := ts.Exec("grosstep", args[1:]...); err != nil {
					got = err.Error()
				}
				if got != "exit status "+args[0] {
					ts.Fatalf("%s, want %s", got, args[0])
				}
			},
		}})
}

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	fileBlock    = regexp.MustCompile("(?s)`([\\w.]+)`:\n\n```\\w*\n(.*?)```")
	commandLine  = regexp.MustCompile(`(?m)^\$ (.*)\n`)
)

// TestDocs runs the commands in the docs' console blocks and compares their
// output. A block that follows "`name`:" is saved under that name first.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the examples are for a POSIX shell")
	}
	pages, _ := filepath.Glob("../docs/*.md")
	for _, page := range append(pages, "../README.md") {
		data, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		folder := t.TempDir()
		for _, file := range fileBlock.FindAllStringSubmatch(string(data), -1) {
			if err := os.WriteFile(filepath.Join(folder, file[1]), []byte(file[2]), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		actual := consoleBlock.ReplaceAllStringFunc(string(data), func(block string) string {
			transcript := "```console\n"
			for _, line := range commandLine.FindAllStringSubmatch(block, -1) {
				command := exec.CommandContext(t.Context(), "sh", "-c", line[1])
				command.Dir = folder
				output, _ := command.CombinedOutput() // some examples show failures
				transcript += line[0] + string(output)
			}
			transcript += "```"
			if transcript != block && !*update {
				t.Errorf("%s shows\n%s\nbut it prints\n%s", page, block, transcript)
			}
			return transcript
		})
		if *update && actual != string(data) {
			if err := os.WriteFile(page, []byte(actual), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		for _, link := range regexp.MustCompile(`\]\(([^)#:]+)[)#]`).FindAllStringSubmatch(actual, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), strings.TrimSpace(link[1]))); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
