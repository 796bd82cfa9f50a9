package joint_test

import (
	"strings"
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/joint"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { t.Parallel(); Cases(t, joint.Solver) }

// With 100 mm² at 600 MPa the proof load is 60 kN and the usual preload 45 kN.
const bolt = "/joint area: 100 sp: 600 "

func TestWorkedByHand(t *testing.T) {
	t.Parallel()
	for command, want := range map[string]Want{
		bolt + "c: 0.25 load: 20 kN":                       {"Fi": "45 kN", "Fb": "50 kN", "Fm": "30 kN", "n_proof": "1.2", "n_load": "3", "n_sep": "3", "separated": "no"},
		bolt + "c: 0.25 load: 40 kN preload: 50%":          {"Fb": "40 kN", "Fm": "0", "separated": "yes", "n_open": "1.5"},
		bolt + "c: 0.25 load: 20 kN preload: 0":            {"Fb": "20 kN", "n_sep": "0"},
		bolt + "c: 1 load: 5 kN preload: 0.9":              {"Fb": "59 kN", "Fm": "54 kN", "separated": "no"},
		bolt + "c: 0.25 load: 90 kN target: 2":             {"bolts_exact": "3", "bolts": "3", "n_load": "2"},
		bolt + "preload: 90% of the proof load":            {"Fi": "54 kN"},
		bolt + "preload: 0.9 Fp":                           {"Fi": "54 kN"},
		bolt + "c: 0.25 load: 91 kN target: 2":             {"bolts": "4"},
		bolt + "c: 0.25 load: 3 kN target: 2":              {"bolts": "1"},
		bolt + "c: 0.25 bolts: 3 target: 2":                {"P_allowed": "90 kN", "P_sep_total": "180 kN"},
		bolt + "c: 0.25 load: 20 kN su: 800":               {"n_break": "1.6"},
		bolt + "stiffness-ratio: 4 kb: 500 kN/mm":          {"C": "0.2", "km": "2000 kN/mm"},
		bolt + "c: 0.2 km: 2000 kN/mm":                     {"kb": "500 kN/mm"},
		bolt + "c: 0.25 load: 20 kN su: 900 se: 100":       {"sigma_a": "25", "sigma_m": "475", "n_fatigue": "1.8"},
		bolt + "c: 0.25 load: 65 kN su: 900 se: 100":       {"sigma_a": "100", "sigma_m": "550", "n_fatigue": "0.45"},
		"/joint thread: 10 torque: 40":                     {"Fi": "20 kN", "At": "57.99"},
		"/joint thread: 1/2 grade: Grade 5":                {"Sp": "85 kpsi", "At": "0.1419 in^2"},
		"/joint thread: #10-24 sp: 600":                    {"At": "0.01753 in^2"},
		"/joint thread: 1-8 grade: 5":                      {"Sp": "85 kpsi"},
		"/joint thread: 1 1/8-7 grade: SAE 5":              {"Sp": "74 kpsi"},
		"/joint thread: 7/8-9 grade: 2":                    {"Sp": "33 kpsi"},
		"/joint thread: M16 grade: class 8,8":              {"Sp": "600"},
		"/joint thread: M12 grade: 8.8":                    {"Sp": "580"},
		"/joint thread: M8 grade: 8.8 using: class-as-m16": {"Sp": "600"},
		"/joint thread: M14 members: t=15; t=15":           {"L": "45", "LT": "34", "ld": "11", "l_thread": "19"},
		"/joint thread: M10 members: t=8":                  {"ld": "0", "kb": "1500.5 kN/mm"},
		"/joint thread: M10 members: t=110 length: 125":    {"LT": "26"},
		"/joint thread: M10 members: t=185 length: 200":    {"LT": "32"},
		"/joint thread: M10 members: t=200 length: 220":    {"LT": "45"},
		"/joint thread: 1/2-13 members: t=6 in":            {"L": "6.5 in", "LT": "1.5 in"},
	} {
		s := Solve(t, joint.Solver, command)
		Expect(t, s, want)
		Drawn(t, s)
	}
}

func TestMaterialsByName(t *testing.T) {
	t.Parallel()
	const thread = "/joint thread: M12 members: "
	Same(t, Solve(t, joint.Solver, thread+"steel t=5; Cast Iron t=20; t=10 E=aluminum; steel t=3; washer t=2"),
		Solve(t, joint.Solver, thread+"t=5 E=207 GPa; t=20 E=100 GPa; t=10 E=71 GPa; t=5 E=207 GPa"))
	Same(t, Solve(t, joint.Solver, thread+"5; 2 cm cast iron; 1/2 inch aluminium; 3 mm"), Solve(t, joint.Solver, thread+"t=5; iron t=20; al t=12.7; t=3"))
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	for options, says := range map[string]string{
		"load: 5":                                          "do not determine",
		"thread: M12 members: 20 207 GPa":                  "20 207 GPa",
		"thread: M12 preload: 75 of proof":                 "not a unit",
		"thread: M13":                                      "M12 or M14",
		"thread: M12 grade: 9":                             "give sp and su",
		"thread: M12 sp: 900 su: 800":                      "cannot exceed",
		"thread: M12 su: 800 se: 900":                      "must be less",
		"thread: M12 se: table":                            "need the grade",
		"thread: M12 grade: 4.6 se: table":                 "no endurance strength",
		"area: 100 torque: 40":                             "Give thread",
		"thread: M10 torque: 40 preload: 30 kN":            "does not give a preload",
		"thread: M12 members: t=50 length: 40":             "does not reach",
		"c: 1.2":                                           "at most 1",
		"c: 0.3 stiffness-ratio: 3":                        "does not give a joint constant",
		"c: 0.3 kb: 1e5 km: 9e5":                           "the joint constant is 0.1",
		"load: 5 kN pressure: 1 bore: 100":                 "7854 N",
		"area: 100 sp: 600 preload: 100% c: 0.2 target: 2": "no number of bolts",
		"members: " + strings.Repeat("t=1; ", 9):           "1 to 8",
	} {
		Refused(t, joint.Solver, "/joint "+options, says)
	}
}

func TestWarningsAndMissingInputs(t *testing.T) {
	t.Parallel()
	for command, says := range map[string]string{
		bolt + "preload: 75":                               "needs its % sign",
		bolt + "preload: 110% c: 0.2 load: 1 kN":           "tightening alone",
		bolt + "c: 0.25 load: 70 kN":                       "The joint is open",
		bolt + "c: 0.25 load: 90 kN target: 2 bolts: 2":    "needs 3 bolts",
		bolt + "c: 0.2 load: 70 kN target: 2":              "short of the load factor",
		bolt + "c: 0.25 pressure: 2":                       "give the bore",
		bolt + "c: 0.25 load: 1 kN se: 100":                "give su",
		"/joint preload: 9 kN c: 0.2 load: 9 kN target: 2": "For the number of bolts",
		"/joint thread: M12 area: 113 sp: 600":             "84.27 mm²",
		"/joint thread: M12 members: t=20; Gasket t=2":     "layer 2, the gasket one",
		"/joint thread: M24 grade: 9.8":                    "does not reach M24",
		"/joint thread: M12 grade: 8":                      "different systems",
		"/joint thread: M12 members: t=20 length: 80":      "runs out of thread",
		"/joint thread: M12 members: t=20 E=207":           "unusual",
	} {
		s := Solve(t, joint.Solver, command)
		if all := strings.Join(append(s.Warnings(), s.Missing()...), " "); !strings.Contains(all, says) {
			t.Errorf("%s\nsays %s\nwant %q", command, all, says)
		}
	}
}

const liftedCover = "/joint thread: 1/2-13 UNC area: 0.142 sp: 85 kpsi preload: 7500 stiffness-ratio: 3 bolts: 10 bore: 20 pressure: 320 units: US"

func TestPreloadAddedAfterSeparationFollowsThrough(t *testing.T) {
	t.Parallel()
	p := Solve(t, joint.Solver, liftedCover).Problem
	mistaken := p.Rework(solvers.Variant{Mistake: "preload still added after separation"})
	Expect(t, mistaken, Want{"Fb": "17553 lbf", "n_proof": "0.68763"})
	Expect(t, p.Rework(solvers.Variant{Pins: map[string]float64{"Fb": Get(t, mistaken, "Fb")}}), Want{"n_proof": "0.68763"})
}

func TestEveryMistakeChangesAResult(t *testing.T) {
	t.Parallel()
	EveryMistakeMatters(t, joint.Solver, liftedCover)
}

func BenchmarkRework(b *testing.B) {
	p := Solve(b, joint.Solver, joint.Solver.Examples[0].Command).Problem
	for b.Loop() {
		p.Rework(solvers.Variant{})
	}
}
