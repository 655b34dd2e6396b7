// Package syntax scans and parses expressions as they are written on a
// blackboard, and evaluates constant ones over grossnumbers.
package syntax

import (
	"math"
	"strings"

	"github.com/grosstep/grosstep/gross"
	"github.com/grosstep/grosstep/problems/internal/source"
)

// MaxDepth is the deepest nesting of parentheses, signs and powers.
const MaxDepth = 200

func tooDeep(f *source.File, at int) error {
	return f.Errorf(at, "the expression is nested too deeply: the limit is %d levels", MaxDepth)
}

// Op is what a node computes.
type Op uint8

// Sums and products take any number of arguments, so a long one stays shallow.
const (
	Constant Op = iota // Value
	Variable           // Name
	Sum
	Product
	Negate
	Invert // only as an argument of Product
	Power
	Call // the function Name
)

// Node is an expression.
type Node struct {
	Op    Op
	Value gross.Number
	Name  string
	Args  []*Node
	At    int  // byte offset
	Glued bool // a Variable that touches a following parenthesis, as a function would
}

// Parser reads expressions from tokens.
type Parser struct {
	File   *source.File
	Tokens []Token // what is left; the last one is never consumed
	// Calculator makes G stand for ① and O(…) for a cut.
	Calculator bool
	depth      int
}

// Peek returns the token that is n ahead.
func (p *Parser) Peek(n int) Token { return p.Tokens[min(n, len(p.Tokens)-1)] }

// Next consumes a token.
func (p *Parser) Next() Token {
	t := p.Tokens[0]
	if len(p.Tokens) > 1 {
		p.Tokens = p.Tokens[1:]
	}
	return t
}

// Accept consumes the next token if it is of the given kind.
func (p *Parser) Accept(kind Kind) bool {
	if p.Peek(0).Kind != kind {
		return false
	}
	p.Next()
	return true
}

// Expected returns an error at the next token.
func (p *Parser) Expected(what string) error {
	t := p.Peek(0)
	if t.Kind == End || t.Kind == Newline {
		return p.File.Errorf(t.Start, "expected %s, but the line ends", what)
	}
	return p.File.Errorf(t.Start, "expected %s, not %s", what, source.Quote(p.File.Text[t.Start:t.End]))
}

// Expression parses a sum.
func (p *Parser) Expression() (*Node, error) {
	sum := &Node{Op: Sum, At: p.Peek(0).Start}
	for {
		// A term brings its own sign.
		term, err := p.product()
		if err != nil {
			return nil, err
		}
		sum.Args = append(sum.Args, term)
		if k := p.Peek(0).Kind; k != "+" && k != "-" {
			return sum.single(), nil
		}
	}
}

func (n *Node) single() *Node {
	if len(n.Args) == 1 {
		return n.Args[0]
	}
	return n
}

func (p *Parser) product() (*Node, error) {
	product := &Node{Op: Product, At: p.Peek(0).Start}
	for divide := false; ; {
		factor, err := p.signed()
		if err != nil {
			return nil, err
		}
		if divide {
			factor = &Node{Op: Invert, Args: []*Node{factor}, At: factor.At}
		}
		product.Args = append(product.Args, factor)
		t := p.Peek(0)
		switch divide = t.Kind == "/"; t.Kind {
		case "*", "/":
			p.Next()
		case Numeral:
			// "1 000" and "x1 2 x2" are slips far more often than products.
			if !strings.HasSuffix(strings.TrimRight(p.File.Text[:t.Start], " \t"), ")") {
				return nil, p.File.Errorf(t.Start, "an operator is missing before the number %s", source.Quote(t.Text))
			}
		case Name, Grossone, "(":
		default:
			return product.single(), nil
		}
	}
}

func (p *Parser) signed() (*Node, error) {
	t := p.Peek(0)
	if p.depth++; p.depth > 2*MaxDepth {
		return nil, tooDeep(p.File, t.Start)
	}
	defer func() { p.depth-- }()
	if p.Accept("+") {
		return p.signed()
	}
	if p.Accept("-") {
		arg, err := p.signed()
		return &Node{Op: Negate, Args: []*Node{arg}, At: t.Start}, err
	}
	base, err := p.primary()
	if err != nil {
		return nil, err
	}
	var exponent *Node
	switch t = p.Peek(0); t.Kind {
	case Raised:
		exponent, err = p.number()
	case "^":
		p.Next()
		exponent, err = p.signed()
	default:
		return base, nil
	}
	return &Node{Op: Power, Args: []*Node{base, exponent}, At: t.Start}, err
}

func (p *Parser) number() (*Node, error) {
	t := p.Next()
	r, err := gross.ParseRat(t.Text)
	if err != nil {
		return nil, p.File.Errorf(t.Start, "%v", err)
	}
	return &Node{Value: r.Number(), At: t.Start}, nil
}

func (p *Parser) primary() (*Node, error) {
	switch t := p.Peek(0); t.Kind {
	case Numeral:
		return p.number()
	case Grossone:
		return &Node{Value: gross.Grossone(), At: p.Next().Start}, nil
	case Name:
		return p.named(p.Next())
	case "(":
		return p.parenthesized()
	}
	return nil, p.Expected("a number, a name or an opening parenthesis")
}

func (p *Parser) parenthesized() (*Node, error) {
	open := p.Next()
	inner, err := p.Expression()
	if err != nil || p.Accept(")") {
		return inner, err
	}
	return nil, p.File.Errorf(open.Start, "this parenthesis is not closed")
}

func (p *Parser) named(t Token) (*Node, error) {
	opens := p.Peek(0).Kind == "("
	name := strings.ToLower(t.Text)
	switch {
	case name == "pi" || name == "π":
		return &Node{Value: gross.Float(math.Pi).Number(), At: t.Start}, nil
	case p.Calculator && t.Text == "G":
		return &Node{Value: gross.Grossone(), At: t.Start}, nil
	case p.Calculator && t.Text == "O" && opens:
		name = cutName
	case !IsFunction(name):
		return &Node{Op: Variable, Name: t.Text, At: t.Start, Glued: opens && p.Peek(0).Start == t.End}, nil
	case !opens:
		return nil, p.File.Errorf(t.Start, "%s is a function: write %s(...)", t.Text, name)
	case name == "ln":
		name = "log"
	}
	arg, err := p.parenthesized()
	return &Node{Op: Call, Name: name, Args: []*Node{arg}, At: t.Start}, err
}

// Walk calls visit on n and on every node below it.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}
