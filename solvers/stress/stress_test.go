package stress_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/stress"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, stress.Solver) }

func TestMistakes(t *testing.T) { EveryMistakeMatters(t, stress.Solver) }

func TestExercises(t *testing.T) {
	t.Parallel()
	Exercises(t, stress.Solver, "7fead7194ec49809", Bounds{"sigma_vm": {20e6, 420e6}, "n_mises": {1.1, 14}, "size_mises": {0.015, 0.12}}.Check)
}

func TestPrincipalStressesAreTheEigenvalues(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		var s [6]float64
		for i := range s {
			s[i] = 20 * float64(rapid.IntRange(-4, 4).Draw(t, "stress"))
		}
		var eigen mat.EigenSym
		eigen.Factorize(mat.NewSymDense(3, []float64{s[0], s[3], s[5], s[3], s[1], s[4], s[5], s[4], s[2]}), false)
		solution := Solve(t, stress.Solver, fmt.Sprintf("/stress state: x=%g y=%g z=%g xy=%g yz=%g zx=%g", s[0], s[1], s[2], s[3], s[4], s[5]))
		for i, want := range eigen.Values(nil) {
			if got := Get(t, solution, fmt.Sprint("sigma_", 3-i)) / 1e6; math.Abs(got-want) > 1e-3 {
				t.Fatalf("σ%d is %g, want %g", 3-i, got, want)
			}
		}
	})
}

func TestTurningTheAxesChangesNothing(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		draw := func(low int) int { return 10 * rapid.IntRange(low, 9).Draw(t, "tens") }
		state := fmt.Sprintf("/stress sy: 900 state: x=%d y=%d xy=%d", draw(-9), draw(-9), draw(1)*rapid.SampledFrom([]int{1, -1}).Draw(t, "sign"))
		given := Solve(t, stress.Solver, fmt.Sprint(state, " angle: ", draw(-9)))
		turned := Solve(t, stress.Solver, fmt.Sprintf("/stress sy: 900 state: x=%.9f y=%.9f xy=%.9f", Get(t, given, "sigma_x1")/1e6, Get(t, given, "sigma_y1")/1e6, Get(t, given, "tau_x1y1")/1e6))
		Same(t, turned, given, "theta_p")
		principal := Solve(t, stress.Solver, fmt.Sprintf("%s angle: %.12f rad", state, Get(t, given, "theta_p")))
		if !Close(Get(t, principal, "sigma_x1"), Get(t, given, "sigma_A"), 1e8) || math.Abs(Get(t, given, "theta_p")) > math.Pi/2 {
			t.Fatalf("%s: θp does not lead to σA", state)
		}
	})
}

func TestByHand(t *testing.T) {
	t.Parallel()
	for command, want := range map[string]Want{
		// A stub: 4V/3A at the neutral axis beats 32M/πd³ = 25.46 MPa.
		"section: round d=20 load: 10 kN arm: 2 sy: 300": {"sigma": "0", "tau": "42.441", "n_mises": "4.0810"},
		// The compression side has the greater stress, −175 MPa, but iron breaks at the other's 125 MPa.
		"section: square b=20 axial: -10 kN moment: 200 su: 200 suc: 800": {"sigma": "-175", "n_mohr": "1.6", "n_mises": "1.1429"},
		"section: rect b=20 h=40 moment: 160 moment2: 80":                 {"sigma": "60"},
		"section: round d=20 moment: 30 moment2: 40":                      {"sigma": "63.662"},
		"section: box b=55 h=105 t=5 torque: 1000":                        {"tau": "20"},
		// I = 4.4933×10⁶ mm⁴ and Q = 53000 mm³.
		"section: ibeam b=100 h=100 tf=10 tw=10 shear: 44933 N using: peak-shear": {"tau": "53"},
		"section: tube ratio=0.5 torque: 1000 sy: 200 safety: 2":                  {"size_shear": "47.718"},
	} {
		s := Solve(t, stress.Solver, "/stress "+command)
		Expect(t, s, want)
		Drawn(t, s)
	}
}

func TestImpossibleProblemsAreExplained(t *testing.T) {
	t.Parallel()
	for inputs, says := range map[string]string{
		"state: x=5 axial: 5 section: round d=5":                 "not both",
		"section: round d=5":                                     "Give state; or",
		"section: round axial: 5 kN":                             "lacks its d",
		"section: tee b=50 h=50 tf=5 tw=5 torque: 5":             "torsion of round",
		"section: A=500 I=5e4 moment: 5":                         "c or Z",
		"section: round d=20 power: 5":                           "only with a speed",
		"section: round d=20 load: 5 arm: 100 span: 200":         "Give one of them",
		"section: tee b=50 tf=5 tw=5 torque: 5 sy: 99 safety: 2": "torsion of round",
	} {
		Refused(t, stress.Solver, "/stress "+inputs, says)
	}
}
