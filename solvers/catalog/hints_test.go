package catalog_test

import (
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
			keys, text = append(keys, line.Key), text+hint.Heading+": "+line.Name+": "+line.Method+"\n"
		}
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
	if keys, _ := hinted(solution.Hints("d_std")); !slices.Contains(keys, "T") || !slices.Contains(keys, "d") {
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
