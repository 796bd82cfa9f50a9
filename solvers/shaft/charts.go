package shaft

import (
	"cmp"
	"math"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers/figure"
)

var planeStyles = map[plane]figure.Style{
	vertical:   {Stroke: figure.Blue, Weight: figure.Thick},
	horizontal: {Stroke: figure.Orange, Weight: figure.Thick, Dashed: true},
}

// stack returns the shaft's sketch over two charts that share its x axis.
func (s *shaft) stack(upperName string, upperKind parsing.Kind, lowerName string) (sketch, upper, lower *figure.Panel) {
	sketch = &figure.Panel{Box: figure.Rect{X1: 1, Y1: 0.21}, Stacked: true}
	s.drawShaft(sketch, 0.8)
	for _, group := range groups(s.stations, func(a, b *station) bool { return a.side(b.x) == 0 }) {
		label := s.nameLabel(slices.MaxFunc(group, func(a, b *station) int { return cmp.Compare(s.halfHeight(a), s.halfHeight(b)) }))
		label.Text, label.Optional = names(group, ", "), len(s.elements) > uncrowded
		sketch.Label(label)
		sketch.Line(figure.Style{}, label.At, label.At.Shift(0, 1.6))
	}
	chart := func(name string, kind parsing.Kind, top, bottom float64, xTitle string) *figure.Panel {
		return &figure.Panel{Title: name, Box: figure.Rect{Y0: top, X1: 1, Y1: bottom}, Stacked: true,
			X: &figure.Axis{Title: xTitle, Kind: parsing.Length}, Y: &figure.Axis{Kind: kind}}
	}
	return sketch, chart(upperName, upperKind, 0.21, 0.55, ""),
		chart(lowerName, parsing.Moment, 0.56, 1, "Position")
}

func (s *shaft) zeroLine(p *figure.Panel) {
	left, right := s.ends()
	p.Line(figure.Style{Stroke: figure.Black, Weight: figure.Thin}, left, right)
}

// plot draws a diagram that starts and ends on the axis.
func (s *shaft) plot(p *figure.Panel, style figure.Style, points []figure.Point) {
	left, right := s.ends()
	points = append(append([]figure.Point{left}, points...), right)
	if !style.Dashed {
		p.Shape(figure.Style{Tint: style.Stroke}, points...)
	}
	p.Line(style, points...)
}

// annotate writes a value beside a point of a diagram, away from the axis, if there is room.
func (s *shaft) annotate(p *figure.Panel, ink figure.Ink, at figure.Point) {
	if at.Y == 0 || len(s.elements) > uncrowded {
		return
	}
	toward := math.Copysign(figure.Up, at.Y)
	p.Line(figure.Style{}, at, at.Step(toward, 1.4))
	p.Label(figure.Label{At: at, Toward: toward, Ink: ink, Optional: true, Reading: true})
}

func (st *station) moment(p plane) float64 {
	if key := "M" + p.suffix + "_#"; st.Has(key) {
		return st.Value(key)
	}
	return 0
}

// steps draws a diagram that is level between stations, with each level's value.
func (s *shaft) steps(p *figure.Panel, style figure.Style, rightOf func(i int) float64) {
	var points []figure.Point
	for i, st := range s.stations[:len(s.stations)-1] {
		next := s.stations[i+1]
		from, to := figure.At(st.x, rightOf(i)), figure.At(next.x, rightOf(i))
		switch n := len(points); {
		case next.side(st.x) == 0:
		case n > 0 && points[n-1].Y == to.Y:
			points[n-1] = to
		default:
			points = append(points, from, to)
		}
	}
	s.plot(p, style, points)
	for i := 0; i < len(points); i += 2 {
		s.annotate(p, style.Stroke, points[i].Between(points[i+1], 0.5))
	}
}

// shearRightOf sums the forces up to a station, and drops what is only rounding error.
func (s *shaft) shearRightOf(i int, pl plane) float64 {
	shear, scale := 0.0, 0.0
	for _, st := range s.stations[:i+1] {
		shear, scale = shear+st.force(pl), scale+math.Abs(st.force(pl))
	}
	if math.Abs(shear) < 1e-9*scale {
		return 0
	}
	return shear
}

func (s *shaft) bendingFigure() figure.Figure {
	sketch, shear, moment := s.stack("Shear force", parsing.Force, "Bending moment")
	for _, pl := range planes {
		if !s.loaded(pl) {
			continue
		}
		style := planeStyles[pl]
		shear.Legend = append(shear.Legend, figure.Key{Text: pl.name + " plane", Style: style})
		s.steps(shear, style, func(i int) float64 { return s.shearRightOf(i, pl) })
		var points []figure.Point
		for _, st := range s.stations {
			points = append(points, figure.At(st.x, st.moment(pl)))
			s.annotate(moment, style.Stroke, points[len(points)-1])
		}
		s.plot(moment, style, points)
	}
	s.zeroLine(shear)
	s.zeroLine(moment)
	return figure.Figure{Name: "shaft-bending", Panels: []*figure.Panel{sketch, shear, moment},
		Alt: "Shear force and bending moment along the shaft, in the vertical and the horizontal plane."}
}

func (s *shaft) resultantFigure() figure.Figure {
	sketch, resultant, torque := s.stack("Resultant bending moment", parsing.Moment, "Torque")
	// Each plane's moment is straight between stations, but their resultant is a curve.
	const samples = 24
	var curve []figure.Point
	for i, to := range s.stations[1:] {
		from := s.stations[i]
		for j := range samples + 1 {
			t := float64(j) / samples
			along := func(a, b float64) float64 { return a + t*(b-a) }
			curve = append(curve, figure.At(along(from.x, to.x),
				math.Hypot(along(from.moment(vertical), to.moment(vertical)), along(from.moment(horizontal), to.moment(horizontal)))))
		}
	}
	s.plot(resultant, figure.Style{Stroke: figure.Purple, Weight: figure.Thick}, curve)
	for _, st := range s.stations {
		if st.side(s.critical.x) != 0 {
			s.annotate(resultant, figure.Purple, figure.At(st.x, st.Value("M_#")))
		}
	}
	s.markCritical(resultant, "M", "Critical section: M = {M}")
	critical := " along the shaft. The critical section is at " + s.critical.name() + ", with M = {M}"
	f := figure.Figure{Name: "shaft-critical", Panels: []*figure.Panel{sketch, resultant}}
	if !s.drawTorque(torque) {
		resultant.Box.Y1, resultant.X = torque.Box.Y1, torque.X
		f.Alt = s.Fill("Resultant bending moment" + critical + ". There is no torque.")
		return f
	}
	f.Panels, f.Alt = append(f.Panels, torque), s.Fill("Resultant bending moment and torque"+critical+" and T = {T}.")
	return f
}

// drawTorque reports whether any part of the shaft has a torque to draw.
func (s *shaft) drawTorque(p *figure.Panel) bool {
	twisted := s.Value("T") != 0
	s.steps(p, figure.Style{Stroke: figure.Green, Weight: figure.Thick}, func(i int) float64 {
		torque := s.Try(s.torqueBeside(s.stations[i].x, 1))
		twisted = twisted || torque != 0
		return torque
	})
	if len(s.carriers) <= 2 && s.Value("T") > 0 {
		p.Labels = nil // the only level is the critical section's, marked below
	}
	s.markCritical(p, "T", "T = {T}")
	return twisted
}

func (s *shaft) markCritical(p *figure.Panel, key, text string) {
	at := figure.At(s.critical.x, s.Value(key))
	s.zeroLine(p)
	p.Line(figure.Style{Stroke: figure.Black, Dashed: true}, figure.At(at.X, 0), at)
	p.Mark(figure.Black, at, figure.Up, s.Fill(text))
}
