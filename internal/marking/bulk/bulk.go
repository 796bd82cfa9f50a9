// Package bulk marks a whole class's sheet.
package bulk

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/parsing"
	"mechbot/solvers"
)

// batch is how many students a goroutine marks between looking up.
const batch = 64

// Options are how a run goes; they never change the marks.
type Options struct {
	Cores    int                   // default all
	Progress func(done, total int) // called often, from several goroutines
}

type run struct {
	*mapping
	report    *Report
	decisions map[Decision]bool
	applied   sync.Map // the keys of decisions that met an answer

	catalog  solvers.Catalog
	problems map[string]string // of the students whose entries have their own, by id
}

// Grade marks every student. A *parsing.Error explains a problem or columns that it cannot use;
// it comes inside an *Unclear if the TA can say what the columns hold.
func Grade(ctx context.Context, catalog solvers.Catalog, spec Spec, s *sheet.Sheet, options Options) (*Report, error) {
	key, err := keyOf(catalog, spec.Problem, spec.Rules)
	if err != nil {
		return nil, err
	}
	m, err := mapColumns(key, s, spec)
	if err != nil {
		return nil, err
	}
	if err := m.settleUnits(); err != nil {
		return nil, err
	}
	r, err := m.newRun(spec, s)
	if err != nil {
		return nil, err
	}
	if _, err := r.finish(ctx, s.Students, options); err != nil {
		return nil, err
	}
	r.doubtColumns()
	return r.report, nil
}

func keyOf(catalog solvers.Catalog, text string, rules grading.Rules) (*grading.Key, error) {
	problem, err := catalog.Parse(text)
	if err != nil {
		return nil, err
	}
	return grading.NewKey(problem, rules)
}

func (m *mapping) newRun(spec Spec, s *sheet.Sheet) (r *run, err error) {
	r = &run{mapping: m, decisions: map[Decision]bool{}}
	for _, d := range spec.Decisions {
		r.decisions[d.subject()] = d.Accept
	}
	r.report, err = m.newReport(spec, s)
	return r, err
}

func (r *run) finish(ctx context.Context, students []sheet.Student, options Options) (*Report, error) {
	if err := r.markAll(ctx, students, options); err != nil {
		return nil, err
	}
	for _, d := range r.report.Spec.Decisions {
		if _, ok := r.applied.Load(d.subject()); !ok {
			r.report.Notices = append(r.report.Notices, d.Unused())
		}
	}
	return r.report, nil
}

func (m *mapping) newReport(spec Spec, s *sheet.Sheet) (*Report, error) {
	points, err := Share(spec.Points, len(m.questions))
	if err != nil {
		return nil, err
	}
	report := &Report{Spec: spec, Layout: s.Layout, Notices: slices.Concat(m.notices, s.Notices), Students: make([]Student, len(s.Students))}
	for i, q := range m.questions {
		result, _ := m.key.Result(q.Key)
		question := Question{q.Key, result.Name, m.headers[q.column], cmp.Or(q.Unit, m.key.Unit(result)).Symbol, result.AsKey(), points[i]}
		if len(m.inputs) > 0 {
			question.Answer = ""
		}
		report.Questions = append(report.Questions, question)
	}
	for _, input := range m.inputs {
		report.Inputs = append(report.Inputs, m.headers[input.column])
	}
	for _, column := range slices.Concat(m.ignored, m.free(nil)) {
		report.Ignored = append(report.Ignored, m.headers[column])
	}
	return report, nil
}

func (r *run) markAll(ctx context.Context, students []sheet.Student, options Options) error {
	var next, done atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range cmp.Or(options.Cores, runtime.GOMAXPROCS(0)) {
		group.Go(func() (err error) {
			// A caller cannot recover from a panic on this goroutine.
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("marking panicked: %v\n%s", cause, debug.Stack())
				}
			}()
			keys := ownKeys{}
			for {
				from := int(next.Add(batch)) - batch
				if from >= len(students) || ctx.Err() != nil {
					return context.Cause(ctx)
				}
				to := min(from+batch, len(students))
				for i := from; i < to; i++ {
					r.report.Students[i] = r.mark(students[i], keys)
				}
				if n := done.Add(int64(to - from)); options.Progress != nil {
					options.Progress(int(n), len(students))
				}
			}
		})
	}
	return group.Wait()
}

func (r *run) mark(row sheet.Student, keys ownKeys) (student Student) {
	student = Student{Identity: row.Identity, Row: row.Row}
	answers := make([]grading.Answer, len(r.questions))
	for i, q := range r.questions {
		answers[i] = withCell(q.Answer, row.Cells[q.column], r.decimal)
	}
	key := r.key
	// One row must never sink the file, even through a fault of ours.
	defer func() {
		if recover() != nil {
			student.Marks = grading.Unmarked(answers, "I could not mark this row, through a fault of my own.")
		}
		r.score(&student, cmp.Or(key, r.key))
	}()
	doubts := r.splitEssays(row, answers)
	key, err := r.keyFor(row, answers, keys)
	if err != nil {
		why := "I could not solve this student's own problem."
		if fault, ok := errors.AsType[*parsing.Error](err); ok {
			why += " " + (&parsing.Error{Quote: fault.Quote, Message: fault.Message}).Error()
		}
		student.Marks = grading.Unmarked(answers, why)
		return student
	}
	if key != r.key {
		student.Problem = key.Solution.Problem.Text()
	}
	// An answer in doubt is kept from the check, so that nothing follows through from it.
	var held map[int]grading.Mark
	for i, q := range r.questions {
		why := doubts[i]
		if row.Cells[q.column].Doubtful {
			why = "The file does not show which of these is the answer."
		}
		if why != "" {
			if held == nil {
				held = map[int]grading.Mark{}
			}
			held[i], answers[i].Text = grading.Unmarked(answers[i:i+1], why)[0], ""
		}
	}
	student.Marks = key.Check(answers)
	for i, mark := range held {
		student.Marks[i] = mark
	}
	if len(r.report.Inputs) > 0 && slices.ContainsFunc(student.Marks, func(m grading.Mark) bool { return m.Verdict == grading.Review }) {
		for _, q := range r.questions {
			result, _ := key.Result(q.Key)
			student.Expected = append(student.Expected, result.AsKey())
		}
	}
	return student
}

// withCell gives an answer a cell's text. Only a cell stored as a number is sure of its decimal mark.
func withCell(answer grading.Answer, cell sheet.Cell, decimal parsing.DecimalMark) grading.Answer {
	answer.Text, answer.Decimal = cell.Text, decimal
	if cell.Numeric {
		answer.Decimal, answer.Settled = parsing.DecimalPoint, true
	}
	return answer
}

func (r *run) score(student *Student, key *grading.Key) {
	for i := range student.Marks {
		mark := &student.Marks[i]
		if mark.Verdict == grading.Review {
			r.decide(student.ID, mark)
		}
		student.Score += r.report.Questions[i].Points * r.report.Spec.Rules.Credit(mark.Verdict)
	}
	// A rejected review may come before the step that was first wrong.
	if len(r.decisions) > 0 {
		first := key.FirstWrong(student.Marks)
		for i := range student.Marks {
			student.Marks[i].First = i == first
		}
	}
	student.Score = math.Round(student.Score*1e4) / 1e4
}

// decide lets a decision on this student outrank one on everyone who gave the answer.
func (r *run) decide(student string, mark *grading.Mark) {
	for _, who := range []string{student, ""} {
		subject := Decision{Student: who, Key: mark.Key, Typed: mark.Typed}
		accept, decided := r.decisions[subject]
		if !decided {
			continue
		}
		r.applied.Store(subject, nil)
		switch {
		case mark.Verdict != grading.Review:
		case accept:
			mark.Verdict, mark.Note = grading.Correct, "Accepted by a TA."
		default:
			mark.Verdict, mark.Note = grading.Wrong, "Not accepted by a TA. "+mark.Note
		}
	}
}
