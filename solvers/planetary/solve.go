package planetary

import (
	"slices"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

func solve(w solvers.Worksheet) error {
	t := &train{Worksheet: w}
	for _, stage := range []func() error{t.build, t.findTeeth, t.table, t.speeds, t.roles} {
		if err := stage(); err != nil {
			return err
		}
	}
	t.ratio()
	for _, stage := range []func() error{t.torques, t.diameters} {
		if err := stage(); err != nil {
			return err
		}
	}
	t.forces()
	t.nameResults()
	t.Draw(func() []figure.Figure { return append(t.trainFigure(), t.freeBodyFigure()...) })
	t.Sketch(t.question)
	return t.answer()
}

func (t *train) spin(si float64) string { return t.Show(parsing.Spin, si) }

func (t *train) answer() error {
	sentence, missing := t.sentence(), t.missing()
	if sentence == "" {
		return t.Refuse(t.Quote("gears"), "These inputs do not determine anything yet. "+missing, "")
	}
	if missing != "" {
		t.Missing(missing)
	}
	if t.Has("x") {
		t.Assume("Speeds are absolute, and anticlockwise is positive.")
	}
	var highlights []string
	for _, quantity := range []string{"N", "n", "torque"} {
		for _, m := range t.members() {
			if key := m.key(quantity); t.Has(key) && (quantity == "n" || t.Value(key) != 0) {
				highlights = append(highlights, key)
			}
		}
	}
	highlights = append(highlights, "ratio", "Wt", "Wr")
	for _, shaft := range t.shafts(true) {
		highlights = append(highlights, shaft.key("Fpin"))
	}
	t.Answer(phrase.Capital(sentence)+".", highlights...)
	return nil
}

func (t *train) missing() string {
	unknown := slices.DeleteFunc(slices.Clone(t.gears), func(g *member) bool { return t.hasTeeth(g) })
	switch {
	case len(unknown) > 0:
		return "Equal modules do not fix the teeth of " + phrase.And(names(unknown)) + ". Give the teeth of one more gear."
	case !t.Has("x"):
		return "An epicyclic train has two degrees of freedom, so its motion needs two independent speeds. Give them in speeds; a member that is held has 0."
	case !t.Typed("power") && !t.Typed("torque"):
		return "For the torques, give power or torque; for the tooth and pin forces, module too."
	case !t.Has("module"):
		return "For the tooth and pin forces, give module (or pitch)."
	}
	return ""
}

// subject is a member's name at the start of a sentence, where its label must keep its case.
func (m *member) subject() string {
	if m.kind == arm {
		return m.name()
	}
	return m.kind + " " + m.label
}

func (t *train) motion(m *member) string {
	if t.held(m) {
		return m.subject() + " stands still"
	}
	return m.subject() + " turns at {" + m.key("n") + "}"
}

func (t *train) sentence() string {
	out := t.output
	switch {
	case out != nil && t.Has("x", out.key("n")):
		text := t.motion(out)
		if t.Has("ratio") && t.Value("ratio") < 0 {
			text += ", the opposite way to " + t.input.name()
		} else if t.Has("ratio") {
			text += ", the same way as " + t.input.name()
		}
		if t.Has(out.key("torque")) {
			text += ", with a torque of {" + out.key("torque") + "}"
		}
		return text
	case t.Has("x"):
		var found []string
		for _, m := range slices.Concat(t.shafts(false), t.shafts(true)) {
			if m.speedText == "" && t.Has(m.key("n")) && (m.kind != planet || found == nil) {
				found = append(found, t.motion(m))
			}
		}
		if found != nil {
			return phrase.And(found)
		}
	case t.Has("ratio"):
		return t.input.subject() + " turns {ratio} times for each turn of " + out.name()
	}
	for _, g := range slices.Backward(t.order[1:]) {
		if t.inTable(g) {
			return "with the arm held, " + g.label + " makes {" + g.key("e") + "} turns for each turn of " + t.order[0].label
		}
	}
	return ""
}
