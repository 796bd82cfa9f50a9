package catalog_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/testing/solvertest"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
	"mechbot/solvers/maths"
)

func workingOf(t *testing.T, command string) (lines []string) {
	t.Helper()
	for _, section := range solvertest.AnsweredOrExplained(t, catalog.All(), command).Working() {
		for _, line := range section.Lines {
			if line.Remark == "" {
				line.Remark = line.Equation()
			}
			lines = append(lines, line.Remark)
		}
	}
	return lines
}

// The calculator checks every line's digits. These pin the units beside them, with factors from the tables.
func TestEveryConversionIsShown(t *testing.T) {
	t.Parallel()
	for command, want := range map[string][]string{
		"/belt d1: 6 d2: 18 n1: 1750 center: 8 ft mass: 0.4 tension: 420 mu: 0.8 power: 15 units: US": {
			"v = π·d₁·n₁/60 = π × 6 in × 1750 rpm / 60 × (5 ft/min / (1 in/s)) = 2749 ft/min",
			"n₂ = 60·v/(π·d₂) = 60 × 549.8 in/s / (π × 18 in) = 583.3 rpm",
			"θ = 172.8° = 3.017 rad (180° = π rad)",
			"m = 0.4 lb/ft = 0.0124324 slug/ft (32.174 lb/ft = 1 slug/ft)",
			"P = 15 hp = 8250 lbf·ft/s (1 hp = 550 lbf·ft/s)",
		},
		"/calc given: T=100 N*m; n=600 rpm; r=50 mm; s=25 mm; z=6 steps: P = T*n; theta = s/r; c = r*sin(pi/z); L = r*asin(s/r)": {
			"P = 2·π·T·n/60 = 2 × π × 100 N·m × 600 rpm / 60 × (1 kW / 1000 W) = 6.283 kW",
			"θ = s/r = 25 mm / 50 mm × (180° / π) = 28.65°",
			"c = r·sin(180°/z) = 50 mm × sin(180° / 6) = 25 mm",
		},
		"/belt d1: 6 d2: 18 n1: 1750 center: 96 width: 6 thickness: 0.13 density: 0.042 tension: 420 mu: 0.8 units: US": {
			"m = ρ·A = 0.042 lb/in³ × 0.78 in² × (12 lb/ft / (1 lb/in)) = 0.3931 lb/ft",
		},
		"/calc given: Su=700 MPa steps: ka = 4.51*(Su/[MPa])^-0.265": {"ka = 4.51·(Su/(1 MPa))^"},
		"/calc given: k=20 N/mm; m=2 kg; t=2 h steps: omega = sqrt(k/m); N = rev(omega)*t": {
			"ω = √(k/m) = √(20000 N/m / 2 kg) = 100 rad/s", "t = 2 h = 7200 s (1 h = 3600 s)",
		},
	} {
		got := workingOf(t, command)
		for _, line := range want {
			if !slices.ContainsFunc(got, func(l string) bool { return strings.HasPrefix(l, line) }) {
				t.Errorf("no %q in\n%s", line, strings.Join(got, "\n"))
			}
		}
	}
}

func TestStepsThatSayNothingAreLeftOut(t *testing.T) {
	t.Parallel()
	got := workingOf(t, "/calc given: a=2 N; z=0 N steps: b = a; c = 3*b; d = c + z; e = 3*a; f = d*e")
	want := []string{"b = a = 2 N, z = 0 N", "e = d = c = 3·b = 3 × 2 N = 6 N", "f = d·e = 6 N × 6 N = 36 N²"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAValueThatEqualsAGivenKeepsItsOwnSymbol(t *testing.T) {
	t.Parallel()
	for command, wants := range map[string][]string{
		"/bolts pattern: grid cols=2 rows=3 dx=80 dy=60 force: 30 kN at: (220, 60)": {"r₄ = √(", "Fs₄ = M·r₄/Σr²"},
		"/weld welds: rect b=40 h=60 force: 5 kN at: (60, 0) tau: 90":               {"x_c = x₁ = 0 mm", "(x_F − x_c)"},
		"/screw load: 60 kN d: 70 pitch: 12 starts: max mu: 0.12":                   {"μ_e = μ = 0.12", "l_max = π·μ_e·d_m"},
	} {
		got := strings.Join(workingOf(t, command), "\n")
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("no %q in\n%s", want, got)
			}
		}
	}
}

func TestEverySymbolIsDefinedBeforeAFormulaUsesIt(t *testing.T) {
	t.Parallel()
	for _, solver := range catalog.All() {
		var commands []string
		for _, example := range solver.Examples {
			commands = append(commands, example.Command)
		}
		for seed := uint64(0); seed < 30 && solver.Generate != nil; seed++ {
			commands = append(commands, solver.Exercise(seed, solvers.Levels[seed%3], parsing.System(seed%2)).Command)
		}
		for _, command := range commands {
			if missing := undefined(solvertest.AnsweredOrExplained(t, catalog.All(), command).Working()); missing != nil {
				t.Errorf("%s\nnever defines %q", command, missing)
			}
		}
	}
}

var definition = regexp.MustCompile(`(\S+) =`)

func undefined(sections []solvers.Section) (missing []string) {
	var defined []string
	var check func(parts []maths.Expr)
	check = func(parts []maths.Expr) {
		for _, e := range parts {
			if check(e.Parts); e.Kind == maths.Symbol && !slices.Contains(defined, e.Text) {
				missing = append(missing, e.Text)
			}
		}
	}
	for _, section := range sections {
		for _, line := range section.Lines {
			if line.Remark == "" {
				check(line.Sides)
				defined = append(append(defined, line.Symbol), line.Also...)
			} else if section.Heading == "Given" {
				for _, m := range definition.FindAllStringSubmatch(line.Remark, -1) {
					defined = append(defined, m[1])
				}
			}
		}
	}
	return missing
}

func TestTheUnknownIsNotAmongTheGivens(t *testing.T) {
	t.Parallel()
	got := workingOf(t, "/screw load: ? d: 40 pitch: 6 mu: 0.12 target: T_raise=100")
	if strings.Contains(got[0], "F =") || !strings.HasPrefix(got[1], "F = ? = 31.3 kN") {
		t.Errorf("got %q", got[:2])
	}
}
