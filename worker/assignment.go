package worker

import (
	"context"
	"errors"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/diagram"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

func (w *worker) showAssigned(ctx context.Context, job jobs.ShowAssigned) error {
	guild := store.ForGuild(w.db, job.GuildID)
	a, err := guild.Assignment(ctx, job.Assignment)
	exercise, dealErr := guild.AssignedProblem(ctx, job.Assignment, job.UserID)
	if err = errors.Join(err, dealErr); errors.Is(err, store.ErrNotFound) {
		return w.post(ctx, job.Reply, messages.Expired())
	} else if err != nil {
		return err
	}
	problem, err := w.catalog.Parse(exercise.Command)
	if err != nil {
		return jobs.Permanent(err)
	}
	key, err := grading.NewKey(problem, a.Rules)
	if err != nil {
		return jobs.Permanent(err)
	}
	pictures, err := diagram.DrawAll(key.Solution.Sketch())
	if err == nil {
		err = w.post(ctx, job.Reply, messages.AssignedProblem(a, exercise, key, pictures, time.Now()))
		if !callsForPlainerReply(err) {
			return err
		}
	}
	w.logger.Error("posting a problem without its sketch", "interaction", job.InteractionID, "error", err)
	return w.post(ctx, job.Reply, messages.AssignedProblem(a, exercise, key, nil, time.Now()))
}
