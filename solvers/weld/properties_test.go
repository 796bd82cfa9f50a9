package weld_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/weld"
)

// shape is a weld in millimetres. A line runs from at to at + size.
type shape struct {
	kind     string
	at, size complex128
}

// joint is a problem in millimetres, newtons and degrees. Its moments are in N·m.
type joint struct {
	shapes                                      []shape
	at                                          complex128
	force, angle, moment, offset, axial, mx, my float64
	maxShear                                    bool
}

func drawJoint(t *rapid.T, most int) joint {
	whole := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "number")) }
	maybe := func(size int) float64 { return whole(0, 1) * whole(-size, size) }
	point := func() complex128 { return complex(whole(-200, 200), whole(-200, 200)) }
	j := joint{at: 3 * point(), force: whole(1, 20000), angle: whole(0, 359), moment: maybe(900), offset: maybe(200),
		axial: maybe(20000), mx: maybe(900), my: maybe(900), maxShear: whole(0, 1) == 1}
	for range int(whole(1, most)) {
		j.shapes = append(j.shapes, shape{rapid.SampledFrom([]string{"line", "circle", "rect"}).Draw(t, "kind"), point(), complex(whole(10, 200), whole(10, 200))})
	}
	// A second line, never parallel to the first, keeps the group from being a hinge.
	if j.shapes[0].kind == "line" {
		j.shapes = append(j.shapes, shape{"line", point(), complex(whole(10, 200), -whole(0, 200))})
	}
	return j
}

// command writes the joint with every length in units of mm millimetres, about a shifted origin.
func (j joint) command(mm float64, shift complex128) string {
	point := func(p complex128) string { return fmt.Sprintf("(%.12g, %.12g)", real(p+shift)/mm, imag(p+shift)/mm) }
	var welds []string
	for _, s := range j.shapes {
		welds = append(welds, map[string]string{
			"line":   "line " + point(s.at) + " " + point(s.at+s.size),
			"circle": fmt.Sprintf("circle %s d=%.12g", point(s.at), real(s.size)/mm),
			"rect":   fmt.Sprintf("rect %s b=%.12g h=%.12g", point(s.at), real(s.size)/mm, imag(s.size)/mm),
		}[s.kind])
	}
	return fmt.Sprintf("/weld welds: %s at: %s force: %g N angle: %g moment: %g N*m offset: %g mm axial: %g N mx: %g N*m my: %g N*m tau: 90 MPa leg: 6 mm using: %s",
		strings.Join(welds, "; "), point(j.at), j.force, j.angle, j.moment, j.offset, j.axial, j.mx, j.my,
		map[bool]string{true: "max-shear", false: "vector-sum"}[j.maxShear])
}

// sample visits points along the welds, with the lengths that they stand for in the trapezium rule.
func (j joint) sample(visit func(p complex128, length float64)) {
	const pieces = 2000
	side := func(from, by complex128) {
		for i := range pieces {
			for _, end := range []int{i, i + 1} {
				visit(from+by*complex(float64(end)/pieces, 0), cmplx.Abs(by)/pieces/2)
			}
		}
	}
	for _, s := range j.shapes {
		switch b, h := complex(real(s.size), 0), complex(0, imag(s.size)); s.kind {
		case "line":
			side(s.at, s.size)
		case "rect":
			side(s.at-s.size/2, b)
			side(s.at-s.size/2, h)
			side(s.at+s.size/2, -b)
			side(s.at+s.size/2, -h)
		default:
			for i := range pieces {
				visit(s.at+cmplx.Rect(real(b)/2, 2*math.Pi*float64(i)/pieces), math.Pi*real(b)/pieces)
			}
		}
	}
}

// greatest solves the six equations of equilibrium about the origin for a rigid
// part's six movements, with no principal axes, and scans the welds.
func (j joint) greatest() (greatest float64) {
	// The force per length along x, y and z for a unit of each movement.
	modes := func(p complex128) [6][3]float64 {
		return [6][3]float64{{1, 0, 0}, {0, 1, 0}, {-imag(p), real(p), 0}, {0, 0, 1}, {0, 0, imag(p)}, {0, 0, real(p)}}
	}
	var stiffness [36]float64
	j.sample(func(p complex128, length float64) {
		m := modes(p)
		for i := range stiffness {
			a, b := &m[i/6], &m[i%6]
			stiffness[i] += length * (a[0]*b[0] + a[1]*b[1] + a[2]*b[2])
		}
	})
	force := cmplx.Rect(j.force, j.angle*math.Pi/180)
	fx, fy, x, y := real(force), imag(force), stiffness[3*6+5]/stiffness[0], stiffness[3*6+4]/stiffness[0]
	movement := eliminate(stiffness, [6]float64{fx, fy, real(j.at)*fy - imag(j.at)*fx + 1000*j.moment,
		j.axial, 1000*j.mx - fy*j.offset + j.axial*y, 1000*j.my - fx*j.offset + j.axial*x})
	j.sample(func(p complex128, _ float64) {
		var f [3]float64
		for i, mode := range modes(p) {
			for k := range f {
				f[k] += movement[i] * mode[k]
			}
		}
		if j.maxShear {
			f[2] /= 2
		}
		greatest = max(greatest, math.Sqrt(f[0]*f[0]+f[1]*f[1]+f[2]*f[2]))
	})
	return greatest
}

// eliminate solves a·x = b for a positive definite a, which needs no pivoting.
func eliminate(a [36]float64, b [6]float64) [6]float64 {
	for pivot := range 6 {
		for row := range 6 {
			if row == pivot {
				continue
			}
			factor := a[6*row+pivot] / a[7*pivot]
			for col := range 6 {
				a[6*row+col] -= factor * a[6*pivot+col]
			}
			b[row] -= factor * b[pivot]
		}
	}
	for i := range b {
		b[i] /= a[7*i]
	}
	return b
}

func TestTheWorstPointAgreesWithEquilibriumSolvedNumerically(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		j := drawJoint(t, 3)
		got, want := Get(t, Solve(t, weld.Solver, j.command(1, 0)), "f_max")/1000, j.greatest()
		if math.Abs(got-want) > 1e-5*want {
			t.Errorf("%s\nf_max = %v N/mm, want %v", j.command(1, 0), got, want)
		}
	})
}

func TestUnitsAndOriginDoNotMatter(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		j := drawJoint(t, 4)
		plain, moved := Solve(t, weld.Solver, j.command(1, 0)), Solve(t, weld.Solver, j.command(25.4, 310-77i)+" units: US")
		for _, key := range []string{"L", "Ju", "f_max", "leg", "tau_max", "n"} {
			if a, b := Get(t, plain, key), Get(t, moved, key); !Close(a, b, 0) {
				t.Errorf("%s\n%s is %v, but %v in inches about another origin", j.command(1, 0), key, a, b)
			}
		}
	})
}

func TestRandomGroupsDraw(t *testing.T) {
	t.Parallel()
	joints := rapid.Custom(func(t *rapid.T) joint { return drawJoint(t, 23) })
	for seed := range 25 {
		Drawn(t, Solve(t, weld.Solver, joints.Example(seed).command(1, 0)))
	}
	Drawn(t, Solve(t, weld.Solver, "/weld welds: "+strings.Repeat("line (0, 0) (90, 5); circle d=40; rect b=9 h=70; ", 8)+"force: 900 at: (70, 0) mx: 9"))
}

func FuzzWelds(f *testing.F) {
	f.Add("A line (0, 0) to (5 cm, 0); circle (1, 2) d=20; rect b=1 h=2 x=3")
	f.Fuzz(func(t *testing.T, welds string) {
		AnsweredOrExplained(t, solvers.Catalog{weld.Solver}, "/weld force: 900 at: (70, 0) offset: 9 tau: 80 welds: "+welds)
	})
}
