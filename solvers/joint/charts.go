package joint

import (
	"math"

	"mechbot/parsing"
	"mechbot/solvers/figure"
)

var (
	boltLine   = figure.Style{Stroke: figure.Blue, Weight: figure.Thick}
	memberLine = figure.Style{Stroke: figure.Orange, Weight: figure.Thick}
	proofLine  = figure.Style{Stroke: figure.Purple, Dashed: true}
)

func chart(kind parsing.Kind, title, xTitle string) *figure.Panel {
	return &figure.Panel{Title: title, X: &figure.Axis{Title: xTitle, Kind: kind}, Y: &figure.Axis{Kind: kind}}
}

// largest returns the largest of those of these keys that are on the worksheet.
func (j *joint) largest(keys ...string) (value float64) {
	for _, key := range keys {
		if j.Has(key) {
			value = max(value, j.Value(key))
		}
	}
	return value
}

func (j *joint) forceFigure() []figure.Figure {
	if !j.Has("C", "Fi") || j.largest("Fi", "P", "Fp") == 0 {
		return nil
	}
	preload, c := j.Value("Fi"), j.Value("C")
	end := 1.25 * j.largest("Fi", "P", "Fp")
	// Soft members open so far beyond the proof load that to show it would crush the rest.
	opens := j.Has("P_sep") && j.Value("P_sep") <= 2*end
	if opens {
		end = max(end, 1.25*j.Value("P_sep"))
	}
	bolt := func(load float64) figure.Point { return figure.At(load, max(preload+c*load, load)) }
	members := func(load float64) figure.Point { return figure.At(load, max(preload-(1-c)*load, 0)) }
	top, knee := bolt(end).Y, end
	cornered := preload < top/8 // the lines meet at the origin, with no room between them

	p := chart(parsing.Force, "Force in one bolt and its members", "External load on one bolt, P")
	p.Legend = []figure.Key{{Text: "bolt", Style: boltLine}, {Text: "members", Style: memberLine}}
	alt := j.Fill("Bolt and member force against load, both starting from the preload, {Fi}.")
	if j.Has("P_sep") && (cornered || !opens) {
		p.Legend = append(p.Legend, figure.Key{Text: j.Fill("opens at {P_sep}"), Style: figure.Guide})
	}
	if opens {
		knee = j.Value("P_sep")
		p.Rectangle(figure.Style{Tint: figure.Grey}, figure.At(knee, 0), figure.At(end, top))
		p.Line(figure.Guide, figure.At(0, 0), bolt(knee), members(knee))
		alt += j.Fill(" The joint separates at {P_sep}; from there the bolt force equals the load.")
	}
	if j.Has("Fp") {
		p.Line(proofLine, figure.At(0, j.Value("Fp")), figure.At(end, j.Value("Fp")))
	}
	p.Line(memberLine, members(0), members(knee), members(end))
	p.Line(boltLine, bolt(0), bolt(knee), bolt(end))
	light := false // the working points crowd the preload
	if j.Has("Fb") {
		load := j.Value("P")
		p.Line(figure.Style{Stroke: figure.Black, Weight: figure.Thin}, figure.At(load, 0), bolt(load))
		above, beside := 3*math.Pi/4, math.Pi/4
		if light = load < end/7; light {
			above, beside = figure.Up, figure.Down
		}
		p.Mark(figure.Blue, bolt(load), above, j.Fill("F_b = {Fb}"))
		p.Mark(figure.Orange, members(load), beside, j.Fill("F_m = {Fm}"))
		p.Label(figure.Label{At: figure.At(load, members(load).Y/8+0.3*load), Toward: figure.Right, Optional: true, Text: j.Fill("P = {P}")})
		alt += j.Fill(" At {P} the bolt carries {Fb} and the members {Fm}.")
	}
	if opens {
		p.Dot(figure.Black, bolt(knee))
		p.Label(figure.Label{At: bolt(knee), Toward: 7 * math.Pi / 4, Bold: true, Optional: cornered, Text: j.Fill("Separates at\n{P_sep}")})
		p.Label(figure.Label{At: figure.At((knee+end)/2, top/4), Centred: true, Optional: true, Text: "Joint open:\nF_b = P"})
	}
	if j.Has("Fp") {
		at := figure.At(end/6, j.Value("Fp"))
		if light {
			at.X = 0.45 * end
		}
		p.Label(figure.Label{At: at, Toward: figure.Up, Ink: figure.Purple, Text: j.Fill("Proof load {Fp}")})
	}
	p.Dot(figure.Black, bolt(0))
	start := figure.Label{At: bolt(0), Toward: math.Pi / 4, Text: j.Fill("F_i = {Fi}")}
	if cornered || light {
		start.Optional, start.Short = true, "F_i"
	}
	p.Label(start)
	return []figure.Figure{{Name: "joint-forces", Alt: alt, Panels: []*figure.Panel{p}}}
}

func (j *joint) fatigueFigure() []figure.Figure {
	if !j.Has("n_fatigue") {
		return nil
	}
	endurance, tensile, start := j.Value("Se"), j.Value("Su"), figure.At(j.Value("sigma_i"), 0)
	name, power := "Goodman line", 1.0
	if j.Using(gerber) {
		name, power = "Gerber parabola", 2
	}
	const samples = 60
	curve := make([]figure.Point, samples+1)
	for i := range curve {
		share := float64(i) / samples
		curve[i] = figure.At(share*tensile, endurance*(1-math.Pow(share, power)))
	}
	working, limit := figure.At(j.Value("sigma_m"), j.Value("sigma_a")), figure.At(start.X+j.Value("Sa"), j.Value("Sa"))
	loadLine, failureLine := figure.Style{Stroke: figure.Blue}, figure.Style{Stroke: figure.Green, Weight: figure.Thick}

	p := chart(parsing.Stress, "Alternating stress", "Mean stress")
	p.Legend = []figure.Key{{Text: name + j.Fill(", {Se} to {Su}"), Style: failureLine}, {Text: "load line", Style: loadLine}}
	p.Shape(figure.Style{Tint: figure.Green}, append([]figure.Point{figure.At(0, 0)}, curve...)...)
	p.Line(failureLine, curve...)
	p.Line(loadLine, start, working, limit)
	p.Mark(figure.Blue, working, figure.Left, j.Fill("σ_a = {sigma_a}\nn_f = {n_fatigue}"))
	p.Mark(figure.Green, limit, math.Pi/4, j.Fill("S_a = {Sa}"))
	p.Dot(figure.Black, start)
	p.Label(figure.Label{At: start, Toward: math.Pi / 4, Optional: true, Text: j.Fill("σ_i = {sigma_i}"), Short: "σ_i"})
	return []figure.Figure{{Name: "joint-fatigue", Panels: []*figure.Panel{p},
		Alt: j.Fill("The load line rises from {sigma_i} and meets the " + name + " at an amplitude of {Sa}. The bolt works at {sigma_a}.")}}
}
