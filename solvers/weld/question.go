package weld

import (
	"math"
	"slices"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/eccentric"
	"mechbot/solvers/internal/pose"
)

func (g *group) question() figure.Figure {
	var outline, corners []vector
	for _, w := range g.welds {
		outline, corners = append(outline, w.trace()...), append(corners, w.corners...)
		if w.form == circle {
			corners = append(corners, w.middle)
		}
	}
	q := eccentric.NewQuestion(g.Worksheet, outline, 0)
	q.Title = "Welds (thick lines) and load"
	g.drawWelds(q.Panel)
	givens := q.DrawLoad()
	dimensioned := q.DrawDimensions(corners)
	for i, w := range g.welds {
		if w.form == circle {
			centre := w.middle.Point()
			q.Dimension(centre.Polar(math.Pi/4, -w.radius), centre.Polar(math.Pi/4, w.radius), 0.75*math.Pi, "d = "+g.Show(parsing.Length, 2*w.radius))
		} else if i == 0 && !g.Typed("at") || !dimensioned {
			// Without the load's coordinates, one corner's fix the origin.
			q.Dot(figure.Black, w.corners[0].Point())
			q.Label(figure.Label{At: w.corners[0].Point(), Toward: figure.Down, Text: q.Place(w.corners[0]), Optional: true})
		}
	}
	f := figure.Figure{Name: "weld-question", Panels: []*figure.Panel{q.Panel},
		Alt: "A group of " + phrase.Count(len(g.welds), "fillet weld") + ", with its dimensions and its load."}
	if g.Option("offset").Number != 0 || g.Option("axial").Number != 0 {
		const divide = 0.62
		side := g.sideView()
		q.Box, side.Box = figure.Rect{X1: divide - 0.03, Y1: 1}, figure.Rect{X0: divide, X1: 1, Y1: 1}
		f.Panels = append(f.Panels, side)
	}
	return pose.Captioned(f, slices.Concat(givens, pose.Typed(g.Worksheet, "M_x = <mx> (+y side in tension)", "M_y = <my> (+x side in tension)",
		"leg <leg>", "τ_all = <tau>", "thinner part <thickness> thick")))
}

// sideView shows, in no true proportion, the loads that stand out of the welds' plane.
func (g *group) sideView() *figure.Panel {
	const length, half, fillet = 3, 0.6, 0.25
	p := &figure.Panel{Equal: true, Title: "Side view, not to scale"}
	p.Rectangle(figure.Style{Stroke: figure.Grey, Tint: figure.Grey}, figure.At(-0.4, -2), figure.At(0, 2))
	p.Rectangle(figure.Style{Stroke: figure.Black, Weight: figure.Thin, Tint: figure.Grey}, figure.At(0, -half), figure.At(length, half))
	for _, side := range []float64{-1, 1} {
		p.Shape(figure.Style{Solid: figure.Black}, figure.At(0, side*half), figure.At(fillet, side*half), figure.At(0, side*(half+fillet)))
	}
	end, load := figure.At(length, 0), figure.Style{Stroke: figure.Purple, Weight: figure.Thick}
	if offset := g.Option("offset"); offset.Number != 0 {
		p.Dimension(figure.At(0, 1.3), figure.At(length, 1.3), figure.Up, offset.Shown)
		p.Dot(load.Stroke, end)
		tip := end
		// A force with no upward or downward part points at the reader or away.
		if rise := eccentric.Toward(g.Option("angle").Number).Y; rise != 0 {
			tip = end.Shift(0, math.Copysign(3.5, rise))
			p.Arrow(load, end, tip)
		}
		p.Label(figure.Label{At: tip, Toward: figure.Down, Ink: load.Stroke, Bold: true, Text: "F"})
	}
	if axial := g.Option("axial").Number; axial != 0 {
		arrow := []figure.Point{end, end.Shift(3, 0)}
		p.Label(figure.Label{At: end.Shift(2.5, 0.4), Toward: figure.Up, Ink: load.Stroke, Bold: true, Text: g.Show(parsing.Force, math.Abs(axial))})
		if axial < 0 {
			slices.Reverse(arrow)
		}
		p.Arrow(load, arrow...)
	}
	return p
}
