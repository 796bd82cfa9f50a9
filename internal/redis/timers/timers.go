// Package timers wakes a worker when something stored in Redis needs attention.
//
// A timer carries no data. Its handler reads the stored state, does whatever is
// due and says when to look again, so firing early, late or twice is harmless.
// asynq's scheduled tasks would not do: they cannot be set in the same
// transaction as the state, fire up to a second early, and block their id once archived.
package timers

import (
	"context"
	"fmt"
	"log/slog"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/redact"
)

// Key is the sorted set of waiting timers, by Unix milliseconds.
// A Lua script sets one with ZADD Key LT ms Timer.Member().
const Key = "mechbot:v1:timers"

const (
	runningKey  = Key + ":running" // by when their lease ends
	failuresKey = Key + ":failures"

	poll           = 100 * time.Millisecond
	sweep          = time.Second     // between looks for leases that have run out
	lease          = 6 * time.Second // how long a killed worker's timer waits
	handlerTimeout = time.Minute
	longestBackoff = 10 * time.Minute
	shutdownGrace  = 8 * time.Second
	mostAtOnce     = 16
)

// Timer names a stored thing. No part may hold a space.
type Timer struct {
	Kind, GuildID, ID string
}

// Member is the timer's name in the sorted set.
func (t Timer) Member() string { return t.Kind + " " + t.GuildID + " " + t.ID }

func parse(member string) (t Timer) {
	t.Kind, member, _ = strings.Cut(member, " ")
	t.GuildID, t.ID, _ = strings.Cut(member, " ")
	return t
}

// Set has a timer fire at a time, unless it is already set for earlier. db may be a transaction's pipeline.
func Set(ctx context.Context, db redis.Cmdable, t Timer, at time.Time) error {
	return db.ZAddLT(ctx, Key, redis.Z{Score: float64(at.UnixMilli()), Member: t.Member()}).Err()
}

// Handler does what is due, and returns when to fire again, or the zero time. It never runs twice at
// once for one timer. After an error it is tried again, ever less often but no later than the time returned, so return nil for what no retry can mend.
type Handler func(ctx context.Context, t Timer) (next time.Time, err error)

// claim takes due timers that are not running. One set while it runs stays waiting, and so is not lost.
var claim = redis.NewScript(`
local now, claimed = ARGV[1], {}
for _, member in ipairs(redis.call('ZRANGEBYSCORE', KEYS[2], '-inf', ARGV[4])) do
	redis.call('ZREM', KEYS[2], member)
	redis.call('ZADD', KEYS[1], 'LT', now, member)
end
for _, member in ipairs(redis.call('ZRANGEBYSCORE', KEYS[1], '-inf', now, 'LIMIT', 0, 200)) do
	if #claimed < tonumber(ARGV[3]) and not redis.call('ZSCORE', KEYS[2], member) then
		redis.call('ZREM', KEYS[1], member)
		redis.call('ZADD', KEYS[2], ARGV[2], member)
		claimed[#claimed + 1] = member
	end
end
return claimed`)

type runner struct {
	db       redis.UniversalClient
	logger   *slog.Logger
	handlers map[string]Handler
	grace    time.Duration // for the timers in hand, once the runner is stopping
}

// Run fires timers, by their kind, until ctx ends and those in hand have finished or been handed back. Any number can share a Redis.
func Run(ctx context.Context, db redis.UniversalClient, logger *slog.Logger, handlers map[string]Handler) {
	runner{db, logger, handlers, shutdownGrace}.run(ctx)
}

func (r runner) run(ctx context.Context) {
	work, stopWork := context.WithCancel(context.WithoutCancel(ctx))
	defer stopWork()
	var running sync.WaitGroup
	defer running.Wait()
	var lastOutage, lastClaim time.Time
	slots, ticker := make(chan struct{}, mostAtOnce), time.NewTicker(poll)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			time.AfterFunc(r.grace, stopWork)
			return
		case <-ticker.C:
		}
		now := time.Now()
		if now.Sub(lastClaim) < sweep && r.nothingDue(ctx, now) {
			continue
		}
		lastClaim = now
		lapsed := now.UnixMilli()
		if now.Sub(lastOutage) < lease/2 {
			lapsed = 0 // the others could not renew their leases either
		}
		claimCtx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
		members, err := claim.Run(claimCtx, r.db, []string{Key, runningKey}, now.UnixMilli(), now.Add(lease).UnixMilli(), mostAtOnce-len(slots), lapsed).StringSlice()
		cancel()
		if err != nil {
			lastOutage = time.Now() // the job queue logs it
		}
		for _, member := range members {
			slots <- struct{}{}
			running.Go(func() {
				defer func() { <-slots }()
				r.fire(work, parse(member))
			})
		}
	}
}

// nothingDue costs a third of a claim's commands.
func (r runner) nothingDue(ctx context.Context, now time.Time) bool {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	due, err := r.db.ZCount(ctx, Key, "-inf", strconv.FormatInt(now.UnixMilli(), 10)).Result()
	return err == nil && due == 0
}

func (r runner) fire(ctx context.Context, t Timer) {
	began := time.Now()
	working, stop := context.WithTimeout(ctx, handlerTimeout)
	var renewing sync.WaitGroup
	renewing.Go(func() { r.renew(working, t) })
	next, failure := r.handle(working, t)
	stop()
	renewing.Wait()

	cutShort := ctx.Err() != nil
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	if failure != nil && cutShort {
		next = time.Now() // the shutdown's doing, so another worker need not wait
	} else if failure != nil {
		failures := r.db.HIncrBy(ctx, failuresKey, t.Member(), 1).Val()
		// A time that is already past is no deadline, and would have the timer spin.
		if retry := time.Now().Add(min(time.Second<<min(max(failures-1, 0), 10), longestBackoff)); !next.After(began) || retry.Before(next) {
			next = retry
		}
		r.logger.Error("timer failed", "timer", t.Member(), "failures", failures, "error", failure)
	}
	// If this is lost, the lease runs out and the timer fires again.
	_, _ = r.db.TxPipelined(ctx, func(tx redis.Pipeliner) error {
		tx.ZRem(ctx, runningKey, t.Member())
		if failure == nil {
			tx.HDel(ctx, failuresKey, t.Member())
		}
		if next.IsZero() {
			return nil
		}
		return Set(ctx, tx, t, next)
	})
}

func (r runner) handle(ctx context.Context, t Timer) (next time.Time, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", redact.Panic(cause), debug.Stack())
		}
	}()
	handler, known := r.handlers[t.Kind]
	if !known {
		return time.Time{}, fmt.Errorf("this worker knows no %q timers; a newer one may", t.Kind)
	}
	return handler(ctx, t)
}

func (r runner) renew(ctx context.Context, t Timer) {
	ticker := time.NewTicker(lease / 4)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			r.db.ZAddXX(ctx, runningKey, redis.Z{Score: float64(time.Now().Add(lease).UnixMilli()), Member: t.Member()})
		}
	}
}
