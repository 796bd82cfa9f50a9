package gradebook

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/sheet"
)

func TestCSV(t *testing.T) {
	t.Parallel()
	for format, want := range map[Format]string{
		Canvas:      "Student,ID,SIS User ID,SIS Login ID,Section,HW 3\nPoints Possible,,,,,2.5\n\"Ü, Ann\",11,0429,a@example.edu,-1,1.5\n",
		Moodle:      "ID number,Email address,Full name,HW 3\n0429,a@example.edu,\"Ü, Ann\",1.5\n",
		Brightspace: "OrgDefinedId,Username,HW 3 Points Grade,End-of-Line Indicator\n0429,,1.5,#\n",
	} {
		got, warnings := CSV(smallClass(), format, " HW 3 ")
		if diff := cmp.Diff(want, string(got)); diff != "" {
			t.Error(format, diff)
		}
		if len(warnings) != 2 || !strings.Contains(warnings[0], "1 student (=1+1)") || !strings.Contains(warnings[0], LeftOutName) || !strings.Contains(warnings[1], "1 answer still") {
			t.Errorf("%s: %q", format, warnings)
		}
		if list := string(LeftOut(smallClass(), format)); !strings.Contains(list, "\n'=1+1,'=1+1,,3,1,") || !strings.Contains(list, "It has no usable ") {
			t.Errorf("%s: the list is %s", format, list)
		}
		if parsed, err := ParseFormat(strings.ToUpper(string(format))); err != nil || parsed != format {
			t.Errorf("%s: parsed as %q, %v", format, parsed, err)
		}
	}
}

func TestOnlyRowsThatImportSafelyGoIn(t *testing.T) {
	t.Parallel()
	const (
		blank    = "Email,Name,T\na@x.edu,Ann,33\n,Ben,10\nc@x.edu,Cy,33\n"
		repeated = "Email,Student ID,T\na@x.edu,1001,33\nb@x.edu,1001,10\n"
		typed    = "Name,Student ID,T\nAnn,1001,33\nBen,1001,10\nCy,1003,33\n"
		retyped  = "Email,Student ID,T\na@x.edu,1001,33\nA@x.edu,1002,10\nc@x.edu,1003,33\n"
		names    = "Name,T\nAnn,33\nBen,10\nBen,11\n"
	)
	for _, c := range []struct {
		format     Format
		file, rows string
		leftOut    int
	}{
		{Moodle, blank, "a@x.edu,Ann,0\nc@x.edu,Cy,2\n", 1},
		{Moodle, repeated, "a@x.edu,,0\nb@x.edu,,1\n", 0},
		{Moodle, typed, "1003,Cy,2\n", 2},
		{Moodle, retyped, "1003,c@x.edu,,2\n", 2},
		{Moodle, names, "", 3},
		{Canvas, blank, "Ann,,,a@x.edu,,0\nCy,,,c@x.edu,,2\n", 1},
		{Canvas, repeated, "1001,,,a@x.edu,,0\n1001 (row 3),,,b@x.edu,,1\n", 0},
		{Canvas, typed, "Cy,,1003,,,2\n", 2},
		{Canvas, retyped, "1003,,1003,c@x.edu,,2\n", 2},
		{Canvas, names, "Ann,,,,,0\n", 2},
		{Canvas, "Student ID,Name,T\n7,Al Points Possible,33\n", "Al points possible,,7,,,0\n", 0},
		{Brightspace, blank, ",a@x.edu,0,#\n,c@x.edu,2,#\n", 1},
		{Brightspace, typed, "1003,,2,#\n", 2},
		{Brightspace, retyped, "1003,,2,#\n", 2},
	} {
		r := &bulk.Report{}
		for i, s := range must(sheet.Read(t.Context(), []byte(c.file))).Students {
			r.Students = append(r.Students, bulk.Student{Identity: s.Identity, Row: s.Row, Score: float64(i)})
		}
		file, _ := CSV(r, c.format, "HW")
		_, rows, _ := strings.Cut(strings.Replace(string(file), "Points Possible,,,,,0\n", "", 1), "\n")
		if list := string(LeftOut(r, c.format)); rows != c.rows || max(0, strings.Count(list, "\n")-1) != c.leftOut {
			t.Errorf("%s of %q:\n%s\n%s", c.format, c.file, file, list)
		}
	}
}

func TestCanvasTitles(t *testing.T) {
	t.Parallel()
	r := smallClass()
	r.Students = r.Students[:1]
	for title, want := range map[string]struct {
		heading  string
		warnings int
	}{
		"": {"Shaft problem", 0}, "@home": {"'@home", 0}, "Final exam (part 3)": {"Final exam (part 3)", 0},
		"HW Final Score": {"HW Final-Score", 1}, "Override Grade": {"Override-Grade", 1}, "Override Score (2)": {"Override-Score [2]", 1},
		"Section": {"Section marks", 1}, "Homework (3)": {"Homework [3]", 1}, "Homework (482113)": {"Homework (482113)", 1},
	} {
		if got, warnings := CSV(r, Canvas, title); !strings.Contains(string(got), ",Section,"+want.heading+"\n") || len(warnings) != want.warnings {
			t.Errorf("%q: %s %q", title, got, warnings)
		}
	}
}
