package catalog_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/weld"
)

func workedText(s *solvers.Solution) (text string) {
	for _, section := range s.Working() {
		for _, line := range section.Lines {
			if text += line.Remark + "\n"; line.Remark == "" {
				text += line.Equation() + "\n"
			}
		}
	}
	return text
}

func TestTheAngleBetweenShearsIsWorkedOut(t *testing.T) {
	t.Parallel()
	// Bolt 1 is at (3, 4) from the centroid, so a clockwise moment pushes it along (4, −3), and the force along (0, −1).
	const command = "/bolts pattern: (30, 40); (-30, -40) force: 1 kN at: (200, 0)"
	s := solved(t, command)
	if got, _ := s.Computed("theta_1"); math.Abs(math.Cos(got)-0.6) > 1e-12 || !strings.Contains(workedText(s), "θ₁ = cos⁻¹(") {
		t.Errorf("cos θ₁ = %v in:\n%s", math.Cos(got), workedText(s))
	}
	// A student's radius changes the size of the secondary shear, and not its direction.
	if got, _ := s.Problem.Rework(solvers.Variant{Pins: map[string]float64{"r_1": 0.02}}).Computed("theta_1"); math.Abs(math.Cos(got)-0.6) > 1e-12 {
		t.Errorf("with a wrong radius, cos θ₁ = %v", math.Cos(got))
	}
}

func TestAWeldsComparisonAgreesWithItsWorstPoint(t *testing.T) {
	t.Parallel()
	const angle = "/weld welds: line (0, 0) (100, 0); line (0, 0) (0, 150) "
	commands := []string{angle + "force: 8 kN at: (200, 0) offset: 120 axial: 5 kN using: max-shear", angle + "mx: 500 using: max-shear",
		angle + "moment: 500", angle + "force: 8 kN angle: 30 at: (200, 0)", "/weld welds: circle d=50; rect b=80 h=90 x=200 force: 5 kN at: (400, 0) my: 300"}
	for seed := range uint64(90) {
		commands = append(commands, weld.Solver.Exercise(seed, solvers.Levels[seed%3], parsing.SI).Command)
	}
	for i, command := range commands {
		s := solved(t, command)
		greatest, _ := s.Computed("f_max")
		worst, compared := s.Computed("fe_A")
		if !compared && i < 5 || compared && math.Abs(worst/greatest-1) > 1e-9 {
			t.Errorf("%s: A carries %v, and the worst point %v", command, worst, greatest)
		}
		for _, label := range []string{"B", "C", "D", "E", "F"} {
			if load, _ := s.Computed("fe_" + label); load > greatest*(1+1e-9) {
				t.Errorf("%s: %s carries %v, more than %v", command, label, load, greatest)
			}
		}
	}
}

func TestAShaftSaysFromWhichEndAMomentIsTaken(t *testing.T) {
	t.Parallel()
	text := workedText(solved(t, "/shaft bearings: 0, 900 loads: A at=300 force=500; B at=600 force=800 tau: 40"))
	for _, want := range []string{"At A, work from the left end.", "At B, work from the right end."} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
}

func TestKeyResultsAreThoseThatGovern(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ command, listed, leftOut string }{
		// With M = 3 and T = 4, Te = 5 and Me = 4: shear governs only if σ is above 1.6 τ.
		{"/shaft moment: 300 torque: 400 tau: 40 sigma: 56", "Me sigma_all", "Te tau_all"},
		{"/shaft moment: 300 torque: 400 tau: 40 sigma: 70", "Te tau_all", "Me sigma_all"},
		{"/shaft moment: 300 torque: 400 sy: 400 safety: 2 using: von-mises", "Me sigma_all", "Te tau_all"},
		{"/shaft moment: 300 torque: 400 sigma: 56 diameter: 50", "sigma_1", "tau_max"},
		{"/weld welds: rect b=80 h=120 force: 29 kN offset: 360 tau: 120", "Ix", "Ju Iy"},
		{"/weld welds: rect b=80 h=120 force: 29 kN at: (200, 0) tau: 120", "Ju", "Ix"},
	} {
		var keys []string
		for _, r := range solved(t, c.command).Highlights() {
			keys = append(keys, r.Key)
		}
		for _, key := range strings.Fields(c.listed + " " + c.leftOut) {
			if slices.Contains(keys, key) != slices.Contains(strings.Fields(c.listed), key) {
				t.Errorf("%s lists %v, which is wrong about %s", c.command, keys, key)
			}
		}
	}
}
