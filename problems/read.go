package problems

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/lp"
	"github.com/grosstep/grosstep/problems/internal/mps"
	"github.com/grosstep/grosstep/problems/internal/opt"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// Load reads the model in a file, or else the gallery problem of that name.
func Load(name string) (*Model, error) {
	r, err := Open(name)
	if err != nil {
		return nil, err
	}
	m, err := Read(name, r)
	return m, errors.Join(err, r.Close())
}

// Open opens a file, or else the text of the gallery entry of that name. The
// names exercise-1, exercise-2, … give seeded random LPs with a tie.
func Open(name string) (io.ReadCloser, error) {
	info, err := os.Stat(name)
	if err == nil && !info.IsDir() {
		return os.Open(name)
	}
	if text, ok := exercise(name); ok {
		return io.NopCloser(strings.NewReader(text)), nil
	}
	var names []string
	for _, e := range Gallery() {
		if strings.EqualFold(e.Name, name) {
			return io.NopCloser(strings.NewReader(e.Text)), nil
		}
		names = append(names, e.Name)
	}
	switch {
	case err == nil:
		return nil, fmt.Errorf("%s: this is a folder, not a file", Printable(name))
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: no such file or gallery problem%s", Printable(name), source.Suggest(name, names))
	}
	return nil, errors.New(Printable(err.Error()))
}

// Read reads a model in the .opt, MPS or CPLEX LP format. The name's extension
// tells the format, and the content does where there is none. The data may be
// gzipped and in any usual encoding. A fault in it is an [*Error].
func Read(name string, r io.Reader) (*Model, error) {
	f, err := source.Read(name, r)
	if err != nil {
		return nil, err
	}
	if f.End() == 0 {
		return nil, f.Errorf(0, "the file is empty")
	}
	head := f.Text[:min(len(f.Text), 1<<16)]
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	read := map[string]reader{".opt": opt.Read, ".mps": mps.Read, ".lp": lp.Read}[extension]
	// An lp_solve file may parse as .opt, but its variables are not free.
	if extension != ".opt" && strings.Contains(head, ";") {
		if at := lpSolve().FindStringSubmatchIndex(head); at != nil {
			return nil, f.Errorf(at[2], "this looks like an lp_solve file; convert it with lp_solve -wfmps, or name it .opt if its variables are free")
		}
	}
	if read == nil {
		read = readerFor(f.Text, head)
	}
	m, err := readWith(read, f)
	if err == nil {
		return m, nil
	}
	isMPS := mpsStart().MatchString(head)
	if isMPS && (extension == ".opt" || extension == ".lp") {
		return nil, f.Errorf(0, "this looks like an MPS file; give it the extension .mps")
	}
	for _, other := range otherFormats {
		if at := other.pattern().FindStringIndex(head); at != nil && !isMPS {
			return nil, f.Errorf(at[0], "this looks like %s", other.name)
		}
	}
	return nil, err
}

var (
	lpSolve   = source.Pattern(`(?is)\A(?:\s|/\*.*?\*/|//[^\n]*\n)*((?:max|min)(?:imi[sz]e)?\s*:)[^\n]*(?:\n\s*[-+][^\n]*)*;`)
	mpsStart  = source.Pattern(`(?i)\A(?:\s*\*[^\n]*\n)*\s*(?:NAME|ROWS|OBJSENSE)(?:\s|$)`)
	lpEnd     = source.Pattern(`(?im)^\s*end\s*(?:\\[^\n]*\s*)*\z`)
	lpMarkers = source.Pattern(`(?im)^[ \t]*(?:\\|(?:bounds|generals?|binary|binaries)[ \t]*$)|\A\s*(?:min|max)\w*\s*\n\s*\S+:`)
)

var otherFormats = []struct {
	pattern func() *regexp.Regexp
	name    string
}{
	{source.Pattern(`(?m)^[ \t]*(?:var|param|set)\s+\w[^\n]*;`), "a MathProg or AMPL model; convert it with glpsol --math FILE --check --wlp OUT.lp"},
	{source.Pattern(`(?im)^[ \t]*solve\s+\w+\s+using\s`), "a GAMS model; export it as MPS or LP"},
	{source.Pattern(`\A\s*(?:<[?a-zA-Z!]|\{\s*")`), "XML, HTML or JSON; the formats read are .opt, MPS and CPLEX LP"},
	{source.Pattern(`\A(?:[^\n]*\n){0,4}?(?:[^\n,;\t<>=]*(?:[,;\t] *"?\d[\d.]*"?){2,}\n){2}`), "a spreadsheet table; for efficiency scores use grosstep dea"},
}

func readerFor(text, head string) reader {
	switch {
	case mpsStart().MatchString(head):
		return mps.Read
	case strings.HasPrefix(strings.TrimSpace(head), "#"):
		return opt.Read
	case lpMarkers().MatchString(head):
		return lp.Read
	case lpEnd().MatchString(text[max(0, len(text)-1<<12):]):
		return readLPOrOpt
	}
	return opt.Read
}

// Text returns the contents of a file as the readers see them: decoded, with \n
// for every line ending and with control characters made visible.
func Text(name string, r io.Reader) (string, error) {
	f, err := source.Read(name, r)
	if err != nil {
		return "", err
	}
	return f.Text, nil
}

// readLPOrOpt reads a text that only its closing "end" marks as LP. If it has a
// list such as "x, y >= 0", or anything nonlinear, it is .opt after all.
func readLPOrOpt(f *source.File) (*draft.Model, error) {
	m, err := lp.Read(f)
	if err != nil {
		if other, failure := opt.Read(f); failure == nil && (!other.IsLinear() || strings.Contains(f.Text, ",")) {
			return other, nil
		}
	}
	return m, err
}
