package weld

import (
	"math"

	"mechbot/solvers/internal/eccentric"
)

// field is the force per length anywhere on the welds. Each component is linear in position.
type field struct {
	centroid vector
	direct   vector
	twist    float64 // secondary shear at unit radius, positive anticlockwise
	axial    float64
	slope    vector  // gradient of the normal component
	weight   float64 // of the normal component in the resultant: 1, or ½ for the greatest shear stress
}

func (g *group) readField() field {
	f := field{centroid: g.load.Centroid(), direct: g.load.Force().Times(1 / g.Value("L")), twist: g.load.Moment() / g.Value("Ju"), weight: 1}
	if g.Has("axial") {
		f.axial = g.Try("axial / L")
	}
	for _, a := range g.axes {
		f.slope = f.slope.Plus(a.across.Times(g.Value(a.moment) / g.Value(a.inertia)))
	}
	if g.pulled() && g.Using(maxShear) {
		f.weight = 0.5
	}
	return f
}

func (f field) secondary(at vector) vector { return at.Minus(f.centroid).Turned().Times(f.twist) }
func (f field) shear(at vector) vector     { return f.direct.Plus(f.secondary(at)) }
func (f field) normal(at vector) float64   { return f.axial + f.slope.Dot(at.Minus(f.centroid)) }

func (f field) resultant(at vector) float64 {
	return math.Hypot(f.shear(at).Size(), f.weight*f.normal(at))
}

// worst returns the most loaded point and its weld. The resultant is convex along
// a straight weld, so there only the ends count. Of equals, the one in most tension wins.
func (f field) worst(welds []weld) (point vector, on weld) {
	const tie = 1e-12
	greatest := math.Inf(-1)
	for i, w := range welds {
		for j, at := range f.candidates(w) {
			value := f.resultant(at)
			if i+j == 0 || value > greatest*(1+tie) || value >= greatest*(1-tie) && f.normal(at) > f.normal(point)+tie*value {
				greatest, point, on = value, at, w
			}
		}
	}
	return point, on
}

// candidates returns the points of a weld at which the resultant can be greatest.
func (f field) candidates(w weld) []vector {
	if w.form == circle {
		return []vector{f.worstOnCircle(w)}
	}
	return w.corners
}

// worstOnCircle maximises the square of the resultant. At an angle t from the
// direction of the slope, that is a constant plus r·(c·cos²t + 2p·cos t + 2q·sin t).
// The maximum lies in the quadrant of (p, q), where the derivative has one root.
func (f field) worstOnCircle(w weld) vector {
	slope := f.slope.Times(f.weight)
	rise := f.shear(w.middle).Turned().Times(-f.twist).Plus(slope.Times(f.weight * f.normal(w.middle)))
	c := w.radius * slope.Dot(slope)
	if c == 0 {
		return w.middle.Plus(eccentric.Toward(rise.Angle()).Times(w.radius))
	}
	along := slope.Times(1 / slope.Size())
	p, q := rise.Dot(along), rise.Dot(along.Turned())
	low, high := 0.0, math.Pi/2
	const halvings = 54 // a float64's precision
	for range halvings {
		t := (low + high) / 2
		if sin, cos := math.Sincos(t); math.Abs(q)*cos > (math.Abs(p)+c*cos)*sin {
			low = t
		} else {
			high = t
		}
	}
	if p < 0 {
		low = math.Pi - low
	}
	return w.middle.Plus(eccentric.Toward(along.Angle() + math.Copysign(low, q)).Times(w.radius))
}
