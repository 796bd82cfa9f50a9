package cylinder_test

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/cylinder"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, cylinder.Solver) }

func TestMistakes(t *testing.T) { EveryMistakeMatters(t, cylinder.Solver) }

func TestExercises(t *testing.T) {
	t.Parallel()
	Exercises(t, cylinder.Solver, "8b62c2324d6595b7", Bounds{"sigma_vm": {30e6, 450e6}, "p_fit": {5e6, 90e6}, "n_mises": {1.3, 7}}.Check)
}

// Over half of a cylinder or a sphere, the hoop stress balances the pressures; a fit adds nothing to that.
func TestTheWallIsInEquilibrium(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		const strips = 10 // of 5 mm, with the fit on an edge
		bore, inside, outside := float64(rapid.IntRange(60, 200).Draw(t, "radius")), float64(rapid.IntRange(1, 90).Draw(t, "in")), float64(rapid.IntRange(0, 30).Draw(t, "out"))
		kind := rapid.SampledFrom([]string{"ends: open", "ends: sphere", fmt.Sprintf("fit: d=%g pressure=9", 2*bore+40)}).Draw(t, "kind")
		weight, power := func(float64) float64 { return 1 }, 1.0
		if kind == "ends: sphere" {
			weight, power = func(r float64) float64 { return 2 * r }, 2
		}
		force := 0.0
		for i := range strips {
			r := bore + 5*float64(i) + 2.5
			s := Solve(t, cylinder.Solver, fmt.Sprintf("/cylinder di: %g t: 50 pressure: %g external: %g at: %g %s", 2*bore, inside, outside, r, kind))
			force += Get(t, s, "hoop_at") / 1e6 * weight(r) * 5
		}
		pushOut, pushIn := inside*math.Pow(bore, power), outside*math.Pow(bore+50, power)
		if math.Abs(force-pushOut+pushIn) > 3e-3*(pushOut+pushIn+9*bore) {
			t.Fatalf("the wall carries %g of %g", force, pushOut-pushIn)
		}
	})
}

func TestByHand(t *testing.T) {
	t.Parallel()
	for command, want := range map[string]Want{
		// The mean diameter gives Lamé's hoop stress to first order.
		"di: 1000 t: 5 pressure: 1 using: mean-diameter": {"hoop_thin": "100.5", "hoop_i": "100.5"},
		// The principal stresses are 26, 8 and −10 MPa.
		"di: 200 do: 300 pressure: 10 sy: 260 poisson: 0.25":               {"n_shear": "7.2222", "n_mises": "8.3395", "n_normal": "10", "n_strain": "9.8113", "n_energy": "8.6379"},
		"di: 200 do: 300 pressure: 10 at: 150":                             {"radial_at": "0", "hoop_at": "16"},
		"di: 400 t: 4 ends: sphere pressure: 2 modulus: 200 GPa":           {"dD": "0.07", "dV": "17593 mm^3"},
		"do: 4 fit: d=2 radial=0.001 alpha=6.5e-6 modulus: 30e6 units: US": {"p_fit": "11250 psi", "dT": "85.47 K"},
	} {
		Expect(t, Solve(t, cylinder.Solver, "/cylinder "+command), want)
	}
}

func TestImpossibleCylindersAreExplained(t *testing.T) {
	t.Parallel()
	for inputs, says := range map[string]string{
		"di: 200 do: 300":                                 "Nothing loads it",
		"di: 300 do: 200 pressure: 1":                     "No wall",
		"di: 200 pressure: 1":                             "two of di, do and t",
		"di: 200 do: 300 t: 20 pressure: 1":               "contradict",
		"di: 200 do: 300 pressure: 1 at: 250":             "a radius, not a diameter",
		"do: 150 pressure: 5 fit: d=100 interference=0.1": "no bore",
		"do: 150 fit: d=160 interference=0.1":             "must lie between",
		"do: 150 fit: d=100":                              "needs its interference",
		"do: 150 fit: d=100 interference=0.1 pressure=5":  "contradict",
		"di: 200 do: 300 pressure: 1 efficiency: 85":      "85%",
	} {
		Refused(t, cylinder.Solver, "/cylinder "+inputs, says)
	}
}

func TestAModulusDoesNotSetAFiguresPrefix(t *testing.T) {
	t.Parallel()
	s := Solve(t, cylinder.Solver, "/cylinder di: 18 t: 1/4 pressure: 500 modulus: 29 Mpsi units: US")
	if label := s.Figures()[1].Panels[0].Labels[0].Text; label != "500 psi" {
		t.Errorf("the pressure is shown as %s", label)
	}
}
