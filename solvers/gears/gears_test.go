package gears_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/gears"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, gears.Solver) }

// The pressure angle here is that of the 3-4-5 triangle, so 30 teeth give a base radius of 12 modules.
func TestWorkedByHand(t *testing.T) {
	t.Parallel()
	const triangle = "phi: 36.86989765 "
	for options, want := range map[string]Want{
		// Each tip is √(16² − 12²) = 10.583 along a tangent whose half is 9.
		triangle + "teeth: 30, 30 module: 1":            {"rb1": "12", "path": "3.16601", "arc": "3.95751", "contact_ratio": "1.25971", "center": "30"},
		triangle + "teeth: 30, 30":                      {"contact_ratio": "1.25971", "interference": "no"},
		triangle + "teeth: 30, 30 center: 60":           {"module": "2", "path": "6.33202"},
		triangle + "teeth: 30, 30 module: 1 center: 31": {"phi_op": "39.2680", "path": "1.54459", "d1": "30", "d1_op": "31", "backlash": "1.59364"},
		// The ring's tip is √(29² − 24²) = 16.279 along a tangent of 18.
		triangle + "teeth: 30, 60 module: 1 internal: true":          {"ra2": "29", "center": "15", "approach": "1.72118", "path": "3.30418"},
		triangle + "teeth: 30, 60 internal: true":                    {"contact_ratio": "1.31469"},
		triangle + "teeth: 30, 60 module: 1 torque: 12":              {"Wt": "800", "Wr": "600", "W": "1000", "torque2": "24"},
		triangle + "teeth: 30, 60 module: 1 torque: 12 center: 45.5": {"W": "1000", "Wt": "791.209"},
		triangle + "power: 8 speed: 10 m/s":                          {"Wt": "800", "W": "1000"},
		"teeth: 20, 40 module: 5 power: 1 torque: 100":               {"n1": "95.493", "n2": "47.7465", "v": "0.5"},
		"teeth: 12, 12 module: 3":                                    {"interference": "yes", "teeth_min": "13"},
		"teeth: 60, 12 module: 3":                                    {"interference": "yes", "teeth_min": "79"},
		"teeth: 20, 30 module: 2 internal: true":                     {"interference": "yes", "approach": "10.2606"},
		"teeth: 60/20 module: 2":                                     {"d1": "120", "d2": "40"},
		"teeth: 20T:40 teeth module: 2":                              {"d1": "40", "d2": "80"},
		"ratio: 4":                                                   {"teeth_min": "16"},
		"ratio: 1000":                                                {"teeth_min": "18"},
	} {
		solution := Solve(t, gears.Solver, "/gears "+options)
		Expect(t, solution, want)
		Drawn(t, solution)
	}
}

func TestImpossiblePairsAreExplained(t *testing.T) {
	t.Parallel()
	const pair = "teeth: 24, 36 module: 2 "
	for options, says := range map[string]string{
		pair + "center: 66":                      "do not reach",
		pair + "center: 50":                      "cut into each other",
		pair + "center: 11 internal: true":       "no common tangent",
		pair + "dp: 10":                          "“module: 2 dp: 10”",
		pair + "ratio: 2":                        "ratio of 1.5",
		pair + "power: 5 speed: 1000 torque: 10": "“power: 5 speed: 1000 torque: 10”",
		pair + "addendum: 1 in":                  "too tall",
		pair + "addendum: 0":                     "never touch",
		"teeth: 36, 24 module: 2 internal: true": "more teeth than the pinion",
		"teeth: 17 ratio: 2.5":                   "42.5 teeth",
		"teeth: 24, 5000":                        "from 3 to 1000",
		"module: 2":                              "give the teeth",
	} {
		Refused(t, gears.Solver, "/gears "+options, says)
	}
}

func TestPoorPairsAreWarnedOf(t *testing.T) {
	t.Parallel()
	for options, says := range map[string]string{
		"teeth: 12, 60":                "gear's tips dig",
		"teeth: 60, 12":                "pinion's tips dig",
		"teeth: 24, 36 center: 62":     "below 1:",
		"teeth: 24, 36 center: 61.2":   "below 1.2",
		"teeth: 24, 36 center: 59.5":   "would jam",
		"teeth: 24, 36 addendum: 4, 1": "come to a point",
		"teeth: 56, 60 internal: true": "tips collide",
	} {
		if all := strings.Join(Solve(t, gears.Solver, "/gears module: 2 "+options).Warnings(), "\n"); !strings.Contains(all, says) {
			t.Errorf("%s: no %q in %q", options, says, all)
		}
	}
}

func TestFewestTeethIsWhereInterferenceEnds(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		ratio, internal := rapid.IntRange(2, 9).Draw(t, "ratio"), rapid.Bool().Draw(t, "internal")
		rest := fmt.Sprintf(" ratio: %d internal: %v module: 1 phi: %v addendum: %v, %v", ratio, internal,
			rapid.Float64Range(14, 28).Draw(t, "phi"), rapid.Float64Range(0.7, 2).Draw(t, "a1"), rapid.Float64Range(0.7, 1.3).Draw(t, "a2"))
		fewest := Get(t, Solve(t, gears.Solver, "/gears"+rest), "teeth_min")
		for teeth, want := range map[float64]float64{fewest: 0, fewest - 1: 1} {
			if s := Solve(t, gears.Solver, fmt.Sprint("/gears teeth: ", teeth, rest)); Get(t, s, "interference") != want {
				t.Errorf("%s: interference is not %v, though the fewest teeth are %v", s.Problem.Text(), want, fewest)
			}
		}
	})
}

func TestPowerIsConservedInAnyUnitsAndAtAnySize(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		pinion, module := rapid.IntRange(3, 400).Draw(t, "pinion"), rapid.Float64Range(0.5, 20).Draw(t, "module")
		pair := fmt.Sprintf("/gears teeth: %d, %d internal: %v phi: %v speed: 900", pinion, pinion+rapid.IntRange(1, 600).Draw(t, "more"),
			rapid.Bool().Draw(t, "internal"), rapid.Float64Range(12, 30).Draw(t, "phi"))
		s := Solve(t, gears.Solver, fmt.Sprintf("%s module: %v power: 5", pair, module))
		Same(t, s, Solve(t, gears.Solver, fmt.Sprintf("%s dp: %v power: 5 kW units: US", pair, 25.4/module)))
		Same(t, Solve(t, gears.Solver, pair), s)
		get := func(key string) float64 { return Get(t, s, key) }
		for _, power := range []float64{get("Wt") * get("v"), get("torque2") * get("n2"), math.Hypot(get("Wt"), get("Wr")) * get("rb2") * get("n2")} {
			if !Close(power, 5000, 0) {
				t.Errorf("%v W comes out of 5000", power)
			}
		}
		if pinion%4 == 0 { // drawing is slow
			Drawn(t, s)
		}
	})
}

func TestEveryMistakeChangesAResult(t *testing.T) {
	t.Parallel()
	EveryMistakeMatters(t, gears.Solver)
}

func TestWrongValuesFlowOn(t *testing.T) {
	t.Parallel()
	s := Solve(t, gears.Solver, "/gears teeth: 24, 36 module: 2 torque: 24")
	Expect(t, s.Problem.Rework(solvers.Variant{Pins: map[string]float64{"path": 0.01, "Wt": 100}}),
		Want{"arc": "10.6418", "contact_ratio": "1.69369", "Wr": "36.397"})
}

func BenchmarkRework(b *testing.B) {
	problem := Solve(b, gears.Solver, gears.Solver.Examples[3].Command).Problem
	for b.Loop() {
		problem.Rework(solvers.Variant{})
	}
}
