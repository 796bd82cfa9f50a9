package formula

import (
	"math"
	"slices"
)

// IsAngle reports whether a name has the first power of angle.
func (d *Dimensions) IsAngle(name string) bool { return d.Radians(name) == 1 }

// Radians returns a name's power of angle, or 0 if nothing fixes it.
func (d *Dimensions) Radians(name string) float64 {
	if p, ok := d.Of(name); ok {
		return p[angle]
	}
	return 0
}

func (n *node) isTrigonometric() bool {
	return n.op == call && slices.Contains([]string{"sin", "cos", "tan", "sec", "csc", "cot", "asin", "acos", "atan"}, n.text)
}

func (n *node) has(match func(*node) bool) (found bool) {
	n.walk(func(n *node) { found = found || match(n) })
	return found
}

// HasTrigonometry reports whether it takes a sine, a cosine or a tangent, or an inverse of one.
func (e *Equation) HasTrigonometry() bool { return e.whole().has((*node).isTrigonometric) }

func (e *Equation) whole() *node { return &node{op: subtract, args: []*node{e.left, e.right}} }

// BareAngle returns a number that stands for an angle with no unit, and is too large to be meant in radians, or "".
func (e *Equation) BareAngle(isAngle func(name string) bool) (number string) {
	angular := func(p part) bool {
		return slices.ContainsFunc(p.parts(products, false), func(f part) bool {
			return !f.inverse && (f.op == variable && isAngle(e.Names[f.index]) || f.isTrigonometric() && f.text[0] == 'a')
		})
	}
	e.whole().walk(func(n *node) {
		takesAngle, terms := n.isTrigonometric() && n.text[0] != 'a', n.parts(sums, false)
		if takesAngle {
			terms = n.args[0].parts(sums, false)
		}
		for _, term := range terms {
			if term.op == constant && term.kind == 0 && math.Abs(term.value) > 2*math.Pi && (takesAngle || slices.ContainsFunc(terms, angular)) {
				number = term.text
			} else if takesAngle && number == "" {
				number = term.shareOfCircle()
			}
		}
	})
	return number
}

// shareOfCircle returns the 180 of 180/z, or "".
func (n *node) shareOfCircle() string {
	for _, f := range n.parts(products, false) {
		if f.op == constant && f.kind == 0 && !f.inverse && slices.Contains([]float64{90, 180, 360}, f.value) &&
			!n.has(func(n *node) bool { return n.op == constant && (n.text == "π" || n.kind != 0) }) {
			return f.text
		}
	}
	return ""
}
