package gradebook

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/parsing/phrase"
)

func (b *book) writeSummary(context.Context) error {
	columns := []column{{"", 44, b.styles.prose}, {"", 32, b.styles.prose}, {"", 14, b.styles.prose}, {"", 24, b.styles.prose}, {"", 22, b.styles.prose}}
	columns = append(columns, slices.Repeat([]column{{"", 17, b.styles.prose}}, 1+len(grading.Verdicts))...)
	t := b.open(summarySheet, columns)
	facts := Facts(b.report, b.summary)
	if b.part != "" {
		facts = append(facts, Fact{"Part", b.part + ". This sheet covers the whole class."})
	}
	if countVerdict(b.report, grading.Review) > 0 {
		facts = append(facts, Fact{"To do", "On the Review sheet choose accept or reject for each answer, save this file, and give it back as the decisions to get new totals."})
	}
	facts = append(facts, Fact{"Notices", strconv.Itoa(len(b.report.Notices))}, Fact{versionLabel, strconv.Itoa(formatVersion)})
	for _, fact := range facts {
		t.headings(fact.Name)
		t.cells = append(t.cells, excelize.Cell{StyleID: b.styles.text, Value: shown(fact.Value)}) // unwrapped, it runs across the page
		t.endRow()
	}
	t.endRow()
	t.headings("Column in the file", "Result", "Symbol", "Unit of a bare number", "Right answer", "Points")
	for _, verdict := range grading.Verdicts {
		t.headings(phrase.Capital(string(verdict)))
	}
	t.endRow()
	for i, q := range b.report.Questions {
		t.text(q.Header, phrase.Label(q.Name), q.Key, q.Unit, cmp.Or(q.Answer, "each student's own"))
		t.number(q.Points)
		for _, verdict := range grading.Verdicts {
			t.number(float64(b.summary.Verdicts[i][verdict]))
		}
		t.endRow()
	}
	if len(b.summary.Mistakes) > 0 {
		t.endRow()
		t.headings("Likely mistake", "Students")
		t.endRow()
	}
	for _, tally := range b.summary.Mistakes {
		t.text(phrase.Capital(tally.Mistake))
		t.number(float64(tally.Students))
		t.endRow()
	}
	return t.close()
}

// detail is a column of text about a student.
type detail struct {
	heading string
	of      func(*bulk.Student) string
}

var (
	idDetail   = detail{"Student", func(s *bulk.Student) string { return s.ID }}
	nameDetail = detail{"Name", func(s *bulk.Student) string { return s.Name }}
)

// fitted returns a column wide enough for a detail, within reason.
func (b *book) fitted(d detail) column {
	const widest, filterButton = 36, 4
	width := utf8.RuneCountInString(d.heading) + filterButton
	for i := range b.students {
		width = max(width, utf8.RuneCountInString(d.of(&b.students[i]))+2)
	}
	return column{d.heading, float64(min(width, widest)), b.styles.text}
}

// identity returns the id, and those of the other details that add something to it.
func (b *book) identity(others ...detail) (details []detail, columns []column) {
	details = append([]detail{idDetail}, slices.DeleteFunc(others, func(d detail) bool {
		for i := range b.students {
			if text := d.of(&b.students[i]); text != "" && text != b.students[i].ID {
				return false
			}
		}
		return true
	})...)
	for _, d := range details {
		columns = append(columns, b.fitted(d))
	}
	return details, columns
}

func (t *table) details(details []detail, s *bulk.Student) {
	for _, d := range details {
		t.text(d.of(s))
	}
}

func (b *book) writeScores(ctx context.Context) error {
	details, columns := b.identity(nameDetail,
		detail{"Email", func(s *bulk.Student) string { return s.Email }},
		detail{"Section", func(s *bulk.Student) string { return s.Section }})
	columns = append(columns, column{"Score (of " + number(b.report.Points()) + ")", 16, b.styles.figure})
	first := len(columns) + 1
	for _, q := range b.report.Questions {
		columns = append(columns, column{q.Key, 14, b.styles.text})
	}
	if err := b.colourVerdicts(cellName(first, 2) + ":" + cellName(len(columns), max(2, len(b.students)+1))); err != nil {
		return err
	}
	columns = append(columns, column{"Feedback", 80, b.styles.prose}, column{"Follow-through and other methods", 50, b.styles.prose})
	t := b.openList(scoresSheet, columns, len(b.students))
	return t.fillRows(ctx, len(b.students), func(i int) {
		s := &b.students[i]
		t.details(details, s)
		t.number(s.Score)
		for j := range s.Marks {
			t.text(string(s.Marks[j].Verdict))
		}
		t.text(feedback(s.Marks))
	})
}

func (b *book) colourVerdicts(cells string) (err error) {
	colours := map[grading.Verdict]string{grading.FollowThrough: "D6E8F7", grading.OtherMethod: "D6E8F7", grading.Wrong: "F8D3B5", grading.Review: "FFF2A8"}
	var rules []excelize.ConditionalFormatOptions
	for _, verdict := range grading.Verdicts {
		if colour, ok := colours[verdict]; ok {
			style, failed := b.file.NewConditionalStyle(&excelize.Style{Fill: fill(colour)})
			err = errors.Join(err, failed)
			rules = append(rules, excelize.ConditionalFormatOptions{Type: "cell", Criteria: "==", Value: strconv.Quote(string(verdict)), Format: &style})
		}
	}
	return errors.Join(err, b.file.SetConditionalFormat(scoresSheet, cells, rules))
}

func (b *book) writeAnswers(ctx context.Context) error {
	columns := []column{b.fitted(idDetail), {"Row in the file", 17, b.styles.figure}}
	for _, q := range b.report.Questions {
		columns = append(columns, column{q.Key + " as typed", 17, b.styles.text}, column{q.Key + " as read", 17, b.styles.text})
	}
	if slices.ContainsFunc(b.students, func(s bulk.Student) bool { return s.Problem != "" }) {
		columns = append(columns, column{"Student's own problem", 100, b.styles.text})
	}
	t := b.openList(answersSheet, columns, len(b.students))
	return t.fillRows(ctx, len(b.students), func(i int) {
		s := &b.students[i]
		t.text(s.ID)
		t.row(s.Row)
		for j := range s.Marks {
			t.text(s.Marks[j].Typed, s.Marks[j].Read)
		}
		t.text(s.Problem)
	})
}

// row adds the number of a row in the TA's file, if there is one.
func (t *table) row(n int) {
	if n == 0 {
		t.text("")
	} else {
		t.cells = append(t.cells, n)
	}
}

func (b *book) writeNotices(ctx context.Context) error {
	t := b.openList(noticesSheet, []column{{"Row in the file", 17, b.styles.figure}, {"Notice", 120, b.styles.prose}}, len(b.notices))
	return t.fillRows(ctx, len(b.notices), func(i int) {
		t.row(b.notices[i].Row)
		t.text(b.notices[i].Text)
	})
}
