package jobs

import (
	"context"
	"fmt"

	"github.com/redis/go-redis/v9"
)

// Status is how a lane stands.
type Status struct {
	Waiting int // held, queued or about to be retried
	Running int
}

var countScript = redis.NewScript(luaKeys + `return {depth(), redis.call('LLEN', active)}`)

// Status counts the lane's jobs.
func (l Lane) Status(ctx context.Context, db redis.UniversalClient) (Status, error) {
	counts, err := countScript.Run(ctx, db, []string{l.prefix()}).Int64Slice()
	if err != nil {
		return Status{}, fmt.Errorf("count the %s jobs: %w", l, err)
	}
	return Status{Waiting: int(counts[0] - counts[1]), Running: int(counts[1])}, nil
}
