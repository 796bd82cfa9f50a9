package stress

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/pose"
	"mechbot/solvers/internal/section"
	"mechbot/solvers/internal/strength"
)

var (
	axis   = figure.Style{Stroke: figure.Black, Weight: figure.Thin}
	normal = figure.Style{Stroke: figure.Blue}
	slide  = figure.Style{Stroke: figure.Purple}
)

// faces returns the stresses in the plane.
func (p part) faces() (x, y, xy float64) {
	if p.Typed("state") {
		return p.Try(p.or("s_x", "0")), p.Try(p.or("s_y", "0")), p.Try(p.or("s_xy", "0"))
	}
	return p.Value("sigma"), 0, p.Value("tau")
}

func (p part) mohrFigure() figure.Figure {
	most, middle, least, radius := p.Value("sigma_1"), p.Value("sigma_2"), p.Value("sigma_3"), p.Value("tau_max")
	panel := &figure.Panel{Equal: true, Title: "Mohr's circles"}
	panel.Circle(figure.Style{Stroke: figure.Blue, Weight: figure.Thick, Tint: figure.Blue}, figure.At((most+least)/2, 0), radius)
	for _, end := range []float64{most, least} {
		panel.Circle(figure.Style{Stroke: figure.Blue, Weight: figure.Thin}, figure.At((end+middle)/2, 0), math.Abs(end-middle)/2)
	}
	right, top := figure.At(max(most, 0), 0).Shift(2, 0), figure.At(0, radius).Shift(0, 2)
	panel.Arrow(axis, figure.At(min(least, 0), 0).Shift(-1, 0), right)
	panel.Arrow(axis, figure.At(0, -radius), top)
	panel.Mark(figure.Green, figure.At(most, 0), -math.Pi/4, p.Fill("σ_1 = {sigma_1}"))
	if radius > 0 {
		panel.Mark(figure.Green, figure.At(least, 0), 5*math.Pi/4, p.Fill("σ_3 = {sigma_3}"))
		panel.Mark(figure.Orange, figure.At((most+least)/2, radius), math.Pi/3, p.Fill("τ_max = {tau_max}"))
	}
	if middle != most && middle != least {
		panel.Mark(figure.Green, figure.At(middle, 0), -math.Pi/4, p.Fill("σ_2 = {sigma_2}"))
	}
	// Shear that turns the element clockwise is plotted up, so that the circle turns as the element does.
	if x, y, xy := p.faces(); p.Has("sigma_A") && xy != 0 {
		panel.Line(slide, figure.At(x, -xy), figure.At(y, xy))
		panel.Mark(figure.Purple, figure.At(x, -xy), math.Atan2(-xy, x-y), "x")
		panel.Mark(figure.Purple, figure.At(y, xy), math.Atan2(xy, y-x), "y")
	}
	panel.Label(figure.Label{At: right, Toward: figure.Right, Text: "σ"}, figure.Label{At: top, Toward: figure.Up, Text: "τ"})
	return figure.Figure{Name: "stress-mohr", Panels: []*figure.Panel{panel},
		Alt: p.Fill("Mohr's circles, with principal stresses of {sigma_1}, {sigma_2} and {sigma_3}, and a largest shear of {tau_max}.")}
}

// element draws a square turned by an angle. Its arrows show each stress's sense, and its labels the size.
func (p part) element(title string, box figure.Rect, turn, x, y, xy float64) *figure.Panel {
	panel, centre := &figure.Panel{Title: title, Box: box, Equal: true}, figure.At(0, 0)
	var corners []figure.Point
	for side := range 4 {
		out := turn + float64(side)*math.Pi/2
		face, stress := centre.Polar(out, 1), []float64{x, y}[side%2]
		corners = append(corners, centre.Polar(out+math.Pi/4, math.Sqrt2))
		near, far := face.Polar(out, 0.35), face.Polar(out, 1.15)
		if stress != 0 {
			panel.Arrow(normal, map[bool][]figure.Point{true: {near, far}, false: {far, near}}[stress > 0]...)
		}
		if stress != 0 && side < 2 {
			panel.Label(figure.Label{At: far, Toward: map[bool]float64{true: figure.Up, false: figure.Down}[math.Sin(out) > -0.1], Ink: figure.Blue, Bold: true, Text: p.Show(parsing.Stress, math.Abs(stress))})
		}
		if along := out + math.Copysign(math.Pi/2, xy*float64(1-2*(side%2))); xy != 0 {
			panel.Arrow(slide, face.Polar(out, 0.17).Polar(along, -0.7), face.Polar(out, 0.17).Polar(along, 0.7))
		}
	}
	panel.Shape(figure.Style{Stroke: figure.Black, Tint: figure.Grey}, corners...)
	if xy != 0 {
		panel.Label(figure.Label{At: centre.Polar(turn-math.Pi/4, 1.6), Toward: figure.Down, Ink: figure.Purple, Bold: true, Text: p.Show(parsing.Stress, math.Abs(xy))})
	}
	return panel
}

func (p part) elementsFigure() []figure.Figure {
	if !p.Has("theta_p") {
		return nil
	}
	x, y, xy := p.faces()
	return []figure.Figure{{Name: "stress-elements", Alt: p.Fill("The element as given, and turned by {theta_p} to its principal stresses, {sigma_A} and {sigma_B}."),
		Panels: []*figure.Panel{p.element("As given", figure.Rect{X1: 0.48, Y1: 1}, 0, x, y, xy),
			p.element(p.Fill("Turned by {theta_p}"), figure.Rect{X0: 0.52, X1: 1, Y1: 1}, p.Value("theta_p"), p.Value("sigma_A"), p.Value("sigma_B"), 0)}}}
}

func (p part) envelopeFigure() []figure.Figure {
	if !p.Has("sigma_A", "n_mises") || p.Has("s_z") {
		return nil
	}
	tension, compression := p.strengths()
	t, c, at := p.Value(tension), p.Value(compression), figure.At
	outer, inner := figure.Style{Stroke: figure.Blue, Weight: figure.Thick}, figure.Style{Stroke: figure.Green}
	panel := &figure.Panel{Equal: true, Title: "Failure envelopes", Legend: []figure.Key{{Text: "von Mises", Style: outer}, {Text: "maximum shear", Style: inner}}}
	if p.theory().Key == "mises" {
		var ellipse []figure.Point
		for i := range 120 {
			angle := 2 * math.Pi * float64(i) / 120
			ellipse = append(ellipse, at(t*(math.Cos(angle)+math.Sin(angle)/math.Sqrt(3)), t*(math.Cos(angle)-math.Sin(angle)/math.Sqrt(3))))
		}
		panel.Shape(outer, ellipse...)
	} else {
		panel.Legend[0].Text, panel.Legend[1].Text = "modified Mohr", "Coulomb-Mohr"
		corner := t / max(1, t/c)
		panel.Shape(outer, at(t, t), at(-corner, t), at(-c, 0), at(-c, -c), at(0, -c), at(t, -corner))
	}
	panel.Shape(inner, at(t, t), at(0, t), at(-c, 0), at(-c, -c), at(0, -c), at(t, 0))
	right, top, own := at(1.3*t, 0), at(0, 1.3*t), at(p.Value("sigma_A"), p.Value("sigma_B"))
	for _, label := range []string{"T", "C", "N"} {
		state := strength.InPlane("p1_"+label, "p3_"+label)
		if p.Has(state.Most) && p.Try(p.theory().Formula(p.Worksheet, state, tension, compression)) == p.Value("n_"+p.theory().Key) {
			own = at(p.Value(state.Most), p.Value(state.Least))
		}
	}
	panel.Arrow(axis, at(-1.2*c, 0), right)
	panel.Arrow(axis, at(0, -1.2*c), top)
	panel.Line(figure.Style{Stroke: figure.Orange, Dashed: true}, at(0, 0), at(0, 0).Between(own, max(1, p.Value("n_"+p.theory().Key))))
	panel.Mark(figure.Orange, own, -math.Pi/4, p.Fill("n = {n_"+p.theory().Key+"}"))
	panel.Label(figure.Label{At: right, Toward: figure.Right, Text: "σ_A"}, figure.Label{At: top, Toward: figure.Up, Text: "σ_B"})
	return []figure.Figure{{Name: "stress-envelope", Panels: []*figure.Panel{panel},
		Alt: p.Fill("Failure envelopes, and the load line of the weakest point, which has a factor of safety of {n_" + p.theory().Key + "}.")}}
}

func (p part) question() figure.Figure {
	givens := pose.Typed(p.Worksheet, "axial <axial>", "offset <offset>", "M = <moment>", "other M = <moment2>", "T = <torque>", "V = <shear>", "load <load>", "arm <arm>",
		"span <span>", "lever <lever>", "<power>", "<speed>", "<notch>", "θ = <angle>", "<material> steel", "S_y = <sy>", "S_yc = <syc>", "S_ut = <su>", "S_uc = <suc>", "factor of safety <safety>")
	if !p.Typed("state") {
		return pose.Captioned(figure.Figure{Name: "stress-question", Alt: "The section: " + p.Option("section").Shown + ".",
			Panels: []*figure.Panel{section.Panel(p.Worksheet, figure.Rect{})}}, givens)
	}
	for _, field := range [][2]string{{"z", "σ_z"}, {"yz", "τ_yz"}, {"zx", "τ_zx"}} {
		if value := p.Option("state").Field(field[0]); value.Typed {
			givens = append(givens, field[1]+" = "+value.Shown)
		}
	}
	x, y, xy := p.faces()
	return pose.Captioned(figure.Figure{Name: "stress-question", Alt: "An element with these stresses: " + p.Option("state").Shown + ".",
		Panels: []*figure.Panel{p.element("x to the right, y up", figure.Rect{}, 0, x, y, xy)}}, givens)
}
