package bolts_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/bolts"
)

// joint is a problem in millimetres, newtons, degrees and newton-metres.
type joint struct {
	bolts                []complex128
	at                   complex128
	force, angle, moment float64
}

func drawJoint(t *rapid.T, least, most int) joint {
	whole := func(low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, "number")) }
	points := rapid.Custom(func(t *rapid.T) complex128 {
		steps := rapid.IntRange(-15, 15)
		return complex(float64(10*steps.Draw(t, "x")), float64(10*steps.Draw(t, "y")))
	})
	return joint{rapid.SliceOfNDistinct(points, least, most, rapid.ID).Draw(t, "bolts"), 5*points.Draw(t, "at") + 0.37 + 0.11i,
		whole(1, 50000), whole(0, 359), whole(0, 1) * whole(-900, 900)}
}

// command writes the joint with every length in units of mm millimetres, about a shifted origin.
func (j joint) command(mm float64, shift complex128) string {
	point := func(p complex128) string { return fmt.Sprintf("(%.13g, %.13g)", real(p+shift)/mm, imag(p+shift)/mm) }
	var points []string
	for _, bolt := range j.bolts {
		points = append(points, point(bolt))
	}
	return fmt.Sprintf("/bolts pattern: %s at: %s force: %g N angle: %g moment: %g N*m tau: 90 MPa size: M12 plate: 8 mm",
		strings.Join(points, "; "), point(j.at), j.force, j.angle, j.moment)
}

func cross(r, f complex128) float64 { return imag(cmplx.Conj(r) * f) }

// The reported shears, given the directions that a rigid plate demands, must balance the load about the origin.
func TestBoltForcesBalanceTheLoad(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		j := drawJoint(t, 2, 10)
		s := Solve(t, bolts.Solver, j.command(1, 0))
		load, at := cmplx.Rect(j.force, j.angle*math.Pi/180), j.at/1000
		centroid := complex(Get(t, s, "x_c"), Get(t, s, "y_c"))
		turn := math.Copysign(math.Pi/2, cross(at-centroid, load)+j.moment)
		force, moment, greatest := load, cross(at, load)+j.moment, 0.0
		for i, bolt := range j.bolts {
			number := strconv.Itoa(i + 1)
			shear := cmplx.Rect(Get(t, s, "F_direct"), cmplx.Phase(load)) + cmplx.Rect(Get(t, s, "Fs_"+number), cmplx.Phase(bolt/1000-centroid)+turn)
			if !Close(cmplx.Abs(shear), Get(t, s, "F_"+number), j.force) {
				t.Errorf("%s\nbolt %s carries %v, not its shears' sum %v", j.command(1, 0), number, Get(t, s, "F_"+number), cmplx.Abs(shear))
			}
			force, moment, greatest = force-shear, moment-cross(bolt/1000, shear), max(greatest, cmplx.Abs(shear))
		}
		if !Close(cmplx.Abs(force), 0, greatest) || !Close(moment, 0, greatest) || !Close(greatest, Get(t, s, "F_max"), 0) {
			t.Errorf("%s\nleaves %v N and %v N·m; the greatest force is %v", j.command(1, 0), force, moment, greatest)
		}
	})
}

func TestUnitsAndOriginDoNotMatter(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		j := drawJoint(t, 2, 8)
		Same(t, Solve(t, bolts.Solver, j.command(1, 0)), Solve(t, bolts.Solver, j.command(25.4, 310-77i)+" units: US"), "x_c", "y_c", "d_std")
	})
}

func TestRemovingABoltIsLeavingItOut(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		j := drawJoint(t, 3, 8)
		whole := j.command(1, 0)
		removed := Solve(t, bolts.Solver, whole+" remove: "+strconv.Itoa(len(j.bolts)))
		j.bolts = j.bolts[:len(j.bolts)-1]
		Same(t, Solve(t, bolts.Solver, j.command(1, 0)), removed)
		if got, want := Get(t, removed, "F_intact"), Get(t, Solve(t, bolts.Solver, whole), "F_max"); !Close(got, want, 0) {
			t.Errorf("%s\nF_intact = %v, want %v", whole, got, want)
		}
	})
}

func TestRandomPatternsDraw(t *testing.T) {
	t.Parallel()
	for n := 2; n <= 48; n += 2 {
		j := rapid.Custom(func(t *rapid.T) joint { return drawJoint(t, n, n) }).Example(n)
		Drawn(t, Solve(t, bolts.Solver, j.command(1, 0)))
	}
	for _, pattern := range []string{"circle n=48 d=900", "grid rows=48 dy=30", "grid cols=8 rows=6 pitch=40", "circle n=12 d=20; (900, 0)"} {
		Drawn(t, Solve(t, bolts.Solver, "/bolts force: 900 moment: 50 pattern: "+pattern))
	}
}

func FuzzPattern(f *testing.F) {
	f.Add("A (0, 1); 5, 5; grid cols=2 rows=3 pitch=40; circle (9, 9) n=5 d=200 start=up")
	f.Fuzz(func(t *testing.T, pattern string) {
		AnsweredOrExplained(t, solvers.Catalog{bolts.Solver}, "/bolts force: 900 at: (70, 0) tau: 80 pattern: "+pattern)
	})
}
