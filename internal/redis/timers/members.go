package timers

import (
	"context"
	"fmt"

	"github.com/redis/go-redis/v9"
)

// Members returns the [Timer.Member] of every timer that is waiting or running, at one instant.
func Members(ctx context.Context, db redis.Cmdable) ([]string, error) {
	tx := db.TxPipeline()
	waiting, running := tx.ZRange(ctx, Key, 0, -1), tx.ZRange(ctx, runningKey, 0, -1)
	if _, err := tx.Exec(ctx); err != nil {
		return nil, fmt.Errorf("list the timers: %w", err)
	}
	return append(waiting.Val(), running.Val()...), nil
}
