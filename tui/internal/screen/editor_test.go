package screen

import (
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/tui/internal/look"
)

func (u *user) paste(text string) *user {
	u.Helper()
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text), Paste: true})
	return u
}

func TestEditingNeverLosesText(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("problem.opt", []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	u := start(t, look.Theme{}, "", 80, 24).press("N x<=").sees("✗ Line 6").press("1").sees("2 constraints")
	u.press("esc").sees("Drop your changes?").press("n ctrl+r G").sees("9 is optimal").press("q").sees("Quit anyway?").press("n esc")
	u.press("ctrl+s enter").sees("Replace it?").press("n")
	if data, _ := os.ReadFile("problem.opt"); string(data) != "old" {
		t.Fatalf("the file was replaced by %q", data)
	}
	u.press("ctrl+s enter y esc o problem.opt enter G").sees("9 is optimal").press("w enter").sees("Wrote problem.md")
}

func TestUndoAndRedo(t *testing.T) {
	u := start(t, look.Theme{}, "", 80, 24).press("N x<=1").sees("2 constraints")
	u.press("ctrl+z").sees("1 constraint").seesNo("not saved").press("ctrl+z").sees("nothing to undo")
	u.press("ctrl+y").sees("2 constraints")
}

func TestAPasteThatIsTooLongIsRefused(t *testing.T) {
	u := start(t, look.Theme{}, "", 80, 24).press("N").paste(strings.Repeat("x <= 1\n", 10_001))
	u.sees("Nothing was added", "2000 lines").seesNo("not saved")
}
