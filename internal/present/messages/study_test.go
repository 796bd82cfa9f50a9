package messages

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"mechbot/internal/classroom/study"
	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

// studyProblems returns each solver's examples as a TA's own problems, and a generated one at each level.
func studyProblems(t *testing.T) (problems []study.Problem) {
	t.Helper()
	for _, solver := range study.Generators(catalog.All()) {
		for _, level := range solvers.Levels {
			problems = append(problems, study.Problem{Exercise: solver.Exercise(7, level, parsing.US), Topic: solver.Name, Level: level})
		}
		for _, example := range solver.Examples {
			problem, err := catalog.All().Parse(example.Command)
			if err != nil {
				t.Fatal(err)
			}
			key, err := grading.NewKey(problem, grading.DefaultRules())
			if err != nil {
				t.Fatal(err)
			}
			own := study.Problem{Exercise: solvers.Exercise{Command: example.Command}, Topic: solver.Name}
			for _, r := range MainResults(key) {
				own.Ask = append(own.Ask, r.Key)
			}
			problems = append(problems, own)
		}
	}
	return problems
}

func TestStudyMessagesFitEveryProblem(t *testing.T) {
	t.Parallel()
	all, at := catalog.All(), study.Place{}
	for _, problem := range studyProblems(t) {
		s := &study.Session{ID: strings.Repeat("9", 20), Rules: grading.DefaultRules(), Level: solvers.Medium}
		entry := study.Entry{Fields: map[string]string{}, More: strings.Repeat("*", MaxAnswersText)}
		for _, key := range problem.Ask {
			entry.Fields[key] = strings.Repeat("_", MaxFieldText)
		}
		if err := s.Ask(problem, time.Minute, time.Now()); err != nil {
			t.Fatal(err)
		}
		marked, err := s.Mark(all, 0, []map[string]study.Entry{{"1": entry}})
		if err != nil {
			t.Fatal(err)
		}
		question, paper := StudyQuestion(problem, marked.Marker, nil), marked.Final()["1"]
		for _, m := range []interface{ Validate() error }{
			question, StudyPanel(s, at, 200, time.Now()), StudyResults(marked, nil), StudySolution(marked.Key.Solution, nil),
			StudySolutionCaption(s, at, study.Topics(all)), StudyForm(s, at, marked.Marker, entry),
			StudyReceipt(at, marked.Marker, paper), StudyOwnMarks(s, at, marked.Marker, paper, 1),
		} {
			if err := m.Validate(); err != nil {
				t.Errorf("%s: %v", problem.Command, err)
			}
		}
		if !strings.Contains(oneLine(Plain(question.Embeds[0].Description)), oneLine(problem.Statement)) {
			t.Errorf("%s: the panel lacks part of the statement", problem.Command)
		}
	}
}

func TestThePlanStandsWithTheControlsNotOverTheSolution(t *testing.T) {
	t.Parallel()
	s := &study.Session{Topic: "belt", Level: solvers.Easy}
	if err := s.Ask(study.Problem{}, 0, time.Now()); err != nil {
		t.Fatal(err)
	}
	m := StudySolutionCaption(s, s.Latest(), nil)
	if m.Content != "### Problem 1: worked solution" || !strings.Contains(fmt.Sprint(m.Components), "Next: belt, easy.") {
		t.Errorf("got %q over %v", m.Content, m.Components)
	}
}

func TestAFormHasNoBoxWhenEveryResultHasAField(t *testing.T) {
	t.Parallel()
	problem, err := catalog.All().Parse("/shaft power: 10 speed: 500 tau: 40")
	if err != nil {
		t.Fatal(err)
	}
	key, err := grading.NewKey(problem, grading.DefaultRules())
	if err != nil {
		t.Fatal(err)
	}
	marker, all := study.Marker{Key: key, Asked: key.Results()}, len(key.Results())
	if inputs := StudyForm(&study.Session{}, study.Place{}, marker, study.Entry{}).Inputs; len(inputs) != all || strings.HasPrefix(inputs[all-1].Label, "Optional") {
		t.Errorf("got %+v", inputs)
	}
	if box := StudyForm(&study.Session{}, study.Place{}, marker, study.Entry{More: "x=1"}).Inputs[all]; box.Value != "x=1" || box.Placeholder == "" {
		t.Errorf("what was written needs its box, not %+v", box)
	}
}

func TestStudyScoreboardFitsALargeClass(t *testing.T) {
	t.Parallel()
	summary := study.Summary{People: map[string]study.Person{}, Rounds: []study.Marked{{Polls: []study.Papers{{}}}}}
	for i := range 5000 {
		id := fmt.Sprint(i)
		summary.People[id] = study.Person{Name: strings.Repeat("😀", 32)}
		summary.Rounds[0].Polls[0][id] = study.Paper{Score: float64(i%101) / 100}
	}
	board := StudyScoreboard(summary)
	text := board.Embeds[0].Description
	if err := board.Validate(); err != nil || !strings.Contains(text, "**70%**") || strings.Contains(text, "**69%**") || discord.Length(text) < 3000 {
		t.Errorf("%v:\n%s", err, text)
	}
}
