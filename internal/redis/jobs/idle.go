package jobs

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
)

// asynq polls, which is either slow or dear. So its scripts pass through a gate, which holds back its
// dequeue until a job is announced, and answers its housekeeping without Redis while the lane is empty.
// An announcement only saves time: a server also looks at its lane every tick.

func (l Lane) announcements() string { return l.prefix() + "mechbot:v1:wake" }

// gate is the Redis client that asynq's server is given.
type gate struct {
	redis.UniversalClient
	stopping <-chan struct{}
	mostBusy int32

	drained atomic.Bool // the last dequeue found nothing
	empty   atomic.Bool // at the last tick the lane had no job that is not finished
	busy    atomic.Int32
	wake    chan struct{}
	freed   chan struct{}
}

func signal(to chan struct{}) {
	select {
	case to <- struct{}{}:
	default:
	}
}

// EvalSha also pauses after a script that failed, since asynq repeats a failed dequeue at once.
func (g *gate) EvalSha(ctx context.Context, sha string, keys []string, args ...any) *redis.Cmd {
	on := ""
	if len(keys) > 0 {
		on = keys[0][strings.LastIndexByte(keys[0], ':')+1:]
	}
	switch {
	case on == "pending" && (g.drained.Load() || g.busy.Load() >= g.mostBusy):
		g.awaitWork()
		return redis.NewCmdResult(nil, redis.Nil) // asynq asks again, with a lease that starts now
	case (on == "scheduled" || on == "retry") && g.empty.Load():
		return redis.NewCmdResult(int64(0), nil)
	}
	cmd := g.UniversalClient.EvalSha(ctx, sha, keys, args...)
	switch moved, _ := cmd.Val().(int64); {
	case errors.Is(cmd.Err(), redis.Nil):
		if on == "pending" {
			g.drained.Store(true)
		}
	case cmd.Err() != nil && !errors.Is(cmd.Err(), redis.ErrNoScript) && !redis.HasErrorPrefix(cmd.Err(), "NOSCRIPT"):
		pause(ctx, errorPause)
	case moved > 0 && (on == "scheduled" || on == "retry"):
		signal(g.wake)
	}
	return cmd
}

// awaitWork returns once there may be a job, or room for one, or when the server is stopping.
func (g *gate) awaitWork() {
	next := g.freed
	if g.drained.Swap(false) {
		next = g.wake
	}
	select {
	case <-next:
	case <-g.stopping:
	}
}

func (g *gate) listen(ctx context.Context, lane Lane) {
	const pingAfter = 30 * time.Second
	announced := g.Subscribe(ctx, lane.announcements())
	context.AfterFunc(ctx, func() { _ = announced.Close() })
	// A new subscription counts too, since announcements before it were missed.
	for range announced.ChannelWithSubscriptions(redis.WithChannelHealthCheckInterval(pingAfter)) {
		g.empty.Store(false)
		signal(g.wake)
	}
}

// look reports whether the lane has work, for the cost of one command.
func (g *gate) look(ctx context.Context, lane Lane) bool {
	var keys []string
	for _, name := range []string{"pending", "active", "scheduled", "retry", "mechbot:v1:leases"} {
		keys = append(keys, lane.prefix()+name)
	}
	found, err := g.Exists(ctx, keys...).Result()
	if g.empty.Store(err == nil && found == 0); g.empty.Load() {
		return false
	}
	signal(g.wake)
	return true
}

type waitingKey struct{}

// occupy counts a job as busy until it ends, or calls [Waiting] with the context returned.
func (g *gate) occupy(ctx context.Context) (_ context.Context, free func()) {
	var done atomic.Bool
	free = func() {
		if !done.Swap(true) {
			g.busy.Add(-1)
			signal(g.freed)
		}
	}
	g.busy.Add(1)
	return context.WithValue(ctx, waitingKey{}, free), free
}

// Waiting says that a job has done its work and now only waits on the network, so its server may take another.
func Waiting(ctx context.Context) {
	if free, ok := ctx.Value(waitingKey{}).(func()); ok {
		free()
	}
}
