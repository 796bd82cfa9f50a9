package bot

import (
	"context"
	"slices"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/present/messages"
)

func (r request) may(permissions int64) bool {
	return r.GuildID != "" && r.Member != nil && r.Member.Permissions&(permissions|discordgo.PermissionAdministrator) != 0
}

func isManager(r request) bool { return r.may(discordgo.PermissionManageServer) }

// isTA is the one test of who may run a class and see its marks.
func isTA(r request) bool {
	if r.class.TARole == "" {
		return isManager(r) || r.may(discordgo.PermissionManageMessages)
	}
	return isManager(r) || r.Member != nil && slices.Contains(r.Member.Roles, r.class.TARole)
}

// forTAs goes round every TA's command, button and form: a role can be lost while a button stays.
func forTAs(next handler) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		if !isTA(r) {
			return r.notify(messages.OnlyForTAs()), nil
		}
		return next(ctx, r)
	}
}

// forManagers is to a server's managers what forTAs is to its TAs.
func forManagers(next handler) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		if !isManager(r) {
			return r.notify(messages.OnlyForManagers()), nil
		}
		return next(ctx, r)
	}
}
