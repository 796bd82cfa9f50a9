package belt

import (
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// drive is a belt drive being solved. Its numbers are all on the worksheet.
type drive struct {
	solvers.Worksheet
	crossed, vee bool
}

func solve(w solvers.Worksheet) error {
	d := drive{w, w.Option("crossed").Flag, w.Typed("groove")}
	for _, stage := range []func() error{d.speeds, d.geometry, d.friction, d.section, d.tensions} {
		if err := stage(); err != nil {
			return err
		}
	}
	d.loads()
	d.bestSpeed()
	d.Draw(func() []figure.Figure { return append(d.layoutFigure(), d.powerFigure()...) })
	d.Sketch(d.question)
	return d.answer()
}

// found reports whether a key was worked out rather than given.
func (d drive) found(key, option string) bool { return d.Has(key) && !d.Typed(option) }

func (d drive) answer() error {
	sentence := d.sentence()
	missing := d.missing()
	if sentence == "" {
		return d.Refuse("", "These inputs do not determine anything yet. "+missing, "")
	}
	if missing != "" {
		d.Missing(missing)
	}
	d.Answer(sentence, "v", "theta", "L", "ratio", "F1", "F2", "Fc", "Fi", "sigma", "F_shaft", "n1", "n2")
	return nil
}

func (d drive) sentence() string {
	switch {
	case d.Has("belts_exact") && !d.Typed("belts"):
		if d.Value("belts") == 1 {
			return "Use one belt: it can carry {P_belt}, and {P} is needed."
		}
		return "Use {belts} belts ({belts_exact} needed, at {P_belt} each)."
	case d.Has("mu_needed", "mu") && d.Try("mu_needed > mu") != 0:
		return "The belt slips: {P} needs a friction coefficient of {mu_needed}, and it has {mu}."
	case d.Has("mu_needed"):
		return "The drive carries {P} with tensions of {F1} and {F2}; that needs a friction coefficient of {mu_needed}."
	case d.Has("P", "F1") && d.Typed("power") && d.found("width", "width") && !d.Typed("area"):
		return "The belt must be {width} wide to carry {P}."
	case d.Has("P", "F1") && d.Typed("power") && d.found("area", "area") && !d.Typed("thickness"):
		return "The belt needs a cross-section of {area} to carry {P}."
	case d.Has("F2") && d.Typed("power"):
		return "To carry {P}, the tensions are {F1} on the tight side and {F2} on the slack side."
	case d.Has("F2", "P"):
		return "The drive can transmit {P} at a belt speed of {v}."
	case d.Has("F2"):
		return "At the point of slip the tensions are {F1} and {F2}."
	case d.Has("P_max"):
		return "The power is greatest, {P_max}, at a belt speed of {v_opt}."
	case d.Has("v_opt"):
		return "The power is greatest at a belt speed of {v_opt}."
	}
	return d.layoutSentence()
}

func (d drive) layoutSentence() string {
	switch {
	case d.found("center", "center"):
		return "The centres are {center} apart, and the belt wraps {theta}."
	case d.Has("alpha"):
		return "The belt is {L} long and wraps {theta}."
	case d.found("d2", "d2"):
		return "The driven pulley is {d2} in diameter; the belt runs at {v}."
	case d.found("d1", "d1"):
		return "The driver is {d1} in diameter; the belt runs at {v}."
	case d.found("n2", "n2"):
		return "The driven pulley turns at {n2}; the belt runs at {v}."
	case d.Has("v", "n1"):
		return "The driver turns at {n1}; the belt runs at {v}."
	case d.Has("v", "n2"):
		return "The belt runs at {v}."
	case d.Has("ratio"):
		return "At the point of slip the tension ratio is {ratio}."
	}
	return ""
}

// missing names the first thing that stands between these inputs and the power and tensions.
func (d drive) missing() string {
	switch {
	case d.Has("F2", "P", "theta"):
		return ""
	case !d.Has("theta"):
		return "For the angle of wrap, give d1, d2 and center (or length), or give wrap."
	case !d.Has("mu"):
		return "For the tensions and the power, give the coefficient of friction, mu."
	case !d.Has("v"):
		return "For the tensions and the power at a given speed, give a pulley's diameter and speed, such as d1 and n1."
	case d.Typed("stress") || d.Typed("tension"):
		return "For the tensions, give the belt's section (area, or width and thickness), or the power it must carry."
	}
	return "For the tensions, give power; for the power, give stress, tension or initial."
}
