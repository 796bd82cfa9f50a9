package bot

import (
	"context"
	"errors"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

// reopenRoutes brings back private messages, which Discord drops when its app reloads.
func (b *bot) reopenRoutes() routes {
	return routes{commands: []command{{
		definition: &discordgo.ApplicationCommand{Name: messages.ReopenCommand, Description: messages.ReopenSummary,
			Options: []*discordgo.ApplicationCommandOption{
				subcommand("practice", "Show your latest practice problem again, with your answers so far"),
				subcommand("report", "For TAs: show your latest /grade report again, with its files and buttons"),
			}},
		run: subcommands(map[string]handler{"practice": b.reopenPractice, "report": forTAs(b.reopenReport)}),
	}}}
}

func (b *bot) reopenPractice(ctx context.Context, r request) (outcome, error) {
	id, problem, err := b.guild(r).LatestPractice(ctx, r.userID())
	if errors.Is(err, store.ErrNotFound) {
		return r.notify(messages.NoPracticeToReopen()), nil
	}
	if solver := b.catalog.Find(problem.Topic); solver != nil && r.heldBack(solver) {
		return r.notify(messages.Embargoed(solver.Name)), err
	}
	return outcome{response: discord.Defer{Private: true}, job: jobs.Practice{Reply: r.reply(true), ID: id}}, err
}

func (b *bot) reopenReport(ctx context.Context, r request) (outcome, error) {
	run, state, err := b.guild(r).LatestRun(ctx, r.userID())
	switch {
	case errors.Is(err, store.ErrNotFound):
		return r.notify(messages.NoReportToReopen()), nil
	case state.Ending == "":
		return r.notify(messages.RunGoesOn(run.ID)), err
	}
	return outcome{response: discord.Defer{Private: true}, job: jobs.Deliver{Reply: r.reply(true), Run: run.ID}}, err
}
