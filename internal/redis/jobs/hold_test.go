package jobs_test

import (
	"context"
	"errors"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/jobs"
)

func (r *rig) hold(job jobs.Job) *jobs.Held {
	r.t.Helper()
	held, err := jobs.NewQueue(r.db).Hold(r.t.Context(), job)
	if err != nil {
		r.t.Fatal(err)
	}
	return held
}

func TestOnlyAReleasedJobRuns(t *testing.T) {
	t.Parallel()
	onEitherRedis(t, func(t *testing.T, r *rig) {
		ctx, ran := t.Context(), make(chan jobs.Solve, 9)
		r.serve(jobs.Config{}, sendTo(ran))
		forgotten, withdrawn := r.hold(solve("forgotten")), r.hold(solve("withdrawn"))
		first, double := r.hold(solve("a")), r.hold(solve("a"))
		if err := errors.Join(withdrawn.Withdraw(ctx), first.Release(ctx, time.Minute), double.Release(ctx, time.Minute)); err != nil {
			t.Fatal(err)
		}
		if got := receive(t, ran); got != solve("a") {
			t.Errorf("ran %v", got)
		}
		r.db.ZAddXX(ctx, prefix+"scheduled", redis.Z{Member: "solve:forgotten"}, redis.Z{Member: "solve:withdrawn"}) // their time is up
		if failure := receive(t, r.failures); !errors.Is(failure.Err, jobs.ErrNotReleased) || failure.Reply.InteractionID != "forgotten" {
			t.Errorf("got %v", failure)
		}
		if err := forgotten.Release(ctx, time.Minute); !errors.Is(err, jobs.ErrNotReleased) || len(ran) > 0 || r.state("withdrawn") != "" {
			t.Errorf("a late release gave %v; %d more ran; the withdrawn job is %q", err, len(ran), r.state("withdrawn"))
		}
	})
}

func TestSlowWorkExtendsAHold(t *testing.T) {
	t.Parallel()
	onEitherRedis(t, func(t *testing.T, r *rig) {
		held := r.hold(solve("a"))
		lapses := func() float64 { return r.db.ZScore(t.Context(), prefix+"scheduled", held.ID()).Val() }
		first := lapses()
		if !held.During(t.Context(), func(context.Context) bool {
			r.until("the hold is extended", func() bool { return lapses() > first })
			return true
		}) {
			t.Error("the work's result was lost")
		}
		if err := held.Release(t.Context(), time.Minute); err != nil || r.state("a") != "pending" {
			t.Errorf("the release gave %v, and the job is %q", err, r.state("a"))
		}
	})
}

func TestOneUserGetsAHandfulAcrossBots(t *testing.T) {
	t.Parallel()
	onEitherRedis(t, func(t *testing.T, r *rig) {
		var admitted atomic.Int32
		var bots sync.WaitGroup
		for i := range 30 {
			bots.Go(func() {
				if _, err := jobs.NewQueue(r.db).Hold(t.Context(), solve(strconv.Itoa(i))); err == nil {
					admitted.Add(1)
				} else if !errors.Is(err, jobs.ErrUserBusy) {
					t.Error(err)
				}
			})
		}
		bots.Wait()
		tasks := r.db.Keys(t.Context(), prefix+"t:*").Val()
		if admitted.Load() != 5 || len(tasks) != 5 {
			t.Fatalf("%d admitted and %d stored, want 5", admitted.Load(), len(tasks))
		}
		other := solve("other")
		other.UserID = "5"
		r.hold(other)
		r.db.Del(t.Context(), tasks[0]) // a job that is lost frees its place
		r.hold(solve("again"))
	})
}

func TestEachLaneHasItsCap(t *testing.T) {
	t.Parallel()
	onEitherRedis(t, func(t *testing.T, r *rig) {
		queue := jobs.NewQueue(r.db)
		queue.Cap = 100
		for i := range 101 {
			job := solve(strconv.Itoa(i))
			job.UserID = job.InteractionID
			_, err := queue.Hold(t.Context(), job)
			_, bulkErr := queue.Hold(t.Context(), jobs.Grade{Reply: job.Reply})
			if errors.Is(err, jobs.ErrFull) != (i >= 100) || errors.Is(bulkErr, jobs.ErrFull) != (i >= 2) {
				t.Fatalf("job %d: %v, and in bulk %v", i, err, bulkErr)
			}
		}
	})
}
