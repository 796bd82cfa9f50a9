package jobs_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"mechbot/internal/redis/jobs"
	"mechbot/internal/testing/redistest"
)

const (
	prefix    = "asynq:{interactive}:"
	quickTick = 150 * time.Millisecond
)

func onEitherRedis(t *testing.T, test func(t *testing.T, r *rig)) {
	t.Helper()
	for name, start := range map[string]func(testing.TB) string{"server": redistest.Start, "embedded": redistest.StartEmbedded} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, newRig(t, start(t)))
		})
	}
}

// until polls for a change in Redis, which gives no signal of one.
func (r *rig) until(what string, holds func() bool) {
	r.t.Helper()
	deadline := time.Now().Add(20 * time.Second)
	for tick := time.Tick(5 * time.Millisecond); !holds(); <-tick {
		if time.Now().After(deadline) {
			r.t.Fatal("waited in vain until " + what)
		}
	}
}

func (r *rig) state(id string) string {
	return r.db.HGet(r.t.Context(), prefix+"t:solve:"+id, "state").Val()
}

// loseDequeue takes the next job as a worker would that never hears the reply.
func (r *rig) loseDequeue() {
	r.t.Helper()
	id, err := r.db.LMove(r.t.Context(), prefix+"pending", prefix+"active", "RIGHT", "LEFT").Result()
	if err = errors.Join(err, r.db.HSet(r.t.Context(), prefix+"t:"+id, "state", "active").Err()); err != nil {
		r.t.Fatal(err)
	}
}

// This package's scripts read and write these keys. If asynq moves one, mend them before this test.
func TestAsynqKeyLayout(t *testing.T) {
	t.Parallel()
	r, ctx, ran := newRig(t, redistest.Start(t)), t.Context(), make(chan jobs.Solve, 9)
	r.enqueue(solve("failed"))
	r.enqueue(solve("running"))
	r.enqueue(solve("queued"))
	r.serve(jobs.Config{InFlight: 1, RetryDelay: time.Hour, Tick: time.Hour, ShutdownTimeout: time.Millisecond}, func(ctx context.Context, job jobs.Solve) error {
		if job.InteractionID == "running" {
			ran <- job
			<-ctx.Done()
		}
		return errors.New("failed")
	})
	receive(t, ran)
	r.hold(solve("held"))
	got := map[string][]string{"states": {r.state("failed"), r.state("running"), r.state("queued"), r.state("held")}}
	for _, list := range []string{"pending", "active"} {
		got[list] = r.db.LRange(ctx, prefix+list, 0, -1).Val()
	}
	for _, set := range []string{"lease", "retry", "scheduled"} {
		got[set] = r.db.ZRange(ctx, prefix+set, 0, -1).Val()
	}
	want := map[string][]string{"states": {"retry", "active", "pending", "scheduled"}, "pending": {"solve:queued"},
		"active": {"solve:running"}, "lease": {"solve:running"}, "retry": {"solve:failed"}, "scheduled": {"solve:held"}}
	if diff := cmp.Diff(want, got); diff != "" || !r.db.HExists(ctx, prefix+"t:solve:queued", "msg").Val() {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if status, err := jobs.Interactive.Status(ctx, r.db); err != nil || status != (jobs.Status{Waiting: 3, Running: 1}) {
		t.Errorf("the interactive lane: %+v, %v", status, err)
	}
	if status, err := jobs.Bulk.Status(ctx, r.db); err != nil || status != (jobs.Status{}) {
		t.Errorf("the bulk lane: %+v, %v", status, err)
	}
}

func TestAJobWhoseDequeueWasLostRuns(t *testing.T) {
	t.Parallel()
	onEitherRedis(t, func(t *testing.T, r *rig) {
		ran := make(chan jobs.Solve, 9)
		r.enqueue(solve("a"))
		r.loseDequeue()
		r.serve(jobs.Config{Tick: quickTick}, sendTo(ran))
		receive(t, ran)
		r.until("it is finished, and its lease gone", func() bool {
			status, err := jobs.Interactive.Status(t.Context(), r.db)
			return err == nil && status == jobs.Status{} && r.state("a") == "completed" && r.db.Exists(t.Context(), prefix+"mechbot:v1:leases").Val() == 0
		})
	})
}

func TestALiveJobKeepsItsLeasesEvenIfTheyAreDeleted(t *testing.T) {
	t.Parallel()
	onEitherRedis(t, func(t *testing.T, r *rig) {
		ran, finish := make(chan jobs.Solve, 9), make(chan struct{})
		r.serve(jobs.Config{Tick: quickTick}, func(_ context.Context, job jobs.Solve) error {
			ran <- job
			<-finish
			return nil
		})
		r.enqueue(solve("a"))
		receive(t, ran)
		r.db.Del(t.Context(), prefix+"lease", prefix+"mechbot:v1:leases")
		r.until("a lease would have run out", func() bool {
			now, _ := r.db.HGet(t.Context(), prefix+"mechbot:v1:leases", "now").Int()
			return now > 8
		})
		close(finish)
		r.until("it is finished", func() bool { return r.state("a") == "completed" })
		if len(ran) > 0 {
			t.Error("it ran twice")
		}
	})
}

func TestAJobThatKeepsLosingItsWorkerIsReported(t *testing.T) {
	t.Parallel()
	r, ran := newRig(t, redistest.Start(t)), make(chan jobs.Solve, 9)
	r.enqueue(solve("a"))
	r.db.Set(t.Context(), prefix+"paused", 1, 0) // the server only tends the leases
	r.serve(jobs.Config{Tick: 20 * time.Millisecond}, sendTo(ran))
	for range 3 {
		r.loseDequeue()
		r.until("it is back", func() bool { return r.db.LLen(t.Context(), prefix+"pending").Val() == 1 })
	}
	r.db.Del(t.Context(), prefix+"paused")
	if failure := receive(t, r.failures); !errors.Is(failure.Err, jobs.ErrAbandoned) || len(ran) > 0 {
		t.Errorf("got %v after %d more runs", failure, len(ran))
	}
}
