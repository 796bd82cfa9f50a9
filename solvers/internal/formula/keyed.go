package formula

import (
	"math"
	"slices"

	"mechbot/parsing"
)

// Keyed is a formula as it is keyed into a calculator that is set to degrees, and knows nothing of units.
// Its Eval takes digits. The constants that have a unit are listed, to be put into the units of the rest.
type Keyed struct {
	*Formula
	Inputs []Input
	// InDegrees says that the result is an angle and comes out in degrees, not radians.
	InDegrees bool
}

// Input is a place where a value is put in: one of the formula's names, or a constant.
type Input struct {
	Name    int // in the Names of the formula that this was made from, or -1
	Radians bool

	Kind  parsing.Kind // of a constant
	Value float64
	Text  string
}

// Speeds says which speeds of rotation a keyed formula is to take and give in rpm, with 2π and 60 written out.
type Speeds struct {
	Name   func(index int) bool
	Result bool
}

type keying struct {
	kinds  []parsing.Kind
	speeds Speeds
	inputs []Input
}

// Key rewrites the formula for names of these kinds. With no Speeds, only rev() is converted.
func (f *Formula) Key(kinds []parsing.Kind, result parsing.Kind, speeds Speeds) Keyed {
	k := &keying{kinds: kinds, speeds: speeds}
	inDegrees := result == parsing.Angle && k.isAngle(f.root)
	root := k.rewrite(f.root, inDegrees)
	if speeds.Result {
		root = scaled(root, part{node: plainNumber(60, "60")}, part{plainNumber(2, "2"), true}, part{pi(), true})
	}
	return Keyed{&Formula{root: root.unbracketed()}, k.inputs, inDegrees}
}

func plainNumber(value float64, text string) *node { return &node{value: value, text: text} }
func pi() *node                                    { return plainNumber(math.Pi, "π") }

func scaled(n *node, factors ...part) *node {
	return &node{op: bracket, inserted: true, args: []*node{productOf(append(factors, n.parts(products, false)...))}}
}

// isAngle reports whether a node is in proportion to the angles in it, so that it can be worked in degrees.
func (k *keying) isAngle(n *node) bool {
	switch n.op {
	case constant:
		return n.kind == parsing.Angle || n.value == 0
	case variable:
		return k.kinds[n.index] == parsing.Angle
	case multiply, divide:
		angles := slices.DeleteFunc(n.parts(products, false), func(p part) bool { return !k.isAngle(p.node) })
		return len(angles) == 1 && !angles[0].inverse
	case power:
		return false
	case call:
		if n.isTrigonometric() || !slices.Contains([]string{"abs", "min", "max"}, n.text) {
			return n.isTrigonometric() && n.text[0] == 'a'
		}
	}
	return !slices.ContainsFunc(n.args, func(arg *node) bool { return !k.isAngle(arg) })
}

func (k *keying) input(in Input) *node {
	if !slices.Contains(k.inputs, in) {
		k.inputs = append(k.inputs, in)
	}
	return &node{op: variable, index: slices.Index(k.inputs, in)}
}

// rewrite gives a node's value in degrees, which needs it to be an angle, or else its plain value.
func (k *keying) rewrite(n *node, inDegrees bool) *node {
	switch {
	case n.op == constant && n.kind != parsing.Number:
		return k.input(Input{Name: -1, Radians: n.kind == parsing.Angle && !inDegrees, Kind: n.kind, Value: n.value, Text: n.text})
	case n.op == variable && k.speeds.Name != nil && k.speeds.Name(n.index):
		return scaled(k.input(Input{Name: n.index}), part{node: plainNumber(2, "2")}, part{node: pi()}, part{plainNumber(60, "60"), true})
	case n.op == variable:
		return k.input(Input{Name: n.index, Radians: k.kinds[n.index] == parsing.Angle && !inDegrees})
	case n.op == call && n.text == "rad":
		return k.rewrite(n.args[0], false)
	case n.op == call && n.text == "rev":
		return k.turns(n.args[0].index)
	case n.isTrigonometric():
		return k.trigonometry(n, inDegrees)
	}
	changed := *n
	changed.args = nil
	for _, arg := range n.args {
		changed.args = append(changed.args, k.rewrite(arg, (inDegrees || n.op >= less && k.isAngle(n)) && k.isAngle(arg)))
	}
	return changed.tidied()
}

func (k *keying) turns(name int) *node {
	if k.speeds.Name != nil && k.speeds.Name(name) {
		return scaled(k.input(Input{Name: name}), part{plainNumber(60, "60"), true})
	}
	return scaled(k.input(Input{Name: name, Radians: true}), part{plainNumber(2, "2"), true}, part{pi(), true})
}

func (k *keying) trigonometry(n *node, inDegrees bool) *node {
	const degree = math.Pi / 180
	keyed, halfTurn := &node{op: call, text: n.text}, plainNumber(180, "180°")
	if n.text[0] == 'a' {
		keyed.args, keyed.apply = []*node{k.rewrite(n.args[0], false).unbracketed()}, func(x float64) float64 { return n.apply(x) / degree }
		if inDegrees {
			return keyed
		}
		return scaled(keyed, part{node: pi()}, part{halfTurn, true})
	}
	angle := k.rewrite(n.args[0], k.isAngle(n.args[0]))
	if !k.isAngle(n.args[0]) {
		angle = scaled(angle, part{node: halfTurn}, part{pi(), true})
	}
	keyed.args, keyed.apply = []*node{angle.unbracketed()}, func(x float64) float64 { return n.apply(x * degree) }
	return keyed
}

// tidied makes one fraction of a product into which factors were put, or that divides twice. It drops the brackets that a sum does not need.
func (n *node) tidied() *node {
	isInserted := func(arg *node) bool { return arg.inserted }
	switch {
	case n.op == bracket && n.args[0].inserted:
		return n.args[0]
	case n.op == multiply || n.op == divide:
		if slices.ContainsFunc(n.args, isInserted) {
			return scaled(n)
		}
		if n.op == divide && n.args[0].divides() {
			return productOf(n.parts(products, false))
		}
	case n.op != power:
		for i, arg := range n.args {
			if arg.inserted {
				n.args[i] = arg.args[0]
			}
		}
	}
	return n
}

// divides reports whether a product has a division outside its brackets.
func (n *node) divides() bool {
	return n.op == divide || n.op == multiply && n.args[0].divides()
}

// Compared returns what Eval does, but for a comparison the ratio of its sides, which shows whether their units agree.
func (f *Formula) Compared(values []float64) float64 {
	if f.root.op >= less {
		return f.root.args[0].eval(values) / f.root.args[1].eval(values)
	}
	return f.Eval(values)
}

// Times returns the formula multiplied by a fraction of two quantities, which converts its unit.
func (f *Formula) Times(above, below float64, aboveText, belowText string) *Formula {
	factor := plainNumber(above, aboveText)
	if belowText != "" {
		factor = &node{op: bracket, args: []*node{{op: divide, args: []*node{factor, plainNumber(below, belowText)}}}}
	}
	return &Formula{root: &node{op: multiply, args: []*node{f.root.within(products), factor}}}
}
