package timers

import (
	"context"
	"log/slog"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
)

var round = Timer{"round", "guild", "7"}

// onBoth runs a test on a real Redis and on the embedded one, with two workers that report each firing.
func onBoth(t *testing.T, handle func(db *redis.Client, call int64) time.Time, test func(t *testing.T, db *redis.Client, fired func() time.Time)) {
	t.Helper()
	t.Parallel()
	for name, url := range map[string]string{"redis": redistest.Start(t), "embedded": redistest.StartEmbedded(t)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
			db, err := redisdb.Open(ctx, url)
			if err != nil {
				t.Fatal(err)
			}
			var workers sync.WaitGroup
			defer func() { cancel(); workers.Wait(); _ = db.Close() }()
			var calls, inside atomic.Int64
			firings := make(chan time.Time, 16)
			for range 2 {
				workers.Go(func() {
					Run(ctx, db, slog.New(slog.DiscardHandler), map[string]Handler{"round": func(_ context.Context, got Timer) (time.Time, error) {
						defer inside.Add(-1)
						if inside.Add(1) > 1 || got != round {
							t.Errorf("%v fired beside another", got)
						}
						firings <- time.Now()
						return handle(db, calls.Add(1)), nil
					}})
				})
			}
			test(t, db, func() time.Time {
				select {
				case at := <-firings:
					return at
				case <-ctx.Done():
					t.Fatal("the timer did not fire")
					return time.Time{}
				}
			})
		})
	}
}

func set(t *testing.T, db *redis.Client, at time.Time) {
	t.Helper()
	if err := Set(t.Context(), db, round, at); err != nil {
		t.Fatal(err)
	}
}

func never(*redis.Client, int64) time.Time { return time.Time{} }

func TestTheEarliestTimeWinsAndIsNeverEarly(t *testing.T) {
	onBoth(t, never, func(t *testing.T, db *redis.Client, fired func() time.Time) {
		due := time.Now().Add(400 * time.Millisecond).Truncate(time.Millisecond)
		set(t, db, due.Add(time.Hour))
		set(t, db, due)
		set(t, db, due.Add(time.Hour))
		if at := fired(); at.Before(due) {
			t.Errorf("fired %v early", due.Sub(at))
		}
	})
}

func TestItFiresAgainAfterAPanicARequestAndASetWhileRunning(t *testing.T) {
	onBoth(t, func(db *redis.Client, call int64) time.Time {
		switch call {
		case 1:
			panic("a fault")
		case 2:
			return time.Now()
		case 3:
			set(t, db, time.Now())
		}
		return time.Time{}
	}, func(t *testing.T, db *redis.Client, fired func() time.Time) {
		set(t, db, time.Now())
		for range 4 {
			fired()
		}
	})
}

func TestAKilledWorkersTimerFires(t *testing.T) {
	onBoth(t, never, func(t *testing.T, db *redis.Client, fired func() time.Time) {
		leaseEnds := time.Now().Add(300 * time.Millisecond).Truncate(time.Millisecond)
		db.ZAdd(t.Context(), runningKey, redis.Z{Score: float64(leaseEnds.UnixMilli()), Member: round.Member()})
		set(t, db, time.Now())
		if fired().Before(leaseEnds) {
			t.Error("fired while another worker held it")
		}
	})
}

func TestShutdownLetsATimerFinishOrHandsItBack(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		grace, takes time.Duration
		handedBack   bool
	}{
		"within the grace": {time.Hour, 3 * poll, false},
		"past the grace":   {time.Millisecond, time.Minute, true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			db, err := redisdb.Open(t.Context(), redistest.Start(t))
			if err != nil {
				t.Fatal(err)
			}
			defer func() { _ = db.Close() }()
			ctx, shutDown := context.WithTimeout(t.Context(), 30*time.Second)
			defer shutDown()
			set(t, db, time.Now())
			finished := false
			runner{db, slog.New(slog.DiscardHandler), map[string]Handler{"round": func(ctx context.Context, _ Timer) (time.Time, error) {
				shutDown()
				select {
				case <-ctx.Done():
				case <-time.After(c.takes):
					finished = true
				}
				return time.Time{}, ctx.Err()
			}}, c.grace}.run(ctx)

			due, err := db.ZScore(t.Context(), Key, round.Member()).Result()
			if dueNow := err == nil && int64(due) <= time.Now().UnixMilli(); dueNow != c.handedBack || finished == c.handedBack {
				t.Errorf("finished: %v; due at once: %v", finished, dueNow)
			}
			if db.Exists(t.Context(), runningKey, failuresKey).Val() > 0 {
				t.Error("it is still held, or counts as failed")
			}
		})
	}
}
