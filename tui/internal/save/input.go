package save

import (
	"fmt"
	"os"
)

// Input is where a problem or a table came from.
type Input struct {
	// Path is its file, or "".
	Path string
	// Text is what standard input held. A pipe does not tell which file fed it,
	// so the file is known by its contents.
	Text string
}

// Result is [File], but refuses to replace one of the inputs.
func Result(path string, data []byte, inputs ...Input) error {
	if err := Check(path, inputs...); err != nil {
		return err
	}
	return File(path, data)
}

// Check returns an error if path names one of the inputs.
func Check(path string, inputs ...Input) error {
	for _, in := range inputs {
		if in.isAt(path) {
			return fmt.Errorf("cannot write %s: it is the input; choose another name", path)
		}
	}
	return nil
}

func (in Input) isAt(path string) bool {
	target, err := os.Stat(path)
	if err != nil || !target.Mode().IsRegular() {
		return false
	}
	if source, err := os.Stat(in.Path); err == nil && os.SameFile(source, target) {
		return true
	}
	if in.Text == "" || target.Size() != int64(len(in.Text)) {
		return false
	}
	data, err := os.ReadFile(path)
	return err == nil && string(data) == in.Text
}
