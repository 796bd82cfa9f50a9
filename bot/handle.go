package bot

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redact"
	"mechbot/internal/redis/jobs"
)

const (
	respondTimeout = 3 * time.Second // Discord's own limit
	handlerTimeout = 2 * time.Second // leaves time to say that Redis did not answer
	releaseTimeout = 2 * time.Second
	noticeTimeout  = 10 * time.Second
)

// handle takes one interaction from its arrival to its first answer and its job.
func (b *bot) handle(ctx context.Context, interaction *discordgo.Interaction) {
	r := request{Interaction: interaction, received: time.Now()}
	logger := b.logger.With("interaction", r.ID)
	out, held, err := b.decide(ctx, r)
	if errors.Is(err, store.ErrNotFound) {
		out = r.notify(messages.Expired())
	} else if err != nil {
		logger.Error("handler failed", "error", err)
		out = r.notify(messages.Failed())
	}

	err = b.respond(ctx, r, out.response)
	if errors.Is(err, discord.ErrInvalidMessage) {
		logger.Error("response refused", "error", err)
		b.withdraw(ctx, held)
		held = nil
		err = b.respond(ctx, r, r.notify(messages.Failed()).response)
	}
	if err != nil {
		// A held job stays: another bot may have answered and will release it, or the answer landed unconfirmed.
		logger.Warn("could not respond", "error", err)
		return
	}
	if held != nil {
		b.release(ctx, r, held, out.prepare)
	}
}

// release lets a job run, now that there is a reply for it to fill.
func (b *bot) release(ctx context.Context, r request, held *jobs.Held, prepare func(context.Context) bool) {
	if prepare != nil && !held.During(ctx, prepare) {
		b.withdraw(ctx, held)
		return
	}
	if err := held.Release(ctx, releaseTimeout); err != nil {
		b.logger.Error("could not queue a job", "interaction", r.ID, "error", err)
		b.edit(ctx, r, messages.NotQueued())
		return
	}
	b.logger.Info("job queued", "interaction", r.ID, "job", held.ID())
}

// withdraw drops a held job, if there is one. Should that fail, a worker says that it was not started.
func (b *bot) withdraw(ctx context.Context, held *jobs.Held) {
	if held == nil {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, releaseTimeout)
	defer cancel()
	if err := held.Withdraw(ctx); err != nil {
		b.logger.Warn("could not withdraw a job", "error", err)
	}
}

// edit replaces a request's reply. Nobody is left to tell if that fails.
func (b *bot) edit(ctx context.Context, r request, m discord.Message) {
	ctx, cancel := context.WithTimeout(ctx, noticeTimeout)
	defer cancel()
	if err := b.client.EditOriginal(ctx, r.AppID, r.Token, m); err != nil {
		b.logger.Error("could not edit the reply", "interaction", r.ID, "error", err)
	}
}

// decide runs the handler and holds its job. It makes an error of a panic, so that the user still hears back.
func (b *bot) decide(ctx context.Context, r request) (out outcome, held *jobs.Held, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", redact.Panic(cause), debug.Stack())
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, handlerTimeout)
	defer cancel()
	// Without the class there is no knowing who is a TA or what is embargoed.
	if r.class, err = b.guild(r).Visit(ctx, r.userID(), r.received); err != nil && !r.needsNoClass() {
		b.logger.Error("could not load the class", "interaction", r.ID, "error", err)
		return r.notify(messages.NotQueued()), nil, nil
	}
	r.classUnknown = err != nil
	if out, err = b.routes.dispatch(ctx, r); err != nil || out.job == nil {
		return out, nil, err
	}
	if held, err = b.queue.Hold(ctx, out.job); err != nil {
		b.logger.Warn("could not queue a job", "interaction", r.ID, "error", err)
		out = r.notify(whyNotQueued(err))
	}
	return out, held, nil
}

func whyNotQueued(err error) discord.Message {
	switch {
	case errors.Is(err, jobs.ErrUserBusy):
		return messages.UserBusy()
	case errors.Is(err, jobs.ErrFull):
		return messages.QueueFull()
	}
	return messages.NotQueued()
}

func (b *bot) respond(ctx context.Context, r request, response discord.Response) error {
	ctx, cancel := context.WithTimeout(ctx, respondTimeout)
	defer cancel()
	err := b.client.Respond(ctx, r.Interaction, response)
	if err == nil && b.onAcknowledged != nil {
		b.onAcknowledged(time.Since(r.received))
	}
	return err
}
