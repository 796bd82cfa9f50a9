package worker

import (
	"context"

	"mechbot/internal/classroom/store"
	"mechbot/internal/diagram"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

func (w *worker) solve(ctx context.Context, job jobs.Solve) error {
	solution, err := w.catalog.Solve(job.Problem)
	if err != nil {
		return jobs.Permanent(err) // the bot has solved it, so this is not the user's fault
	}
	id, err := store.ForGuild(w.db, job.GuildID).SaveProblem(ctx, job.Problem)
	if err != nil {
		return err
	}
	pictures, err := diagram.DrawAll(solution.Figures())
	if err == nil {
		err = w.post(ctx, job.Reply, messages.Solution(solution, pictures, id))
		if !callsForPlainerReply(err) {
			return err
		}
	}
	w.logger.Error("posting a short reply instead of the full one", "interaction", job.InteractionID, "error", err)
	return w.post(ctx, job.Reply, messages.ShortSolution(solution, id))
}
