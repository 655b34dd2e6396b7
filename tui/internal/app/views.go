package app

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// Views are the ways in which a screen can show its subject, and the scrolling within
// the current one.
type Views struct {
	Names   []string
	current int
	Scroller
}

// Name returns that of the current view.
func (v *Views) Name() string { return v.Names[v.current] }

// Show makes one of the views the current one.
func (v *Views) Show(name string) { v.current, v.Scroller = slices.Index(v.Names, name), Scroller{} }

// Keys returns those that change the view. They then call entered.
func (v *Views) Keys(entered func()) []Action {
	const named = 4
	n := len(v.Names)
	turn := func(by int) func() {
		return func() {
			v.Show(v.Names[(v.current+by+n)%n])
			entered()
		}
	}
	all := strings.ToLower(look.Leading(v.Names, ", ", named))
	return []Action{
		Bind("tab", "next view: "+all, turn(1)).Footer("view"),
		Bind("shift+tab", "previous view", turn(-1)),
	}
}

// After returns the item that follows one in a list, going round at its end.
func After[T comparable](list []T, item T) T { return list[(slices.Index(list, item)+1)%len(list)] }
