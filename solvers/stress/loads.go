package stress

import (
	"cmp"
	"slices"
	"strings"

	"mechbot/solvers/internal/section"
	"mechbot/solvers/internal/strength"
)

// terms returns those of some terms whose keys, which stand before a colon, are all on the worksheet.
func (p part) terms(keyed ...string) (found []string) {
	for _, term := range keyed {
		if keys, formula, _ := strings.Cut(term, ": "); p.Has(strings.Fields(keys)...) {
			found = append(found, formula)
		}
	}
	return found
}

// total records the sum of the terms that are there.
func (p part) total(key string, keyed ...string) {
	if found := p.terms(keyed...); found != nil {
		p.Step(key, strings.Join(found, " + "))
		if len(found) > 1 {
			p.Assume("Loads of one kind act in the same sense, and add.")
		}
	}
}

func (p part) loads() error {
	switch {
	case p.Has("arm", "span"):
		return p.Refuse(p.Quote("arm", "span"), "A load is at the end of an arm or in the middle of a span. Give one of them.", p.Quote("arm"))
	case p.Has("P") && !p.Has("n"):
		return p.Refuse(p.Quote("power"), "A power gives a torque only with a speed.", p.Quote("power")+" speed: 500")
	}
	p.Heading("Loads at the section")
	p.total("M", "M0: M0", "F arm: F * arm", "F span: F * span / 4", "N e: abs(N) * e")
	p.total("T", "T0: T0", "F lever: F * lever", "P n: P / (2 * pi * rev(n))")
	p.total("V", "V0: V0", map[bool]string{true: "F: F / 2", false: "F: F"}[p.Has("span")])
	strength.Yield(p.Worksheet)
	return nil
}

// check goes from a whole section to the factors of safety.
func (p part) check() error {
	if err := section.Properties(p.Worksheet); err != nil {
		return err
	}
	points, err := p.stresses()
	if err != nil {
		return err
	}
	vonMises := func(at point) float64 { return p.Try("sqrt(" + at.x + "^2 + 3 * (" + at.xy + ")^2)") }
	worst := points[0]
	for _, at := range points {
		if vonMises(at) > vonMises(worst)*(1+1e-9) {
			worst = at
		}
	}
	if len(points) > 1 {
		p.Explain("The von Mises stress, √(σ² + 3·τ²), is greatest " + worst.where + ".")
	}
	p.Step("sigma", worst.x)
	p.Step("tau", worst.xy)
	at := point{x: "sigma", y: "0", xy: "tau"}
	p.inPlane(at)
	p.judge(at, slices.DeleteFunc(points, func(other point) bool { return other == worst }))
	return nil
}

// stresses returns the points that may govern.
func (p part) stresses() ([]point, error) {
	bends := p.Has("M") || p.Has("M_y")
	var tension, compression string
	if bends {
		var ok bool
		if tension, compression, ok = section.Bending(p.Worksheet, p.or("M", ""), p.or("M_y", "")); !ok {
			return nil, p.Refuse(p.Quote("section", "moment2"), "For bending, a section's properties need c or Z; and only a symmetric shape can take moment2.", "section: round d=40")
		}
	}
	p.Heading("Stresses on the section")
	notched := func(factor, formula string) string {
		if p.Has(factor) {
			return factor + " * (" + formula + ")"
		}
		return formula
	}
	if p.Has("N") {
		p.Step("sigma_n", notched("Kt", "N / A"))
	}
	if p.Has("T") {
		torsion, polar := section.Torsion(p.Worksheet, "T")
		if torsion == "" {
			return nil, p.Refuse(p.Quote("section"), "I know the torsion of round, tubular, rectangular and box sections only.", "section: round d=40")
		}
		if polar && p.Mistake(iForJ) {
			torsion = "2 * " + torsion
		}
		p.Step("tau_t", notched("Kts", torsion))
	}
	direct, twist, across := p.or("sigma_n", "0"), p.or("tau_t", "0"), ""
	switch peak := section.PeakShear(p.Worksheet, "V"); {
	case !p.Has("V"):
	case !bends && (peak == "" || !p.Using(peakShear)):
		across = "V / A"
	case peak == "":
		p.Assume("The shear at the neutral axis is not checked, since the section's shape is not given.")
	default:
		across = peak
	}
	shear := strings.Join(append(p.terms("tau_t: tau_t"), across), " + ")
	if !bends {
		return []point{{x: direct, xy: cmp.Or(strings.TrimSuffix(shear, " + "), "0")}}, nil
	}
	p.Step("sigma_t", strings.Join(append(p.terms("sigma_n: sigma_n"), notched("Kt", tension)), " + "))
	p.Step("sigma_c", strings.Join(p.terms("sigma_n: sigma_n"), "")+" - "+notched("Kt", compression))
	points := []point{{x: "sigma_t", xy: twist, label: "T", where: "on the tension side"}, {x: "sigma_c", xy: twist, label: "C", where: "on the compression side"}}
	if across != "" {
		p.Step("tau_na", shear)
		points = append(points, point{x: direct, xy: "tau_na", label: "N", where: "at the neutral axis"})
	}
	return points, nil
}
