package discord

import (
	"context"
	"errors"
	"net"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"
)

var (
	errNotReady     = errors.New("the gateway did not become ready in time")
	errDisconnected = errors.New("the gateway disconnected")
	errInvalidated  = errors.New("the gateway invalidated the session")
)

// ending is how one connection went.
type ending struct {
	cause     error
	dialled   bool // it reached the gateway
	resumed   bool // it became ready without spending an identify
	resumable bool // the session is fit to be opened again
}

// connect opens the session and watches it until the connection ends. It never takes the session's
// lock, which a stuck Open holds for ever: it cuts the socket and leaves such a session behind.
func (g Gateway) connect(ctx context.Context, session *gatewaySession) (end ending) {
	ctx, cut := context.WithCancel(ctx)
	defer cut()
	line := &line{silence: g.SilenceTimeout}
	defer func() { end.dialled = line.dialled.Load() }()

	ready := make(chan bool, 1) // true when resumed
	lost := make(chan error, 1)
	defer session.AddHandler(func(*discordgo.Session, *discordgo.Connect) { line.opened.Store(true) })()
	defer session.AddHandler(func(*discordgo.Session, *discordgo.Ready) { offer(ready, false) })()
	defer session.AddHandler(func(*discordgo.Session, *discordgo.Resumed) { offer(ready, true) })()
	defer session.AddHandler(func(*discordgo.Session, *discordgo.Disconnect) { offer(lost, errDisconnected) })()
	go func() {
		if err := session.open(line.dialer(ctx)); err != nil {
			offer(lost, err)
		}
	}()

	tooSlow := time.After(g.ConnectTimeout)
	for {
		select {
		case end.resumed = <-ready:
			tooSlow, end.resumable = nil, true
			g.Logger.Info("gateway ready", "resumed", end.resumed)
			g.OnReady()
		case end.cause = <-lost:
			if line.invalidated.Load() {
				end.cause, end.resumable = errInvalidated, false
			}
			return end
		case <-tooSlow:
			return ending{cause: errNotReady}
		case <-ctx.Done():
			return ending{cause: ctx.Err()}
		}
	}
}

func offer[T any](ch chan<- T, value T) {
	select {
	case ch <- value:
	default:
	}
}

// line is the watchdog's hold on the socket under a discordgo session.
type line struct {
	silence                      time.Duration
	dialled, opened, invalidated atomic.Bool
}

// keepAlive has the system notice within 10 s that the route has gone. Heartbeats are over 40 s apart.
var keepAlive = net.KeepAliveConfig{Enable: true, Idle: 4 * time.Second, Interval: 2 * time.Second, Count: 3}

// dialer makes sockets that close when ctx ends.
func (l *line) dialer(ctx context.Context) *websocket.Dialer {
	return &websocket.Dialer{
		Proxy: http.ProxyFromEnvironment,
		NetDial: func(network, address string) (net.Conn, error) {
			conn, err := (&net.Dialer{KeepAliveConfig: keepAlive}).DialContext(ctx, network, address)
			if err != nil {
				return nil, err
			}
			l.dialled.Store(true)
			context.AfterFunc(ctx, func() { _ = conn.Close() })
			return &watchedConn{Conn: conn, line: l}, nil
		},
	}
}

type watchedConn struct {
	net.Conn
	line *line
}

// Read closes a failed socket at once, before discordgo can send the
// normal close code that would end the session and forbid a resume.
func (c *watchedConn) Read(p []byte) (int, error) {
	_ = c.SetReadDeadline(time.Now().Add(c.line.silence)) // if this fails, so does the read
	n, err := c.Conn.Read(p)
	if err != nil {
		_ = c.Close()
	}
	return n, err
}

// identifyBytes lies between the sizes on the wire, with or without TLS,
// of a heartbeat or close frame (under 80) and an identify (over 300).
const identifyBytes = 200

// Write refuses an identify once the session is open. discordgo answers every Invalid Session
// with one, with no pause and no hook, and could spend the day's quota in seconds.
func (c *watchedConn) Write(p []byte) (int, error) {
	if c.line.opened.Load() && len(p) >= identifyBytes {
		c.line.invalidated.Store(true)
		_ = c.Close()
		return 0, errInvalidated
	}
	return c.Conn.Write(p)
}
