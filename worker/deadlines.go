package worker

import (
	"context"
	"time"

	"mechbot/internal/discord"
	"mechbot/internal/redis/timers"
)

// A timer's handler never runs twice at once, so while it waits for Discord it misses its deadlines and the TA's moves.
const (
	timerPatience = time.Second
	editTimeout   = 3 * time.Second
)

// timerClient leaves long waits to the timer.
func (w *worker) timerClient() *discord.Client { return w.client.WithPatience(timerPatience) }

func (w *worker) editCaption(ctx context.Context, channelID, messageID string, m discord.Message) error {
	ctx, cancel := context.WithTimeout(ctx, editTimeout)
	defer cancel()
	return w.timerClient().EditCaption(ctx, channelID, messageID, m)
}

// afterRateLimit is a handler's result. If Discord has said when to try again, that replaces the timer's own backoff.
func (w *worker) afterRateLimit(t timers.Timer, next time.Time, err error) (time.Time, error) {
	wait := discord.RetryAfter(err)
	if wait == 0 {
		return next, err
	}
	w.logger.Warn("a timer is rate limited", "timer", t.Member(), "retry_in", wait, "error", err)
	return sooner(next, time.Now().Add(wait)), nil
}

// sooner takes a zero deadline for none.
func sooner(deadline, retry time.Time) time.Time {
	if deadline.IsZero() || retry.Before(deadline) {
		return retry
	}
	return deadline
}
