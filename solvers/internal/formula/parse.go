// Package formula parses, evaluates and prints the formulas of a worksheet, so
// that a printed line and its number come from one definition.
//
// A formula has names, numbers, pi, + - * / ^, brackets, one comparison
// (< <= > >=) and the functions in eval.go. A number may carry a unit:
// 6[mm], 0.25[in], 30[deg]. All values are in SI.
package formula

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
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
	value float64 // of a constant
	text  string  // a constant as printed, or a function's name
	index int     // of a variable, in Names
	apply func(float64) float64
	args  []*node
}

var literalUnits = map[string]struct {
	si     float64
	symbol string
}{"mm": {1e-3, " mm"}, "in": {0.0254, " in"}, "deg": {math.Pi / 180, "°"}}

type parser struct {
	rest  string
	names []string
	err   error
}

// Parse reads a formula.
func Parse(text string) (*Formula, error) {
	p := parser{rest: text}
	root := p.binary(0)
	if p.rest = strings.TrimSpace(p.rest); p.rest != "" {
		p.fail("an operator")
	}
	if p.err != nil {
		return nil, fmt.Errorf("formula %q: %w", text, p.err)
	}
	return &Formula{Names: p.names, root: root}, nil
}

func (p *parser) fail(wanted string) *node {
	if p.err == nil {
		p.err = fmt.Errorf("want %s at %q", wanted, p.rest)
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
		return p.closed(&node{op: bracket, args: []*node{p.binary(0)}})
	}
	if digits := p.take(func(r rune) bool { return r == '.' || r >= '0' && r <= '9' }); digits != "" {
		return p.number(digits)
	}
	name := p.take(func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	switch {
	case name == "":
		return p.fail("a number or a name")
	case name == "pi":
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

func (p *parser) number(digits string) *node {
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return p.fail("a number")
	}
	if !p.accept("[") {
		return &node{value: value, text: digits}
	}
	unit, known := literalUnits[p.take(unicode.IsLetter)]
	if !known || !p.accept("]") {
		return p.fail("mm, in or deg in square brackets")
	}
	return &node{value: value * unit.si, text: digits + unit.symbol}
}

func (p *parser) call(name string) *node {
	n := &node{op: call, text: name, apply: functions[name], args: []*node{p.binary(0)}}
	for p.accept(",") {
		n.args = append(n.args, p.binary(0))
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
