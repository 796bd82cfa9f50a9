package worker

import (
	"context"
	"errors"
	"slices"
	"time"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/classroom/store"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// markAssignment marks the submissions as they now stand.
func (m *marking) markAssignment(ctx context.Context, upload store.Upload, s store.Submission, options bulk.Options) (result store.Result, err error) {
	defer func() {
		if errors.Is(err, store.ErrNotFound) {
			err = &parsing.Error{Message: "That assignment has been deleted."}
		}
	}()
	guild := store.ForGuild(m.db, m.to.GuildID)
	a, now, err := settledAssignment(ctx, guild, s.Assignment)
	if err != nil {
		return result, err
	}
	var notices []sheet.Notice
	if len(s.Workbook) > 0 {
		if notices, err = takeDecisions(ctx, guild, a, s.Workbook); err != nil {
			return result, err
		}
	}
	scripts, err := guild.Scripts(ctx, a)
	if err != nil {
		return result, err
	}
	result.Report.Summary = messages.NoSubmissions(a)
	if len(scripts) > 0 {
		report, err := a.Mark(ctx, m.catalog, scripts, options)
		if err != nil {
			return result, err
		}
		if a.Open(now) {
			notices = append(notices, sheet.Notice{Text: "The assignment is still open: these marks may change, and students see none of them yet."})
		}
		report.Layout, report.Notices = "the submissions to "+a.Title, append(notices, report.Notices...)
		if result, err = publish(ctx, report, s.Order); err != nil {
			return result, err
		}
		result.Reviews = m.assignmentReviews(a, scripts, report)
	}
	// Kept, the workbook would undo later decisions each time the totals were asked for.
	if err := upload.DropWorkbook(ctx); err != nil {
		return result, err
	}
	return result, m.run.SaveMarked(ctx, upload, a.ID, store.MarkingDigest(a, scripts, s.Order, now))
}

// settledAssignment waits out the moment after closing in which a last submission may still be stored,
// so that the report of an assignment that has just closed is its final one.
func settledAssignment(ctx context.Context, guild store.Guild, id string) (store.Assignment, time.Time, error) {
	for {
		a, err := guild.Assignment(ctx, id)
		now := time.Now()
		if err != nil || a.Open(now) || !now.Before(a.Final()) {
			return a, now, err
		}
		select {
		case <-ctx.Done():
			return a, now, context.Cause(ctx)
		case <-time.After(a.Final().Sub(now)):
		}
	}
}

// takeDecisions stores those of a workbook with the assignment, and tells of the ones that fit no answer.
func takeDecisions(ctx context.Context, guild store.Guild, a store.Assignment, workbook []byte) (notices []sheet.Notice, err error) {
	decisions, err := gradebook.ReadDecisions(workbook)
	if err != nil {
		return nil, err
	}
	scripts, err := guild.Scripts(ctx, a)
	if err != nil {
		return nil, err
	}
	for _, decision := range decisions {
		used := false
		if i := slices.IndexFunc(scripts, func(s homework.Script) bool { return s.Is(decision.Student) }); i >= 0 {
			if used, err = guild.DecideOn(ctx, a, scripts[i].UserID, decision); err != nil {
				return nil, err
			}
		}
		if !used {
			notices = append(notices, decision.Unused())
		}
	}
	return notices, nil
}

// assignmentReviews puts like answers together only if they are to the same problem, and so have the same key.
func (w *worker) assignmentReviews(a store.Assignment, scripts []homework.Script, report *bulk.Report) (all []store.Review) {
	const mostNamed = 5
	places, names := map[[3]string]int{}, map[int][]string{}
	for i, script := range scripts {
		for q, mark := range report.Students[i].Marks {
			answer := [3]string{script.Problem, mark.Key, mark.Typed}
			at, seen := places[answer]
			if mark.Verdict != grading.Review || !seen && len(all) == maxReviews {
				continue
			}
			if !seen {
				at, places[answer] = len(all), len(all)
				all = append(all, store.Review{Assignment: a.ID, Key: mark.Key, Name: report.Questions[q].Name,
					Expected: w.rightAnswer(script.Problem, mark.Key), Typed: mark.Typed, Note: mark.Note})
			}
			all[at].Students, all[at].Users, names[at] = all[at].Students+1, append(all[at].Users, script.UserID), append(names[at], script.Name)
		}
	}
	for at, who := range names {
		if len(who) <= mostNamed {
			all[at].Note += " From " + phrase.And(who) + "."
		}
	}
	return all
}

// rightAnswer is empty for a problem that no longer solves.
func (w *worker) rightAnswer(problem, key string) string {
	if solution, err := w.catalog.Solve(problem); err == nil {
		results := solution.Results()
		if i := slices.IndexFunc(results, func(r solvers.Result) bool { return r.Key == key }); i >= 0 {
			return results[i].AsKey()
		}
	}
	return ""
}
