package screen

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/grosstep/grosstep/problems"
	"github.com/grosstep/grosstep/tui/internal/save"
)

func expandHome(path string) string {
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	return path
}

// write saves a file, but asks before it replaces one. It then calls done.
func (a *app) write(path string, data []byte, done func()) error {
	if path == "" {
		return errors.New("give a file name")
	}
	path = expandHome(path)
	write := func() error {
		if err := save.File(path, data); err != nil {
			return err
		}
		a.notice = fmt.Sprintf("Wrote %s.", problems.Printable(path))
		done()
		return nil
	}
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return write()
	}
	a.confirm(problems.Printable(path)+" exists. Replace it?", func() { a.failed(write()) })
	return nil
}

// writeResult is write for anything but a problem's own text.
func (a *app) writeResult(path string, data []byte) error {
	if err := save.Check(expandHome(path), a.inputs...); err != nil {
		return err
	}
	return a.write(path, data, nothing)
}
