package localdiscord

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

// The application, and the guild and channel that exist from the start.
const (
	ApplicationID  = "100000000000000001"
	DefaultGuild   = "100000000000000002"
	DefaultChannel = "100000000000000003"
)

// errClosed ends every wait when the server closes.
var errClosed = errors.New("the local Discord has closed")

// Config adjusts a server. The zero value behaves like Discord, less its rate limits.
type Config struct {
	Token             string        // the bot's token; random by default
	HeartbeatInterval time.Duration // 41.25 s by default
	MaxFileSize       int           // bytes; 10 MiB by default
	// RateLimits allows 50 requests a second with the bot's token, and 5 in 2 s for
	// each interaction token, each channel, and the follow-ups in each channel.
	RateLimits bool
	// TLS serves HTTP/2 over TLS, as Discord does. See [Server.Certificate].
	TLS bool
	// StrictResume invalidates a session that is resumed anywhere but at its resume_gateway_url.
	StrictResume bool
	// PrivateBot turns off the application's Public Bot.
	PrivateBot bool
}

// Server is a running local Discord. It is safe for concurrent use.
type Server struct {
	config  Config
	address string
	secret  []byte
	key     ed25519.PrivateKey
	http    *http.Server
	closed  chan struct{}
	running sync.WaitGroup
	skew    atomic.Int64

	certificate []byte // nil without TLS

	mu           sync.Mutex
	lastID       int64
	clockMoved   signal
	changed      signal // connections and commands
	logged       signal
	guilds       map[string]bool
	users        map[string]Profile
	members      map[membership]bool
	connections  map[*connection]bool // all but the gateway's
	channels     map[string]*channel
	directs      map[string]*channel  // by user id
	commands     map[string][]Command // by guild id; "" is global
	interactions map[string]*Interaction
	files        map[string]File
	windows      map[string]window
	violations   []Violation
	endpoint     string // if set, it gets the interactions
	gateway      gateway
	traffic      traffic
}

// Start listens on a free loopback port.
func Start(config Config) (*Server, error) {
	config.Token = cmp.Or(config.Token, rand.Text())
	config.HeartbeatInterval = cmp.Or(config.HeartbeatInterval, 41250*time.Millisecond)
	config.MaxFileSize = cmp.Or(config.MaxFileSize, 10<<20)
	_, key, _ := ed25519.GenerateKey(nil) // the system's randomness does not fail
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		return nil, fmt.Errorf("start the local Discord: %w", err)
	}
	s := &Server{
		config:       config,
		address:      listener.Addr().String(),
		secret:       []byte(rand.Text()),
		key:          key,
		closed:       make(chan struct{}),
		guilds:       map[string]bool{DefaultGuild: true},
		users:        map[string]Profile{},
		members:      map[membership]bool{},
		connections:  map[*connection]bool{},
		channels:     map[string]*channel{},
		directs:      map[string]*channel{},
		commands:     map[string][]Command{},
		interactions: map[string]*Interaction{},
		files:        map[string]File{},
		windows:      map[string]window{},
		gateway:      gateway{sockets: map[*socket]bool{}},
		traffic:      traffic{counts: map[Route]int{}},
	}
	s.channel(DefaultChannel, DefaultGuild)
	s.http = &http.Server{Handler: s.routes(), ReadHeaderTimeout: time.Minute, ConnState: s.trackConnection}
	listener = silenceableListener{listener}
	if config.TLS {
		certificate, err := selfSigned()
		if err != nil {
			return nil, errors.Join(fmt.Errorf("start the local Discord: %w", err), listener.Close())
		}
		s.certificate = certificate.Certificate[0]
		listener = tls.NewListener(listener, &tls.Config{Certificates: []tls.Certificate{certificate}, NextProtos: []string{"h2", "http/1.1"}})
	}
	s.running.Go(func() { _ = s.http.Serve(listener) })
	return s, nil
}

// Close drops every connection and ends every wait. It may be called twice.
func (s *Server) Close() {
	s.mu.Lock()
	if !s.isClosed() {
		close(s.closed)
	}
	s.mu.Unlock()
	_ = s.http.Close()
	s.DropConnections()
	s.running.Wait()
}

func (s *Server) isClosed() bool {
	select {
	case <-s.closed:
		return true
	default:
		return false
	}
}

// URL is the scheme and host that replace Discord's.
func (s *Server) URL() string {
	if s.config.TLS {
		return "https://" + s.address
	}
	return "http://" + s.address
}

// Token is the bot's token, without the "Bot " prefix.
func (s *Server) Token() string { return s.config.Token }

// Now is the server's clock: real time plus every Advance.
func (s *Server) Now() time.Time { return time.Now().Add(time.Duration(s.skew.Load())) }

// Advance moves the clock forward, ageing tokens, nonces, links and rate limits.
func (s *Server) Advance(d time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.skew.Add(int64(d))
	s.clockMoved.fire()
}

// WaitReady waits until a bot is connected and has registered commands.
func (s *Server) WaitReady(ctx context.Context) error {
	return s.wait(ctx, &s.changed, func() bool { return len(s.commands) > 0 && len(s.gateway.connected()) > 0 })
}

// Violation is a rule that the bot broke. Staged faults are not violations.
type Violation struct {
	Route  Route
	Code   int // the error or close code; 0 if Discord would let it pass silently
	Detail string
}

// Violations lists the rules broken so far.
func (s *Server) Violations() []Violation {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.violations)
}

func (s *Server) violate(route Route, code int, detail string) {
	s.violations = append(s.violations, Violation{route, code, detail})
}

// newID returns a snowflake: milliseconds since 2015, above 22 bits that keep it unique.
func (s *Server) newID() string {
	const discordEpoch = 1420070400000
	s.lastID = max(s.lastID+1, (s.Now().UnixMilli()-discordEpoch)<<22)
	return strconv.FormatInt(s.lastID, 10)
}

// signal wakes those who wait on one object. It costs nothing while nobody
// waits, and is guarded by the server's lock.
type signal struct{ wake chan struct{} }

func (g *signal) next() <-chan struct{} {
	if g.wake == nil {
		g.wake = make(chan struct{})
	}
	return g.wake
}

func (g *signal) fire() {
	if g.wake != nil {
		close(g.wake)
		g.wake = nil
	}
}

// wait calls done under the lock, again after each signal, until it holds.
func (s *Server) wait(ctx context.Context, on *signal, done func() bool) error {
	for {
		s.mu.Lock()
		if done() {
			s.mu.Unlock()
			return nil
		}
		changed, moved := on.next(), s.clockMoved.next()
		s.mu.Unlock()
		select {
		case <-changed:
		case <-moved:
		case <-s.closed:
			return errClosed
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
