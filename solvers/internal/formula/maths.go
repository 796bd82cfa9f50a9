package formula

import (
	"strings"

	"mechbot/solvers/maths"
)

// Maths lays the formula out for a page. value gives what stands for each of its names.
func (f *Formula) Maths(value func(index int) maths.Expr, times string) maths.Expr {
	return setter{value, times}.set(f.root.unbracketed(), true)
}

// Maths is as for a [Formula].
func (e *Equation) Maths(value func(index int) maths.Expr, times string) maths.Expr {
	s := setter{value, times}
	return row(s.set(e.left, true), leaf(maths.Operator, "="), s.set(e.right, true))
}

type setter struct {
	value func(index int) maths.Expr
	times string
}

func row(parts ...maths.Expr) maths.Expr           { return maths.Expr{Parts: parts} }
func leaf(kind maths.Kind, text string) maths.Expr { return maths.Expr{Kind: kind, Text: text} }

func around(kind maths.Kind, text string, parts ...maths.Expr) maths.Expr {
	return maths.Expr{Kind: kind, Text: text, Parts: parts}
}

// set brackets a negative number unless it leads.
func (s setter) set(n *node, leading bool) maths.Expr {
	switch n.op {
	case constant:
		return leaf(maths.Number, n.text)
	case variable:
		if value := s.value(n.index); leading || !strings.HasPrefix(value.Text, "−") {
			return value
		}
		return around(maths.Fence, "(", s.value(n.index))
	case bracket:
		if inner := s.set(n.args[0], true); inner.Kind == maths.Fraction {
			return inner
		}
		return around(maths.Fence, "(", s.set(n.args[0], true))
	case negate:
		return row(leaf(maths.Word, "−"), s.set(n.args[0], false))
	case call:
		return s.call(n)
	case multiply, divide:
		return s.product(n, leading)
	case power:
		base := s.set(n.args[0], false)
		if inner := n.args[0]; inner.isTrigonometric() && inner.text[0] != 'a' && superscript[n.args[1].text] != "" {
			return row(around(maths.Power, "", base.Parts[0], s.set(n.args[1], true)), base.Parts[1]) // sin²(φ)
		}
		if base.Kind == maths.Fraction || base.Kind == maths.Number && strings.ContainsAny(base.Text, " °%/×") {
			base = around(maths.Fence, "(", base)
		}
		return around(maths.Power, "", base, s.exponent(n.args[1].unbracketed()))
	}
	left := s.set(n.args[0], leading)
	if first := n.args[0].op; first != add && first != subtract {
		left = row(left)
	}
	return row(append(left.Parts, leaf(maths.Operator, strings.TrimSpace(spaced[n.op])), s.set(n.args[1], n.op >= less))...)
}

// exponent keeps a simple fraction on one line.
func (s setter) exponent(n *node) maths.Expr {
	if e := s.set(n, true); e.Kind != maths.Fraction || e.Parts[0].Parts != nil || e.Parts[1].Parts != nil {
		return e
	}
	return row(s.set(n.args[0], true), leaf(maths.Word, "/"), s.set(n.args[1], false))
}

// product puts all that divides under one line.
func (s setter) product(n *node, leading bool) maths.Expr {
	// A fraction that follows another, as a change of unit does, stays beside it.
	if last := n.args[1]; n.op == multiply && last.op == bracket && last.args[0].op == divide {
		return row(s.set(n.args[0], leading), leaf(maths.Operator, s.times), s.set(last, false))
	}
	if !n.divides() {
		return s.factors(n.chain(), leading)
	}
	var sides [2][]*node
	for _, factor := range n.parts(products, false) {
		side := map[bool]int{true: 1}[factor.inverse]
		sides[side] = append(sides[side], factor.within(products))
	}
	for i, side := range sides {
		if len(side) == 0 {
			sides[i] = []*node{number("1")}
		} else if len(side) == 1 || side[0].unbracketed().op == negate {
			sides[i][0] = side[0].unbracketed()
		}
	}
	return around(maths.Fraction, "", s.factors(sides[0], true), s.factors(sides[1], true))
}

// chain returns the factors of a product as they are written, brackets and all.
func (n *node) chain() []*node {
	if n.op != multiply {
		return []*node{n}
	}
	return append(n.args[0].chain(), n.args[1])
}

func (s setter) factors(nodes []*node, leading bool) maths.Expr {
	if len(nodes) == 1 {
		return s.set(nodes[0], leading)
	}
	var parts []maths.Expr
	for i, n := range nodes {
		parts = append(parts, leaf(maths.Operator, s.times), s.set(n, leading && i == 0))
	}
	return row(parts[1:]...)
}

func (s setter) call(n *node) maths.Expr {
	inner := s.set(n.args[0].unbracketed(), true)
	if len(n.args) > 1 {
		inner = row(inner)
		for _, arg := range n.args[1:] {
			inner.Parts = append(inner.Parts, leaf(maths.Operator, ","), s.set(arg, true))
		}
	}
	switch n.text {
	case "rev", "rad":
		return inner
	case "sqrt", "cbrt":
		return around(maths.Root, map[string]string{"cbrt": "3"}[n.text], inner)
	case "abs", "ceil", "floor":
		return around(maths.Fence, fences[n.text][0], inner)
	}
	name := n.text
	if fence, ok := fences[name]; ok {
		name = strings.TrimSuffix(fence[0], "(")
	}
	return row(leaf(maths.Word, name), around(maths.Fence, "(", inner))
}
