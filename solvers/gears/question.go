package gears

import (
	"math"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/pose"
)

// given is a line for an input, if it was typed. It never reads the worksheet, which holds answers too.
func (p pair) given(name, option string) string {
	if value := p.Option(option); value.Typed {
		return "\n" + name + p.Show(value.Kind, value.Number)
	}
	return ""
}

// ownGivens words the teeth and the addendum of the pinion (0) or the gear (1).
func (p pair) ownGivens(i int) (text string) {
	if teeth := p.Option("teeth").Numbers; i < len(teeth) {
		text = ", " + p.Show(parsing.Count, teeth[i]) + " teeth"
	}
	if addenda := p.Option("addendum").Numbers; len(addenda) > 0 {
		text += "\naddendum " + p.Show(parsing.Length, addenda[min(i, len(addenda)-1)])
	}
	return text
}

// question draws pitch circles only, and not to scale: teeth would show the contact and any interference.
func (p pair) question() figure.Figure {
	r1, r2, name := 1.0, 2.0, "Gear"
	if teeth := p.Option("teeth").Numbers; len(teeth) == 2 && teeth[0] >= teeth[1] {
		r1, r2 = 2, max(1, 2*teeth[1]/teeth[0])
	}
	panel := &figure.Panel{Equal: true, Title: "Pitch circles, not to scale"}
	pinion, gear, top := figure.At(-r1, 0), figure.At(r2, 0), max(r1, r2)
	own := figure.Label{At: pinion.Polar(figure.Up, r1), Toward: figure.Up, Ink: figure.Blue, Bold: true,
		Text: "Pinion" + p.ownGivens(0) + p.given("", "power") + p.given("", "torque") + p.given("", "speed")}
	ring := p.Option("internal").Flag
	if ring {
		r2, top, name = 2.4, 2.8, "Ring"
		pinion, gear = figure.At(r1, 0), figure.At(r2, 0)
		own.At, own.Toward = figure.At(r2-top, 0), figure.Left
		panel.Circle(gearStyle, gear, top)
		panel.Circle(figure.Style{Stroke: figure.Grey, Tint: figure.White}, gear, r2)
		panel.Arrow(figure.Style{Stroke: figure.Black}, figure.Arc(gear, (r2+top)/2, 2*math.Pi/3, math.Pi/3)...)
	} else {
		panel.Circle(gearStyle, gear, r2)
		panel.Arrow(figure.Style{Stroke: figure.Black}, figure.Arc(gear, 0.6*r2, math.Pi/4, 3*math.Pi/4)...)
	}
	panel.Circle(pinionStyle, pinion, r1)
	panel.Arrow(figure.Style{Stroke: figure.Blue}, figure.Arc(pinion, 0.6*r1, 3*math.Pi/4, math.Pi/4)...)
	panel.Label(own, figure.Label{At: figure.At(gear.X, top), Toward: figure.Up, Bold: true, Text: name + p.ownGivens(1)})
	for _, centre := range []figure.Point{pinion, gear} {
		panel.Dot(figure.Black, centre)
		panel.Line(figure.Guide, centre, figure.At(centre.X, -top).Shift(0, -1.4))
	}
	span := "C"
	if p.Typed("center") {
		span += " = " + p.Show(parsing.Length, p.Option("center").Number)
	}
	panel.Dimension(figure.At(pinion.X, -top).Shift(0, -1), figure.At(gear.X, -top).Shift(0, -1), figure.Down, span)
	givens := "φ = " + p.Show(parsing.Angle, p.Option("phi").Number) + p.given("m = ", "module") + p.given("P_d = ", "dp") + p.given("ratio ", "ratio")
	return pose.Captioned(figure.Figure{Name: "gears-question", Panels: []*figure.Panel{panel},
		Alt: "The pitch circles of a pinion and the gear that it drives, with the givens marked."}, strings.Split(givens, "\n"))
}
