package joint_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/joint"
)

type layer struct{ mm, gpa float64 }

type design struct {
	d, percent, newtons float64
	layers              []layer
}

func drawDesign(t *rapid.T) design {
	d := design{d: rapid.SampledFrom([]float64{5, 8, 12, 20, 36}).Draw(t, "d"), percent: float64(rapid.IntRange(0, 100).Draw(t, "preload"))}
	d.newtons = d.d * d.d * float64(rapid.IntRange(1, 3000).Draw(t, "load"))
	for range rapid.IntRange(1, 8).Draw(t, "layers") {
		d.layers = append(d.layers, layer{float64(rapid.IntRange(1, 60).Draw(t, "t")), rapid.SampledFrom([]float64{207, 100, 71, 3}).Draw(t, "E")})
	}
	return d
}

// solve writes lengths and forces as bare numbers, in units of the sizes given.
func (d design) solve(t *rapid.T, mm, newtons float64, rest string) *solvers.Solution {
	var members []string
	for _, l := range d.layers {
		members = append(members, fmt.Sprintf("t=%v E=%v GPa", l.mm/mm, l.gpa))
	}
	return Solve(t, joint.Solver, fmt.Sprintf("/joint thread: M%v grade: 10.9 se: table bolts: 4 preload: %v%% load: %v members: %s %s",
		d.d, d.percent, d.newtons/newtons, strings.Join(members, "; "), rest))
}

func TestMemberStiffnessIsTheIntegralOverTheCones(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d := drawDesign(t)
		s := d.solve(t, 1, 1, "")
		const slice = 0.01
		grip, top, compliance := Get(t, s, "grip")*1000, 0.0, 0.0
		for _, l := range d.layers {
			for z := top + slice/2; z < top+l.mm; z += slice {
				outer := 1.5*d.d + 2*min(z, grip-z)/math.Sqrt(3)
				compliance += slice / (l.gpa * 1e6 * math.Pi / 4 * (outer*outer - d.d*d.d))
			}
			top += l.mm
		}
		if km := Get(t, s, "km"); math.Abs(km*compliance-1) > 1e-4 {
			t.Errorf("km is %v, the integral gives %v", km, 1/compliance)
		}
	})
}

func TestForcesBalanceAndDeflectionsAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d := drawDesign(t)
		s := d.solve(t, 1, 1, "")
		bolt, members, preload := Get(t, s, "Fb"), Get(t, s, "Fm"), Get(t, s, "Fi")
		if members < 0 || !Close(4*(bolt-members), d.newtons, bolt) {
			t.Errorf("four bolts of %v N less %v N do not balance %v N", bolt, members, d.newtons)
		}
		// The bolt's extra stretch is the members' recovery, plus the gap if there is one.
		stretch, recovery := (bolt-preload)/Get(t, s, "kb"), (preload-members)/Get(t, s, "km")
		if !Close(stretch, recovery, 0) && (members > 0 || stretch < recovery) {
			t.Errorf("the bolt stretches %v m and the members recover %v m", stretch, recovery)
		}
	})
}

func TestUnitsAndTheBoltsDirectionChangeNothing(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d := drawDesign(t)
		s := d.solve(t, 1, 1, "")
		Same(t, s, d.solve(t, 25.4, 4.4482216152605, "units: US"))
		slices.Reverse(d.layers)
		Same(t, s, d.solve(t, 1, 1, ""))
	})
}

func TestTheFatigueFactorReachesTheFailureLine(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		d := drawDesign(t)
		for convention, power := range map[string]float64{"goodman": 1, "gerber": 2} {
			s := d.solve(t, 1, 1, "using: "+convention)
			amplitude := Get(t, s, "n_fatigue") * (Get(t, s, "Fb") - Get(t, s, "Fi")) / 2 / Get(t, s, "At")
			if sum := amplitude/162e6 + math.Pow((Get(t, s, "sigma_i")+amplitude)/1040e6, power); !Close(sum, 1, 0) {
				t.Errorf("%s sums to %v", convention, sum)
			}
		}
	})
}

func TestAnyJointCanBeDrawn(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) { Drawn(t, drawDesign(t).solve(t, 1, 1, "")) })
}
