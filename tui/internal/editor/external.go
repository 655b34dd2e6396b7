package editor

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/save"
	"github.com/grosstep/grosstep/tui/internal/setup"
)

// external edits a copy of the text, so that no file is touched.
func (s *screen) external() error {
	pattern := "grosstep-*" + cmp.Or(filepath.Ext(s.path), ".opt")
	path, err := save.Temporary(pattern, []byte(s.area.Text()))
	if err != nil {
		return err
	}
	return runEditor(s.app, path, func(failure error) error { return s.takeBack(path, failure) })
}

// takeBack reads the copy that the user's editor had. An editor that exits with
// an error, as vi does on :cq, means that its text is not to be used. A changed
// copy is deleted only once its text is here.
func (s *screen) takeBack(path string, failure error) error {
	text, err := setup.Problem{Name: path}.Source()
	switch {
	case err != nil:
		return cmp.Or(failure, err)
	case text == s.area.Text():
		return cmp.Or(failure, os.Remove(path))
	case failure != nil:
		return fmt.Errorf("%w, so its text was not taken; that is kept in %s", failure, path)
	}
	err = s.area.Replace(text)
	if err != nil {
		return fmt.Errorf("the text was not taken, since %w; it is kept in %s", err, path)
	}
	s.read()
	return os.Remove(path)
}

// runEditor hands the terminal to the user's editor. It then calls after, with
// the editor's failure or nil.
func runEditor(a *app.App, path string, after func(failure error) error) error {
	// A relative path might begin with a minus, and be taken for an option.
	path, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), defaultEditor)
	a.Lend(editorCommand(editor, path), func(failure error) error {
		if failure != nil {
			failure = fmt.Errorf("the editor %q failed (%w)", editor, failure)
		}
		return after(failure)
	})
	return nil
}
