package gradebook

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"mechbot/internal/marking/bulk"
	"mechbot/parsing"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t testing.TB, xlsx []byte) *excelize.File {
	t.Helper()
	file := must(excelize.OpenReader(bytes.NewReader(xlsx)))
	t.Cleanup(func() { _ = file.Close() })
	return file
}

// edited returns a report's workbook as a TA might send it back.
func edited(t testing.TB, r *bulk.Report, edit func(*excelize.File) error) []byte {
	t.Helper()
	file := open(t, must(Workbook(t.Context(), r)))
	if err := edit(file); err != nil {
		t.Fatal(err)
	}
	return must(file.WriteToBuffer()).Bytes()
}

func choose(word string) func(*excelize.File) error {
	return func(f *excelize.File) error { return f.SetCellStr("Review", "E2", word) }
}

func TestWorkbook(t *testing.T) {
	t.Parallel()
	file := open(t, must(Workbook(t.Context(), smallClass())))
	for name, want := range map[string][][]string{
		"Scores": {
			{"Student", "Name", "Email", "Section", "Score (of 2.5)", "M", "d", "Feedback", "Follow-through and other methods"},
			{"0429", "Ü, Ann", "a@example.edu", "-1", "1.5", "wrong", "follow-through", "M: The first step that went wrong. Likely mistake: one plane. Combine both.", "d: Right given your own M."},
			{"=1+1", "=1+1", "", "", "1", "correct", "review", "d: Unreadable."}},
		"Answers": {
			{"Student", "Row in the file", "M as typed", "M as read", "d as typed", "d as read"},
			{"0429", "2", "54", "54 N·m", "18.8", "18.8 mm"}, {"=1+1", "3", "66", "66 N·m", "=2+2"}},
		"Notices": {{"Row in the file", "Notice"}, {"7", "An earlier attempt."}},
	} {
		if diff := cmp.Diff(want, must(file.GetRows(name))); diff != "" || !must(file.GetPanes(name)).Freeze {
			t.Error(name, diff)
		}
	}
	for cell, isText := range map[string]bool{"A2": true, "A3": true, "E2": false} {
		if kind := must(file.GetCellType("Scores", cell)); (kind == excelize.CellTypeInlineString) != isText || must(file.GetCellFormula("Scores", cell)) != "" {
			t.Errorf("%s has type %v", cell, kind)
		}
	}
	summary := fmt.Sprint(must(file.GetRows("Summary")))
	for _, want := range []string{"/shaft torque: 33", "Tolerance 1%", "Columns ignored Comments", "M (Nm) Bending moment M N·m", "One plane 1", "Report format 1"} {
		if !strings.Contains(summary, want) {
			t.Errorf("no %q in %s", want, summary)
		}
	}
	if lists := must(file.GetDataValidations("Review")); len(lists) != 1 || !strings.Contains(lists[0].Formula1, "accept,reject") {
		t.Errorf("drop-downs: %v", lists)
	}
}

func TestDecisionsComeBackExactly(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"=2+2", "007", "<a> & \"b\"", "a\r\nb\x00\x1b", "_x0041_", "\xff", strings.Repeat("é", 40_000)} {
		r := smallClass()
		r.Students[1].ID, r.Students[1].Marks[1].Typed = text, text
		earlier := bulk.Decision{Key: "M", Typed: "for everyone"}
		r.Spec.Decisions = []bulk.Decision{earlier}
		got, err := ReadDecisions(edited(t, r, choose("accept")))
		if want := []bulk.Decision{{Student: text, Key: "d", Typed: text, Accept: true}, earlier}; err != nil || !slices.Equal(got, want) {
			t.Errorf("%.20q: %v, %d decisions", text, err, len(got))
		}
	}
}

func TestDecisionsAsATAWritesThem(t *testing.T) {
	t.Parallel()
	for word, accepted := range map[string]bool{" Accepted.": true, "Y": true, "REJECT": false, "no": false} {
		got, err := ReadDecisions(edited(t, smallClass(), func(f *excelize.File) error {
			return errors.Join(choose(word)(f), f.SetCellStr("Review", "E3", word), f.InsertCols("Review", "B", 1), f.InsertRows("Review", 1, 2), f.DeleteSheet("Summary"))
		}))
		if err != nil || len(got) != 1 || got[0].Accept != accepted {
			t.Errorf("%q: %v, %v", word, got, err)
		}
	}
	if got, err := ReadDecisions(edited(t, smallClass(), choose(""))); got != nil || err != nil {
		t.Errorf("nothing chosen: %v, %v", got, err)
	}
}

func TestDecisionsRefused(t *testing.T) {
	t.Parallel()
	after := func(edit func(*excelize.File) error) []byte { return edited(t, smallClass(), edit) }
	for says, xlsx := range map[string][]byte{
		"cannot read":    []byte("id,d\n"),
		"limit":          make([]byte, MaxWorkbookBytes+1),
		"row 2":          after(choose("maybe")),
		"its Review":     after(func(f *excelize.File) error { return f.DeleteSheet("Review") }),
		"lost a heading": after(func(f *excelize.File) error { return f.RemoveCol("Review", "C") }),
		"lost its":       after(func(f *excelize.File) error { return errors.Join(choose("y")(f), f.SetCellStr("Review", "A2", "")) }),
		"newer":          after(func(f *excelize.File) error { return f.SetSheetRow("Summary", "A1", &[]string{"Report format", "2"}) }),
		"unpacked":       after(func(f *excelize.File) error { f.Pkg.Store("xl/extra.xml", make([]byte, maxSmallPart)); return nil }),
	} {
		_, err := ReadDecisions(xlsx)
		if fault, ok := errors.AsType[*parsing.Error](err); !ok || !strings.Contains(fault.Message, says) {
			t.Errorf("%s: got %v", says, err)
		}
	}
}

func TestPartsHoldEveryStudentOnce(t *testing.T) {
	t.Parallel()
	const most = 40_000
	r := largeClass(600, 4)
	parts := must(Workbooks(t.Context(), r, most))
	var got, want []string
	for _, part := range parts {
		if len(part) > most {
			t.Errorf("a part has %d bytes", len(part))
		}
		for _, row := range must(open(t, part).GetRows("Scores"))[1:] {
			got = append(got, row[0])
		}
	}
	for _, s := range r.Students {
		want = append(want, s.ID)
	}
	if reviews := len(must(open(t, parts[0]).GetRows("Review"))) - 1; len(parts) < 2 || !slices.Equal(got, want) || reviews != len(reviewsOf(r)) {
		t.Errorf("%d parts, %d students, %d reviews", len(parts), len(got), reviews)
	}
	if _, err := Workbooks(t.Context(), smallClass(), 10); err == nil {
		t.Error("a report fitted in ten bytes")
	}
}

func TestACompactWorkbookHoldsTheSameCells(t *testing.T) {
	t.Parallel()
	few := smallClass()
	many := *few
	many.Students = slices.Repeat(few.Students, compactFrom/2)
	first := contentsOf(few)
	first.report = &many // so that it is written as the first part of a large class
	plain, compact := must(Workbook(t.Context(), few)), must(first.write(t.Context()))
	for _, name := range []string{"Scores", "Answers", "Review"} {
		if diff := cmp.Diff(must(open(t, plain).GetRows(name)), must(open(t, compact).GetRows(name))); diff != "" {
			t.Error(name, diff)
		}
	}
	if len(compact) >= len(plain) {
		t.Errorf("%d bytes, from %d", len(compact), len(plain))
	}
}

func TestWorkbookStopsWhenCancelled(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Workbook(ctx, smallClass()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkWorkbook(b *testing.B) {
	for _, students := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(students), func(b *testing.B) {
			r := largeClass(students, 8, "one bending plane only", "keyway forgotten")
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(float64(len(must(Workbook(b.Context(), r))))/(1<<20), "MiB")
			}
		})
	}
}
