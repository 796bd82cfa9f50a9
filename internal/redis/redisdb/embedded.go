package redisdb

import (
	"crypto/rand"
	"fmt"
	"sync"
	"time"

	"github.com/alicebob/miniredis/v2"
	"github.com/alicebob/miniredis/v2/server"
)

// expiryInterval is how far the data's clock may lag. Moving it visits every key.
const expiryInterval = 100 * time.Millisecond

// Embedded is a Redis inside this process, on loopback. It keeps its data in memory only.
type Embedded struct {
	front *server.Server // listens, and passes on one client's command at a time
	back  *server.Server // runs those commands, and the ones that scripts call
	data  *miniredis.Miniredis
	url   string

	turn    sync.Mutex // held for a whole command, script or EXEC; guards the rest
	clock   time.Time  // the instant from which miniredis counts every key's life
	changes *changes   // nil unless the data is being saved
}

// StartEmbedded starts one on a free port, with a random password to keep the machine's other users out.
func StartEmbedded() (*Embedded, error) {
	password := rand.Text()
	e := &Embedded{data: miniredis.NewMiniRedis(), clock: time.Now().UTC()}
	e.data.RequireAuth(password)
	pipe, err := e.data.Dial() // starts miniredis without a listener of its own
	if err == nil {
		_ = pipe.Close()
		e.front, err = server.NewServer("127.0.0.1:0")
	}
	if err != nil {
		e.data.Close()
		return nil, fmt.Errorf("start the embedded Redis: %w", err)
	}
	e.back = e.data.Server()
	e.back.SetPreHook(e.inspect)
	e.front.SetPreHook(e.run)
	e.url = "redis://:" + password + "@" + e.front.Addr().String()
	return e, nil
}

// URL is the address for [Open]. It holds the password.
func (e *Embedded) URL() string { return e.url }

// Close stops the server. Stop whatever uses it first.
func (e *Embedded) Close() {
	e.front.Close()
	e.data.Close()
}

func (e *Embedded) run(client *server.Peer, command string, args ...string) (done bool) {
	e.turn.Lock()
	defer e.turn.Unlock()
	e.advanceClock()
	e.back.Dispatch(client, append([]string{command}, args...))
	return true
}

// inspect sees every command just before it runs.
func (e *Embedded) inspect(client *server.Peer, command string, args ...string) (done bool) {
	switch command {
	case "BLPOP", "BRPOP", "BRPOPLPUSH", "BLMOVE", "BZPOPMIN", "BZPOPMAX", "XREAD", "XREADGROUP", // would keep the turn
		"XADD", "XGROUP", "PFADD", "PFMERGE", "HEXPIRE", "HPEXPIRE", "HSETEX", "SELECT", "SWAPDB", "MOVE": // could not be saved
		client.WriteError("ERR the embedded Redis does not support " + command)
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
	now := time.Now().UTC()
	if passed := now.Sub(e.clock); passed.Abs() >= expiryInterval {
		e.data.FastForward(passed)
		e.clock = now
	}
}
