package solvertest

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/testing/pace"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/figure"
)

// Seeds tried for each level and system of units: all are solved in a long run, and the first few are also read line by line and drawn.
const (
	exerciseSeeds = 600
	soundSeeds    = 25
	drawnSeeds    = 6
)

// Exercises checks a solver's generator, and calls sensible on each solution for the
// checks that only the solver knows. fingerprint pins what the seeds give: once released it never changes.
func Exercises(t *testing.T, s *solvers.Solver, fingerprint string, sensible func(*solvers.Solution) error) {
	t.Helper()
	hash := sha256.New()
	for _, system := range []parsing.System{parsing.SI, parsing.US} {
		for _, level := range solvers.Levels {
			commands := map[string]bool{}
			for seed := range uint64(exerciseSeeds) {
				e := s.Exercise(seed, level, system)
				_, _ = fmt.Fprintln(hash, e.Command, e.Ask)
				if commands[e.Command] = true; seed >= uint64(pace.Sweep(exerciseSeeds)) {
					continue
				}
				solution, err := solvers.Catalog{s}.Solve(e.Command)
				if err == nil {
					err = exerciseFault(e, solution, sensible)
				}
				if err != nil {
					t.Fatalf("%v seed %d: %v\n%s\n%s", level, seed, err, e.Command, e.Statement)
				}
				if seed < uint64(pace.Sweep(soundSeeds)) {
					checkSound(t, solution)
				}
				if seed < uint64(pace.Sweep(drawnSeeds)) {
					checkSketch(t, solution)
				}
			}
			if len(commands) < exerciseSeeds*3/4 {
				t.Errorf("%v: only %d different problems from %d seeds", level, len(commands), exerciseSeeds)
			}
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != fingerprint {
		t.Errorf("the seeds now give other problems: fingerprint %s, want %s", got, fingerprint)
	}
}

// Bounds holds the least and the greatest sensible SI value of some steps.
type Bounds map[string][2]float64

// Check reports a step that a solution has, and that lies outside its bounds.
func (b Bounds) Check(s *solvers.Solution) error {
	for key, limits := range b {
		if value, ok := s.Computed(key); ok && (value < limits[0] || value > limits[1]) {
			return fmt.Errorf("%s is %g, outside %g", key, value, limits)
		}
	}
	return nil
}

var (
	anyNumber = regexp.MustCompile(`\b\d+(?:[./]\d+)?`)
	withUnit  = regexp.MustCompile(`\b\d+(?:[./]\d+)?(?: (?:mm²|in²|mm|in|[kM]?N(?:·m|/mm)?|(?:M?lbf|kip)(?:[·/]in)?|[MG]Pa|[kM]?psi|rpm|kW|hp)\b)?`)
)

// unstated returns a number of the command, other than zero, that the statement lacks or gives in another unit.
func unstated(e solvers.Exercise) string {
	stated := append(withUnit.FindAllString(e.Statement, -1), anyNumber.FindAllString(e.Statement, -1)...)
	for _, given := range withUnit.FindAllString(e.Command, -1) {
		if given != "0" && !slices.Contains(stated, given) {
			return given
		}
	}
	return ""
}

var givenNumber = regexp.MustCompile(`[ =(]-?(\d+(?:\.\d+)?)`)

func exerciseFault(e solvers.Exercise, s *solvers.Solution, sensible func(*solvers.Solution) error) error {
	if warnings := Doubts(s); len(warnings) > 0 {
		return fmt.Errorf("warns %q", warnings)
	}
	if len(e.Ask) == 0 || len(e.Ask) > 4 || len(e.Statement) < 60 || len(e.Statement) > 1200 || garbage.MatchString(e.Statement) {
		return fmt.Errorf("needs 1 to 4 results and a clean statement of 60 to 1,200 bytes")
	}
	if given := unstated(e); given != "" {
		return fmt.Errorf("the statement lacks %s", given)
	}
	results := s.Results()
	for _, key := range e.Ask {
		if i := slices.IndexFunc(results, func(r solvers.Result) bool { return r.Key == key }); i < 0 || results[i].Given {
			return fmt.Errorf("asks for %s, which is not found by solving", key)
		}
	}
	for _, m := range givenNumber.FindAllStringSubmatch(e.Command, -1) {
		if len(strings.Trim(strings.ReplaceAll(m[1], ".", ""), "0")) > 4 {
			return fmt.Errorf("%s is not a round number", m[1])
		}
	}
	return sensible(s)
}

// Sketches checks the sketch of each of a solver's examples, and of some more commands.
func Sketches(t T, s *solvers.Solver, commands ...string) {
	t.Helper()
	for _, example := range s.Examples {
		commands = append(commands, example.Command)
	}
	for _, command := range commands {
		checkSketch(t, Solve(t, s, command))
	}
}

// checkSketch checks that a problem has a sketch that draws well, and whose text
// would be the same whatever the answers were: under any mistake, and with any result changed.
func checkSketch(t T, s *solvers.Solution) {
	t.Helper()
	if _, backwards := s.Computed(solvers.UnknownKey); backwards && s.Sketch() == nil {
		return // one would show the unknown to scale
	}
	if len(drawn(t, s, s.Sketch())) != 1 {
		t.Fatalf("%s\nhas no sketch", s.Problem.Text())
	}
	var variants []solvers.Variant
	for _, m := range s.Mistakes() {
		variants = append(variants, solvers.Variant{Mistake: m.Name})
	}
	for _, r := range s.Results() {
		variants = append(variants, solvers.Variant{Pins: map[string]float64{r.Key: 1.01 * r.Value}})
	}
	want := words(s.Sketch())
	for _, v := range variants {
		if sketch := s.Problem.Rework(v).Sketch(); sketch != nil && words(sketch) != want {
			t.Errorf("%s\nits sketch gives away %v:\n%s\n%s", s.Problem.Text(), v, want, words(sketch))
		}
	}
}

// words returns all the text of some figures.
func words(figures []figure.Figure) string {
	var texts []string
	for _, f := range figures {
		texts = append(texts, f.Alt)
		for _, panel := range f.Panels {
			texts = append(texts, panel.Title)
			for _, label := range panel.Labels {
				texts = append(texts, label.Text)
			}
		}
	}
	return strings.Join(texts, "\n")
}

// Doubts returns a solution's warnings, but for the one that every thick cylinder has.
func Doubts(s *solvers.Solution) []string {
	return slices.DeleteFunc(s.Warnings(), func(text string) bool { return strings.HasPrefix(text, "The wall is thick") })
}
