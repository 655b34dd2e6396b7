package problems

import (
	"strings"
	"testing"
)

const sampleQPS = "NAME q\nROWS\n N f\n G c\nCOLUMNS\n x f 1 c 1\n y c 1\nRHS\n r c 1\nQUADOBJ\n x x 8\n y x 3\n y y -2\nENDATA\n"

const sampleQuadraticLP = "Minimize\n f: x + [ 8 x ^ 2 + 6 x * y - 2 y^2 ] / 2\nSubject To\n c: x + y >= 1\nEnd\n"

func TestQuadraticObjectivesHaveTheirHalf(t *testing.T) {
	whole := strings.NewReplacer("QUADOBJ", "QMATRIX", " y x 3", " y x 3\n x y 3")
	for name, text := range map[string]string{
		"triangle.qps": sampleQPS,
		"whole.mps":    whole.Replace(sampleQPS),
		"section.mps":  strings.Replace(sampleQPS, "QUADOBJ", "QSECTION f", 1),
		"spaced.lp":    sampleQuadraticLP,
		"tight.lp":     "min\n - [-8 x^2 - 3 x*y - 3 y*x + 2 y*y]/2 + x\nst\n c: x + y >= 1\nend\n",
	} {
		m, err := Read(name, strings.NewReader(text))
		if err != nil || m.objectiveText() != "minimize 4 x^2 + 3 x*y - y^2 + x" || m.Warnings != nil {
			t.Errorf("%s gives %v %v", name, m, err)
		}
	}
}

func TestDoubtsAboutQuadraticObjectives(t *testing.T) {
	for _, c := range [][3]string{
		{"a.mps", strings.Replace(sampleQPS, "QUADOBJ", "QMATRIX", 1), "not symmetric"},
		{"a.mps", strings.Replace(sampleQPS, " y x 3", " y x 3\n x y 3", 1), "lists one triangle"},
		{"a.mps", strings.Replace(sampleQPS, "QUADOBJ", "QSECTION c", 1), "quadratic constraints"},
		{"a.mps", strings.Replace(sampleQPS, " y y", " y z", 1), `unknown column "z"`},
		{"a.lp", strings.Replace(sampleQuadraticLP, " / 2", "", 1), "count in full"},
		{"a.lp", strings.Replace(sampleQuadraticLP, "y^2", "y^3", 1), "is a square"},
		{"a.lp", strings.Replace(sampleQuadraticLP, "x + y", "[ x^2 ] + y", 1), "outside the objective"},
	} {
		m, err := Read(c[0], strings.NewReader(c[1]))
		if err != nil && !strings.Contains(err.Error(), c[2]) || err == nil && !strings.Contains(strings.Join(m.Warnings, ""), c[2]) {
			t.Errorf("want %q, not %v %v", c[2], m, err)
		}
	}
}
