package app

import (
	"strings"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// StageBar names the stages of a method, with the current one in brackets. Where room is
// short, the others get closer together, and then keep only their first letters.
func StageBar(t look.Theme, names []string, current string, width int) string {
	whole := func(name string) string { return name }
	initial := func(name string) string { return name[:1] }
	draw := func(separator string, shown func(name string) string) string {
		parts := make([]string, len(names))
		for k, name := range names {
			parts[k] = t.Paint(look.Dim, shown(name))
			if name == current {
				parts[k] = t.Paint(look.Cool, "["+name+"]")
			}
		}
		return " " + strings.Join(parts, t.Paint(look.Dim, separator))
	}
	for _, separator := range []string{" › ", "  "} {
		if bar := draw(separator, whole); look.Width(bar) < width {
			return bar
		}
	}
	return draw(" › ", initial)
}
