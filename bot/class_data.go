package bot

import (
	"context"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

// exportClass answers the command, which has no arguments, and the button for a later part.
func exportClass(_ context.Context, r request) (outcome, error) {
	job := jobs.Export{Reply: r.reply(true), ID: r.arg(0)}
	if job.ID != "" {
		job.Part = r.page()
	}
	return outcome{response: discord.Defer{Private: true}, job: job}, nil
}

func mayErase(r request, subject string) bool { return subject == r.userID() || isManager(r) }

// proposeErasure asks for confirmation before deleting the data of whomever subject picks.
func (b *bot) proposeErasure(subject func(request) string) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		whose := subject(r)
		if !mayErase(r, whose) {
			return r.notify(messages.OnlyForManagers()), nil
		}
		question := messages.ErasureQuestion(r.ID, whose, whose == r.userID(), r.GuildID != "")
		return outcome{response: question}, b.guild(r).Erasure(r.ID).Propose(ctx, whose)
	}
}

func wholeClass(request) string { return store.WholeClass }

func namedStudent(r request) string { return r.option(classStudentOption) }

func (b *bot) confirmErasure(ctx context.Context, r request) (outcome, error) {
	erasure := b.guild(r).Erasure(r.arg(0))
	subject, err := erasure.Subject(ctx)
	if err != nil {
		return outcome{}, err
	}
	if !mayErase(r, subject) {
		return r.notify(messages.OnlyForManagers()), nil
	}
	job := jobs.Erase{Reply: r.reply(true), Erasure: r.arg(0), Own: subject == r.userID()}
	job.UserID = "" // the job outlives the deletion
	return outcome{response: discord.Update(messages.Erasing()), job: job}, erasure.Confirm(ctx)
}
