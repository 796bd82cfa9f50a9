package redisdb

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/alicebob/miniredis/v2/server"

	"mechbot/internal/redis/presence"
	"mechbot/internal/redis/snapshot"
)

// changes collects the keys that commands may have written, so that a save reads only those.
// Every argument counts as a key: a wrong guess costs one lookup, and no command's syntax can be missed.
type changes struct {
	keys    map[string]struct{}
	flushed bool
	queued  map[*server.Peer][]string // arguments of each open transaction, which writes only at EXEC
}

func (c *changes) note(client *server.Peer, command string, args []string) {
	queued, open := c.queued[client]
	switch {
	case command == "MULTI" && !open:
		c.queued[client] = nil
	case command == "EXEC" || command == "DISCARD":
		delete(c.queued, client)
		c.add(queued)
		c.flushed = c.flushed || slices.ContainsFunc(queued, isFlush)
	case open:
		c.queued[client] = append(append(queued, command), args...)
	case isFlush(command):
		c.flushed = true
	case !strings.HasPrefix(command, "EVAL"): // a script's own commands are noted one by one
		c.add(args)
	}
}

func isFlush(command string) bool { return command == "FLUSHDB" || command == "FLUSHALL" }

func (c *changes) add(keys []string) {
	for _, key := range keys {
		c.keys[key] = struct{}{}
	}
}

// isHeartbeat picks the lists of live processes, which are rewritten constantly and which no restart needs.
func isHeartbeat(key string) bool {
	return strings.HasPrefix(key, "asynq:servers") || strings.HasPrefix(key, "asynq:workers") || strings.HasPrefix(key, presence.KeyPrefix)
}

// watch starts noting changes, with every present key as changed.
func (e *Embedded) watch() {
	e.turn.Lock()
	defer e.turn.Unlock()
	e.changes = &changes{keys: map[string]struct{}{}, queued: map[*server.Peer][]string{}}
	e.changes.add(e.data.Keys())
}

// capture reads, at one instant between commands, each key that may differ from known.
// A key that is gone has no Type. Values share miniredis's memory, so their size costs nothing.
func (e *Embedded) capture(known map[string]snapshot.Entry) (entries []snapshot.Entry, at time.Time) {
	e.turn.Lock()
	defer e.turn.Unlock()
	e.advanceClock()
	if e.changes.flushed {
		e.changes.add(slices.Collect(maps.Keys(known)))
	}
	for key := range e.changes.keys {
		if !isHeartbeat(key) {
			entries = append(entries, e.read(key))
		}
	}
	e.changes.keys, e.changes.flushed = map[string]struct{}{}, false
	return entries, e.clock
}

// read ignores miniredis's errors, which are only for a missing key or another type.
func (e *Embedded) read(key string) snapshot.Entry {
	entry := snapshot.Entry{Key: snapshot.Text(key), Type: snapshot.Type(e.data.Type(key))}
	if life := e.data.TTL(key); life != 0 {
		entry.Expires = e.clock.Add(life)
	}
	var items []string
	switch entry.Type {
	case snapshot.String:
		value, _ := e.data.Get(key)
		entry.Value = snapshot.Text(value)
	case snapshot.List:
		items, _ = e.data.List(key)
	case snapshot.Set:
		items, _ = e.data.Members(key)
	case snapshot.Hash:
		names, _ := e.data.HKeys(key)
		for _, name := range names {
			entry.Fields = append(entry.Fields, snapshot.Field{Name: snapshot.Text(name), Value: snapshot.Text(e.data.HGet(key, name))})
		}
	case snapshot.SortedSet:
		scores, _ := e.data.SortedSet(key)
		for _, name := range slices.Sorted(maps.Keys(scores)) {
			entry.Members = append(entry.Members, snapshot.NewMember(name, scores[name]))
		}
	}
	for _, item := range items {
		entry.Items = append(entry.Items, snapshot.Text(item))
	}
	// Some commands leave an empty collection in miniredis, where Redis would delete the key.
	if entry.Type != snapshot.String && len(entry.Items)+len(entry.Fields)+len(entry.Members) == 0 {
		entry.Type = ""
	}
	return entry
}
