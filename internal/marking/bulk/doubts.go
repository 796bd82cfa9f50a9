package bulk

import (
	"fmt"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
)

// doubtColumns warns of a column that nearly everyone has wrong, which is as often the TA's slip as the class's.
func (r *run) doubtColumns() {
	const fewest = 3
	for i, q := range r.report.Questions {
		var sample []sheet.Cell
		wrong, marked := 0, 0
		for _, student := range r.report.Students {
			mark := &student.Marks[i]
			if mark.Verdict != grading.Blank && mark.Verdict != grading.Review {
				marked++
			}
			if mark.Verdict == grading.Wrong {
				if wrong++; wrong <= sampled {
					sample = append(sample, sheet.Cell{Text: mark.Typed})
				}
			}
		}
		if wrong < fewest || 4*wrong <= 3*marked {
			continue
		}
		advice := "Check that the problem is the one you set, and the column's unit."
		if other := r.fitting(r.questions[i].column, sample); other != "" {
			advice = fmt.Sprintf("Many fit %s. If the column holds that, put %s in ask.", r.key.Describe([]string{other}), pair(other, q.Header))
		}
		r.report.Notices = append([]sheet.Notice{{Text: fmt.Sprintf("%d of %d answers for %s are wrong. %s", wrong, marked, q.Key, advice)}}, r.report.Notices...)
	}
}
