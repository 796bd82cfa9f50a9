// Package bot receives Discord's interactions. It answers at once what is quick or wrong,
// and queues the rest for the workers.
package bot

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"time"

	"github.com/redis/go-redis/v9"
	"golang.org/x/sync/errgroup"

	"mechbot/internal/discord"
	"mechbot/internal/redact"
	"mechbot/internal/redis/jobs"
	"mechbot/solvers"
)

// Config describes a bot. Token, Redis and Catalog must be set.
type Config struct {
	// Token is the bot's, from its application's Bot page.
	Token string
	// APIURL, if set, is a scheme and host that replace Discord's.
	APIURL string
	// GuildID, if set, is the one server that gets the commands. They are removed from everywhere else.
	GuildID string
	// Servers, if set, are the ids of the only servers that the bot serves. Elsewhere, and in the direct
	// messages of someone who belongs to none of them, it answers with a notice and stores nothing.
	Servers []string
	// Interactions, if set, replaces the gateway: the bot serves Discord's signed requests
	// on it, at /interactions. Run may close it.
	Interactions net.Listener
	// PublicKey is the application's, in hexadecimal. Only Interactions needs it.
	PublicKey string

	// Redis is shared with the workers, and must stay open until Run has returned. Give it
	// ContextTimeoutEnabled, or a frozen Redis outlasts the three seconds that Discord waits.
	Redis *redis.Client
	// Catalog is the solvers that become commands. Every worker needs the same ones.
	Catalog solvers.Catalog
	// QueueCap is the most commands that may be queued or running; default 5,000. Sheets get a fiftieth of it.
	QueueCap int
	// Logger is given no token and no user's text. If it is nil, nothing is logged.
	Logger *slog.Logger

	// The hooks are optional. They may be called concurrently, and must not block.

	// OnInvite is given the link that adds the bot to a server, once Discord has accepted the token.
	OnInvite func(link string)
	// OnRegistered is called once Discord has taken the commands. Until then, those of the last run are in use.
	OnRegistered func()
	// OnConnection is given true each time commands start reaching the bot, and false each
	// time a connection to the gateway ends or fails. The bot reconnects by itself.
	OnConnection func(connected bool)
	// OnAcknowledged is given the time from an interaction's arrival until Discord took its first answer.
	OnAcknowledged func(latency time.Duration)
	// OnDiscordError is given the HTTP status of each failed attempt at a call, or 0 for no answer.
	OnDiscordError func(status int)
	// OnDiscordSuccess is called for each attempt at a call that succeeds.
	OnDiscordSuccess func()
}

type bot struct {
	catalog solvers.Catalog
	db      redis.UniversalClient
	queue   *jobs.Queue
	client  *discord.Client
	logger  *slog.Logger
	routes  routes

	onAcknowledged func(time.Duration) // may be nil
}

// Run registers the commands and serves them until ctx ends, then finishes the interactions in hand
// and returns nil. It returns an error for a bad Config, if Discord refuses the token or the commands
// for good, or if it forbids reconnecting. Any other failure to register is tried again in the background.
func Run(ctx context.Context, cfg Config) error {
	if cfg.Token == "" || cfg.Redis == nil || len(cfg.Catalog) == 0 {
		return errors.New("bot: Config needs a Token, Redis and a Catalog")
	}
	if err := checkServers(cfg); err != nil {
		return err
	}
	client, err := discord.NewClient(discord.Config{Token: cfg.Token, BaseURL: cfg.APIURL, OnError: cfg.OnDiscordError, OnSuccess: cfg.OnDiscordSuccess})
	if err != nil {
		return err
	}
	defer client.Close()
	b := &bot{catalog: cfg.Catalog, db: cfg.Redis, queue: jobs.NewQueue(cfg.Redis), client: client,
		logger: redact.Logger(cfg.Logger), onAcknowledged: cfg.OnAcknowledged}
	b.queue.Cap = cfg.QueueCap
	b.routes = b.newRoutes()

	receive, err := b.receiver(cfg)
	if err != nil {
		return err
	}
	parts, ctx := errgroup.WithContext(ctx)
	registered := make(chan struct{})
	parts.Go(func() error { return b.register(ctx, cfg, registered) })
	parts.Go(func() error {
		select {
		case <-registered:
		case <-time.After(registrationHeadStart):
		case <-ctx.Done():
			return nil
		}
		return receive(ctx)
	})
	return parts.Wait()
}
