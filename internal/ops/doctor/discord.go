package doctor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"mechbot/internal/discord"
)

const mendNetwork = "Check this machine's network and certificates, and HTTPS_PROXY and DISCORD_API_URL if they are set."

func checkDiscord(ctx context.Context, cfg Config) []Finding {
	const mend = "On your application's Bot page at https://discord.com/developers/applications, press Reset Token, and set DISCORD_TOKEN to it for the bot and every worker."
	if cfg.Token == "" {
		return []Finding{{Fail, "token", "DISCORD_TOKEN is not set", mend}}
	}
	var app discord.Application
	client, err := discord.NewClient(discord.Config{Token: cfg.Token, BaseURL: cfg.APIURL})
	if err == nil {
		defer client.Close()
		asking, cancel := context.WithTimeout(ctx, patience)
		defer cancel()
		app, err = client.Application(asking)
	}
	switch {
	case errors.Is(err, discord.ErrTokenRejected):
		return []Finding{{Fail, "token", "DISCORD_TOKEN was rejected: " + err.Error(), mend}}
	case err != nil:
		return []Finding{{Fail, "token", "could not ask Discord: " + err.Error(), mendNetwork}}
	}
	findings := []Finding{{OK, "token", fmt.Sprintf("Discord accepts it, for the application %q", app.Name), ""}, checkAudience(app, cfg.Servers)}
	if cfg.Server == "" {
		return findings
	}
	if len(cfg.Servers) > 0 && !slices.Contains(cfg.Servers, cfg.Server) {
		findings = append(findings, Finding{Fail, "servers", "MECHBOT_SERVERS leaves this server out, so the bot refuses its commands", "Add its id there, and restart the bot."})
	}
	return append(findings, checkChannels(ctx, client, cfg)...)
}

func checkAudience(app discord.Application, servers []string) Finding {
	switch {
	case len(servers) > 0:
		return Finding{OK, "public bot", fmt.Sprintf("MECHBOT_SERVERS limits the bot to the %d that it names", len(servers)), ""}
	case app.Public:
		return Finding{Warn, "public bot", "anyone can add the bot to a server of their own, and store files on this machine",
			"In the developer portal, set Install Link to None on the Installation page, then turn off Public Bot on the Bot page. Or set MECHBOT_SERVERS."}
	}
	return Finding{OK, "public bot", "off, so only the application's owner can add the bot to a server", ""}
}
