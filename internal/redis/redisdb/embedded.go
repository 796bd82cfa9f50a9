package redisdb

import (
	"context"
	"crypto/rand"
	"fmt"
	"net"
	"reflect"
	"sync"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/alicebob/miniredis/v2/server"
)

const (
	// The data's clock may lag by expiryInterval. Moving it sorts every key, so
	// with very many it lags further, to take at most one part in clockShare of the time.
	expiryInterval = 100 * time.Millisecond
	clockShare     = 25
	pruneInterval  = 10 * time.Minute
	longestWatch   = 30 * time.Second
)

// Embedded is a Redis inside this process, on loopback. It keeps its data in memory only.
type Embedded struct {
	listener  net.Listener
	accepting sync.WaitGroup
	clients   sync.Map       // of *client
	front     *server.Server // passes on one client's command at a time
	back      *server.Server // runs those commands, and the ones that scripts call
	data      *miniredis.Miniredis
	url       string
	rewrites  chan struct{} // BGREWRITEAOF was sent

	turn    sync.Mutex // held for a whole command, script or EXEC; guards the rest
	clock   time.Time  // the instant from which miniredis counts every key's life
	lag     time.Duration
	pruned  time.Time
	watched time.Time // the last WATCH
	changes *changes  // nil unless the data is being saved
}

// StartEmbedded starts one on a free port, with a random password to keep the machine's other users out.
func StartEmbedded() (*Embedded, error) {
	password := rand.Text()
	e := &Embedded{data: miniredis.NewMiniRedis(), front: server.NewServerConn(), rewrites: make(chan struct{}, 1), clock: time.Now().UTC()}
	e.data.RequireAuth(password)
	pipe, err := e.data.Dial() // starts miniredis without a listener of its own
	if err == nil {
		_ = pipe.Close()
		e.listener, err = new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	}
	if err != nil {
		e.data.Close()
		return nil, fmt.Errorf("start the embedded Redis: %w", err)
	}
	e.back = e.data.Server()
	e.back.SetPreHook(e.inspect)
	e.front.SetPreHook(e.run)
	e.url = "redis://:" + password + "@" + e.listener.Addr().String()
	e.accepting.Go(e.accept)
	return e, nil
}

type client struct {
	net.Conn
	all *sync.Map
}

func (c *client) Close() error {
	c.all.Delete(c)
	return c.Conn.Close()
}

func (e *Embedded) accept() {
	for {
		conn, err := e.listener.Accept()
		if err != nil {
			return
		}
		c := &client{conn, &e.clients}
		e.clients.Store(c, c)
		e.front.ServeConn(c)
	}
}

func (e *Embedded) dropClients() {
	for c := range e.clients.Range {
		_ = c.(*client).Close()
	}
}

// URL is the address for [Open]. It holds the password.
func (e *Embedded) URL() string { return e.url }

// Close stops the server. Stop whatever uses it first.
func (e *Embedded) Close() {
	_ = e.listener.Close()
	e.accepting.Wait()
	e.front.Close()
	e.data.Close()
}

// run leaves the reply in the client's buffer, which is sent when it returns.
func (e *Embedded) run(client *server.Peer, command string, args ...string) (done bool) {
	e.turn.Lock()
	e.advanceClock()
	e.back.Dispatch(client, append([]string{command}, args...))
	var writes uint64
	watcher := e.changes
	if watcher != nil {
		writes = watcher.writes
	}
	e.turn.Unlock()
	if watcher != nil {
		watcher.settle(writes)
	}
	return true
}

// inspect sees every command just before it runs.
func (e *Embedded) inspect(client *server.Peer, command string, args ...string) (done bool) {
	switch command {
	case "BLPOP", "BRPOP", "BRPOPLPUSH", "BLMOVE", "BZPOPMIN", "BZPOPMAX", "XREAD", "XREADGROUP", // would keep the turn
		"XADD", "XGROUP", "PFADD", "PFMERGE", "HEXPIRE", "HPEXPIRE", "HSETEX", "SELECT", "SWAPDB", "MOVE": // could not be saved
		client.WriteError("ERR the embedded Redis does not support " + command)
		return true
	case "WATCH":
		e.watched = time.Now()
	case "BGREWRITEAOF":
		select {
		case e.rewrites <- struct{}{}:
		default:
		}
		client.WriteOK()
		return true
	}
	if e.changes != nil && !e.back.IsReadOnlyCommand(command) {
		e.changes.note(client, command, args)
	}
	return false
}

// advanceClock tells miniredis how much time has passed: left alone, it expires nothing.
// Like Redis it follows the wall clock, which also runs while a laptop sleeps.
func (e *Embedded) advanceClock() {
	now := time.Now()
	if passed := now.UTC().Sub(e.clock); passed.Abs() >= max(expiryInterval, e.lag) {
		e.data.FastForward(passed)
		e.clock, e.lag = now.UTC(), min(clockShare*time.Since(now), clockShare*expiryInterval)
	}
	if now.Sub(e.pruned) >= pruneInterval && now.Sub(e.watched) >= longestWatch {
		e.pruneVersions()
		e.pruned = now
	}
}

// keyVersions is miniredis's count of each key's changes, which it offers no way to reach. A test fails if it moves.
func (e *Embedded) keyVersions() map[string]uint {
	field := reflect.ValueOf(e.data.DB(0)).Elem().FieldByName("keyVersion")
	if !field.IsValid() {
		return nil
	}
	versions, _ := reflect.TypeAssert[map[string]uint](reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem())
	return versions
}

// pruneVersions frees the entry, with a student's id in its name, that miniredis keeps for every key that ever was.
// A transaction that is watching a key needs its count to keep rising, so none may be open.
func (e *Embedded) pruneVersions() {
	versions := e.keyVersions()
	for key := range versions {
		if !e.data.Exists(key) {
			delete(versions, key)
		}
	}
}
