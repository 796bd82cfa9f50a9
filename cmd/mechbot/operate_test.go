package main

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/presence"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/redis/timers"
	"mechbot/internal/testing/redistest"
)

func wantOutcome(t *testing.T, got result, status int, texts ...string) {
	t.Helper()
	if got.status != status || slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(got.out+got.err, text) }) {
		t.Fatalf("got %+v, want status %d and %q", got, status, texts)
	}
}

func connect(t *testing.T, url string) *redis.Client {
	t.Helper()
	db, err := redisdb.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func TestDoctorOnRedis(t *testing.T) {
	t.Parallel()
	const sound, own = "--appendonly yes --appendfsync always ", "the bot's"
	for name, c := range map[string]struct {
		redis   string
		workers []string // their tokens
		status  int
		want    []string
	}{
		"sound":        {sound, []string{own}, 0, []string{"ok    token", "ok    redis", "ok    persistence", "ok    eviction", "ok    workers"}},
		"defaults":     {"", nil, 1, []string{"appendonly yes", "Start mechbot worker", "failed checks: persistence, workers"}},
		"everysec":     {"--appendonly yes", []string{own, ""}, 0, []string{"warn  persistence", "2 alive, 1 without"}},
		"evicting":     {sound + "--maxmemory-policy allkeys-lru", []string{""}, 1, []string{"maxmemory-policy noeviction", "none with a token"}},
		"stale token":  {sound, []string{own, "old"}, 1, []string{"1 with another token"}},
		"full":         {sound + "--maxmemory 100kb", nil, 1, []string{"Raise maxmemory"}},
		"hosted":       {sound + "--rename-command CONFIG hidden", []string{own}, 0, []string{"forbids CONFIG", "ok    eviction"}},
		"hosted, mute": {"--rename-command CONFIG hidden --rename-command INFO unsaid", []string{own}, 0, []string{"warn  redis", "warn  eviction"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			discord, server := startDiscord(t), redistest.StartServer(t, strings.Fields(c.redis)...)
			for i, token := range c.workers {
				fingerprint := presence.Fingerprint(strings.Replace(token, own, discord.Token(), 1))
				connect(t, server.URL).Set(t.Context(), presence.KeyPrefix+strings.Repeat("w", i+1), fingerprint, 0)
			}
			got := invoke(t.Context(), map[string]string{"DISCORD_TOKEN": discord.Token(), "DISCORD_API_URL": discord.URL(), "REDIS_URL": server.URL}, "doctor")
			wantOutcome(t, got, c.status, c.want...)
			if all := got.out + got.err; strings.Contains(all, discord.Token()) || strings.Contains(all, server.Password) || discord.Gateway().Identifies > 0 {
				t.Errorf("a secret was printed, or the gateway used:\n%s", all)
			}
		})
	}
}

func TestDoctorOnAFolder(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	env := map[string]string{"DISCORD_API_URL": startDiscord(t).URL(), "MECHBOT_DATA": dir}
	wantOutcome(t, invoke(t.Context(), env, "doctor"), 1, "DISCORD_TOKEN is not set", "no mechbot has kept its data there")
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Error("the doctor wrote to the folder")
	}
	if err := os.WriteFile(filepath.Join(dir, "data.jsonl"), []byte("junk"), 0o600); err != nil {
		t.Fatal(err)
	}
	env["DISCORD_TOKEN"] = "wrong-token"
	wantOutcome(t, invoke(t.Context(), env, "doctor"), 1, "was rejected", "Reset Token", "damaged", "mechbot restore")
}

func TestBackupAndRestoreLoseNothingByAccident(t *testing.T) {
	t.Parallel()
	ctx, dir := t.Context(), t.TempDir()
	file, from, to := filepath.Join(dir, "class.backup"), map[string]string{"REDIS_URL": redistest.Start(t)}, map[string]string{"REDIS_URL": redistest.Start(t)}
	source, target := connect(t, from["REDIS_URL"]), connect(t, to["REDIS_URL"])
	source.Set(ctx, "mechbot:v1:guild:1:settings", "\xff{}", time.Hour)
	source.Set(ctx, "asynq:{interactive}:t:1", "a token", 0)
	source.ZAdd(ctx, timers.Key, redis.Z{Score: 9e12, Member: "assignment 1 2"})
	source.ZAdd(ctx, timers.Key+":running", redis.Z{Score: 9e12, Member: "study 1 3"})
	target.MSet(ctx, "mechbot:v1:guild:2:settings", "{}", "another-program", "its own")
	wantKeys := func(want ...string) {
		t.Helper()
		if diff := cmp.Diff(want, slices.Sorted(slices.Values(target.Keys(ctx, "*").Val()))); diff != "" {
			t.Fatal(diff)
		}
	}

	wantOutcome(t, invoke(ctx, map[string]string{"MECHBOT_DATA": dir}, "backup", file), 1, "no mechbot has kept")
	wantOutcome(t, invoke(ctx, from, "backup", file, "--data", dir), 1, "both REDIS_URL and --data")
	wantOutcome(t, invoke(ctx, from, "backup", file), 0, "Saved 2 keys")
	wantOutcome(t, invoke(ctx, from, "backup", file), 1, "--replace")
	if info, err := os.Stat(file); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the file is not its owner's alone: %v, %v", info, err)
	}
	whole, _ := os.ReadFile(file)

	cut := filepath.Join(t.TempDir(), "cut")
	if err := os.WriteFile(cut, whole[:len(whole)-20], 0o600); err != nil {
		t.Fatal(err)
	}
	wantOutcome(t, invoke(ctx, to, "restore", cut, "--replace"), 1, "cut short")
	wantOutcome(t, invoke(ctx, to, "restore", file), 1, "class data here already")
	wantKeys("another-program", "mechbot:v1:guild:2:settings")
	wantOutcome(t, invoke(ctx, to, "restore", file, "--replace"), 0, "Restored 2 keys")
	wantKeys("another-program", "mechbot:v1:guild:1:settings", timers.Key)
	if value, life := target.Get(ctx, "mechbot:v1:guild:1:settings").Val(), target.TTL(ctx, "mechbot:v1:guild:1:settings").Val(); value != "\xff{}" || life <= 0 || life > time.Hour {
		t.Errorf("restored %q for %v", value, life)
	}
	if diff := cmp.Diff([]redis.Z{{Member: "assignment 1 2"}, {Member: "study 1 3"}}, target.ZRangeWithScores(ctx, timers.Key, 0, -1).Val()); diff != "" {
		t.Errorf("the timers are not all due: %s", diff)
	}

	// A stream cannot be saved, so this backup fails part of the way through.
	if err := source.XAdd(ctx, &redis.XAddArgs{Stream: "mechbot:v1:user:1:x", Values: []string{"a", "b"}}).Err(); err != nil {
		t.Skip("the embedded Redis has no streams")
	}
	wantOutcome(t, invoke(ctx, from, "backup", file, "--replace"), 1, "stream")
	after, _ := os.ReadFile(file)
	if files, _ := os.ReadDir(dir); len(files) != 1 || string(after) != string(whole) {
		t.Errorf("a failed backup changed the last one, or left something behind: %v", files)
	}
}

func TestVersionNamesTheFormats(t *testing.T) {
	t.Parallel()
	wantOutcome(t, invoke(t.Context(), nil, "version"), 0, runtime.Version(), "class data: 1", "backups: 1", "data folder: 2", "buttons: 1", "solve 1")
}
