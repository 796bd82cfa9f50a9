package worker_test

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/presence"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers"
	"mechbot/solvers/belt"
	"mechbot/worker"
)

const crossedBelt = "/belt d1: 450 d2: 200 center: 1.95 m crossed: true"

// rig is a bot, and a worker that is stuck in any /belt until released.
type rig struct {
	ctx           context.Context
	discord       *localdiscord.Server
	db            *redis.Client
	stuck         chan struct{}
	release, stop func()
	running       sync.WaitGroup
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func startBot(t *testing.T) *rig {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	url := redistest.Start(t)
	local, err := app.StartLocal(ctx, app.Config{RedisURL: url, Catalog: solvers.Catalog{belt.Solver}})
	check(t, err)
	t.Cleanup(func() { _ = local.Close() })
	db, err := redisdb.Open(ctx, url)
	check(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return &rig{ctx: ctx, discord: local.Discord, db: db, stuck: make(chan struct{})}
}

func (r *rig) startWorker(t *testing.T, cfg worker.Config) {
	t.Helper()
	gate := make(chan struct{})
	working, stop := context.WithCancel(r.ctx)
	r.release, r.stop = sync.OnceFunc(func() { close(gate) }), stop
	held, reached := *belt.Solver, sync.OnceFunc(func() { close(r.stuck) })
	held.Solve = func(w solvers.Worksheet) error {
		reached()
		<-gate
		return belt.Solver.Solve(w)
	}
	cfg.APIURL, cfg.Redis, cfg.Catalog = r.discord.URL(), r.db, solvers.Catalog{&held}
	r.running.Go(func() {
		if err := worker.Run(working, cfg); err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(func() { r.release(); r.stop(); r.running.Wait() })
}

func (r *rig) await(t *testing.T, signal <-chan struct{}) {
	t.Helper()
	select {
	case <-signal:
	case <-r.ctx.Done():
		t.Fatal("waited in vain")
	}
}

func TestAPanicWhileShowingProgressCostsOnlyItsJob(t *testing.T) {
	t.Parallel()
	r := startBot(t)
	ta := r.discord.User(localdiscord.Profile{Permissions: localdiscord.ManageMessages})
	graded, err := ta.CommandWith("/grade", map[string]string{"problem": crossedBelt},
		localdiscord.File{Name: "class.csv", Data: []byte("Student number,L (mm)\n0401,4975\n")})
	check(t, err)
	_, err = graded.Wait(r.ctx, func(m localdiscord.Message) bool { return !m.Thinking() })
	check(t, err)

	// The next edit is the worker's progress, and the hook runs on its goroutine.
	r.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusBadGateway})
	var log strings.Builder
	panicking := make(chan struct{})
	r.startWorker(t, worker.Config{Logger: slog.New(slog.NewTextHandler(&log, nil)), OnDiscordError: func(int) {
		close(panicking)
		panic("a student's answer")
	}})
	r.await(t, panicking)
	r.release()
	// The marking may finish before the panic has stopped it.
	_, err = graded.Wait(r.ctx, func(m localdiscord.Message) bool {
		return strings.Contains(m.Content, "went wrong on my side") || len(m.Files) > 0
	})
	check(t, err)

	asked, err := ta.Command(crossedBelt)
	check(t, err)
	if reply, err := asked.Reply(r.ctx); err != nil || len(reply.Files) == 0 {
		t.Errorf("the next command got %q and %v", reply.Text(), err)
	}
	r.stop()
	r.running.Wait()
	if strings.Contains(log.String(), "a student's answer") {
		t.Errorf("logged the panic's text:\n%s", &log)
	}
}

func TestAStoppingWorkerIsListedUntilItsLastJobEnds(t *testing.T) {
	t.Parallel()
	r := startBot(t)
	r.startWorker(t, worker.Config{})
	asked, err := r.discord.User(localdiscord.Profile{}).Command(crossedBelt)
	check(t, err)
	r.await(t, r.stuck)
	r.stop()
	// asynq removes a server's own entry last in its shutdown, so the idle bulk lane's shows that the stop has begun.
	for tick := time.Tick(10 * time.Millisecond); r.db.ZCard(r.ctx, "asynq:servers").Val() > 1; {
		<-tick
	}
	stopping, stoppingErr := presence.Workers(r.ctx, r.db)
	r.release()
	r.running.Wait()
	stopped, stoppedErr := presence.Workers(r.ctx, r.db)
	reply, err := asked.Reply(r.ctx)
	check(t, errors.Join(stoppingErr, stoppedErr, err))
	if len(stopping) != 1 || len(stopped) != 0 || len(reply.Files) == 0 {
		t.Errorf("listed %v while stopping and %v after; replied %q", stopping, stopped, reply.Text())
	}
}
