package gears

import (
	"math"

	"mechbot/solvers/figure"
)

// limitFigure charts the fewest teeth against the ratio, for a problem that has no pair to draw.
func (p pair) limitFigure() []figure.Figure {
	if !p.Has("teeth_min") || p.Has("N_pinion") {
		return nil
	}
	const samples = 120
	ratio, sinSquared, addendum, side := p.Value("ratio"), p.Try("sin(phi)^2"), 1.0, 1.0
	if p.Has("k2") {
		addendum = p.Value("k2")
	}
	if p.internal {
		side = -1
	}
	highest, rack := max(10, 1.25*ratio), 2*addendum/sinSquared
	curve := make([]figure.Point, samples+1)
	for i := range curve {
		g := math.Pow(highest, float64(i)/samples)
		spread := (2*g + side) * sinSquared
		curve[i] = figure.At(g, 2*addendum*(g+math.Sqrt(g*g+side*spread))/spread)
	}
	panel := &figure.Panel{Title: p.Fill("Pinion teeth needed to avoid interference, at {phi}"),
		X: &figure.Axis{Title: "Gear ratio", Unit: 1}, Y: &figure.Axis{Unit: 1}}
	panel.Shape(figure.Style{Tint: figure.Orange}, append([]figure.Point{figure.At(highest, 0), figure.At(1, 0)}, curve...)...)
	panel.Line(figure.Style{Stroke: figure.Blue, Weight: figure.Thick}, curve...)
	panel.Line(figure.Guide, figure.At(1, rack), figure.At(highest, rack))
	panel.Mark(figure.Black, figure.At(ratio, p.Value("teeth_min")), -math.Pi/4, p.Fill("{teeth_min} teeth at a ratio of {ratio}"))
	panel.Label(
		figure.Label{At: figure.At(0.9*highest, rack), Toward: side * figure.Up, Text: "with a rack"},
		figure.Label{At: figure.At(highest/2, rack/3), Centred: true, Ink: figure.Orange, Bold: true, Text: "interference"},
	)
	return []figure.Figure{{Name: "gears-fewest-teeth", Panels: []*figure.Panel{panel},
		Alt: p.Fill("The fewest pinion teeth against the gear ratio: {teeth_min} at a ratio of {ratio}.")}}
}
