package jobs

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/hibiken/asynq"
	"github.com/redis/go-redis/v9"
)

// Forget drops the finished jobs that hold an id. They would otherwise stay a little longer, to keep out their doubles.
func Forget(db redis.UniversalClient, id string) error {
	const most = 100_000
	inspector := asynq.NewInspectorFromRedisClient(db)
	for _, lane := range []Lane{Interactive, Bulk} {
		tasks, err := inspector.ListCompletedTasks(string(lane), asynq.PageSize(most))
		if err != nil && !errors.Is(err, asynq.ErrQueueNotFound) {
			return fmt.Errorf("list finished jobs: %w", err)
		}
		for _, task := range tasks {
			if !bytes.Contains(task.Payload, []byte(`"`+id+`"`)) {
				continue
			}
			if err := inspector.DeleteTask(task.Queue, task.ID); err != nil && !errors.Is(err, asynq.ErrTaskNotFound) {
				return fmt.Errorf("drop a finished job: %w", err)
			}
		}
	}
	return nil
}
