package screen

import (
	"os"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/tui/internal/look"
)

// inFolderWith makes a folder with one file the current one.
func inFolderWith(t *testing.T, name, text string) {
	t.Helper()
	t.Chdir(t.TempDir())
	if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func (u *user) seesNo(unwanted string) *user {
	u.Helper()
	if strings.Contains(strings.Join(strings.Fields(u.View()), " "), unwanted) {
		u.Fatalf("after %q there is %q in\n%s", u.history, unwanted, u.View())
	}
	return u
}

const relaxed = "max 3 x + 2 y\n2 x + 2 y <= 9\nx, y >= 0 and integer\n"

func TestDoubtsStayInView(t *testing.T) {
	inFolderWith(t, "my.opt", relaxed)
	u := start(t, look.Theme{}, "my.opt", 80, 24).sees("relax", "! doubts")
	u.press("l l n").sees("! doubts").press("G").sees("relax", "[optimal]")
	u.press("!").sees("relax", "maximize 3 x + 2 y", "r1: 2 x + 2 y <= 9").press("esc").sees("[optimal]")
	u.press("x").sees("practice", "relax")
}

func TestTheVerdictAddsItsDoubt(t *testing.T) {
	inFolderWith(t, "my.opt", "max x - y\nx <= 4\nx + y >= 1\n")
	u := start(t, look.Theme{}, "my.opt", 80, 24).seesNo("doubts")
	u.press("G").sees("y goes negative", "[optimal]").press("w enter")
	if handout, _ := os.ReadFile("my.md"); !strings.Contains(string(handout), "y goes negative") {
		t.Errorf("the handout has no doubt:\n%s", handout)
	}
}

func TestDroppedRowsAreNamedOnTheScreen(t *testing.T) {
	inFolderWith(t, "units.csv", "name,in,out\na,1,1\nb,2,1\nTotal,3,2\n")
	start(t, look.Theme{}, "units.csv", 80, 24).press("in->out enter").sees("Ranking", "Total")
}

func TestManyDoubtsLeaveRoomForEveryView(t *testing.T) {
	for _, objective := range []string{"3 x1 + 2 x2", "3 x1 - x2^2"} {
		inFolderWith(t, "my.opt", "max "+objective+"\nx1 + x2 < 4\nx1 + x1 + x2 <= 1.900\nx1, x2 >= 0 and integer\n")
		for _, size := range [][2]int{{60, 20}, {80, 24}, {200, 60}} {
			u := start(t, colourful(), "my.opt", size[0], size[1])
			for range 8 {
				for key := range strings.FieldsSeq("g l l l l l l l l n G ! J esc tab") {
					u.press(key).fits()
				}
			}
		}
	}
}
