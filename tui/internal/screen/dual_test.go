package screen

import (
	"os"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/tui/internal/look"
)

func TestTheDualOfBealeCyclesAndIsCured(t *testing.T) {
	u := start(t, look.Theme{}, "beale-dual", 80, 24).press("lllll").sees("TIE of 2", "x1 and x2 tie at 0")
	u.press("l").sees("enters").press("g o G").sees("cycling · 6 pivots").press("o G").sees("[optimal] certified", "1/20")
}

func TestTheUserChoosesTheRow(t *testing.T) {
	u := start(t, look.Theme{}, "diet", 80, 24).press("lll down").sees("If s_iron = -6 left", "rice would enter")
	u.press("enter G y").sees("--algorithm dual", "--at 1:leave=s_iron")
}

func TestOneKeySwitchesTheAlgorithm(t *testing.T) {
	u := start(t, look.Theme{}, "workshop", 80, 24).press("s").sees("x + y ≤ ①").press("G").sees("dual", "28 is")
	u.press("s").seesNo("· dual")
}

func TestAChangeIsSteppedThroughAndUndone(t *testing.T) {
	u := start(t, look.Theme{}, "cut", 80, 24).press("G i").paste("2x + 3y <= 15").press("enter").sees("dual")
	u.press("G").sees("x = 0, y = 5").press("y").sees("--then '2x + 3y <= 15'")
	u.press("z").sees("Undone").press("h l").sees("165/4")
}

func TestABadChangeLeavesTheRun(t *testing.T) {
	u := start(t, look.Theme{}, "cut", 80, 24).press("G i").paste("rhs hour = 7").press("enter").sees(`no row "hour"`)
	u.press("esc").sees("optimal · 2 pivots", "165/4")
}

func TestTheChangedModelIsWritten(t *testing.T) {
	t.Chdir(t.TempDir())
	u := start(t, look.Theme{}, "cut", 80, 24).press("G i").paste("x/3 <= 1").press("enter w ctrl+u").paste("m.lp").press("enter")
	u.sees("Wrote m.lp", "multiplied by 3")
	if text, _ := os.ReadFile("m.lp"); !strings.Contains(string(text), "r3: x <= 3") {
		t.Errorf("%s", text)
	}
}
