package planetary

import (
	"cmp"
	"slices"
	"strings"

	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// member is a gear or the arm.
type member struct {
	label, kind string
	shaft       *member // the first gear on its shaft
	meshes      []*mesh // of the whole shaft; kept on that first gear
	from        *member // what turns it while the arm is held
	speedText   string  // its known speed, as typed
}

// mesh is a pair of gears in contact. inner is the nearer to the train's axis.
type mesh struct {
	inner, outer *member
	force        string  // the key of its tangential force, once found
	sense        float64 // +1 if that force pushes outer anticlockwise about the train's axis
}

// train is a problem being solved. Its numbers are all on the worksheet.
type train struct {
	solvers.Worksheet
	arm    *member
	gears  []*member
	meshes []*mesh
	known  []*member // those in speeds, in order
	order  []*member // the gears as motion reaches them, from the table's reference gear

	input, output, third *member
	senses               map[*member]float64 // by shaft: +1 for an anticlockwise outside torque
	mainMesh             *mesh               // that of Wt
	offRadius            bool                // the teeth do not let the planets lie on one radius

	drawnTeeth map[*member]float64 // stand in for the worksheet's, in a copy made to sketch the question
}

func (m *member) key(quantity string) string { return quantity + "_" + m.label }

func (m *member) name() string {
	if m.kind == arm {
		return "the arm"
	}
	return m.label
}

func (m *mesh) String() string { return m.inner.label + "–" + m.outer.label }

// ends returns the mesh's gear on a shaft, and then its mate.
func (m *mesh) ends(shaft *member) (own, mate *member) {
	if m.inner.shaft == shaft {
		return m.inner, m.outer
	}
	return m.outer, m.inner
}

func (m *mesh) betweenPlanets() bool { return m.inner.kind == planet && m.outer.kind == planet }

func names(members []*member) (list []string) {
	for _, m := range members {
		list = append(list, m.name())
	}
	return list
}

func (t *train) members() []*member { return append(slices.Clip(t.gears), t.arm) }

// shafts returns the first member on each planet shaft, or on each shaft on the train's axis.
func (t *train) shafts(planets bool) []*member {
	return slices.DeleteFunc(t.members(), func(m *member) bool { return m.shaft != m || (m.kind == planet) != planets })
}

func (t *train) onShaft(shaft *member) []*member {
	return slices.DeleteFunc(t.members(), func(m *member) bool { return m.shaft != shaft })
}

// term returns the worksheet and the declared key for a member's speed or torque.
func (t *train) term(m *member, quantity string) (solvers.Worksheet, string) {
	if m == t.arm {
		return t.For(arm), m.key(quantity)
	}
	return t.For(m.label), quantity + "_#"
}

func (t *train) step(m *member, quantity, formula string, alternatives ...solvers.Alternative) {
	w, key := t.term(m, quantity)
	w.Step(key, formula, alternatives...)
}

// find takes a label in any letter case, or a kind of which the train has only one.
func (t *train) find(name, quote string) (*member, error) {
	if isArm(name) {
		return t.arm, nil
	}
	if i := slices.IndexFunc(t.gears, func(g *member) bool { return strings.EqualFold(g.label, name) }); i >= 0 {
		return t.gears[i], nil
	}
	if ofKind := slices.DeleteFunc(t.members(), func(g *member) bool { return !strings.EqualFold(g.kind, name) }); len(ofKind) == 1 {
		return ofKind[0], nil
	}
	return nil, t.Refuse(quote, "The train has no member "+name+". It has "+phrase.And(names(t.members()))+".", "")
}

func (t *train) build() error {
	t.arm = &member{label: arm, kind: arm}
	t.arm.shaft = t.arm
	for _, item := range t.Option("gears").Items {
		g := &member{label: item.Label, kind: item.Word}
		g.shaft, t.gears = g, append(t.gears, g)
		if item.Numbers != nil {
			t.For(g.label).Given("N_#", item.Numbers[0])
		}
	}
	if err := t.link(); err != nil {
		return err
	}
	for _, m := range t.meshes {
		if m.inner.shaft == m.outer.shaft {
			return t.Refuse(t.Quote("meshes"), m.inner.label+" and "+m.outer.label+" share a shaft, so they cannot also mesh.", "")
		}
		m.inner.shaft.meshes, m.outer.shaft.meshes = append(m.inner.shaft.meshes, m), append(m.outer.shaft.meshes, m)
	}
	if len(t.meshes) == 0 {
		return t.Refuse(t.Quote("meshes"), "No gears mesh. Write S-A for a mesh; A=B only puts two gears on one shaft.", "")
	}
	if err := t.readSpeeds(); err != nil {
		return err
	}
	return t.trace()
}

func (t *train) link() error {
	if !t.Typed("meshes") {
		for i, g := range t.gears[1:] {
			if err := t.join(t.gears[i], g, t.Quote("gears")); err != nil {
				return err
			}
		}
		if len(t.gears) > 3 {
			t.Assume("Each gear meshes with the next. For planets on one shaft, give meshes with an = between them.")
		}
	}
	for _, item := range t.Option("meshes").Items {
		words := strings.Fields(item.Word)
		a, errA := t.find(words[0], item.Text)
		b, errB := t.find(words[2], item.Text)
		err := cmp.Or(errA, errB)
		switch {
		case err != nil:
		case a == t.arm || b == t.arm:
			err = t.Refuse(item.Text, "The arm carries every planet and has no teeth, so leave it out of meshes.", "")
		case a == b:
			err = t.Refuse(item.Text, "That joins a gear to itself.", "")
		case words[1] == "=":
			err = t.share(a, b, item.Text)
		default:
			err = t.join(a, b, item.Text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *train) share(a, b *member, quote string) error {
	if (a.kind == planet) != (b.kind == planet) {
		return t.Refuse(quote, "A planet rides on the arm, so it cannot share a shaft with a sun or a ring.", "")
	}
	joined := slices.DeleteFunc(t.members(), func(g *member) bool { return g.shaft != a.shaft && g.shaft != b.shaft })
	for _, g := range joined {
		g.shaft = joined[0]
	}
	return nil
}

func (t *train) join(a, b *member, quote string) error {
	if a.kind != planet && b.kind != planet {
		return t.Refuse(quote, a.label+" and "+b.label+" turn about the same axis, so they cannot mesh: every mesh needs a planet. "+
			"List the gears in the order they mesh, or give meshes.", "meshes: S-A; A-R; A=B; B-D")
	}
	if a.kind == ring || b.kind == sun {
		a, b = b, a
	}
	if !slices.ContainsFunc(t.meshes, func(m *mesh) bool { return m.inner == a && m.outer == b || m.inner == b && m.outer == a }) {
		t.meshes = append(t.meshes, &mesh{inner: a, outer: b})
	}
	return nil
}

func (t *train) readSpeeds() error {
	for _, item := range t.Option("speeds").Items {
		m, err := t.find(item.Word, item.Text)
		if err != nil {
			return err
		}
		if m.speedText != "" {
			return t.Refuse(m.speedText+"; "+item.Text, "The speed of "+m.name()+" is given twice.", "")
		}
		w, key := t.term(m, "n")
		w.Given(key, item.Numbers[0])
		m.speedText, t.known = item.Text, append(t.known, m)
	}
	return nil
}

// trace follows the motion from the first gear of known speed to every other.
func (t *train) trace() error {
	first := t.gears[0]
	if i := slices.IndexFunc(t.known, func(m *member) bool { return m != t.arm }); i >= 0 {
		first = t.known[i]
	}
	reach := func(g, from *member) {
		if slices.Contains(t.order, g) {
			return
		}
		g.from, t.order = from, append(t.order, g)
		for _, other := range t.gears {
			if other != g && other.shaft == g.shaft {
				other.from, t.order = g, append(t.order, other)
			}
		}
	}
	reach(first, nil)
	for i := 0; i < len(t.order); i++ {
		shaft := t.order[i].shaft
		for _, m := range shaft.meshes {
			own, mate := m.ends(shaft)
			reach(mate, own)
		}
	}
	if apart := slices.DeleteFunc(slices.Clone(t.gears), func(g *member) bool { return slices.Contains(t.order, g) }); len(apart) > 0 {
		return t.Refuse(t.Quote("meshes"), "Nothing joins "+phrase.And(names(apart))+" to "+first.label+
			". List every mesh with -, and every shared shaft with =.", "meshes: S-A; A=B; B-R")
	}
	return nil
}
