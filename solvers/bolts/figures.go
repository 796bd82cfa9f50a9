package bolts

import (
	"math"
	"slices"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/eccentric"
)

// crowd is the number of bolts above which symbols shrink and only the worst must have a label.
const crowd = 12

var otherResultant = figure.Style{Stroke: figure.Black}

func (g *group) figures() []figure.Figure {
	figures := []figure.Figure{{Name: "bolts-pattern", Panels: []*figure.Panel{g.layout()},
		Alt: g.Fill("The bolt pattern to scale, with its centroid at ({x_c}, {y_c}) and its load.")}}
	if g.Has("F_max") {
		figures = append(figures, figure.Figure{Name: "bolts-forces", Panels: []*figure.Panel{g.arrows()},
			Alt: g.Fill("The shear on each bolt, as arrows. The greatest is {F_max}, on " + g.worstNamed() + ".")})
	}
	return figures
}

// reach returns the distance from the centroid to the farthest hole, or a token size for a lone bolt.
func (g *group) reach() (reach float64) {
	for _, bolt := range g.Option("pattern").Items {
		reach = max(reach, place(bolt).Minus(g.load.Centroid()).Size())
	}
	if reach == 0 {
		return 0.05
	}
	return reach
}

func (g *group) isWorst(bolt solvers.Item) bool { return slices.Contains(g.worst, bolt.Label) }

// outward is the side of a bolt that faces away from the centroid.
func (g *group) outward(bolt solvers.Item) float64 {
	return place(bolt).Minus(g.load.Centroid()).Angle()
}

func (g *group) drawHoles(p *figure.Panel, ems float64, marked []string) {
	if len(g.bolts) > crowd {
		ems *= 0.6
	}
	for _, bolt := range g.bolts {
		style := figure.Style{Stroke: figure.Black, Weight: figure.Thin, Solid: figure.Grey}
		if slices.Contains(marked, bolt.Label) {
			style.Solid = figure.Orange
		}
		p.Shape(style, figure.PageArc(place(bolt).Point(), ems, 0, 2*math.Pi)...)
	}
	for _, bolt := range g.removed {
		at := place(bolt).Point()
		for _, angle := range []float64{math.Pi / 4, -math.Pi / 4} {
			p.Line(figure.Style{Stroke: figure.Grey}, at.Step(angle, -1.4*ems), at.Step(angle, 1.4*ems))
		}
	}
}

func (g *group) layout() *figure.Panel {
	p, reach := &figure.Panel{Equal: true, Title: "Pattern and load, to scale"}, g.reach()
	pattern := g.Option("pattern").Items
	low, high := eccentric.Bounds(places(pattern))
	const edge, dimension = 2, 3
	p.Rectangle(figure.Style{Tint: figure.Grey}, low.Point().Shift(-edge, -edge), high.Point().Shift(edge, edge))
	if span := high.X - low.X; span > reach/100 {
		p.Dimension(figure.At(low.X, high.Y).Shift(0, dimension), high.Point().Shift(0, dimension), figure.Up, g.Show(parsing.Length, span))
	}
	if span := high.Y - low.Y; span > reach/100 {
		p.Dimension(low.Point().Shift(-dimension, 0), figure.At(low.X, high.Y).Shift(-dimension, 0), figure.Left, g.Show(parsing.Length, span))
	}
	g.drawHoles(p, 0.6, g.worst)
	g.load.Draw(p, reach)
	for _, bolt := range g.bolts {
		// In a crowd, a number between two bolts could be read as either's.
		if len(pattern) > 2*crowd && place(bolt).Minus(g.load.Centroid()).Size() < 0.9*reach && !g.isWorst(bolt) {
			continue
		}
		label := figure.Label{At: place(bolt).Point(), Toward: g.outward(bolt), Text: bolt.Label, Bold: true, Optional: len(pattern) > crowd}
		if g.isWorst(bolt) {
			label.Ink = figure.Orange
		}
		p.Label(label)
	}
	g.labelRemoved(p)
	return p
}

func (g *group) labelRemoved(p *figure.Panel) {
	for _, bolt := range g.removed {
		p.Label(figure.Label{At: place(bolt).Point(), Toward: figure.Up, Text: bolt.Label + " removed", Short: bolt.Label, Optional: true})
	}
}

func (g *group) arrows() *figure.Panel {
	p := &figure.Panel{Equal: true, Title: "Shear on each bolt"}
	primary, centroid, reach := g.load.Force().Times(1/g.Value("N")), g.load.Centroid(), g.reach()
	twist := 0.0
	if g.load.Turns {
		twist = g.load.Moment() / g.Value("sum_r2")
	}
	if g.load.Turns && g.load.Pushes {
		p.Legend = []figure.Key{{Text: "primary", Style: eccentric.PrimaryStyle}, {Text: "secondary", Style: eccentric.SecondaryStyle},
			{Text: "resultant", Style: otherResultant}, {Text: "worst", Style: eccentric.ResultantStyle}}
	}
	// The longest arrow stops short of the next bolt, unless two bolts are so close that no arrow could be seen.
	longest := min(max(0.8*closest(g.bolts), 0.2*reach), 0.8*reach)
	scale := longest / max(g.Value("F_max"), math.Abs(twist)*reach)
	var worst, others []figure.Label
	for _, bolt := range g.bolts {
		at := place(bolt)
		secondary := at.Minus(centroid).Turned().Times(twist)
		sum := primary.Plus(secondary)
		label := figure.Label{At: at.Point(), Toward: sum.Angle() + math.Pi, Text: g.For(bolt.Label).Fill("#: {F_#}"),
			Optional: len(g.bolts) > crowd}
		style := otherResultant
		if g.isWorst(bolt) {
			style, label.Ink, label.Bold, label.Optional = eccentric.ResultantStyle, figure.Orange, true, label.Optional && len(worst) > 0
			worst = append(worst, label)
		} else if len(g.bolts) <= 2*crowd {
			others = append(others, label)
		}
		if g.load.Turns && len(g.bolts) <= crowd {
			p.Line(figure.Guide, centroid.Point(), at.Point())
		}
		if len(g.bolts) > crowd && !g.isWorst(bolt) {
			eccentric.DrawShears(p, at, sum.Times(scale), vector{}, style)
		} else {
			eccentric.DrawShears(p, at, primary.Times(scale), secondary.Times(scale), style)
		}
	}
	g.drawHoles(p, 0.42, g.worst)
	g.load.DrawCentroid(p)
	p.Label(slices.Concat(worst, others)...)
	return p
}
