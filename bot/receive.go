package bot

import (
	"context"

	"mechbot/internal/discord"
)

// receiver returns what brings interactions to the bot until its context ends.
func (b *bot) receiver(cfg Config) (func(context.Context) error, error) {
	tell := cfg.OnConnection
	if tell == nil {
		tell = func(bool) {}
	}
	if cfg.Interactions == nil {
		gateway := discord.Gateway{Client: b.client, Logger: b.logger, OnReady: func() { tell(true) }, OnLost: func() { tell(false) }}
		return func(ctx context.Context) error { return gateway.Run(ctx, b.onlyIn(cfg.Servers, b.handle)) }, nil
	}
	key, err := discord.ParsePublicKey(cfg.PublicKey)
	endpoint := discord.Endpoint{PublicKey: key, Logger: b.logger}
	return func(ctx context.Context) error {
		b.logger.Info("serving interactions", "address", cfg.Interactions.Addr().String())
		tell(true)
		return endpoint.Run(ctx, cfg.Interactions, b.onlyIn(cfg.Servers, b.handleOnce))
	}, err
}
