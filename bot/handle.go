package bot

import (
	"context"
	"errors"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

const (
	respondTimeout = 3 * time.Second         // Discord's own limit
	lateAfter      = 2200 * time.Millisecond // leaves time for the interaction's way here and the answer's way back
	releaseTimeout = 5 * time.Second
	noticeTimeout  = 10 * time.Second
)

// handle takes one interaction from its arrival to its first answer and its job.
func (b *bot) handle(ctx context.Context, interaction *discordgo.Interaction) {
	r := request{Interaction: interaction, received: time.Now()}
	decided := make(chan decision, 1)
	go func() { decided <- b.decide(ctx, r) }()
	var d decision
	var err error
	select {
	case d = <-decided:
		if err = b.respond(ctx, r, d.response); errors.Is(err, discord.ErrInvalidMessage) {
			b.logger.Error("response refused", "interaction", r.ID, "error", err)
			b.withdraw(ctx, d.held)
			d.held, err = nil, b.respond(ctx, r, r.notify(messages.Failed()).response)
		}
	case <-time.After(lateAfter):
		d, err = b.respondLate(ctx, r, decided)
	}
	if err != nil {
		// A held job stays: another bot may have answered and will release it, or the answer landed unconfirmed.
		b.logger.Warn("could not respond", "interaction", r.ID, "error", err)
	} else if d.held != nil {
		b.release(ctx, r, d)
	}
}

// respondLate buys time while Redis is slow. The reply is private, since nothing is known yet of who may see it.
func (b *bot) respondLate(ctx context.Context, r request, decided <-chan decision) (decision, error) {
	if r.isAutocomplete() {
		return decision{}, b.respond(ctx, r, discord.Choices{})
	}
	err := b.respond(ctx, r, discord.Defer{Private: true})
	d := <-decided
	if err != nil {
		return d, err
	}
	switch response := d.response.(type) {
	case discord.Message:
		b.edit(ctx, r, response)
	case discord.Update:
		b.edit(ctx, r, discord.Message(response))
	case discord.Modal:
		button, _ := r.Data.(discordgo.MessageComponentInteractionData)
		b.edit(ctx, r, messages.FormLate(button.CustomID))
	case discord.DeferUpdate:
		b.edit(ctx, r, messages.DoneLate())
	}
	return d, nil
}

// release lets a job run, now that there is a reply for it to fill.
func (b *bot) release(ctx context.Context, r request, d decision) {
	held := d.held
	if d.prepare != nil && !held.During(ctx, d.prepare) {
		b.withdraw(ctx, held)
		return
	}
	if err := held.Release(ctx, releaseTimeout); err != nil {
		b.logger.Error("could not queue a job", "interaction", r.ID, "error", err)
		notice := messages.NotQueued()
		if solve, ok := d.job.(jobs.Solve); ok {
			notice = messages.WithoutFigures(solve.Answer)
		}
		b.edit(ctx, r, notice)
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
