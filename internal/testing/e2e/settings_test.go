package e2e

import (
	"slices"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers"
)

// onEitherRedisWith runs a test on the embedded Redis, and on a real one if that is installed.
func onEitherRedisWith(t *testing.T, offered solvers.Catalog, test func(c class)) {
	t.Helper()
	for name, startRedis := range map[string]func(testing.TB) string{"server": redistest.Start, "embedded": redistest.StartEmbedded} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(startClass(t, app.Config{Workers: 1, Catalog: offered, RedisURL: startRedis(t)}))
		})
	}
}

func TestSettingsMadeAtOnceAllHold(t *testing.T) {
	t.Parallel()
	onEitherRedisWith(t, nil, func(c class) {
		shown := map[string]string{
			"ta-role: 42": "<@&42>", "units: US": "US (in", "convention: shaft von-mises": "/shaft von-mises", "convention: gerber": "/joint gerber",
			"decimal: comma": "is 3.145", "tolerance: 2.5": "2.5%", "time-zone: new york": "America/New_York",
			"solvers: hints": "Solvers for students: hints only", "check: off": "/check for students: off",
		}
		manager := c.newManager()
		defaults := plain(c.atOnce(manager.Command("/class show")))
		var sent []*localdiscord.Interaction
		for option := range shown {
			sent = append(sent, c.sent(c.newManager().Command("/class set "+option)))
		}
		for _, i := range sent {
			c.wantText(c.atOnce(i, nil).Content, "Saved")
		}
		settings := plain(c.atOnce(manager.Command("/class show")))
		for _, text := range shown {
			c.wantText(settings, text)
		}
		other := c.discord.User(localdiscord.Profile{GuildID: "77", Permissions: localdiscord.ManageGuild})
		c.wantText(plain(c.atOnce(other.Command("/class show"))), defaults)

		c.wantText(plain(c.setClass("convention: shaft max-shear")), "/joint gerber; /shaft max-shear\nDecimal")
		c.wantText(plain(c.atOnce(manager.Command("/class reset setting: units"))), "SI (mm", "2.5%")
		for option := range shown {
			name, _, _ := strings.Cut(option, ":")
			settings = plain(c.atOnce(manager.Command("/class reset setting: " + name)))
		}
		c.wantText(settings, defaults)
	})
}

func TestBadSettingChangesNothing(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	manager := c.newManager()
	for option, why := range map[string]string{
		"tolerance: 80%": "from 0 to 25", "time-zone: Europe/Berlim": "Did you mean Europe/Berlin", "time-zone: Local": "the city", "time-zone: PST": "America/Los_Angeles",
		"time-zone: " + hostile: "the city", "convention: max-shear": "bolts max-shear", "convention: belt gerber": "no such convention",
		"convention: shaft von-mises, shaft max-shear": "contradict", "ta-role: " + localdiscord.DefaultGuild: "cannot be the TA role",
	} {
		refusal := c.atOnce(manager.Command("/class set units: US " + option))
		c.wantText(plain(refusal), why, "/class set")
		if len(refusal.Pinged) > 0 {
			t.Errorf("%s pinged %v", option, refusal.Pinged)
		}
	}
	c.wantText(plain(c.atOnce(manager.Command("/class set"))), "Nothing changed", "SI (mm")
	c.wantText(plain(c.setClass("time-zone: America/Boise")), "America/Boise")

	for typed, want := range map[string]string{
		"time-zone:": "UTC", "time-zone: kolk": "Asia/Kolkata", "time-zone: Mumbai": "Asia/Kolkata", "time-zone: detroit": "America/Detroit", "time-zone: America/Boise": "America/Boise",
		"convention: max-shear": "weld max-shear", "convention: joint gerber, mises": "joint gerber, shaft von-mises",
	} {
		if _, values := c.choices("/class set " + typed); !slices.Contains(values, want) {
			t.Errorf("%q offers %q, without %q", typed, values, want)
		}
	}
}

func TestOnlyManagersRunTheClass(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	manager := c.newManager()
	question := c.atOnce(manager.Command("/class delete-all"))
	demoted := c.discord.User(localdiscord.Profile{ID: manager.ID})
	for _, user := range []*localdiscord.User{c.student, c.ta, demoted, manager.DM()} {
		for _, command := range []string{"set units: US", "reset setting: units", "export", "delete-all", "delete-student student: " + c.discord.User(localdiscord.Profile{}).ID} {
			c.wantText(c.atOnce(user.Command("/class "+command)).Content, "Manage Server")
		}
		c.wantText(c.atOnce(user.Press("1:export:1:1")).Content, "Manage Server")
	}
	c.wantText(c.atOnce(demoted.Click(question.ID, "Delete for good")).Content, "Manage Server")
	stranger := c.discord.User(localdiscord.Profile{GuildID: "77", Permissions: localdiscord.ManageGuild})
	c.wantText(c.atOnce(stranger.Press(question.Controls()[0].CustomID)).Content, "expired")
	own := c.atOnce(c.student.Command("/class forget-me"))
	c.wantText(c.atOnce(c.ta.Press(own.Controls()[0].CustomID)).Content, "Manage Server")

	c.wantText(plain(c.ask("/class show")), "SI (mm")
	c.wantText(c.atOnce(manager.DM().Command("/class show")).Content, "belong to a server")
	c.setClass("ta-role: 42 check: off")
	c.wantText(c.atOnce(c.ta.CommandWith("/check", checkOptions(crossedBelt, "L=4975"))).Content, "switched off")
	withRole := c.discord.User(localdiscord.Profile{Roles: []string{"42"}})
	c.wantText(plain(c.atOnce(withRole.CommandWith("/check", checkOptions(crossedBelt, "L=4975")))), "1 correct")
	c.wantNothingPublic()
}
