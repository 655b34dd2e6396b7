package problems

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/grosstep/grosstep/problems/internal/workbook"
)

// xlsx packs sheets, each given as the XML of its rows, into a workbook.
func xlsx(t testing.TB, sheets ...string) string {
	t.Helper()
	var list, relations string
	parts := map[string]string{"xl/strings.xml": `<sst><si><r><t>North</t></r><r><t> Bay</t></r><rPh><t>x</t></rPh></si></sst>`}
	for k, rows := range sheets {
		list += fmt.Sprintf(`<sheet name="S%d" r:id="r%[1]d"/>`, k)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Type="a/worksheet" Target="/xl/s%[1]d.xml"/>`, k)
		parts[fmt.Sprintf("xl/s%d.xml", k)] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	}
	parts["xl/workbook.xml"] = "<workbook><sheets>" + list + "</sheets></workbook>"
	parts["xl/_rels/workbook.xml.rels"] = `<R><Relationship Id="s" Type="a/sharedStrings" Target="strings.xml"/>` + relations + "</R>"
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for name, text := range parts {
		w, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(w, text)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

const sampleSheet = `<row><c r="B2" t="str"><v>unit</v></c><c t="inlineStr"><is><t>staff</t></is></c><c r="E2" t="str"><v>loans</v></c></row>
	<row><c r="B3" t="s"><v>0</v></c><c><f>6*2</f><v>12.000000000000002</v></c><c r="E3"><v>310</v></c></row>
	<row><c r="B5" t="str"><v>South</v></c><c><v>1.4E3</v></c><c s="1"/><c><v>0.5</v></c></row>`

func TestWorkbooks(t *testing.T) {
	wantUnits(t, xlsx(t, `<row><c t="str"><v>Read me</v></c></row>`, sampleSheet), twoUnits)
	wantUnits(t, xlsx(t, sampleSheet, sampleSheet), twoUnits, `"S1" has these columns too`)
	wantUnits(t, xlsx(t, strings.NewReplacer("1.4E3", "1.234", "<c><v>0.5", `<c t="str"><v>0,5`).Replace(sampleSheet)),
		"[{North Bay [12] [310]} {South [617/500] [1/2]}]")
}

func TestFaultyWorkbooks(t *testing.T) {
	whole := xlsx(t, sampleSheet)
	for _, c := range [][3]string{
		{xlsx(t, strings.Replace(sampleSheet, "<c><v>0.5", `<c t="e"><v>#DIV/0!`, 1)), "5:14", `column "loans": "#DIV/0!" is not a number`},
		{xlsx(t, strings.Replace(sampleSheet, "<v>0<", "<v>9<", 1)), "1:1", "damaged"},
		{xlsx(t, strings.Repeat(" ", workbook.MaxBytes)), "1:1", "too large"},
		{whole[:len(whole)-9], "1:1", "truncated"},
		{xlsx(t), "1:1", "empty"},
	} {
		_, err := readSample(c[0])
		wantError(t, err, c[1], c[2])
	}
}

func FuzzWorkbook(f *testing.F) {
	f.Add(sampleSheet)
	f.Fuzz(func(t *testing.T, rows string) {
		if table, err := readSample(xlsx(t, rows)); hasControl(fmt.Sprint(table, err)) {
			t.Fatalf("%v %q", table, err)
		}
	})
}
