package discord

import (
	"strings"
	"testing"
	"time"

	"github.com/bwmarrin/discordgo"
)

// The cases follow the order of overwrites, and the rules for threads and timeouts, in Discord's documentation.
func TestWhatTheBotLacksInAChannel(t *testing.T) {
	t.Parallel()
	const view, send, embed, attach, admin = 1 << 10, 1 << 11, 1 << 14, 1 << 15, 1 << 3
	type overwrites = []*discordgo.PermissionOverwrite
	now := time.Now()
	for name, c := range map[string]struct {
		role    int64
		channel discordgo.Channel
		timeout *time.Time
		want    string
	}{
		"roles add up":     {role: embed | attach},
		"another's role":   {want: "Embed Links, Attach Files"},
		"read-only":        {role: embed | attach, channel: discordgo.Channel{PermissionOverwrites: overwrites{{ID: "guild", Deny: send}}}, want: "Send Messages"},
		"role over all":    {role: embed | attach, channel: discordgo.Channel{PermissionOverwrites: overwrites{{ID: "a", Allow: view}, {ID: "guild", Deny: view}}}},
		"allow over deny":  {role: embed | attach, channel: discordgo.Channel{PermissionOverwrites: overwrites{{ID: "a", Allow: view}, {ID: "b", Deny: view}}}},
		"member over role": {role: embed | attach, channel: discordgo.Channel{PermissionOverwrites: overwrites{{ID: "bot", Deny: view}, {ID: "a", Allow: view}}}, want: "View Channel"},
		"administrator":    {role: admin, channel: discordgo.Channel{PermissionOverwrites: overwrites{{ID: "bot", Deny: view}}}},
		"thread":           {role: embed | attach, channel: discordgo.Channel{Type: 11}, want: "Send Messages in Threads"},
		"locked thread":    {role: embed | attach | 1<<38, channel: discordgo.Channel{Type: 11, ThreadMetadata: &discordgo.ThreadMetadata{Locked: true}}, want: "Manage Threads (the thread is locked)"},
		"voice":            {role: embed | attach, channel: discordgo.Channel{Type: 2}, want: "Connect"},
		"timed out":        {role: embed | attach, timeout: new(now.Add(time.Hour)), want: "Send Messages, Embed Links, Attach Files"},
	} {
		guild := &discordgo.Guild{ID: "guild", Roles: []*discordgo.Role{
			{ID: "guild", Permissions: view | send}, {ID: "a", Permissions: c.role}, {ID: "b"}, {ID: "staff", Permissions: admin}}}
		bot := &discordgo.Member{User: &discordgo.User{ID: "bot"}, Roles: []string{"a", "b"}, CommunicationDisabledUntil: c.timeout}
		if got := strings.Join(lacking(&c.channel, permissionsIn(guild, bot, &c.channel, now), forPictures), ", "); got != c.want {
			t.Errorf("%s: lacks %q, want %q", name, got, c.want)
		}
	}
}
