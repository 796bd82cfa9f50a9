package discord

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"

	"mechbot/internal/redact"
)

// Gateway receives interactions. Only Client must be set.
type Gateway struct {
	Client  *Client
	Logger  *slog.Logger
	OnReady func() // called each time a connection becomes ready; it must not block
	OnLost  func() // likewise, each time a connection ends or fails

	ConnectTimeout time.Duration // from asking for the address until ready; default 10 s
	SilenceTimeout time.Duration // without a byte, heartbeat answers included; default 90 s
	// The pause between connections doubles from MinBackoff (default 250 ms) to MaxBackoff
	// (default 3 min), which stays under the 1,000 identifies a day at which Discord resets the token.
	MinBackoff, MaxBackoff time.Duration
}

func (g Gateway) withDefaults() Gateway {
	g.Logger = cmp.Or(g.Logger, slog.New(slog.DiscardHandler))
	g.ConnectTimeout = cmp.Or(g.ConnectTimeout, 10*time.Second)
	g.SilenceTimeout = cmp.Or(g.SilenceTimeout, 90*time.Second)
	g.MinBackoff = cmp.Or(g.MinBackoff, 250*time.Millisecond)
	g.MaxBackoff = cmp.Or(g.MaxBackoff, 3*time.Minute)
	if g.OnReady == nil {
		g.OnReady = func() {}
	}
	if g.OnLost == nil {
		g.OnLost = func() {}
	}
	return g
}

// Run keeps a connection open until ctx ends, when it returns nil,
// or until Discord forbids reconnecting, when it returns a [*CloseError].
func (g Gateway) Run(ctx context.Context, handler Handler) error {
	g = g.withDefaults()
	// Handlers outlive ctx a little, so that a command that was deferred also gets queued.
	handlerCtx, stopHandlers := context.WithCancel(context.WithoutCancel(ctx))
	defer stopHandlers()
	events := &dispatcher{handler: handler, logger: g.Logger}
	defer events.drain()

	var session *gatewaySession
	backoff := g.MinBackoff
	for {
		if session == nil {
			session = g.newSession()
			session.AddHandler(func(_ *discordgo.Session, event *discordgo.Event) {
				events.dispatchEvent(handlerCtx, event)
			})
		}
		started := time.Now()
		end := g.connect(ctx, session)
		if ctx.Err() != nil {
			return nil
		}
		if closed, ok := errors.AsType[*websocket.CloseError](end.cause); ok && isFatalClose(closed.Code) {
			return &CloseError{Code: closed.Code}
		}
		g.OnLost()
		if !end.resumable {
			session = nil
		}
		if end.resumed || time.Since(started) > g.MaxBackoff {
			backoff = g.MinBackoff
		}
		pause := backoff
		if !end.dialled {
			// An outage spends no identifies, so its end can be noticed sooner.
			pause = min(pause, g.ConnectTimeout)
		}
		pause = max(pause, RetryAfter(end.cause))
		g.Logger.Warn("gateway connection lost", "cause", redact.Tokens(end.cause.Error(), g.Client.token), "retry_in", pause)
		if sleep(ctx, pause) != nil {
			return nil
		}
		if end.dialled || backoff < g.ConnectTimeout {
			backoff = min(2*backoff, g.MaxBackoff)
		}
	}
}

func (g Gateway) newSession() *gatewaySession {
	session := &gatewaySession{Session: g.Client.newSession()}
	session.AddHandler(session.noteResumeURL)
	session.Identify.Intents = discordgo.IntentsNone
	session.StateEnabled = false
	session.SyncEvents = true
	// discordgo's own reconnecting can deadlock, and retries a rejected token for ever.
	session.ShouldReconnectOnError = false
	return session
}
