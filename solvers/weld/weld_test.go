package weld_test

import (
	"slices"
	"strings"
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/weld"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, weld.Solver) }

func TestWorkedByHand(t *testing.T) {
	const (
		upright = "line (0, 0) (0, 100) " // L = 100, Ix = Ju = 100³/12
		ring    = "circle d=200 "         // L = 200π, Ix = 10⁶π, Ju = 2×10⁶π
	)
	for problem, want := range map[string]Want{
		upright:                                                {"L": "100", "y_c": "50", "Ju": "83333", "Iy": "0"},
		upright + "force: 0 offset: 10 mx: 100":                {"f_max": "60"},
		upright + "force: 10 kN":                               {"f_max": "100"},
		upright + "force: 10 kN offset: 10":                    {"f_bending": "60", "f_max": "116.619"},
		upright + "force: 10 kN at: (10, 0) axial: -3 kN":      {"f_torsion": "60", "f_max": "120.416"},
		upright + "mx: 100 axial: -1 kN":                       {"f_bending": "-60", "f_max": "70"},
		upright + "axial: 10 kN using: max-shear":              {"f_max": "50"},
		upright + "force: 7070 leg: 5 tau: 50":                 {"tau_max": "20", "n": "2.5", "leg": "2", "F_all": "17675"},
		upright + "force: 7070 leg: 5":                         {"throat": "3.535"},
		upright + "force: 28280 tau: 100":                      {"leg": "4", "leg_std": "4"},
		upright + "force: 707 tau: 100 thickness: 13":          {"leg": "0.1", "leg_min": "5", "leg_max": "11", "leg_std": "5"},
		upright + "force: 707 tau: 100 thickness: 2":           {"leg_min": "2", "leg_max": "2", "leg_std": "2"},
		upright + "force: 707 kip tau: 25 ksi t: 3/4 unit: US": {"leg": "0.4 in", "leg_min": "1/4 in", "leg_max": "11/16 in", "leg_std": "7/16 in"},
		// A 3-4-5 line, loaded along itself: the same as the upright one.
		"line (0, 0) (60, 80) force: 10 kN angle: 233.13 offset: 10": {"f_max": "116.619"},
		// Pulling left in front of the plane stretches the right-hand end.
		"line (0, 0) (100, 0) force: 10 kN angle: left offset: 10 my: 100": {"Mb_y": "200", "f_bending": "120"},
		// Equal legs: Ix = 5a³/24 and Ixy = −a³/8, so the tip carries 4.5·M/a².
		upright + "; line (0, 0) (100, 0) mx: 100": {"Ixy": "-125000", "f_max": "45"},
		"rect b=100 h=200 x=30 y=-40 moment: 450":  {"x_c": "30", "y_c": "-40", "Ju": "4.5e6", "f_max": "11.1803"},
		// The plate turns about (178, 0), so the near weld's ends carry more than the far one's.
		"line (0, -50) (0, 50); line (150, -10) (150, 10) force: 1200 at: (0, 0)": {"r": "55.9017", "f_max": "12.0843"},
		// Primary 10, secondary 10 and normal 10, in N/mm.
		ring + "force: 6283.185 moment: 628.3185": {"f_max": "20"},
		ring + "axial: 6283.185 moment: 628.3185": {"f_max": "14.1421"},
		// With bending of 20, f² = 200 + 200·cos t + 400·sin²t, greatest at cos t = ¼.
		ring + "force: 6283.185 moment: 628.3185 mx: 628.3185": {"f_max": "25", "f_shear": "15.8114"},
	} {
		solution := Solve(t, weld.Solver, "/weld welds: "+problem)
		Expect(t, solution, want)
		Drawn(t, solution)
	}
}

func TestSpellingsOfAWeld(t *testing.T) {
	const load = " force: 900 at: (70, 20) offset: 30"
	plain := Solve(t, weld.Solver, "/weld welds: line (0, 0) (50, 0); circle d=20 x=5 y=40"+load)
	for _, welds := range []string{"(50,0) (0,0); Ring (5, 40) diameter=2 cm", "A line from (0, 0) to (5 cm, 0); B circle y=40, x=5, d=20;",
		"line (0, 0) (5, 0) cm; circle r=10 at=(5, 40)", "line (0, 0) (50, 0); B circle 20 mm center=(5, 40)"} {
		Same(t, plain, Solve(t, weld.Solver, "/weld welds: "+welds+load))
	}
	plain = Solve(t, weld.Solver, "/weld welds: rect b=100 h=150"+load)
	for _, rect := range []string{"rect 100x150", "box 10 cm × 15 cm"} {
		Same(t, plain, Solve(t, weld.Solver, "/weld welds: "+rect+load))
	}
}

func TestImpossibleWeldsAreExplained(t *testing.T) {
	for problem, says := range map[string]string{
		"line (0, 0) (100, 0) force: 1 kN offset: 50":           "hinge",
		"line (0, 0) (30, 40); line (60, 80) (90, 120) mx: 100": "hinge",
		"line (5, 5) (5, 5)":                                    "no length",
		"line (0, 0)":                                           "two ends",
		"line (0, 0) (1, 0) (1, 1)":                             "two ends",
		"circel d=20":                                           "Did you mean circle?",
		"circle":                                                "either its diameter",
		"circle d=20 h=5":                                       "no key of that name",
		"circle (1, 1) d=20 x=5":                                "one centre",
		"circle d=20 offset: 5":                                 "no force is given",
		"circle d=20 at: (5, 5) moment: 5":                      "no force is given",
		strings.Repeat("circle d=20; ", 25):                     "1 to 24",
		"circle d=20 force: -5":                                 "direction with angle",
		"A circle d=20; A circle d=30 axial:1":                  "used twice",
	} {
		Refused(t, weld.Solver, "/weld welds: "+problem, says)
	}
}

func TestWarnings(t *testing.T) {
	for options, says := range map[string]string{
		"tau: 100 thickness: 8": "fits along the edge",
		"leg: 3 thickness: 20":  "less than the 8 mm",
		"leg: 5 tau: 100":       "overstressed",
		"leg: 30":               "quarter of the length",
	} {
		warnings := Solve(t, weld.Solver, "/weld welds: line (0, 0) (0, 100) force: 50 kN "+options).Warnings()
		if !strings.Contains(strings.Join(warnings, " "), says) {
			t.Errorf("%s warns %q, want %q", options, warnings, says)
		}
	}
}

func TestTheCircleTrapIsExplainedAndDiagnosed(t *testing.T) {
	solution := Solve(t, weld.Solver, "/weld welds: circle d=200; circle d=200 force: 4000 angle: 33 moment: 1000")
	Expect(t, solution, Want{"f_max": "11.141"})
	if !slices.ContainsFunc(solution.Working(), func(s solvers.Section) bool {
		return slices.ContainsFunc(s.Lines, func(l solvers.Line) bool { return strings.Contains(l.Remark, "only for an axial force") })
	}) {
		t.Error("the working does not say why the shears add directly")
	}
	Expect(t, solution.Problem.Rework(solvers.Variant{Mistake: "root of the sum of squares in the plane"}), Want{"f_max": "8.5708"})
}

func TestWrongValuesFlowOn(t *testing.T) {
	problem := Solve(t, weld.Solver, "/weld welds: circle d=200 force: 6283.185 at: (100, 0) tau: 10").Problem
	Expect(t, problem.Rework(solvers.Variant{Pins: map[string]float64{"M": 3 * 628.3185}}), Want{"f_max": "40", "throat": "4", "leg_std": "6"})
	Expect(t, problem.Rework(solvers.Variant{Pins: map[string]float64{"f_direct": 5e3}}), Want{"f_max": "15"})
}

func TestEveryMistakeChangesAResult(t *testing.T) {
	t.Parallel()
	EveryMistakeMatters(t, weld.Solver)
}

func BenchmarkRework(b *testing.B) {
	problem := Solve(b, weld.Solver, weld.Solver.Examples[0].Command).Problem
	for b.Loop() {
		problem.Rework(solvers.Variant{})
	}
}
