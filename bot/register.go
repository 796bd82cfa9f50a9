package bot

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"mechbot/internal/discord"
)

const (
	// registrationHeadStart is how long connecting waits for the commands, so that a bad token costs no gateway session.
	registrationHeadStart = 2 * time.Second
	longestStartUpPause   = 5 * time.Minute
)

// register makes Discord's commands ours, and closes registered once they can be used. It returns only errors that waiting cannot mend.
func (b *bot) register(ctx context.Context, cfg Config, registered chan<- struct{}) error {
	var app discord.Application
	err := b.persist(ctx, func() (err error) {
		app, err = b.client.Application(ctx)
		return err
	})
	if err != nil || ctx.Err() != nil {
		return err
	}
	// The link comes first: commands cannot be registered in a server that the bot has not joined.
	if cfg.OnInvite != nil {
		cfg.OnInvite(inviteLink(app.ID))
	}
	err = b.persist(ctx, func() error { return b.client.RegisterCommands(ctx, app.ID, cfg.GuildID, b.routes.definitions()) })
	if err != nil && cfg.GuildID != "" {
		return fmt.Errorf("%w; check that DISCORD_GUILD_ID is a server's id, and that the bot has been invited to it", err)
	}
	if err != nil || ctx.Err() != nil {
		return err
	}
	announce := sync.OnceFunc(func() {
		close(registered)
		if cfg.OnRegistered != nil {
			cfg.OnRegistered()
		}
	})
	// The old commands go only now that there are new ones. Doubles do little harm, so only the first try is waited for.
	if err := b.persist(ctx, func() error {
		defer announce()
		return b.client.ClearOtherCommands(ctx, app.ID, cfg.GuildID)
	}); err != nil {
		b.logger.Warn("some commands may be listed twice", "error", err)
	}
	return nil
}

// persist repeats a step of starting up until it succeeds, ctx ends or Discord refuses it for good. Only the last is an error.
func (b *bot) persist(ctx context.Context, step func() error) error {
	for backoff := time.Second; ; backoff = min(2*backoff, longestStartUpPause) {
		err := step()
		select {
		case <-ctx.Done():
			return nil
		default:
		}
		if err == nil || discord.IsPermanent(err) && !errors.Is(err, discord.ErrDailyLimit) {
			return err
		}
		pause := max(backoff, discord.RetryAfter(err))
		b.logger.Warn("the commands are not yet up to date in Discord", "error", err, "retry_in", pause)
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pause):
		}
	}
}
