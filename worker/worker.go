// Package worker does the jobs that the bot queues, and posts their results to Discord.
// Any number of workers can share one Redis.
package worker

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/redis/go-redis/v9"
	"golang.org/x/sync/errgroup"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redact"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/presence"
	"mechbot/internal/redis/timers"
	"mechbot/solvers"
)

const (
	bulkTimeout = 30 * time.Minute
	// A job that waits on an upload of up to smallUpload bytes makes room for another.
	smallUpload = 512 << 10
)

// Config describes a worker. Redis and Catalog must be set.
type Config struct {
	// Token is the bot's. Without it a worker can only answer commands: it runs no study sessions or
	// assignments, and cannot say in a channel that a long job has ended.
	Token string
	// APIURL, if set, is a scheme and host that replace Discord's.
	APIURL string

	// Redis is shared with the bot, and must stay open until Run has returned.
	// Give it ContextTimeoutEnabled, so that a call to a frozen Redis ends with its job.
	Redis *redis.Client
	// Catalog must hold every solver that the bot's does.
	Catalog solvers.Catalog
	// Logger is given no token and no user's text. If it is nil, nothing is logged.
	Logger *slog.Logger

	// The hooks are optional. They may be called concurrently, and must not block.

	// OnJobEnded is told of each job that will not run again. kind is a label such as "solve"; later versions
	// may add more. latency is the time since its interaction arrived or, with none, since its last attempt began.
	OnJobEnded func(kind string, latency time.Duration, failed bool)
	// OnDiscordError is given the HTTP status of each failed attempt at a call, or 0 for no answer.
	OnDiscordError func(status int)
	// OnDiscordSuccess is called for each attempt at a call that succeeds.
	OnDiscordSuccess func()
}

type worker struct {
	catalog solvers.Catalog
	db      redis.UniversalClient
	client  *discord.Client
	logger  *slog.Logger

	hasToken bool
}

// Run works until ctx ends, then finishes the jobs in hand, or hands back the slow ones, and returns nil.
func Run(ctx context.Context, cfg Config) error {
	if cfg.Redis == nil || len(cfg.Catalog) == 0 {
		return errors.New("worker: Config needs Redis and a Catalog")
	}
	client, err := discord.NewClient(discord.Config{Token: cfg.Token, BaseURL: cfg.APIURL, OnError: cfg.OnDiscordError, OnSuccess: cfg.OnDiscordSuccess})
	if err != nil {
		return err
	}
	defer client.Close()
	w := &worker{catalog: cfg.Catalog, db: cfg.Redis, client: client, hasToken: cfg.Token != "",
		logger: redact.Logger(cfg.Logger)}

	interactive := jobs.NewServer(cfg.Redis, jobs.Config{Logger: w.logger, OnFailure: w.reportFailure, OnEnded: cfg.OnJobEnded})
	jobs.Handle(interactive, whileAwaited(w.solve))
	jobs.Handle(interactive, whileAwaited(w.working))
	jobs.Handle(interactive, whileAwaited(w.quiz))
	jobs.Handle(interactive, whileAwaited(w.deliver))
	jobs.Handle(interactive, whileAwaited(w.showAssigned))
	jobs.Handle(interactive, whileAwaited(w.confirmStudy))
	jobs.Handle(interactive, whileAwaited(w.reportStudy))
	jobs.Handle(interactive, whileAwaited(w.practice))
	jobs.Handle(interactive, whileAwaited(w.export))
	jobs.Handle(interactive, w.erase) // owed even if nobody is left to tell
	// One sheet at a time, which bounds the memory and keeps the spare core spare.
	bulk := jobs.NewServer(cfg.Redis, jobs.Config{Lane: jobs.Bulk, Logger: w.logger, OnFailure: w.gradeFailed, OnEnded: cfg.OnJobEnded,
		Concurrency: 1, InFlight: 1, Timeout: bulkTimeout})
	jobs.Handle(bulk, w.grade)

	// Listed until its last write, since a restore waits for every worker to have gone.
	defer presence.Announce(ctx, cfg.Redis, cfg.Token)()
	lanes, ctx := errgroup.WithContext(ctx)
	lanes.Go(func() error { return interactive.Run(ctx) })
	lanes.Go(func() error { return bulk.Run(ctx) })
	lanes.Go(func() error {
		w.runTimers(ctx)
		return nil
	})
	return lanes.Wait()
}

func (w *worker) runTimers(ctx context.Context) {
	if !w.hasToken {
		w.logger.Warn("DISCORD_TOKEN is not set: this worker leaves study sessions and assignments to the others")
		return
	}
	if err := store.WakeUnannounced(ctx, w.db); err != nil {
		w.logger.Warn("could not look for unannounced assignments", "error", err)
	}
	timers.Run(ctx, w.db, w.logger, map[string]timers.Handler{store.AssignmentTimer: w.tendAssignment, store.StudyTimer: w.runStudy})
}

// whileAwaited drops a job whose only purpose is a reply that can no longer be edited.
func whileAwaited[J interface{ Expired() bool }](handle func(context.Context, J) error) func(context.Context, J) error {
	return func(ctx context.Context, job J) error {
		if job.Expired() {
			return jobs.Permanent(discord.ErrInteractionExpired)
		}
		return handle(ctx, job)
	}
}

func (w *worker) reportFailure(ctx context.Context, failure jobs.Failure) error {
	switch {
	case errors.Is(failure.Err, discord.ErrInteractionExpired):
		return nil // there is no reply left to edit
	case failure.Reply.Answer != "":
		return w.post(ctx, failure.Reply, messages.WithoutFigures(failure.Reply.Answer))
	case errors.Is(failure.Err, jobs.ErrNotReleased):
		return w.post(ctx, failure.Reply, messages.NotQueued())
	}
	return w.post(ctx, failure.Reply, messages.Failed())
}

// callsForPlainerReply reports whether a message was refused for good while its reply can still take another.
func callsForPlainerReply(err error) bool {
	return discord.IsPermanent(err) && !errors.Is(err, discord.ErrInteractionExpired)
}

// post replaces the reply with a message. It is safe to repeat.
func (w *worker) post(ctx context.Context, to jobs.Reply, m discord.Message) error {
	if to.Expired() {
		return jobs.Permanent(discord.ErrInteractionExpired)
	}
	size := 0
	for _, file := range m.Files {
		size += len(file.Data)
	}
	if size <= smallUpload {
		jobs.Waiting(ctx)
	}
	err := w.client.EditOriginal(ctx, to.AppID, to.Token, m)
	if discord.IsPermanent(err) {
		return jobs.Permanent(err)
	}
	return err
}
