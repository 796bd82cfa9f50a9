package planetary_test

import (
	"strings"
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/planetary"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, planetary.Solver) }

// With the ring held, this train reduces by 1 + 80/20 = 5.
const simple = "gears: S sun 20; P planet 30; R ring 80 "

func TestWorkedByHand(t *testing.T) {
	t.Parallel()
	for options, want := range map[string]Want{
		simple + "speeds: S=1000; R=0 torque: 12 module: 2 planets: 4": {
			"n_arm": "200", "n_P": "-333.33", "ratio": "5", "torque_arm": "60", "torque_R": "48", "Wt": "150", "Wr": "54.596", "Fpin_P": "300"},
		simple + "speeds: R=0; arm=200 torque: 60 module: 2":                   {"n_S": "1000", "torque_S": "12", "Wt": "600"},
		simple + "speeds: arm=200; R=0 torque: 12 input: S":                    {"torque_arm": "60", "ratio": "5"},
		simple + "speeds: S=1000; arm=0 torque: 12":                            {"n_R": "-250", "torque_R": "48", "torque_arm": "60"},
		simple + "speeds: S=1000; R=-500 torque: 12":                           {"n_arm": "-200", "torque_arm": "60", "power_R": "2.5133"},
		simple + "speeds: S=1000; R=-250 torque: 12":                           {"n_arm": "0", "torque_R": "48"},
		simple + "speeds: S=100; R=100":                                        {"n_arm": "100", "n_P": "100"},
		simple + "speeds: sun = 1000 rpm cw, ring=fixed":                       {"n_arm": "-200"},
		simple + "speeds: R=0 input: S torque: 12":                             {"ratio": "5", "torque_arm": "60"},
		simple + "speeds: S=1000; R=0; carrier=200 torque: 12":                 {"torque_R": "48"},
		"gears: S sun 16; P planet ?; R ring ? speeds: S=500; arm=100; R=0":    {"N_R": "64", "N_P": "24"},
		"gears: S sun ?; P planet ?; R ring 64 speeds: S=500; arm=100; R=0":    {"N_S": "16", "N_P": "24"},
		"gears: S sun 24; A planet ?; B planet ?; R ring 144 speeds: S=5; R=0": {"n_arm": "-1"},
		// No ring: the planet turns at 150 × (1 + 36/45), and takes the load.
		"gears: A sun 36; B planet 45 speeds: arm=150; A=0 torque: 9 module: 2": {"n_B": "270", "torque_B": "5", "torque_A": "4", "Fpin_B": "111.11"},
		// Two suns: 300 × (1 − 40/20 × 24/36).
		"gears: S sun 40; A planet 20; B planet 24; T sun ? meshes: S-A=B-T speeds: arm=300; S=0": {"N_T": "36", "n_T": "-100"},
		// Ferguson's paradox: 1 − 100/101 and 1 − 100/99.
		"gears: A sun 100; B sun 101; C sun 99; P planet 20 meshes: A-P, B-P, C-P speeds: arm=1; A=0": {"n_B": "0.0099010", "n_C": "-0.010101"},
		// Two stages whose suns share a shaft.
		"gears: S sun 20; P planet 30; R ring 80; T sun 40; Q planet 10; U ring 60 meshes: S-P-R; S=T; T-Q-U speeds: S=1000; R=0": {"n_U": "-333.33"},
	} {
		solution := Solve(t, planetary.Solver, "/planetary "+options)
		Expect(t, solution, want)
		Drawn(t, solution)
	}
}

func TestUnitsDoNotMatter(t *testing.T) {
	t.Parallel()
	Same(t, Solve(t, planetary.Solver, "/planetary "+simple+"speeds: S=600; R=60 power: 2 module: 2.54"),
		Solve(t, planetary.Solver, "/planetary "+simple+"speeds: S=10 Hz; R=1 Hz power: 2000 W pitch: 10 units: US"))
}

func TestImpossibleTrainsAreExplained(t *testing.T) {
	t.Parallel()
	const four = "gears: S sun 20; A planet 30; B planet 20; R ring 90 "
	for options, says := range map[string]string{
		"gears: S sun 20":                                 "2 to 8 gears",
		"gears: S sun 20; P 30":                           "its kind",
		"gears: S sun 20; arm planet 30":                  "not arm",
		"gears: S sun 20.5; P planet 30":                  "whole number",
		"gears: S sun 20; R ring 80; P planet 30":         "every mesh needs a planet",
		"gears: S sun 90; P planet ?; R ring 80":          "no gear has",
		"gears: P planet 90; R ring 80":                   "more teeth",
		"gears: S sun ?; P planet ?; R ring 80":           "one more gear",
		four + "meshes: S-A; B-R":                         "Nothing joins",
		four + "meshes: S=A; A-B-R":                       "cannot share",
		four + "meshes: S-A; A=B; A-B":                    "cannot also mesh",
		four + "meshes: S-A-B-R; S-B":                     "locked",
		four + "meshes: S-A=B-R speeds: A=1; B=2":         "contradicts",
		simple + "speeds: X=1; R=0":                       "no member X",
		simple + "speeds: S=1; s=2":                       "twice",
		simple + "speeds: S=1000; R=0; arm=300":           "contradicts",
		simple + "speeds: S=1000; R=0 power: 1 torque: 1": "contradicts",
		simple + "speeds: S=1000; R=0 module: 1 pitch: 1": "contradicts",
		simple + "speeds: S=1000; R=0 power: 1 input: R":  "at rest",
		simple + "speeds: S=1000; R=0 input: S output: S": "different shafts",
	} {
		Refused(t, planetary.Solver, "/planetary "+options, says)
	}
}

func TestOddOrUnfinishedTrainsSaySo(t *testing.T) {
	t.Parallel()
	for options, says := range map[string]string{
		"gears: S sun 20; P planet 30; R ring 82":              "do not close",
		"gears: S sun 20; A planet 10; B planet 10; R ring 90": "do not close",
		"gears: S sun 20; P planet ?; R ring 81":               "not a whole number",
		simple + "planets: 3":                                  "equal spacing",
		simple + "planets: 5":                                  "no room",
		simple + "speeds: S=1000":                              "two independent speeds",
		simple + "speeds: S=1000; R=-500 power: 1":             "enters through the output",
		"gears: S sun 20; A planet 20; B planet 20; R ring 90 speeds: S=1; R=0 torque: 1 module: 1":                      "one radius",
		"gears: S sun 20; A planet 30; B planet 30; R ring 80 meshes: S-A-R; S-B-R speeds: S=1; R=0 torque: 1 module: 1": "more than one path",
		"gears: S sun 20; A planet 30; B planet 20; R ring ?; D ring ? meshes: S-A-R; A=B-D speeds: S=1; R=0 torque: 1":  "give output",
	} {
		s := Solve(t, planetary.Solver, "/planetary "+options)
		if notes := strings.Join(append(s.Warnings(), s.Missing()...), "\n"); !strings.Contains(notes, says) {
			t.Errorf("%s\nsays %q, want %q", options, notes, says)
		}
	}
}

func TestEveryMistakeChangesAResult(t *testing.T) {
	t.Parallel()
	EveryMistakeMatters(t, planetary.Solver)
}

func TestMistakesAndWrongValuesFlowOn(t *testing.T) {
	t.Parallel()
	problem := Solve(t, planetary.Solver, "/planetary "+simple+"speeds: S=1000; R=0 torque: 12 module: 2").Problem
	Expect(t, problem.Rework(solvers.Variant{Pins: map[string]float64{"n_arm": 250 * rpm, "Wt": 100}}),
		Want{"n_P": "-250", "torque_arm": "48", "torque_R": "36", "Fpin_P": "200"})
	Expect(t, problem.Rework(solvers.Variant{Mistake: "ring mesh with the wrong sign"}), Want{"n_arm": "-333.33"})
	// As an idler the planet would cancel, leaving 1000/(1 + 70/20).
	problem = Solve(t, planetary.Solver, "/planetary gears: S sun 20; A planet 30; B planet 20; R ring 70 meshes: S-A=B-R speeds: S=1000; R=0").Problem
	Expect(t, problem.Rework(solvers.Variant{Mistake: "compound planet taken as an idler"}), Want{"n_arm": "222.22"})
}

func FuzzNotation(f *testing.F) {
	f.Add("S sun 20; A planet 30; B planet ?; R ring 70", "S-A=B-R", "S=10 cw, arm=0")
	f.Fuzz(func(t *testing.T, gears, meshes, speeds string) {
		command := "/planetary gears: " + gears + " meshes: " + meshes + " speeds: " + speeds + " torque: 1 module: 1"
		if s := AnsweredOrExplained(t, solvers.Catalog{planetary.Solver}, command); s != nil {
			s.Figures()
		}
	})
}

func BenchmarkSolve(b *testing.B) {
	problem := Solve(b, planetary.Solver, planetary.Solver.Examples[0].Command).Problem
	for b.Loop() {
		problem.Rework(solvers.Variant{})
	}
}
