package planetary

import (
	"cmp"
	"math"
	"slices"

	"mechbot/parsing/phrase"
)

func (t *train) moving(m *member) bool { return t.Has(m.key("n")) && t.Value(m.key("n")) != 0 }
func (t *train) held(m *member) bool   { return t.Has(m.key("n")) && t.Value(m.key("n")) == 0 }

func sharesShaft(m *member, others ...*member) bool {
	return slices.ContainsFunc(others, func(o *member) bool { return o != nil && o.shaft == m.shaft })
}

// pick returns the first of some members that passes a test and is on none of the shafts taken.
func pick(members []*member, ok func(*member) bool, taken ...*member) *member {
	for _, m := range members {
		if ok(m) && !sharesShaft(m, taken...) {
			return m
		}
	}
	return nil
}

// named returns the member in an option, or nil if the option is left out.
func (t *train) named(option string) (m *member, err error) {
	if t.Typed(option) {
		m, err = t.find(t.Option(option).Word, t.Quote(option))
	}
	return m, err
}

// left returns the shafts that could still take an outside torque: a planet's only if no other can.
func (t *train) left() []*member {
	taken := func(m *member) bool { return sharesShaft(m, t.known...) || sharesShaft(m, t.input, t.output) }
	if central := slices.DeleteFunc(t.shafts(false), taken); len(central) > 0 {
		return central
	}
	return slices.DeleteFunc(t.shafts(true), taken)
}

// roles chooses the three members that meet the outside: input, output, and a third that is held or driven.
func (t *train) roles() error {
	var errIn, errOut error
	t.input, errIn = t.named("input")
	t.output, errOut = t.named("output")
	if err := cmp.Or(errIn, errOut); err != nil {
		return err
	}
	if t.input = cmp.Or(t.input, pick(t.known, t.moving, t.output)); t.input == nil {
		return nil
	}
	if sharesShaft(t.input, t.output) {
		return t.Refuse(t.Quote("input", "output"), "The input and the output must be on different shafts.", "")
	}
	every := func(*member) bool { return true }
	var others []*member
	for _, m := range append([]*member{t.output}, t.known...) {
		if m != nil && !sharesShaft(m, t.input) && !sharesShaft(m, others...) {
			others = append(others, m)
		}
	}
	if left := t.left(); len(others) == 1 && len(left) == 1 {
		others = append(left, others...)
	}
	if len(others) < 2 {
		return nil
	}
	t.output = cmp.Or(t.output, pick(others, func(m *member) bool { return !t.held(m) }), others[0])
	t.third = cmp.Or(pick(others, t.held, t.output), pick(others, func(m *member) bool { return m.kind != planet }, t.output), pick(others, every, t.output))
	return nil
}

// between writes how much further one member turns than another while the arm is held.
func (t *train) between(a, b *member) string {
	switch {
	case b == t.arm:
		return a.key("e")
	case a == t.arm:
		return "(-" + b.key("e") + ")"
	}
	return "(" + a.key("e") + " - " + b.key("e") + ")"
}

// geared reports whether the table links the input to an output that can move against the third member.
func (t *train) geared() bool {
	return t.third != nil && t.inTable(t.input) && t.inTable(t.output) && t.inTable(t.third) && !alike(t.turns(t.output), t.turns(t.third))
}

func (t *train) leverage() string {
	return t.between(t.input, t.third) + " / " + t.between(t.output, t.third)
}

func (t *train) ratio() {
	switch {
	case t.input == nil || t.output == nil:
	case t.moving(t.input) && t.moving(t.output):
		t.Step("ratio", t.input.key("n")+" / "+t.output.key("n"))
	case t.geared() && t.held(t.third) && !t.Has("x"):
		t.Heading("Speed ratio")
		t.Explain("With " + t.third.name() + " held its total is zero, which gives y in terms of x; x then cancels.")
		t.Step("ratio", t.leverage())
	}
}

func (t *train) inputTorque() error {
	in := t.input
	t.Heading("Torques")
	fromPower := "power / (2 * pi * abs(rev(" + in.key("n") + ")))"
	switch {
	case t.Typed("power") && t.held(in):
		return t.Refuse(t.Quote("power", "input"), "The input, "+in.name()+", is at rest, so it takes no power. Name a moving member, or give torque.", "")
	case t.Typed("torque"):
		if t.Typed("power") && t.moving(in) && t.Disagree("torque", fromPower) {
			return t.Refuse(t.Quote("power", "torque"), "A power of {power} at {"+in.key("n")+"} contradicts a torque of {torque}. Give only one of them.", "")
		}
		t.step(in, "torque", "torque")
	case t.moving(in):
		t.step(in, "torque", fromPower, rpmAsRadians.Gives(fromPower+" * pi / 30"))
	default:
		return nil
	}
	t.senses = map[*member]float64{in.shaft: 1}
	if t.moving(in) {
		t.senses[in.shaft] = math.Copysign(1, t.Value(in.key("n")))
	}
	return nil
}

func (t *train) torques() error {
	if !t.Typed("power") && !t.Typed("torque") {
		return nil
	}
	if t.input == nil {
		t.Missing("For the torques, name the driven member with input.")
		return nil
	}
	if err := t.inputTorque(); err != nil || t.senses == nil {
		return err
	}
	t.Assume("The input is " + t.input.name() + ". There is no friction, and the speeds are steady.")
	switch {
	case t.geared():
		t.balance()
		t.powers()
	case t.third == nil && t.output == nil && len(t.known) > 1 && len(t.left()) > 1:
		t.Missing("For the other torques, say which member drives the load: give output as " + phrase.Or(names(t.left())) + ".")
	case t.third == nil:
		t.Missing("Torque needs three members to act on: an input, an output, and one that is held or driven. Name them in speeds, input and output.")
	case t.inTable(t.output) && t.inTable(t.third):
		t.Warn(phrase.Capital(t.output.subject()) + " always turns with " + t.third.name() + ", so the input cannot drive one against the other: no load balances its torque.")
	}
	return nil
}

func (t *train) balance() {
	in, out, third := t.input, t.output, t.third
	tIn, tOut := in.key("torque"), out.key("torque")
	if t.held(third) && t.Has("ratio") && t.Value("ratio") != 0 {
		t.Explain(phrase.Capital(third.subject()) + " is at rest and does no work, so all the power leaves through " + out.name() + ".")
		t.step(out, "torque", tIn+" * abs(ratio)", torqueInverted.Gives(tIn+" / abs(ratio)"))
	} else {
		t.Explain("The torques depend on the teeth alone. Imagine " + third.name() + " held: the work done on " + in.name() + " must leave through " + out.name() + ".")
		t.step(out, "torque", tIn+" * abs("+t.leverage()+")")
	}
	sense := t.senses[in.shaft]
	t.senses[out.shaft] = -sense * math.Copysign(1, t.Try(t.leverage()))
	how, wrong := "act the same way", tOut+" - "+tIn
	if t.senses[out.shaft] != sense {
		how, wrong = "oppose each other", tOut+" + "+tIn
	}
	t.Explain("The three outside torques add to zero. Those on " + in.name() + " and " + out.name() + " " + how + ".")
	formula, net := t.resultant([]addend{{tOut, t.senses[out.shaft]}, {tIn, sense}})
	t.step(third, "torque", formula, reactionSign.Gives("abs("+wrong+")"))
	t.senses[third.shaft] = -net
	for _, m := range t.shafts(false) {
		if !sharesShaft(m, in, out, third) {
			w, key := t.term(m, "torque")
			w.Pick(key, 0, "it turns freely")
		}
	}
}

// powers shows where the power goes when all three members move.
func (t *train) powers() {
	ports := []*member{t.input, t.third, t.output}
	if slices.ContainsFunc(ports, func(m *member) bool { return !t.moving(m) }) {
		return
	}
	t.Heading("Power")
	for _, m := range ports {
		if t.For(m.label).Step("power_#", "2 * pi * abs(rev(n_#)) * torque_#") == 0 {
			continue
		}
		enters := t.senses[m.shaft]*t.Value(m.key("n")) > 0
		if enters {
			t.Explain("This enters through " + m.name() + ", whose torque acts the way it turns.")
		} else {
			t.Explain("This leaves through " + m.name() + ", whose torque acts against its turning.")
		}
		if enters && m == t.output {
			t.Warn("At these speeds, power enters through the output, " + m.name() + ", and leaves through " + t.third.name() + ".")
		}
	}
}
