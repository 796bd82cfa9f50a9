package weld

import (
	"math"

	"mechbot/parsing"
)

// practice holds the limits on a fillet's leg, from the AISC Specification for
// Structural Steel Buildings: Table J2.4 (smallest) and section J2.2b (largest along an edge).
// The table agrees with a copy of the specification's page and with its reprint in the Structural
// Steel Designer's Handbook (Table 5.6); AISC's own edition was not opened.
type practice struct {
	unit     float64 // in metres
	smallest []legLimit
	thinEdge float64 // a thinner edge may be welded to its full thickness
	setback  string  // otherwise the leg stops this far short of it
	step     string
	stepName string
}

type legLimit struct{ upToThickness, leg float64 }

var practices = map[parsing.System]practice{
	parsing.SI: {1e-3, []legLimit{{6, 3}, {13, 5}, {19, 6}, {math.Inf(1), 8}}, 6, "2[mm]", "1[mm]", "whole millimetre"},
	parsing.US: {0.0254, []legLimit{{0.25, 0.125}, {0.5, 0.1875}, {0.75, 0.25}, {math.Inf(1), 0.3125}}, 0.25, "0.0625[in]", "0.0625[in]", "sixteenth of an inch"},
}

func (g *group) practicalLimits() {
	if !g.Has("thickness") {
		return
	}
	const rounding = 1e-9
	p := practices[g.System()]
	thickness := g.Value("thickness") / p.unit
	g.Heading("A practical leg")
	g.Explain("Apart from strength, a small weld on a thick part cools too fast and may crack, and a weld along an edge must stop short of its corner.")
	for _, limit := range p.smallest {
		if thickness > limit.upToThickness+rounding {
			continue
		}
		if thickness < limit.leg {
			g.Pick("leg_min", g.Value("thickness"), "the part is thinner than the least leg in AISC Table J2.4")
		} else {
			g.Pick("leg_min", limit.leg*p.unit, "AISC Table J2.4, for a part {thickness} thick")
		}
		break
	}
	if thickness < p.thinEdge-rounding {
		g.Step("leg_max", "thickness")
	} else {
		g.Step("leg_max", "thickness - "+p.setback)
	}
}

func (g *group) size() {
	if !g.Has("tau") {
		g.practicalLimits()
		return
	}
	g.Heading("The leg that strength needs")
	g.Step("throat", "f_max / tau")
	g.Step("leg", "throat / 0.707", legForThroat.Gives("throat"), throatInverted.Gives("0.707 * throat"))
	g.practicalLimits()
	p := practices[g.System()]
	least, why := p.smallest[0].leg*p.unit, "the smallest leg in AISC Table J2.4; strength alone would allow less"
	if g.Has("leg_min") {
		least, why = g.Value("leg_min"), "the smallest practical leg, which is more than strength needs"
	}
	if g.Value("leg") < least {
		g.Pick("leg_std", least, why)
	} else {
		g.Pick("leg_std", g.Try("ceil(leg / "+p.step+") * "+p.step), "{leg}, rounded up to the next "+p.stepName)
	}
	if !g.Has("leg_0") {
		g.warnOfLeg("leg_std")
	}
}

func (g *group) check() {
	if !g.Has("leg_0") {
		return
	}
	g.Heading("Checking a leg of {leg_0}")
	throat := "throat"
	if g.Has(throat) {
		throat = "throat_0"
	}
	g.Step(throat, "0.707 * leg_0", legForThroat.Gives("leg_0"), throatInverted.Gives("leg_0 / 0.707"))
	g.Step("tau_max", "f_max / "+throat)
	g.warnOfLeg("leg_0")
	if !g.Has("tau") {
		return
	}
	g.Step("n", "tau / tau_max")
	if g.Try("n < 1") != 0 {
		g.Warn("The weld is overstressed: {tau_max} against {tau} allowed.")
	}
	if g.load.Pushes && !g.Has("M0") && !g.Has("axial") && !g.Has("M0_x") && !g.Has("M0_y") {
		g.Step("F_all", "n * force")
	}
}

// capacity answers for a leg and an allowable stress that come with no load.
func (g *group) capacity() {
	g.Heading("What a leg of {leg_0} can carry")
	g.Explain("A force in the plane and through the centroid loads every point of the welds alike.")
	g.Step("throat", "0.707 * leg_0", legForThroat.Gives("leg_0"), throatInverted.Gives("leg_0 / 0.707"))
	g.Step("F_all", "tau * throat * L")
	g.warnOfLeg("leg_0")
	g.Answer("With a {leg_0} leg the welds can carry {F_all} through their centroid.", "L", "throat", "leg_min", "leg_max")
}

func (g *group) warnOfLeg(key string) {
	leg := "A leg of {" + key + "} "
	if g.Has("leg_max") && g.Try(key+" > leg_max") != 0 {
		g.Warn(leg + "is more than the {leg_max} that fits along the edge of a part {thickness} thick. If the weld runs along an edge, use more weld or a thicker part.")
	}
	if g.Has("leg_min") && g.Try(key+" < leg_min") != 0 {
		g.Warn(leg + "is less than the {leg_min} that a part {thickness} thick should have.")
	}
	for _, w := range g.welds {
		if sheet := g.For(w.label); sheet.Try("L_# < 4 * "+key) != 0 {
			sheet.Warn(leg + "is more than a quarter of the length of weld #, which is too stubby to count in full or to treat as a line.")
			return
		}
	}
}
