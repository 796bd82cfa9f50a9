package gears

import (
	"math"

	"mechbot/solvers/figure"
)

// clearance is the gap between a tip and the mate's root, in modules.
const clearance = 0.25

// wheel is one gear as drawn, in modules. The pitch point is the origin, and
// angles about the centre are measured from it towards +x, the way the teeth move.
type wheel struct {
	teeth                  int
	pitch, base, tip, root float64 // radii; pitch is the operating one
	thickness              float64 // of a tooth, along the pitch circle
	turn                   float64 // the angle of the middle of one tooth
	above, ring            bool    // the centre is above the pitch point; the teeth point inwards
}

// mesh is the pair at one instant. A place on the line of action is its distance from the pitch point.
type mesh struct {
	pinion, gear     wheel
	angle            float64 // operating pressure angle
	approach, recess float64
	pointed          bool // teeth of standard thickness would not reach their tips
}

// involute is the angle that an involute turns through between its base circle and a radius.
func involute(base, radius float64) float64 {
	roll := math.Sqrt(max(0, radius*radius-base*base)) / base
	return roll - math.Atan(roll)
}

// taper is the angle that one flank gives up between two radii. Inside the base circle flanks are radial.
func (w wheel) taper(from, to float64) float64 {
	angle := involute(w.base, to) - involute(w.base, from)
	if w.ring {
		return -angle
	}
	return angle
}

// halfTooth is the angle from the middle of a tooth to its flank.
func (w wheel) halfTooth(radius float64) float64 {
	return w.thickness/(2*w.pitch) - w.taper(w.pitch, radius)
}

// thinnest is the thickness at which a tooth comes to a point at its tip.
func (w wheel) thinnest() float64 { return 2 * w.pitch * w.taper(w.pitch, w.tip) }

func (w wheel) at(radius, angle float64) figure.Point {
	sin, cos := math.Sincos(angle)
	if w.above {
		return figure.At(radius*sin, w.pitch-radius*cos)
	}
	return figure.At(radius*sin, radius*cos-w.pitch)
}

func (w wheel) centre() figure.Point { return w.at(0, 0) }

func (p pair) wheel(i string, angle float64) wheel {
	on := p.For(i)
	standard, addendum := on.Value("N#")/2, 1.0
	if p.Has("a1") {
		addendum = on.Try("a# / module")
	}
	w := wheel{teeth: int(2 * standard), base: standard * math.Cos(p.Value("phi")), tip: standard + addendum}
	if w.ring, w.above = i == "2" && p.internal, i == "2" && !p.internal; w.ring {
		w.tip = standard - addendum
	}
	w.pitch = w.base / math.Cos(angle)
	w.thickness = 2 * w.pitch * (math.Pi/(4*standard) - w.taper(standard, w.pitch))
	return w
}

func (p pair) mesh() mesh {
	angle := p.Value("phi_op")
	m := mesh{pinion: p.wheel("1", angle), gear: p.wheel("2", angle), angle: angle}
	pinion, gear := &m.pinion, &m.gear
	m.recess, m.approach = m.reach(*pinion), m.reach(*gear)

	// Roots are cut for standard centres, or deeper if the wheels are squeezed together.
	gap := clearance + max(0, p.squeeze())
	standard1, standard2 := float64(pinion.teeth)/2, float64(gear.teeth)/2
	pinion.root = max(standard1/5, standard1-math.Abs(gear.tip-standard2)-gap)
	depth := pinion.tip - standard1 + gap
	if gear.root = max(standard2/5, standard2-depth); gear.ring {
		gear.root = standard2 + depth
	}

	// Teeth that would jam are thinned, and one that would be pointed borrows from its mate.
	m.pointed = pinion.thickness < pinion.thinnest() || gear.thickness < gear.thinnest()
	excess := max(0, pinion.thickness+gear.thickness-2*math.Pi*pinion.pitch/float64(pinion.teeth))
	pinion.thickness -= excess / 2
	gear.thickness -= excess / 2
	spare1, spare2 := pinion.thickness-pinion.thinnest(), gear.thickness-gear.thinnest()
	if min(spare1, spare2) < 0 && spare1+spare2 > 0 {
		pinion.thickness += (spare2 - spare1) / 2
		gear.thickness += (spare1 - spare2) / 2
	}
	return m
}

// reach is how far from the pitch point a wheel's tip meets the line of action.
func (m mesh) reach(w wheel) float64 {
	beyond := math.Sqrt(max(0, w.tip*w.tip-w.base*w.base)) - w.pitch*math.Sin(m.angle)
	if w.ring {
		return -beyond
	}
	return beyond
}

// tangency is the place where the line of action touches a wheel's base circle.
func (m mesh) tangency(w wheel) float64 {
	if w.above {
		return w.pitch * math.Sin(m.angle)
	}
	return -w.pitch * math.Sin(m.angle)
}

func (m mesh) onLine(place float64) figure.Point { return figure.At(0, 0).Polar(m.angle, place) }

// tipsFoul reports whether, in an internal pair, a pinion's tip reaches the
// crossing of the two addendum circles before the ring's tip has passed it.
func (m mesh) tipsFoul() bool {
	pinion, ring := m.pinion, m.gear
	apart, difference := ring.pitch-pinion.pitch, ring.tip*ring.tip-pinion.tip*pinion.tip
	cosine := (difference - apart*apart) / (2 * apart * pinion.tip)
	if math.Abs(cosine) > 1 {
		return cosine < 0
	}
	pinionTurn := math.Acos(cosine) + pinion.taper(pinion.pitch, pinion.tip)
	ringTip := pinionTurn*pinion.base/ring.base + ring.taper(ring.pitch, ring.tip)
	return ringTip < math.Acos((difference+apart*apart)/(2*apart*ring.tip))
}

// engage turns the wheels so that as many pairs of teeth touch as ever do, and returns where.
func (m *mesh) engage() (contacts []float64) {
	m.pinion.blunt()
	m.gear.blunt()
	first, last := max(-m.reach(m.gear), m.tangency(m.pinion)), m.reach(m.pinion)
	if m.gear.above {
		last = min(last, m.tangency(m.gear))
	}
	basePitch := 2 * math.Pi * m.pinion.base / float64(m.pinion.teeth)
	pairs := math.Ceil((last - first) / basePitch)
	place := (first + last - (pairs-1)*basePitch) / 2
	m.pinion.turn = place/m.pinion.base - m.pinion.halfTooth(m.pinion.pitch)
	m.gear.turn = place/m.gear.base + m.gear.halfTooth(m.gear.pitch)
	for i := range int(pairs) {
		contacts = append(contacts, place+float64(i)*basePitch)
	}
	return contacts
}

// blunt ends a pointed tooth where its flanks cross.
func (w *wheel) blunt() {
	if w.halfTooth(w.tip) >= 0 {
		return
	}
	for solid, i := w.root, 0; i < 40; i++ {
		if middle := (solid + w.tip) / 2; w.halfTooth(middle) > 0 {
			solid = middle
		} else {
			w.tip = middle
		}
	}
}

// flank returns radii from the root to the tip, evenly spaced in roll so that the tight curve by the base circle is smooth.
func (w wheel) flank(steps int) []float64 {
	roll := func(radius float64) float64 { return math.Sqrt(max(0, radius*radius-w.base*w.base)) }
	radii, from, to := []float64{w.root}, roll(w.root), roll(w.tip)
	for i := range steps + 1 {
		radii = append(radii, math.Hypot(w.base, from+(to-from)*float64(i)/float64(steps)))
	}
	return append(radii, w.tip)
}

// outline traces every tooth: finely within a distance of the pitch point, and coarsely elsewhere.
func (w wheel) outline(fineWithin float64) []figure.Point {
	const fineSteps, coarseSteps = 16, 3
	fine, coarse, spacing := w.flank(fineSteps), w.flank(coarseSteps), 2*math.Pi/float64(w.teeth)
	half := func(radius float64) float64 { return min(max(0, w.halfTooth(radius)), spacing/2) }
	var points []figure.Point
	for tooth := range w.teeth {
		middle, radii := w.turn+float64(tooth)*spacing, coarse
		if at := w.at(w.pitch, middle); math.Hypot(at.X, at.Y) < fineWithin {
			radii = fine
		}
		for _, radius := range radii {
			points = append(points, w.at(radius, middle-half(radius)))
		}
		points = append(points, w.at(w.tip, middle))
		for i := range radii {
			radius := radii[len(radii)-1-i]
			points = append(points, w.at(radius, middle+half(radius)))
		}
		points = append(points, w.at(w.root, middle+spacing/2))
	}
	return points
}
