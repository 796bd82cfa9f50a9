package jobs

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/hibiken/asynq"
	"github.com/redis/go-redis/v9"
)

const (
	// doubleWindow is how long a finished job still keeps out its double.
	// Discord allows three seconds to acknowledge either.
	doubleWindow = 30 * time.Second
	// The Server enforces its own, far lower limits. asynq's must not be reached:
	// it would archive the job, token and all, and tell nobody.
	asynqMaxRetry = 25
	asynqTimeout  = 24 * time.Hour
)

// Queue accepts jobs. It is safe for concurrent use.
type Queue struct {
	// Cap is the most jobs that [Queue.Hold] lets the interactive lane have; default 5,000. The bulk lane has a fiftieth.
	Cap int

	db     redis.UniversalClient
	client *asynq.Client
}

// NewQueue returns a queue on db, which stays the caller's to close.
func NewQueue(db redis.UniversalClient) *Queue {
	return &Queue{db: db, client: asynq.NewClientFromRedisClient(db)}
}

// Enqueue stores a job that nobody is waiting for, whatever the caps. A second one of its kind for the same interaction
// is dropped, without error. It returns when ctx ends even if Redis is frozen; the job may then still arrive, once Redis thaws.
func (q *Queue) Enqueue(ctx context.Context, job Job) error { return q.store(ctx, job, false) }

func (q *Queue) store(ctx context.Context, job Job, held bool) error {
	kind := job.kind()
	if job.reply().InteractionID == "" {
		return fmt.Errorf("enqueue %s: the job has no interaction id", kind.name)
	}
	payload, err := json.Marshal(envelope[Job]{Version: kind.version, Held: held, Job: job})
	if err != nil {
		return fmt.Errorf("enqueue %s: %w", kind.name, err)
	}
	options := []asynq.Option{asynq.Queue(string(kind.lane)), asynq.TaskID(idOf(job)),
		asynq.MaxRetry(asynqMaxRetry), asynq.Timeout(asynqTimeout), asynq.Retention(doubleWindow)}
	if held {
		options = append(options, asynq.ProcessIn(holdLife))
	}
	// go-redis heeds a deadline, but not a cancellation, while it waits for an answer.
	stored := make(chan error, 1)
	go func() {
		_, err := q.client.EnqueueContext(ctx, asynq.NewTask(kind.name, payload), options...)
		if !held && err == nil {
			q.db.Publish(ctx, kind.lane.announcements(), "")
		}
		stored <- err
	}()
	select {
	case err = <-stored:
	case <-ctx.Done():
		err = ctx.Err()
	}
	if err != nil && !errors.Is(err, asynq.ErrTaskIDConflict) {
		return fmt.Errorf("enqueue %s: %w", kind.name, err)
	}
	return nil
}
