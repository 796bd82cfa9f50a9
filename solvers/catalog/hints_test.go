package catalog_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

func hinted(hints []solvers.Hint) (keys []string, text string) {
	for _, hint := range hints {
		for _, line := range hint.Lines {
			keys, text = append(append(keys, line.Key), line.Also...), text+line.Name+": "+line.Method+"\n"
		}
		text += hint.Heading + ": " + hint.Idea + " " + strings.Join(hint.Same, " ") + "\n"
	}
	return keys, text
}

func TestHintsLeaveOutWhatIsNotNeeded(t *testing.T) {
	t.Parallel()
	solution, err := catalog.All().Solve("/shaft power: 10 speed: 500 tau: 40")
	if err != nil {
		t.Fatal(err)
	}
	if keys, _ := hinted(solution.Hints("T")); !slices.Contains(keys, "T") || slices.Contains(keys, "d") {
		t.Errorf("the torque needs %q", keys)
	}
	if keys, _ := hinted(solution.Hints("d_std")); !slices.Contains(keys, "T_in") || !slices.Contains(keys, "d") {
		t.Errorf("the standard size needs %q", keys)
	}
}

func TestHintsReachEveryAnswerAndShowNone(t *testing.T) {
	t.Parallel()
	for _, solver := range catalog.All() {
		for seed := range uint64(60) {
			if solver.Generate == nil {
				break
			}
			exercise := solver.Exercise(seed, solvers.Levels[seed%3], parsing.System(seed%2))
			solution, err := catalog.All().Solve(exercise.Command)
			if err != nil {
				t.Fatal(err)
			}
			keys, _ := hinted(solution.Hints(exercise.Ask...))
			_, text := hinted(solution.Hints())
			for _, result := range solution.Results() {
				if !slices.Contains(exercise.Ask, result.Key) {
					continue
				}
				if !slices.Contains(keys, result.Key) {
					t.Fatalf("%s: no hint for %s", exercise.Command, result.Key)
				}
				// A shorter one may be a formula's own constant.
				if len(result.Shown) > 4 && strings.Contains(text, " "+result.Shown) {
					t.Fatalf("%s: %s shows in:\n%s", exercise.Command, result.Shown, text)
				}
			}
		}
	}
}

func TestHintsAreAFewStagesWithIdeas(t *testing.T) {
	t.Parallel()
	for _, solver := range catalog.All() {
		var commands []string
		for _, example := range solver.Examples {
			commands = append(commands, example.Command)
		}
		for seed := uint64(0); seed < 30 && solver.Generate != nil; seed++ {
			commands = append(commands, solver.Exercise(seed, solvers.Levels[seed%3], parsing.SI).Command)
		}
		for _, command := range commands {
			solution := solved(t, command)
			hints := solution.Hints()
			if len(hints) == 0 || len(hints) > 6 {
				t.Errorf("%s has %d hints", command, len(hints))
			}
			for _, hint := range hints {
				if hint.Idea == "" || hint.Check != nil {
					t.Errorf("%s: %+v", command, hint)
				}
			}
			for _, section := range solution.Working() {
				taught := slices.ContainsFunc(solver.Ideas, func(idea solvers.Idea) bool { return strings.HasPrefix(section.Heading, idea.Heading) })
				if !taught && solver.Ideas != nil && !slices.Contains([]string{"Given", "The unknown"}, section.Heading) {
					t.Errorf("%s has no idea for %q", command, section.Heading)
				}
			}
		}
	}
}

func TestACheckpointIsNeverAnAnswer(t *testing.T) {
	t.Parallel()
	for _, solver := range catalog.All() {
		checks := 0
		for seed := uint64(0); seed < 60 && solver.Generate != nil; seed++ {
			exercise := solver.Exercise(seed, solvers.Levels[seed%3], parsing.System(seed%2))
			solution := solved(t, exercise.Command)
			for _, hint := range solution.CheckedHints(exercise.Ask...) {
				if hint.Check == nil {
					continue
				}
				checks++
				for _, r := range solution.Results() {
					if slices.Contains(exercise.Ask, r.Key) && r.Kind == hint.Check.Kind && math.Abs(math.Abs(hint.Check.Value/r.Value)-1) < 0.05 {
						t.Errorf("%s: %s = %s gives %s away", exercise.Command, hint.Check.Key, hint.Check.Shown, r.Key)
					}
				}
			}
		}
		if checks == 0 && solver.Generate != nil && solver.Ideas != nil {
			t.Errorf("/%s never has a number to compare with", solver.Name)
		}
	}
}

func TestOneFormulaStandsForEveryItem(t *testing.T) {
	t.Parallel()
	_, text := hinted(solved(t, "/bolts pattern: circle n=12 d=200 force: 10 kN at: (300, 0)").Hints("F_max"))
	if strings.Count(text, "Secondary shear on bolt") != 1 || !strings.Contains(text, "Fsᵢ = M·rᵢ/Σr²") {
		t.Error(text)
	}
}

func TestHintsForAnUnknownSayHowToWorkBackwards(t *testing.T) {
	t.Parallel()
	// 16 × 100 N·m / (π × 40 MPa) is (23.35 mm)³.
	hints := solved(t, "/shaft torque: ? tau: 40 target: d=23.35").CheckedHints(solvers.UnknownKey)
	if !strings.Contains(hints[0].Idea, "as a symbol") || hints[len(hints)-1].Heading != "Diameter" {
		t.Errorf("got %+v", hints)
	}
	for _, hint := range hints {
		if hint.Check != nil {
			t.Errorf("%s = %s rests on the unknown", hint.Check.Key, hint.Check.Shown)
		}
	}
}
