package store

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/redis/go-redis/v9"
)

const runsKept = 10

func (g Guild) latestPracticeKey(userID string) string {
	return g.prefix + "user:" + userID + ":latest-practice"
}

func (g Guild) runsKey(userID string) string { return g.prefix + "user:" + userID + ":runs" }

// LatestPractice returns the last problem that was set for a user, or [ErrNotFound].
func (g Guild) LatestPractice(ctx context.Context, userID string) (id string, problem PracticeProblem, err error) {
	id, err = g.db.Get(ctx, g.latestPracticeKey(userID)).Result()
	if errors.Is(err, redis.Nil) {
		return "", problem, ErrNotFound
	}
	if err != nil {
		return "", problem, fmt.Errorf("find a practice problem: %w", err)
	}
	state, err := g.Practice(userID, id).State(ctx)
	return id, state.PracticeProblem, err
}

// StartedBy notes the run for [Guild.LatestRun], unless it marks an assignment, which keeps its own.
func (r Run) StartedBy(ctx context.Context, userID string, at time.Time) error {
	state, err := r.State(ctx)
	if err != nil {
		return err
	}
	order, err := decode[Order]("an order", r.db.HGet(ctx, state.Upload.key, "order"))
	if err != nil || order.Assignment != "" {
		return err
	}
	key := r.guild.runsKey(userID)
	_, err = r.db.TxPipelined(ctx, func(p redis.Pipeliner) error {
		p.ZAdd(ctx, key, redis.Z{Score: float64(at.UnixMilli()), Member: r.ID})
		p.ZRemRangeByRank(ctx, key, 0, -runsKept-1)
		return p.Expire(ctx, key, GradingLife).Err()
	})
	if err != nil {
		return fmt.Errorf("note a run: %w", err)
	}
	return nil
}

// LatestRun returns the last of a user's runs that is still kept and was not cancelled, or [ErrNotFound].
func (g Guild) LatestRun(ctx context.Context, userID string) (Run, RunState, error) {
	ids, err := g.db.ZRevRange(ctx, g.runsKey(userID), 0, -1).Result()
	if err != nil {
		return Run{}, RunState{}, fmt.Errorf("find a run: %w", err)
	}
	for _, id := range ids {
		if state, err := g.Run(id).State(ctx); !errors.Is(err, ErrNotFound) && state.Ending != Cancelled {
			return g.Run(id), state, err
		}
	}
	return Run{}, RunState{}, ErrNotFound
}
