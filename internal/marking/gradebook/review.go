package gradebook

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
)

// The Review sheet's headings, by which ReadDecisions finds its columns.
const (
	studentHeading  = "Student"
	keyHeading      = "Question"
	typedHeading    = "Answer as typed"
	decisionHeading = "Decision"
	exactHeading    = "Exact text"
)

const accept, reject = "accept", "reject"

// review is one student's answer to decide. Two who both typed "see photo" may deserve different marks.
type review struct {
	student, key, typed string
	name, why, decision string
	expected            string
}

// reviewsOf puts like answers together. Earlier decisions follow, so that the newest report holds them all.
func reviewsOf(r *bulk.Report) (all []review) {
	for q := range r.Questions {
		from := len(all)
		for i := range r.Students {
			s := &r.Students[i]
			if mark := &s.Marks[q]; mark.Verdict == grading.Review {
				all = append(all, review{student: s.ID, key: mark.Key, typed: mark.Typed, name: s.Name, why: mark.Note, expected: expected(r, s, q)})
			}
		}
		slices.SortStableFunc(all[from:], func(a, b review) int { return cmp.Compare(a.typed, b.typed) })
	}
	students := map[string]*bulk.Student{}
	for i := 0; i < len(r.Students) && len(r.Spec.Decisions) > 0; i++ {
		students[r.Students[i].ID] = &r.Students[i]
	}
	for _, d := range r.Spec.Decisions {
		decided := review{student: d.Student, key: d.Key, typed: d.Typed, why: "Decided earlier.", decision: reject}
		if d.Accept {
			decided.decision = accept
		}
		if d.Student == "" {
			decided.why = "Decided earlier, for everyone who gave this answer."
		}
		s := cmp.Or(students[d.Student], &bulk.Student{})
		if q := slices.IndexFunc(r.Questions, func(q bulk.Question) bool { return q.Key == d.Key }); q >= 0 {
			decided.name, decided.expected = s.Name, expected(r, s, q)
		}
		all = append(all, decided)
	}
	return all
}

// expected is the key to a question, the student's own where inputs differ. It is empty if their problem has no solution.
func expected(r *bulk.Report, s *bulk.Student, question int) string {
	if question < len(s.Expected) {
		return s.Expected[question]
	}
	return r.Questions[question].Answer
}

// exact returns hidden cells that spell out an id and an answer which a cell would not give back unchanged.
func (r review) exact() (cells []string) {
	survives := func(text string) bool {
		return shown(text) == text && strings.TrimSpace(text) == text && !strings.Contains(text, "_x") // _x0041_ is XLSX's own escape
	}
	if r.student != "" && survives(r.student) && survives(r.typed) {
		return nil
	}
	encode := base64.StdEncoding.EncodeToString
	for text := encode([]byte(r.student)) + ":" + encode([]byte(r.typed)); text != ""; {
		n := min(len(text), excelize.TotalCellChars)
		cells, text = append(cells, text[:n]), text[n:]
	}
	return cells
}

func readExact(cells []string) (student, typed string, ok bool) {
	first, second, found := strings.Cut(strings.Join(cells, ""), ":")
	id, idErr := base64.StdEncoding.DecodeString(first)
	answer, answerErr := base64.StdEncoding.DecodeString(second)
	return string(id), string(answer), found && idErr == nil && answerErr == nil
}

func (b *book) writeReviews(ctx context.Context) error {
	const decisionColumn = 5
	columns := []column{
		b.fitted(idDetail), b.fitted(nameDetail), {keyHeading, 13, b.styles.text}, {typedHeading, 44, b.styles.wrappedText},
		{decisionHeading, 13, b.styles.text}, {"Right answer", 18, b.styles.wrappedText}, {"Why it needs a person", 60, b.styles.prose},
	}
	columns[0].heading = studentHeading
	hidden := 1
	for _, r := range b.reviews {
		hidden = max(hidden, len(r.exact()))
	}
	columns = append(columns, slices.Repeat([]column{{exactHeading, 0, b.styles.text}}, hidden)...)
	choice := excelize.NewDataValidation(true)
	choice.Sqref = cellName(decisionColumn, 2) + ":" + cellName(decisionColumn, max(2, len(b.reviews)+1))
	if err := errors.Join(choice.SetDropList([]string{accept, reject}), b.file.AddDataValidation(reviewSheet, choice)); err != nil {
		return err
	}
	t := b.openList(reviewSheet, columns, len(b.reviews))
	return t.fillRows(ctx, len(b.reviews), func(i int) {
		r := b.reviews[i]
		t.text(r.student, r.name, r.key, r.typed, r.decision, r.expected, r.why)
		for _, cell := range r.exact() {
			t.cells = append(t.cells, cell)
		}
	})
}
