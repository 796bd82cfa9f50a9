package bulk

import (
	"cmp"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
)

// Report is a marked class.
type Report struct {
	Spec      Spec
	Layout    string
	Direct    bool // the answers were handed in one by one, so there is no file and there are no columns
	Questions []Question
	Inputs    []string // the headers of columns that gave each student's own numbers
	Ignored   []string // the headers of columns that matched nothing
	Students  []Student
	Notices   []sheet.Notice
}

// Question is a column and the result that it was matched to.
type Question struct {
	Key    string  `json:"key"`
	Name   string  `json:"name"`
	Header string  `json:"column"`
	Unit   string  `json:"unit,omitempty"`   // that a bare number took
	Answer string  `json:"answer,omitempty"` // the key; empty if students had their own numbers
	Points float64 `json:"points"`
}

// Student is one student's marks.
type Student struct {
	sheet.Identity
	Row     int
	Problem string         // the student's own, if it differs from the spec's
	Marks   []grading.Mark // one for each question
	Score   float64
	// Expected is the key to each question, for a student with an answer to review in a class whose inputs differ.
	Expected []string
}

// Points returns the most that a student can score.
func (r *Report) Points() (total float64) {
	for _, q := range r.Questions {
		total += q.Points
	}
	return total
}

// Summary is what a class's marks come to.
type Summary struct {
	Mean     float64                   // score
	Verdicts []map[grading.Verdict]int // for each question
	Mistakes []Tally                   // commonest first
	Reviews  []Review                  // commonest first
}

// Tally is how many students made a mistake. Where two mistakes fit, the name holds both.
type Tally struct {
	Mistake  string `json:"mistake"`
	Students int    `json:"students"`
}

// Review is an answer for a person to decide, with how many students gave it.
type Review struct {
	Key, Typed, Note string
	Students         int
}

// Summarise counts the marks.
func (r *Report) Summarise() Summary {
	s := Summary{Verdicts: make([]map[grading.Verdict]int, len(r.Questions))}
	for i := range s.Verdicts {
		s.Verdicts[i] = map[grading.Verdict]int{}
	}
	mistakes, reviews := map[string]int{}, map[Review]int{}
	var made []string
	for _, student := range r.Students {
		s.Mean += student.Score / float64(len(r.Students))
		made = made[:0]
		for i, mark := range student.Marks {
			s.Verdicts[i][mark.Verdict]++
			if mistake := mark.Mistake(); mistake != "" && !slices.Contains(made, mistake) {
				made = append(made, mistake)
				mistakes[mistake]++
			}
			if mark.Verdict == grading.Review {
				reviews[Review{Key: mark.Key, Typed: mark.Typed, Note: mark.Note}]++
			}
		}
	}
	for mistake, students := range mistakes {
		s.Mistakes = append(s.Mistakes, Tally{mistake, students})
	}
	for review, students := range reviews {
		review.Students = students
		s.Reviews = append(s.Reviews, review)
	}
	slices.SortFunc(s.Mistakes, func(a, b Tally) int { return cmp.Or(b.Students-a.Students, cmp.Compare(a.Mistake, b.Mistake)) })
	slices.SortFunc(s.Reviews, func(a, b Review) int {
		return cmp.Or(b.Students-a.Students, cmp.Compare(a.Key, b.Key), cmp.Compare(a.Typed, b.Typed), cmp.Compare(a.Note, b.Note))
	})
	return s
}
