package app

import (
	"net/http"
	"sync"
	"time"
)

const (
	// Calls keep failing once this many attempts in a row have, over at least this long.
	failingAttempts = 5
	failingSpan     = 10 * time.Second
	// failureMemory lets a process that makes no more calls become healthy again.
	failureMemory = time.Minute
)

// calls follows the unbroken run of failures, if any, in one part's calls to Discord.
type calls struct {
	mu          sync.Mutex
	failures    int
	first, last time.Time
}

func (c *calls) succeeded() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.failures = 0
}

// failed ignores a refusal of the request itself, which says nothing of the next one.
func (c *calls) failed(status int, now time.Time) {
	if status != 0 && status != http.StatusTooManyRequests && status < http.StatusInternalServerError {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.failures == 0 || now.Sub(c.last) > failureMemory {
		c.failures, c.first = 0, now
	}
	c.failures++
	c.last = now
}

// failingFor returns 0 unless the calls keep failing.
func (c *calls) failingFor(now time.Time) time.Duration {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.failures < failingAttempts || c.last.Sub(c.first) < failingSpan || now.Sub(c.last) > failureMemory {
		return 0
	}
	return now.Sub(c.first)
}
