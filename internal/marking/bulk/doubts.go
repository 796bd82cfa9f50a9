package bulk

import (
	"fmt"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
)

// doubtColumns warns of a column that nearly everyone has wrong, which is as often the TA's slip as the class's.
func (r *run) doubtColumns() {
	const fewest, sampled = 3, 5
	for i, q := range r.report.Questions {
		var sample []string
		wrong, marked := 0, 0
		for _, student := range r.report.Students {
			mark := &student.Marks[i]
			if mark.Verdict != grading.Blank && mark.Verdict != grading.Review {
				marked++
			}
			if mark.Verdict == grading.Wrong {
				if wrong++; wrong <= sampled {
					sample = append(sample, mark.Typed)
				}
			}
		}
		if wrong < fewest || 4*wrong <= 3*marked {
			continue
		}
		advice := "Check that the problem is the one you set, and the column's unit."
		if other := r.resultFitting(q.Header, sample); other != "" {
			advice = fmt.Sprintf("Many fit %s. If the column holds that, put %s in ask.", r.key.Describe([]string{other}), pair(other, q.Header))
		}
		r.report.Notices = append([]sheet.Notice{{Text: fmt.Sprintf("%d of %d answers for %s are wrong. %s", wrong, marked, q.Key, advice)}}, r.report.Notices...)
	}
}

// resultFitting returns the last result not asked for that most of the answers are right for, if any.
func (r *run) resultFitting(header string, answers []string) (key string) {
	for _, result := range r.key.Results() {
		if result.Given || r.asks(result.Key) {
			continue
		}
		right := 0
		for _, text := range answers {
			answer := grading.Answer{Key: result.Key, Unit: r.key.ColumnUnit(header, result.Key), Text: text, Decimal: r.decimal}
			if r.key.Check([]grading.Answer{answer})[0].Verdict == grading.Correct {
				right++
			}
		}
		if 2*right > len(answers) {
			key = result.Key
		}
	}
	return key
}
