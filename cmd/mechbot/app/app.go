// Package app runs the bot, the workers and Redis together in one process.
// It is the program's wiring, which the end-to-end tests share, and no part of the public API.
package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"mechbot/bot"
	"mechbot/internal/discord"
	"mechbot/internal/ops/metrics"
	"mechbot/internal/redis/redisdb"
	"mechbot/solvers"
	"mechbot/worker"
)

const connectTimeout = 10 * time.Second

const tokenInstructions = `To get a token:
  1. Open https://discord.com/developers/applications and choose or create an application.
  2. On its Bot page, press Reset Token and copy the token (not the client secret or the public key).
  3. Set DISCORD_TOKEN to it and start mechbot again.
To try mechbot without one, run: mechbot demo`

// Config says what to run, and where.
type Config struct {
	Bot      bool
	Workers  int
	QueueCap int // 0 for the default

	Token, APIURL, GuildID         string
	Servers                        []string // if set, the only ones served
	RedisURL                       string   // if empty, a bot with workers of its own gets an embedded Redis
	DataDir                        string   // where the embedded Redis keeps its data; if empty, in memory only
	InteractionsAddress, PublicKey string   // where a bot takes signed requests; if empty, it uses the gateway
	MonitorAddress                 string   // where to serve health and metrics; if empty, nowhere

	Catalog  solvers.Catalog
	Logger   *slog.Logger
	OnInvite func(link string)
	OnReady  func() // called once, when commands can first be used

	gatewayGrace time.Duration // 0 for the default
}

// Run runs until ctx ends or one of the parts fails.
func Run(ctx context.Context, cfg Config) error {
	cfg.Logger = cmp.Or(cfg.Logger, slog.New(slog.DiscardHandler))
	if cfg.Bot && strings.TrimSpace(cfg.Token) == "" {
		return errors.New("DISCORD_TOKEN is not set.\n\n" + tokenInstructions)
	}
	run := runParts
	if cfg.RedisURL == "" && cfg.Bot && cfg.Workers > 0 {
		run = runEmbedded
	}
	err := run(ctx, cfg)
	if errors.Is(err, discord.ErrTokenRejected) {
		return fmt.Errorf("DISCORD_TOKEN was rejected (%w).\n\n%s", err, tokenInstructions)
	}
	return err
}

func runEmbedded(ctx context.Context, cfg Config) error {
	if cfg.DataDir == "" {
		embedded, err := redisdb.StartEmbedded()
		if err != nil {
			return err
		}
		defer embedded.Close()
		cfg.RedisURL = embedded.URL()
		return runParts(ctx, cfg)
	}
	durable, err := redisdb.StartDurable(cfg.DataDir, cfg.Logger)
	if err != nil {
		return err
	}
	cfg.RedisURL = durable.URL()
	cfg.Logger.Info("REDIS_URL is not set: using an embedded Redis", "folder", cfg.DataDir)
	err = runParts(ctx, cfg)
	return errors.Join(err, durable.Close())
}

func runParts(ctx context.Context, cfg Config) error {
	connectCtx, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	db, err := redisdb.Open(connectCtx, cfg.RedisURL)
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()

	health := &health{db: db, grace: cmp.Or(cfg.gatewayGrace, defaultGatewayGrace)}
	health.starting.Store(cfg.Bot)
	defer context.AfterFunc(ctx, func() { health.stopping.Store(true) })()
	counts := metrics.New(db)
	stopMonitor, err := startMonitor(ctx, cfg, health, counts)
	if err != nil {
		return err
	}
	defer stopMonitor()

	var interactions net.Listener
	if cfg.Bot && cfg.InteractionsAddress != "" {
		if interactions, err = listen(ctx, "MECHBOT_INTERACTIONS", cfg.InteractionsAddress); err != nil {
			return err
		}
		defer func() { _ = interactions.Close() }()
	}

	// Commands can be used after two steps, in either order: registering them, and the first connection.
	var steps atomic.Int32
	stepDone := func() {
		if steps.Add(1) == 2 && cfg.OnReady != nil {
			cfg.OnReady()
		}
	}
	var firstConnection sync.Once
	onConnection := func(connected bool) {
		health.setConnected(connected)
		if connected {
			firstConnection.Do(stepDone)
		}
	}
	onError := func(part *calls) func(int) {
		return func(status int) {
			counts.DiscordError(status)
			part.failed(status, time.Now())
		}
	}

	parts, ctx := errgroup.WithContext(ctx)
	if cfg.Bot {
		parts.Go(func() error {
			return bot.Run(ctx, bot.Config{Token: cfg.Token, APIURL: cfg.APIURL, GuildID: cfg.GuildID, Servers: cfg.Servers,
				Redis: db, Catalog: cfg.Catalog, Logger: cfg.Logger, OnInvite: cfg.OnInvite,
				Interactions: interactions, PublicKey: cfg.PublicKey, QueueCap: cfg.QueueCap,
				OnConnection: onConnection, OnRegistered: stepDone, OnAcknowledged: counts.Acknowledged,
				OnDiscordError: onError(&health.botCalls), OnDiscordSuccess: health.botCalls.succeeded})
		})
	}
	for range cfg.Workers {
		parts.Go(func() error {
			cfg.Logger.Info("worker starting")
			return worker.Run(ctx, worker.Config{Token: cfg.Token, APIURL: cfg.APIURL, Redis: db, Catalog: cfg.Catalog, Logger: cfg.Logger,
				OnJobEnded: counts.JobEnded, OnDiscordError: onError(&health.workerCalls), OnDiscordSuccess: health.workerCalls.succeeded})
		})
	}
	return parts.Wait()
}
