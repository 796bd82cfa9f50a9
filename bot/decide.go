package bot

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/classroom/store"
	"mechbot/internal/present/messages"
	"mechbot/internal/redact"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/redisdb"
)

const (
	// redisPatience outlasts a restart or a quick failover, and ends within the time that a stopping bot has.
	redisPatience = 7 * time.Second
	// briefPatience is for a request that can do without Redis.
	briefPatience = 1500 * time.Millisecond
	retryPause    = 100 * time.Millisecond
)

// decision is how a request is to be answered, with its job if it has one.
type decision struct {
	outcome
	held *jobs.Held
}

// decide runs the handler and holds its job. Whatever goes wrong, the user hears back.
func (b *bot) decide(ctx context.Context, r request) (d decision) {
	logger := b.logger.With("interaction", r.ID)
	defer func() {
		if cause := recover(); cause != nil {
			logger.Error("handler failed", "error", fmt.Errorf("panic: %v\n%s", redact.Panic(cause), debug.Stack()))
			d = decision{outcome: r.notify(messages.Failed())}
		}
	}()
	patience := redisPatience
	if r.needsNoClass() {
		patience = briefPatience
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()

	// Without the class there is no knowing who is a TA or what is embargoed.
	err := persist(ctx, redisdb.IsPassing, func() (err error) {
		r.class, err = b.guild(r).Visit(ctx, r.userID(), r.received)
		return err
	})
	if r.classUnknown = err != nil; r.classUnknown && !r.needsNoClass() {
		logger.Error("could not load the class", "error", err)
		return decision{outcome: r.notify(messages.NotQueued())}
	}

	switch err = persist(ctx, redisdb.IsPassing, func() (err error) {
		d.outcome, err = b.routes.dispatch(ctx, r)
		return err
	}); {
	case errors.Is(err, store.ErrNotFound):
		return decision{outcome: r.notify(messages.Expired())}
	case redisdb.IsPassing(err), redis.IsOOMError(err):
		logger.Error("could not save", "error", err)
		return decision{outcome: r.notify(messages.NotSaved())}
	case err != nil:
		logger.Error("handler failed", "error", err)
		return decision{outcome: r.notify(messages.Failed())}
	case d.job == nil:
		return d
	}

	refused := func(err error) bool { return errors.Is(err, jobs.ErrUserBusy) || errors.Is(err, jobs.ErrFull) }
	if err = persist(ctx, func(err error) bool { return !refused(err) }, func() (err error) {
		d.held, err = b.queue.Hold(ctx, d.job)
		return err
	}); err != nil {
		logger.Warn("could not queue a job", "error", err)
		d.outcome = r.notify(whyNotQueued(err))
	}
	return d
}

// persist repeats a step, which like every handler is safe to repeat, while it fails in passing and ctx lasts.
func persist(ctx context.Context, passing func(error) bool, step func() error) error {
	for {
		err := step()
		if err == nil || !passing(err) {
			return err
		}
		select {
		case <-ctx.Done():
			return err
		case <-time.After(retryPause):
		}
	}
}
