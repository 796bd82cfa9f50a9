package eccentric

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// The styles of the shears at a point.
var (
	PrimaryStyle   = figure.Style{Stroke: figure.Blue}
	SecondaryStyle = figure.Style{Stroke: figure.Green}
	ResultantStyle = figure.Style{Stroke: figure.Orange, Weight: figure.Thick}
)

var loadStyle = figure.Style{Stroke: figure.Purple, Weight: figure.Thick}

// Point returns v as a place in a figure.
func (v Vector) Point() figure.Point { return figure.At(v.X, v.Y) }

// Place prints a point in the reply's units.
func (l Load) Place(v Vector) string {
	return "(" + l.sheet.Show(parsing.Length, v.X) + ", " + l.sheet.Show(parsing.Length, v.Y) + ")"
}

// DrawCentroid marks the centroid with a quartered circle.
func (l Load) DrawCentroid(p *figure.Panel) {
	const radius = 0.4
	g := l.Centroid().Point()
	p.Shape(figure.Style{Stroke: figure.Black, Weight: figure.Thin, Solid: figure.White}, figure.PageArc(g, radius, 0, 2*math.Pi)...)
	for _, from := range []float64{figure.Right, figure.Left} {
		p.Shape(figure.Style{Solid: figure.Black}, append(figure.PageArc(g, radius, from, from+math.Pi/2), g)...)
	}
}

// Draw adds the centroid, the force with its arm, and the couple, to a group
// that lies within reach of its centroid.
func (l Load) Draw(p *figure.Panel, reach float64) {
	g := l.Centroid().Point()
	if l.Pushes {
		l.drawForce(p, reach)
	}
	if l.sheet.Has("M0") && l.sheet.Value("M0") != 0 {
		middle := figure.Up
		if l.Pushes {
			middle = l.Force().Angle() + math.Pi
		}
		drawCouple(p, l.sheet, g, middle, l.sheet.Value("M0"))
	}
	l.DrawCentroid(p)
	p.Label(figure.Label{At: g, Toward: 1.25 * math.Pi, Text: "G " + l.Place(l.Centroid()), Short: "G"})
}

// drawCouple draws an arc whose middle lies in a direction from its centre.
func drawCouple(p *figure.Panel, w solvers.Worksheet, centre figure.Point, middle, couple float64) {
	const radius, half = 1.7, 0.55 * math.Pi
	turn := math.Copysign(half, couple)
	p.Arrow(loadStyle, figure.PageArc(centre, radius, middle-turn, middle+turn)...)
	p.Label(figure.Label{At: centre.Step(middle, radius), Toward: middle, Ink: loadStyle.Stroke, Bold: true,
		Text: "M_0 = " + w.Show(parsing.Moment, math.Abs(couple))})
}

// drawForce brings a distant force closer, so that the group stays large enough to read.
func (l Load) drawForce(p *figure.Panel, reach float64) {
	const farthest, shortened, arrowEms = 4.5, 2.4, 4.5
	centroid, direction := l.Centroid(), l.Force().Angle()
	var offset Vector
	if l.sheet.Has("x_F") {
		offset = Vector{l.sheet.Value("x_F"), l.sheet.Value("y_F")}.Minus(centroid)
	}
	along, note := Toward(direction), ""
	arm := offset.Minus(along.Times(offset.Dot(along)))
	if offset.Size() > farthest*reach {
		if arm.Size() > farthest*reach {
			arm, note = arm.Times(shortened*reach/arm.Size()), "\n(not to scale)"
		}
		offset = arm
	}
	at, foot := centroid.Plus(offset).Point(), centroid.Plus(arm).Point()
	tip := at.Step(direction, arrowEms)
	p.Line(figure.Guide, foot, at)
	p.Arrow(loadStyle, at, tip)
	p.Dot(loadStyle.Stroke, at)
	p.Label(figure.Label{At: tip, Toward: direction, Ink: loadStyle.Stroke, Bold: true, Text: l.sheet.Fill("F = {force}")})
	if l.sheet.Has("e") && l.sheet.Value("e") > 0 {
		p.Line(figure.Guide, centroid.Point(), foot)
		p.Label(figure.Label{At: centroid.Point().Between(foot, 0.7), Toward: direction + math.Pi, Text: l.sheet.Fill("e = {e}") + note})
	}
}

// DrawShears draws the two shears at a point and their sum, each vector being a length on the part.
func DrawShears(p *figure.Panel, at, primary, secondary Vector, resultant figure.Style) {
	sum := primary.Plus(secondary)
	// An arrow much shorter than its fellows would be all head.
	least := 0.02 * (primary.Size() + secondary.Size())
	arrow := func(style figure.Style, v Vector) {
		if v.Size() > least {
			p.Arrow(style, at.Point(), at.Plus(v).Point())
		}
	}
	arrow(resultant, sum)
	switch sine := primary.Turned().Dot(secondary) / (primary.Size() * secondary.Size()); {
	case primary.Size() <= least || secondary.Size() <= least:
	case math.Abs(sine) < 0.05:
		// On one line they would hide each other, so they stand either side of their sum.
		for _, part := range []struct {
			style figure.Style
			v     Vector
			ems   float64
		}{{PrimaryStyle, primary, 0.55}, {SecondaryStyle, secondary, -0.55}} {
			side := primary.Turned().Angle()
			p.Arrow(part.style, at.Point().Step(side, part.ems), at.Plus(part.v).Point().Step(side, part.ems))
		}
	default:
		p.Line(figure.Guide, at.Plus(primary).Point(), at.Plus(sum).Point(), at.Plus(secondary).Point())
		arrow(SecondaryStyle, secondary)
		arrow(PrimaryStyle, primary)
	}
}
