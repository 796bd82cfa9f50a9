package worker

import (
	"cmp"
	"context"
	"errors"

	"mechbot/internal/classroom/store"
	"mechbot/internal/diagram"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

func (w *worker) practice(ctx context.Context, job jobs.Practice) error {
	id := cmp.Or(job.ID, job.InteractionID)
	state, err := store.ForGuild(w.db, job.GuildID).Practice(job.UserID, id).State(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return w.post(ctx, job.Reply, messages.Expired())
	}
	if err != nil {
		return err
	}
	solution, err := w.catalog.Solve(state.Command)
	if err != nil {
		return jobs.Permanent(err)
	}
	pictures, err := diagram.DrawAll(solution.Sketch())
	if err != nil {
		w.logger.Error("posting a practice problem without its sketch", "interaction", job.InteractionID, "error", err)
		pictures = nil // the statement holds every given
	}
	return w.post(ctx, job.Reply, messages.PracticeProblem(state.PracticeProblem, solution, pictures, id))
}
