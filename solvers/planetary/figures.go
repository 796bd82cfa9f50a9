package planetary

import (
	"math"
	"slices"
	"strings"

	"mechbot/parsing/phrase"
	"mechbot/solvers/figure"
)

var inks = map[string]figure.Ink{sun: figure.Orange, planet: figure.Blue, ring: figure.Green, arm: figure.Purple}

// pin is where a planet shaft stands, in modules from the axis and radians from straight up.
type pin struct{ radius, angle float64 }

func (p pin) at(turned float64) figure.Point {
	return figure.At(0, 0).Polar(figure.Up+p.angle+turned, p.radius)
}

// layout places one set of planets, swinging a planet off the radius where its teeth need that.
func (t *train) layout() map[*member]pin {
	pins := map[*member]pin{}
	var place func(shaft *member, here pin)
	place = func(shaft *member, here pin) {
		pins[shaft] = here
		for _, m := range shaft.meshes {
			_, mate := m.ends(shaft)
			if _, placed := pins[mate.shaft]; placed || mate.kind != planet {
				continue
			}
			apart, radius := t.distance(m)/2, t.orbit(mate.shaft)/2
			if radius == 0 {
				radius = max(here.radius-m.side(mate)*apart, apart/2)
			}
			cosine := (here.radius*here.radius + radius*radius - apart*apart) / (2 * here.radius * radius)
			place(mate.shaft, pin{radius, here.angle - math.Acos(max(-1, min(1, cosine)))})
		}
	}
	shafts := t.shafts(true)
	slices.SortStableFunc(shafts, func(a, b *member) int { return hops(a, sun) - hops(b, sun) })
	for _, anchored := range []bool{true, false} {
		for _, shaft := range shafts {
			if _, placed := pins[shaft]; !placed && (t.orbit(shaft) > 0) == anchored {
				radius := t.orbit(shaft) / 2
				if !anchored {
					radius = t.teeth(shaft)
				}
				place(shaft, pin{radius, 2 * math.Pi * float64(len(pins)) / float64(len(shafts)) / t.Value("planets")})
			}
		}
	}
	return pins
}

// drawGears draws the pitch circles and the arm, and returns the places of the first set of pins.
func (t *train) drawGears(p *figure.Panel) map[*member]pin {
	pins, sets := t.layout(), int(t.Value("planets"))
	gears := slices.Clone(t.gears)
	slices.SortStableFunc(gears, func(a, b *member) int { return int(t.teeth(b) - t.teeth(a)) })
	eachSet := func(draw func(turned float64)) {
		for i := range sets {
			draw(2 * math.Pi * float64(i) / float64(sets))
		}
	}
	for _, filled := range []bool{true, false} {
		for _, g := range gears {
			style := figure.Style{Stroke: inks[g.kind]}
			switch {
			case g.kind == ring:
				style.Weight = figure.Thick
			case filled:
				style.Tint = style.Stroke
			}
			if g.kind == planet {
				eachSet(func(turned float64) { p.Circle(style, pins[g.shaft].at(turned), t.teeth(g)/2) })
			} else {
				p.Circle(style, figure.At(0, 0), t.teeth(g)/2)
			}
		}
	}
	for _, shaft := range t.shafts(true) {
		eachSet(func(turned float64) {
			p.Line(figure.Style{Stroke: inks[arm], Weight: figure.Thick}, figure.At(0, 0), pins[shaft].at(turned))
			p.Dot(figure.Black, pins[shaft].at(turned))
		})
	}
	p.Dot(figure.Black, figure.At(0, 0))
	return pins
}

func (t *train) trainFigure() []figure.Figure {
	if !t.hasTeeth(t.gears...) {
		return nil
	}
	p := &figure.Panel{Equal: true, Title: "Pitch circles to scale (teeth in brackets)"}
	speeds := map[*member]float64{}
	for _, m := range t.members() {
		if t.Has(m.key("n")) {
			speeds[m] = t.Value(m.key("n"))
		}
	}
	t.annotate(p, t.drawGears(p), speeds, func(g *member) string { return t.number(t.teeth(g)) })
	f := figure.Figure{Name: "planetary-train", Panels: []*figure.Panel{p}, Alt: "The train to scale."}
	if t.Has("x") {
		p.Box = figure.Rect{X1: 0.64, Y1: 1}
		f.Panels = append(f.Panels, t.speedPanel())
		var motions []string
		for _, m := range t.members() {
			motions = append(motions, t.Fill(t.motion(m)))
		}
		f.Alt = "The train to scale: " + phrase.And(motions) + "."
	}
	return []figure.Figure{f}
}

// annotate names each member and shows which way those with a speed turn.
func (t *train) annotate(p *figure.Panel, pins map[*member]pin, speeds map[*member]float64, teeth func(*member) string) {
	turning := func(m *member, centre figure.Point, radius, around, half float64) {
		if speeds[m] != 0 {
			half = math.Copysign(half, speeds[m])
			p.Arrow(figure.Style{Stroke: inks[m.kind]}, figure.Arc(centre, radius, around-half, around+half)...)
		}
	}
	// An even number of planets puts one straight below the sun.
	seen, gap := map[string]float64{}, 0.0
	if sets := t.Value("planets"); int(sets)%2 == 0 {
		gap = math.Pi / sets
	}
	for _, g := range t.gears {
		centre, radius, nth := figure.At(0, 0), t.teeth(g)/2, seen[g.kind]
		seen[g.kind]++
		toward := figure.Down + 0.9*nth + gap
		switch g.kind {
		case planet:
			centre, toward = pins[g.shaft].at(0), math.Pi*nth
			if g == g.shaft {
				// The arm's arrow leaves the pin on the other side.
				turning(g, centre, 0.6*radius, figure.Up-math.Copysign(figure.Up, speeds[t.arm]), 1.1)
			}
		case ring:
			toward = 0.8 + 1.55*nth
			turning(g, centre, 1.06*radius, toward+math.Pi, 0.25)
		default:
			turning(g, centre, 0.72*radius, figure.Down+gap, 0.8)
		}
		text := g.label + " (" + teeth(g) + ")"
		if speed, known := speeds[g]; known && speed == 0 {
			text += "\nat rest"
		}
		p.Label(figure.Label{At: centre.Polar(toward, radius), Toward: toward, Text: text, Ink: inks[g.kind], Bold: true})
	}
	first := pins[t.shafts(true)[0]]
	turning(t.arm, figure.At(0, 0), first.radius, figure.Up+first.angle+math.Copysign(0.16, speeds[t.arm]), 0.16)
	p.Label(figure.Label{At: figure.At(0, 0).Between(first.at(0), 0.25), Toward: figure.Right, Text: arm, Ink: inks[arm], Bold: true})
}

// speedPanel has one bar for each shaft, under its name and speed.
func (t *train) speedPanel() *figure.Panel {
	shafts := slices.DeleteFunc(t.members(), func(m *member) bool { return m.shaft != m })
	p := &figure.Panel{Title: "Speeds, anticlockwise +", Box: figure.Rect{X0: 0.64, X1: 1, Y1: 1}}
	var low, high float64
	for _, m := range shafts {
		low, high = min(low, t.Value(m.key("n"))), max(high, t.Value(m.key("n")))
	}
	width := high - low
	if width == 0 {
		width = 1
	}
	p.View = figure.Rect{X0: -0.03, X1: 1.03, Y0: 0.5 - float64(max(len(shafts), 6)), Y1: 0.7}
	for i, m := range shafts {
		y, zero, speed := -float64(i), -low/width, t.Value(m.key("n"))
		p.Rectangle(figure.Style{Tint: figure.Grey}, figure.At(0, y-0.3), figure.At(1, y-0.1))
		p.Rectangle(figure.Style{Solid: inks[m.kind]}, figure.At(zero, y-0.3), figure.At(zero+speed/width, y-0.1))
		p.Line(figure.Style{Stroke: figure.Black, Weight: figure.Thin}, figure.At(zero, y-0.35), figure.At(zero, y-0.05))
		p.Label(figure.Label{At: figure.At(0.5, y+0.2), Centred: true, Bold: true, Ink: inks[m.kind],
			Text: t.shaftName(m) + ": " + t.spin(speed), Short: m.label})
	}
	return p
}

func (t *train) shaftName(shaft *member) string {
	var labels []string
	for _, m := range t.onShaft(shaft) {
		labels = append(labels, m.label)
	}
	return strings.Join(labels, "=")
}
