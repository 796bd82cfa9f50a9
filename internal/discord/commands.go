package discord

import (
	"context"
	"fmt"
	"net/http"
	"net/url"

	"github.com/bwmarrin/discordgo"
)

func commandsEndpoint(appID, guildID string) string {
	if guildID == "" {
		return discordgo.EndpointApplicationGlobalCommands(appID)
	}
	return discordgo.EndpointApplicationGuildCommands(appID, url.PathEscape(guildID))
}

// RegisterCommands replaces all the commands of one guild, or the global ones if guildID is empty.
func (c *Client) RegisterCommands(ctx context.Context, appID, guildID string, commands []*discordgo.ApplicationCommand) error {
	body, err := encode(orEmpty(commands), nil)
	if err != nil {
		return err
	}
	_, err = c.do(ctx, request{purpose: "register commands", method: http.MethodPut, url: commandsEndpoint(appID, guildID), body: body})
	return err
}

// ClearOtherCommands removes the commands from every scope but one guild's, or but the global one if keptGuildID is empty.
// Discord shows a command once for each scope that has it.
func (c *Client) ClearOtherCommands(ctx context.Context, appID, keptGuildID string) error {
	guilds, err := c.guildIDs(ctx)
	if err != nil {
		return err
	}
	for _, scope := range append([]string{""}, guilds...) {
		if scope == keptGuildID {
			continue
		}
		commands, err := get[[]struct{}](ctx, c, "list commands", commandsEndpoint(appID, scope))
		if len(commands) > 0 {
			err = c.RegisterCommands(ctx, appID, scope, nil)
		}
		if err != nil && !IsOutOfReach(err) {
			return err
		}
	}
	return nil
}

// guildIDs lists the servers that the bot is in.
func (c *Client) guildIDs(ctx context.Context) (ids []string, err error) {
	const pageSize = 200
	for after := "0"; ; after = ids[len(ids)-1] {
		page, err := get[[]struct{ ID string }](ctx, c, "list the bot's servers",
			fmt.Sprintf("%s?limit=%d&after=%s", discordgo.EndpointUserGuilds("@me"), pageSize, url.QueryEscape(after)))
		for _, guild := range page {
			ids = append(ids, guild.ID)
		}
		if len(page) < pageSize {
			return ids, err
		}
	}
}
