package bolts_test

import (
	"strings"
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/bolts"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, bolts.Solver) }

const (
	three = "(-100, 0); (0, 0); (100, 0) "
	lone  = "(0, 0) force: 7853.98 " // 100 MPa on a diameter of 10 mm
)

func TestWorkedByHand(t *testing.T) {
	for problem, want := range map[string]Want{
		three: {"x_c": "0", "sum_r2": "20000"},
		three + "force: 0 at: (50, 0) moment: -80":            {"F_max": "400"},
		three + "force: 0":                                    {"M": "0"},
		three + "force: 900":                                  {"M": "0", "F_1": "300", "F_max": "300"},
		three + "moment: -80":                                 {"M": "80", "F_direct": "0", "F_1": "400", "F_2": "0"},
		three + "force: 900 angle: right moment: 80":          {"F_1": "500", "F_2": "300"},
		three + "force: 900 moment: 80 ccw":                   {"F_1": "700"},
		three + "force: 900 moment: 80 N·m Counter-clockwise": {"F_1": "700"},
		three + "force: 900 moment: 80cw":                     {"F_3": "700"},
		three + "force: 900 moment: 0.08 kN·m clockwise":      {"F_3": "700"},
		three + "force: 900 at: (-2, 1/2) in":                 {"e": "50.8"},
		"grid 1x3 pitch=100 force: 900 moment: 80":            {"F_1": "700"},
		three + "force: 900 moment: 80":                       {"F_1": "700", "F_3": "100"},
		three + "force: 900 at: (100, 55) moment: 90":         {"e": "100", "M": "0", "F_3": "300"},
		three + "force: 900 at: (0, 0) remove: 1":             {"x_c": "50", "F_2": "900", "F_3": "0", "F_intact": "300"},
		three + "force: 900 remove: 1 and 3":                  {"F_2": "900"},
		"A (0, 0); B (0, 9); C (9, 9) force: 900 remove: c":   {"F_A": "450", "F_B": "450"},
		// The centroid is at 40: the farthest bolt carries least.
		"(0, 0); (20, 0); (100, 0) force: 840 at: (20, 0)":  {"F_1": "400", "F_2": "340", "F_3": "100"},
		"circle n=4 d=200 start=up force: 1200 moment: 160": {"F_1": "500", "F_2": "700", "F_4": "100"},

		lone + "tau: 100": {"d": "10", "d_nom": "10", "d_std": "10"},
		lone + "tau: 100 planes: 4 core: 80% plate: 5": {"d": "5", "d_nom": "6.25", "d_std": "8", "sigma_bearing": "196.35"},
		lone + "tau: 100 using: thread-root":           {"d": "10", "d_std": "16"}, // M12's minor diameter is 9.853 mm
		"(0, 0) force: 2 kip tau: 11 ksi units: US":    {"d": "0.48114 in", "d_std": "1/2 in"},
		lone + "sy: 400 safety: 2 using: von-mises":    {"tau_all": "115.4"},
		lone + "size: 10 sy: 400":                      {"tau": "100", "n": "2"},
		lone + "size: M10 sy: 400 using: von-mises":    {"n": "2.308"},
		lone + "size: M10 tau: 150":                    {"n": "1.5", "F_all": "11781"},
		lone + "size: 10 using: thread-root":           {"tau": "150.19"}, // 8.160 mm
		lone + "size: 1/2-13 plate: 10":                {"tau": "62", "sigma_bearing": "61.842"},
	} {
		solution := Solve(t, bolts.Solver, "/bolts pattern: "+problem)
		Expect(t, solution, want)
		Drawn(t, solution)
	}
}

func TestSpellingsOfAPattern(t *testing.T) {
	const load = " force: 900 angle: 200 at: (70, 20)"
	plain := Solve(t, bolts.Solver, "/bolts pattern: (0, 30); (40, 30); (0, 0); (40, 0)"+load)
	for _, pattern := range []string{
		"(0,30), (40,30) (0, 0) (4 cm, 0)", "0, 30; 40, 30; 0,0; 40 0;", "grid cols=2 rows=2 dx=40 dy=30 x=20 y=15", "Grid (20, 15) nx=2 ny=2 pitch=40 dy=30",
		"grid cols=2 dx=40 x=20 y=30; circle n=2 d=40 start=left x=20",
		"grid 2x2 dx=40 dy=30 at=(20, 15)", "2 × 2 grid spacing=(40, 30) centre=(2, 1.5) cm", "grid (20, 15) 2 by 2 pitch=4 cm x 3 cm",
		"circle 2 r=20 start=left x=20 y=30; circle of 2 bolts radius=20 start=left x=20", "(0, 3) cm; (4, 3) cm; (0, 0); (0.04, 0) Metres",
	} {
		Same(t, plain, Solve(t, bolts.Solver, "/bolts pattern: "+pattern+load))
	}
}

func TestImpossibleGroupsAreExplained(t *testing.T) {
	for problem, says := range map[string]string{
		"(0, 0) moment: 5":                         "One bolt cannot resist",
		three + "force: 5 at: (9, 0) remove: 1, 3": "One bolt cannot resist",
		three + "remove: 1 2 3":                    "every bolt",
		three + "remove: 4":                        "no bolt 4",
		three + "remove: 1-2":                      "by its number",
		"(1, 2); (3, 4); (1, 2)":                   "Bolts 1 and 3 are in the same place",
		"grid cols=7 rows=7 pitch=9":               "1 to 48",
		"circle n=1000000 d=9":                     "at most 48",
		"grid cols=2 rows=2 dx=9":                  "dy= or pitch=",
		"grid cols=2 dx=9 dy=9":                    "no rows=",
		"grid pitch=9":                             "cols=, rows= or both",
		"grid 2x2 100x50":                          "A pattern is made of",
		"circle n=4 d=20 r=10":                     "either its diameter",
		three + "moment: -5 cw":                    "not both",
		"gird cols=2":                              "Did you mean grid?",
		"(1, 2, 3)":                                "2 values",
		"max (0, 0)":                               "would be confused",
		lone + "size: 10.3 using: thread-root":     "minor diameter is unknown",
		lone + "core: 6.8":                         "ratio of diameters",
	} {
		Refused(t, bolts.Solver, "/bolts pattern: "+problem, says)
	}
}

func TestWarnings(t *testing.T) {
	for problem, says := range map[string]string{
		"grid 2x3 pitch=50":                   "2 high and 3 wide",
		lone + "size: M10 tau: 90":            "overstressed",
		lone + "size: M10 sy: 150":            "yields",
		"(0, 0) force: 9000 kN tau: 10":       "No standard bolt",
		"(0, 0); (3, 0) force: 900 size: M10": "too close",
	} {
		if warnings := Solve(t, bolts.Solver, "/bolts pattern: "+problem).Warnings(); !strings.Contains(strings.Join(warnings, " "), says) {
			t.Errorf("%s warns %q, want %q", problem, warnings, says)
		}
	}
}

func TestReworking(t *testing.T) {
	problem := Solve(t, bolts.Solver, "/bolts pattern: "+three+"force: 10 kN at: (100, 0) planes: 2 core: 0.85 sy: 400 safety: 1.7").Problem
	Expect(t, problem.Rework(solvers.Variant{Mistake: "single shear for double"}), Want{"F_max": "8333.3", "d": "9.4967"})
	Expect(t, problem.Rework(solvers.Variant{Pins: map[string]float64{"M": 2000}}), Want{"F_max": "13333", "d": "8.4941", "d_std": "10"})
	Expect(t, problem.Rework(solvers.Variant{Pins: map[string]float64{"F_direct": 10000}}), Want{"F_1": "5000", "F_max": "15000"})
}

func TestEveryMistakeChangesAResult(t *testing.T) {
	t.Parallel()
	EveryMistakeMatters(t, bolts.Solver)
}

func BenchmarkRework(b *testing.B) {
	problem := Solve(b, bolts.Solver, bolts.Solver.Examples[0].Command).Problem
	for b.Loop() {
		problem.Rework(solvers.Variant{})
	}
}
