package bot

import (
	"context"
	"errors"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

// withRun gives a handler the run that its button belongs to, if that is this server's and a TA pressed it.
func (b *bot) withRun(next func(context.Context, request, store.Run, store.RunState) (outcome, error)) handler {
	return forTAs(func(ctx context.Context, r request) (outcome, error) {
		run := b.guild(r).Run(r.arg(0))
		state, err := run.State(ctx)
		if err != nil {
			return outcome{}, err
		}
		return next(ctx, r, run, state)
	})
}

func cancelRun(ctx context.Context, _ request, run store.Run, _ store.RunState) (outcome, error) {
	ending, err := run.Cancel(ctx)
	if ending == store.Finished {
		return outcome{response: messages.TooLateToCancel(run.ID)}, err
	}
	return outcome{response: discord.Update(messages.Cancelled())}, err
}

// getReport answers with a new private message: its button may be on a public one.
func getReport(_ context.Context, r request, run store.Run, state store.RunState) (outcome, error) {
	switch state.Ending {
	case store.Finished:
		return outcome{response: discord.Defer{Private: true}, job: jobs.Deliver{Reply: r.reply(true), Run: run.ID, Part: r.page()}}, nil
	case store.Cancelled:
		return outcome{response: messages.Cancelled()}, nil
	}
	return outcome{response: messages.StillRunning()}, nil
}

func (b *bot) runAgain(ctx context.Context, r request, _ store.Run, state store.RunState) (outcome, error) {
	run := b.guild(r).Run(r.ID)
	if err := run.Create(ctx, state.Upload); err != nil {
		return outcome{}, err
	}
	return outcome{response: messages.Queued(r.ID), job: jobs.Grade{Reply: r.reply(true)}}, run.StartedBy(ctx, r.userID(), r.received)
}

func showReviews(ctx context.Context, _ request, run store.Run, state store.RunState) (outcome, error) {
	page, err := reviewPage(ctx, run, state.Upload, 0)
	return outcome{response: page}, err
}

func turnReview(ctx context.Context, r request, run store.Run, state store.RunState) (outcome, error) {
	page, err := reviewPage(ctx, run, state.Upload, r.page())
	return outcome{response: discord.Update(page)}, err
}

func settle(ctx context.Context, r request, run store.Run, state store.RunState) (outcome, error) {
	review, err := run.Review(ctx, r.page())
	if err == nil {
		err = run.Decide(ctx, state.Upload, review, r.arg(2) == messages.Accept)
	}
	if err != nil {
		return outcome{}, err
	}
	page, err := reviewPage(ctx, run, state.Upload, r.page()+1)
	return outcome{response: discord.Update(page)}, err
}

func reviewPage(ctx context.Context, run store.Run, upload store.Upload, n int) (discord.Message, error) {
	report, err := run.Report(ctx)
	if err != nil || n >= report.Reviews {
		return messages.ReviewsDone(run.ID, report.Reviews), err
	}
	review, err := run.Review(ctx, n)
	if err != nil {
		return discord.Message{}, err
	}
	decision, err := run.Decision(ctx, upload, review)
	if errors.Is(err, store.ErrNotFound) {
		return messages.Review(run.ID, review, n, report.Reviews, nil), nil
	}
	return messages.Review(run.ID, review, n, report.Reviews, &decision.Accept), err
}
