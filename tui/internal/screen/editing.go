package screen

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/grosstep/grosstep/tui/internal/setup"
	"github.com/grosstep/grosstep/tui/internal/textbox"
)

// editing returns the keys with which a stepper's problem is changed.
func (a *app) editing(p setup.Problem) []action {
	isFile := setup.IsFile(p.Name)
	return []action{
		bind("E", "E", "", "edit the problem", func() { a.failed(a.edit(p)) }).when(p.Name != ""),
		bind("V", "V", "", "edit the file in $EDITOR, and read it again", func() { a.failed(a.editFile(p)) }).when(isFile),
		bind("R", "R", "", "read the file again", func() { a.failed(a.reload(p)) }).when(isFile),
	}
}

// edit opens the editor, or goes back to the one that the problem came from.
func (a *app) edit(p setup.Problem) error {
	if _, ok := a.stack[len(a.stack)-2].(*editor); ok {
		a.pop()
		return nil
	}
	text, err := p.Source()
	if err != nil {
		return err
	}
	fits, isFile := textbox.Fits(text), setup.IsFile(p.Name)
	switch {
	case fits && isFile:
		a.push(newEditor(a, strings.TrimSuffix(p.Name, ".gz"), text))
	case fits:
		a.push(newEditor(a, "", text))
	case isFile:
		return a.editFile(p)
	default:
		a.notice = "This problem is too long to edit here."
	}
	return nil
}

func (a *app) editFile(p setup.Problem) error {
	return a.runEditor(p.Name, func(failure error) error {
		if failure != nil {
			return fmt.Errorf("%w, so the file was not read again; R reads it", failure)
		}
		return a.reload(p)
	})
}

// reload replaces the top screen by one of the file as it is now.
func (a *app) reload(p setup.Problem) error {
	fresh, err := setup.Load(p.Name, nil)
	if err != nil {
		return err
	}
	fresh.Method, fresh.Order = p.Method, p.Order
	err = a.open(fresh)
	if err != nil {
		return err
	}
	a.stack = append(a.stack[:len(a.stack)-2], a.top())
	a.notice = cmp.Or(a.notice, "The file was read again.")
	return nil
}
