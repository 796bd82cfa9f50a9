package calc_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"mechbot/internal/testing/solvertest"
	"mechbot/solvers"
	"mechbot/solvers/calc"
)

func TestMain(m *testing.M) { solvertest.Main(m) }

func TestCases(t *testing.T) { solvertest.Cases(t, calc.Solver) }

func solve(t *testing.T, problem string) *solvers.Solution {
	t.Helper()
	s, err := solvers.Catalog{calc.Solver}.Solve("/calc " + problem)
	if err != nil {
		t.Fatalf("%s\n%v", problem, err)
	}
	return s
}

func shown(s *solvers.Solution) string {
	var all []string
	for _, r := range s.Results() {
		all = append(all, r.Key+"="+r.Shown)
	}
	slices.Sort(all)
	return strings.Join(all, "; ")
}

// Each value was worked by hand.
func TestWhatIsWrittenOnABoard(t *testing.T) {
	for problem, want := range map[string]string{
		"given: m=2 kg, v=3 m/s steps: E = 1/2 m v²":                                    "E=9 J",
		"given: m=2 kg v=3 m/s steps: KE = ½m·v**2":                                     "KE=9 J",
		"given: F=2 kN; d=10 mm steps: σ = 4F/(πd²)":                                    "sigma=25.46 MPa",
		"given: σt=50 MPa; A₁=10 mm2 steps: F = σ_t × A1":                               "F=500 N",
		"given: L=2 m; w=3 kN/m steps: 1. M = w L^2/8, V = w L/2":                       "M=1500 N·m; V=3000 N",
		"given: L=2 m\nw=3 kN/m\nsteps:\n(1) Moment: M = w*L^2/8\n\n(2) V = w*L/2\n":    "M=1500 N·m; V=3000 N",
		"given: F=2 kN; L=3 m; a=1 m steps: M = F(L − a)":                               "M=4000 N·m",
		"given: F=2 kN steps: Fr = F*TAN(45°)":                                          "Fr=2000 N",
		"given: x=0.5 steps: a = arcsin(x); b = cos⁻¹(x); c = a + b":                    "a=30°; b=60°; c=90°",
		"given: μ=0.5; θ=2 rad steps: k = e^(μθ)":                                       "k=2.718",
		"given: e=3 steps: k = e^(2)":                                                   "k=9",
		"given: Su=600 MPa steps: Se' = 0.5*Su; Se = 80%*Se′":                           "Se=240 MPa; Se_prime=300 MPa",
		"given: D=30 mm; d=20 mm steps: t = (D - d)/2; T = 2*t":                         "T=10 mm; t=5 mm",
		"given: m=2 kg; N=3; g=10 m/s^2 steps: W = N*m*g":                               "W=60 N",
		"given: T1=20 °C; T2=120 °C; a=12e-6 1/K; E=200 GPa steps: s = E*a*(T2 - T1)":   "s=240 MPa",
		"given: P=10 kW; P1=3 kW steps: z = ceil(P/P1)":                                 "z=4",
		"given: k=20 N/mm; m=2 kg steps: omega = √(k/m); f = omega/(2π)":                "f=15.92 Hz; omega=100 rad/s",
		"given: d=200 mm; v=3.14159 m/s steps: v = pi*d*rev(n)":                         "n=300 rpm",
		"given: P=20 kW; n=200 rpm; tau=42 MPa steps: P = pi/16*tau*d^3*n":              "d=48.74 mm",
		"given: P=20; n=200 steps: T = 9550*P/n":                                        "T=955",
		"given: F=2 kN steps: a = F*sec(60°); b = F*cosec(30°); c = F*cot(45°)":         "a=4000 N; b=4000 N; c=2000 N",
		"given: f=50 Hz steps: omega = 2*pi*f; t = 1/f":                                 "omega=314.2 rad/s; t=0.02 s",
		"given: k=20 N/mm; m=2 kg steps: f = sqrt(k/m)/(2*pi) show: f=Hz":               "f=15.92 Hz",
		"given: n=10 Hz; P=1 kW steps: T = P/n":                                         "T=15.92 N·m",
		"given: m=10 lb; a=1 m/s^2 steps: F = m*a":                                      "F=4.536 N",
		"given: Q=9.2 kJ; m=2 kg; c=460 J/kgK; T1=20 C steps: Q = m*c*(T2 - T1)":        "T2=30 °C",
		"given: L=36e6; n=600 rpm steps: Lh = L/rev(n)":                                 "Lh=1000 h",
		"given: R=4 m steps: kappa = 1/R":                                               "kappa=0.25/m",
		"given: y=4 steps: (x - 5)^2 = y":                                               "x=3",
		"given: F=2 kN; A=?; s=100 MPa steps: s = F/A show: A=cm^2":                     "A=0.2 cm²",
		"given: a=6; b=1 steps: x + y + z = a; x - y + z = 2*b; x + 2*y - z = 2*b":      "x=1; y=2; z=3",
		"given: a=?; b=? mm steps: A = a*b target: A=25":                                "A=25 mm²; a=5 mm; b=5 mm; unknown=5 mm",
		"given: F=1 kN; d=? steps: s = F/d^2 target: s=10 MPa question: How thick? Why": "d=10 mm; s=10 MPa; unknown=10 mm",
	} {
		if s := solve(t, problem); shown(s) != want || s.Warnings() != nil {
			t.Errorf("%s\ngives %s %q, want %s", problem, shown(s), s.Warnings(), want)
		} else if again := solve(t, strings.TrimPrefix(s.Problem.Text(), "/calc ")); shown(again) != want {
			t.Errorf("%s\nread again gives %s", s.Problem.Text(), shown(again))
		}
	}
}

func TestFaultsAreNamed(t *testing.T) {
	const spinning = "given: P=20 kW; n=200 rpm; d=1 m steps: "
	for problem, says := range map[string]string{
		"given: F=2 kN; L=300 mm steps: M = F + L":                   "F and L cannot be added",
		"given: d=20 mm steps: k = exp(d)":                           "must be a plain number",
		"given: Su=600 MPa steps: ka = 4.51*Su^-0.265":               "Su/[MPa]",
		spinning + "T = P/(2*pi*n)":                                  "T = P/n",
		spinning + "T = 1.25*60*P/(2*pi*n)":                          "converts it twice",
		spinning + "T = 9550*P/n":                                    "converts it twice",
		spinning + "v = πdn/60000":                                   "Nothing determines",
		spinning + "v = pi*d*n":                                      "pi*d*rev(n)",
		"given: theta=160 deg steps: k = exp(0.3*theta*pi/180)":      "Leave out π/180",
		"given: F=2 kN steps: Fr = F*tan(20)":                        "Write 20°",
		"given: x=0.1 steps: a = asin(x); theta = 180 - 2*a":         "Write 180°",
		"given: m=20 kg steps: W = m*9.81":                           "9.81[m/s^2]",
		spinning + "v = pi*d*rev(n)/60":                              "60 converts it twice",
		spinning + "omega = 2*pi*n/60":                               "n is already",
		"given: p=12.7 mm; z=17 steps: D = p/sin(180/z)":             "Write 180°",
		"given: T=1 Nm; k=5 Nm steps: theta = 584*T/k":               "converts it twice",
		"given: m=20 kg steps: W = 32.2*m":                           "32.2 has no unit",
		"given: d=20 mm; A=pi*d^2/4 steps: B = 2*A":                  "belongs in steps",
		"given: b=2 mm; h=3 mm steps: A = b x h":                     "times sign",
		"given: m=20 kg steps: W = m*g":                              "give g=",
		"given: d=20 mm steps: D = d + 5 mm":                         "50[mm]",
		"given: d=20 mm steps: D = 1,5*d":                            "with a point",
		"given: F=2 kN; d=10 mm steps: s = 4F/πd²":                   "under the line",
		"given: V=8 steps: a = V^1/3":                                "x^(1/3)",
		"given: x=8 steps: a = log(x)":                               "log10",
		"given: x=8 steps: a = sinh(x)":                              "no function called sinh",
		"given: x=8 steps: a = sin x":                                "sin(x)",
		"given: x=8 steps: a = (x + 1":                               "a closing bracket",
		"given: x=8 steps: a <= x":                                   "just meets it",
		"given: x=8 steps: a = x = 8":                                "one = sign",
		"given: m=2 kg; v=3 m/s steps: E = mv^2/2":                   "write m*v",
		"given: Tau=42 MPa; T=100 Nm steps: tau = 16*T/(pi*d^3)":     "Is tau the given Tau?",
		"given: d=20 mm; D=30 mm steps: t = (D - d)/2; D = 2*d":      "makes it 40 mm, not 30 mm",
		"given: d=20 mm; D=40 mm steps: D = 2*d":                     "every name in them is given",
		"given: x=2 steps: y = y + x":                                "no possible value of y",
		"steps: y = z; z = y":                                        "Nothing determines y and z",
		"given: t=5 mm; b=2*t steps: A = b*t":                        "belongs in steps",
		"given: t=5 mm; t=6 mm steps: A = t^2":                       "t is given twice",
		"given: pi=3 steps: A = pi":                                  "cannot be a name",
		"given: t=5 mm":                                              "no equations",
		"given: t=5 mm steps: A = t^2 show: A=kg":                    "A is an area",
		"given: t=5 mm steps: A = t^2 show: B=mm":                    "No equation has that name",
		"given: t=5 mm steps: A = t^2 target: A=4":                   "needs a ?",
		"given: t=?; k=1 N steps: A = k*t target: A=4":               "unit of A",
		"given: t=5 mm steps: A = t^2 wrong: A = t":                  "needs a name",
		"given: t=5 mm steps: A = t^2 wrong: Oops: A = q":            "q is not a given",
		"given: t=5 steps: A = t; B = t wrong: Oops: t = 2":          "which step",
		"given: x=2 steps: y = 9^9^9^9*x":                            "no finite value",
		"given: x=2 steps: y = " + strings.Repeat("(", 600) + "x":    "less nesting",
		"given: x=2 steps: y = " + strings.Repeat("-", 600) + "x":    "less nesting",
		"given: x=2 steps: " + strings.Repeat("y = x; ", 40) + "z=x": "41 equations",
	} {
		solvertest.Refused(t, calc.Solver, "/calc "+problem, says)
	}
}

func TestDoubtsAreWarnedOf(t *testing.T) {
	for problem, says := range map[string]string{
		"given: a=20; F=2 kN steps: Fr = F*tan(a)":                       "taken in radians",
		"given: theta=165; mu=0.3 steps: k = exp(mu*theta)":              "taken in radians",
		"given: F=2 kN; A=5 mm2 steps: s = 1000*F/A":                     "factor of 1000",
		"given: T1=20 °C; T2=400 K steps: dT = T2 - T1":                  "different scales",
		"given: d=6 in; n=900 rpm steps: V = pi*d*rev(n)/12":             "factor of 12",
		"given: H=10 hp; V=900 ft/min steps: W = 33000*H/V":              "factor of 33000",
		"given: W=500 N steps: m = W/9.81":                               "9.81 has no unit",
		"given: W=500 kg; A=5 mm2 steps: s = W/A":                        "taken as a mass",
		"given: L=8e6 rev; P=4 kN steps: C = P*(L/1e6)^(1/3)":            "rev(L)",
		"given: t=5000 h; n=720 rpm steps: L = n*t":                      "counts radians",
		"given: L=36e6; n=720 rpm steps: t = L/n":                        "counts radians",
		"given: z=20; n=720 rpm steps: f = z*n":                          "counts radians",
		"given: Z=17 cP; N=900 rpm; p=1 MPa steps: S = Z*N/p":            "counts radians",
		"given: F=2 kN; z=3 steps: G = 2*F":                              "not used: z",
		"given: F=2 kN steps: G = 2*F; s = G/A":                          "Nothing determines s and A",
		"given: D=1 m; s=1 m; n=60 rpm; e=0.9 steps: Q = pi/4*D*D*s*e*n": "may convert it twice",
	} {
		if warnings := strings.Join(solve(t, problem).Warnings(), " "); !strings.Contains(warnings, says) {
			t.Errorf("%s\nwarns %q, want %q", problem, warnings, says)
		}
	}
	if notes := solve(t, "given: y=4 steps: (x - 5)^2 = y").Assumptions(); len(notes) != 1 || !strings.Contains(notes[0], "could also be 7") {
		t.Errorf("the other root is not mentioned: %q", notes)
	}
}

func TestTheWorkingIsRearranged(t *testing.T) {
	var lines []string
	for _, section := range solve(t, "given: P=20 kW; n=200 rpm; tau=42 MPa steps: T = P/n; Torsion: tau = 16*T/(pi*d^3)").Working()[1:] {
		for _, line := range section.Lines {
			if line.Remark == "" {
				line.Remark = line.Equation()
			}
			lines = append(lines, section.Heading+": "+line.Remark)
		}
	}
	want := []string{
		"Working: T = 60·P/(2·π·n) = 60 × 20000 W / (2 × π × 200 rpm) = 954.9 N·m",
		"Torsion: From τ = 16·T/(π·d³):",
		"Torsion: d = ∛(16·T/(π·τ)) = ∛(16 × 954900 N·mm / (π × 42 MPa)) = 48.74 mm",
	}
	if !slices.Equal(lines, want) {
		t.Errorf("got %q", lines)
	}
}

// Problems that differ in a unit or a name must not share what was worked out for another.
func TestProblemsAreKeptApart(t *testing.T) {
	var wg sync.WaitGroup
	for i := range 300 {
		wg.Go(func() {
			unit := []string{"mm", "N", "kg"}[i%3]
			s, err := solvers.Catalog{calc.Solver}.Solve(fmt.Sprintf("/calc given: x=%d %s steps: y%d = 2*x", i+1, unit, i/2))
			if want := fmt.Sprintf("y%d=%d %s", i/2, 2*i+2, unit); err != nil || shown(s) != want {
				t.Errorf("want %s: %v", want, err)
			}
		})
	}
	wg.Wait()
}

func FuzzCalc(f *testing.F) {
	f.Add("P=20 kW; n=200 rpm; tau=42 MPa", "T = P/n; τ = 16T/(πd³)")
	f.Add("x=1.25*(2 + 3) mm; a=20°", "x^x^x^x = y*[mm]; tan(b) - b = a; p*q = 1; p + q^9 = r; r = sin(p)")
	f.Add("x=? kN", "((((x)))) = e^(y) target: y=2")
	f.Fuzz(func(t *testing.T, given, steps string) {
		s, err := solvers.Catalog{calc.Solver}.Solve("/calc given: " + given + " steps: " + steps)
		if err != nil {
			solvertest.Explained(t, given+" / "+steps, err)
			return
		}
		s.Working()
		s.Warnings()
		s.Hints()
		for _, m := range s.Mistakes() {
			s.Problem.Rework(solvers.Variant{Mistake: m.Name})
		}
	})
}
