package discord

import (
	"context"
	"log/slog"
	"runtime/debug"
	"sync"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/redact"
)

// drainTimeout is how long running handlers have once a Run is ending.
const drainTimeout = 8 * time.Second

// Handler is given each interaction, on a goroutine of its own. The interaction has its Data.
type Handler func(ctx context.Context, interaction *discordgo.Interaction)

// dispatcher runs handlers so that a bad event costs nothing but itself.
type dispatcher struct {
	handler Handler
	logger  *slog.Logger

	mu       sync.Mutex
	draining bool
	running  sync.WaitGroup
}

// dispatchEvent takes any event of the gateway's. discordgo hands over what it failed to decode half filled.
func (d *dispatcher) dispatchEvent(ctx context.Context, event *discordgo.Event) {
	created, ok := event.Struct.(*discordgo.InteractionCreate)
	switch {
	case !ok:
	case created.Interaction != nil && created.Data != nil:
		d.dispatch(ctx, created.Interaction)
	default:
		d.dispatch(ctx, decodeForm(event.RawData))
	}
}

func (d *dispatcher) dispatch(ctx context.Context, interaction *discordgo.Interaction) {
	if interaction == nil || interaction.Token == "" || interaction.Data == nil {
		d.logger.Warn("dropped an interaction that could not be decoded")
		return
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.draining {
		return
	}
	d.running.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				d.logger.Error("interaction handler panicked", "interaction", interaction.ID,
					"cause", redact.Panic(cause), "stack", string(debug.Stack()))
			}
		}()
		d.handler(ctx, interaction)
	})
}

func (d *dispatcher) drain() {
	d.mu.Lock()
	d.draining = true
	d.mu.Unlock()
	idle := make(chan struct{})
	go func() {
		d.running.Wait()
		close(idle)
	}()
	select {
	case <-idle:
	case <-time.After(drainTimeout):
	}
}
