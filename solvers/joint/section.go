package joint

import (
	"math"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

var (
	boltStyle = figure.Style{Stroke: figure.Blue, Tint: figure.Blue}
	fineLine  = figure.Style{Stroke: figure.Blue, Weight: figure.Thin}
)

// section is the joint cut along the bolt. The face under the head is y = 0, and the nut is below.
type section struct {
	*joint
	panel              *figure.Panel
	d, grip, halfWidth float64
}

func (j *joint) sectionFigure() []figure.Figure {
	if !j.Has("grip") {
		return nil
	}
	s := section{joint: j, d: j.Value("d"), grip: j.Value("grip")}
	s.panel = &figure.Panel{Equal: true, Title: "Section to scale: " + j.threadName() + ", with its 30° pressure cones"}
	s.halfWidth = s.coneRadius(s.grip/2) + max(0.8*s.d, 0.1*s.grip)
	s.tintMembers()
	s.drawCones()
	s.drawLayers(func(layer solvers.Item) string {
		if w := s.For(layer.Label); w.Has("E_#") {
			return w.Fill("{E_#}")
		}
		return ""
	})
	s.drawSolvedBolt()
	s.labelFrusta()
	left := figure.At(-s.halfWidth, 0).Shift(-0.8, 0)
	s.panel.Dimension(left, left.Polar(figure.Down, s.grip), figure.Left, j.Fill("Grip\n{grip}"))
	s.panel.Label(figure.Label{At: figure.At(-s.coneRadius(0), 0).Shift(-0.3, 0.3), Toward: 0.75 * math.Pi, Ink: figure.Orange, Bold: true, Text: j.Fill("k_m = {km}")})
	return []figure.Figure{{Name: "joint-section", Panels: []*figure.Panel{s.panel},
		Alt: j.Fill("A section through the bolt and a grip of {grip}. Cones spread from the head and the nut to the middle; the members' stiffness is {km}.")}}
}

func (s section) coneRadius(depth float64) float64 {
	return 0.75*s.d + min(depth, s.grip-depth)*math.Tan(math.Pi/6)
}

func (s section) tintMembers() {
	s.panel.Rectangle(figure.Style{Tint: figure.Grey}, figure.At(-s.halfWidth, 0), figure.At(s.halfWidth, -s.grip))
}

func (s section) drawCones() {
	p := s.panel
	face, middle := s.coneRadius(0), s.coneRadius(s.grip/2)
	p.Shape(figure.Style{Stroke: figure.Orange, Tint: figure.Orange}, figure.At(face, 0), figure.At(middle, -s.grip/2), figure.At(face, -s.grip),
		figure.At(-face, -s.grip), figure.At(-middle, -s.grip/2), figure.At(-face, 0))
	p.Line(figure.Style{Stroke: figure.Orange, Weight: figure.Thin, Dashed: true}, figure.At(-middle, -s.grip/2), figure.At(middle, -s.grip/2))
}

// drawLayers outlines and names the layers, each with its modulus unless that is "".
func (s section) drawLayers(modulus func(solvers.Item) string) {
	p, depth := s.panel, 0.0
	for _, layer := range s.layers() {
		thickness := layer.Fields["t"].Number
		p.Rectangle(figure.Style{Stroke: figure.Black}, figure.At(-s.halfWidth, -depth), figure.At(s.halfWidth, -depth-thickness))
		short := "t_" + layer.Label + " = " + s.Show(parsing.Length, thickness)
		text := strings.TrimPrefix(layer.Word+": "+short, ": ")
		if e := modulus(layer); e != "" {
			text += "\nE = " + e
		}
		p.Label(figure.Label{At: figure.At(s.halfWidth, -depth-thickness/2), Toward: figure.Right, Text: text, Short: short})
		depth += thickness
	}
}

// Proportions of a bolt, in diameters.
const headHeight, nutHeight = 0.65, 0.875

// usualBolt returns a length and a shank for a bolt whose own are not known.
func (s section) usualBolt() (end, shank float64) {
	return s.grip + (nutHeight+0.25)*s.d, max(0, s.grip-s.d)
}

func (s section) drawSolvedBolt() {
	if !s.Has("ld") {
		s.drawBolt(s.usualBolt())
		return
	}
	end := s.Value("L")
	s.drawBolt(end, max(0, s.Try("L - LT")))
	s.panel.Label(figure.Label{At: figure.At(0, headHeight*s.d), Toward: figure.Up, Ink: figure.Blue, Bold: true, Text: s.Fill("L = {L}, k_b = {kb}")},
		figure.Label{At: figure.At(0, -end), Toward: figure.Down, Ink: figure.Blue, Text: s.Fill("In the grip: shank {ld}, thread {l_thread}")})
}

func (s section) drawBolt(end, shank float64) {
	p, radius, flats := s.panel, s.d/2, s.coneRadius(0)
	head, nut := headHeight*s.d, nutHeight*s.d
	p.Rectangle(boltStyle, figure.At(-radius, 0), figure.At(radius, -end))
	const mostCrests = 30
	pitch := max(s.thread.Pitch, end/mostCrests)
	for depth := shank; depth+pitch/2 < end; depth += pitch {
		p.Line(fineLine, figure.At(-radius, -depth-pitch/2), figure.At(radius, -depth))
	}
	p.Rectangle(boltStyle, figure.At(-flats, 0), figure.At(flats, head))
	// A bolt that ends well inside a nut is a cap screw.
	if end-s.grip >= 0.75*s.d {
		for _, side := range []float64{-1, 1} {
			p.Rectangle(boltStyle, figure.At(side*radius, -s.grip), figure.At(side*flats, -s.grip-nut))
		}
	}
}

func (s section) labelFrusta() {
	reached := map[bool]float64{}
	for _, f := range s.frusta {
		height := s.For(f.label).Value("h_#")
		depth := reached[f.fromNut] + height/2
		reached[f.fromNut] += height
		if height < (s.grip+2*s.d)/14 {
			continue // its label would stand in a neighbour
		}
		if f.fromNut {
			depth = s.grip - depth
		}
		s.panel.Label(figure.Label{At: figure.At(-(s.d/2+s.coneRadius(depth))/2, -depth), Centred: true, Toward: figure.Left, Optional: true,
			Ink: figure.Orange, Bold: true, Text: "k_" + f.label})
	}
}
