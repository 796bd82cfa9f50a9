package gradebook

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"mechbot/internal/diagram"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/solvers/figure"
)

func smallClass() *bulk.Report {
	right := grading.Mark{Key: "M", Typed: "66", Read: "66 N·m", Verdict: grading.Correct}
	return &bulk.Report{
		Spec: bulk.Spec{Problem: "/shaft torque: 33", Rules: grading.DefaultRules()}, Layout: "Plain", Ignored: []string{"Comments"},
		Questions: []bulk.Question{{Key: "M", Name: "bending moment", Header: "M (Nm)", Unit: "N·m", Points: 1}, {Key: "d", Name: "diameter", Header: "d", Unit: "mm", Points: 1.5}},
		Notices:   []sheet.Notice{{Row: 7, Text: "An earlier attempt."}},
		Students: []bulk.Student{
			{Identity: sheet.Identity{ID: "0429", Number: "0429", Name: "Ü, Ann", Email: "a@example.edu", CanvasID: "11", Section: "-1"}, Row: 2, Score: 1.5, Marks: []grading.Mark{
				{Key: "M", Typed: "54", Read: "54 N·m", Verdict: grading.Wrong, First: true, Mistakes: []string{"one plane"}, Note: "Combine both."},
				{Key: "d", Typed: "18.8", Read: "18.8 mm", Verdict: grading.FollowThrough, Note: "Right given your own M."}}},
			{Identity: sheet.Identity{ID: "=1+1", Name: "=1+1"}, Row: 3, Score: 1, Marks: []grading.Mark{right, {Key: "d", Typed: "=2+2", Verdict: grading.Review, Note: "Unreadable."}}},
		},
	}
}

// largeClass has every verdict, with about 30% of its answers not correct.
func largeClass(students, questions int, mistakes ...string) *bulk.Report {
	random := rand.New(rand.NewPCG(1, 2))
	r := &bulk.Report{Spec: bulk.Spec{Problem: "/shaft", Rules: grading.DefaultRules()}}
	for q := range questions {
		key := fmt.Sprint([]string{"M_", "sigma_Wmax_", "d"}[q%3], q)
		r.Questions = append(r.Questions, bulk.Question{Key: key, Name: strings.Repeat("bending moment ", 1+q%2*5) + "at A", Points: 1})
	}
	for i := range students {
		s := bulk.Student{Identity: sheet.Identity{ID: fmt.Sprintf("%07d", i), Name: fmt.Sprint("Student ", i)}, Row: i + 2}
		for _, q := range r.Questions {
			mark := grading.Mark{Key: q.Key, Typed: "65.99", Verdict: grading.Correct}
			if random.Float64() < 0.3 {
				mark.Verdict, mark.Typed = grading.Verdicts[[]int{1, 1, 1, 2, 3, 3, 3, 3, 4, 5}[random.IntN(10)]], fmt.Sprintf("%.4g", 200*random.Float64())
				mark.Note = "A sentence of about the usual length on what to look at."
			}
			if mark.Read = mark.Typed + " N·m"; mark.Verdict == grading.Wrong && len(mistakes) > 0 {
				mark.Mistakes = []string{mistakes[random.IntN(1+random.IntN(len(mistakes)))]}
			}
			s.Marks = append(s.Marks, mark)
		}
		r.Students = append(r.Students, s)
	}
	return r
}

// Set GRADE_CHARTS to a folder to look at these.
func TestChartHasNoFlaws(t *testing.T) {
	t.Parallel()
	mistakes := []string{"one bending plane only (vertical)", strings.Repeat("a very long name, or ", 9), "keyway forgotten", "power of ten", "wrong sign", "radius for diameter"}
	reports := []*bulk.Report{smallClass(), largeClass(0, 2), largeClass(1, 1), largeClass(40, 3)}
	for _, questions := range []int{1, 8, 15, 16, 30, 31, 45, 46, grading.MaxAnswers} {
		reports = append(reports, largeClass(120, questions, mistakes...))
	}
	for i, r := range reports {
		pictures, err := diagram.DrawAll([]figure.Figure{Chart(r)})
		if err != nil || len(pictures[0].Flaws) > 0 {
			t.Errorf("%d questions: %v %v", len(r.Questions), err, pictures[0].Flaws)
		}
		if folder := os.Getenv("GRADE_CHARTS"); folder != "" {
			if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".png")), pictures[0].PNG, 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestChartOfFewQuestionsUsesTheRoom(t *testing.T) {
	t.Parallel()
	for _, r := range []*bulk.Report{smallClass(), largeClass(1, 1), largeClass(40, 2)} {
		if blank := 2 * Chart(r).Panels[0].View.Y0; blank > chartHeight/3 {
			t.Errorf("%d questions leave %.1f ems blank", len(r.Questions), blank)
		}
	}
}

func TestChartStatesTheShares(t *testing.T) {
	t.Parallel()
	if got, want := Chart(smallClass()).Alt, "Verdicts for 2 students. The commonest mistake: one plane. Correct: M 50%, d 0%."; got != want {
		t.Errorf("got %q", got)
	}
}

func TestChartNamesGiveSymbolsButNotWordyKeys(t *testing.T) {
	t.Parallel()
	c := chart{report: &bulk.Report{Questions: []bulk.Question{{Key: "contact_ratio", Name: "Contact ratio"}, {Key: "Wt", Name: "Tangential force"}}}}
	if names, _ := c.questionNames(true, 30); strings.Join(names, "; ") != "Contact ratio; Tangential force, Wt" {
		t.Error(names)
	}
}
