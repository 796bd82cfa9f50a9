package report

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
)

func TestTheListOfThoseLeftOutLastsOnlyWhileThereAreAny(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	list := filepath.Join(dir, gradebook.LeftOutName)
	for _, email := range []string{"", "b@example.edu"} {
		r := &bulk.Report{Questions: []bulk.Question{{Key: "T", Name: "torque", Points: 1}}, Students: []bulk.Student{
			{Identity: sheet.Identity{ID: "Ben", Name: "Ben", Email: email}, Marks: []grading.Mark{{Key: "T", Verdict: grading.Correct}}, Score: 1},
		}}
		class, err := SaveClass(t.Context(), dir, r, gradebook.Moodle, "")
		if err != nil {
			t.Fatal(err)
		}
		_, err = os.Stat(list)
		pointed := strings.Contains(strings.Join(class.Warnings, " "), gradebook.LeftOutName)
		if want := email == ""; (err == nil) != want || slices.Contains(class.Files, list) != want || pointed != want {
			t.Errorf("with email %q: %v, %q, %q", email, err, class.Files, class.Warnings)
		}
	}
}
