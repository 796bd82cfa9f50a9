package stress

import (
	"slices"

	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/section"
	"mechbot/solvers/internal/strength"
)

// part is a problem being solved. Its numbers are all on the worksheet.
type part struct{ solvers.Worksheet }

// point names the plane stresses at a place, with "0" for one that is not there.
type point struct{ x, y, xy, label, where string }

var loadOptions = []string{"axial", "moment", "moment2", "torque", "shear", "load", "power"}

func solve(w solvers.Worksheet) error {
	p, sized := part{w}, ""
	var err error
	switch loaded := slices.ContainsFunc(loadOptions, p.Typed); {
	case p.Typed("state") && (loaded || p.Typed("section")):
		return p.Refuse(p.Quote("state"), "Give a state of stress, or a section and its loads, but not both.", p.Quote("state"))
	case p.Typed("state"):
		strength.Yield(w)
		p.judge(p.state(), nil)
	case !loaded || !p.Typed("section"):
		return p.Refuse("", "Give state; or give section, with "+phrase.Or(loadOptions)+".", "")
	default:
		err = p.loads()
		if sized = section.Lacking(w); err == nil && sized != "" {
			err = p.size(sized)
		}
		if err == nil {
			err = p.check()
		}
	}
	if err != nil {
		return err
	}
	p.Draw(func() []figure.Figure {
		return slices.Concat([]figure.Figure{p.mohrFigure()}, p.elementsFigure(), p.envelopeFigure())
	})
	p.Sketch(p.question)
	p.answer(sized)
	return nil
}

func (p part) or(key, otherwise string) string {
	if p.Has(key) {
		return key
	}
	return otherwise
}

// strengths returns the keys of those in tension and in compression, or "".
func (p part) strengths() (tension, compression string) {
	if p.Has("sy") {
		return "sy", p.or("syc", "sy")
	}
	return p.or("su", ""), p.or("suc", "su")
}

// theory is the one by which the answer is given.
func (p part) theory() strength.Theory {
	switch tension, compression := p.strengths(); {
	case tension == "su":
		return strength.Find("mohr")
	case tension != compression:
		return strength.Find("coulomb")
	}
	return strength.Find("mises")
}

// judge goes on from ordered principal stresses. Others are further points, at which some theory may find a lower factor.
func (p part) judge(at point, others []point) {
	p.Heading(strength.Idea.Heading)
	var forShear, forMises []solvers.Alternative
	if p.Has("sigma_A") && p.Try("sigma_A * sigma_B") > 0 && !p.Has("s_z") {
		forShear = append(forShear, zeroForgotten.Gives("(sigma_A - sigma_B) / 2"))
	}
	if p.Has("sigma_A") && at.x != "0" && at.xy != "0" && !p.Has("s_z") {
		forMises = append(forMises, stressesAdded.Gives("abs("+at.x+") + abs("+at.xy+")"),
			noThree.Gives("sqrt("+at.x+"^2 - "+at.x+" * "+at.y+" + "+at.y+"^2 + "+at.xy+"^2)"))
	}
	shear := p.Step("tau_max", strength.MaxShear, forShear...)
	if !p.Has("sigma_vm") {
		p.Step("sigma_vm", strength.VonMises, forMises...)
	}
	tension, compression := p.strengths()
	if tension == "" {
		p.Missing("For the factors of safety, give sy, or su for a brittle material.")
	}
	if tension == "" || shear == 0 {
		return
	}
	strength.AssumePoisson(p.Worksheet)
	for _, theory := range strength.Theories {
		formula := theory.Formula(p.Worksheet, strength.Ordered, tension, compression)
		for _, other := range others {
			if p.Try(theory.Formula(p.Worksheet, other.principal(), tension, compression)) < p.Try(formula)*(1-1e-9) {
				formula = theory.Formula(p.Worksheet, p.record(other), tension, compression)
			}
		}
		if theory.Key == "shear" {
			p.Step("n_shear", formula, shearAgainstYield.Gives("2 * "+formula))
		} else {
			p.Step("n_"+theory.Key, formula)
		}
	}
	if n := "n_" + p.theory().Key; p.Value(n) < 0.999 {
		p.Warn("The factor of safety is below 1: the part fails.")
	} else if p.Has("safety") && p.Try(n+" < 0.999 * safety") != 0 {
		p.Warn("The factor of safety, {" + n + "}, is less than the {safety} wanted.")
	}
}

func (at point) principal() strength.State {
	radius := "sqrt((" + at.x + " / 2)^2 + " + at.xy + "^2)"
	return strength.InPlane("("+at.x+" / 2 + "+radius+")", "("+at.x+" / 2 - "+radius+")")
}

// record puts another point's principal stresses on the worksheet, once.
func (p part) record(at point) strength.State {
	if w, state := p.For(at.label), at.principal(); !w.Has("p1_#") {
		p.Explain("Some theories find the part weaker at point " + at.label + ", " + at.where + ".")
		w.Step("p1_#", state.Most[1:len(state.Most)-1])
		w.Step("p3_#", state.Least[1:len(state.Least)-1])
	}
	return strength.InPlane("p1_"+at.label, "p3_"+at.label)
}

func (p part) answer(sized string) {
	theory := p.theory()
	text, keys := "The principal stresses are {sigma_1}, {sigma_2} and {sigma_3}", []string{"sigma", "tau", "theta_p", "sigma_x1", "tau_x1y1", "tau_max", "sigma_vm", "n_shear"}
	switch {
	case sized != "":
		text, keys = "The section's "+sized+" must be {size_"+theory.Key+"}, by "+theory.Name, []string{"size_shear", "size_mises", "size_normal", "size_strain", "size_energy"}
	case p.Has("n_" + theory.Key):
		text += "; the factor of safety is {n_" + theory.Key + "}, by " + theory.Name
	}
	p.Answer(text+".", keys...)
}
