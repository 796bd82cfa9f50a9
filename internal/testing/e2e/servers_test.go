package e2e

import (
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
)

func TestOnlyNamedServersAndTheirMembersAreServed(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1, Servers: []string{"300000000000000001", localdiscord.DefaultGuild}})
	stranger := c.discord.User(localdiscord.Profile{GuildID: otherServer, Permissions: localdiscord.Administrator})
	abroad := c.discord.User(localdiscord.Profile{ID: c.student.ID, GuildID: otherServer})
	for _, user := range []*localdiscord.User{stranger, stranger.DM(), stranger.DM(), abroad} {
		c.wantText(c.atOnce(user.Command(crossedBelt)).Content, "only in the servers")
	}
	if asked := c.discord.Count(localdiscord.RouteMember); asked != 2 {
		t.Errorf("%d look-ups, want one for each named server", asked)
	}
	upload := c.atOnce(stranger.CommandWith("/grade", map[string]string{"problem": crossedBelt}, csvFile("Student number,L\n1,4975\n")))
	c.wantText(upload.Content, "only in the servers")

	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteMember, Times: -1})
	c.wantText(c.atOnce(c.student.DM().Command(crossedBelt)).Content, "could not check")
	c.discord.ClearFaults()
	for _, key := range c.db.Keys(c.ctx, "*").Val() {
		if strings.Contains(key, ":guild:") || strings.Contains(key, ":user:") || strings.Contains(key, ":dm:") || strings.Contains(key, ":t:") {
			t.Errorf("stored %s", key)
		}
	}

	c.wantText(c.reply(c.student.DM().Command(crossedBelt)).Text(), "4975")
	c.wantText(c.ask(crossedBelt).Text(), "4975")
}
