package jobs_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hibiken/asynq"
	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/jobs"
	"mechbot/internal/testing/redistest"
)

func TestADoubledDeliveryIsOneJob(t *testing.T) {
	t.Parallel()
	for _, url := range []string{redistest.Start(t), redistest.StartEmbedded(t)} {
		r, ran := newRig(t, url), make(chan jobs.Solve, 9)
		r.enqueue(solve("a"))
		r.enqueue(solve("a"))
		stop := r.serve(jobs.Config{}, sendTo(ran))
		if got := receive(t, ran); got != solve("a") {
			t.Errorf("ran %#v", got)
		}
		stop()
		r.enqueue(solve("a"))
		r.enqueue(solve("b"))
		r.serve(jobs.Config{Concurrency: 1}, sendTo(ran))
		if got := receive(t, ran); got != solve("b") {
			t.Errorf("ran %v again", got)
		}
	}
}

func TestServersShareALane(t *testing.T) {
	t.Parallel()
	const count = 60
	r, ran := newRig(t, redistest.Start(t)), make(chan jobs.Solve, 2*count)
	for range 3 {
		r.serve(jobs.Config{}, sendTo(ran))
	}
	for i := range count {
		r.enqueue(solve(strconv.Itoa(i)))
	}
	seen := map[string]bool{}
	for range count {
		seen[receive(t, ran).InteractionID] = true
	}
	if len(seen) != count {
		t.Errorf("%d of %d jobs ran", len(seen), count)
	}
}

func TestFinalFailureIsReportedOnce(t *testing.T) {
	t.Parallel()
	broken := errors.New("broken at " + token)
	forEver := t.Context().Done()
	for name, tc := range map[string]struct {
		work    func(context.Context) error
		timeout time.Duration
		runs    int32
		want    error
	}{
		"retries used up": {func(context.Context) error { return broken }, 0, 3, broken},
		"permanent":       {func(context.Context) error { return fmt.Errorf("x: %w", jobs.Permanent(broken)) }, 0, 1, broken},
		"panic":           {func(context.Context) error { panic(token) }, 0, 1, jobs.ErrPanic},
		"timeout heeded":  {func(ctx context.Context) error { <-ctx.Done(); return ctx.Err() }, 200 * time.Millisecond, 1, jobs.ErrTimeout},
		"timeout ignored": {func(context.Context) error { <-forEver; return nil }, 200 * time.Millisecond, 1, jobs.ErrTimeout},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := newRig(t, redistest.Start(t))
			var runs atomic.Int32
			stop := r.serve(jobs.Config{Timeout: tc.timeout}, func(ctx context.Context, _ jobs.Solve) error {
				runs.Add(1)
				return tc.work(ctx)
			})
			r.enqueue(solve("a"))
			failure := receive(t, r.failures)
			stop()
			if !errors.Is(failure.Err, tc.want) || failure.Reply != solve("a").Reply || runs.Load() != tc.runs || len(r.failures) > 0 {
				t.Errorf("got %v after %d runs, and %d more reports", failure, runs.Load(), len(r.failures))
			}
		})
	}
}

func TestAJobThatRecoversIsNoFailure(t *testing.T) {
	t.Parallel()
	r, ran := newRig(t, redistest.StartEmbedded(t)), make(chan jobs.Solve, 9)
	var runs atomic.Int32
	stop := r.serve(jobs.Config{}, func(ctx context.Context, job jobs.Solve) error {
		if runs.Add(1) < 3 {
			return errors.New("not yet")
		}
		return sendTo(ran)(ctx, job)
	})
	r.enqueue(solve("a"))
	receive(t, ran)
	stop()
	if len(r.failures) > 0 {
		t.Errorf("reported %v", <-r.failures)
	}
}

func TestStoredForms(t *testing.T) {
	t.Parallel()
	const reply = `"reply":{"interaction_id":"a","token":"` + token + `"}`
	r, ran := newRig(t, redistest.Start(t)), make(chan jobs.Solve, 9)
	r.serve(jobs.Config{Concurrency: 1}, sendTo(ran))
	r.enqueueRaw("solve", "not JSON")
	for payload, kind := range map[string]string{
		`{"v":2,"job":{` + reply + `}}`:              "solve",
		`{"v":1,"job":{` + reply + `,"problem":[]}}`: "solve",
		`{"v":1,"job":{` + reply + `}}`:              "newer",
	} {
		r.enqueueRaw(kind, payload)
		if failure := receive(t, r.failures); !errors.Is(failure.Err, jobs.ErrUnreadable) || failure.Reply.Token != token {
			t.Errorf("%s %s gave %v", kind, payload, failure)
		}
	}
	r.enqueueRaw("solve", `{"v":1,"job":{`+reply+`,"problem":"/belt"}}`)
	if got := receive(t, ran); got.Problem != "/belt" {
		t.Errorf("ran %#v", got)
	}
}

func TestAPanicInTheHookCostsOneJob(t *testing.T) {
	t.Parallel()
	r, ran := newRig(t, redistest.Start(t)), make(chan jobs.Solve, 9)
	r.enqueueRaw("newer", `{"v":1,"job":{"reply":{"interaction_id":"a"}}}`)
	r.enqueue(solve("b"))
	r.serve(jobs.Config{Concurrency: 1, OnFailure: func(context.Context, jobs.Failure) error { panic("hook") }}, sendTo(ran))
	receive(t, ran)
}

func TestShutdownHandsAnUnfinishedJobOn(t *testing.T) {
	t.Parallel()
	r, ran := newRig(t, redistest.Start(t)), make(chan jobs.Solve, 9)
	stop := r.serve(jobs.Config{Attempts: 1, ShutdownTimeout: time.Millisecond}, func(ctx context.Context, job jobs.Solve) error {
		ran <- job
		<-ctx.Done()
		return ctx.Err()
	})
	r.enqueue(solve("a"))
	receive(t, ran)
	stop()
	r.serve(jobs.Config{Attempts: 1}, sendTo(ran))
	receive(t, ran)
	if len(r.failures) > 0 {
		t.Errorf("reported %v", <-r.failures)
	}
}

func TestEnqueueEndsWithItsContextWhenRedisIsFrozen(t *testing.T) {
	t.Parallel()
	frozen, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = frozen.Close() }()
	db := redis.NewClient(&redis.Options{Addr: frozen.Addr().String(), ReadTimeout: time.Hour})
	defer func() { _ = db.Close() }()
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	ended := make(chan error, 1)
	go func() { ended <- jobs.NewQueue(db).Enqueue(ctx, solve("a")) }()
	if err := receive(t, ended); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

// asynq recovers a dead worker's job as a retry, even if that was its last attempt.
func TestAJobPastItsAttemptsIsReportedUnrun(t *testing.T) {
	t.Parallel()
	r, ran := newRig(t, redistest.Start(t)), make(chan jobs.Solve, 9)
	stop := r.serve(jobs.Config{RetryDelay: time.Hour}, func(_ context.Context, job jobs.Solve) error {
		ran <- job
		return errors.New("lost")
	})
	r.enqueue(solve("a"))
	receive(t, ran)
	stop()
	if _, err := asynq.NewInspectorFromRedisClient(r.db).RunAllRetryTasks("interactive"); err != nil {
		t.Fatal(err)
	}
	r.serve(jobs.Config{Attempts: 1}, sendTo(ran))
	if failure := receive(t, r.failures); !errors.Is(failure.Err, jobs.ErrAbandoned) || len(ran) > 0 {
		t.Errorf("got %v after %d more runs", failure, len(ran))
	}
}

func TestAJobWithNoInteractionIsTimedFromItsStart(t *testing.T) {
	t.Parallel()
	r, latencies, began := newRig(t, redistest.StartEmbedded(t)), make(chan time.Duration, 1), time.Now()
	r.serve(jobs.Config{OnEnded: func(_ string, latency time.Duration, _ bool) { latencies <- latency }}, sendTo(make(chan jobs.Solve, 1)))
	r.enqueue(jobs.Solve{Reply: jobs.Reply{InteractionID: "a"}})
	if latency := receive(t, latencies); latency > time.Since(began) {
		t.Errorf("it took %v, longer than the test", latency)
	}
}
