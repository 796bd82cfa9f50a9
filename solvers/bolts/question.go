package bolts

import (
	"math"
	"slices"
	"strings"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/eccentric"
	"mechbot/solvers/internal/pose"
)

func (g *group) question() figure.Figure {
	pattern := g.Option("pattern").Items
	points := places(pattern)
	q := eccentric.NewQuestion(g.Worksheet, points, 2)
	q.Title = "Bolt pattern and load"
	givens := q.DrawLoad()
	dimensioned := true
	if centre, ok := oneCircle(pattern); ok {
		radius := points[0].Minus(centre).Size()
		q.Circle(figure.Guide, centre.Point(), radius)
		for _, along := range []float64{figure.Right, figure.Up} {
			q.Line(figure.Guide, centre.Point().Polar(along, -radius), centre.Point().Polar(along, radius))
		}
		q.Title = phrase.Count(len(pattern), "hole") + " equally spaced on a diameter of " + g.Show(parsing.Length, 2*radius)
		q.DrawDimensions([]vector{centre})
	} else {
		dimensioned = q.DrawDimensions(points)
	}
	g.drawHoles(q.Panel, 0.6, nil)
	for i, bolt := range g.bolts {
		label := figure.Label{At: place(bolt).Point(), Toward: math.Pi / 4, Text: bolt.Label, Short: bolt.Label, Bold: true, Optional: len(pattern) > crowd}
		// Without the load's coordinates, one bolt's fix the origin.
		if i == 0 && !g.Typed("at") || !dimensioned && len(pattern) <= crowd {
			label.Text += " " + q.Place(place(bolt))
		}
		q.Label(label)
	}
	g.labelRemoved(q.Panel)
	givens = append(givens, pose.Typed(g.Worksheet, "bolt size <size>", "shear planes: <planes>", "plate <plate> thick",
		"sheared diameter <core> × nominal", "τ_all = <tau>", "S_y = <sy>", "factor of safety <safety>")...)
	return pose.Captioned(figure.Figure{Name: "bolts-question", Panels: []*figure.Panel{q.Panel},
		Alt: "A plate held by " + phrase.Count(len(g.bolts), "bolt") + ", with its dimensions and its load."}, givens)
}

// oneCircle returns the centre of a pattern that was typed as a single circle.
func oneCircle(pattern []solvers.Item) (centre vector, ok bool) {
	return mean(places(pattern)), len(pattern) > 2 && strings.EqualFold(shapeName.FindString(pattern[0].Text), "circle") &&
		!slices.ContainsFunc(pattern, func(bolt solvers.Item) bool { return bolt.Text != pattern[0].Text })
}
