package main

import (
	"errors"
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Imports run one way: tui, solve, problems, gross. The checker of certificates
// takes nothing from the solvers, and nothing below tui can print or style.
func TestImportsRunOneWay(t *testing.T) {
	const module = "github.com/grosstep/grosstep/"
	layers := []string{"tui", "solve", "problems", "gross"}
	layer := func(path string) int { return slices.Index(layers, strings.Split(path, "/")[0]) }
	err := filepath.WalkDir(".", func(dir string, entry fs.DirEntry, err error) error {
		dir = filepath.ToSlash(dir)
		if err != nil || !entry.IsDir() || layer(dir) < 0 {
			return err
		}
		p, err := build.ImportDir(dir, 0)
		if none := (*build.NoGoError)(nil); errors.As(err, &none) {
			return nil
		}
		for _, path := range p.Imports {
			own, isOwn := strings.CutPrefix(path, module)
			if isOwn && (layer(own) < layer(dir) || dir == "solve/certify" && layer(own) == layer(dir)) ||
				layer(dir) > 0 && (strings.Contains(path, "charmbracelet") || path == "log") {
				t.Errorf("%s imports %s", dir, path)
			}
		}
		if p.Doc == "" {
			t.Errorf("%s has no package comment", dir)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
