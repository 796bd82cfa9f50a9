package bulk

import (
	"context"
	"slices"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/solvers"
)

// Entry is the work of a student who gave it directly, not in a file.
type Entry struct {
	sheet.Identity
	Problem string
	Answers map[string]string // by result key
}

// GradeEntries marks the results with the keys asked, each student's against their own problem.
func GradeEntries(ctx context.Context, catalog solvers.Catalog, spec Spec, asked []string, entries []Entry, options Options) (*Report, error) {
	key, err := keyOf(catalog, spec.Problem, spec.Rules)
	if err != nil {
		return nil, err
	}
	m := &mapping{key: key, decimal: spec.Decimal, headers: asked, taken: slices.Repeat([]bool{true}, len(asked))}
	for i, result := range asked {
		m.questions = append(m.questions, answerColumn{Answer: grading.Answer{Key: result}, column: i})
	}
	s, problems := &sheet.Sheet{Layout: "submissions in Discord"}, map[string]string{}
	for _, entry := range entries {
		student := sheet.Student{Identity: entry.Identity}
		for _, result := range asked {
			student.Cells = append(student.Cells, sheet.Cell{Text: entry.Answers[result]})
		}
		if s.Students = append(s.Students, student); entry.Problem != spec.Problem {
			problems[entry.ID] = entry.Problem
		}
	}
	r, err := m.newRun(spec, s)
	if err != nil {
		return nil, err
	}
	r.report.Direct = true
	if r.catalog, r.problems = catalog, problems; len(problems) > 0 {
		r.report.Inputs = []string{"each student's own problem"}
		for i := range r.report.Questions {
			r.report.Questions[i].Answer = ""
		}
	}
	return r.finish(ctx, s.Students, options)
}
