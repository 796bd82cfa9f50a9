package column

import (
	"math"

	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/section"
	"mechbot/solvers/internal/strength"
)

// strut is a column being solved. Its numbers are all on the worksheet.
type strut struct{ solvers.Worksheet }

func solve(w solvers.Worksheet) error {
	s := strut{w}
	if !s.Has("L") || !s.Typed("section") {
		return s.Refuse("", "A column needs its length and its section.", "")
	}
	if err := section.Properties(w); err != nil {
		return err
	}
	s.slenderness()
	formula, err := s.criticalLoad()
	if err != nil {
		return err
	}
	if s.Has("e") {
		s.eccentric()
	}
	s.Draw(func() []figure.Figure { return []figure.Figure{s.shapeFigure(true), s.curveFigure()} })
	s.Sketch(func() figure.Figure { return s.shapeFigure(false) })
	s.answer(formula)
	return nil
}

// effectiveLength records a length times the factor of some ends.
func (s strut) effectiveLength(key, factor, length, option string) {
	if word := s.Option(option).Word; !s.Has(factor) && word == "fixed-pinned" && s.Using(rootTwo) {
		s.Pick(factor, math.Sqrt2/2, word+" ends")
	} else if !s.Has(factor) {
		s.Pick(factor, endFactors[word], word+" ends")
	}
	if s.Value(factor) == 1 {
		s.Step(key, factor+" * "+length)
	} else {
		s.Step(key, factor+" * "+length, noK.Gives(length), kNotSquared.Gives("sqrt("+factor+") * "+length))
	}
}

func (s strut) slenderness() {
	s.Heading("Slenderness")
	if !s.Typed("ends") {
		s.Assume("Both ends are pinned.")
	}
	s.effectiveLength("Le", "K", "L", "ends")
	other, heldAlike := "Le", !s.Has("Ly") && !s.Typed("ends2")
	if !heldAlike {
		other = "Le_y"
		s.effectiveLength(other, map[bool]string{true: "Ky", false: "K"}[s.Typed("ends2")], map[bool]string{true: "Ly", false: "L"}[s.Has("Ly")], "ends2")
		s.Step("lambda_x", "Le / sqrt(I / A)")
		s.Step("lambda_y", "Le_y / sqrt(Iy / A)")
	}
	length, moment := "Le", "I"
	if excess := s.Try(other + "^2 / Iy - Le^2 / I"); excess != 0 {
		s.Explain("The column buckles about the axis on which it is more slender.")
		if (excess > 0) != s.Mistake(strongAxis) {
			length, moment = other, "Iy"
		}
	}
	if section.Shape(s.Worksheet) == "round" {
		s.Step("k", "sqrt("+moment+" / A)", halfDiameter.Gives("d / 2"))
	} else {
		s.Step("k", "sqrt("+moment+" / A)")
	}
	s.Step("slenderness", length+" / k")
}

// criticalLoad returns whose formula gave it.
func (s strut) criticalLoad() (formula string, err error) {
	const stocky = 90 // below this, most steels start to yield before Euler's load
	s.Heading("Critical load")
	strength.Yield(s.Worksheet)
	if s.Has("a") && !s.Has("sy") {
		return "", s.Refuse(s.Quote("rankine"), "Rankine's formula needs the crushing stress too.", s.Quote("rankine")+" sy: 320")
	}
	if !s.Has("a") || s.Typed("modulus") || s.Has("e") {
		strength.AssumeModulus(s.Worksheet)
		s.Step("P_euler", "pi^2 * E * A / slenderness^2")
	}
	short := s.Has("sy", "P_euler") && s.Step("transition", "sqrt(2 * pi^2 * E / sy)") > s.Value("slenderness")
	switch formula = "Euler's formula"; {
	case s.Has("a"):
		formula = "Rankine's formula"
		s.Step("P_rankine", "sy * A / (1 + a * slenderness^2)")
		s.Step("P_cr", "P_rankine")
	case short && s.Using(eulerYield):
		if s.Step("P_cr", "min(P_euler, sy * A)", eulerThroughout.Gives("P_euler")) < s.Value("P_euler") {
			formula = "yield"
		}
	case short:
		formula = "Johnson's formula"
		s.Explain("The slenderness is below the transition, so the column yields before it reaches Euler's load.")
		s.Step("P_johnson", "A * (sy - (sy * slenderness / (2 * pi))^2 / E)")
		s.Step("P_cr", "P_johnson", eulerThroughout.Gives("P_euler"))
	case !s.Has("sy") && s.Value("slenderness") < stocky:
		s.Warn("At a slenderness of {slenderness}, Euler's formula may well overrate the column. Give sy to check.")
		s.Step("P_cr", "P_euler")
	case !s.Has("sy"):
		s.Missing("To check that Euler's formula applies, give sy.")
		fallthrough
	default:
		s.Step("P_cr", "P_euler")
	}
	if s.Step("sigma_cr", "P_cr / A"); s.Has("safety") {
		s.Step("P_allow", "P_cr / safety")
	}
	if s.Has("P") && s.Step("n", "P_cr / P") < 1 {
		s.Warn("The load of {P} is more than the critical load: the column fails.")
	} else if s.Has("P", "safety") && s.Try("n < 0.999 * safety") != 0 {
		s.Warn("The factor of safety, {n}, is less than the {safety} wanted.")
	}
	return formula, nil
}

func (s strut) eccentric() {
	s.Heading("Eccentric load")
	buckling := s.Try("pi^2 * E * I / Le^2")
	hasFibre := section.ExtremeFibre(s.Worksheet)
	if !hasFibre {
		s.Missing("For the stress under the eccentric load, give the section's c or Z.")
	}
	if s.Has("P") && s.Value("P") < buckling {
		s.Explain("The load bends the column, which adds to its offset: the moment P·e grows by sec φ.")
		s.Step("phi", "Le / 2 * sqrt(P / (E * I))", secantInDegrees.Gives("Le / 2 * sqrt(P / (E * I)) * 1[deg]"))
		if s.Step("y_max", "e * (1 / cos(phi) - 1)"); hasFibre {
			s.Step("sigma_max", "P / A + P * (e + y_max) * c / I")
		}
	}
	if !hasFibre || !s.Has("sy") {
		return
	}
	s.Pick("P_yield", s.loadAtYield(buckling), "the load at which the secant formula gives {sy}, found by trial")
	if s.Has("safety") && s.Try("P_yield < P_cr") != 0 {
		s.Warn("The eccentric load yields the column at {P_yield}, before it buckles. The allowable load of {P_allow} is against buckling alone.")
	}
	if s.Has("sigma_max") && s.Step("n_yield", "P_yield / P", safetyOnStress.Gives("sy / sigma_max")) < 1 {
		s.Warn("The stress of {sigma_max} is above the yield strength.")
	}
}

// loadAtYield bisects. The stress rises steadily, and without limit at the buckling load, beyond which the formula has false roots.
func (s strut) loadAtYield(buckling float64) float64 {
	area, perMoment, yield := s.Value("A"), s.Try("e * c / I"), s.Value("sy")
	low, high := 0.0, buckling
	for range 60 {
		if load := (low + high) / 2; load/area+load*perMoment/math.Cos(math.Pi/2*math.Sqrt(load/buckling)) < yield {
			low = load
		} else {
			high = load
		}
	}
	return low
}

func (s strut) answer(formula string) {
	text := "The critical load is {P_cr}, by " + formula
	switch {
	case s.Has("n_yield") && s.Try("n_yield < n") != 0:
		text = "The largest stress is {sigma_max}, and the factor of safety against yield is {n_yield}"
	case s.Has("sigma_max") && !s.Has("sy"):
		text += "; the eccentric load gives a stress of {sigma_max}"
	case s.Has("P_yield") && s.Try("P_yield < P_cr") != 0:
		text = "The column first yields under {P_yield}"
	case s.Has("n"):
		text += "; the factor of safety is {n}"
	case s.Has("P_allow"):
		text += "; the allowable load is {P_allow}"
	}
	s.Answer(text+".", "k", "slenderness", "transition", "P_cr", "sigma_cr", "P_allow", "y_max", "P_yield")
}
