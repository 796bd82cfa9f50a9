package localdiscord

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"net/http"
	"slices"
	"time"
)

const keptRequests = 2048

// Request is an entry of the request log. It holds no token.
type Request struct {
	Route         Route
	InteractionID string // when the path holds an interaction's token
	ChannelID     string
	Files         int
	Status, Code  int // zero until answered
}

// Fault makes chosen requests fail.
type Fault struct {
	Route Route              // empty for any
	When  func(Request) bool // nil for any; must not call the server
	Times int                // 0 means once; negative, until ClearFaults

	Status       int           // 500 by default
	Code         int           // Discord's error code
	RetryAfter   time.Duration // for a 429; zero leaves retry_after out
	Global       bool          // for a 429
	HTML         bool          // answer with a page, as a proxy would
	DropResponse bool          // instead, carry the request out and cut the connection
}

type traffic struct {
	latency, uploadLatency time.Duration
	faults                 []*Fault
	recent                 []Request
	counts                 map[Route]int
	overHTTP2              int
}

// Fail stages a fault. Of several that match, the earliest staged applies.
func (s *Server) Fail(f Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	f.Times, f.Status = cmp.Or(f.Times, 1), cmp.Or(f.Status, http.StatusInternalServerError)
	s.traffic.faults = append(s.traffic.faults, &f)
}

// ClearFaults removes the staged faults.
func (s *Server) ClearFaults() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.traffic.faults = nil
}

// SetLatency delays each REST request before it is handled.
func (s *Server) SetLatency(d time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.traffic.latency = d
}

// SetUploadLatency further delays each request that carries files.
func (s *Server) SetUploadLatency(d time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.traffic.uploadLatency = d
}

// Requests lists the latest answered requests (at least 2048 are kept), oldest first.
func (s *Server) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.traffic.recent)
}

// Count is the number of requests ever answered on a route, failures included.
func (s *Server) Count(route Route) int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.traffic.counts[route]
}

// CountHTTP2 is the number of requests that have come over HTTP/2.
func (s *Server) CountHTTP2() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.traffic.overHTTP2
}

// WaitCount waits until Count(route) is at least n.
func (s *Server) WaitCount(ctx context.Context, route Route, n int) error {
	return s.wait(ctx, &s.logged, func() bool { return s.traffic.counts[route] >= n })
}

func (s *Server) log(r Request) {
	t := &s.traffic
	if len(t.recent) == 2*keptRequests {
		t.recent = slices.Delete(t.recent, 0, keptRequests)
	}
	t.recent = append(t.recent, r)
	t.counts[r.Route]++
	s.logged.fire()
}

// admit describes a call, and finds the fault and the delay that it meets.
func (s *Server) admit(c *call) (Request, *Fault, time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	r := Request{Route: c.route, ChannelID: c.PathValue("channel"), Files: len(c.uploads)}
	if c.ProtoMajor == 2 {
		s.traffic.overHTTP2++
	}
	i := s.interactions[c.PathValue("token")]
	if i != nil {
		r.InteractionID, r.ChannelID = i.ID, i.user.ChannelID
	}
	delay := s.traffic.latency
	if r.Files > 0 {
		delay += s.traffic.uploadLatency
	}
	for _, f := range s.traffic.faults {
		if f.Times != 0 && cmp.Or(f.Route, r.Route) == r.Route && (f.When == nil || f.When(r)) {
			f.Times--
			return r, f, delay
		}
	}
	return r, s.rateLimit(r, i), delay
}

// window counts uses of a quota until it ends.
type window struct {
	ends time.Time
	used int
}

// spend takes n from a quota, or returns how long until it is renewed.
func (s *Server) spend(key string, n, quota int, period time.Duration) time.Duration {
	w, now := s.windows[key], s.Now()
	if !now.Before(w.ends) {
		w = window{ends: now.Add(period)}
	}
	if w.used+n > quota {
		return w.ends.Sub(now)
	}
	w.used += n
	s.windows[key] = w
	return 0
}

func (s *Server) rateLimit(r Request, i *Interaction) *Fault {
	if !s.config.RateLimits || r.Route == RouteCallback || r.Route == RouteDownload {
		return nil
	}
	bucket := cmp.Or(r.InteractionID, r.ChannelID)
	var wait time.Duration
	if i == nil {
		wait = s.spend("global", 1, 50, time.Second)
	}
	global := wait > 0
	if wait == 0 && bucket != "" {
		wait = s.spend(bucket, 1, 5, 2*time.Second)
	}
	if wait == 0 && r.Route == RouteFollowUp {
		wait = s.spend("follow-ups "+r.ChannelID, 1, 5, 2*time.Second)
	}
	if wait == 0 {
		return nil
	}
	return &Fault{Status: http.StatusTooManyRequests, RetryAfter: wait, Global: global}
}

func (f *Fault) write(w http.ResponseWriter) {
	body := object{"code": f.Code, "message": http.StatusText(f.Status)}
	if seconds := f.RetryAfter.Seconds(); seconds > 0 {
		body["retry_after"], body["global"] = seconds, f.Global
		w.Header().Set("Retry-After", fmt.Sprint(math.Ceil(seconds)))
		w.Header().Set("X-RateLimit-Remaining", "0")
		w.Header().Set("X-RateLimit-Reset-After", fmt.Sprintf("%.3f", seconds))
		if f.Global {
			w.Header().Set("X-RateLimit-Global", "true")
		}
	}
	if f.HTML {
		w.Header().Set("Content-Type", "text/html")
		w.WriteHeader(f.Status)
		_, _ = io.WriteString(w, "<!doctype html><h1>"+http.StatusText(f.Status)+"</h1>")
		return
	}
	respond(w, f.Status, body)
}
