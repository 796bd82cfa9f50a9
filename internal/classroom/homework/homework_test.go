package homework

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/classroom/study"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

func written(text string, ask ...string) (Plan, []string, error) {
	return Written(catalog.All(), text, catalog.All().Parse, func(*grading.Key) ([]string, error) { return ask, nil })
}

func first(plan Plan, student int) (exercise solvers.Exercise) {
	for exercise = range plan.Problems(catalog.All(), fmt.Sprint(student)) {
		break
	}
	return exercise
}

func TestBracesGiveExactlyTheirValues(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"{10..13}": "10;11;12;13", "{250..275 step 10}": "250;260;270", "{0.1..0.3}": "0.1;0.2;0.3", "{1,5 to 2,5 by 0,5} m": "1.5 m;2 m;2.5 m",
		"{-1..1}": "-1;0;1", "{4-6}": "4;5;6", "{2..3 kW}": "2 kW;3 kW", "{a=1 | b}": "a=1;b", "{4, 6}": "4;6", "{1|2}x{3|4}": "1x3;1x4;2x3;2x4",
	} {
		parsed, err := parseTemplate(text)
		seen, dice := map[string]bool{}, diceFor(text)
		for range 200 {
			seen[parsed.fill(dice)] = true
		}
		if got := strings.Join(slices.Sorted(maps.Keys(seen)), ";"); err != nil || got != want {
			t.Errorf("%s gives %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	for center, cause := range map[string]string{
		"{10}": "with .. in it", "{20..10}": "smaller number", "{1..2 step 0}": "positive", "{1,000..2,000}": "comma", "{900..950": "no partner",
		"{900|}": "with | between", "{10..400}": "narrow the ranges", "2000 in units: {SI|US}": "same for every student",
	} {
		_, notes, err := written("/belt d1: 450 d2: 200 crossed: true center: "+center, "L")
		if said := fmt.Sprint(notes, err); !strings.Contains(said, cause) {
			t.Errorf("%s: %s, want %q", center, said, cause)
		}
	}
}

func TestNobodyIsDealtAProblemThatDoesNotSolve(t *testing.T) {
	t.Parallel()
	// Crossed pulleys of these sizes touch at 325 mm.
	plan, notes, err := written("/belt d1: 450 d2: 200 crossed: true center: {250..600}", "L")
	if err != nil || !strings.Contains(fmt.Sprint(notes), "do not work") {
		t.Fatal(notes, err)
	}
	centres := map[int]bool{}
	for student := range 300 {
		var centre int
		command := first(plan, student).Command
		if _, _ = fmt.Sscan(command[strings.LastIndex(command, " "):], &centre); centre < 325 || centre > 600 {
			t.Fatal(command)
		}
		centres[centre] = true
	}
	if len(centres) < 150 {
		t.Errorf("only %d different problems", len(centres))
	}
}

func TestAnswerThatNeverVariesIsPointedOut(t *testing.T) {
	t.Parallel()
	if _, notes, err := written("/shaft power: 10 speed: 500 tau: {30..60}", "T", "d"); err != nil || !strings.Contains(fmt.Sprint(notes), "same answer for T.") {
		t.Error(notes, err)
	}
}

func TestGeneratedProblemsDifferButAskTheSame(t *testing.T) {
	t.Parallel()
	const students = 12
	for _, solver := range study.Generators(catalog.All()) {
		for _, level := range solvers.Levels {
			plan, commands := Generated(solver, level, parsing.US, "seed", true), map[string]bool{}
			for student := range students {
				exercise := first(plan, student)
				if commands[exercise.Command] = true; !slices.Equal(exercise.Ask, plan.Sample.Ask) || exercise.Statement == "" {
					t.Errorf("%+v, but the assignment asks for %v", exercise, plan.Sample.Ask)
				}
			}
			if len(commands) < students*3/4 {
				t.Errorf("%v %s: %d different problems", level, solver.Name, len(commands))
			}
		}
	}
}

func TestAClassmatesCommaChangesNobodysMarks(t *testing.T) {
	t.Parallel()
	plan, _, err := written("/belt d1: 450 d2: 200 center: 1.95 m crossed: true", "L")
	if err != nil {
		t.Fatal(err)
	}
	script := func(id, answer string) Script {
		return Script{UserID: id, Problem: plan.Sample.Command, Answers: map[string]string{"L": answer}}
	}
	for mark, want := range map[parsing.DecimalMark]grading.Verdict{parsing.UnknownMark: grading.Review, parsing.DecimalComma: grading.Correct} {
		terms := Terms{Plan: plan, Rules: grading.DefaultRules(), Decimal: mark}
		report, err := terms.Mark(t.Context(), catalog.All(), []Script{script("1", "4,975 m"), script("2", "4,97 m")}, bulk.Options{})
		if err != nil || report.Students[0].Marks[0].Verdict != want {
			t.Errorf("%+v (%v), want %s", report, err, want)
		}
	}
}

func FuzzTemplate(f *testing.F) {
	f.Add("power: {10..20} tight={250..300 step 10} {a|b} {-.5 to 1,25 kW}")
	f.Fuzz(func(t *testing.T, text string) {
		if parsed, err := parseTemplate(text); err == nil && strings.ContainsAny(parsed.fill(diceFor(text)), "{}") {
			t.Errorf("%q keeps a brace", text)
		}
	})
}
