package shaft_test

import (
	"strings"
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/shaft"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, shaft.Solver) }

func expectAll(t *testing.T, prefix string, cases map[string]Want) {
	t.Helper()
	for options, want := range cases {
		solution := Solve(t, shaft.Solver, prefix+options)
		Expect(t, solution, want)
		Drawn(t, solution)
	}
}

// M = 300 and T = 400 make Te = 500, Me = 400 and a von Mises moment of √210,000 = 458.26 N·m.
func TestTheoriesOfFailure(t *testing.T) {
	expectAll(t, "/shaft moment: 300 torque: 400 ", map[string]Want{
		"tau: 50":                               {"Te": "500", "d": "37.067", "d_std": "40"},
		"tau: 50 keyway: true":                  {"tau_all": "37.5", "d": "40.798", "d_std": "45"},
		"tau: 50 bore: 0.5":                     {"d": "37.873", "d_inner": "18.937"},
		"sigma: 50":                             {"Me": "400", "d": "43.354"},
		"tau: 50 sigma: 50":                     {"d": "43.354"},
		"tau: 50 sigma: 100":                    {"d": "37.067"},
		"sy: 200 safety: 2":                     {"tau_all": "50", "d": "37.067"},
		"sy: 200 safety: 2 using: von-mises":    {"Me": "458.26", "d": "36.006"},
		"su: 200 safety: 4":                     {"d": "43.354"},
		"material: AISI 1045 cold-drawn":        {"tau_all": "113.4"},
		"material: 1020HR":                      {"tau_all": "63"},
		"kb: 2 kt: 2":                           {"Te": "1000"},
		"sy: 200 diameter: 40":                  {"sigma": "47.746", "tau": "31.831", "tau_max": "39.789", "n": "2.5133"},
		"sy: 200 diameter: 40 using: von-mises": {"sigma_vm": "72.934", "n": "2.7422"},
		"tau: 50 diameter: 40 bore: 20 mm":      {"tau_max": "42.441", "n": "1.1781"},
		"speed: 100 rad/s":                      {"P": "40"},
	})
	// 16 × 1000 / (π × 8000) = 0.6366, whose cube root is 0.8603.
	expectAll(t, "/shaft ", map[string]Want{"torque: 1000 tau: 8000 units: US": {"d": "0.86025 in", "d_std": "7/8 in", "M": "0"},
		"diameter: 50 tau: 40 speed: 300": {"T": "981.75", "P": "30.843"}})
}

func TestLayouts(t *testing.T) {
	expectAll(t, "/shaft bearings: 0, 1000 ", map[string]Want{
		"loads: W at=250 force=400":                                             {"R1_v": "300", "R2_v": "100", "R1_h": "0", "M": "75", "T": "0"},
		"loads: W at=1500 force=400":                                            {"R1_v": "-200", "R2_v": "600", "M": "200", "x_crit": "1000", "M_W": "0"},
		"loads: W at=1 m force=400 torque: 30":                                  {"R1": "0", "R2_v": "400", "M": "0", "T": "30"},
		"loads: W at=0 force=400":                                               {"R1_v": "400", "Te": "0"},
		"loads: at=500 force=30; at=500 force=40 angle=left":                    {"M_W1": "12.5", "R1": "25"},
		"pulleys: F at=500 weight=200":                                          {"M": "50"},
		"pulleys: A at=500 d=200 ratio=0.5 angle=right weight=1500 torque: 100": {"F1_A": "2000", "R1_h": "-1500", "R1_v": "750"},
		"pulleys: A at=500 d=200 mu=0.2206356 torque: 100":                      {"F2_A": "1000"},
		"pulleys: A at=500 d=200 tight=1500 torque: 100":                        {"F2_A": "500"},
		"pulleys: A at=500 d=200 slack=500 torque: 100":                         {"F1_A": "1500"},
		"pulleys: A at=200 d=200 tight=900; B at=800 d=400 ratio=3":             {"F2_A": "300", "T": "60", "F1_B": "450"},
		"gears: G at=500 d=200 force=1000 phi=45 angle=up radial=left":          {"T": "100", "Fr_G": "1000", "R1_v": "-500", "R1_h": "500"},
		// The torque outweighs the bending: the critical section is not where M is greatest.
		"loads: W at=500 force=400; A at=800 torque=900; B at=1000 role=in": {"x_crit": "800", "M": "40", "T": "900"},
		// The input in the middle: the shaft never carries all of it.
		"loads: A at=0 torque=30; B at=500 role=in; C at=900 torque=70":                         {"T_B": "100", "T": "70"},
		"loads: A at=0 torque=30; B at=500 torque=100; C at=900 torque=70":                      {"T": "70"},
		"loads: A at=0 role=in; B at=500 power=3; C at=900 role=out power: 10 speed: 100 rad/s": {"T_C": "70", "T": "100"},
	})
	expectAll(t, "/shaft bearings: 1000, 0 ", map[string]Want{"loads: W at=250 force=400": {"R1_v": "100", "R2_v": "300", "M": "75"}})
}

func TestImpossibleShaftsAreExplained(t *testing.T) {
	const span = "/shaft bearings: 0, 1000 "
	for command, says := range map[string]string{
		"/shaft bearings: 1 m, 1000 loads: at=1 force=1":                          "same place",
		"/shaft loads: at=1 force=1":                                              "positions of the two bearings",
		"/shaft sy: 300":                                                          "Nothing loads",
		"/shaft power: 5":                                                         "only with the shaft's speed",
		"/shaft power: 5 speed: 100 torque: 3":                                    "contradict",
		"/shaft torque: 5 bore: 20":                                               "inner diameter over the outer",
		"/shaft torque: 5 material: 1054 CD":                                      "Did you mean",
		span + "loads: at=1 force=1 moment: 5":                                    "contradict",
		span + "loads: A at=1 torque=5; B at=2 torque=9":                          "does not balance",
		span + "loads: A at=1 torque=5 role=in; B at=2 torque=9; C at=3 torque=1": "does not balance",
		span + "loads: A at=1 torque=5 role=in; B at=2 torque=9; C at=3 role=out": "does not balance",
		span + "loads: A at=1 torque=5 role=out; B at=2 role=out":                 "both have role=out",
		span + "loads: A at=1 torque=5; B at=2 torque=9; C at=3 torque=1":         "role=in",
		span + "loads: A at=1":                                                    "needs a force",
		span + "loads: A at=1 force=1; a at=2 force=1":                            "used twice",
		span + "loads: R1 at=1 force=1":                                           "would be confused",
		span + "pulleys: A at=1 d=200 ratio=3":                                    "cannot find the torque on pulley A",
		span + "pulleys: A at=1 d=200 torque: 5":                                  "Add ratio",
		span + "pulleys: A at=1 d=200 ratio=1 torque: 5":                          "equal tensions",
		span + "pulleys: A at=1 d=200 tight=10 torque: 5":                         "cannot push",
		span + "pulleys: A at=1 d=200 tight=10 slack=20":                          "larger tension",
		span + "pulleys: A at=1 d=200 tight=30 slack=20 ratio=3":                  "contradict",
		span + "gears: G at=1 torque: 5":                                          "diameter of gear G",
		span + "gears: G at=1 d=50 angle=up radial=down torque: 5":                "right angles",
		span + "loads: " + strings.Repeat("at=1 force=1;", 13):                    "1 to 12",
	} {
		Refused(t, shaft.Solver, command, says)
	}
}

// 54.36 N·m is the vertical plane's moment alone; with it, ∛(16·√((1.5 × 54.36)² + 33²)/(π × 67.5 MPa)) = 18.79 mm.
func TestPinsAndMistakesFlowOn(t *testing.T) {
	problem := Solve(t, shaft.Solver, shaft.Solver.Examples[0].Command).Problem
	Expect(t, problem.Rework(solvers.Variant{Pins: map[string]float64{"M": 54.356}}), Want{"d": "18.793"})
	Expect(t, problem.Rework(solvers.Variant{Mistake: "one bending plane only (vertical)"}), Want{"M": "54.356", "d": "18.793"})
	Expect(t, problem.Rework(solvers.Variant{Mistake: "keyway forgotten"}), Want{"tau_all": "90", "d": "18.074"})
}
