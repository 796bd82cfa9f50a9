package grading_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/internal/testing/pace"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

var number = regexp.MustCompile(`[ =(]-?\d+(?:\.\d+)?\b`)

// randomKey moves about half the numbers of one of a solver's examples by up to a third.
func randomKey(random *rand.Rand, s *solvers.Solver) *grading.Key {
	for {
		command := number.ReplaceAllStringFunc(s.Examples[random.IntN(len(s.Examples))].Command, func(match string) string {
			value, _ := strconv.ParseFloat(match[1:], 64)
			if random.IntN(2) == 0 {
				return match
			}
			moved := value * (0.67 + 0.66*random.Float64())
			if value == math.Round(value) {
				return match[:1] + strconv.Itoa(int(math.Round(moved)))
			}
			return match[:1] + strconv.FormatFloat(moved, 'f', 4, 64)
		})
		if problem, err := catalog.All().Parse(command); err == nil {
			if key, err := grading.NewKey(problem, grading.DefaultRules()); err == nil {
				return key
			}
		}
	}
}

func typed(key *grading.Key, r solvers.Result, value float64) grading.Answer {
	if r.Nature == solvers.YesNo {
		return grading.Answer{Key: r.Key, Text: map[bool]string{true: "yes", false: "no"}[value != 0]}
	}
	if r.Kind == parsing.Fraction {
		return grading.Answer{Key: r.Key, Text: r.Kind.Format(value, parsing.SI)}
	}
	return grading.Answer{Key: r.Key, Text: key.Unit(r).Format(value, 5)}
}

// A student makes one mistake and hands in every result. The first wrong answer must name the
// mistake, and nothing after it may be wrong for any other reason.
func TestEveryMistakeIsNamedAndFollowedThrough(t *testing.T) {
	for _, s := range catalog.All() {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			random, named, followed := rand.New(rand.NewPCG(1, 2)), map[string]int{}, map[string]int{}
			for range 60 {
				key := randomKey(random, s)
				for _, mistake := range key.Solution.Mistakes() {
					var answers []grading.Answer
					for _, r := range key.Solution.Problem.Rework(solvers.Variant{Mistake: mistake.Name}).Results() {
						if _, asked := key.Result(r.Key); asked && !r.Given {
							answers = append(answers, typed(key, r, r.Value))
						}
					}
					for _, mark := range key.Check(answers) {
						result, _ := key.Result(mark.Key)
						guessable := result.Nature == solvers.YesNo || result.Nature == solvers.Exact || mark.Value == 0
						switch explained := slices.Contains(mark.Mistakes, mistake.Name); {
						case mark.Verdict == grading.FollowThrough:
							followed[mistake.Name]++
						case mark.First && explained:
							named[mistake.Name]++
						case mark.Verdict == grading.Wrong && !explained && !guessable:
							t.Errorf("%s\nwith %q: %+v", key.Solution.Problem.Text(), mistake.Name, mark)
						}
					}
				}
			}
			maps.DeleteFunc(named, func(name string, times int) bool { return times < 3 || followed[name] == 0 })
			if t.Logf("%d of %d mistakes named and followed through", len(named), len(s.Mistakes)); len(named) < 6 {
				t.Errorf("only %v", named)
			}
		})
	}
}

// Run with -v for the rates that the docs publish.
func TestRandomWrongAnswersAreSeldomDiagnosed(t *testing.T) {
	for _, s := range catalog.All() {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(3, 4))
			var alone, together, afterRight struct{ wrong, diagnosed float64 }
			count := func(tally *struct{ wrong, diagnosed float64 }, marks []grading.Mark) {
				for _, mark := range marks {
					if mark.Verdict == grading.Wrong {
						tally.wrong++
						tally.diagnosed += float64(min(1, len(mark.Mistakes)))
					}
				}
			}
			for n := 0; n < 25+pace.Sweep(125) || alone.wrong < 500; n++ {
				key := randomKey(random, s)
				var answers, right []grading.Answer
				for _, r := range key.Results() {
					if !r.Given && r.Nature != solvers.YesNo && r.Value != 0 {
						answers = append(answers, typed(key, r, r.Value*math.Pow(3, 2*random.Float64()-1)))
						count(&alone, key.Check(answers[len(answers)-1:]))
						count(&afterRight, key.Check(append(slices.Clip(right), answers[len(answers)-1])))
						right = append(right, typed(key, r, r.Value))
					}
				}
				count(&together, key.Check(answers))
			}
			rates := []float64{100 * alone.diagnosed / alone.wrong, 100 * together.diagnosed / together.wrong, 100 * afterRight.diagnosed / afterRight.wrong}
			t.Logf("of %.0f wrong answers, %.1f%% diagnosed alone, %.1f%% together and %.1f%% after right ones", alone.wrong, rates[0], rates[1], rates[2])
			if slices.Max(rates) > 4 {
				t.Error("want at most 4%")
			}
		})
	}
}

// A student's answers are each right, or else what one of two mistakes gives. No mistake that is named may change one that is right.
func TestNoDiagnosisContradictsARightAnswer(t *testing.T) {
	for _, s := range catalog.All() {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			random, named := rand.New(rand.NewPCG(5, 6)), 0
			for range 100 + pace.Sweep(200) {
				key := randomKey(random, s)
				mistaken, sources := map[string]*solvers.Solution{}, []*solvers.Solution{}
				for _, m := range key.Solution.Mistakes() {
					mistaken[m.Name] = key.Solution.Problem.Rework(solvers.Variant{Mistake: m.Name})
					sources = append(sources, mistaken[m.Name])
				}
				random.Shuffle(len(sources), func(i, j int) { sources[i], sources[j] = sources[j], sources[i] })
				sources = append(sources[:min(2, len(sources))], key.Solution)
				var answers []grading.Answer
				for _, r := range key.Results() {
					if value, ok := sources[random.IntN(len(sources))].Computed(r.Key); ok && !r.Given && random.IntN(3) == 0 {
						answers = append(answers, typed(key, r, value))
					}
				}
				marks := key.Check(answers)
				for _, wrong := range marks {
					for _, name := range wrong.Mistakes {
						if mistaken[name] != nil {
							named++
							wantUnchanged(t, key, marks, name, mistaken[name])
						}
					}
				}
			}
			if named < 10 {
				t.Errorf("only %d diagnoses were made", named)
			}
		})
	}
}

func wantUnchanged(t *testing.T, key *grading.Key, marks []grading.Mark, name string, mistaken *solvers.Solution) {
	t.Helper()
	for _, right := range marks {
		result, _ := key.Result(right.Key)
		value, ok := mistaken.Computed(right.Key)
		// Each of the two may be 1% from the answer.
		if ok && right.Verdict == grading.Correct && result.Value != 0 && math.Abs(math.Abs(value/result.Value)-1) > 0.021 {
			t.Errorf("%s\n%q is named, but makes %s %g times what the student rightly has", key.Solution.Problem.Text(), name, right.Key, value/result.Value)
		}
	}
}
