// Package opt reads problems as they are written on a blackboard.
package opt

import (
	"slices"
	"strings"

	"github.com/grosstep/grosstep/problems/internal/draft"
	"github.com/grosstep/grosstep/problems/internal/source"
	"github.com/grosstep/grosstep/problems/internal/syntax"
)

// reader parses the statements of an .opt file. Its build method then turns
// them into a model, when all variables are known.
type reader struct {
	syntax.Parser
	model      draft.Model
	objectives []objective
	relations  []relation
	starts     []start
	basis      []syntax.Token
	declared   []*syntax.Node // by "x free"
	index      map[string]int
}

type objective struct {
	name     string
	maximize bool
	tree     *syntax.Node
}

// relation is sides[0] kinds[0] sides[1], and in a range kinds[1] sides[2].
type relation struct {
	label syntax.Token
	sides []*syntax.Node
	kinds []syntax.Kind
}

type start struct {
	name  syntax.Token
	value *syntax.Node
}

// Read reads an .opt file.
func Read(f *source.File) (*draft.Model, error) {
	// Expression trees take far more memory than the rows of MPS or LP.
	const mostBytes = 32 << 20
	if len(f.Text) > mostBytes {
		return nil, f.Errorf(0, "the file is too large: the limit for .opt is %d MB; use MPS or LP", mostBytes>>20)
	}
	tokens, err := syntax.Scan(f)
	if err != nil {
		return nil, err
	}
	r := &reader{Parser: syntax.Parser{File: f}}
	if first, _, _ := strings.Cut(strings.TrimSpace(f.Text), "\n"); strings.HasPrefix(first, "#") {
		r.model.Title = strings.Join(strings.Fields(strings.Trim(first, "#")), " ")
	}
	for _, s := range statements(splitLines(tokens)) {
		end := s[len(s)-1].End
		r.Tokens = append(s, syntax.Token{Kind: syntax.End, Start: end, End: end})
		if err := r.statement(s); err != nil {
			return nil, err
		}
		if r.Peek(0).Kind != syntax.End {
			return nil, r.Expected("an operator or the end of the line")
		}
	}
	if len(r.objectives) == 0 {
		return nil, f.Errorf(min(tokens[0].Start, f.End()), "there is no objective: begin with minimize or maximize")
	}
	if err := r.build(); err != nil {
		return nil, err
	}
	r.warnOfSlips(tokens)
	return &r.model, nil
}

func (r *reader) statement(s line) error {
	key, n := s.keyword()
	if key == "" {
		return r.constraints(s)
	}
	r.Tokens = r.Tokens[n:]
	r.Accept(":")
	switch key {
	case keyMinimize, keyMaximize:
		if len(r.objectives) > 0 {
			return r.File.Errorf(s[0].Start, "a second objective: to rank it after the first, write \"then %s\"", key)
		}
		return r.objective(key)
	case keyThen:
		if key, _ = s[1:].keyword(); key != keyMinimize && key != keyMaximize {
			return r.Expected("minimize or maximize")
		}
		if len(r.objectives) == 0 {
			return r.File.Errorf(s[0].Start, "\"then\" needs an objective before it")
		}
		r.Next()
		r.Accept(":")
		return r.objective(key)
	case keyStart:
		return r.list(r.start)
	case keyBasis:
		return r.list(func(name syntax.Token) error {
			r.basis = append(r.basis, name)
			return nil
		})
	case keyMethod:
		methods := []string{"simplex", "penalty", "classical"}
		t := r.Next()
		if r.model.Method = strings.ToLower(t.Text); !slices.Contains(methods, r.model.Method) {
			return r.File.Errorf(t.Start, "the method must be simplex, penalty or classical%s", source.Suggest(t.Text, methods))
		}
	}
	return nil
}

// list parses items that begin with a name, separated by commas.
func (r *reader) list(item func(name syntax.Token) error) error {
	for {
		if r.Peek(0).Kind != syntax.Name {
			return r.Expected("the name of a variable")
		}
		if err := item(r.Next()); err != nil {
			return err
		}
		if !r.Accept(",") && r.Peek(0).Kind != syntax.Name {
			return nil
		}
	}
}

func (r *reader) start(name syntax.Token) error {
	if !r.Accept(syntax.Equal) {
		return r.Expected("= and a number")
	}
	value, err := r.Expression()
	r.starts = append(r.starts, start{name, value})
	return err
}

func (r *reader) objective(key string) (err error) {
	o := objective{maximize: key == keyMaximize}
	// Skip a heading such as "z =", "profit:" or "f(x, y) =".
	end := slices.IndexFunc(r.Tokens, func(t syntax.Token) bool { return t.Kind == syntax.Equal || t.Kind == ":" })
	if end > 0 && r.Peek(0).Kind == syntax.Name && (end == 1 || r.Peek(1).Kind == "(" && r.Peek(end-1).Kind == ")" &&
		!slices.ContainsFunc(r.Tokens[:end], func(t syntax.Token) bool { return t.Kind.IsOperator() })) {
		if r.Peek(end).Kind == syntax.Equal {
			o.name = r.Peek(0).Text
		}
		r.Tokens = r.Tokens[end+1:]
	}
	o.tree, err = r.Expression()
	r.objectives = append(r.objectives, o)
	return err
}

// misspelt refuses a line that begins like a keyword. It would otherwise be
// read as a product of variables.
func (r *reader) misspelt(s line) error {
	word := s.word(0)
	near, ok := source.Nearest(word, keywords)
	if len(r.objectives) == 0 && !ok && len(word) > 2 {
		near, ok = source.Nearest(word, []string{"min", "max"})
	}
	product := len(s) == 1 || s[1].Kind == syntax.Name || s[1].Kind == syntax.Numeral
	if !ok || len(word) < 3 || !product && s.hasRelation() {
		return nil
	}
	if near == "subject" {
		near = keySubject
	}
	if near == word {
		return r.File.Errorf(s[0].End, "something is missing after %s", source.Quote(word))
	}
	return r.File.Errorf(s[0].Start, "unknown keyword %s; did you mean %s?", source.Quote(s[0].Text), source.Quote(near))
}

// constraints parses a line of constraints, separated by commas.
func (r *reader) constraints(s line) error {
	switch last := s.word(len(s) - 1); {
	case len(s) > 1 && !s.hasRelation() && slices.Contains([]string{"free", "unrestricted", "urs"}, last):
		r.Tokens = slices.Delete(r.Tokens, len(s)-1, len(s))
		return r.list(func(name syntax.Token) error {
			r.declared = append(r.declared, &syntax.Node{Op: syntax.Variable, Name: name.Text, At: name.Start})
			return nil
		})
	case len(s) > 1 && (isIntegerWord(last) && !s[len(s)-2].Kind.IsOperator() || isIntegerWord(s.word(0)) && s.word(1) != ""):
		return r.File.Errorf(s[0].Start, "integer variables are not supported: leave this out to solve the relaxation")
	}
	if err := r.misspelt(s); err != nil {
		return err
	}
	if at, found := s.numbering(); found {
		return r.File.Errorf(at, "this looks like a label: write it as \"name:\" before the constraint, or put * if it is a factor")
	}
	for {
		if err := r.relation(); err != nil || !r.Accept(",") {
			return err
		}
	}
}

func isIntegerWord(word string) bool {
	return slices.Contains([]string{"int", "integer", "integers", "binary"}, word)
}

// relation parses one relation, in which a side may be a list of variables.
func (r *reader) relation() error {
	var rel relation
	if k := r.Peek(0).Kind; (k == syntax.Name || k == syntax.Numeral) && r.Peek(1).Kind == ":" {
		rel.label = r.Next()
		r.Next()
	}
	var others []*syntax.Node
	listed := 0
	for {
		side, err := r.Expression()
		if err != nil {
			return err
		}
		if side.Op == syntax.Variable && others == nil && r.listFollows(rel) {
			for listed = len(rel.sides); r.Peek(0).Kind == "," && r.Peek(1).Kind == syntax.Name; {
				r.Next()
				t := r.Next()
				others = append(others, &syntax.Node{Op: syntax.Variable, Name: t.Text, At: t.Start})
			}
		}
		rel.sides = append(rel.sides, side)
		t := r.Peek(0)
		if !t.Kind.IsRelation() {
			break
		}
		if len(rel.kinds) == 2 || len(rel.kinds) == 1 && (t.Kind != rel.kinds[0] || t.Kind == syntax.Equal) {
			return r.File.Errorf(t.Start, "too many relations: a range is written lo <= expression <= hi")
		}
		if t.Text == "<" || t.Text == ">" {
			r.model.Warn("the strict inequality %s is read as %s", t.Text, t.Kind)
		}
		rel.kinds = append(rel.kinds, r.Next().Kind)
	}
	if len(rel.kinds) == 0 {
		return r.Expected("<=, >= or =")
	}
	if len(others) > 0 && rel.label.Text != "" {
		return r.File.Errorf(rel.label.Start, "one name cannot stand for a list of constraints")
	}
	if err := r.dropInfinite(&rel, &listed); err != nil {
		return err
	}
	if len(others) == 1 && listed == 1 && len(rel.kinds) == 2 {
		r.model.Warn("both bounds are taken to hold for both %s and %s", rel.sides[1].Name, others[0].Name)
	}
	r.relations = append(r.relations, rel)
	for _, v := range others {
		rel.sides = slices.Clone(rel.sides)
		rel.sides[listed] = v
		r.relations = append(r.relations, rel)
	}
	return nil
}

// infiniteSign returns the sign of a side that is just inf, or else 0.
func infiniteSign(n *syntax.Node) int {
	if n.Op == syntax.Negate {
		return -infiniteSign(n.Args[0])
	} else if n.Op == syntax.Variable && syntax.IsInfinity(n.Name) {
		return 1
	}
	return 0
}

// dropInfinite takes out the ends of a relation that bound nothing, as in
// "x <= inf". It keeps the index of the listed side up to date.
func (r *reader) dropInfinite(rel *relation, listed *int) error {
	upward := map[syntax.Kind]int{syntax.AtMost: 1, syntax.AtLeast: -1}[rel.kinds[0]]
	if last := len(rel.kinds); upward != 0 && *listed < last && infiniteSign(rel.sides[last]) == upward {
		rel.sides, rel.kinds = rel.sides[:last], rel.kinds[:last-1]
	}
	if upward != 0 && len(rel.kinds) > 0 && infiniteSign(rel.sides[0]) == -upward {
		rel.sides, rel.kinds, *listed = rel.sides[1:], rel.kinds[1:], max(0, *listed-1)
	}
	if k := slices.IndexFunc(rel.sides, func(n *syntax.Node) bool { return infiniteSign(n) != 0 }); k >= 0 {
		return r.File.Errorf(rel.sides[k].At, "this bound is infinite on the wrong side")
	}
	return nil
}

// listFollows reports whether the variable just read begins a list, as in
// "x, y >= 0" or "0 <= x, y <= 5", rather than ends a constraint.
func (r *reader) listFollows(rel relation) bool {
	if len(rel.sides) != 1 || hasVariable(rel.sides[0]) && infiniteSign(rel.sides[0]) == 0 {
		return len(rel.sides) == 0
	}
	n := 0
	for r.Peek(n).Kind == "," && r.Peek(n+1).Kind == syntax.Name {
		n += 2
	}
	return r.Peek(n).Kind == syntax.End || r.Peek(n).Kind == rel.kinds[0] && rel.kinds[0] != syntax.Equal
}

// warnOfSlips points out text that is legal but was probably meant otherwise.
func (r *reader) warnOfSlips(tokens []syntax.Token) {
	known := func(name string) bool { _, ok := r.index[name]; return ok }
	for i, t := range tokens {
		if at := strings.IndexAny(t.Text, "eE"); t.Kind == syntax.Numeral && at > 0 && known(t.Text[at:]) {
			r.model.Warn(syntax.GluedExponent, t.Text, t.Text[at:])
		}
		if t.Kind == syntax.Name && t.Text == "e" && tokens[i+1].Kind == "^" && tokens[i+2].Kind != syntax.Numeral {
			r.model.Warn("e is read as a variable: write exp(...) for the exponential function")
		}
	}
	const longest = 8
	for _, v := range r.model.Variables {
		for at := 1; at < len(v.Name) && len(v.Name) <= longest; at++ {
			if a, b := v.Name[:at], v.Name[at:]; known(a) && known(b) {
				r.model.Warn("%s is read as one variable: write %s %s for the product", v.Name, a, b)
			}
		}
		if lower := strings.ToLower(v.Name); lower != v.Name && known(lower) {
			r.model.Warn("%s and %s are read as different variables", v.Name, lower)
		}
	}
}
