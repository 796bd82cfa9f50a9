package formula

import (
	"slices"
	"strings"
)

// part is a term of a sum or a factor of a product. An inverse one is subtracted, or divides.
type part struct {
	*node
	inverse bool
}

func inverted(parts []part) []part {
	for i := range parts {
		parts[i].inverse = !parts[i].inverse
	}
	return parts
}

// parts flattens a node into its terms or its factors, through brackets.
func (n *node) parts(level int, inverse bool) []part {
	forward, backward := add, subtract
	if level == products {
		forward, backward = multiply, divide
	}
	switch {
	case n.op == bracket:
		return n.args[0].parts(level, inverse)
	case n.op == negate && level == sums:
		return n.args[0].parts(level, !inverse)
	case n.op == forward || n.op == backward:
		return append(n.args[0].parts(level, inverse), n.args[1].parts(level, inverse != (n.op == backward))...)
	case n.op == constant && n.text == map[int]string{sums: "0", products: "1"}[level]:
		return nil
	}
	return []part{{n, inverse}}
}

func number(text string) *node { return &node{text: text} }

func called(name string, arg *node) *node {
	return &node{op: call, text: name, args: []*node{arg.unbracketed()}}
}

func raised(base, exponent *node) *node {
	return &node{op: power, args: []*node{base.within(atoms), exponent.within(atoms)}}
}

func (n *node) unbracketed() *node {
	for n.op == bracket {
		n = n.args[0]
	}
	return n
}

// within brackets a node that is looser than a level.
func (n *node) within(level int) *node {
	n = n.unbracketed()
	if own, binds := map[operator]int{add: sums, subtract: sums, negate: sums, multiply: products, divide: products, power: powers}[n.op]; binds && own < level {
		return &node{op: bracket, args: []*node{n}}
	}
	return n
}

// sumOf starts with a term that is added, if there is one.
func sumOf(terms []part) *node {
	if len(terms) == 0 {
		return number("0")
	}
	first := max(0, slices.IndexFunc(terms, func(p part) bool { return !p.inverse }))
	total := terms[first].within(products)
	if terms[first].inverse {
		total = &node{op: negate, args: []*node{total}}
	}
	for _, term := range slices.Delete(terms, first, first+1) {
		total = &node{op: map[bool]operator{false: add, true: subtract}[term.inverse], args: []*node{total, term.within(products)}}
	}
	return total
}

// productOf writes one fraction, with its numbers first, and cancels a number that stands both above and below.
func productOf(factors []part) *node {
	rank := func(p part) int {
		if p.op != constant {
			return 2
		}
		return strings.Count(p.text, "π")
	}
	slices.SortStableFunc(factors, func(a, b part) int { return rank(a) - rank(b) })
	var kept []part
	for _, f := range factors {
		if i := slices.IndexFunc(kept, func(k part) bool {
			return f.op == constant && k.op == constant && k.text == f.text && k.inverse != f.inverse
		}); i >= 0 {
			kept = slices.Delete(kept, i, i+1)
		} else {
			kept = append(kept, f)
		}
	}
	var sides [2]*node
	for _, f := range kept {
		side := &sides[map[bool]int{true: 1}[f.inverse]]
		if *side == nil {
			*side = f.node
		} else {
			*side = &node{op: multiply, args: []*node{(*side).within(products), f.within(powers)}}
		}
	}
	switch {
	case sides[0] == nil && sides[1] == nil:
		return number("1")
	case sides[1] == nil:
		return sides[0]
	case sides[0] == nil:
		sides[0] = number("1")
	}
	return &node{op: divide, args: []*node{sides[0].within(products), sides[1].within(powers)}}
}

var sourceSigns = map[operator]string{add: " + ", subtract: " - ", multiply: " * ", divide: " / ", power: "^"}

// source writes a node as it could be typed.
func (n *node) source(names []string) string {
	args := make([]string, len(n.args))
	for i, arg := range n.args {
		args[i] = arg.source(names)
	}
	switch n.op {
	case constant:
		if n.typed != "" {
			return n.typed
		}
		return n.text
	case variable:
		return names[n.index]
	case bracket, call:
		return n.text + "(" + strings.Join(args, ", ") + ")"
	case negate:
		return "-" + args[0]
	}
	return args[0] + sourceSigns[n.op] + args[1]
}
