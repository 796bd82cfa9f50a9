package cylinder

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/pose"
)

var (
	hoopLine   = figure.Style{Stroke: figure.Blue, Weight: figure.Thick}
	radialLine = figure.Style{Stroke: figure.Purple, Dashed: true}
	pushing    = figure.Style{Stroke: figure.Orange}
)

// ring is one member's wall, with the stresses on its inner face and its hoop stress outside.
type ring struct{ from, to, hoop, radial, outerHoop float64 }

func (v vessel) rings() []ring {
	bore := ring{v.Value("di") / 2, v.Value("do") / 2, v.Value("hoop_i"), v.Value("hoop_i"), v.Value("hoop_o")}
	if !v.solid() {
		bore.radial = v.Value("radial_i")
	}
	if !v.fitted {
		return []ring{bore}
	}
	hub := ring{v.Value("d") / 2, bore.to, v.Value("hoop_hub"), v.Value("radial_hub"), bore.outerHoop}
	bore.to, bore.outerHoop = hub.from, v.Value("hoop_shaft")
	return []ring{bore, hub}
}

// stressesAt follows Lamé's curves out from the inner face.
func (g ring) stressesAt(r float64, sphere bool) (hoop, radial float64) {
	difference, near := g.hoop-g.radial, g.from/r
	switch {
	case g.from == 0:
		return g.hoop, g.radial
	case sphere:
		fall := difference * (1 - near*near*near)
		return g.hoop - fall/3, g.radial + 2*fall/3
	}
	fall := difference * (1 - near*near)
	return g.hoop - fall/2, g.radial + fall/2
}

func (v vessel) wallFigure() figure.Figure {
	const samples = 40
	p := &figure.Panel{Title: "Stress", X: &figure.Axis{Title: "Radius", Kind: parsing.Length}, Y: &figure.Axis{Kind: parsing.Stress},
		Legend: []figure.Key{{Text: "hoop", Style: hoopLine}, {Text: "radial", Style: radialLine}}}
	rings := v.rings()
	p.Line(figure.Style{Stroke: figure.Black, Weight: figure.Thin}, figure.At(rings[0].from, 0), figure.At(v.Value("do")/2, 0))
	for _, g := range rings {
		var hoops, radials []figure.Point
		for i := range samples + 1 {
			r := g.from + (g.to-g.from)*float64(i)/samples
			hoop, radial := g.stressesAt(r, v.ends == "sphere")
			hoops, radials = append(hoops, figure.At(r, hoop)), append(radials, figure.At(r, radial))
		}
		p.Line(hoopLine, hoops...)
		p.Line(radialLine, radials...)
		p.Line(figure.Guide, figure.At(g.from, 0), hoops[0])
		p.Mark(figure.Blue, hoops[0], math.Pi/4, v.Show(parsing.Stress, g.hoop))
		if g.from > 0 {
			p.Mark(figure.Blue, hoops[samples], 3*math.Pi/4, v.Show(parsing.Stress, g.outerHoop))
		}
		if g.from > 0 && g.radial != 0 {
			p.Mark(figure.Purple, radials[0], -math.Pi/4, v.Show(parsing.Stress, g.radial))
		}
	}
	return figure.Figure{Name: "cylinder-wall", Panels: []*figure.Panel{p},
		Alt: v.Fill("Hoop and radial stress through the wall. The hoop stress is {hoop_i} at the inside and {hoop_o} at the outside.")}
}

func (v vessel) question() figure.Figure {
	const arrows, thinnestDrawn = 8, 0.95
	outside, centre := v.Value("do")/2, figure.At(0, 0)
	bore := min(v.Value("di")/2, thinnestDrawn*outside)
	p := &figure.Panel{Equal: true, Title: map[string]string{"closed": "Across the cylinder", "open": "Across the cylinder, with open ends", "sphere": "Through the sphere"}[v.ends]}
	p.Circle(figure.Style{Stroke: figure.Black, Tint: figure.Blue}, centre, outside)
	givens := pose.Typed(v.Worksheet, "d_i = <di>", "d_o = <do>", "t = <t>", "L = <length>", "E = <modulus>", "ν = <poisson>", "<material> steel", "S_y = <sy>", "joint <efficiency>")
	if v.fitted {
		joint := max(v.Value("d")/2, bore)
		p.Circle(figure.Style{Stroke: figure.Black, Tint: figure.Grey}, centre, joint)
		p.Label(figure.Label{At: centre.Polar(math.Pi/8, joint), Toward: math.Pi / 8, Text: "Fit at " + v.Option("fit").Field("d").Shown})
		for _, field := range [][2]string{{"interference", "interference "}, {"radial", "radial interference "}, {"pressure", "fit's pressure "},
			{"mu", "μ = "}, {"alpha", "α = "}, {"e2", "inner E = "}, {"poisson2", "inner ν = "}} {
			if value := v.Option("fit").Field(field[0]); value.Typed {
				givens = append(givens, field[1]+value.Shown)
			}
		}
	}
	if bore > 0 {
		p.Circle(figure.Style{Stroke: figure.Black, Solid: figure.White}, centre, bore)
	}
	for i := range arrows {
		angle := 2 * math.Pi * float64(i) / arrows
		if v.Has("p_i") {
			p.Arrow(pushing, centre.Polar(angle, 0.65*bore), centre.Polar(angle, bore))
		}
		if v.Has("p_o") {
			p.Arrow(pushing, centre.Polar(angle, outside).Step(angle, 1.6), centre.Polar(angle, outside))
		}
	}
	if v.Has("p_i") {
		p.Label(figure.Label{At: centre, Centred: true, Ink: figure.Orange, Bold: true, Text: v.Option("pressure").Shown})
	}
	if v.Has("p_o") {
		p.Label(figure.Label{At: centre.Polar(figure.Left, outside).Step(figure.Left, 1.6), Toward: figure.Left, Ink: figure.Orange, Bold: true, Text: v.Option("external").Shown})
	}
	return pose.Captioned(figure.Figure{Name: "cylinder-section", Panels: []*figure.Panel{p}, Alt: "A section through the wall, with the pressures on it."}, givens)
}
