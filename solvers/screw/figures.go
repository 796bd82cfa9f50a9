package screw

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers/figure"
)

var (
	threadCurve  = figure.Style{Stroke: figure.Blue, Weight: figure.Thick}
	overallCurve = figure.Style{Stroke: figure.Purple, Dashed: true}
	lockingRange = figure.Style{Tint: figure.Green}
	axisLine     = figure.Style{Stroke: figure.Black, Weight: figure.Thin}
)

// efficiencyCurve runs from a flat thread to one that jams. collar is the collar's torque over F·dm/2.
func efficiencyCurve(friction, collar float64) []figure.Point {
	const samples = 160
	curve := make([]figure.Point, samples+1)
	for i := range curve {
		// The samples crowd towards both ends, where the curve is steep.
		angle := (math.Pi/2 - friction) * (1 - math.Cos(math.Pi*float64(i)/samples)) / 2
		curve[i].X = angle
		if i > 0 && i < samples {
			curve[i].Y = math.Tan(angle) / (math.Tan(angle+friction) + collar)
		}
	}
	return curve
}

func (s screw) efficiencyFigure() []figure.Figure {
	if !s.Has("e_thread") {
		return nil
	}
	const degree, percent = math.Pi / 180, 0.01
	angle, friction := s.Value("lambda"), s.Value("phi")
	// Real screws are shallow: the steep half of the curve is shown only to a screw that is on it.
	steepest := 90 * degree
	if max(angle, friction) < 35*degree {
		steepest = 50 * degree
	}
	p := &figure.Panel{
		Title: "Efficiency when raising (%)", View: figure.Rect{X1: steepest, Y1: 1.08},
		X: &figure.Axis{Title: "Lead angle λ (degrees)", Unit: degree}, Y: &figure.Axis{Unit: percent},
		Legend: []figure.Key{{Text: "thread alone", Style: threadCurve}},
	}
	p.Rectangle(lockingRange, figure.At(0, 0), figure.At(friction, 1.08))
	p.Line(figure.Style{Stroke: figure.Green, Weight: figure.Thin}, figure.At(friction, 0), figure.At(friction, 1.08))
	p.Line(threadCurve, efficiencyCurve(friction, 0)...)
	p.Label(figure.Label{At: figure.At(friction, 1.04), Toward: figure.Right, Ink: figure.Green, Bold: true, Text: s.Fill("Self-locking up to {phi}")})
	working := figure.At(angle, s.Value("e_thread"))
	p.Line(figure.Guide, figure.At(angle, 0), working)
	alt := "Efficiency against lead angle. The thread self-locks up to {phi}; this one has {lambda} and an efficiency of {e_thread}."
	p.Mark(figure.Orange, working, 3*math.Pi/4, s.Fill("This thread\n"+s.percent("e_thread")+" at {lambda}"))
	if s.Has("dc", "e") && s.Try("mu_c * dc") > 0 {
		p.Legend = append(p.Legend, figure.Key{Text: "with the collar", Style: overallCurve})
		p.Line(overallCurve, efficiencyCurve(friction, s.Try("mu_c * dc / dm"))...)
		p.Mark(figure.Purple, figure.At(angle, s.Value("e")), -math.Pi/4, "Overall "+s.percent("e"))
		alt += " With the collar it is {e}."
	}
	return []figure.Figure{{Name: "screw-efficiency", Alt: s.Fill(alt), Panels: []*figure.Panel{p}}}
}

func (s screw) percent(key string) string { return s.Show(parsing.Fraction, s.Value(key)) }

func (s screw) mohrFigure() []figure.Figure {
	if !s.Has("tau_max") {
		return nil
	}
	sigma, tau, radius := s.Value("sigma"), s.Value("tau"), s.Value("tau_max")
	centre, across, along := figure.At(-sigma/2, 0), figure.At(-sigma, -tau), figure.At(0, tau)
	top := centre.Polar(figure.Up, radius)
	p := &figure.Panel{Equal: true, Title: "Mohr's circle at the surface of the body, while raising"}
	p.Circle(figure.Style{Stroke: figure.Blue, Weight: figure.Thick, Tint: figure.Blue}, centre, radius)
	sigmaEnd, tauEnd := centre.Polar(figure.Right, 1.5*radius), figure.At(0, 1.25*radius)
	p.Arrow(axisLine, centre.Polar(figure.Left, 1.3*radius), sigmaEnd)
	p.Arrow(axisLine, figure.At(0, -1.1*radius), tauEnd)
	p.Line(figure.Style{Stroke: figure.Purple}, across, along)
	p.Line(figure.Guide, centre, top)
	p.Dot(figure.Black, centre)
	p.Mark(figure.Orange, top, 3*math.Pi/4, s.Fill("τ_max = {tau_max}"))
	p.Mark(figure.Green, figure.At(s.Value("sigma_1"), 0), -math.Pi/4, s.Fill("σ_1 = {sigma_1}"))
	p.Mark(figure.Green, figure.At(s.Value("sigma_2"), 0), 3*math.Pi/4, s.Fill("σ_2 = {sigma_2}"))
	p.Mark(figure.Purple, across, 5*math.Pi/4, s.Fill("Cross-section\nσ = −{sigma}\nτ = {tau}"))
	p.Mark(figure.Purple, along, math.Pi/4, s.Fill("Along the axis\nσ = 0"))
	p.Label(figure.Label{At: sigmaEnd, Toward: figure.Right, Text: "σ"}, figure.Label{At: tauEnd, Toward: figure.Up, Text: "τ"})
	return []figure.Figure{{Name: "screw-mohr", Panels: []*figure.Panel{p},
		Alt: s.Fill("Mohr's circle for the screw's body: principal stresses of {sigma_1} and {sigma_2}, and a largest shear of {tau_max}.")}}
}
