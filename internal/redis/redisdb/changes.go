package redisdb

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/alicebob/miniredis/v2/server"

	"mechbot/internal/redis/presence"
	"mechbot/internal/redis/snapshot"
)

// changes collects the keys that commands may have written, so that a save reads only those.
// Every argument counts as a key: a wrong guess costs one lookup, and no command's syntax can be missed.
type changes struct {
	writes uint64              // the commands noted so far
	settle func(writes uint64) // called between a command and its reply

	keys    map[string]struct{}
	flushed bool
	queued  map[*server.Peer][]string // arguments of each open transaction, which writes only at EXEC
}

func (c *changes) note(client *server.Peer, command string, args []string) {
	c.writes++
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

// watch starts noting changes.
func (e *Embedded) watch(settle func(writes uint64)) {
	e.turn.Lock()
	defer e.turn.Unlock()
	e.changes = &changes{settle: settle, keys: map[string]struct{}{}, queued: map[*server.Peer][]string{}}
}

// take returns each key that may differ from known, and forgets them.
func (c *changes) take(known map[string]snapshot.Entry) []string {
	if c.flushed {
		c.add(slices.Collect(maps.Keys(known)))
	}
	keys := slices.DeleteFunc(slices.Collect(maps.Keys(c.keys)), isHeartbeat)
	c.keys, c.flushed = map[string]struct{}{}, false
	return keys
}

// capture reads, at one instant between commands, each key that may differ from known.
// A key that is gone has no Type. Values share miniredis's memory, so their size costs nothing.
func (e *Embedded) capture(known map[string]snapshot.Entry) (entries []snapshot.Entry, writes uint64) {
	e.turn.Lock()
	defer e.turn.Unlock()
	for _, key := range e.changes.take(known) {
		entries = append(entries, e.read(key))
	}
	return entries, e.changes.writes
}

// undo puts back the known values of the keys captured, and of those changed since. No client hears that its write was done.
func (e *Embedded) undo(captured []snapshot.Entry, known map[string]snapshot.Entry) (writes uint64) {
	e.turn.Lock()
	defer e.turn.Unlock()
	e.dropClients()
	keys := e.changes.take(known)
	for _, entry := range captured {
		keys = append(keys, string(entry.Key))
	}
	for _, key := range keys {
		e.write(key, known[key])
	}
	return e.changes.writes
}

func (e *Embedded) put(entries []snapshot.Entry) {
	e.turn.Lock()
	defer e.turn.Unlock()
	e.advanceClock()
	for _, entry := range entries {
		e.write(string(entry.Key), entry)
	}
}

// write replaces a key. It ignores miniredis's errors, which are only for a key of another type.
func (e *Embedded) write(key string, entry snapshot.Entry) {
	if e.data.Del(key); entry.Type == "" || entry.Expired(e.clock) {
		return
	}
	add := e.data.Push
	switch entry.Type {
	case snapshot.String:
		_ = e.data.Set(key, string(entry.Value))
	case snapshot.Set:
		add = e.data.SetAdd
	}
	for _, item := range entry.Items {
		_, _ = add(key, string(item))
	}
	for _, field := range entry.Fields {
		e.data.HSet(key, string(field.Name), string(field.Value))
	}
	for _, member := range entry.Members {
		score, _ := strconv.ParseFloat(member.Score, 64)
		_, _ = e.data.ZAdd(key, score, string(member.Name))
	}
	if !entry.Expires.IsZero() {
		e.data.SetTTL(key, entry.Expires.Sub(e.clock))
	}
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
