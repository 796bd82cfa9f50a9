package worker

import (
	"context"
	"errors"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/timers"
)

const (
	// A refused post is tried ever less often, since Discord bans an address that collects refusals.
	soonestAnnounceRetry = 5 * time.Second
	latestAnnounceRetry  = 5 * time.Minute
	announceGiveUp       = 7 * 24 * time.Hour // after the due time
)

// tendAssignment tells the channel where an assignment stands, and has it marked once it has closed.
func (w *worker) tendAssignment(ctx context.Context, t timers.Timer) (next time.Time, err error) {
	guild, now := store.ForGuild(w.db, t.GuildID), time.Now()
	a, err := guild.Assignment(ctx, t.ID)
	if now.Before(a.Final()) {
		next = a.Final()
	}
	stage, closed := a.Stage(now), next.IsZero()
	if err == nil && closed && a.Announced != stage && a.Refused != stage {
		err = w.queueMarking(ctx, guild, a.Order(), jobs.Reply{InteractionID: stage, GuildID: t.GuildID})
	}
	// Between the due time and Final there is nothing yet to tell.
	if err == nil && (a.Open(now) || closed) && (a.Announced != stage || a.Stale || a.Refused != "") {
		err = w.announceAssignment(ctx, guild, &a, now)
	}
	switch {
	case errors.Is(err, store.ErrNotFound):
		return time.Time{}, nil // it has been deleted
	case discord.IsPermanent(err) && now.Sub(a.Due) > announceGiveUp:
		w.logger.Warn("gave up announcing an assignment", "assignment", a.ID, "error", err)
		return time.Time{}, nil
	case discord.IsPermanent(err):
		w.logger.Warn("may not announce an assignment", "assignment", a.ID, "error", err)
		return sooner(next, now.Add(min(max(now.Sub(a.RefusedAt)/10, soonestAnnounceRetry), latestAnnounceRetry))), nil
	}
	return w.afterRateLimit(t, next, err)
}

// queueMarking starts a run that nobody is waiting for. Starting it again changes nothing.
func (w *worker) queueMarking(ctx context.Context, guild store.Guild, order store.Order, run jobs.Reply) error {
	if err := guild.Run(run.InteractionID).Start(ctx, store.Submission{Order: order}); err != nil {
		return err
	}
	return jobs.NewQueue(w.db).Enqueue(ctx, jobs.Grade{Reply: run})
}

// announceAssignment keeps the first announcement true, and posts anew as well, since nobody notices an edit.
// A failed edit does not hold back the post.
func (w *worker) announceAssignment(ctx context.Context, guild store.Guild, a *store.Assignment, now time.Time) error {
	var failure error
	if a.MessageID != "" {
		if failure = w.editCaption(ctx, a.ChannelID, a.MessageID, messages.AssignmentAnnouncement(*a, now)); discord.IsPermanent(failure) {
			failure = nil
		}
		a.Stale = failure != nil
	}
	stage := a.Stage(now)
	if a.Announced != stage {
		id, err := w.timerClient().CreateMessage(ctx, a.ChannelID, stage, messages.AssignmentNews(*a, now))
		if err != nil {
			failure = err
		} else if a.Announced = stage; a.MessageID == "" {
			a.MessageID = id
		}
	}
	switch {
	case a.Announced == stage:
		a.Refused, a.RefusedAt = "", time.Time{}
	case discord.IsPermanent(failure) && (a.Refused != stage || a.RefusedAt.IsZero()):
		a.Refused, a.RefusedAt = stage, now
	}
	if err := guild.SaveAnnounced(ctx, *a); err != nil {
		return err
	}
	return failure
}
