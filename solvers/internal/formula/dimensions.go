package formula

import (
	"math"
	"slices"

	"mechbot/parsing"
)

// Powers is a dimension's powers, which need not be whole. The last is that of angle.
type Powers [5]float64

const angle = 4

// PowersOf returns a kind's.
func PowersOf(kind parsing.Kind) (p Powers) {
	for i, power := range kind.Dimension() {
		p[i] = float64(power)
	}
	if kind == parsing.Angle || kind == parsing.Spin {
		p[angle] = 1
	}
	return p
}

// form is a dimension in terms of those of names that are not yet known.
type form struct {
	Powers
	names map[string]float64
}

func (f form) plus(g form, times float64) form {
	sum := form{f.Powers, map[string]float64{}}
	for i := range sum.Powers {
		if g.Powers[i] != 0 { // or an endless power would make NaN of it
			sum.Powers[i] = tidy(sum.Powers[i] + times*g.Powers[i])
		}
	}
	for name, power := range f.names {
		sum.names[name] = power
	}
	for name, power := range g.names {
		if sum.names[name] = tidy(sum.names[name] + times*power); sum.names[name] == 0 {
			delete(sum.names, name)
		}
	}
	return sum
}

// tidy takes 0.333 × 3 for 1, since people write a third so.
func tidy(power float64) float64 {
	if whole := math.Round(power); math.Abs(power-whole) < max(1e-9, 0.004*min(1, math.Abs(whole))) {
		return whole
	}
	return power
}

// Dimensions finds names' dimensions from the equations that they stand in, which are linear in the powers.
// Radians come and go in ordinary formulas, so it holds only Angles to their power of angle, and only those that agree.
type Dimensions struct {
	Angles bool
	known  map[string]form
}

// Clash is two parts of an equation that should have one dimension, and do not.
type Clash struct {
	Parts [2]string // the second is empty if the first should be a plain number
	By    Powers    // the first over the second
}

// Set gives a name its dimension.
func (d *Dimensions) Set(name string, p Powers) { d.equate(d.formOf(name), form{Powers: p}) }

// Of returns a name's dimension, if the equations so far fix it.
func (d *Dimensions) Of(name string) (_ Powers, ok bool) {
	f := d.formOf(name)
	return f.Powers, len(f.names) == 0
}

func (d *Dimensions) formOf(name string) form {
	if f, ok := d.known[name]; ok {
		return f
	}
	return form{names: map[string]float64{name: 1}}
}

// equate returns by how much two dimensions must differ.
func (d *Dimensions) equate(a, b form) (by Powers) {
	rest := d.resolve(a.plus(b, -1))
	name := ""
	for other := range rest.names {
		name = max(name, other)
	}
	if name == "" {
		if rest.Powers[angle] = 0; d.Angles {
			return by
		}
		return rest.Powers
	}
	value := form{names: map[string]float64{name: 1}}.plus(rest, -1/rest.names[name])
	if d.known == nil {
		d.known = map[string]form{}
	}
	d.known[name] = value
	for other, f := range d.known {
		if _, rests := f.names[name]; rests {
			d.known[other] = d.resolve(f)
		}
	}
	return by
}

func (d *Dimensions) resolve(f form) form {
	resolved := form{Powers: f.Powers}
	for name, power := range f.names {
		resolved = resolved.plus(d.formOf(name), power)
	}
	return resolved
}

// Add takes in an equation, and returns the first clash in it, if it has one.
func (d *Dimensions) Add(e *Equation) *Clash {
	w := weighing{Dimensions: d, names: e.Names}
	w.alike(e.left, e.right)
	return w.clash
}

type weighing struct {
	*Dimensions
	names []string
	clash *Clash
}

func (w *weighing) note(by Powers, parts ...*node) {
	if by != (Powers{}) && w.clash == nil {
		w.clash = &Clash{By: by}
		for i, part := range parts {
			w.clash.Parts[i] = part.source(w.names)
		}
	}
}

// alike lets a zero be of any dimension.
func (w *weighing) alike(nodes ...*node) form {
	nodes = slices.DeleteFunc(slices.Clone(nodes), func(n *node) bool { return n.op == constant && n.value == 0 })
	if len(nodes) == 0 {
		return form{}
	}
	first := w.of(nodes[0])
	for _, n := range nodes[1:] {
		w.note(w.equate(first, w.of(n)), nodes[0], n)
	}
	return first
}

func (w *weighing) plain(n *node) {
	if f := w.of(n); !w.Angles {
		w.note(w.equate(f, form{}), n)
	}
}

func (w *weighing) of(n *node) form {
	switch n.op {
	case constant:
		return form{Powers: PowersOf(n.kind)}
	case variable:
		return w.formOf(w.names[n.index])
	case bracket, negate, add, subtract:
		return w.alike(n.args...)
	case multiply:
		return w.of(n.args[0]).plus(w.of(n.args[1]), 1)
	case divide:
		return w.of(n.args[0]).plus(w.of(n.args[1]), -1)
	case power:
		if w.plain(n.args[1]); n.args[1].isConstant() {
			return form{}.plus(w.of(n.args[0]), n.args[1].eval(nil))
		}
		w.plain(n.args[0])
		return form{}
	}
	return w.ofCall(n)
}

func (w *weighing) ofCall(n *node) form {
	radian := form{Powers: Powers{angle: 1}}
	switch n.text {
	case "sqrt":
		return form{}.plus(w.of(n.args[0]), 1.0/2)
	case "cbrt":
		return form{}.plus(w.of(n.args[0]), 1.0/3)
	case "abs", "min", "max":
		return w.alike(n.args...)
	case "rev", "rad":
		return w.of(n.args[0]).plus(radian, -1)
	case "sin", "cos", "tan", "sec", "csc", "cot":
		w.note(w.equate(w.of(n.args[0]), radian), n.args[0])
	case "asin", "acos", "atan":
		w.plain(n.args[0])
		return radian
	default:
		w.plain(n.args[0])
	}
	return form{}
}

func (n *node) isConstant() bool {
	constant := true
	n.walk(func(n *node) { constant = constant && n.op != variable })
	return constant
}
