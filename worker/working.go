package worker

import (
	"context"
	"encoding/json"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/present/handout"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

func (w *worker) working(ctx context.Context, job jobs.Working) error {
	solution, err := w.catalog.Solve(job.Problem)
	if err != nil {
		return jobs.Permanent(err)
	}
	pages := messages.WorkingPages{Title: job.Title, Turn: messages.Action(job.Turn), Subject: job.Subject}
	if job.PDF {
		file, err := handout.PDF(solution, job.Title)
		if err != nil {
			return jobs.Permanent(err)
		}
		return w.post(ctx, job.Reply, pages.Handout(solution, file))
	}
	page, err := handout.Draw(solution, job.Page)
	if err == nil {
		err = w.post(ctx, job.Reply, pages.Pictures(page))
		if !callsForPlainerReply(err) {
			return err
		}
	}
	w.logger.Warn("posting the working as text", "interaction", job.InteractionID, "error", err)
	return w.post(ctx, job.Reply, pages.Instead(solution))
}

func (w *worker) quiz(ctx context.Context, job jobs.Quiz) error {
	var plan homework.Plan
	if err := json.Unmarshal(job.Plan, &plan); err != nil {
		return jobs.Permanent(err)
	}
	quiz, err := handout.NewQuiz(w.catalog, plan, job.Versions, job.Title, job.InteractionID)
	if err != nil {
		return jobs.Permanent(err)
	}
	return w.post(ctx, job.Reply, messages.Quiz(quiz, job.Title, job.Versions, job.Notes))
}
