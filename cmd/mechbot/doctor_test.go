package main

import (
	"slices"
	"strings"
	"testing"

	"mechbot/internal/discord/localdiscord"
)

// No data folder exists, so every run fails its redis check.
func TestDoctorOnAServer(t *testing.T) {
	t.Parallel()
	server := startDiscord(t)
	server.SetChannel("11", "announcements", localdiscord.ReadOnly)
	server.SetChannel("12", "text-only", localdiscord.NoFiles)
	server.SetChannel("13", "secret", localdiscord.PrivateChannel)
	server.SetChannel("14", "staff", localdiscord.Admitted)
	server.SetChannel("15", "week 1", localdiscord.Thread)
	env := map[string]string{"DISCORD_TOKEN": server.Token(), "DISCORD_API_URL": server.URL(), "MECHBOT_DATA": t.TempDir()}
	doctor := func(flags ...string) result {
		return invoke(t.Context(), env, append([]string{"doctor", "--server", localdiscord.DefaultGuild}, flags...)...)
	}
	wantOutcome(t, doctor(), 1, "warn  public bot", `"#announcements" (11): lacks Send Messages`+"\n", "(12): lacks Attach Files\n",
		"(14): may post", `"#general/week 1" (15): may post`, "3 of the 5", "failed checks: redis")
	if server.Count(localdiscord.RouteCreateMessage) > 0 {
		t.Error("posted without being asked")
	}

	wantOutcome(t, doctor("--post", "#general"), 1, "posted with a picture, and deleted", "failed checks: redis")
	pictured := slices.ContainsFunc(server.Requests(), func(r localdiscord.Request) bool { return r.Files == 1 && r.Status == 200 })
	if left := server.User(localdiscord.Profile{}).Messages(); !pictured || len(left) > 0 {
		t.Errorf("a picture was posted: %v; left behind: %v", pictured, left)
	}
	wantOutcome(t, doctor("--post", "12"), 1, "FAIL  test message", "Missing Permissions")
	wantOutcome(t, doctor("--post", "secret"), 1, "sees no channel")
	server.SetChannel("16", "general", localdiscord.Open)
	wantOutcome(t, doctor("--post", "general"), 1, "2 channels are named")
	wantOutcome(t, invoke(t.Context(), env, "doctor", "--server", "200000000000000001"), 1, "not in a server with that id")
	wantOutcome(t, invoke(t.Context(), env, "doctor", "--server", "ME 301"), 1, "Copy Server ID")
	wantOutcome(t, invoke(t.Context(), env, "doctor", "--post", "general"), 1, "needs --server")

	env["MECHBOT_SERVERS"] = "200000000000000001, 300000000000000001"
	wantOutcome(t, doctor(), 1, "ok    public bot", "leaves this server out")
	if broken := server.Violations(); len(broken) > 0 {
		t.Errorf("Discord's rules were broken: %+v", broken)
	}
}

func TestDoctorAcceptsAPrivateBot(t *testing.T) {
	t.Parallel()
	server, err := localdiscord.Start(localdiscord.Config{PrivateBot: true})
	if err != nil {
		t.Fatal(err)
	}
	defer server.Close()
	env := map[string]string{"DISCORD_TOKEN": server.Token(), "DISCORD_API_URL": server.URL(), "MECHBOT_DATA": t.TempDir()}
	wantOutcome(t, invoke(t.Context(), env, "doctor"), 1, "ok    public bot")
}

func TestBadListOfServersIsRefused(t *testing.T) {
	t.Parallel()
	server := startDiscord(t)
	for _, list := range []string{",", "ME 301", "1234", localdiscord.DefaultGuild + ";2", "200000000000000001"} {
		env := map[string]string{"DISCORD_TOKEN": server.Token(), "DISCORD_API_URL": server.URL(), "MECHBOT_DATA": t.TempDir(),
			"DISCORD_GUILD_ID": localdiscord.DefaultGuild, "MECHBOT_SERVERS": list}
		if got := invoke(t.Context(), env, "serve"); got.status != 1 || !strings.Contains(got.err, "MECHBOT_SERVERS") {
			t.Errorf("%q: got %+v", list, got)
		}
	}
}
