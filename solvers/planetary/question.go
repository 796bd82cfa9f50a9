package planetary

import (
	"maps"
	"math"
	"slices"

	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
	"mechbot/solvers/internal/pose"
)

func (t *train) question() figure.Figure {
	typed := map[*member]float64{}
	for i, item := range t.Option("gears").Items {
		if item.Numbers != nil {
			typed[t.gears[i]] = item.Numbers[0]
		}
	}
	p, posed := &figure.Panel{Equal: true, Title: "Pitch circles to scale (teeth in brackets)"}, *t
	if posed.drawnTeeth = typed; len(typed) < len(t.gears) {
		// Unknown teeth could be measured off a true drawing.
		p.Title, posed.drawnTeeth = "Pitch circles, not to scale (teeth in brackets)", t.standInTeeth(typed)
	}
	speeds, givens := map[*member]float64{}, t.links()
	for i, item := range t.Option("speeds").Items {
		m, speed := t.known[i], item.Numbers[0]
		motion := " at rest"
		if speed > 0 {
			motion = " at " + t.spin(speed) + " anticlockwise"
		} else if speed < 0 {
			motion = " at " + t.spin(-speed) + " clockwise"
		}
		speeds[m], givens = speed, append(givens, m.label+motion)
	}
	posed.annotate(p, posed.drawGears(p), speeds, func(g *member) string {
		if teeth, ok := typed[g]; ok {
			return t.number(teeth)
		}
		return "?"
	})
	givens = append(givens, pose.Typed(t.Worksheet, "input <input>", "output <output>", "input power <power>", "input torque <torque>",
		"module <module>", "diametral pitch <pitch>", "pressure angle <phi>")...)
	return pose.Captioned(figure.Figure{Name: "planetary-question", Panels: []*figure.Panel{p},
		Alt: "An epicyclic train of the gears " + phrase.And(names(t.gears)) + ", seen along its axis."}, givens)
}

// links words the meshes and shared shafts, which an end view of more than three gears leaves in doubt.
func (t *train) links() (links []string) {
	if len(t.gears) <= 3 && !t.Typed("meshes") {
		return nil
	}
	var meshes []string
	for _, m := range t.meshes {
		pair := []*member{m.inner, m.outer}
		slices.SortFunc(pair, func(a, b *member) int { return slices.Index(t.gears, a) - slices.Index(t.gears, b) })
		meshes = append(meshes, pair[0].label+"–"+pair[1].label)
	}
	const perLine = 3
	for some := range slices.Chunk(meshes, perLine) {
		links = append(links, "in mesh: "+phrase.And(some))
	}
	for _, g := range t.gears {
		if together := t.onShaft(g); len(together) > 1 {
			links = append(links, phrase.And(names(together))+" on one shaft")
		}
	}
	return links
}

// standInTeeth makes up sizes at which the gears touch as they should. Planets with typed teeth keep their order of size.
func (t *train) standInTeeth(typed map[*member]float64) map[*member]float64 {
	const smallest, step, unknown = 16, 8, 20
	sizes, all := map[*member]float64{}, 0.0
	for i, g := range t.gears {
		if g.kind != planet {
			continue
		}
		sizes[g] = unknown + float64(i)
		if teeth, ok := typed[g]; ok {
			sizes[g] = smallest
			for other, n := range typed {
				if other.kind == planet && n < teeth {
					sizes[g] += step
				}
			}
		}
		all += sizes[g]
	}
	usualSun := math.Round(slices.Max(slices.Collect(maps.Values(sizes))) * max(1.3, 0.4*t.Option("planets").Number))
	usual := map[string]float64{sun: usualSun, ring: usualSun + 2*all}
	spans := t.spans()
	for _, kind := range []string{sun, ring} {
		for _, g := range t.gears {
			if g.kind != kind || sizes[g] != 0 {
				continue
			}
			sizes[g] = usual[kind]
			for range spans {
				for _, s := range spans {
					s.closeOn(sizes)
				}
			}
		}
	}
	return sizes
}

// closeOn sizes the one gear of a span that has no size yet, if there is just one.
func (s span) closeOn(sizes map[*member]float64) {
	const least = 8
	var unsized []*member
	weights, misfit := s.weights(), 0.0
	for g, weight := range weights {
		if misfit += float64(weight) * sizes[g]; sizes[g] == 0 && weight != 0 {
			unsized = append(unsized, g)
		}
	}
	if len(unsized) == 1 {
		sizes[unsized[0]] = max(least, -misfit/float64(weights[unsized[0]]))
	}
}
