package jobs_test

import (
	"bytes"
	"cmp"
	"context"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hibiken/asynq"
	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/redisdb"
)

const token = "secret-interaction-token"

func solve(id string) jobs.Solve {
	return jobs.Solve{Problem: "/shaft", Reply: jobs.Reply{
		AppID: "1", InteractionID: id, Token: token, Received: time.Unix(1e9, 0).UTC(),
		GuildID: "2", ChannelID: "3", UserID: "4", Private: true,
	}}
}

func receive[T any](t *testing.T, ch <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-ch:
	case <-time.After(20 * time.Second):
		t.Fatal("waited in vain")
	}
	return value
}

type rig struct {
	t        *testing.T
	db       *redis.Client
	failures chan jobs.Failure
}

func newRig(t *testing.T, url string) *rig {
	t.Helper()
	db, err := redisdb.Open(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = db.Close() })
	return &rig{t: t, db: db, failures: make(chan jobs.Failure, 99)}
}

func (r *rig) enqueue(job jobs.Job) {
	r.t.Helper()
	if err := jobs.NewQueue(r.db).Enqueue(r.t.Context(), job); err != nil {
		r.t.Fatal(err)
	}
}

func (r *rig) enqueueRaw(kind, payload string) {
	r.t.Helper()
	task := asynq.NewTask(kind, []byte(payload))
	if _, err := asynq.NewClientFromRedisClient(r.db).Enqueue(task, asynq.Queue("interactive")); err != nil {
		r.t.Fatal(err)
	}
}

// serve starts a server. Stopping it checks that it logged no token and archived nothing.
func (r *rig) serve(cfg jobs.Config, handle func(context.Context, jobs.Solve) error) (stop func()) {
	var logged bytes.Buffer
	cfg.Logger = slog.New(slog.NewJSONHandler(&logged, nil))
	cfg.RetryDelay = cmp.Or(cfg.RetryDelay, time.Millisecond)
	if cfg.OnFailure == nil {
		cfg.OnFailure = func(ctx context.Context, failure jobs.Failure) error {
			r.failures <- failure
			return ctx.Err()
		}
	}
	server := jobs.NewServer(r.db, cfg)
	jobs.Handle(server, handle)
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error, 1)
	go func() { ended <- server.Run(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if err := receive(r.t, ended); err != nil {
			r.t.Error(err)
		}
		if strings.Contains(logged.String(), token) {
			r.t.Errorf("logged a token:\n%s", &logged)
		}
		if archived, _ := asynq.NewInspectorFromRedisClient(r.db).ListArchivedTasks("interactive"); len(archived) > 0 {
			r.t.Errorf("archived %s", archived[0].Payload)
		}
	})
	r.t.Cleanup(stop)
	return stop
}

func sendTo(ran chan<- jobs.Solve) func(context.Context, jobs.Solve) error {
	return func(_ context.Context, job jobs.Solve) error {
		ran <- job
		return nil
	}
}
