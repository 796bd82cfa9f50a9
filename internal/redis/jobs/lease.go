package jobs

import (
	"context"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
)

const (
	defaultTick = time.Second
	leaseTicks  = 6
	// mostLosses is how many workers a job may outlive before it is taken for the cause.
	mostLosses = 3
	// errorPause keeps a worker from spinning on a Redis that is full or away.
	errorPause = 250 * time.Millisecond
)

// tendScript renews the leases of the caller's jobs, then puts back every active job whose lease has run out.
// Leases are counted in ticks, which pass only while Redis is answering a worker: time spent frozen, full
// or down ages none. An active job without one, because its dequeue's reply was lost, is given one to run out.
var tendScript = redis.NewScript(luaKeys + `
local leases, tickMillis, leaseTicks, asynqExpiry = ours..'leases', ARGV[1], tonumber(ARGV[2]), ARGV[3]
if redis.call('LLEN', active) == 0 then
	if redis.call('EXISTS', leases) == 1 then redis.call('DEL', leases) end
	return {}
end
local ticked = redis.call('SET', ours..'ticked', 1, 'NX', 'PX', tickMillis)
local now = redis.call('HINCRBY', leases, 'now', ticked and 1 or 0)
for i = 4, #ARGV do
	redis.call('HSET', leases, ARGV[i], now)
end
if not ticked then return {} end

local kept, orphans = {now = true}, {}
for _, id in ipairs(redis.call('LRANGE', active, 0, -1)) do
	redis.call('HSETNX', leases, id, now)
	if now - tonumber(redis.call('HGET', leases, id)) < leaseTicks then
		kept[id] = true
		redis.call('ZADD', asynqLeases, 'NX', asynqExpiry, id) -- without it asynq cannot finish the job
	else
		redis.call('LREM', active, 0, id)
		redis.call('ZREM', asynqLeases, id)
		if redis.call('HEXISTS', task(id), 'msg') == 1 then
			redis.call('HSET', task(id), 'state', 'pending')
			redis.call('HINCRBY', task(id), lostField, 1)
			redis.call('RPUSH', pending, id)
			orphans[#orphans + 1] = id
		end
	end
end
for _, id in ipairs(redis.call('HKEYS', leases)) do
	if not kept[id] then redis.call('HDEL', leases, id) end
end
return orphans`)

// inHand is the jobs that a server is running.
type inHand struct {
	mu   sync.Mutex
	runs map[string]int // a job that was taken back may come to the same server again
}

func (h *inHand) add(id string, runs int) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.runs[id] += runs; h.runs[id] == 0 {
		delete(h.runs, id)
	}
}

func (h *inHand) appendTo(args []any) []any {
	h.mu.Lock()
	defer h.mu.Unlock()
	for id := range h.runs {
		args = append(args, id)
	}
	return args
}

// tend keeps the lane's leases until ctx ends. asynq's own take over a minute to run out.
func (s *Server) tend(ctx context.Context) {
	const asynqLease = 30 * time.Second
	tick := s.cfg.Tick
	for pause(ctx, tick) {
		// The gate is a little short, so that a lone worker never just misses a tick.
		args := s.inHand.appendTo([]any{(tick * 85 / 100).Milliseconds(), leaseTicks, time.Now().Add(asynqLease).Unix()})
		callCtx, cancel := context.WithTimeout(ctx, defaultTick)
		var orphans []string
		if s.gate.look(callCtx, s.cfg.Lane) {
			// While Redis is away there is nothing to do but ask again; asynq logs its absence.
			orphans, _ = tendScript.Run(callCtx, s.db, []string{s.cfg.Lane.prefix()}, args...).StringSlice()
		}
		cancel()
		for _, id := range orphans {
			signal(s.gate.wake)
			s.cfg.Logger.Warn("took a job back from a silent worker", "job", id)
		}
	}
}

// history is what has happened to a job that its payload cannot say.
type history struct {
	Released bool `redis:"mechbot:v1:released"`
	Lost     int  `redis:"mechbot:v1:lost"`
}

// history waits for Redis, so that an outage costs the job no attempt.
func (s *Server) history(ctx context.Context, id string) (h history, err error) {
	for {
		err = s.db.HMGet(ctx, s.cfg.Lane.prefix()+"t:"+id, releasedField, lostField).Scan(&h)
		if err == nil || !pause(ctx, errorPause) {
			return h, err
		}
	}
}

// pause reports whether ctx is still alive after d.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
