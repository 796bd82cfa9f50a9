package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
)

const (
	pingTimeout  = time.Second
	probeTimeout = 3 * time.Second
	// defaultGatewayGrace covers the reconnections that Discord asks for in the ordinary way.
	defaultGatewayGrace = 30 * time.Second
	maxReason           = 1 << 10
)

// health answers /healthz from Redis and from what the bot and the workers last said. It never calls Discord.
type health struct {
	db       redis.UniversalClient
	grace    time.Duration // for which a lost gateway is no fault
	starting atomic.Bool   // there is a bot, and it has not yet been ready
	stopping atomic.Bool
	lost     atomic.Pointer[time.Time] // nil while the gateway is connected, or not used

	botCalls, workerCalls calls // apart, since each part has its own connection
}

func (h *health) setConnected(connected bool) {
	if connected {
		h.starting.Store(false)
		h.lost.Store(nil)
	} else {
		h.lost.CompareAndSwap(nil, new(time.Now()))
	}
}

// faults never quotes an error, which could name a host to whoever asks.
func (h *health) faults(ctx context.Context) (faults []string) {
	if h.stopping.Load() {
		return []string{"stopping"}
	}
	ctx, cancel := context.WithTimeout(ctx, pingTimeout)
	defer cancel()
	if h.db.Ping(ctx).Err() != nil {
		faults = append(faults, "Redis does not answer")
	}
	if h.starting.Load() {
		faults = append(faults, "the bot has not yet connected to Discord")
	} else if lost := h.lost.Load(); lost != nil && time.Since(*lost) > h.grace {
		faults = append(faults, fmt.Sprint("the gateway has been disconnected for ", time.Since(*lost).Round(time.Second)))
	}
	if span := h.botCalls.failingFor(time.Now()); span > 0 {
		faults = append(faults, fmt.Sprint("the bot's calls to Discord have been failing for ", span.Round(time.Second)))
	}
	if span := h.workerCalls.failingFor(time.Now()); span > 0 {
		faults = append(faults, fmt.Sprint("the worker's calls to Discord have been failing for ", span.Round(time.Second)))
	}
	return faults
}

func (h *health) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if faults := h.faults(r.Context()); len(faults) > 0 {
		http.Error(w, strings.Join(faults, "; "), http.StatusServiceUnavailable)
		return
	}
	_, _ = io.WriteString(w, "ok\n")
}

// Probe asks the mechbot whose MECHBOT_HTTP is address how it is. It returns nil if it is healthy.
func Probe(ctx context.Context, address string) error {
	if address == "" {
		return errors.New("MECHBOT_HTTP is not set; give it the value that the running mechbot has, such as 9090")
	}
	host, port, err := parseAddress("MECHBOT_HTTP", address)
	if err != nil {
		return err
	}
	if net.ParseIP(host).IsUnspecified() {
		host = loopback
	}
	address = net.JoinHostPort(host, port)
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+address+"/healthz", nil)
	if err != nil {
		return fmt.Errorf("MECHBOT_HTTP: %w", err)
	}
	// A transport of its own, so that HTTP_PROXY does not carry the question elsewhere.
	client := http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: probeTimeout}
	resp, err := client.Do(req)
	if err != nil {
		return fmt.Errorf("no mechbot answers at %s: %w", address, errors.Unwrap(err))
	}
	defer func() { _ = resp.Body.Close() }()
	if resp.StatusCode == http.StatusOK {
		return nil
	}
	reason, _ := io.ReadAll(io.LimitReader(resp.Body, maxReason))
	return fmt.Errorf("unhealthy: %s", strings.TrimSpace(string(reason)))
}
