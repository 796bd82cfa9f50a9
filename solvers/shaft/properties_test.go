package shaft_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/shaft"
)

// element is in mm, N and degrees. Its torque is in N·m; the first element is the input.
type element struct {
	kind, label                     string
	at, angle, d, weight, force, nm float64
}

type layout struct {
	bearings [2]float64
	elements []element
}

func drawLayout(t *rapid.T, least, most int, weights bool) layout {
	between := func(name string, low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, name)) }
	var l layout
	l.bearings[0] = 50 * between("bearing", 0, 6)
	l.bearings[1] = l.bearings[0] + 50*between("span", 4, 16)
	for i := range rapid.IntRange(least, most).Draw(t, "elements") {
		// The coarse grid often puts a load on a bearing, at an end or on another load.
		e := element{kind: rapid.SampledFrom([]string{"pulleys", "gears", "loads"}).Draw(t, "kind"), label: string(rune('A' + i)),
			at: 50 * between("at", 0, 24), angle: 15 * between("angle", 0, 23), d: 20 * between("d", 5, 30),
			force: 100 * between("force", 1, 40), nm: 10 * between("torque", 1, 20)}
		if weights {
			e.weight = 50 * between("weight", 0, 6)
		}
		if i > 0 {
			l.elements[0].nm += e.nm
		} else {
			e.nm = 0
		}
		l.elements = append(l.elements, e)
	}
	return l
}

// view restates a layout: moved along the shaft, turned about it, or in US units.
type view struct {
	shift, turn float64
	us          bool
}

func (l layout) command(v view) string {
	mm, newton, units := 1.0, 1.0, "SI"
	torqueUnit := 1.0
	if v.us {
		mm, newton, units = 1/25.4, 1/4.4482216152605, "US"
		torqueUnit = 1000 * mm * newton
	}
	lists := map[string][]string{}
	for i, e := range l.elements {
		item := fmt.Sprintf("%s at=%.11g angle=%v", e.label, (e.at+v.shift)*mm, e.angle+v.turn)
		item += map[string]string{"pulleys": fmt.Sprintf(" d=%.11g ratio=3", e.d*mm), "gears": fmt.Sprintf(" d=%.11g", e.d*mm),
			"loads": fmt.Sprintf(" force=%.11g", e.force*newton)}[e.kind]
		if e.weight > 0 {
			item += fmt.Sprintf(" weight=%.11g", e.weight*newton)
		}
		if i == 0 {
			item += " role=in"
		} else {
			item += fmt.Sprintf(" torque=%.11g", e.nm*torqueUnit)
		}
		lists[e.kind] = append(lists[e.kind], item)
	}
	command := fmt.Sprintf("/shaft bearings: %.11g, %.11g tau: 50 MPa kb: 1.5 units: %s", (l.bearings[0]+v.shift)*mm, (l.bearings[1]+v.shift)*mm, units)
	for _, kind := range []string{"pulleys", "gears", "loads"} {
		if lists[kind] != nil {
			command += " " + kind + ": " + strings.Join(lists[kind], "; ")
		}
	}
	return command
}

// pointForce is at x metres; its real part acts to the right and its imaginary part up.
type pointForce struct {
	label string
	x     float64
	f     complex128
}

// forces works out the applied loads afresh, and takes only the reactions from the solution.
func (l layout) forces(t *rapid.T, s *solvers.Solution) []pointForce {
	forces := []pointForce{
		{"R1", l.bearings[0] / 1000, complex(Get(t, s, "R1_h"), Get(t, s, "R1_v"))},
		{"R2", l.bearings[1] / 1000, complex(Get(t, s, "R2_h"), Get(t, s, "R2_v"))},
	}
	for _, e := range l.elements {
		tangential := e.nm / (e.d / 2000)
		size := map[string]complex128{"pulleys": complex(2*tangential, 0), "gears": complex(tangential, tangential*math.Tan(math.Pi/9)),
			"loads": complex(e.force, 0)}[e.kind]
		sin, cos := math.Sincos(e.angle * math.Pi / 180)
		forces = append(forces, pointForce{e.label, e.at / 1000, size*complex(cos, sin) - complex(0, e.weight)})
	}
	return forces
}

func momentAt(forces []pointForce, x float64) float64 {
	var moment complex128
	for _, p := range forces {
		moment += p.f * complex(max(0, x-p.x), 0)
	}
	return math.Hypot(real(moment), imag(moment))
}

func TestEquilibriumAndTheWorstSection(t *testing.T) {
	const scale = 1e4
	rapid.Check(t, func(t *rapid.T) {
		l := drawLayout(t, 2, 6, true)
		s := Solve(t, shaft.Solver, l.command(view{}))
		forces := l.forces(t, s)
		// Past the last force there is no moment, near or far, only if forces and moments both balance.
		if near, far := momentAt(forces, 2), momentAt(forces, 9); !Close(near, 0, scale) || !Close(far, 0, scale) {
			t.Errorf("moments of %v and %v N·m beyond the free end", near, far)
		}
		worst := 0.0
		for _, p := range forces {
			if got := Get(t, s, "M_"+p.label); !Close(got, momentAt(forces, p.x), scale) {
				t.Errorf("M_%s = %v, want %v", p.label, got, momentAt(forces, p.x))
			}
		}
		for step := range 1201 {
			for _, x := range []float64{float64(step) - 1e-7, float64(step) + 1e-7} {
				torque := 0.0
				for i, e := range l.elements {
					if e.at < x {
						torque += e.nm * float64(1-2*min(i, 1))
					}
				}
				worst = max(worst, math.Hypot(1.5*momentAt(forces, x/1000), torque))
			}
		}
		if got := Get(t, s, "Te"); !Close(got, worst, scale) {
			t.Errorf("Te = %v, but a scan along the shaft finds %v", got, worst)
		}
	})
}

func TestTheViewDoesNotMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLayout(t, 2, 6, true)
		s := Solve(t, shaft.Solver, l.command(view{}))
		shift := float64(rapid.IntRange(-5000, 5000).Draw(t, "shift"))
		shifted := Solve(t, shaft.Solver, l.command(view{shift: shift}))
		Same(t, s, shifted, "x_crit")
		if !Close(Get(t, shifted, "x_crit"), Get(t, s, "x_crit")+shift/1000, 1) {
			t.Errorf("the critical section did not move with the origin")
		}
		Same(t, s, Solve(t, shaft.Solver, l.command(view{us: true})), "d_std")

		l = drawLayout(t, 2, 6, false)
		turn := float64(rapid.IntRange(1, 359).Draw(t, "turn"))
		Same(t, Solve(t, shaft.Solver, l.command(view{})), Solve(t, shaft.Solver, l.command(view{turn: turn})), "R1_v", "R1_h", "R2_v", "R2_h")
	})
}

func TestTheLargestShaftsDrawWithoutOverlaps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.SampledFrom([]int{12, 12, 6, 4, 2}).Draw(t, "size")
		Drawn(t, Solve(t, shaft.Solver, drawLayout(t, size, size, true).command(view{})))
	})
}
