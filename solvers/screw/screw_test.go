package screw_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/screw"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, screw.Solver) }

// Here π·dm = 100 mm and the lead is 10 mm. With mu = 0.2 the ramp takes 30/98 of
// the load going up and 10/102 going down, at a radius of 50/π mm.
func TestWorkedByHand(t *testing.T) {
	t.Parallel()
	const thread = "/screw dm: 31.830989 "
	const loaded = "pitch: 10 mu: 0.2 load: 9800 "
	for options, want := range map[string]Want{
		loaded + "starts: Double":                                 {"starts": "2", "lead": "20"},
		loaded:                                                    {"d": "36.831", "dr": "26.831", "T_raise": "47.7465", "T_lower": "15.2913", "T_collar": "0", "e": "0.326667"},
		loaded + "collar: 50":                                     {"T_collar": "49", "T_raise": "96.7465", "T_lower": "64.2913"},
		loaded + "collar: 20, 60 mu-collar: 0.1":                  {"T_collar": "19.6"},
		loaded + "lever: 500 speed: 60":                           {"effort": "95.493", "v": "0.01", "P": "0.3"},
		loaded + "effort: 100 speed: 20 mm/s":                     {"lever": "477.465", "n": "120", "P": "0.6"},
		loaded + "pressure: 8":                                    {"threads": "2.45", "nut": "24.5", "nut_std": "30", "p_bearing": "8"},
		loaded + "nut: 20 pressure: 8":                            {"p_bearing": "9.8", "nut_min": "24.5"},
		loaded + "dr: 20":                                         {"sigma": "31.1944", "tau": "30.3964"},
		loaded + "thread: buttress":                               {"mu_e": "0.201502"},
		loaded + "thread: trapezoidal":                            {"mu_e": "0.207055"},
		loaded + "flank: 60":                                      {"mu_e": "0.4"},
		"pitch: 10 mu: 0.2":                                       {"e_thread": "0.326667", "e": "0.326667", "self_locking": "yes"},
		"pitch: 10 mu: 0.2 collar: 50":                            {"e": "0.161217"},
		"pitch: 10 mu: 0.2 torque: 47.7465":                       {"load": "9800"},
		"pitch: 10 nut: 20 pressure: 8":                           {"load": "8000"},
		"pitch: 10 mu: 0 load: 1000":                              {"e": "1", "T_lower": "-1.59155", "self_locking": "no"},
		"pitch: 10 mu: 0.35 starts: max":                          {"starts": "3", "lead": "30"},
		"pitch: 5 lead: 10":                                       {"starts": "2", "lambda": "5.71059"},
		"lead: 10 starts: 2":                                      {"pitch": "5"},
		"d: 36.830989":                                            {"pitch": "10"},
		"pitch: 4 tpi":                                            {"pitch": "6.35"},
		"pitch: 10 mu: 0.2 collar: 50 effort: 96.7465 lever: 1 m": {"load": "9800"},
		loaded + "collar: 60, 0 using: collar-pressure":           {"dc": "40", "T_collar": "39.2"},
	} {
		solution := Solve(t, screw.Solver, thread+options)
		Expect(t, solution, want)
		Drawn(t, solution)
	}
}

func TestImpossibleScrewsAreExplained(t *testing.T) {
	t.Parallel()
	for options, says := range map[string]string{
		"d: 20 pitch: 10 starts: 12 mu: 0.5":                     "jams",
		"d: 20 pitch: 8 starts: max mu: 0.05":                    "No number of starts self-locks",
		"d: 2 pitch: 4 units: US":                                "4 tpi",
		"d: 20 dm: 22 pitch: 4":                                  "“d: 20 dm: 22”",
		"d: 20 pitch: 4 lead: 10":                                "“pitch: 4 lead: 10”",
		"d: 20 lead: 8 starts: max":                              "contradict",
		"d: 20 pitch: 4 mu: 0.1 load: 1000 torque: 50":           "makes it 1.548 N·m, not 50 N·m",
		"d: 20 pitch: 4 mu: 0.1 load: 1000 effort: 90 lever: 90": "makes it 8.1 N·m, not 1.548 N·m",
		"torque: 50 effort: 10 lever: 100":                       "makes it 1 N·m",
		"load: 1000":                                             "give pitch and a diameter",
	} {
		Refused(t, screw.Solver, "/screw "+options, says)
	}
}

func TestOddScrewsAreRemarkedOn(t *testing.T) {
	t.Parallel()
	for options, says := range map[string]string{
		"mu: 0.01":                     "runs down by itself",
		"mu: 0.03 collar: 90":          "Only friction at the collar",
		"nut: 12 pressure: 5":          "above the allowable",
		"nut: 3":                       "less than one whole thread",
		"pressure: 0.5":                "too many",
		"dm: 30":                       "not above the root",
		"mu: 0.1 mu-collar: 0.1":       "give the collar's diameter",
		"mu: 0.1 starts: 1 collar: 50": "the thread's coefficient",
	} {
		s := Solve(t, screw.Solver, "/screw load: 10 kN d: 40 pitch: 6 "+options)
		if all := strings.Join(slices.Concat(s.Warnings(), s.Missing(), s.Assumptions()), "\n"); !strings.Contains(all, says) {
			t.Errorf("%s: no %q in\n%s", options, says, all)
		}
	}
}

// The work of one turn is the load's lift plus the heat of friction, found here from the forces on the ramp.
func TestEnergyBalancesInAnyUnits(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		between := func(low, high float64) float64 { return rapid.Float64Range(low, high).Draw(t, "") }
		load, d, mu, flank := between(100, 1e6), between(8, 200), between(0.005, 0.4), between(0.1, 30)
		pitch, collar, starts := d*between(0.03, 0.25), d*between(0.5, 3), rapid.IntRange(1, 8).Draw(t, "starts")
		const command = "/screw load: %v d: %v pitch: %v collar: %v nut: %v starts: %d mu: %v flank: %v mu-collar: 0.1 speed: 30"
		s := Solve(t, screw.Solver, fmt.Sprintf(command, load, d, pitch, collar, 2*d, starts, mu, flank))
		const inch, pound = 25.4, 4.4482216152605
		Same(t, s, Solve(t, screw.Solver, fmt.Sprintf(command+" units: US", load/pound, d/inch, pitch/inch, collar/inch, 2*d/inch, starts, mu, flank)))

		lead, around, friction := float64(starts)*pitch/1e3, math.Pi*(d-pitch/2)/1e3, mu/math.Cos(flank*math.Pi/180)
		slide := math.Hypot(lead, around)
		for key, sense := range map[string]float64{"T_raise": 1, "T_lower": -1} {
			normal := load * slide / (around - sense*friction*lead)
			work := sense*load*lead + friction*normal*slide + 0.1*load*math.Pi*collar/1e3
			if got := 2 * math.Pi * Get(t, s, key); !Close(got, work, load*lead) {
				t.Errorf("%s does %v J in a turn, want %v", key, got, work)
			}
		}
		if locks := Get(t, s, "self_locking") == 1; locks != (Get(t, s, "T_thread_lower") >= 0) || locks && Get(t, s, "e_thread") >= 0.5 {
			t.Errorf("self-locking disagrees with the lowering torque or the efficiency")
		}
		one, two, tau := Get(t, s, "sigma_1"), Get(t, s, "sigma_2"), Get(t, s, "tau")
		if !Close(one+two, -Get(t, s, "sigma"), tau) || !Close(one*two, -tau*tau, two*two) {
			t.Errorf("the principal stresses %v and %v break the invariants", one, two)
		}
		Drawn(t, s)
	})
}

func TestEveryMistakeChangesAResult(t *testing.T) {
	t.Parallel()
	EveryMistakeMatters(t, screw.Solver, "/screw load: 60 kN d: 70 pitch: 12 thread: acme starts: max mu: 0.13 collar: 60 nut: 240 speed: 30")
}

func TestWrongValuesAndConventionsFlowOn(t *testing.T) {
	t.Parallel()
	s := Solve(t, screw.Solver, "/screw load: 100 kN d: 47 pitch: 7 mu: 0.2 collar: 84, 21 mu-collar: 0.15")
	Expect(t, s.Problem.Rework(solvers.Variant{Convention: "collar-pressure"}), Want{"T_collar": "441"})
	Expect(t, s.Problem.Rework(solvers.Variant{Pins: map[string]float64{"T_thread": 606.25}}), Want{"T_raise": "1000", "e": "0.111408", "tau": "79.5775"})
}

func BenchmarkRework(b *testing.B) {
	problem := Solve(b, screw.Solver, screw.Solver.Examples[1].Command).Problem
	for b.Loop() {
		problem.Rework(solvers.Variant{})
	}
}
