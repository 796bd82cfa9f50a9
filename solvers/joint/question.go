package joint

import (
	"slices"

	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/pose"
)

var loadStyle = figure.Style{Stroke: figure.Purple, Weight: figure.Thick}

func (j *joint) question() figure.Figure {
	bolt := j.posedSection()
	f := figure.Figure{Name: "joint-question", Panels: []*figure.Panel{bolt}, Alt: "A section through one bolt and the parts that it clamps."}
	if j.Typed("bore") {
		const divide = 0.3
		cover := j.cover()
		cover.Box, bolt.Box = figure.Rect{X1: divide, Y1: 1}, figure.Rect{X0: divide + 0.02, X1: 1, Y1: 1}
		f.Panels, f.Alt = append(f.Panels, cover), f.Alt+" Beside it, the cover of a cylinder under pressure."
	}
	return pose.Captioned(f, pose.Typed(j.Worksheet, "bolts: <bolts>", "grade <grade>", "A_t = <area>", "S_p = <sp>", "S_u = <su>", "S_e: <se>",
		"preload <preload>", "torque <torque>", "K = <nut-factor>", "C = <c>", "k_m/k_b = <stiffness-ratio>", "k_b = <kb>", "k_m = <km>",
		"bolt's E = <modulus>", "total load <load>", "p = <pressure>", "load factor wanted <target>"))
}

// posedSection leaves out the cones, and draws a usual shank whatever the bolt's own is.
func (j *joint) posedSection() *figure.Panel {
	p := &figure.Panel{Equal: true, Title: "One bolt"}
	s := section{joint: j, panel: p, d: j.thread.Diameter}
	for _, layer := range j.layers() {
		s.grip += layer.Fields["t"].Number
	}
	const usualGrip, usualDiameter = 3, 0.012
	switch {
	case s.d > 0:
		p.Title += ": " + j.threadName()
	case s.grip > 0:
		s.d = s.grip / usualGrip
	default:
		s.d = usualDiameter
	}
	if s.grip == 0 {
		s.grip = usualGrip * s.d
	}
	s.halfWidth = max(2.2*s.d, 0.4*s.grip)
	s.tintMembers()
	s.drawLayers(func(layer solvers.Item) string { return layer.Fields["e"].Shown })
	if !j.Typed("members") {
		for _, face := range []float64{0, -s.grip} {
			p.Rectangle(figure.Style{Stroke: figure.Black}, figure.At(-s.halfWidth, face), figure.At(s.halfWidth, -s.grip/2))
		}
	}
	end, shank := s.usualBolt()
	if length := j.Option("length"); length.Typed {
		if j.Typed("members") {
			end = length.Number
		}
		left := figure.At(-s.halfWidth, 0).Shift(-1, 0)
		p.Dimension(left, left.Polar(figure.Down, end), figure.Left, "L =\n"+length.Shown)
	}
	s.drawBolt(end, shank)
	if slices.ContainsFunc([]string{"load", "pressure", "bore"}, j.Typed) {
		s.drawPull()
	}
	return p
}

// drawPull shows the bolt's share of the outside load pulling the members apart.
func (s section) drawPull() {
	for _, x := range []float64{-0.75 * s.halfWidth, 0.75 * s.halfWidth} {
		for _, face := range []struct{ y, toward float64 }{{0, figure.Up}, {-s.grip, figure.Down}} {
			from := figure.At(x, face.y)
			tip := from.Step(face.toward, 2.5)
			s.panel.Arrow(loadStyle, from, tip)
			s.panel.Label(figure.Label{At: tip, Toward: face.toward, Ink: loadStyle.Stroke, Bold: true, Text: "P/2", Optional: true})
		}
	}
}

// cover shows a cylinder's end in no true proportion, with two bolts whatever their number.
func (j *joint) cover() *figure.Panel {
	const bore, wall, flange, plate, depth = 1, 1.15, 1.6, 0.25, -2.2
	p, metal := &figure.Panel{Equal: true, Title: "Cover, not to scale"}, figure.Style{Stroke: figure.Black, Tint: figure.Grey}
	p.Rectangle(metal, figure.At(-flange, 0), figure.At(flange, plate))
	for _, side := range []float64{-1, 1} {
		at := func(x, y float64) figure.Point { return figure.At(side*x, y) }
		p.Shape(metal, at(bore, 0), at(flange, 0), at(flange, -plate), at(wall, -plate), at(wall, depth), at(bore, depth))
		p.Rectangle(boltStyle, at(1.34, plate), at(1.44, -plate-0.18))
		for _, y := range []float64{plate, -plate - 0.11} {
			p.Rectangle(boltStyle, at(1.28, y), at(1.5, y+0.11))
		}
	}
	for _, x := range []float64{-0.7, 0, 0.7} {
		p.Arrow(loadStyle, figure.At(x, -0.6), figure.At(x, 0))
	}
	p.Label(figure.Label{At: figure.At(0, -0.6), Toward: figure.Down, Ink: loadStyle.Stroke, Bold: true, Text: "p"})
	p.Dimension(figure.At(-bore, depth+0.2), figure.At(bore, depth+0.2), figure.Up, j.Option("bore").Shown)
	return p
}
