package worker

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"mechbot/internal/classroom/store"
	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/sheet"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/solvers/figure"
)

const (
	// partBytes is well under a message's limit, so that a part goes up within one request's time.
	partBytes = discord.MaxFileBytes + 2<<20
	// maxReviews is the most that one run offers; the next run offers those still open.
	maxReviews = 500
)

// result marks an upload. A fault in the TA's files is a result too.
func (m *marking) result(ctx context.Context, upload store.Upload, progress func(done, total int)) (result store.Result, err error) {
	submission, err := upload.Load(ctx)
	if err != nil {
		return result, err
	}
	// One core stays free for the interactive lane.
	options := bulk.Options{Cores: max(1, runtime.GOMAXPROCS(0)-1), Progress: progress}
	if submission.Assignment != "" {
		result, err = m.markAssignment(ctx, upload, submission, options)
	} else {
		result, err = m.markSheet(ctx, submission, options)
	}
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		unclear, _ := errors.AsType[*bulk.Unclear](err)
		return store.Result{Report: store.Report{Fault: fault, Unclear: unclear, Command: submission.Command}}, nil
	}
	return result, err
}

// publish makes the summary, the files and the reviews of a marked class.
func publish(ctx context.Context, report *bulk.Report, order store.Order) (store.Result, error) {
	files, warnings, err := reportFiles(ctx, report, order)
	if err != nil {
		return store.Result{}, err
	}
	parts, tooLarge := pack(files)
	summary := report.Summarise()
	return store.Result{
		Report: store.Report{Summary: messages.Summary(report, summary, tooLarge, warnings)},
		Parts:  parts, Reviews: reviews(report, summary),
	}, nil
}

func (w *worker) markSheet(ctx context.Context, s store.Submission, options bulk.Options) (store.Result, error) {
	if len(s.Workbook) > 0 {
		decisions, err := gradebook.ReadDecisions(s.Workbook)
		if err != nil {
			return store.Result{}, err
		}
		s.Spec.Decisions = append(decisions, s.Spec.Decisions...)
	}
	answers, err := sheet.Read(ctx, s.Sheet)
	if err != nil {
		return store.Result{}, err
	}
	defer bulk.LimitMemory(answers)()
	options.Progress(0, len(answers.Students))
	report, err := bulk.Grade(ctx, w.catalog, s.Spec, answers, options)
	if err != nil {
		return store.Result{}, err
	}
	return publish(ctx, report, s.Order)
}

// reportFiles returns the chart, the gradebook file, a list of whom that leaves out and the workbook, and the warnings on the gradebook file.
func reportFiles(ctx context.Context, report *bulk.Report, order store.Order) ([]discord.File, []string, error) {
	charts, err := diagram.DrawAll([]figure.Figure{gradebook.Chart(report)})
	if err != nil {
		return nil, nil, err
	}
	grades, warnings := gradebook.CSV(report, order.Gradebook, order.Title)
	files := []discord.File{messages.PictureFile(charts[0]), {Name: "gradebook-" + string(order.Gradebook) + ".csv", Data: grades}}
	if list := gradebook.LeftOut(report, order.Gradebook); list != nil {
		files = append(files, discord.File{Name: gradebook.LeftOutName, Data: list})
	}
	workbooks, err := gradebook.Workbooks(ctx, report, discord.MaxFileBytes)
	for i, workbook := range workbooks {
		name := "report.xlsx"
		if len(workbooks) > 1 {
			name = fmt.Sprintf("report-%d-of-%d.xlsx", i+1, len(workbooks))
		}
		files = append(files, discord.File{Name: name, Data: workbook})
	}
	return files, warnings, err
}

// pack shares files among messages, in order, and names those that no message can carry.
func pack(files []discord.File) (parts [][]discord.File, tooLarge []string) {
	size := 0
	for _, file := range files {
		if len(file.Data) > discord.MaxFileBytes {
			tooLarge = append(tooLarge, file.Name)
			continue
		}
		if size += len(file.Data); parts == nil || size > partBytes || len(parts[len(parts)-1]) == discord.MaxFiles {
			parts, size = append(parts, nil), len(file.Data)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], file)
	}
	return parts, tooLarge
}

// reviews lists each distinct answer once, even if students got different notes on it, since one decision settles them all.
func reviews(report *bulk.Report, summary bulk.Summary) (all []store.Review) {
	places := map[[2]string]int{}
	for _, r := range summary.Reviews {
		answer := [2]string{r.Key, r.Typed}
		if i, seen := places[answer]; seen {
			all[i].Students += r.Students
		} else if len(all) < maxReviews {
			q := report.Questions[slices.IndexFunc(report.Questions, func(q bulk.Question) bool { return q.Key == r.Key })]
			places[answer] = len(all)
			all = append(all, store.Review{Key: r.Key, Name: q.Name, Expected: q.Answer, Typed: r.Typed, Note: r.Note, Students: r.Students})
		}
	}
	return all
}
