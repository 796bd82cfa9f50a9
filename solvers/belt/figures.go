package belt

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers/figure"
)

var (
	pulleyStyle = figure.Style{Stroke: figure.Grey, Tint: figure.Grey}
	wrapStyle   = figure.Style{Stroke: figure.Green, Weight: figure.Thick}
	tightStyle  = figure.Style{Stroke: figure.Orange, Weight: figure.Thick}
	slackStyle  = figure.Style{Stroke: figure.Blue, Weight: figure.Thick}
)

// ifKnown is prose that is shown only if a key is on the worksheet.
func (d drive) ifKnown(key, prose string) string {
	if !d.Has(key) {
		return ""
	}
	return d.Fill(prose)
}

// captions are the words on a drawing of the drive.
type captions struct {
	slack, tight, driver, driven, span string
	wraps                              bool // mark each pulley's angle of wrap
}

func (d drive) layoutFigure() []figure.Figure {
	if !d.Has("theta") {
		return nil
	}
	panel := &figure.Panel{Equal: true, Title: "Belt on its pulley"}
	alt := d.Fill("A belt wraps its pulley by {theta}.")
	text := captions{wraps: true,
		slack: "Slack side" + d.ifKnown("F2", "\nF_2 = {F2}"), tight: "Tight side" + d.ifKnown("F1", "\nF_1 = {F1}"),
		driver: d.Fill("Driver, {d1}") + d.ifKnown("n1", "\n{n1}"), driven: d.Fill("Driven, {d2}") + d.ifKnown("n2", "\n{n2}"),
		span: d.Fill("C = {center}, belt length {L}")}
	if d.Has("alpha") {
		d.drawDrive(panel, d.Value("d1")/2, d.Value("d2")/2, d.Value("center"), text)
		panel.Title += ", to scale" + d.ifKnown("v", ", belt at {v}")
		alt = d.Fill("The drive to scale: pulleys of {d1} and {d2}, {center} apart, with a wrap of {theta}.")
	} else {
		d.drawOnePulley(panel, text)
	}
	return []figure.Figure{{Name: "belt-drive", Alt: alt + d.ifKnown("F2", " The tensions are {F1} and {F2}."), Panels: []*figure.Panel{panel}}}
}

// drawDrive turns the driver clockwise, so the strand that leaves its top is the slack one.
func (d drive) drawDrive(p *figure.Panel, r1, r2, center float64, text captions) {
	driver, driven := figure.At(0, 0), figure.At(center, 0)
	// A strand touches the driver at ±leave, and the driven pulley at ±meet.
	leave := math.Acos((r1 - r2) / center)
	meet, along := leave, 0.5
	p.Title = "Open drive"
	if d.crossed {
		leave = math.Acos((r1 + r2) / center)
		meet, along = leave-math.Pi, r1/(r1+r2)/2
		if r2 > r1 {
			along += 0.5
		}
		p.Title = "Crossed drive"
	}
	p.Circle(pulleyStyle, driver, r1)
	p.Circle(pulleyStyle, driven, r2)
	p.Line(wrapStyle, figure.Arc(driver, r1, leave, 2*math.Pi-leave)...)
	p.Line(wrapStyle, figure.Arc(driven, r2, -meet, meet)...)

	slackFrom, slackTo := driver.Polar(leave, r1), driven.Polar(meet, r2)
	tightFrom, tightTo := driven.Polar(-meet, r2), driver.Polar(-leave, r1)
	d.drawStrand(p, slackStyle, slackFrom, slackTo, along, text.slack)
	d.drawStrand(p, tightStyle, tightFrom, tightTo, 1-along, text.tight)

	below := -max(r1, r2)
	for _, pulley := range []struct {
		at           figure.Point
		radius, wrap float64
		touch        float64
		text         string
	}{
		{driver, r1, 2 * (math.Pi - leave), leave, text.driver},
		{driven, r2, 2 * math.Abs(meet), meet, text.driven},
	} {
		if text.wraps {
			p.Line(figure.Guide, pulley.at.Polar(pulley.touch, pulley.radius), pulley.at, pulley.at.Polar(-pulley.touch, pulley.radius))
		}
		p.Line(figure.Guide, pulley.at, figure.At(pulley.at.X, below).Shift(0, -3.4))
		p.Dot(figure.Black, pulley.at)
		p.Label(figure.Label{At: pulley.at.Polar(figure.Up, pulley.radius), Toward: figure.Up, Bold: true, Text: pulley.text})
		if !text.wraps {
			continue
		}
		outside := figure.Left
		if pulley.at == driven {
			outside = figure.Right
		}
		p.Label(figure.Label{At: pulley.at.Polar(outside, pulley.radius), Toward: outside, Ink: figure.Green, Bold: true,
			Text: "wrap\n" + d.Show(parsing.Angle, pulley.wrap)})
	}
	p.Dimension(figure.At(0, below).Shift(0, -3), figure.At(center, below).Shift(0, -3), figure.Down, text.span)
}

// drawStrand puts an arrowhead and a label part of the way along a strand, on its outer side.
func (drive) drawStrand(p *figure.Panel, style figure.Style, from, to figure.Point, along float64, text string) {
	middle := from.Between(to, along)
	p.Line(style, from, to)
	p.Arrow(style, from, middle)
	p.Label(figure.Label{At: middle, Toward: math.Copysign(figure.Up, middle.Y), Ink: style.Stroke, Bold: true, Text: text})
}

// drawOnePulley is for a problem that gives the wrap but not the layout.
func (d drive) drawOnePulley(p *figure.Panel, text captions) {
	centre, half := figure.At(0, 0), d.Value("theta")/2
	p.Circle(pulleyStyle, centre, 1)
	p.Line(wrapStyle, figure.Arc(centre, 1, math.Pi-half, math.Pi+half)...)
	p.Line(figure.Guide, centre.Polar(math.Pi-half, 1), centre, centre.Polar(math.Pi+half, 1))
	p.Dot(figure.Black, centre)
	p.Label(figure.Label{At: centre.Polar(figure.Left, 1), Toward: figure.Left, Ink: figure.Green, Bold: true, Text: d.Fill("wrap\n{theta}")})
	for _, strand := range []struct {
		side  float64
		style figure.Style
		text  string
	}{
		{1, slackStyle, text.slack},
		{-1, tightStyle, text.tight},
	} {
		touch := centre.Polar(strand.side*(math.Pi-half), 1)
		end := touch.Polar(strand.side*(math.Pi/2-half), 1.6)
		p.Arrow(strand.style, touch, end)
		p.Label(figure.Label{At: end, Toward: figure.Right, Ink: strand.style.Stroke, Bold: true, Text: strand.text})
	}
}

func (d drive) powerFigure() []figure.Figure {
	tension, share, ok := d.heldTension()
	if !ok || !d.Has("ratio") || !d.Has("v_opt") && !d.Has("v", "P") {
		return nil
	}
	held, factor, mass, fastest := d.Value(tension), d.Try(d.allBelts(share)), 0.0, 0.0
	if d.Has("v_opt") {
		mass, fastest = d.Value("m"), math.Sqrt(3)*d.Value("v_opt")
	} else {
		fastest = 2 * d.Value("v")
	}
	const samples = 80
	curve := make([]figure.Point, samples+1)
	for i := range curve {
		v := fastest * float64(i) / samples
		curve[i] = figure.At(v, max(0, (held-mass*v*v)*factor*v))
	}
	holding := "Tight side"
	if tension == "Fi" {
		holding = "Initial tension"
	}
	p := &figure.Panel{
		Title: holding + " held at " + d.Show(parsing.Force, held) + ": power at the point of slip",
		X:     &figure.Axis{Title: "Belt speed", Kind: parsing.Velocity}, Y: &figure.Axis{Kind: parsing.Power},
	}
	p.Shape(figure.Style{Tint: figure.Blue}, append(curve[:len(curve):len(curve)], figure.At(fastest, 0))...)
	p.Line(figure.Style{Stroke: figure.Blue, Weight: figure.Thick}, curve...)
	alt := "Power against belt speed."
	mark := func(ink figure.Ink, v, power string, toward float64, text string) {
		at := figure.At(d.Value(v), d.Value(power))
		p.Line(figure.Guide, figure.At(at.X, 0), at)
		p.Mark(ink, at, toward, d.Fill(text+"\n{"+power+"} at {"+v+"}"))
		alt += d.Fill(" " + text + ": {" + power + "} at {" + v + "}.")
	}
	if d.Has("P_max") {
		mark(figure.Green, "v_opt", "P_max", figure.Up, "Greatest power")
	} else {
		p.Label(figure.Label{At: figure.At(fastest*0.75, curve[samples/8].Y), Centred: true, Text: "With no belt mass\nthere is no best speed"})
	}
	if d.Has("v", "P") {
		mark(figure.Orange, "v", "P", 3*math.Pi/4, "Working point")
	}
	return []figure.Figure{{Name: "belt-power", Alt: alt, Panels: []*figure.Panel{p}}}
}
