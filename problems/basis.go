package problems

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/grosstep/grosstep/problems/internal/mps"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// Place says whether a variable or a row is basic, or else where it rests.
type Place uint8

// A nonbasic variable that lacks the bound named rests at its other bound.
const (
	AtLower Place = iota
	AtUpper
	AtZero // a free variable
	Basic
)

// Basis gives the place of each variable, and of each constraint's left side.
type Basis struct {
	Variables, Constraints []Place
}

// ReadBasis reads a basis of m in the MPS basis format. A fault in it, or a
// name that m lacks, is an [*Error].
func ReadBasis(name string, r io.Reader, m *Model) (*Basis, error) {
	f, err := source.Read(name, r)
	if err != nil {
		return nil, err
	}
	b := basisReader{file: f, index: [2]map[string]int{{}, {}}, seen: map[*Place]bool{},
		Basis: Basis{make([]Place, len(m.Variables)), make([]Place, len(m.Constraints))}}
	for j, v := range m.Variables {
		b.index[0][v.Name] = j
	}
	for i, c := range m.Constraints {
		b.index[1][c.Name], b.Constraints[i] = i, Basic
	}
	// Clp writes names without their spaces.
	for _, index := range b.index {
		for name, k := range index {
			if _, taken := index[squeezed(name)]; !taken {
				index[squeezed(name)] = k
			}
		}
	}
	for at, text := range f.Lines() {
		fields := mps.SplitWords(nil, at, text)
		if len(fields) == 0 || text[0] == '*' || strings.EqualFold(fields[0].Text, "NAME") {
			continue
		}
		if strings.EqualFold(fields[0].Text, "ENDATA") {
			return &b.Basis, nil
		}
		if fixed, ok := mps.SplitFixed(nil, at, text); ok && len(fixed) > 1 {
			if _, known := b.index[0][fixed[1].Text]; known {
				fields = fixed // its names may hold spaces
			}
		}
		if err := b.record(fields); err != nil {
			return nil, err
		}
	}
	return nil, f.Errorf(f.End(), "the basis file ends without ENDATA: it may be truncated")
}

func squeezed(name string) string { return strings.ReplaceAll(name, " ", "") }

type basisReader struct {
	Basis
	file  *source.File
	index [2]map[string]int // of variables and of constraints
	seen  map[*Place]bool
}

// record reads one line: XU and XL swap a variable into the basis for a row at
// its upper or lower bound; UL and LL rest a variable at a bound.
func (b *basisReader) record(fields []source.Word) error {
	places, ok := map[string][]Place{"XU": {Basic, AtUpper}, "XL": {Basic, AtLower},
		"UL": {AtUpper}, "LL": {AtLower}, "BS": {AtZero}}[strings.ToUpper(fields[0].Text)]
	if !ok || len(fields) <= len(places) {
		return b.file.Errorf(fields[0].At, "expected XU or XL with a variable and a row, or UL or LL with a variable")
	}
	for k, place := range places {
		w, kind := fields[k+1], []string{"variable", "row"}[k]
		at, ok := b.index[k][w.Text]
		if !ok {
			return b.file.Errorf(w.At, "the basis does not fit: the model has no %s %s", kind, source.Quote(w.Text))
		}
		slot := &[][]Place{b.Variables, b.Constraints}[k][at]
		if b.seen[slot] {
			return b.file.Errorf(w.At, "the basis names the %s %s twice", kind, source.Quote(w.Text))
		}
		*slot, b.seen[slot] = place, true
	}
	return nil
}

// Write writes b, a basis of m, in the MPS basis format. As in Clp, names lose
// their spaces.
func (b *Basis) Write(w io.Writer, m *Model) error {
	var out strings.Builder
	out.WriteString("NAME          grosstep\n")
	i := 0
	for j, place := range b.Variables {
		name := squeezed(m.Variables[j].Name)
		if place == AtUpper {
			// Clp skips a line with one name, so the value field holds a dummy.
			fmt.Fprintf(&out, " UL %-8s  _dummy_\n", name)
		}
		if place != Basic {
			continue
		}
		for i < len(b.Constraints) && b.Constraints[i] == Basic {
			i++
		}
		if i == len(b.Constraints) {
			return errors.New("the basis has too many basic variables")
		}
		kind := "XL"
		if b.Constraints[i] == AtUpper {
			kind = "XU"
		}
		fmt.Fprintf(&out, " %s %-8s  %s\n", kind, name, squeezed(m.Constraints[i].Name))
		i++
	}
	_, err := io.WriteString(w, out.String()+"ENDATA\n")
	return err
}
