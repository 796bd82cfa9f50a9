// Package roots finds where a function of one variable is zero, when nothing is known of its shape.
package roots

import (
	"iter"
	"math"
	"slices"
)

// Func returns a miss that is relative to the size of what is compared, or NaN where there is no value.
type Func func(x float64) float64

const (
	// closeEnough is the miss at which a search stops, and tolerated the most that a root may have.
	// A jump or a pole changes sign too, but never comes near.
	closeEnough = 1e-13
	tolerated   = 1e-7

	edgeSteps = 14
	dipSteps  = 18
	mostSteps = 60
)

// Point is a place with the miss there.
type Point struct{ X, Miss float64 }

func (p Point) exists() bool { return !math.IsNaN(p.Miss) && !math.IsInf(p.Miss, 0) }

// Search keeps what has been learnt of a function.
type Search struct {
	F Func
	// Nearest has the smallest miss so far, and Tried counts the places that had one.
	Nearest Point
	Tried   int
	// Jump is the last place where the miss changed sign without a root.
	Jump *Point
}

func (s *Search) at(x float64) Point {
	p := Point{x, s.F(x)}
	if p.exists() {
		if s.Tried++; s.Tried == 1 || math.Abs(p.Miss) < math.Abs(s.Nearest.Miss) {
			s.Nearest = p
		}
	}
	return p
}

// Geometric returns the numbers from one to another, each a factor above the last.
func Geometric(from, to, factor float64) (grid []float64) {
	for x := from; x <= to; x *= factor {
		grid = append(grid, x)
	}
	return grid
}

// Roots yields roots in the order of the grid. Between its points it follows each change of sign,
// each edge of the stretch that has values, and each dip towards zero.
func (s *Search) Roots(grid []float64) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		none := Point{Miss: math.NaN()}
		before, last := none, none
		step := func(next Point) bool {
			defer func() { before, last = last, next }()
			switch {
			case !next.exists():
				return true
			case math.Abs(next.Miss) <= closeEnough:
				return math.Abs(last.Miss) <= closeEnough || yield(next.X) // a level stretch is one root
			case !last.exists() || math.Abs(last.Miss) <= closeEnough:
				return true
			case last.Miss*next.Miss < 0:
				return s.between(last, next, yield)
			case before.Miss*last.Miss > 0 && math.Abs(last.Miss) < 0.999*min(math.Abs(before.Miss), math.Abs(next.Miss)):
				return s.dip(before, last, next, yield)
			}
			return true
		}
		for i, x := range grid {
			points := []Point{s.at(x)}
			if i > 0 && points[0].exists() != last.exists() {
				points = append(s.edge(last, points[0]), points[0])
			}
			for _, p := range points {
				if !step(p) {
					return
				}
			}
		}
	}
}

// edge returns, in order from a to b, the points with a value that it meets while closing in on where values end.
func (s *Search) edge(a, b Point) (met []Point) {
	inside, outside := a, b
	if b.exists() {
		inside, outside = b, a
		defer func() { slices.Reverse(met) }()
	}
	for range edgeSteps {
		if p := s.at((inside.X + outside.X) / 2); p.exists() {
			inside, met = p, append(met, p)
		} else {
			outside = p
		}
	}
	return met
}

// dip closes in on the lowest miss between a and c, which may touch zero or cross it twice.
func (s *Search) dip(a, b, c Point, yield func(float64) bool) bool {
	const golden = 0.381966
	for range dipSteps {
		far, near := &c, &a
		if math.Abs(a.X-b.X) > math.Abs(c.X-b.X) {
			far, near = &a, &c
		}
		switch p := s.at(b.X + golden*(far.X-b.X)); {
		case !p.exists():
			return true
		case p.Miss*b.Miss < 0:
			return s.between(a, p, yield) && s.between(p, c, yield)
		case math.Abs(p.Miss) < math.Abs(b.Miss):
			*near, b = b, p
		default:
			*far = p
		}
	}
	return math.Abs(b.Miss) > tolerated || yield(b.X)
}

func (s *Search) between(a, b Point, yield func(float64) bool) bool {
	root, found := s.refine(a, b)
	return !found || yield(root)
}

// refine is false position with the Illinois weights, and a bisection whenever that stalls.
func (s *Search) refine(a, b Point) (root float64, found bool) {
	weight, width := 1.0, math.Abs(b.X-a.X)
	for i := range mostSteps {
		x := (a.X*b.Miss - b.X*a.Miss*weight) / (b.Miss - a.Miss*weight)
		if i%3 == 2 {
			if math.Abs(b.X-a.X) > width/4 {
				x = (a.X + b.X) / 2
			}
			width = math.Abs(b.X - a.X)
		}
		p := s.at(x)
		switch {
		case !p.exists():
			return 0, false
		case math.Abs(p.Miss) <= closeEnough:
			return x, true
		case p.Miss*b.Miss < 0:
			a, weight = b, 1
		default:
			weight /= 2
		}
		if b = p; math.Abs(b.X-a.X) <= 1e-14*math.Abs(x) || math.Abs(b.X-a.X) < 1e-5*math.Abs(x) && min(math.Abs(a.Miss), math.Abs(b.Miss)) > 0.01 {
			break
		}
	}
	if math.Abs(b.Miss) > tolerated {
		s.Jump = &b
	}
	return b.X, math.Abs(b.Miss) <= tolerated
}

// Near returns the root that is nearest to a guess, looking ever further on both sides of it.
func (s *Search) Near(guess float64) (root float64, found bool) {
	start := s.at(guess)
	if math.Abs(start.Miss) <= closeEnough {
		return guess, true
	}
	sides := [2]Point{start, start}
	for _, factor := range []float64{1.05, 1.3, 2, 4, 16, 100, 1000} {
		for i, x := range [2]float64{guess / factor, guess * factor} {
			p := s.at(x)
			if p.Miss*sides[i].Miss <= 0 {
				if root, found = s.refine(sides[i], p); found {
					return root, true
				}
			}
			if p.exists() {
				sides[i] = p
			}
		}
	}
	return 0, false
}

// Miss compares two values by their size. It keeps the sign of their difference, and is smooth near a root.
func Miss(got, want float64) float64 {
	if got == want {
		return 0
	}
	return (got - want) / (math.Abs(got) + math.Abs(want))
}
