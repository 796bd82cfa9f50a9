package column_test

import (
	"math"
	"strings"
	"testing"

	. "mechbot/internal/testing/solvertest"
	"mechbot/solvers/column"
)

func TestMain(m *testing.M) { Main(m) }

func TestCases(t *testing.T) { Cases(t, column.Solver) }

func TestMistakes(t *testing.T) { EveryMistakeMatters(t, column.Solver) }

func TestExercises(t *testing.T) {
	t.Parallel()
	Exercises(t, column.Solver, "b6ec4f9c6633c551", Bounds{"slenderness": {25, 240}, "n": {1.3, 16}, "n_yield": {1.1, 8}}.Check)
}

// Each section is summed from small squares, which share nothing with its formulas.
func TestSectionsAgreeWithSumsOfSquares(t *testing.T) {
	t.Parallel()
	for section, inside := range map[string]func(x, y float64) bool{
		"round d=40":                func(x, y float64) bool { return math.Hypot(x, y-20) < 20 },
		"tube d=40 t=5":             func(x, y float64) bool { return math.Abs(math.Hypot(x, y-20)-17.5) < 2.5 },
		"tube t=5 ratio=0.75":       func(x, y float64) bool { return math.Abs(math.Hypot(x, y-20)-17.5) < 2.5 },
		"square b=40":               func(_, y float64) bool { return y < 40 },
		"rect b=40 ratio=1.5":       func(_, _ float64) bool { return true },
		"rect b=40 h=60 hole=10":    func(x, _ float64) bool { return x > 5 },
		"box b=40 h=60 t=4":         func(x, y float64) bool { return x > 16 || y < 4 || y > 56 },
		"ibeam b=40 h=60 tf=8 tw=6": func(x, y float64) bool { return x < 3 || y < 8 || y > 52 },
		"tee b=40 h=60 tf=8 tw=6":   func(x, y float64) bool { return x < 3 || y < 8 },
		"channel b=40 h=60 t=4":     func(x, y float64) bool { return x > 16 || y < 4 },
	} {
		const side = 0.05
		var area, first, second, other float64
		for x := side / 2; x < 20; x += side {
			for y := side / 2; y < 60; y += side {
				if inside(x, y) {
					area, first, second, other = area+1, first+y, second+y*y, other+x*x
				}
			}
		}
		s := Solve(t, column.Solver, "/column length: 2 m sy: 300 section: "+section)
		for key, want := range map[string]float64{"A": area * 1e-6, "I": (second - first*first/area) * 1e-12, "Iy": other * 1e-12} {
			if got := Get(t, s, key); math.Abs(got/(2*side*side*want)-1) > 2e-3 {
				t.Errorf("%s: %s is %g, want %g", section, key, got, 2*side*side*want)
			}
		}
		Drawn(t, s)
	}
}

func TestTheFormulasMeet(t *testing.T) {
	t.Parallel()
	// At the transition, both give half the yield strength.
	for _, length := range []string{"1080.45", "1080.52"} {
		Expect(t, Solve(t, column.Solver, "/column section: round d=40 sy: 350 length: "+length), Want{"sigma_cr": "175"})
	}
	// With hardly any offset, a slender column yields as it buckles.
	s := Solve(t, column.Solver, "/column length: 3 m section: round d=40 sy: 350 eccentricity: 1e-5")
	if got, want := Get(t, s, "P_yield"), Get(t, s, "P_euler"); math.Abs(got/want-1) > 1e-5 {
		t.Errorf("yields at %v, buckles at %v", got, want)
	}
	Same(t, Solve(t, column.Solver, "/column length: 50 ends: fixed-free section: rect b=1 h=2 sy: 5e4 load: 900 eccentricity: 0.5 units: US"),
		Solve(t, column.Solver, "/column length: 2540 section: rect b=25.4 h=50.8 sy: 50 kpsi load: 900 lbf eccentricity: 12.7"))
}

func TestImpossibleColumnsAreExplained(t *testing.T) {
	t.Parallel()
	for inputs, says := range map[string]string{
		"section: tube d=40 t=25":               "no bore",
		"section: tube d=40 di=45":              "No tube section",
		"section: ibeam b=40 h=60 tf=8":         "needs b, h, tf and tw",
		"section: d=40":                         "starts with its shape",
		"section: round d=40 I=5":               "not both",
		"section: round d=40 rankine: 1/7500":   "crushing stress",
		"section: round d=40 ends: pinned-free": "fixed-free",
	} {
		Refused(t, column.Solver, "/column length: 2 m "+inputs, says)
	}
	for inputs, says := range map[string]string{"length: 300": "Give sy", "length: 3 m load: 90 kN": "the column fails", "length: 3 m eccentricity: 20 sy: 300 safety: 2": "before it buckles"} {
		if warnings := Solve(t, column.Solver, "/column section: round d=40 "+inputs).Warnings(); !strings.Contains(strings.Join(warnings, " "), says) {
			t.Errorf("%s warns %q", inputs, warnings)
		}
	}
}
