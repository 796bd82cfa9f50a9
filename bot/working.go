package bot

import (
	"context"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/solvers"
)

// Whoever may see a working gets it as text from the bot, or typeset by a worker. The button says which.

// typeset has a worker make the form of the working that was asked for. It reports false for text.
func (r request) typeset(s *solvers.Solution, pages messages.WorkingPages, opens bool) (_ outcome, asked bool) {
	job := jobs.Working{Reply: r.reply(true), Problem: s.Problem.Text(), Title: pages.Title, Turn: string(pages.Turn), Subject: pages.Subject,
		Page: r.page(), PDF: r.arg(2) == messages.AsPDF}
	switch {
	case opens || job.PDF:
		return outcome{response: discord.Defer{Private: true}, job: job}, true
	case r.arg(2) == messages.AsPictures:
		return outcome{response: discord.DeferUpdate{}, job: job}, true
	}
	return outcome{}, false
}

// pressed returns the action of the button that was pressed.
func (r request) pressed() messages.Action {
	data, _ := r.Data.(discordgo.MessageComponentInteractionData)
	action, _ := messages.ParseCustomID(data.CustomID)
	return action
}

// turnPracticeSolution takes the typeset forms through the same guards as the text.
func (b *bot) turnPracticeSolution(ctx context.Context, r request) (outcome, error) {
	var typeset outcome
	out, err := b.withPractice(func(p practising, ctx context.Context) (discord.Response, error) {
		typeset, _ = r.typeset(p.key.Solution, messages.PracticePages(p.state.Topic, p.saved.ID), false)
		return p.turnSolution(ctx)
	})(ctx, r)
	if typeset.job != nil {
		return typeset, err
	}
	return out, err
}
