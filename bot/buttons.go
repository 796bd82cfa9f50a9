package bot

import (
	"context"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
)

func (b *bot) guild(r request) store.Guild { return store.ForGuild(b.db, r.GuildID) }

// storedProblem returns the text of the problem that a reply's button belongs to.
func (b *bot) storedProblem(ctx context.Context, r request) (string, error) {
	return b.guild(r).Problem(ctx, r.arg(0))
}

func (b *bot) showCommand(ctx context.Context, r request) (outcome, error) {
	text, err := b.storedProblem(ctx, r)
	return outcome{response: messages.Command(text)}, err
}

// working answers a button with a page of the working, or with a hint if that is what was asked for or all that is allowed.
func (b *bot) working(action messages.Action) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		text, err := b.storedProblem(ctx, r)
		if err != nil {
			return outcome{}, err
		}
		if why, closed := b.gateSolver(r, text); closed {
			return why, nil
		}
		solution, err := b.catalog.Solve(text)
		switch {
		case err != nil:
			return outcome{}, err
		case action == messages.TurnHint:
			return outcome{response: discord.Update(messages.SolverHint(solution, r.arg(0), r.page()))}, nil
		case r.solverAccess() == store.Hints:
			return outcome{response: messages.SolverHint(solution, r.arg(0), 1)}, nil
		}
		if out, asked := r.typeset(solution, messages.SolverPages(solution, r.arg(0)), action == messages.ShowWorking); asked {
			return out, nil
		}
		return outcome{response: discord.Update(messages.Working(solution, r.arg(0), r.page()))}, nil
	}
}
