package jobs

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
)

// Refusals of [Queue.Hold].
var (
	ErrFull     = errors.New("the queue is full")
	ErrUserBusy = errors.New("the user has too many jobs in the queue")
)

const (
	defaultCap  = 5000
	bulkShare   = 50
	mostPerUser = 5 // in each lane
	// holdLife covers Discord's three seconds and the release. asynq rounds it down to a whole second.
	holdLife = 8 * time.Second
)

// admitScript keeps a held job and returns Redis's clock, or drops it and returns -1 (full) or -2 (user busy).
// A user's jobs are looked up each time, never counted down, so one that is lost frees its place.
var admitScript = redis.NewScript(luaKeys + `
local id, users, cap, mostPerUser = ARGV[1], ours..'user:'..ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])
local state = redis.call('HGET', task(id), 'state')
if not state then return -1 end -- its double was refused
if state ~= 'scheduled' or redis.call('SISMEMBER', users, id) == 1 then return millis() end
local inFlight = 0
for _, other in ipairs(redis.call('SMEMBERS', users)) do
	if (redis.call('HGET', task(other), 'state') or 'completed') == 'completed' then
		redis.call('SREM', users, other)
	else
		inFlight = inFlight + 1
	end
end
if inFlight >= mostPerUser or depth() > cap then
	redis.call('ZREM', scheduled, id)
	redis.call('DEL', task(id))
	return inFlight >= mostPerUser and -2 or -1
end
redis.call('SADD', users, id)
redis.call('EXPIRE', users, ARGV[5])
return millis()`)

// releaseScript is safe to repeat. Its deadline stops a call that sat in a frozen Redis from landing after the bot gave up.
var releaseScript = redis.NewScript(luaKeys + `
local id, deadline = ARGV[1], tonumber(ARGV[2])
if redis.call('HEXISTS', task(id), releasedField) == 1 then return 1 end
if millis() > deadline or redis.call('ZREM', scheduled, id) == 0 then return 0 end
redis.call('HSET', task(id), 'state', 'pending', releasedField, 1)
redis.call('LPUSH', pending, id)
redis.pcall('PUBLISH', ours..'wake', '')
return 1`)

var extendScript = redis.NewScript(luaKeys + `return redis.call('ZADD', scheduled, 'XX', ARGV[2], ARGV[1])`)

var withdrawScript = redis.NewScript(luaKeys + `
if redis.call('ZREM', scheduled, ARGV[1]) == 0 then return 0 end
return redis.call('DEL', task(ARGV[1]))`)

// Held is a job that has its place in the queue but may not run yet. If it is neither released nor
// withdrawn within a few seconds, as when the bot dies, a worker reports it with [ErrNotReleased].
type Held struct {
	db       redis.UniversalClient
	keys     []string
	id       string
	admitted time.Time // by Redis's clock
	learnt   time.Time // by ours, just after
}

// Hold stores a job before its interaction is acknowledged, while a refusal can still be private.
// Two bots that hold the same interaction's job hold one job.
func (q *Queue) Hold(ctx context.Context, job Job) (*Held, error) {
	if err := q.store(ctx, job, true); err != nil && strings.Contains(err.Error(), "OOM ") { // asynq keeps only the text
		return nil, fmt.Errorf("%w: Redis has no memory left", ErrFull)
	} else if err != nil {
		return nil, err
	}
	lane, room := job.kind().lane, cmp.Or(q.Cap, defaultCap)
	if lane == Bulk {
		room = max(1, room/bulkShare)
	}
	h := &Held{db: q.db, keys: []string{lane.prefix()}, id: idOf(job)}
	user := sha256.Sum256([]byte(job.reply().UserID)) // so that no key names a student who has been deleted
	result, err := admitScript.Run(ctx, q.db, h.keys, h.id, fmt.Sprintf("%x", user[:12]), room, mostPerUser, int(tokenLife.Seconds())).Int64()
	switch {
	case err != nil:
		return nil, fmt.Errorf("hold %s: %w", h.id, err)
	case result == -1:
		return nil, ErrFull
	case result == -2:
		return nil, ErrUserBusy
	}
	h.admitted, h.learnt = time.UnixMilli(result), time.Now()
	return h, nil
}

// ID names the job as the worker's log will.
func (h *Held) ID() string { return h.id }

// Release lets the job run, and keeps trying for as long as patience. The job cannot be released after that,
// so an error means that it will not run, unless Redis took the call and was lost before it could say so.
func (h *Held) Release(ctx context.Context, patience time.Duration) error {
	deadline := time.Now().Add(patience)
	ctx, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	for {
		released, err := releaseScript.Run(ctx, h.db, h.keys, h.id, h.admitted.Add(deadline.Sub(h.learnt)).UnixMilli()).Bool()
		switch {
		case released:
			return nil
		case err == nil:
			return fmt.Errorf("release %s: %w", h.id, ErrNotReleased)
		case !pause(ctx, errorPause):
			return fmt.Errorf("release %s: %w", h.id, err)
		}
	}
}

// During keeps the job held for as long as slow work takes, and returns its result.
func (h *Held) During(ctx context.Context, work func(context.Context) bool) bool {
	extendCtx, stop := context.WithCancel(ctx)
	var extending sync.WaitGroup
	defer extending.Wait()
	defer stop()
	extending.Go(func() {
		for pause(extendCtx, holdLife/4) {
			// If these fail for long enough, Release does too.
			extendScript.Run(extendCtx, h.db, h.keys, h.id, time.Now().Add(holdLife).Unix())
		}
	})
	return work(ctx)
}

// Withdraw drops the job.
func (h *Held) Withdraw(ctx context.Context) error {
	return withdrawScript.Run(ctx, h.db, h.keys, h.id).Err()
}
