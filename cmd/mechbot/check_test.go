package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"mechbot/internal/marking/sheet"
)

const (
	twoPulleys = "/shaft bearings: 0, 850 pulleys: A at=300 d=250 ratio=5 angle=45; C at=700 d=300 tight=270 slack=50 angle=180 sy: 310 su: 500 kb: 1.5 keyway: true"
	plainSheet = "testdata/plain.csv"
)

type marked struct {
	ID      string
	Score   float64
	Answers map[string]struct{ Verdict, Read, Mistake string }
}

type checked struct {
	marked
	Version  int
	Students []marked
	Mapping  []struct{ Key, Column, Unit string }
	Notices  []sheet.Notice
}

func checkFrom(t *testing.T, in io.Reader, args ...string) result {
	t.Helper()
	var out, err bytes.Buffer
	status := run(t.Context(), append([]string{"check", "--problem", twoPulleys}, args...), os.Getenv, streams{in, &out, &err})
	return result{status, out.String(), err.String()}
}

func checkJSON(t *testing.T, args ...string) (doc checked) {
	t.Helper()
	got := checkFrom(t, nil, append(args, "--json")...)
	if err := json.Unmarshal([]byte(got.out), &doc); err != nil || got.status != 0 || doc.Version != 1 {
		t.Fatalf("%v: %+v", err, got)
	}
	return doc
}

func TestCheckReadsEachLayout(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, id, ask string
		resubmitted   bool
	}{
		{file: "plain.csv", id: "#"},
		{file: "excel-german.csv", id: "#"},
		{file: "google-forms.csv", id: "s#@example.edu", resubmitted: true},
		{file: "canvas-quiz.csv", id: "#", resubmitted: true},
		{file: "moodle-responses.csv", id: "s#@example.edu", ask: "T; M; d"},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			want, got := map[string]string{}, map[string]string{}
			for number, verdicts := range map[string]string{
				"0429": "correct correct correct", "1187": "correct wrong follow-through", "2203": "correct correct wrong", "3050": "correct blank review",
			} {
				want[strings.Replace(c.id, "#", number, 1)] = verdicts
			}
			doc := checkJSON(t, "--ask", c.ask, filepath.Join("testdata", c.file))
			for _, s := range doc.Students {
				got[s.ID] = s.Answers["T"].Verdict + " " + s.Answers["M"].Verdict + " " + s.Answers["d"].Verdict
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Error(diff)
			}
			if len(doc.Mapping) != 3 || doc.Mapping[2].Key != "d" || doc.Mapping[2].Unit != "mm" || c.resubmitted && len(doc.Notices) == 0 {
				t.Errorf("mapping %v, notices %v", doc.Mapping, doc.Notices)
			}
		})
	}
}

func TestCheckOneStudent(t *testing.T) {
	t.Parallel()
	doc := checkJSON(t, "--answers", "d=18,79; M=54.36 Nm", "--ask", "T; M; d", "--points", "2; 3; 5", "--follow-through", "50%")
	if a := doc.Answers; a["T"].Verdict != "blank" || !strings.Contains(a["M"].Mistake, "plane") || a["d"].Read != "18.79 mm" || doc.Score != 2.5 {
		t.Errorf("%+v", doc)
	}
	for _, c := range [][]string{
		{"wrong", "d=19.55"}, {"correct", "d=19.55", "--tolerance", "2%"},
		{"review", "d=19,893"}, {"correct", "d=19,893", "--decimal", "comma"},
	} {
		if got := checkJSON(t, append([]string{"--answers"}, c[1:]...)...).Answers["d"].Verdict; got != c[0] {
			t.Errorf("%v: got %s", c, got)
		}
	}
}

func TestCheckRefusals(t *testing.T) {
	t.Parallel()
	huge := filepath.Join(t.TempDir(), "huge.csv")
	if err := os.WriteFile(huge, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(huge, sheet.MaxBytes+1); err != nil {
		t.Fatal(err)
	}
	for says, args := range map[string][]string{
		"either":        {},
		"--answers or":  {"--answers", "d=1", plainSheet},
		"missing.csv":   {"missing.csv"},
		"cannot read":   {"testdata"},
		"limit":         {huge},
		"MiB":           {"-"},
		"3 kW":          {"--problem", "/belt d1: 3 kW", plainSheet},
		"no result":     {"--answers", "colour=1"},
		"not among":     {"--answers", "d=1", "--ask", "M"},
		"tolerance":     {"--tolerance", "lots", plainSheet},
		"credit":        {"--other-method", "200%", plainSheet},
		"2 questions":   {"--points", "1;2", plainSheet},
		"need --out":    {"--gradebook", "moodle", plainSheet},
		"brightspace":   {"--gradebook", "paper", "--out", t.TempDir(), plainSheet},
		"the decisions": {"--decisions", plainSheet, plainSheet},
	} {
		if got := checkFrom(t, endless{}, args...); got.status != exitBadInput || got.out != "" || !strings.Contains(got.err, says) {
			t.Errorf("%v: got %+v", args, got)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestCheckKeepsControlCharactersFromTheTerminal(t *testing.T) {
	t.Parallel()
	for status, file := range map[int]string{
		0:            "Student ID,Name,d (mm),note\x1b[2J\n1,Ann\x1b[31m,see\u009b photo\a,x\n",
		exitBadInput: "Student ID,colour\x1b[2J\n1,red\n",
	} {
		got := checkFrom(t, strings.NewReader(file), "-")
		if all := got.out + got.err; got.status != status || !strings.Contains(all, "[2J") ||
			strings.ContainsFunc(all, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("%q: got %#v", file, got)
		}
	}
}

func TestCheckSavesAReportAndTakesItsDecisions(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "new")
	workbook, args := filepath.Join(dir, "report.xlsx"), []string{"--out", dir, "--gradebook", "Brightspace", "--title", "HW 3", plainSheet}
	expect := func(got result, waiting bool, row string) {
		t.Helper()
		grades, err := os.ReadFile(filepath.Join(dir, "gradebook-brightspace.csv"))
		if err != nil || !strings.Contains(string(grades), row) || strings.Contains(got.out, "still to review") != waiting || !strings.Contains(got.out, "verdicts.png") {
			t.Fatalf("%v: %s, %+v", err, grades, got)
		}
	}
	expect(checkFrom(t, nil, args...), true, "3050,,1,#")
	file, err := excelize.OpenFile(workbook)
	if err != nil {
		t.Fatal(err)
	}
	for _, err := range []error{file.SetCellStr("Review", "E2", "accept"), file.Save(), file.Close()} {
		if err != nil {
			t.Fatal(err)
		}
	}
	for range 2 { // the report that replaces the first still holds the decision
		expect(checkFrom(t, nil, append(args, "--decisions", workbook)...), false, "3050,,2,#")
	}
}

func TestProgressShowsOnlyForLongFilesOnATerminal(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		terminal, shown bool
		students        int
	}{{true, true, longFile}, {true, false, 30}, {false, false, longFile}} {
		var out bytes.Buffer
		bar := newProgress(&out, c.terminal, c.students)
		bar.advance(c.students, c.students)
		bar.describe("Saving")
		bar.close()
		if strings.Contains(out.String(), "Marking") != c.shown || strings.Contains(out.String(), "Saving") != c.shown {
			t.Errorf("%+v: got %q", c, out.String())
		}
	}
}
