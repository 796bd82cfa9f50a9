package formula

import (
	"math"
	"sync"
)

// Equation is a relation between named quantities. It is safe for concurrent use.
type Equation struct {
	Names       []string // each name once, in the order that Difference wants their values
	Text        string   // as it was written
	left, right *node
	solved      []func() *Formula // for each name
}

// ParseEquation reads two formulas with an = sign between them. The error is a *SyntaxError.
func ParseEquation(text string) (*Equation, error) {
	p := parser{rest: text}
	e := &Equation{Text: text, left: p.binary(sums)}
	if !p.accept("=") {
		p.fail("an operator or an = sign")
	}
	e.right = p.binary(sums)
	if err := p.end(text); err != nil {
		return nil, err
	}
	e.Names = p.names
	for i := range e.Names {
		e.solved = append(e.solved, sync.OnceValue(func() *Formula { return e.rearrange(i) }))
	}
	return e, nil
}

// For returns the equation rearranged for one of its Names, or nil if that stands in it twice, or inside something with no one inverse.
// The formula may have a value where the equation has none, as squaring √x = −3 does.
func (e *Equation) For(index int) *Formula { return e.solved[index]() }

// Defines reports whether the equation is written as this name = a formula without it.
func (e *Equation) Defines(index int) bool {
	return e.left.op == variable && e.left.index == index && e.right.count(index) == 0
}

// Difference returns the left side less the right, and the size of their terms, beside which it is large or small.
func (e *Equation) Difference(values []float64) (difference, size float64) {
	left, leftSize := e.left.evalTerms(values)
	right, rightSize := e.right.evalTerms(values)
	return left - right, max(leftSize+rightSize, math.SmallestNonzeroFloat64)
}

// Sides returns the value of each side.
func (e *Equation) Sides(values []float64) (left, right float64) {
	return e.left.eval(values), e.right.eval(values)
}

func (n *node) evalTerms(values []float64) (value, size float64) {
	if n.op != add && n.op != subtract {
		value = n.eval(values)
		return value, math.Abs(value)
	}
	a, aSize := n.args[0].evalTerms(values)
	b, bSize := n.args[1].evalTerms(values)
	if n.op == subtract {
		b = -b
	}
	return a + b, aSize + bSize
}

// Symbolic prints the equation as [Formula.Symbolic] does a formula.
func (e *Equation) Symbolic(symbol func(index int) string) string {
	return (&Formula{root: e.left}).Symbolic(symbol) + " = " + (&Formula{root: e.right}).Symbolic(symbol)
}

// Size is the number of its parts, which is what evaluating it costs.
func (e *Equation) Size() int { return e.left.size() + e.right.size() }

func (n *node) size() (size int) {
	n.walk(func(*node) { size++ })
	return size
}

func (n *node) walk(visit func(*node)) {
	visit(n)
	for _, arg := range n.args {
		arg.walk(visit)
	}
}

func (n *node) count(index int) (times int) {
	n.walk(func(n *node) {
		if n.op == variable && n.index == index {
			times++
		}
	})
	return times
}
