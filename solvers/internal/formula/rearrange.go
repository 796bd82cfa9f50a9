package formula

import (
	"math"
	"slices"
)

// rearrange undoes what was done to the name, from the outside in.
func (e *Equation) rearrange(index int) *Formula {
	if e.left.count(index)+e.right.count(index) != 1 || e.branches(index) {
		return nil
	}
	side, other := e.left, e.right
	if side.count(index) == 0 {
		side, other = other, side
	}
	for side.op != variable {
		if side, other = undo(side, other, index); side == nil {
			return nil
		}
	}
	f, _ := Parse(other.source(e.Names)) // which gives it names of its own
	return f
}

var inverses = map[string]string{"exp": "ln", "ln": "exp", "sin": "asin", "cos": "acos", "tan": "atan", "asin": "sin", "acos": "cos", "atan": "tan"}

// undo takes one operation off the side that holds a name, and returns both new sides, or nil.
func undo(side, other *node, index int) (_, _ *node) {
	holds := func(p part) bool { return p.count(index) > 0 }
	switch side.op {
	case bracket:
		return side.args[0], other
	case add, subtract, negate:
		terms := side.parts(sums, false)
		at := slices.IndexFunc(terms, holds)
		kept := terms[at]
		rest := slices.Concat(other.parts(sums, false), inverted(slices.Delete(terms, at, at+1)))
		if kept.inverse {
			rest = inverted(rest)
		}
		return kept.node, sumOf(rest)
	case multiply, divide:
		factors := side.parts(products, false)
		at := slices.IndexFunc(factors, holds)
		kept := factors[at]
		rest := inverted(slices.Delete(factors, at, at+1))
		if kept.inverse {
			return kept.node, productOf(slices.Concat(inverted(rest), other.parts(products, true)))
		}
		return kept.node, productOf(slices.Concat(other.parts(products, false), rest))
	case power:
		return undoPower(side.args[0], side.args[1], other, index)
	}
	switch inner := side.args[0]; side.text {
	case "sqrt", "cbrt":
		return inner, raised(other, number(map[string]string{"sqrt": "2", "cbrt": "3"}[side.text]))
	case "log10":
		return inner, raised(number("10"), other)
	case "rad":
		return inner, other
	case "rev":
		return inner, productOf(append([]part{{node: number("2")}, {node: &node{text: "π"}}}, other.parts(products, false)...))
	default:
		if inverse := inverses[side.text]; inverse != "" {
			return inner, called(inverse, other)
		}
	}
	return nil, nil
}

func undoPower(base, exponent, other *node, index int) (_, _ *node) {
	if base.count(index) == 0 {
		return exponent, productOf([]part{{node: called("ln", other)}, {called("ln", base), true}})
	}
	if root := map[string]string{"2": "sqrt", "3": "cbrt"}[exponent.text]; root != "" && exponent.op == constant {
		return base, called(root, other)
	}
	return base, raised(other, productOf(exponent.parts(products, true)))
}

// branches reports whether a name stands in a sum under an even power, so that rearranging would pick one root of two.
func (e *Equation) branches(index int) bool {
	return e.whole().has(func(n *node) bool {
		return n.op == power && n.args[1].isConstant() && math.Mod(n.args[1].eval(nil), 2) == 0 &&
			n.args[0].has(func(n *node) bool { return (n.op == add || n.op == subtract) && n.count(index) > 0 })
	})
}
