package main

import (
	"context"
	"log/slog"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
)

func TestServeKeepsItsDataInItsFolder(t *testing.T) {
	t.Parallel()
	server, dir, overridden := startDiscord(t), t.TempDir(), t.TempDir()
	env := map[string]string{"DISCORD_TOKEN": server.Token(), "DISCORD_API_URL": server.URL(), "MECHBOT_DATA": overridden}
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() { invoke(ctx, env, "serve", "--data", dir) })
	if err := server.WaitReady(ctx); err != nil {
		t.Fatal(err)
	}
	if second := invoke(ctx, env, "serve", "--data", dir); second.status != 1 || !strings.Contains(second.err, "another mechbot") {
		t.Errorf("a second serve: got %+v", second)
	}
	asked, err := server.User(localdiscord.Profile{}).Command(crossedBelt)
	if err == nil {
		_, err = asked.Reply(ctx)
	}
	if err != nil {
		t.Fatal(err)
	}
	stop()
	running.Wait()

	restarted, err := redisdb.StartDurable(dir, slog.Default())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = restarted.Close() }()
	db, err := redisdb.Open(t.Context(), restarted.URL())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = db.Close() }()
	if problems := db.Keys(t.Context(), "mechbot:*:problem:*").Val(); len(problems) != 1 {
		t.Errorf("kept the problems %v", problems)
	}
	if files, _ := os.ReadDir(overridden); len(files) > 0 {
		t.Error("--data did not override MECHBOT_DATA")
	}
}

func TestServeRefusesAFolderThatItWouldNotUse(t *testing.T) {
	t.Parallel()
	got := invoke(t.Context(), map[string]string{"REDIS_URL": redistest.StartEmbedded(t)}, "serve", "--data", t.TempDir())
	if got.status != 1 || !strings.Contains(got.err, "both REDIS_URL and --data") {
		t.Errorf("got %+v", got)
	}
}
