package jobs

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"runtime"
	"sync"
	"time"

	"github.com/hibiken/asynq"
	"github.com/redis/go-redis/v9"
)

// Config describes a [Server]. The zero value of each field works.
type Config struct {
	Lane   Lane // default Interactive
	Logger *slog.Logger
	// OnFailure is called once for a job that will not be tried again, with a fresh context.
	// It is called again only if the process dies or shuts down before it returns.
	OnFailure func(ctx context.Context, failure Failure) error
	// OnEnded is told of each job that will not run again, with the time since its interaction arrived
	// or, with none, since its last attempt began.
	OnEnded func(kind string, latency time.Duration, failed bool)

	Concurrency     int           // of jobs that are not [Waiting]; default 8 a core
	InFlight        int           // of all jobs; default 400
	Attempts        int           // default 3; keep it under 20
	Timeout         time.Duration // for one attempt, and for OnFailure; default 30 s
	RetryDelay      time.Duration // roughly, between attempts; default 1 s
	ShutdownTimeout time.Duration // for running jobs, before they go back on the queue; default 8 s
	Tick            time.Duration // between looks at the lane and renewals of a lease, which lasts six; default 1 s
}

// Server runs the jobs of one lane. Any number of servers can share a lane.
type Server struct {
	db       redis.UniversalClient
	cfg      Config
	handlers map[string]handler
	inHand   inHand
	gate     *gate
}

type handler struct {
	version int
	run     func(ctx context.Context, payload []byte) error
}

// NewServer returns a server on db, which must stay open until Run has returned.
func NewServer(db redis.UniversalClient, cfg Config) *Server {
	cfg.Lane = cmp.Or(cfg.Lane, Interactive)
	cfg.Logger = cmp.Or(cfg.Logger, slog.New(slog.DiscardHandler))
	cfg.Concurrency = cmp.Or(cfg.Concurrency, 8*runtime.GOMAXPROCS(0))
	cfg.Attempts = cmp.Or(cfg.Attempts, 3)
	cfg.Timeout = cmp.Or(cfg.Timeout, 30*time.Second)
	cfg.RetryDelay = cmp.Or(cfg.RetryDelay, time.Second)
	cfg.InFlight = cmp.Or(cfg.InFlight, max(400, cfg.Concurrency))
	cfg.ShutdownTimeout = cmp.Or(cfg.ShutdownTimeout, 8*time.Second)
	cfg.Tick = cmp.Or(cfg.Tick, defaultTick)
	return &Server{db: db, cfg: cfg, handlers: map[string]handler{}, inHand: inHand{runs: map[string]int{}}}
}

// Handle sets the handler for jobs of type J; call it before Run. A job may run more than once,
// so the handler must be safe to repeat. Its errors are retried, unless marked [Permanent].
func Handle[J Job](s *Server, handle func(ctx context.Context, job J) error) {
	var zero J
	kind := zero.kind()
	s.handlers[kind.name] = handler{version: kind.version, run: func(ctx context.Context, payload []byte) error {
		var stored envelope[J]
		if err := json.Unmarshal(payload, &stored); err != nil {
			return Permanent(fmt.Errorf("%w: %w", ErrUnreadable, err))
		}
		return handle(ctx, stored.Job)
	}}
}

// Run works until ctx ends, then lets running jobs finish and puts back those that take too long.
func (s *Server) Run(ctx context.Context) error {
	s.gate = &gate{UniversalClient: s.db, stopping: ctx.Done(), mostBusy: int32(s.cfg.Concurrency), wake: make(chan struct{}, 1), freed: make(chan struct{}, 1)}
	server := asynq.NewServerFromRedisClient(s.gate, asynq.Config{
		Queues:                   map[string]int{string(s.cfg.Lane): 1},
		Concurrency:              s.cfg.InFlight,
		TaskCheckInterval:        100 * time.Microsecond, // the gate does the waiting
		RetryDelayFunc:           func(int, error, *asynq.Task) time.Duration { return s.cfg.RetryDelay },
		DelayedTaskCheckInterval: max(s.cfg.RetryDelay/2, 20*time.Millisecond),
		ShutdownTimeout:          s.cfg.ShutdownTimeout,
		// The default, 100 finished jobs every 8 s, would fall behind a class.
		JanitorInterval:  time.Second,
		JanitorBatchSize: 100,
		Logger:           asynqLogger{s.cfg.Logger},
		LogLevel:         asynq.WarnLevel,
	})
	if err := server.Start(asynq.HandlerFunc(s.process)); err != nil {
		return fmt.Errorf("start the %s job server: %w", s.cfg.Lane, err)
	}
	// The leases of the jobs in hand must outlast ctx.
	tendCtx, stopTending := context.WithCancel(context.WithoutCancel(ctx))
	var tending sync.WaitGroup
	defer tending.Wait()
	defer stopTending()
	tending.Go(func() { s.tend(tendCtx) })
	tending.Go(func() { s.gate.listen(ctx, s.cfg.Lane) })
	<-ctx.Done()
	server.Shutdown()
	return nil
}

// asynqLogger passes asynq's lines, which name tasks by id alone, to slog.
type asynqLogger struct{ to *slog.Logger }

func (l asynqLogger) Debug(args ...any) { l.to.Debug(fmt.Sprint(args...)) }
func (l asynqLogger) Info(args ...any)  { l.to.Info(fmt.Sprint(args...)) }
func (l asynqLogger) Warn(args ...any)  { l.to.Warn(fmt.Sprint(args...)) }
func (l asynqLogger) Error(args ...any) { l.to.Error(fmt.Sprint(args...)) }
func (l asynqLogger) Fatal(args ...any) { l.Error(args...) }
