package gears_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/figure"
	"mechbot/solvers/gears"
)

// These tests measure the finished drawing, which is in modules, against the worksheet's results.

// chordError is how far a flank drawn in straight pieces may stray from the involute, in modules.
const chordError = 0.004

func distance(a, b figure.Point) float64 { return math.Hypot(a.X-b.X, a.Y-b.Y) }

// nearest returns the distance from a point to a closed outline, and the direction of the outline there.
func nearest(outline []figure.Point, p figure.Point) (gap, direction float64) {
	gap = math.Inf(1)
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		if length := distance(a, b); length > 1e-9 {
			along := ((p.X-a.X)*(b.X-a.X) + (p.Y-a.Y)*(b.Y-a.Y)) / (length * length)
			if d := distance(p, a.Between(b, min(1, max(0, along)))); d < gap {
				gap, direction = d, math.Atan2(b.Y-a.Y, b.X-a.X)
			}
		}
	}
	return gap, direction
}

func encloses(outline []figure.Point, p figure.Point) (inside bool) {
	for i, a := range outline {
		if b := outline[(i+1)%len(outline)]; (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			inside = !inside
		}
	}
	return inside
}

type drawing struct {
	pinion, gear, path, dots []figure.Point
	view                     figure.Rect
}

func read(panel *figure.Panel) drawing {
	d := drawing{view: panel.View}
	for _, path := range panel.Paths {
		switch style := path.Style; {
		case style.Tint == figure.Blue:
			d.pinion = path.Points
		case path.Closed && style.Stroke == figure.Grey && style.Tint == figure.None:
			d.gear = path.Points
		case style.Stroke == figure.Orange:
			d.path = path.Points
		case style.Solid == figure.Black || style.Solid == figure.Blue:
			d.dots = append(d.dots, figure.At(path.Points[0].X, path.Points[0].Y))
		}
	}
	return d
}

// overlap is the deepest that a corner of one wheel stands in the other's metal, within the view.
func (d drawing) overlap(internal bool) (deepest float64) {
	measure := func(corners, other []figure.Point, metalInside bool) {
		for _, p := range corners {
			if p.X > d.view.X0 && p.X < d.view.X1 && p.Y > d.view.Y0 && p.Y < d.view.Y1 && encloses(other, p) == metalInside {
				depth, _ := nearest(other, p)
				deepest = max(deepest, depth)
			}
		}
	}
	measure(d.pinion, d.gear, !internal)
	measure(d.gear, d.pinion, true)
	return deepest
}

func checkMesh(t T, s *solvers.Solution, internal bool) {
	t.Helper()
	d, get := read(s.Figures()[0].Panels[0]), func(key string) float64 { return Get(t, s, key) }
	fail := func(format string, args ...any) { t.Errorf("%s\n%s", s.Problem.Text(), fmt.Sprintf(format, args...)) }
	module, angle := get("module"), get("phi_op")
	if length := distance(d.path[0], d.path[1]); !Close(length*module, get("path"), 0) {
		fail("the path is drawn %v modules long", length)
	}
	if want := int(math.Ceil(get("contact_ratio"))); len(d.dots) != want {
		fail("%d pairs of teeth touch, want %d", len(d.dots), want)
	}
	for _, dot := range d.dots {
		if gap, direction := nearest(d.path, dot); gap > 1e-9 || math.Abs(math.Sin(direction-angle)) > 1e-9 {
			fail("contact at %v is off the line of action", dot)
		}
		// The law of gearing: both flanks pass through the contact, square to the line of action.
		for _, outline := range [][]figure.Point{d.pinion, d.gear} {
			if gap, direction := nearest(outline, dot); gap > chordError || math.Abs(math.Cos(direction-angle)) > 0.05 {
				fail("a flank is %v from the contact at %v, and runs at %v rad", gap, dot, direction)
			}
		}
	}
	if depth := d.overlap(internal); depth > chordError {
		fail("the teeth overlap by %v modules", depth)
	}
}

// checkWholePair counts each wheel's tips on its addendum circle, about its own centre.
func checkWholePair(t T, s *solvers.Solution) {
	t.Helper()
	d, module := read(s.Figures()[1].Panels[0]), Get(t, s, "module")
	if apart := distance(d.dots[0], d.dots[1]); !Close(apart*module, Get(t, s, "center"), 0) {
		t.Errorf("%s\nthe centres are drawn %v modules apart", s.Problem.Text(), apart)
	}
	for i, outline := range [][]figure.Point{d.pinion, d.gear} {
		tip, tips := Get(t, s, fmt.Sprint("ra", i+1))/module, 0.0
		onTip := func(j int) bool { return Close(distance(outline[j%len(outline)], d.dots[i]), tip, 0) }
		for j := range outline {
			if onTip(j) && !onTip(j+1) {
				tips++
			}
		}
		if want := Get(t, s, fmt.Sprint("N", i+1)); tips != want {
			t.Errorf("%s\nwheel %d has %v tips on its addendum circle, want %v", s.Problem.Text(), i+1, tips, want)
		}
	}
}

func TestDrawnTeethAreInMesh(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		pinion, internal := rapid.IntRange(28, 90).Draw(t, "pinion"), rapid.Bool().Draw(t, "internal")
		gear := pinion + rapid.IntRange(30, 150).Draw(t, "more")
		center := float64(gear+pinion) / 2
		if internal {
			center -= float64(pinion)
		}
		center += float64(rapid.IntRange(-2, 6).Draw(t, "moved")) / 10
		s := Solve(t, gears.Solver, fmt.Sprintf("/gears teeth: %d, %d module: 1 internal: %v center: %v phi: %v",
			pinion, gear, internal, center, rapid.Float64Range(20, 25).Draw(t, "phi")))
		if Get(t, s, "interference") == 0 {
			checkMesh(t, s, internal)
			checkWholePair(t, s)
			if pinion%4 == 0 { // drawing is slow
				Drawn(t, s)
			}
		}
	})
}

func TestSmallAndUnequalTeethAreInMesh(t *testing.T) {
	t.Parallel()
	for _, options := range []string{
		"teeth: 13, 13 module: 3", "teeth: 18, 1000 module: 1", "teeth: 20, 50 module: 5 center: 179", "teeth: 40, 20 module: 2 addendum: 1, 2.8",
		"teeth: 24, 60 module: 3 internal: true center: 53", "teeth: 24, 60 module: 3 internal: true center: 54.5", "teeth: 30, 30 module: 2 addendum: 2, 0",
	} {
		s := Solve(t, gears.Solver, "/gears "+options)
		checkMesh(t, s, strings.Contains(options, "internal"))
		checkWholePair(t, s)
	}
}

// The warning comes from a formula; the overlap is measured on the outlines.
func TestTipsAreWarnedOfWhereTheDrawnOnesCollide(t *testing.T) {
	t.Parallel()
	for pinion, collide := range map[int]bool{40: false, 50: false, 54: true, 57: true, 59: true} {
		s := Solve(t, gears.Solver, fmt.Sprintf("/gears teeth: %d, 60 module: 1 internal: true", pinion))
		d := read(s.Figures()[0].Panels[0])
		d.view = figure.Rect{X0: -100, Y0: -100, X1: 100, Y1: 100}
		if warned, depth := strings.Contains(s.Answer(), "collide"), d.overlap(true); warned != collide || depth > 0.02 != collide {
			t.Errorf("%d teeth: warned is %v, and the drawn teeth overlap by %v modules", pinion, warned, depth)
		}
	}
}
