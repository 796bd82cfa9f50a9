package catalog_test

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"mechbot/internal/testing/pace"
	"mechbot/internal/testing/solvertest"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

func TestAnyInputCanBeTheUnknown(t *testing.T) {
	t.Parallel()
	for command, want := range map[string]string{
		"/belt d1: 450 d2: 200 crossed: true center: ? target: theta=200":                   "1871.6 mm", // 325 mm / sin 10°
		"/shaft bearings: 0, 1000 loads: W at=500 force=? torque: 200 tau: 40 target: d=40": "1844.61 N",
		"/shaft bearings: 0, ? loads: W at=500 force=1000 target: R2=250":                   "2000 mm",
		"/shaft bearings: 0, 900 loads: at=300 force=?; at=600 force=? target: M=600":       "2000 N",
		"/shaft power: ? kW speed: 600 target: T=1 kN*m":                                    "62.832 kW",
		"/shaft power: 2*? speed: 600 target: T=1 kN*m":                                     "31.416",
	} {
		solvertest.Expect(t, solved(t, command), solvertest.Want{solvers.UnknownKey: want})
	}
	if answer := solved(t, "/bolts pattern: circle n=4 d=100 moment: ? target: F_max=1 kN").Answer(); !strings.HasPrefix(answer, "For ") || !strings.Contains(answer, "200 N·m") {
		t.Errorf("the answer does not come first: %s", answer)
	}
	const belts = "/belt d1: 240 n1: 1200 wrap: 170 mu: 0.13 groove: 38 tension: 460 belts: ? target: P=12"
	if answer := solved(t, belts).Answer(); !strings.Contains(answer, "or 3 rounded up") {
		t.Errorf("a count is not rounded: %s", answer)
	}
}

func TestAnUnknownThatCannotBeFoundIsExplained(t *testing.T) {
	t.Parallel()
	for command, says := range map[string]string{
		"/belt d1: 450 d2: 200 center: ? target: theta=200":   "The nearest that it comes is 180°",
		"/belt d1: 450 d2: 200 center: ?":                     "I need a target",
		"/belt d1: 450 d2: 200 center: 900 target: theta=170": "needs a ?",
		"/belt d1: 450 d2: 200 center: ? target: teta=170":    "Did you mean theta",
		"/belt d1: 450 d2: 200 center: ? target: d1=170":      "one of the inputs",
		"/belt d1: 450 d2: 200 center: ? target: L=3 kN":      "length",
		"/shaft torque: ? tau: 40 target: d_std=40":           "changes in jumps",
	} {
		name, _ := parsing.SplitCommand(command)
		solvertest.Refused(t, catalog.All().Find(name), command, says)
	}
}

func TestArithmeticStandsForANumber(t *testing.T) {
	t.Parallel()
	solvertest.Expect(t, solved(t, "/shaft moment: 250*9.81 N * 0.4 m torque: 1.2*(300 + 150) tau: 400/(2*3)"), solvertest.Want{"d": "44.0624 mm"})
}

// inputNumber finds a number that is a value, and not part of a name such as M12 or d1.
var inputNumber = regexp.MustCompile(`[ =(](\d+(?:\.\d+)?)(?:$|[ ,;)%°])`)

// Every number of a generated problem is tried that moves an asked result smoothly.
func TestEverySolverRunsBackwards(t *testing.T) {
	for _, solver := range catalog.All() {
		t.Run(solver.Name, func(t *testing.T) {
			t.Parallel()
			var commands []string
			for seed := range uint64(3 * pace.Sweep(10)) {
				if solver.Generate != nil {
					commands = append(commands, solver.Exercise(seed, solvers.Levels[seed%3], parsing.System(seed%2)).Command)
				} else if int(seed) < len(solver.Examples) {
					commands = append(commands, solver.Examples[seed].Command)
				}
			}
			tried := 0
			for _, command := range commands {
				givens, _, _ := strings.Cut(command, " steps:")
				for i, m := range inputNumber.FindAllStringSubmatchIndex(givens, -1) {
					tried += runBackwards(t, command, m[2], m[3], i)
				}
			}
			if t.Logf("%d unknowns", tried); tried < 3 {
				t.Errorf("only %d unknowns were tried", tried)
			}
		})
	}
}

// Counts, sizes from tables and coordinates all get numbers that nobody would type.
func TestAnyNumberMayBeAskedForOrVaried(t *testing.T) {
	for _, solver := range catalog.All() {
		t.Run(solver.Name, func(t *testing.T) {
			t.Parallel()
			for _, example := range solver.Examples[:max(1, pace.Sweep(len(solver.Examples)))] {
				right := solved(t, example.Command)
				last := right.Results()[len(right.Results())/2]
				for _, m := range inputNumber.FindAllStringSubmatchIndex(example.Command, -1) {
					command := example.Command[:m[2]] + "?" + example.Command[m[3]:] + " target: " + last.Key + "=" + last.UnitIn(right.Problem.System).Format(1.1*last.Value, 6)
					solvertest.AnsweredOrExplained(t, catalog.All(), command)
				}
				names := right.Problem.Inputs()
				for _, part := range right.Problem.Parts() {
					names = append(names, parsing.Pair{Name: part.Name})
				}
				for _, input := range names {
					if s := solvertest.AnsweredOrExplained(t, catalog.All(), example.Command+" vary: "+input.Name+" from -1 to 39"); s != nil {
						s.Figures()
					}
				}
			}
		})
	}
}

func runBackwards(t *testing.T, command string, from, to, turn int) (tried int) {
	with := func(number string) string { return command[:from] + number + command[to:] }
	var x float64
	if _, err := fmt.Sscan(command[from:to], &x); err != nil {
		t.Fatal(err)
	}
	above, errAbove := catalog.All().Solve(with(fmt.Sprintf("%.6f", x*1.01)))
	below, errBelow := catalog.All().Solve(with(fmt.Sprintf("%.6f", x*0.99)))
	if errAbove != nil || errBelow != nil {
		return 0
	}
	var moved []solvers.Result
	for _, r := range solved(t, command).Results() {
		high, _ := above.Computed(r.Key)
		low, _ := below.Computed(r.Key)
		if smooth := math.Abs(high+low-2*r.Value) < 0.1*math.Abs(high-low); smooth && !r.Given && r.Nature != solvers.Exact && math.Abs(high-low) > 1e-3*math.Abs(r.Value) {
			moved = append(moved, r)
		}
	}
	if moved == nil {
		return 0
	}
	target := moved[(7*turn+len(moved)-1)%len(moved)]
	backwards := with("?") + " target: " + target.Key + "=" + target.UnitIn(above.Problem.System).Format(target.Value, 12)
	if strings.Contains(command, "target:") || strings.Contains(command, "?") {
		return 0
	}
	s, err := catalog.All().Solve(backwards)
	if err != nil {
		t.Errorf("%s\n%v", backwards, err)
		return 1
	}
	// Forwards again, with the value found typed in.
	found := solvertest.Get(t, s, solvers.UnknownKey)
	for _, r := range s.Results() {
		if typed, _, err := parsing.ParseAnyQuantity("1"+unitAt(command[to:]), parsing.Locale{}); r.Key == solvers.UnknownKey && err == nil && !typed.Bare {
			found /= typed.SI
		} else if r.Key == solvers.UnknownKey {
			found /= r.UnitIn(s.Problem.System).SI
		}
	}
	again := with(fmt.Sprintf("%.7f", found))
	if got := solvertest.Get(t, solved(t, again), target.Key); math.Abs(got-target.Value) > 1e-5*math.Abs(target.Value) {
		t.Errorf("%s\nfinds %s\nwhich gives %v, not %v", backwards, again, got, target.Value)
	}
	return 1
}

var unitWord = regexp.MustCompile(`^ ?[^\s,;):=]+(?:$|[\s,;)])`)

func unitAt(text string) string { return strings.TrimRight(unitWord.FindString(text), " ,;)") }

func TestTheUnknownIsNamedAndItsMissExplained(t *testing.T) {
	t.Parallel()
	if answer := solved(t, "/shaft bearings: 0, 900 loads: at=300 force=? target: M=600").Answer(); strings.Contains(answer, "force of at") {
		t.Errorf("a key is taken for a label: %s", answer)
	}
	solvertest.Refused(t, catalog.All().Find("screw"), "/screw load: ? d: 40 pitch: 6 mu: 0.12 target: e=35%", "stays at 29.89%")
	solvertest.Refused(t, catalog.All().Find("bolts"), "/bolts pattern: grid cols=2 rows=? dx=80 dy=60 force: 30 kN at: (220, 0) target: F_max=10 kN", "at 5 to 8071 N at 6")
}

func TestWhatIfPlotsAResultAgainstAnInput(t *testing.T) {
	t.Parallel()
	for command, says := range map[string]string{
		"/belt d1: 450 d2: 200 center: 1000 vary: center from 100 to 2000 plot: theta":          "no solution from about 100 mm to 3",
		"/shaft bearings: 0, 1000 loads: W at=500 force=900 tau: 40 vary: W.at from 0 to 1 m":   "against W.at",
		"/belt d1: 450 d2: 200 center: 1.95 m vary: center from 1 to 3":                         "from 1000 mm to 3000 mm",
		"/belt d1: 450 d2: 200 center: 1.95 m vary: center from 800 to 1500":                    "from 800 mm to 1500 mm",
		"/belt d1: 450 d2: 200 center: ? target: theta=170 vary: center from 1 m to 3 m":        "170° at 1434 mm", // 125 mm / sin 5°
		"/weld welds: circle d=80 force: 6 kN offset: 200 tau: 90 vary: d from 40 to 120":       "against d",
		"/screw load: 20 kN d: 40 pitch: 6 mu: 0.12 vary: mu from 0.05 to 0.3 plot: efficiency": "29.89% at 0.12",
		"/calc given: F=2 kN; d=10 mm steps: s = F/d^2 vary: d from 5 to 20":                    "20 MPa at 10 mm",
		"/screw load: ? d: 40 pitch: 6 mu: 0.12 target: T_raise=100 vary: mu from 0.05 to 0.2":  "The unknown, load against mu",
	} {
		s := solved(t, command)
		if alt := s.Figures()[0].Alt; !strings.Contains(alt, says) {
			t.Errorf("%s\n%s", command, alt)
		}
		solvertest.Drawn(t, s)
	}
	belt := catalog.All().Find("belt")
	solvertest.Refused(t, belt, "/belt d1: 450 d2: 200 center: 1000 vary: mu from 0 to 1", "d1, d2 or center")
	solvertest.Refused(t, belt, "/belt d1: 450 d2: 200 center: 1000 vary: center from 1 to 2 plot: F1", "no result of that name")
	solvertest.Refused(t, belt, "/belt d1: 450 d2: 200 center: 1000 plot: L", "needs an input to vary")
}

func TestAnInputThatPlaysNoPartIsNamed(t *testing.T) {
	t.Parallel()
	for command, names := range map[string]string{
		"/belt d1: 450 d2: 200 center: 1000 service: 1.2 groove: 38": "service and groove",
		"/screw d: 40 pitch: 6 mu: 0.1 lever: 300":                   "lever",
		"/shaft torque: 100 tau: 40 speed: 300 sy: 300":              "sy",
		"/weld welds: circle d=80 moment: 500 angle: 30":             "angle",
		"/bolts pattern: circle n=4 d=100 moment: 200 safety: 2":     "safety",
	} {
		if warnings := solved(t, command).Warnings(); !strings.Contains(strings.Join(warnings, " "), "not used: "+names+".") {
			t.Errorf("%s\nwarns %q", command, warnings)
		}
	}
}

func repeated(n int, between, format string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.NewReplacer("#", fmt.Sprint(i+1), "@", fmt.Sprint(i)).Replace(format)
	}
	return strings.Join(parts, between)
}

// BenchmarkWorstSolves times what the bot does before it answers, for problems that use the whole budget.
func BenchmarkWorstSolves(b *testing.B) {
	for name, command := range map[string]string{
		"no-root":    "/shaft bearings: 0, 1000 loads: " + repeated(7, "; ", "at=#00 force=#00 angle=#0") + "; at=? force=5 torque: 200 tau: 40 target: d=1",
		"many-bolts": "/bolts pattern: grid rows=6 cols=8 dx=? dy=50 force: 10 kN at: (300, 0) target: F_max=1",
		"weld":       "/weld welds: " + repeated(8, "; ", "line (0, #0) (100, #5)") + "; circle d=? force: 10 kN at: (300, 0) offset: 50 tau: 90 target: leg=1e-3",
		"planetary":  "/planetary gears: S sun 20; A planet 30; B planet 20; R ring 70 meshes: S-A; A=B; B-R speeds: S=100; R=? power: 5 planets: 3 target: T_S=1",
		"sizing":     "/stress section: tube t=2 axial: ? load: 3 kN arm: 9 lever: 90 su: 200 suc: 700 safety: 2 target: size_mohr=1",
		"40-roots":   "/calc given: x0=2 steps: " + repeated(40, "; ", "x#^1.1+ln(x#)*x#^.3=x@+sin(x#)^2"),
		"one-loop":   "/calc steps: " + repeated(39, "; ", "x#=(x@^1.1+2)^.9*exp(.01)") + "; x0^2=-x39",
		"no-loop":    "/calc given: k=2 steps: y=k; " + repeated(39, "; ", "a*b*c*x#=a+b+c+x#+#"),
		"four":       "/calc steps: " + repeated(10, "; ", "a#^2+b#^2+c#^2+d#^2=4.#;a#*b#*c#*d#+a#*b#*c#*d#=1;a#^3+a#+b#^3+b#=c#+d#+c#*d#;a#*b#+a#+b#=c#*d#+c#+d#"),
		"dimensions": "/calc given: k=2 m steps: " + repeated(40, "; ", "a#*b#*c#*d#*e#=k*a@*b@*c@*d@*e@"),
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				// A new text each time, as nothing may be remembered.
				s, err := catalog.All().Solve(strings.Replace(command, "steps: ", fmt.Sprintf("steps: s%d: ", i), 1))
				if err == nil {
					s.Warnings()
				} else if i == 0 {
					b.Log(err.Error()[max(0, strings.LastIndex(err.Error(), "”")):][:60])
				}
			}
		})
	}
}
