package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/hibiken/asynq"

	"mechbot/internal/redact"
)

// Causes of a [Failure], besides a handler's own errors. None is retried.
var (
	ErrTimeout     = errors.New("the job ran out of time")
	ErrPanic       = errors.New("the job panicked")
	ErrUnreadable  = errors.New("this worker cannot read the job")
	ErrAbandoned   = errors.New("the job's last attempt never finished")
	ErrNotReleased = errors.New("the job was held, and not released in time")
)

// Failure is a job that will not be tried again.
type Failure struct {
	Reply Reply
	Err   error
}

type permanentError struct{ error }

func (e permanentError) Unwrap() error { return e.error }

// Permanent marks an error that another attempt cannot mend. It returns nil for nil.
func Permanent(err error) error {
	if err == nil {
		return nil
	}
	return permanentError{err}
}

// process returns an error only to have the job retried. A job that has finally failed
// counts as done to asynq, whose archive would keep its token for 90 days.
func (s *Server) process(ctx context.Context, task *asynq.Task) error {
	ctx, free := s.gate.occupy(ctx)
	defer free()
	id, _ := asynq.GetTaskID(ctx)
	s.inHand.add(id, 1)
	defer s.inHand.add(id, -1)
	retried, _ := asynq.GetRetryCount(ctx)
	attempt := retried + 1
	log := s.cfg.Logger.With("job", id, "attempt", attempt)

	var stored envelope[anyJob]
	if json.Unmarshal(task.Payload(), &stored) != nil || stored.Job.Reply.InteractionID == "" {
		log.Error("dropped a job that does not say where to reply")
		return nil // a retry could not read it either
	}
	reply := stored.Job.Reply

	started := time.Now()
	err := s.attempt(ctx, id, task, stored, attempt)
	if err == nil {
		s.ended(task.Type(), reply, started, false)
		log.Info("job done", "took", time.Since(started))
		return nil
	}
	if ctx.Err() != nil {
		return ctx.Err() // asynq has taken the job back
	}
	cause := redact.Tokens(redact.Error(err), reply.Token)
	if _, permanent := errors.AsType[permanentError](err); !permanent && attempt < s.cfg.Attempts {
		log.Warn("job will be retried", "cause", cause)
		return errors.New(cause)
	}
	s.ended(task.Type(), reply, started, true)
	log.Error("job failed", "cause", cause)
	if s.cfg.OnFailure == nil {
		return nil
	}
	failure := Failure{Reply: reply, Err: err}
	if err := s.guard(ctx, func(ctx context.Context) error { return s.cfg.OnFailure(ctx, failure) }); err != nil {
		log.Error("could not report the job's failure", "cause", redact.Tokens(redact.Error(err), reply.Token))
	}
	return nil
}

func (s *Server) ended(kind string, reply Reply, started time.Time, failed bool) {
	if !reply.Received.IsZero() { // a job that a due time started has no interaction
		started = reply.Received
	}
	if s.cfg.OnEnded != nil {
		s.cfg.OnEnded(kind, time.Since(started), failed)
	}
}

func (s *Server) attempt(ctx context.Context, id string, task *asynq.Task, stored envelope[anyJob], attempt int) error {
	handler, known := s.handlers[task.Type()]
	if !known || stored.Version != handler.version {
		return Permanent(fmt.Errorf("%w: %s, version %d", ErrUnreadable, task.Type(), stored.Version))
	}
	switch past, err := s.history(ctx, id); {
	case err != nil:
		return err
	case stored.Held && !past.Released:
		return Permanent(ErrNotReleased)
	case past.Lost >= mostLosses, attempt > s.cfg.Attempts: // asynq's own recovery counts an attempt
		return Permanent(ErrAbandoned)
	}
	return s.guard(ctx, func(ctx context.Context) error { return handler.run(ctx, task.Payload()) })
}

// guard turns a panic or an overrun into an error. Work that ignores its context cannot
// be stopped, only left behind, so a retry would run beside it: hence a timeout is final.
func (s *Server) guard(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithTimeoutCause(ctx, s.cfg.Timeout, Permanent(ErrTimeout))
	defer cancel()
	done := make(chan error, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				done <- Permanent(fmt.Errorf("%w: %v\n%s", ErrPanic, redact.Panic(cause), debug.Stack()))
			}
		}()
		done <- work(ctx)
	}()
	select {
	case err := <-done:
		if err == nil || ctx.Err() == nil {
			return err
		}
	case <-ctx.Done():
	}
	return context.Cause(ctx)
}
