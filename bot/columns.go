package bot

import (
	"context"
	"strconv"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
)

// unclearReport returns the report of a run that stopped to ask about its columns, or store.ErrNotFound.
func unclearReport(ctx context.Context, run store.Run) (store.Report, error) {
	report, err := run.Report(ctx)
	if err == nil && report.Unclear == nil {
		err = store.ErrNotFound
	}
	return report, err
}

func turnColumns(ctx context.Context, r request, run store.Run, _ store.RunState) (outcome, error) {
	report, err := unclearReport(ctx, run)
	if err != nil {
		return outcome{}, err
	}
	choicePage, _ := strconv.Atoi(r.arg(2))
	return outcome{response: discord.Update(messages.PickColumns(run.ID, report, r.page(), choicePage))}, nil
}

func pickColumn(ctx context.Context, r request, run store.Run, state store.RunState) (outcome, error) {
	report, err := unclearReport(ctx, run)
	if err != nil {
		return outcome{}, err
	}
	menu, _ := r.Data.(discordgo.MessageComponentInteractionData)
	column, err := strconv.Atoi(r.arg(3))
	if err != nil || len(menu.Values) != 1 || !report.Unclear.Offers(column, menu.Values[0]) {
		return outcome{}, store.ErrNotFound
	}
	if err := run.Pick(ctx, column, menu.Values[0]); err != nil {
		return outcome{}, err
	}
	return turnColumns(ctx, r, run, state)
}

// markPicked keeps the picks with the upload, so that getting the totals again uses them too.
func (b *bot) markPicked(ctx context.Context, r request, run store.Run, state store.RunState) (outcome, error) {
	report, err := unclearReport(ctx, run)
	if err == nil {
		err = state.Upload.SetPicks(ctx, report.Unclear.Picks())
	}
	if err != nil {
		return outcome{}, err
	}
	return b.runAgain(ctx, r, run, state)
}
