package column

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/pose"
	"mechbot/solvers/internal/section"
)

var (
	ink      = figure.Style{Stroke: figure.Black}
	bent     = figure.Style{Stroke: figure.Blue, Weight: figure.Thick}
	pressing = figure.Style{Stroke: figure.Orange, Weight: figure.Thick}
)

// modes gives the buckled shape from the foot (0) to the head (1), with a peak of about 1.
var modes = map[string]func(x float64) float64{
	"pinned-pinned": func(x float64) float64 { return math.Sin(math.Pi * x) },
	"fixed-free":    func(x float64) float64 { return 1 - math.Cos(math.Pi*x/2) },
	"fixed-fixed":   func(x float64) float64 { return (1 - math.Cos(2*math.Pi*x)) / 2 },
	"fixed-pinned": func(x float64) float64 {
		const kL = 4.4934 // the first root of tan kL = kL
		return (math.Sin(kL*x) - kL*math.Cos(kL*x) + kL*(1-x)) / 6.3
	},
}

// support draws a pin or a wall. side is 1 above the column and −1 below.
func support(p *figure.Panel, at figure.Point, side float64, fixed bool) {
	if fixed {
		p.Rectangle(figure.Style{Stroke: figure.Black, Tint: figure.Grey}, at.Shift(-1.2, 0), at.Shift(1.2, 0.6*side))
		return
	}
	p.Shape(figure.Style{Stroke: figure.Black, Tint: figure.Grey}, at, at.Shift(-0.55, 0.9*side), at.Shift(0.55, 0.9*side))
	p.Dot(figure.Black, at)
}

// elevation shows one plane: straight as it is posed, or buckled.
func (s strut) elevation(box figure.Rect, title, ends, length string, buckled bool) *figure.Panel {
	const sway = 1.6 // ems
	p, word := &figure.Panel{Title: title, Box: box}, s.Option(ends).Word
	foot, head := figure.At(0, 0), figure.At(0, 1)
	held := word
	if mode := modes[word]; buckled && mode != nil {
		p.Line(figure.Guide, foot, head)
		var points []figure.Point
		for i := range 41 {
			points = append(points, figure.At(0, float64(i)/40).Shift(sway*mode(float64(i)/40), 0))
		}
		p.Line(bent, points...)
		head = points[40]
	} else {
		p.Line(bent, foot, head)
	}
	if word == "" {
		held = "K = " + s.Option(ends).Shown
	} else if support(p, foot, -1, word != "pinned-pinned"); word != "fixed-free" {
		support(p, head, 1, word == "fixed-fixed")
	}
	tip := head.Shift(0, map[bool]float64{true: 0.1, false: 1}[word == "" || word == "fixed-free"])
	if s.Has("e") && ends == "ends" && length == "length" {
		p.Line(ink, tip, tip.Shift(-1, 0))
		tip = tip.Shift(-1, 0)
	}
	p.Arrow(pressing, tip.Shift(0, 2), tip)
	p.Label(figure.Label{At: tip.Shift(0, 1.2), Toward: figure.Right, Ink: figure.Orange, Bold: true, Text: "P"},
		figure.Label{At: foot.Shift(0, -1), Toward: figure.Down, Text: held})
	p.Dimension(foot.Shift(-1.8, 0), figure.At(0, 1).Shift(-1.8, 0), figure.Left, s.Option(length).Shown)
	return p
}

func (s strut) shapeFigure(buckled bool) figure.Figure {
	f := figure.Figure{Name: "column-shape", Alt: "A column " + s.Option("length").Shown + " long, beside its section: " + s.Option("section").Shown + "."}
	if !s.Typed("ends2") && !s.Typed("length2") {
		f.Panels = []*figure.Panel{s.elevation(figure.Rect{X1: 0.55, Y1: 1}, map[bool]string{true: "Buckled shape", false: "Column"}[buckled], "ends", "length", buckled),
			section.Panel(s.Worksheet, figure.Rect{X0: 0.6, X1: 0.95, Y1: 0.9})}
	} else {
		own := func(option string) string { return option + map[bool]string{true: "2"}[s.Typed(option+"2")] }
		f.Panels = []*figure.Panel{s.elevation(figure.Rect{X1: 0.36, Y1: 1}, "In the plane of h", "ends", "length", buckled),
			s.elevation(figure.Rect{X0: 0.36, X1: 0.72, Y1: 1}, "In the plane of b", own("ends"), own("length"), buckled),
			section.Panel(s.Worksheet, figure.Rect{X0: 0.73, X1: 1, Y1: 0.9})}
	}
	givens := pose.Typed(s.Worksheet, "P = <load>", "e = <eccentricity>", "E = <modulus>", "<material> steel", "S_y = <sy>", "factor of safety <safety>")
	if s.Has("a") {
		givens = append(givens, "a = 1/"+s.Show(parsing.Number, 1/s.Value("a")))
	}
	return pose.Captioned(f, givens)
}

func (s strut) curveFigure() figure.Figure {
	const samples = 120
	slenderness, stress := s.Value("slenderness"), s.Value("sigma_cr")
	widest, top := 2*slenderness, 3*stress
	if s.Has("transition") {
		widest = max(1.4*slenderness, 1.6*s.Value("transition"))
	}
	if s.Has("sy") {
		top = 1.25 * max(s.Value("sy"), stress)
	}
	p := &figure.Panel{Title: "Critical stress", View: figure.Rect{X1: widest, Y1: top},
		X: &figure.Axis{Title: "Slenderness K·L/k", Unit: 1}, Y: &figure.Axis{Unit: parsing.Stress.UnitFor(top, s.System()).SI}}
	p.Title += " (" + parsing.Stress.UnitFor(top, s.System()).Symbol + ")"
	curve := func(name string, style figure.Style, to float64, stress func(slenderness float64) float64) {
		var points []figure.Point
		for i := range samples + 1 {
			x := to * float64(i) / samples
			points = append(points, figure.At(x, min(stress(x), 2*top)))
		}
		p.Line(style, points...)
		p.Legend = append(p.Legend, figure.Key{Text: name, Style: style})
	}
	if s.Has("P_euler") {
		curve("Euler", figure.Style{Stroke: figure.Blue}, widest, func(x float64) float64 { return math.Pi * math.Pi * s.Value("E") / (x * x) })
	}
	switch lower := (figure.Style{Stroke: figure.Green, Weight: figure.Thick}); {
	case s.Has("a"):
		curve("Rankine", lower, widest, func(x float64) float64 { return s.Value("sy") / (1 + s.Value("a")*x*x) })
	case s.Has("sy") && s.Try("slenderness < transition") != 0 && !s.Has("P_johnson"):
		curve("yield", lower, s.Value("transition")/math.Sqrt2, func(float64) float64 { return s.Value("sy") })
	case s.Has("sy"):
		curve("Johnson", lower, s.Value("transition"), func(x float64) float64 { return s.Value("sy") * (1 - math.Pow(x/s.Value("transition"), 2)/2) })
	}
	p.Line(figure.Guide, figure.At(slenderness, 0), figure.At(slenderness, stress))
	p.Mark(figure.Orange, figure.At(slenderness, stress), math.Pi/4, s.Fill("{sigma_cr} at {slenderness}"))
	return figure.Figure{Name: "column-curve", Panels: []*figure.Panel{p},
		Alt: s.Fill("Critical stress against slenderness. This column has {sigma_cr} at a slenderness of {slenderness}.")}
}
