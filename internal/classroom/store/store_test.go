package store

import (
	"errors"
	"testing"
	"time"

	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
)

func TestProblemIsKeptForOneServerAndExpires(t *testing.T) {
	t.Parallel()
	ctx := t.Context()
	db, err := redisdb.Open(ctx, redistest.Start(t))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })

	id, err := ForGuild(db, "1").SaveProblem(ctx, "abc")
	if want := "ba7816bf8f01cfea414140de"; id != want || err != nil { // SHA-256's first test vector
		t.Fatalf("id %q (%v), want %q", id, err, want)
	}
	if text, err := ForGuild(db, "1").Problem(ctx, id); text != "abc" || err != nil {
		t.Errorf("read back %q (%v)", text, err)
	}
	for _, other := range []string{"2", ""} {
		if _, err := ForGuild(db, other).Problem(ctx, id); !errors.Is(err, ErrNotFound) {
			t.Errorf("server %q: %v, want ErrNotFound", other, err)
		}
	}
	if days := db.TTL(ctx, "mechbot:v1:guild:1:problem:"+id).Val().Round(time.Hour).Hours() / 24; days != 180 {
		t.Errorf("kept for %v days, want 180", days)
	}
}
