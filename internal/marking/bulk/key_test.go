package bulk

import (
	"testing"

	"mechbot/internal/marking/grading"
	"mechbot/solvers/catalog"
)

// The reply says 16 kN. Beside a column of bare numbers, that key would make 16 look right.
func TestTheKeyIsInTheUnitOfABareAnswer(t *testing.T) {
	t.Parallel()
	spec := Spec{Problem: "/shaft bearings: 0, 500 loads: W at=100 force=20 kN", Rules: grading.DefaultRules()}
	report, err := Grade(t.Context(), catalog.All(), spec, table("R1", "16000", "16 kN", "16"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if q := report.Questions[0]; q.Answer != "16000 N" || q.Unit != "N" {
		t.Errorf("the key is %q, in %q", q.Answer, q.Unit)
	}
	for i, want := range []grading.Verdict{grading.Correct, grading.Correct, grading.Review} {
		if mark := report.Students[i].Marks[0]; mark.Verdict != want {
			t.Errorf("%s, read as %s, is %s", mark.Typed, mark.Read, mark.Verdict)
		}
	}
}
