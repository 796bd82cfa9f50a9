package formula

import "slices"

// What follows rewrites an equation as someone might who slipped. Each returns text for [ParseEquation].

func (e *Equation) source(left, right *node) string {
	return left.source(e.Names) + " = " + right.source(e.Names)
}

// replacing returns a copy in which swap has replaced whichever nodes it chose.
func (n *node) replacing(swap func(*node) *node) *node {
	if other := swap(n); other != nil {
		return other
	}
	changed := *n
	changed.args = nil
	for _, arg := range n.args {
		changed.args = append(changed.args, arg.replacing(swap))
	}
	return &changed
}

// Scaling multiplies some names by a number, such as "60/(2*pi)", wherever they stand outside rev().
func (e *Equation) Scaling(factor string, scaled func(name string) bool) (text string, changed bool) {
	swap := func(n *node) *node {
		switch {
		case n.op == call && n.text == "rev":
			return n
		case n.op == variable && scaled(e.Names[n.index]):
			changed = true
			return number("(" + factor + " * " + e.Names[n.index] + ")")
		}
		return nil
	}
	return e.source(e.left.replacing(swap), e.right.replacing(swap)), changed
}

// Omission is an equation with one part left out.
type Omission struct {
	Part     string // as it is printed
	Equation string
}

// Omissions leaves out, one at a time, each term of a sum and each factor that is a number or a name that plain accepts.
func (e *Equation) Omissions(plain func(name string) bool) (all []Omission) {
	consider := func(parent *node) {
		for i, arg := range parent.args {
			var with *node
			switch {
			case parent.op == add || parent.op == subtract:
				if arg.op != add && arg.op != subtract && (i == 1 || parent.op == add) {
					with = number("0")
				}
			case parent.op != multiply && parent.op != divide:
			case arg.op == constant && arg.kind == 0 && arg.value != 1, arg.op == variable && plain(e.Names[arg.index]):
				with = number("1")
			}
			if with == nil {
				continue
			}
			swap := func(n *node) *node { return map[*node]*node{arg: with}[n] }
			part := (&Formula{root: arg}).Symbolic(func(i int) string { return Symbol(e.Names[i]) })
			if !slices.ContainsFunc(all, func(o Omission) bool { return o.Part == part }) {
				all = append(all, Omission{part, e.source(e.left.replacing(swap), e.right.replacing(swap))})
			}
		}
	}
	e.left.walk(consider)
	e.right.walk(consider)
	return all
}

// Product describes the factors that a name is multiplied or divided with, across the = sign too.
type Product struct {
	Numbers  []float64 // its constant factors, above or below the line, but for π
	Pi       bool      // π is one of them
	PiBeside bool      // and multiplies the name, rather than dividing it
	Names    []string  // the names that stand as factors, to the first power
	Turns    bool      // the name stands inside rev()
}

// Products returns one for each place where a name stands as a factor.
func (e *Equation) Products(name string) (all []Product) {
	var visit func(factors []part)
	visit = func(factors []part) {
		var p Product
		for _, f := range factors {
			switch {
			case f.op == variable:
				p.Names = append(p.Names, e.Names[f.index])
			case f.op == constant && f.text == "π":
				p.Pi = true
				p.PiBeside = slices.ContainsFunc(factors, func(g part) bool { return g.op == variable && e.Names[g.index] == name && g.inverse == f.inverse })
			case f.op == constant && f.kind == 0:
				p.Numbers = append(p.Numbers, f.value)
			case f.op == call && f.text == "rev":
				p.Turns = p.Turns || e.Names[f.args[0].index] == name
			default:
				for _, arg := range f.args {
					visit(arg.parts(products, false))
				}
			}
		}
		if slices.Contains(p.Names, name) || p.Turns {
			all = append(all, p)
		}
	}
	visit(append(e.left.parts(products, false), e.right.parts(products, true)...))
	return all
}

// Rounds reports whether the equation defines a name as a whole number.
func (e *Equation) Rounds(index int) bool {
	return e.Defines(index) && e.right.op == call && (e.right.text == "ceil" || e.right.text == "floor")
}
