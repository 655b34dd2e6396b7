package screen

import (
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/grosstep/grosstep/tui/internal/app"
	"github.com/grosstep/grosstep/tui/internal/look"
)

func TestCtrlCGetsPastAJobThatIsStuck(t *testing.T) {
	u := start(t, look.Theme{}, "", 80, 24).press("N x<=77")
	release := make(chan bool)
	defer close(release)
	u.Patience = 0
	u.Update(app.Call(func() { <-release }))

	_, wait := u.Update(keyOf("ctrl+c"))
	_, end := u.Update(wait())
	if end == nil || end() != (tea.QuitMsg{}) {
		t.Fatal("the program goes on")
	}
	if texts := u.Unsaved(); len(texts) != 1 || !strings.Contains(texts[0], "x<=77") {
		t.Errorf("the unsaved texts are %q", texts)
	}
}

func TestTextThatIsGivenUpIsNotRescued(t *testing.T) {
	u := start(t, look.Theme{}, "", 80, 24).press("N x<=77 ctrl+c").sees("Quit anyway?").press("y")
	if texts := u.Unsaved(); texts != nil {
		t.Errorf("the unsaved texts are %q", texts)
	}
}

func TestASecondCtrlCGivesNothingUp(t *testing.T) {
	u := start(t, look.Theme{}, "", 80, 24).press("N x<=77 ctrl+c")
	_, end := u.Update(keyOf("ctrl+c"))
	if end == nil || len(u.Unsaved()) != 1 {
		t.Errorf("the unsaved texts are %q", u.Unsaved())
	}
}
