package main

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
)

const crossedBelt = "/belt d1: 450 d2: 200 center: 1.95 m crossed: true"

type result struct {
	status   int
	out, err string
}

func invoke(ctx context.Context, env map[string]string, args ...string) result {
	var out, err bytes.Buffer
	status := run(ctx, args, func(name string) string { return env[name] }, streams{strings.NewReader(""), &out, &err})
	return result{status, out.String(), err.String()}
}

func startDiscord(t *testing.T) *localdiscord.Server {
	t.Helper()
	server, err := localdiscord.Start(localdiscord.Config{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	return server
}

func TestStatusAndOutput(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		args         []string
		token        string
		status       int
		inOut, inErr string
	}{
		{inOut: "solve"},
		{args: []string{"solve", "--help"}, inOut: "--json"},
		{args: []string{"slove"}, status: 2, inErr: "solve"},
		{args: []string{"solve", crossedBelt}, inOut: "= 4975 mm"},
		{args: strings.Fields("solve /shaft bearings: -100, 100 loads: at=0 force=1000 angle=-90 --json"), inOut: `"si": 500`},
		{args: []string{"solve", "/belt d1: 3 kW"}, status: 2, inErr: "d1: 3 kW"},
		{args: []string{"solve", "/belt d1: 400 d2: 400 center: 100"}, status: 2, inErr: "center: 100"},
		{args: []string{"serve"}, status: 1, inErr: "DISCORD_TOKEN is not set.\n\nTo get a token"},
		{args: []string{"serve"}, token: "wrong-token", status: 1, inErr: "Reset Token"},
		{args: []string{"serve"}, token: "spaced out", status: 1, inErr: "Reset Token"},
		{args: []string{"bot"}, token: "unused-token", status: 1, inErr: "REDIS_URL is not set"},
		{args: []string{"worker"}, status: 1, inErr: "REDIS_URL is not set"},
	} {
		env := map[string]string{"DISCORD_TOKEN": c.token, "DISCORD_API_URL": startDiscord(t).URL(), "MECHBOT_DATA": t.TempDir()}
		got := invoke(t.Context(), env, c.args...)
		if got.status != c.status || !strings.Contains(got.out, c.inOut) || !strings.Contains(got.err, c.inErr) ||
			c.status != 0 && got.out != "" || c.token != "" && strings.Contains(got.err, c.token) {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestSolveAsJSONWithFigures(t *testing.T) {
	t.Parallel()
	got := invoke(t.Context(), nil, "solve", "--json", "--out", filepath.Join(t.TempDir(), "new"), crossedBelt)
	var doc struct {
		Version           int
		Results           map[string]struct{ SI float64 }
		Steps             []struct{ Text string }
		Warnings, Figures []string
	}
	if err := json.Unmarshal([]byte(got.out), &doc); err != nil {
		t.Fatalf("%v in %+v", err, got)
	}
	if doc.Version != 1 || math.Abs(doc.Results["L"].SI-4.975) > 1e-3 || len(doc.Steps) == 0 || doc.Warnings == nil || len(doc.Figures) == 0 {
		t.Fatalf("got %s", got.out)
	}
	if data, err := os.ReadFile(doc.Figures[0]); !bytes.HasPrefix(data, []byte("\x89PNG")) {
		t.Errorf("%s is not a PNG (%v)", doc.Figures[0], err)
	}
}

func TestDemoIgnoresTheEnvironment(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	env := map[string]string{"DISCORD_TOKEN": "not a token", "REDIS_URL": "nonsense", "DISCORD_API_URL": "nonsense", "DISCORD_GUILD_ID": "1"}
	got := invoke(t.Context(), env, "demo", "--out", dir)
	if got.status != 0 || got.err != "" || strings.Contains(got.out, "**") {
		t.Fatalf("got %+v", got)
	}
	for _, want := range []string{"20 mm shaft", "19.89 mm", "12.59 kW"} {
		if !strings.Contains(got.out, want) {
			t.Errorf("%q is missing from:\n%s", want, got.out)
		}
	}
	if saved, err := os.ReadDir(dir); len(saved) < 2 || len(saved) != strings.Count(got.out, dir) {
		t.Errorf("saved %v (%v), but printed:\n%s", saved, err, got.out)
	}
}

func TestServingCommandsAnswerAndStopCleanly(t *testing.T) {
	t.Parallel()
	for _, commands := range [][]string{{"serve"}, {"bot", "worker"}} {
		t.Run(strings.Join(commands, " and "), func(t *testing.T) {
			t.Parallel()
			server := startDiscord(t)
			env := map[string]string{"DISCORD_TOKEN": server.Token(), "DISCORD_API_URL": server.URL(), "MECHBOT_DATA": t.TempDir()}
			if len(commands) > 1 {
				env["REDIS_URL"] = redistest.Start(t)
			}
			ctx, stop := context.WithTimeout(t.Context(), time.Minute)
			var running sync.WaitGroup
			defer running.Wait()
			defer stop()
			for _, command := range commands {
				running.Go(func() {
					got := invoke(ctx, env, command)
					if invited := strings.Contains(got.out, "client_id="+localdiscord.ApplicationID); got.status != 0 || invited == (command == "worker") {
						t.Errorf("%s: got %+v", command, got)
					}
				})
			}
			if err := server.WaitReady(ctx); err != nil {
				t.Fatal(err)
			}
			asked, err := server.User(localdiscord.Profile{}).Command(crossedBelt)
			if err != nil {
				t.Fatal(err)
			}
			if reply, err := asked.Reply(ctx); !strings.Contains(reply.Content, "4975 mm") {
				t.Errorf("got %q (%v)", reply.Content, err)
			}
		})
	}
}
