package worker

import (
	"context"
	"errors"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/timers"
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
		if !discord.IsPermanent(err) || errors.Is(err, discord.ErrInteractionExpired) {
			return err
		}
	}
	w.logger.Error("posting a problem without its sketch", "interaction", job.InteractionID, "error", err)
	return w.post(ctx, job.Reply, messages.AssignedProblem(a, exercise, key, nil, time.Now()))
}

// tendAssignment tells the channel where an assignment stands, and has it marked once it has closed.
func (w *worker) tendAssignment(ctx context.Context, t timers.Timer) (next time.Time, err error) {
	guild, now := store.ForGuild(w.db, t.GuildID), time.Now()
	a, err := guild.Assignment(ctx, t.ID)
	if now.Before(a.Final()) {
		next = a.Final()
	}
	// Between the due time and Final there is nothing yet to tell.
	if err == nil && a.Announced != a.Stage(now) && (a.Open(now) || next.IsZero()) {
		if next.IsZero() {
			err = w.queueMarking(ctx, guild, a.Order(), jobs.Reply{InteractionID: a.Stage(now), GuildID: t.GuildID})
		}
		if err == nil {
			err = w.announceAssignment(ctx, guild, a, now)
		}
	}
	if errors.Is(err, store.ErrNotFound) {
		return time.Time{}, nil // it has been deleted
	}
	return next, err
}

// queueMarking starts a run that nobody is waiting for. Starting it again changes nothing.
func (w *worker) queueMarking(ctx context.Context, guild store.Guild, order store.Order, run jobs.Reply) error {
	if err := guild.Run(run.InteractionID).Start(ctx, store.Submission{Order: order}); err != nil {
		return err
	}
	return jobs.NewQueue(w.db).Enqueue(ctx, jobs.Grade{Reply: run})
}

// announceAssignment keeps the first announcement true, and posts anew as well, since nobody notices an edit.
func (w *worker) announceAssignment(ctx context.Context, guild store.Guild, a store.Assignment, now time.Time) error {
	if a.MessageID != "" {
		if err := w.client.EditCaption(ctx, a.ChannelID, a.MessageID, messages.AssignmentAnnouncement(a, now)); err != nil && !discord.IsPermanent(err) {
			return err
		}
	}
	id, err := w.client.CreateMessage(ctx, a.ChannelID, a.Stage(now), messages.AssignmentNews(a, now))
	if discord.IsPermanent(err) {
		w.logger.Warn("could not announce an assignment", "assignment", a.ID, "error", err)
	} else if err != nil {
		return err
	}
	if a.Announced = a.Stage(now); a.MessageID == "" {
		a.MessageID = id
	}
	return guild.SaveAnnounced(ctx, a)
}
