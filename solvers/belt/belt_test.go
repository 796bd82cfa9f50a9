package belt_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/belt"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, belt.Solver) }

// These use v = 10 m/s and mu·θ = ln 2, so the tension ratio is 2 and each can be done in the head.
func TestWorkedInTheHead(t *testing.T) {
	const drive = "/belt n1: 10 m/s wrap: 2 rad mu: 0.34657359027997 "
	for options, want := range map[string]Want{
		"power: 5":                        {"F1": "1000", "F2": "500", "Fi": "750", "Fc": "0"},
		"power: 5 mass: 1":                {"F1": "1100", "F2": "600", "F1_eff": "1000", "Fi": "850"},
		"power: 4 service: 1.25 belts: 2": {"F1": "500", "P": "5"},
		"tension: 1200 mass: 1":           {"F2": "650", "P": "5.5", "v_opt": "20", "P_max": "8"},
		"tension: 1200 service: 2":        {"P": "6", "P_rated": "3"},
		"initial: 750":                    {"F1": "1000", "F2": "500", "P": "5"},
		"initial: 1200 mass: 1":           {"F1_eff": "1466.67", "v_opt": "20", "P_max": "10.6667"},
		"initial: 750 mass: 1 using: initial-less-centrifugal":   {"F1": "1100", "F2": "600"},
		"initial: 1000 power: 5":                                 {"F1": "1250", "F2": "750", "mu_needed": "0.25541"},
		"power: 5 stress: 2.1 thickness: 5 density: 1000":        {"width": "100", "F1": "1050", "m": "0.5"},
		"power: 5 tension: 10.5 N/mm thickness: 5 density: 1000": {"width": "100"},
		"power: 5 stress: 2 thickness: 5 mass: 1":                {"width": "110"},
		"power: 5 width: 100 thickness: 4":                       {"sigma": "2.5"},
		"power: 5 stress: 2 width: 100":                          {"thickness": "5"},
		"power: 12 tension: 1000 groove: 180":                    {"belts_exact": "2.4", "belts": "3"},
		"power: 15 tension: 1000 groove: 180":                    {"belts": "3"},
		"power: 12 tension: 1000 groove: 180 belts: 4":           {"F2": "700", "belts_exact": "2.4"},
		"power: 5 d1: 200 n2: 477.465":                           {"d2": "400", "n1": "954.93", "torque1": "50", "torque2": "100"},
	} {
		solution := Solve(t, belt.Solver, drive+options)
		Expect(t, solution, want)
		Drawn(t, solution)
	}
	// Equal pulleys: parallel strands, each 1 m long.
	Expect(t, Solve(t, belt.Solver, "/belt d1: 100 d2: 100 length: 2314.159 tension: 900 mu: 0.2206356"),
		Want{"center": "1000", "theta": "180", "F_shaft": "1350", "torque1": "22.5"})
}

func TestImpossibleDrivesAreExplained(t *testing.T) {
	const pulleys = "/belt d1: 240 d2: 400 "
	for command, says := range map[string]string{
		pulleys + "center: 300":                                             "overlap",
		pulleys + "center: 1.5":                                             "Check the units",
		pulleys + "length: 1500":                                            "too short",
		pulleys + "center: 1000 length: 4000":                               "makes it 3012 mm, not 4000 mm",
		pulleys + "n1: 1200 n2: 900":                                        "720 rpm, not 900 rpm",
		pulleys + "n1: 9000 center: 1000 mu: 0.3 mass: 1 tension: 500":      "centrifugal tension alone",
		pulleys + "n1: 9000 center: 1000 mu: 0.3 mass: 1 initial: 500":      "centrifugal tension alone",
		pulleys + "n1: 9000 wrap: 170 mu: 0.3 density: 999 stress: 2 p: 5":  "centrifugal tension alone",
		pulleys + "n1: 1200 center: 1000 mu: 0.3 tension: 100 power: 50":    "No friction is enough",
		pulleys + "n1: 1200 center: 1000 mu: 0.3 tension: 900 density: 999": "only with its section",
		"/belt area: 100 width: 10 thickness: 5":                            "contradict",
		"/belt area: 100 mass: 1 density: 1000":                             "contradict",
		"/belt area: 100 stress: 2 tension: 900":                            "makes it 200 N, not 900 N",
		"/belt n1: 10 m/s stress: 2 Pa area: 100 power: 1":                  "stress: 2 Pa is unusual",
		"/belt mu: 0.3": "give d1, d2 and center",
	} {
		Refused(t, belt.Solver, command, says)
	}
}

func TestPartialAndOddProblemsAreAnswered(t *testing.T) {
	for command, says := range map[string]string{
		"/belt d1: 240 d2: 400 center: 1000":                            "give the coefficient of friction",
		"/belt d1: 240 d2: 400 n1: 1200 n2: 700":                        "2.778% slip",
		"/belt n1: 10 m/s wrap: 160 mu: 0.1 tension: 1000 power: 5":     "The belt slips",
		"/belt n1: 10 m/s wrap: 160 mu: 0.3 tension: 1000 initial: 900": "more than the 1000 N allowed",
		"/belt n1: 10 m/s wrap: 160 mu: 0.3 stress: 2 Pa area: 100":     "stress: 2 Pa is unusual",
	} {
		s := Solve(t, belt.Solver, command)
		if all := s.Answer() + strings.Join(append(s.Warnings(), s.Missing()...), " "); !strings.Contains(all, says) {
			t.Errorf("%s\nsays %s\nwant %q", command, all, says)
		}
	}
}

type layout struct {
	d1, d2, center, rpm, mu, mass, tension float64
	crossed                                bool
}

func drawLayout(t *rapid.T) layout {
	between := func(name string, low, high int) float64 { return float64(rapid.IntRange(low, high).Draw(t, name)) }
	l := layout{d1: between("d1", 50, 600), d2: between("d2", 50, 1500), rpm: between("rpm", 100, 1000), mu: between("mu", 10, 60) / 100,
		mass: between("mass", 1, 100) / 100, tension: between("tension", 1100, 9000), crossed: rapid.Bool().Draw(t, "crossed")}
	l.center = (l.d1 + l.d2) * between("spread", 51, 600) / 100
	return l
}

func (l layout) command(rest string, args ...any) string {
	return fmt.Sprintf("/belt d1: %v d2: %v n1: %v crossed: %v mu: %v mass: %v ", l.d1, l.d2, l.rpm, l.crossed, l.mu, l.mass) + fmt.Sprintf(rest, args...)
}

func TestEveryWayOfAskingGivesTheSameDrive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l := drawLayout(t)
		s := Solve(t, belt.Solver, l.command("center: %v tension: %v", l.center, l.tension))
		Drawn(t, s)
		Same(t, s, Solve(t, belt.Solver, l.command("length: %v m tension: %v", Get(t, s, "L"), l.tension)))
		Same(t, s, Solve(t, belt.Solver, l.command("center: %v power: %v W", l.center, Get(t, s, "P"))))
		Same(t, s, Solve(t, belt.Solver, l.command("center: %v initial: %v", l.center, Get(t, s, "Fi"))), "v_opt", "n_opt", "P_max")
		Same(t, s, Solve(t, belt.Solver, fmt.Sprintf("/belt d1: %v d2: %v n1: %v crossed: %v mu: %v mass: %v center: %v tension: %v units: US",
			l.d1/25.4, l.d2/25.4, l.rpm, l.crossed, l.mu, l.mass*0.3048/0.45359237, l.center/25.4, l.tension/4.4482216152605)))
		if in, out := Get(t, s, "torque1")*Get(t, s, "n1"), Get(t, s, "torque2")*Get(t, s, "n2"); !Close(in, out, 0) || !Close(in, Get(t, s, "P"), 0) {
			t.Errorf("%v W in, %v W out", in, out)
		}
	})
}

func TestNoSpeedBeatsTheBestSpeed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		l, held := drawLayout(t), rapid.SampledFrom([]string{"tension", "initial"}).Draw(t, "held")
		s := Solve(t, belt.Solver, l.command("center: %v %s: %v", l.center, held, l.tension))
		for _, factor := range []float64{0.97, 1, 1.03} {
			l.rpm = factor * Get(t, s, "n_opt") * 30 / math.Pi
			power := Get(t, Solve(t, belt.Solver, l.command("center: %v %s: %v", l.center, held, l.tension)), "P")
			if best := Get(t, s, "P_max"); Close(power, best, 0) != (factor == 1) || power > best*(1+1e-9) {
				t.Errorf("%v W at %v of the best speed, where it is %v W", power, factor, best)
			}
		}
	})
}
