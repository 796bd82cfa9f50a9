package shaft

import (
	"math"

	"mechbot/solvers/figure"
)

// sectionFigure is for a problem that gives the moment and torque but no layout.
func (s *shaft) sectionFigure() figure.Figure {
	moment, torque, size, bore := "", "", "d", 0.0
	if s.Value("M") > 0 {
		moment = "M = {M}"
	}
	if s.Value("T") > 0 {
		torque = "T = {T}"
	}
	if s.Has("diameter") {
		size = "d = {diameter}"
	} else if s.Has("d") {
		size = "d = {d} needed"
	}
	if s.hollow() != "" {
		bore = s.Value("bore")
	}
	return figure.Figure{Name: "shaft-section", Panels: sectionPanels(s.Fill(moment), s.Fill(torque), s.Fill(size), bore),
		Alt: s.Fill("A length of shaft under a bending moment of {M} and a torque of {T}, and its cross-section.")}
}

// sectionPanels draws a length of shaft with each load that has a label, and its cross-section.
func sectionPanels(moment, torque, size string, bore float64) []*figure.Panel {
	side := &figure.Panel{Title: "Load on the section", Box: figure.Rect{X1: 0.6, Y1: 1}, Equal: true}
	side.Rectangle(partStyle, figure.At(0, -0.5), figure.At(3, 0.5))
	side.Line(figure.Guide, figure.At(-0.2, 0), figure.At(3.2, 0))
	if moment != "" {
		style := figure.Style{Stroke: figure.Blue, Weight: figure.Thick}
		side.Arrow(style, figure.Arc(figure.At(0.3, 0), 0.9, 1.3*math.Pi, 0.7*math.Pi)...)
		side.Arrow(style, figure.Arc(figure.At(2.7, 0), 0.9, -0.3*math.Pi, 0.3*math.Pi)...)
		side.Label(figure.Label{At: figure.At(3.2, 0.8), Toward: figure.Up, Ink: figure.Blue, Bold: true, Text: moment})
	}
	if torque != "" {
		twist := figure.Arc(figure.At(0, 0), 0.85, 0.62*math.Pi, -0.7*math.Pi)
		for i := range twist {
			twist[i].X = 1.4 + 0.35*twist[i].X
		}
		side.Arrow(figure.Style{Stroke: figure.Orange, Weight: figure.Thick}, twist...)
		side.Label(figure.Label{At: figure.At(1.4, -0.9), Toward: figure.Down, Ink: figure.Orange, Bold: true, Text: torque})
	}
	cut := &figure.Panel{Title: "Cross-section", Box: figure.Rect{X0: 0.64, X1: 1, Y1: 1}, Equal: true}
	cut.Circle(figure.Style{Stroke: figure.Black, Tint: figure.Grey}, figure.At(0, 0), 1)
	if bore > 0 {
		cut.Circle(figure.Style{Stroke: figure.Black, Tint: figure.White}, figure.At(0, 0), bore)
	}
	cut.Dimension(figure.At(-1, -1.2), figure.At(1, -1.2), figure.Down, size)
	return []*figure.Panel{side, cut}
}
