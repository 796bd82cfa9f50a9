package planetary

import (
	"math"
	"slices"

	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
)

// freeBodyFigure shows each loaded shaft with the radius through its planets pointing up.
// Anticlockwise about the train's axis is then to the left.
func (t *train) freeBodyFigure() []figure.Figure {
	if !t.allForces() || !t.geared() {
		return nil
	}
	var panels []*figure.Panel
	for _, shaft := range t.gears {
		if slices.ContainsFunc(shaft.meshes, func(m *mesh) bool { return t.Value(m.force) != 0 }) {
			panels = append(panels, t.gearBody(shaft))
		}
	}
	panels = append(panels, t.armBody())
	rows := min(3, 1+len(panels)/4+len(panels)/7)
	columns := (len(panels) + rows - 1) / rows
	for i, p := range panels {
		x, y, width, height := float64(i%columns), float64(i/columns), 1/float64(columns), 1/float64(rows)
		p.Box = figure.Rect{X0: x * width, X1: (x + 1) * width, Y0: y * height, Y1: (y + 1) * height}
	}
	return []figure.Figure{{Name: "planetary-forces", Panels: panels,
		Alt: t.Fill("A free-body diagram of each member, with its torque and the tangential forces of one planet set. Wt is {Wt}.")}}
}

func (t *train) bodyPanel(shaft *member) *figure.Panel {
	title := phrase.Capital(shaft.kind)
	if shaft != t.arm {
		title += " " + t.shaftName(shaft)
	}
	if shaft.kind != planet && t.Value("planets") > 1 {
		title += t.Fill(" (each force × {planets})")
	}
	return &figure.Panel{Title: title, Equal: true}
}

// drawForce draws a tangential force from its point of action.
func (t *train) drawForce(p *figure.Panel, at figure.Point, sense float64, ink figure.Ink, name, key string) {
	if t.Value(key) == 0 {
		return
	}
	toward := figure.Right + math.Pi*(1+sense)/2
	tip := at.Step(toward, 2.3)
	// Many bodies leave no room beside them, so the label stands over or under its arrow.
	if len(t.gears) > 3 && at.Y != 0 {
		toward = math.Copysign(figure.Up, at.Y)
	}
	p.Arrow(figure.Style{Stroke: ink, Weight: figure.Thick}, at, tip)
	p.Dot(ink, at)
	p.Label(figure.Label{At: tip, Toward: toward, Ink: ink, Bold: true, Text: t.Fill(name + "\n{" + key + "}"), Short: t.Fill("{" + key + "}")})
}

func (t *train) drawTorque(p *figure.Panel, shaft *member) {
	port, centre := t.port(shaft), figure.At(0, 0)
	p.Dot(figure.Black, centre)
	if port == nil || t.Value(port.key("torque")) == 0 {
		return
	}
	half := 2 * t.senses[shaft]
	p.Arrow(figure.Style{Stroke: figure.Black}, figure.PageArc(centre, 1.2, figure.Down-half, figure.Down+half)...)
	p.Label(figure.Label{At: centre.Shift(0, -1.2), Toward: figure.Down, Bold: true, Text: t.Fill("{" + port.key("torque") + "}")})
}

// pinSense is +1 if a planet pushes its pin anticlockwise about the train's axis.
func (t *train) pinSense(shaft *member) float64 {
	around, _ := t.toothForces(shaft)
	_, sense := t.resultant(around)
	return sense
}

func (t *train) gearBody(shaft *member) *figure.Panel {
	p, gears := t.bodyPanel(shaft), t.onShaft(shaft)
	slices.SortStableFunc(gears, func(a, b *member) int { return int(t.teeth(b) - t.teeth(a)) })
	for _, g := range gears {
		style := figure.Style{Stroke: inks[g.kind], Tint: inks[g.kind]}
		if g.kind == ring {
			const rim = 1.18
			p.Circle(style, figure.At(0, 0), rim*t.teeth(g))
			style.Tint = figure.White
		}
		p.Circle(style, figure.At(0, 0), t.teeth(g))
	}
	for _, m := range shaft.meshes {
		g, mate := m.ends(shaft)
		t.drawForce(p, figure.At(0, m.side(g)*t.teeth(g)), m.push(g), inks[mate.kind], "from "+mate.label, m.force)
	}
	if shaft.kind == planet {
		t.drawForce(p, figure.At(0, 0), -t.pinSense(shaft), inks[arm], "pin", shaft.key("Fpin"))
	}
	t.drawTorque(p, shaft)
	return p
}

func (t *train) armBody() *figure.Panel {
	p, pins := t.bodyPanel(t.arm), t.layout()
	for _, shaft := range t.shafts(true) {
		at := figure.At(0, pins[shaft].radius)
		p.Line(figure.Style{Stroke: inks[arm], Weight: figure.Thick}, figure.At(0, 0), at)
		t.drawForce(p, at, t.pinSense(shaft), inks[planet], "from "+shaft.label, shaft.key("Fpin"))
	}
	if !slices.ContainsFunc(t.shafts(true), func(s *member) bool { return t.Value(s.key("Fpin")) != 0 }) {
		p.Label(figure.Label{At: figure.At(0, 0), Toward: figure.Right, Text: "no tangential load"})
	}
	t.drawTorque(p, t.arm)
	return p
}
