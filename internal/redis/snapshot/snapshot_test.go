package snapshot_test

import (
	"bytes"
	"context"
	_ "embed"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/redisdb"
	"mechbot/internal/redis/snapshot"
	"mechbot/internal/testing/redistest"
)

//go:embed testdata/v1.jsonl
var fixture string

func open(t *testing.T, url string) *redis.Client {
	t.Helper()
	db, err := redisdb.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return db
}

func TestVersion1RestoresAndWritesBack(t *testing.T) {
	t.Parallel()
	for _, url := range []string{redistest.Start(t), redistest.StartEmbedded(t)} {
		ctx, db := t.Context(), open(t, url)
		db.Set(ctx, "a:list", "replaced", time.Hour)
		if n, err := restore(ctx, db, strings.NewReader(strings.ReplaceAll(fixture, "\n", "\r\n"))); n != 6 || err != nil {
			t.Fatalf("restored %d keys: %v", n, err)
		}
		if db.HGet(ctx, "a:hash", "sheet").Val() != "\xff\x00\xfe" || !math.IsInf(db.ZScore(ctx, "a:timers", "first").Val(), -1) {
			t.Error("bytes or an infinite score changed")
		}
		var file bytes.Buffer
		if n, err := snapshot.Backup.Encode(&file, snapshot.Entries(ctx, db, "a:*")); n != 5 || err != nil || !strings.Contains(file.String(), "τ = 40 N·m") {
			t.Fatalf("wrote %d keys: %v\n%s", n, err, &file)
		}
		got, err := snapshot.Backup.Decode(&file)
		all, _ := snapshot.Backup.Decode(strings.NewReader(fixture))
		want := []snapshot.Entry{all[0], all[1], all[3], all[4], all[5]}
		if diff := cmp.Diff(want, got, cmpopts.EquateApproxTime(time.Minute)); diff != "" || err != nil {
			t.Error(diff, err)
		}
	}
}

func TestABadFileChangesNothing(t *testing.T) {
	t.Parallel()
	db := open(t, redistest.StartEmbedded(t))
	files := map[string]string{
		"":                "empty",
		"name,answer\n":   "not a mechbot-snapshot",
		fixture + fixture: "follows its last line",
		strings.Replace(fixture, `"version":1`, `"version":2`, 1): "newer mechbot",
		strings.Replace(fixture, "40 N", "41 N", 1):               "checksum",
		strings.Replace(fixture, `"set"`, `"hash"`, 1):            "line 5",
		strings.Replace(fixture, "-Inf", "NaN", 1):                "not a number",
	}
	for n := strings.Index(fixture, "\n"); n < len(fixture)-1; n++ {
		files[fixture[:n]] = "cut short"
	}
	for file, want := range files {
		if _, err := restore(t.Context(), db, strings.NewReader(file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", file, err, want)
		}
	}
	if keys := db.Keys(t.Context(), "*").Val(); len(keys) > 0 {
		t.Error("restored", keys)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(fixture)
	want, err := snapshot.Backup.Decode(strings.NewReader(fixture))
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, file string) {
		if got, err := snapshot.Backup.Decode(strings.NewReader(file)); err == nil && !cmp.Equal(got, want) {
			t.Errorf("a changed file passed its checksum: %v", got)
		}
	})
}

func restore(ctx context.Context, db *redis.Client, r io.Reader) (int, error) {
	entries, err := snapshot.Backup.Decode(r)
	if err != nil {
		return 0, err
	}
	return snapshot.Put(ctx, db, entries)
}
