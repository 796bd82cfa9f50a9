package app

import (
	"cmp"
	"context"
	"errors"

	"mechbot/internal/discord/localdiscord"
)

// Local is the real bot and workers, connected to a local Discord.
type Local struct {
	Discord *localdiscord.Server

	stop context.CancelFunc
	done chan error
}

// StartLocal returns once commands can be sent. It sets the config's Bot, Token, APIURL and OnReady.
func StartLocal(ctx context.Context, cfg Config) (*Local, error) {
	server, err := localdiscord.Start(localdiscord.Config{})
	if err != nil {
		return nil, err
	}
	ready := make(chan struct{})
	cfg.Bot, cfg.Token, cfg.APIURL, cfg.OnReady = true, server.Token(), server.URL(), func() { close(ready) }
	ctx, stop := context.WithCancel(ctx)
	local := &Local{Discord: server, stop: stop, done: make(chan error, 1)}
	go func() { local.done <- Run(ctx, cfg) }()
	select {
	case <-ready:
		return local, nil
	case err := <-local.done:
		stop()
		server.Close()
		return nil, cmp.Or(err, errors.New("stopped before the bot was ready"))
	}
}

// Close stops everything and waits for it. Call it once.
func (l *Local) Close() error {
	l.stop()
	defer l.Discord.Close()
	return <-l.done
}
