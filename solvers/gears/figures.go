package gears

import (
	"math"

	"mechbot/solvers/figure"
)

var (
	pinionStyle   = figure.Style{Stroke: figure.Blue, Tint: figure.Blue}
	gearStyle     = figure.Style{Stroke: figure.Grey, Tint: figure.Grey}
	pitchStyle    = figure.Style{Stroke: figure.Black, Weight: figure.Thin, Dashed: true}
	baseStyle     = figure.Style{Stroke: figure.Green, Weight: figure.Thin}
	addendumStyle = figure.Style{Stroke: figure.Purple, Weight: figure.Thin, Dashed: true}
	actionStyle   = figure.Style{Stroke: figure.Black, Weight: figure.Thin}
	pathStyle     = figure.Style{Stroke: figure.Orange, Weight: figure.Thick}
)

func (p pair) figures() []figure.Figure {
	if !p.Has("contact_ratio") {
		return p.limitFigure()
	}
	m := p.mesh()
	contacts := m.engage()
	return []figure.Figure{p.closeUp(m, contacts), p.wholePair(m)}
}

// ifKnown is prose that is shown only if a key is on the worksheet.
func (p pair) ifKnown(key, prose string) string {
	if !p.Has(key) {
		return ""
	}
	return p.Fill(prose)
}

// rim is the outer radius of a ring.
func (w wheel) rim() float64 { return w.root + max(2, w.root/10) }

// drawWheels paints both wheels, then the gear's edge again so that any overlap shows.
func (m mesh) drawWheels(panel *figure.Panel, weight figure.Weight, fineWithin float64) {
	gear, pinion, teeth := gearStyle, pinionStyle, m.gear.outline(fineWithin)
	gear.Weight, pinion.Weight = weight, weight
	if m.gear.ring {
		panel.Shape(gear, m.gear.arc(m.gear.rim(), math.Inf(1))...)
		gear.Tint = figure.White
	}
	panel.Shape(figure.Style{Tint: gear.Tint}, teeth...)
	panel.Shape(pinion, m.pinion.outline(fineWithin)...)
	panel.Shape(figure.Style{Stroke: gear.Stroke, Weight: weight}, teeth...)
}

// arc is a circle about the wheel's centre, for up to a length on each side of the mesh.
func (w wheel) arc(radius, length float64) []figure.Point {
	const steps = 180
	half, points := min(math.Pi, length/radius), make([]figure.Point, steps+1)
	for i := range points {
		points[i] = w.at(radius, half*(2*float64(i)/steps-1))
	}
	return points
}

func (p pair) closeUp(m mesh, contacts []float64) figure.Figure {
	const aspect = 1.35
	start, end := m.onLine(-m.approach), m.onLine(m.recess)
	low := min(m.pinion.root-m.pinion.pitch, start.Y, 0) - 1
	high := max(math.Abs(m.gear.root-m.gear.pitch), end.Y) + 1
	middle, half := start.Between(end, 0.5).X, max((end.X-start.X)/2+2.5, aspect*(high-low)/2)
	window := 2 * (half + math.Abs(middle))
	panel := &figure.Panel{Equal: true, Title: p.Fill("Line of action at {phi_op}"),
		View: figure.Rect{X0: middle - half, X1: middle + half, Y0: low, Y1: high},
		Legend: []figure.Key{{Text: "pitch", Style: pitchStyle}, {Text: "base", Style: baseStyle},
			{Text: "addendum", Style: addendumStyle}, {Text: "path of contact", Style: pathStyle}}}
	m.drawWheels(panel, figure.Medium, window)
	// The addendum circles are those asked for, even where a pointed tooth falls short of them.
	asked := p.mesh()
	for _, w := range []wheel{asked.pinion, asked.gear} {
		panel.Line(pitchStyle, w.arc(w.pitch, window)...)
		panel.Line(baseStyle, w.arc(w.base, window)...)
		panel.Line(addendumStyle, w.arc(w.tip, window)...)
	}
	panel.Line(actionStyle, m.onLine(-window), m.onLine(window))
	panel.Line(pathStyle, start, end)
	for _, place := range contacts {
		panel.Dot(figure.Black, m.onLine(place))
	}
	across := m.angle + figure.Up
	panel.Label(
		figure.Label{At: start, Toward: across, Ink: figure.Orange, Bold: true, Text: "start"},
		figure.Label{At: end, Toward: across + math.Pi, Ink: figure.Orange, Bold: true, Text: "end"},
		figure.Label{At: figure.At(0, 0), Toward: across + math.Pi, Bold: true, Text: "P"},
	)
	panel.Line(actionStyle, figure.At(0, 0).Step(across, 0.4), figure.At(0, 0).Step(across, -0.4))
	p.markTangencies(panel, m)
	// A tiny wheel has no blank metal to write on, and the note on interference comes first.
	crowded := min(m.pinion.teeth, m.gear.teeth) < 8 || p.Value("interference") != 0
	panel.Label(
		figure.Label{At: figure.At(middle, low+0.4), Centred: true, Ink: figure.Blue, Bold: true, Optional: crowded,
			Text: p.Fill("Pinion, {N1} teeth, drives to the right"), Short: "Pinion"},
		figure.Label{At: figure.At(middle, high-0.4), Centred: true, Bold: true, Optional: crowded, Short: p.Fill("m_c = {contact_ratio}"),
			Text: p.ifKnown("path", "Path {path}, contact") + p.ifKnown("Za_m", "Contact") + p.Fill(" ratio {contact_ratio}")},
	)
	return figure.Figure{Name: "gears-mesh", Panels: []*figure.Panel{panel},
		Alt: p.Fill("Involute teeth in mesh, with their pitch, base and addendum circles. Dots mark where they touch on the line of action, "+
			"which slopes at {phi_op} through the pitch point P. The contact ratio is {contact_ratio}.") + p.ifKnown("path", " The path of contact is {path} long.")}
}

// markTangencies marks the points that contact must not pass, where they are in view.
func (p pair) markTangencies(panel *figure.Panel, m mesh) {
	for _, w := range []wheel{m.pinion, m.gear} {
		place, view := m.tangency(w), panel.View
		at := m.onLine(place)
		if w.ring || at.X < view.X0 || at.X > view.X1 || at.Y < view.Y0 || at.Y > view.Y1 {
			continue
		}
		label := figure.Label{At: at, Toward: math.Copysign(figure.Up, place), Ink: figure.Green, Bold: true, Optional: true, Text: "limit"}
		if place > -m.approach && place < m.recess && p.Value("interference") != 0 {
			label.Text, label.Short, label.Optional = "limit passed:\ninterference", "inter-\nference", false
		}
		panel.Dot(figure.Green, at)
		panel.Label(label)
	}
}

// sideways turns a point of the close-up a quarter turn, to put the centres side by side.
func sideways(p figure.Point) figure.Point { return figure.At(p.Y, -p.X) }

func (p pair) wholePair(m mesh) figure.Figure {
	panel := &figure.Panel{Equal: true, Title: "The pair, to scale",
		Legend: []figure.Key{{Text: "pitch", Style: pitchStyle}, {Text: "base", Style: baseStyle}}}
	m.drawWheels(panel, figure.Thin, 0)
	for _, w := range []wheel{m.pinion, m.gear} {
		panel.Line(pitchStyle, w.arc(w.pitch, math.Inf(1))...)
		panel.Line(baseStyle, w.arc(w.base, math.Inf(1))...)
		panel.Line(figure.Guide, w.centre(), m.onLine(m.tangency(w)))
	}
	panel.Line(actionStyle, m.onLine(m.tangency(m.pinion)), m.onLine(m.tangency(m.gear)), m.onLine(m.recess))
	panel.Line(pathStyle, m.onLine(-m.approach), m.onLine(m.recess))
	for i, path := range panel.Paths {
		panel.Paths[i].Points = make([]figure.Point, len(path.Points))
		for j, point := range path.Points {
			panel.Paths[i].Points[j] = sideways(point)
		}
	}
	p.annotatePair(panel, m)
	f := figure.Figure{Name: "gears-pair", Panels: []*figure.Panel{panel},
		Alt: p.Fill("The pair to scale: a pinion of {N1} teeth and a gear of {N2}.") + p.ifKnown("path", " Their centres are {center} apart.")}
	if p.Has("W") {
		panel.Box = figure.Rect{X1: 0.66, Y1: 1}
		f.Panels = append(f.Panels, p.forcePanel(m.angle))
		f.Alt += p.Fill(" The tooth force is {W}: {Wt} tangential and {Wr} radial.")
	}
	return f
}

func (p pair) annotatePair(panel *figure.Panel, m mesh) {
	outer, name := m.gear.tip, "Gear"
	if m.gear.ring {
		outer, name = m.gear.rim(), "Ring"
	}
	pinion, gear, below := sideways(m.pinion.centre()), sideways(m.gear.centre()), -max(outer, m.pinion.tip)
	pinionText := figure.Label{At: pinion.Polar(figure.Up, m.pinion.tip), Toward: 3 * math.Pi / 4, Ink: figure.Blue, Bold: true,
		Text: p.Fill("Pinion, {N1} teeth") + p.ifKnown("d1", "\nd_1 = {d1}") + p.ifKnown("n1", "\n{n1}")}
	gearText := figure.Label{At: gear.Polar(figure.Up, outer), Toward: figure.Up, Bold: true,
		Text: p.Fill(name+", {N2} teeth") + p.ifKnown("d2", "\nd_2 = {d2}") + p.ifKnown("n2", ", {n2}")}
	if m.gear.ring {
		pinionText.At, pinionText.Toward = gear.Polar(figure.Right, outer), figure.Right
	}
	panel.Label(pinionText, gearText)
	for _, w := range []wheel{m.pinion, m.gear} {
		centre, ink := sideways(w.centre()), figure.Black
		radius, from, to := 0.6*w.root, 7*math.Pi/9, 2*math.Pi/9
		switch {
		case w.above:
			from, to = to, from
		case w.ring:
			radius, from, to = (w.root+outer)/2, 5*math.Pi/6, 2*math.Pi/3
		default:
			ink = figure.Blue
		}
		panel.Arrow(figure.Style{Stroke: ink}, figure.Arc(centre, radius, from, to)...)
		panel.Dot(ink, centre)
		if p.Has("path") {
			panel.Line(figure.Guide, centre, figure.At(centre.X, below).Shift(0, -1.4))
		}
	}
	if p.Has("path") {
		panel.Dimension(figure.At(pinion.X, below).Shift(0, -1), figure.At(gear.X, below).Shift(0, -1), figure.Down, p.Fill("C = {center}"))
	}
}

// forcePanel is the triangle of the force on the gear, turned as in the whole pair.
func (p pair) forcePanel(angle float64) *figure.Panel {
	panel := &figure.Panel{Equal: true, Title: "Force on the gear", Box: figure.Rect{X0: 0.66, Y0: 0.2, X1: 1, Y1: 0.8}}
	tooth, corner, end := figure.At(0, 0), figure.At(0, -math.Cos(angle)), figure.At(math.Sin(angle), -math.Cos(angle))
	component := figure.Style{Stroke: figure.Black}
	panel.Arrow(component, tooth, corner)
	panel.Arrow(component, corner, end)
	panel.Arrow(pathStyle, tooth, end)
	panel.Label(
		figure.Label{At: tooth.Between(corner, 0.5), Toward: figure.Left, Text: p.Fill("W_t\n{Wt}")},
		figure.Label{At: corner.Between(end, 0.5), Toward: figure.Down, Text: p.Fill("W_r = {Wr}")},
		figure.Label{At: tooth.Between(end, 0.3), Toward: figure.Right, Ink: figure.Orange, Bold: true, Text: p.Fill("W\n{W}")},
	)
	return panel
}
