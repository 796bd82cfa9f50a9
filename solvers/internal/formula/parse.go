// Package formula parses, evaluates and prints the formulas of a worksheet, so
// that a printed line and its number come from one definition.
//
// A formula has names, numbers, pi, + - * / ^, brackets, one comparison
// (< <= > >=) and the functions in eval.go. A unit stands in square
// brackets: 6[mm], [42 MPa], or [MPa] for one of them. All values are in SI.
package formula

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"mechbot/parsing"
)

// Formula is a parsed formula. It is safe for concurrent use.
type Formula struct {
	Names []string // each name once, in the order that Eval wants their values
	root  *node
}

type operator int

const (
	constant operator = iota
	variable
	bracket
	call
	negate
	add
	subtract
	multiply
	divide
	power
	less
	atMost
	greater
	atLeast
)

type node struct {
	op    operator
	value float64      // of a constant
	text  string       // a constant as printed, or a function's name
	typed string       // a constant with a unit, as it was written
	kind  parsing.Kind // of a constant
	index int          // of a variable, in Names
	apply func(float64) float64
	args  []*node

	inserted bool // a bracket round factors that convert a unit, which merge into the product around it
}

type parser struct {
	rest  string
	names []string
	depth int
	err   *SyntaxError
}

// deepest is far beyond any textbook's nesting.
const deepest = 24

// SyntaxError says what should stand at the start of Rest.
type SyntaxError struct{ Text, Wanted, Rest string }

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("formula %q: want %s at %q", e.Text, e.Wanted, e.Rest)
}

// Parse reads a formula. The error is a *SyntaxError.
func Parse(text string) (*Formula, error) {
	p := parser{rest: text}
	root := p.binary(comparisons)
	if err := p.end(text); err != nil {
		return nil, err
	}
	return &Formula{Names: p.names, root: root}, nil
}

func (p *parser) end(text string) error {
	if p.rest = strings.TrimSpace(p.rest); p.rest != "" {
		p.fail("an operator")
	}
	if p.err == nil {
		return nil
	}
	p.err.Text = text
	return p.err
}

func (p *parser) fail(wanted string) *node {
	if p.err == nil {
		p.err = &SyntaxError{Wanted: wanted, Rest: p.rest}
	}
	p.rest = ""
	return &node{}
}

func (p *parser) accept(token string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), token)
	return found
}

func (p *parser) take(keep func(rune) bool) string {
	rest := strings.TrimLeftFunc(p.rest, keep)
	taken := p.rest[:len(p.rest)-len(rest)]
	p.rest = rest
	return taken
}

type binaryToken struct {
	text string
	op   operator
}

// The levels at which operators bind.
const (
	comparisons = iota
	sums
	products
	powers
	atoms
)

// precedence lists the left-associative operators, loosest first.
var precedence = [][]binaryToken{
	{{"<=", atMost}, {">=", atLeast}, {"<", less}, {">", greater}},
	{{"+", add}, {"-", subtract}},
	{{"*", multiply}, {"/", divide}},
}

func (p *parser) binary(level int) *node {
	if level == len(precedence) {
		return p.unary()
	}
	left := p.binary(level + 1)
	for {
		i := slices.IndexFunc(precedence[level], func(t binaryToken) bool { return p.accept(t.text) })
		if i < 0 {
			return left
		}
		left = &node{op: precedence[level][i].op, args: []*node{left, p.binary(level + 1)}}
	}
}

func (p *parser) unary() *node {
	if p.depth++; p.depth > deepest {
		return p.fail("less nesting")
	}
	defer func() { p.depth-- }()
	if p.accept("-") {
		return &node{op: negate, args: []*node{p.unary()}}
	}
	base := p.atom()
	if p.accept("^") {
		return &node{op: power, args: []*node{base, p.unary()}}
	}
	return base
}

func (p *parser) atom() *node {
	if p.accept("(") {
		return p.closed(&node{op: bracket, args: []*node{p.binary(sums)}})
	}
	if digits := p.take(func(r rune) bool { return r == '.' || r >= '0' && r <= '9' }); digits != "" {
		return p.number(digits + p.exponent())
	}
	if strings.HasPrefix(p.rest, "[") {
		return p.number("")
	}
	name := p.take(func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	switch {
	case name == "":
		return p.fail("a number or a name")
	case name == "pi" || name == "π":
		return &node{value: math.Pi, text: "π"}
	case p.accept("("):
		return p.call(name)
	}
	if !slices.Contains(p.names, name) {
		p.names = append(p.names, name)
	}
	return &node{op: variable, index: slices.Index(p.names, name)}
}

func (p *parser) closed(n *node) *node {
	if !p.accept(")") {
		return p.fail("a closing bracket")
	}
	return n
}

var exponent = regexp.MustCompile(`^[eE][-+]?\d{1,3}`)

func (p *parser) exponent() (text string) {
	if p.rest != "" && (p.rest[0] == 'e' || p.rest[0] == 'E') {
		text = exponent.FindString(p.rest)
	}
	p.rest = p.rest[len(text):]
	return text
}

func (p *parser) number(digits string) *node {
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil && digits != "" {
		return p.fail("a number")
	}
	if !p.accept("[") {
		if strings.ContainsAny(digits, "eE") {
			return &node{value: value, text: parsing.Unit{SI: 1}.Format(value, 12), typed: digits}
		}
		return &node{value: value, text: digits}
	}
	unit, rest, closed := strings.Cut(p.rest, "]")
	quantity := digits + " " + unit
	if !strings.ContainsAny(strings.TrimSpace(quantity + "x")[:1], "0123456789.-") {
		quantity = "1" + quantity
	}
	q, kind, err := parsing.ParseAnyQuantity(quantity, parsing.Locale{Mark: parsing.DecimalPoint})
	if !closed || err != nil || q.Bare {
		return p.fail("a unit, and a closing square bracket")
	}
	p.rest = rest
	return &node{value: q.SI, text: q.String(), typed: digits + "[" + unit + "]", kind: kind}
}

func (p *parser) call(name string) *node {
	n := &node{op: call, text: name, apply: functions[name], args: []*node{p.binary(sums)}}
	for p.accept(",") {
		n.args = append(n.args, p.binary(sums))
	}
	switch {
	case name == "min" || name == "max":
	case n.apply == nil || len(n.args) != 1:
		return p.fail("a known function of one argument")
	case (name == "rev" || name == "rad") && n.args[0].op != variable:
		return p.fail("a name inside " + name)
	}
	return p.closed(n)
}
