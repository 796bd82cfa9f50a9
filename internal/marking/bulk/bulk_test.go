package bulk

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
	"mechbot/solvers/catalog"
)

// Its key: T = 33 N·m, M = 65.988 N·m, d = 19.893 mm; with kb = 2, d = 21.732 mm.
const shaft = "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"

// table makes a sheet from lines of cells with | between them. A leading # marks a spreadsheet's number.
func table(header string, rows ...string) *sheet.Sheet {
	s := &sheet.Sheet{Columns: strings.Split(header, "|")}
	for i, row := range rows {
		student := sheet.Student{Identity: sheet.Identity{ID: strconv.Itoa(i + 1)}, Row: i + 2}
		for text := range strings.SplitSeq(row, "|") {
			text, numeric := strings.CutPrefix(text, "#")
			student.Cells = append(student.Cells, sheet.Cell{Text: text, Numeric: numeric})
		}
		s.Students = append(s.Students, student)
	}
	return s
}

func grade(t testing.TB, spec Spec, s *sheet.Sheet) (*Report, error) {
	t.Helper()
	spec.Problem = shaft
	if spec.Rules == (grading.Rules{}) {
		spec.Rules = grading.DefaultRules()
	}
	return Grade(t.Context(), catalog.All(), spec, s, Options{})
}

// outcome gives each student's verdicts by their first letters, and score.
func outcome(r *Report) string {
	var students []string
	for _, student := range r.Students {
		letters := ""
		for _, mark := range student.Marks {
			letters += string(mark.Verdict[:1])
		}
		students = append(students, fmt.Sprint(letters, "=", student.Score))
	}
	return strings.Join(students, " ")
}

func TestMarks(t *testing.T) {
	for name, c := range map[string]struct {
		spec  Spec
		sheet *sheet.Sheet
		want  string
	}{
		"by header":                 {Spec{}, table("d (in)|Notes|Torque", "0.783|hi|33", "19.9 mm||40"), "cc=2 cw=1"},
		"by order":                  {Spec{Ask: "T; M; d"}, table("Q1|Q2 (N-mm)|Q3", "33|65988|19.9"), "ccc=3"},
		"headers first":             {Spec{Ask: "T, d"}, table("d|M|Q7", "19.9|1|33"), "cc=2"},
		"by pairs":                  {Spec{Ask: "d=response 1; T (Nmm)=10"}, table("Response 10|Response 1|Response 2", "33000|19.9|x"), "cc=2"},
		"own inputs":                {Spec{}, table("KB|sy (GPa)|d", "2|0,31|21,73", "1,5|0,31|21,73", "x|0,31|20", "|0,31|", "1,5|0,31|19,89"), "c=1 w=0 r=0 b=0 c=1"},
		"a classmate never decides": {Spec{}, table("d|M", "19,893|", "19,9|65.988 Nmm", "#19.893|"), "rb=0 cc=2 cb=1"},
		"nor beats the setting":     {Spec{Decimal: parsing.DecimalComma}, table("d|M", "19.9|", "|65,988 Nm"), "cb=1 bc=1"},
		"nothing decides":           {Spec{}, table("d", "19,893", "#19.89"), "r=0 c=1"},
		"setting decides":           {Spec{Decimal: parsing.DecimalComma}, table("d", "19,893"), "c=1"},
		"a mixed class":             {Spec{}, table("d|M", "19,893|65,99", "19.893|65.99", "19,893|66"), "cc=2 cc=2 rc=1"},
		"points each":               {Spec{Points: []float64{2, 5}}, table("T|d", "1|19.9"), "wc=5"},
		"points in total":           {Spec{Points: []float64{10}}, table("T|M|d", "33|66|19.9", "33|66|"), "ccc=10 ccb=6.6667"},
		"half for follows":          {Spec{Rules: grading.Rules{Tolerance: 0.01, FollowThroughCredit: 0.5}}, table("M|d", "54.36|18.79"), "wf=0.5"},
		"decisions": {Spec{Decisions: []Decision{{Key: "M", Typed: "65988", Accept: true}, {Student: "2", Key: "M", Typed: "65988"}, {Key: "M", Typed: "1", Accept: true}}},
			table("M", "65988", "65988", "photo", "1"), "c=1 w=0 r=0 w=0"},
	} {
		report, err := grade(t, c.spec, c.sheet)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := outcome(report); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestUnclearColumnsAreAskedAbout(t *testing.T) {
	for _, c := range [][3]string{
		{"Q1|Q2", "", "No column's header"}, {"d|Shaft diameter", "", "both seem to hold d"}, {"Torque and bending moment", "", "could hold"},
		{"Q1|Q2|Q3", "T; d", "cannot tell which"}, {"Q1|Q2", "d=Q", "fits 2 columns"}, {"Q1", "width", "no result of that name"}, {"Q1|Q2", "d; D", "twice"},
	} {
		_, err := grade(t, Spec{Ask: c[1]}, table(c[0]))
		if _, forPeople := errors.AsType[*parsing.Error](err); !forPeople || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: %v", c, err)
		}
	}
}

func TestReportStatesTheMappingAndCounts(t *testing.T) {
	report, err := grade(t, Spec{}, table("Notes|M (N-mm)|d", "|54356|18.79", "|54356|photo", "|65988|photo"))
	if err != nil {
		t.Fatal(err)
	}
	questions := []Question{{"M", "Bending moment", "M (N-mm)", "N·mm", "65.99 N·m", 1}, {"d", "Diameter needed", "d", "mm", "19.89 mm", 1}}
	summary := report.Summarise()
	want := Summary{Mean: 2.0 / 3, Verdicts: []map[grading.Verdict]int{{grading.Wrong: 2, grading.Correct: 1}, {grading.FollowThrough: 1, grading.Review: 2}},
		Mistakes: []Tally{{"one bending plane only (vertical)", 2}}, Reviews: []Review{{"d", "photo", "That does not start with a number.", 2}}}
	if diff := cmp.Diff(questions, report.Questions) + cmp.Diff([]string{"Notes"}, report.Ignored) + cmp.Diff(want, summary); diff != "" {
		t.Error(diff)
	}
}

func TestADecisionThatFitsNothingIsReported(t *testing.T) {
	report, err := grade(t, Spec{Decisions: []Decision{{Key: "d", Typed: "photo"}, {Key: "d", Typed: "sketch"}}}, table("d", "photo"))
	if err != nil || len(report.Notices) != 1 || !strings.Contains(report.Notices[0].Text, "sketch") {
		t.Errorf("%+v, %v", report, err)
	}
}

func TestSettings(t *testing.T) {
	for text, want := range map[string]float64{"2": 0.02, "0.5%": 0.005, "0,5": 0.005, "0": 0, "±2%": 0.02, "+/- 2": 0.02, "0.02": -1, "30": -1, "x": -1} {
		if got, err := ParseTolerance(text); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("tolerance %q = %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]float64{"50": 0.5, "50%": 0.5, "0.5": 0.5, "1": 1, "150": -1} {
		if got, err := parseCredit(text); (err != nil) != (want < 0) || err == nil && got != want {
			t.Errorf("credit %q = %v, %v", text, got, err)
		}
	}
	for text, want := range map[string][]float64{"10": {10}, "2; 3,5": {2, 3.5}, "2, 3": {2, 3}, "4 6": {4, 6}, "10 pts": {10}, "0": nil, "-1; 2": nil} {
		if got, err := parsePoints(text); (err != nil) != (want == nil) || !cmp.Equal(got, want) {
			t.Errorf("points %q = %v, %v", text, got, err)
		}
	}
}

// class has 8 answers a student, 30% of them wrong by a random factor: the dearest kind, since every explanation is tried.
func class(students int, ownInputs bool) *sheet.Sheet {
	random, header := rand.New(rand.NewPCG(1, 1)), "F1_A|F2_A|R1|R2|M|T|Te|d"
	rows := make([]string, students)
	for i := range rows {
		var cells []string
		for _, value := range []float64{330, 66, 219.96, 192.08, 65.988, 33, 104.34, 19.893} {
			if random.Float64() < 0.3 {
				value *= 1.05 + random.Float64()
			}
			cells = append(cells, strconv.FormatFloat(value, 'g', 4, 64))
		}
		if ownInputs {
			cells = append(cells, strconv.Itoa(310+i%1000))
		}
		rows[i] = strings.Join(cells, "|")
	}
	if ownInputs {
		header += "|sy"
	}
	return table(header, rows...)
}

func TestProgressAndCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	last := 0
	_, err := Grade(ctx, catalog.All(), Spec{Problem: shaft}, class(1000, false), Options{Cores: 1, Progress: func(done, total int) {
		if last = done; total == 1000 && done > 100 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || last != 2*batch {
		t.Errorf("stopped after %d with %v", last, err)
	}
}

func BenchmarkGrade(b *testing.B) {
	for name, s := range map[string]*sheet.Sheet{"10000": class(10000, false), "10000 with own inputs": class(10000, true)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := grade(b, Spec{}, s); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
