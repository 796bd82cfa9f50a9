package weld

import (
	"math"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/eccentric"
)

var (
	weldStyle   = figure.Style{Stroke: figure.Black, Weight: figure.Thick}
	shearStyle  = figure.Style{Stroke: figure.Blue}
	normalStyle = figure.Style{Stroke: figure.Purple, Dashed: true}
)

func (g *group) figures() []figure.Figure {
	layout, bottom := g.layout(), 1.0
	sketch := figure.Figure{Name: "weld-group", Panels: []*figure.Panel{layout},
		Alt: g.Fill("The welds to scale, {L} in all, with their centroid at ({x_c}, {y_c}).")}
	if text := g.outOfPlaneLoads(); text != "" {
		bottom = 0.9
		caption := &figure.Panel{Box: figure.Rect{Y0: bottom, X1: 1, Y1: 1}, View: figure.Rect{X0: -1, Y0: -1, X1: 1, Y1: 1}}
		caption.Label(figure.Label{Centred: true, Ink: figure.Purple, Text: text})
		sketch.Panels = append(sketch.Panels, caption)
	}
	layout.Box = figure.Rect{X1: 1, Y1: bottom}
	if !g.Has("x_w") {
		return []figure.Figure{sketch}
	}
	sketch.Alt += g.Fill(" The worst point is ({x_w}, {y_w}), with {f_max}.")
	const divide, listHeight = 0.7, 0.17
	vectors, sizes := g.vectors(), g.vectorSizes()
	layout.Box = figure.Rect{X1: divide, Y1: bottom - listHeight}
	vectors.Box = figure.Rect{X0: divide + 0.01, X1: 1, Y1: bottom - listHeight}
	sizes.Box = figure.Rect{Y0: bottom - listHeight, X1: 1, Y1: bottom}
	sketch.Panels = append(sketch.Panels, vectors, sizes)
	return []figure.Figure{sketch, {Name: "weld-stress", Panels: g.alongWelds(),
		Alt: g.Fill("The load along each weld in turn. It is greatest, {f_max}, on weld " + g.worst.label + ".")}}
}

func (g *group) layout() *figure.Panel {
	p, centroid, reach := &figure.Panel{Equal: true, Title: "Weld group, to scale"}, g.load.Centroid(), g.reach()
	if g.Has("phi") {
		for i, name := range []string{"u", "v"} {
			angle := g.Value("phi") + float64(i)*math.Pi/2
			end := centroid.Point().Polar(angle, 0.7*reach)
			p.Line(figure.Guide, centroid.Point().Polar(angle, -0.7*reach), end)
			p.Label(figure.Label{At: end, Toward: angle, Text: name, Ink: figure.Grey, Optional: true})
		}
	}
	g.drawWelds(p)
	if g.Has("x_w") {
		at := g.worstAt()
		if shear := g.field.shear(at); shear.Size() > 0 {
			p.Arrow(eccentric.ResultantStyle, at.Point(), at.Point().Step(shear.Angle(), 2.5))
		}
		p.Shape(figure.Style{Solid: figure.Orange}, figure.PageArc(at.Point(), 0.4, 0, 2*math.Pi)...)
		p.Label(figure.Label{At: at.Point(), Toward: at.Minus(centroid).Angle(), Ink: figure.Orange, Bold: true,
			Text: g.Fill("Worst point\n{f_max}"), Short: "Worst"})
	} else if g.Has("f_max") {
		p.Title += g.Fill(": {f_max} everywhere")
	}
	g.load.Draw(p, reach)
	for _, w := range g.welds {
		trace := w.trace()
		at := trace[len(trace)*3/8]
		p.Label(figure.Label{At: at.Point(), Toward: at.Minus(centroid).Angle(), Optional: true,
			Text: g.For(w.label).Fill("#: {L_#}"), Short: w.label})
	}
	return p
}

func (g *group) drawWelds(p *figure.Panel) {
	for _, w := range g.welds {
		var points []figure.Point
		for _, at := range w.trace() {
			points = append(points, at.Point())
		}
		p.Line(weldStyle, points...)
	}
}

// outOfPlaneLoads lists the loads that a view of the plane cannot show.
func (g *group) outOfPlaneLoads() string {
	var loads []string
	for _, load := range [][2]string{{"offset", "F offset by"}, {"axial", "axial force"}, {"M0_x", "M_x ="}, {"M0_y", "M_y ="}} {
		if key := load[0]; g.Has(key) && g.Value(key) != 0 {
			loads = append(loads, g.Fill(load[1]+" {"+key+"}"))
		}
	}
	if len(loads) == 0 {
		return ""
	}
	const perLine = 2
	var lines []string
	for part := range slices.Chunk(loads, perLine) {
		lines = append(lines, strings.Join(part, ", "))
	}
	return "Out of the plane: " + strings.Join(lines, ",\n")
}

// vectors shows the components at the worst point: ⊙ is tension, toward the reader, and ⊗ compression.
func (g *group) vectors() *figure.Panel {
	p, at := &figure.Panel{Equal: true, Title: "At the worst point"}, g.worstAt()
	eccentric.DrawShears(p, vector{}, g.field.direct, g.field.secondary(at), eccentric.ResultantStyle)
	origin := figure.At(0, 0)
	if !g.pulled() {
		p.Dot(figure.Black, origin)
		return p
	}
	const radius = 0.65
	p.Shape(figure.Style{Stroke: figure.Purple, Solid: figure.White}, figure.PageArc(origin, radius, 0, 2*math.Pi)...)
	if g.field.normal(at) >= 0 {
		p.Dot(figure.Purple, origin)
		return p
	}
	for _, angle := range []float64{math.Pi / 4, -math.Pi / 4} {
		p.Line(figure.Style{Stroke: figure.Purple}, origin.Step(angle, -radius), origin.Step(angle, radius))
	}
	return p
}

// vectorSizes lists the sizes of the vectors, two to a row, each in its own colour.
func (g *group) vectorSizes() *figure.Panel {
	p, at := &figure.Panel{Title: "Loads at the worst point", View: figure.Rect{X0: -0.5, Y0: -1.5, X1: 1.5, Y1: 0.5}}, g.worstAt()
	row := func(ink figure.Ink, name string, size float64) {
		column, line := len(p.Labels)%2, len(p.Labels)/2
		p.Label(figure.Label{At: figure.At(float64(column), -float64(line)), Centred: true, Ink: ink, Bold: true,
			Text: name + " " + g.Show(parsing.ForcePerLength, size)})
	}
	if g.Has("f_shear") {
		row(figure.Blue, "Primary", g.Value("f_direct"))
		row(figure.Green, "Secondary", g.Value("f_torsion"))
	}
	if g.sheared() {
		row(figure.Orange, "Total shear", g.field.shear(at).Size())
	}
	if normal := g.field.normal(at); normal < 0 {
		row(figure.Purple, "Compression", -normal)
	} else if g.pulled() {
		row(figure.Purple, "Tension", normal)
	}
	return p
}

// alongWelds lays the welds end to end: stress if a leg is given, else force per length.
func (g *group) alongWelds() []*figure.Panel {
	kind, title, scale, peak := parsing.ForcePerLength, "Force per length", 1.0, "f_max"
	if g.Has("tau_max") {
		kind, title, scale, peak = parsing.Stress, "Stress", g.Try("tau_max / f_max"), "tau_max"
	}
	const divide = 0.19
	strip := &figure.Panel{Title: "Along each weld; closed ones run anticlockwise", Stacked: true, Box: figure.Rect{X1: 1, Y1: divide}}
	p := &figure.Panel{Title: title, Stacked: true, Box: figure.Rect{Y0: divide, X1: 1, Y1: 1}, Y: &figure.Axis{Kind: kind},
		X: &figure.Axis{Kind: parsing.Length, Title: "Distance along the welds"}}
	parts := g.sheared() && g.pulled()
	if parts {
		p.Legend = []figure.Key{{Text: "combined", Style: eccentric.ResultantStyle}, {Text: "in the plane", Style: shearStyle}, {Text: "normal", Style: normalStyle}}
	}
	start, worstAt, worstAlong, nearest := 0.0, g.worstAt(), 0.0, math.Inf(1)
	for _, w := range g.welds {
		trace := w.trace()
		var total, shear, normal []figure.Point
		along := start
		for i, at := range trace {
			along += at.Minus(trace[max(0, i-1)]).Size()
			total = append(total, figure.At(along, scale*g.field.resultant(at)))
			shear = append(shear, figure.At(along, scale*g.field.shear(at).Size()))
			normal = append(normal, figure.At(along, scale*math.Abs(g.field.normal(at))))
			if gap := at.Minus(worstAt).Size(); w.label == g.worst.label && gap < nearest {
				worstAlong, nearest = along, gap
			}
		}
		p.Shape(figure.Style{Tint: figure.Orange}, append([]figure.Point{figure.At(along, 0), figure.At(start, 0)}, total...)...)
		p.Line(figure.Guide, figure.At(start, 0), total[0])
		p.Line(figure.Guide, figure.At(along, 0), total[len(total)-1])
		p.Line(eccentric.ResultantStyle, total...)
		if parts {
			p.Line(shearStyle, shear...)
			p.Line(normalStyle, normal...)
		}
		strip.Rectangle(figure.Style{Tint: figure.Grey}, figure.At(start, -1).Shift(0.1, 0), figure.At(along, 1).Shift(-0.1, 0))
		name := figure.Label{At: figure.At((start+along)/2, 0), Centred: true, Optional: true, Text: w.label}
		if along-start > g.Value("L")/4 {
			name.Text, name.Short = "Weld "+w.label+", from\n"+g.load.Place(trace[0]), w.label
		}
		strip.Label(name)
		start = along
	}
	worst := figure.At(worstAlong, g.Value(peak))
	p.Dot(figure.Orange, worst)
	p.Label(figure.Label{At: worst, Toward: figure.Up, Ink: figure.Orange, Bold: true,
		Text: g.Fill("{" + peak + "} at ({x_w}, {y_w})"), Short: g.Fill("{" + peak + "}")})
	if g.Has("n") {
		limit := figure.At(start, g.Value("tau"))
		p.Line(figure.Style{Stroke: figure.Black, Dashed: true}, figure.At(0, limit.Y), limit)
		p.Label(figure.Label{At: figure.At(start/2, limit.Y), Toward: figure.Up, Text: g.Fill("Allowable {tau}")})
	}
	return []*figure.Panel{strip, p}
}
