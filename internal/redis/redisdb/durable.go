package redisdb

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"mechbot/internal/redis/snapshot"
)

const (
	rewriteInterval   = time.Hour
	complaintInterval = time.Minute
)

// Durable is an embedded Redis that keeps its data in a folder. Like a Redis with "appendfsync always",
// it answers no command until all that has been written is on the disk. If that fails, it undoes
// those writes and drops its clients, so that none takes them for kept.
type Durable struct {
	redis        *Embedded
	folder       *folder
	log          *slog.Logger
	stopRewrites context.CancelFunc
	rewriting    sync.WaitGroup

	saved atomic.Uint64 // how many of the Redis's writes have been saved or undone

	mu         sync.Mutex                // held for a save; those who wait meanwhile share the next
	entries    map[string]snapshot.Entry // what is on the disk
	since      map[string]snapshot.Entry // what was saved since the last rewrite began; nil when none is under way
	stale      bool                      // the file's free pages may hold old values
	complained time.Time
}

// StartDurable makes the folder or loads what it holds. It refuses one that is in use, damaged or from a newer version.
func StartDurable(dir string, log *slog.Logger) (*Durable, error) {
	f, entries, err := openFolder(dir)
	if err != nil {
		return nil, fmt.Errorf("data folder %s: %w", dir, err)
	}
	d := &Durable{folder: f, log: log, entries: make(map[string]snapshot.Entry, len(entries)), stale: true}
	if d.redis, err = StartEmbedded(); err != nil {
		return nil, errors.Join(err, f.close())
	}
	for _, entry := range entries {
		d.entries[string(entry.Key)] = entry
	}
	d.redis.put(entries)
	d.redis.watch(d.settle)
	ctx, stop := context.WithCancel(context.Background())
	d.stopRewrites = stop
	d.rewriting.Go(func() { d.keepRewriting(ctx) })
	return d, nil
}

// URL is the address for [Open]. It holds the password.
func (d *Durable) URL() string { return d.redis.URL() }

// Close stops the server and frees the folder. Stop whatever uses it first.
func (d *Durable) Close() error {
	d.stopRewrites()
	d.rewriting.Wait()
	d.redis.Close()
	d.rewrite()
	return d.folder.close()
}

// settle returns once the first so many writes have been saved, or undone.
func (d *Durable) settle(writes uint64) {
	if d.saved.Load() >= writes {
		return
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.saved.Load() >= writes {
		return
	}
	changed, writes := d.redis.capture(d.entries)
	changed = slices.DeleteFunc(changed, func(e snapshot.Entry) bool {
		old, known := d.entries[string(e.Key)]
		return e.Type == "" && !known || reflect.DeepEqual(old, e)
	})
	if err := d.save(changed); err != nil {
		writes = d.redis.undo(changed, d.entries)
		if time.Since(d.complained) >= complaintInterval {
			d.log.Error("cannot save the data; refusing every change until it can", "folder", d.folder.dir, "error", err)
			d.complained = time.Now()
		}
	}
	d.saved.Store(writes)
}

func (d *Durable) save(changed []snapshot.Entry) error {
	if len(changed) == 0 {
		return nil
	}
	if err := d.folder.write(changed); err != nil {
		return err
	}
	for _, e := range changed {
		if d.entries[string(e.Key)] = e; e.Type == "" {
			delete(d.entries, string(e.Key))
		}
		if d.since != nil {
			d.since[string(e.Key)] = e
		}
	}
	if d.stale = true; !d.complained.IsZero() {
		d.log.Info("the data is saved again", "folder", d.folder.dir)
		d.complained = time.Time{}
	}
	return nil
}

func (d *Durable) keepRewriting(ctx context.Context) {
	for tick := time.Tick(rewriteInterval); ; d.rewrite() {
		select {
		case <-ctx.Done():
			return
		case <-tick:
		case <-d.redis.rewrites:
		}
	}
}

// rewrite replaces the file with one that has no trace of what has expired or been deleted. Saves go on meanwhile.
func (d *Durable) rewrite() {
	live, needed := d.beginRewrite()
	if !needed {
		return
	}
	fresh, err := d.folder.writeFresh(live)
	d.mu.Lock()
	defer d.mu.Unlock()
	if err == nil {
		if err = fresh.write(slices.Collect(maps.Values(d.since))); err == nil {
			err = d.folder.swap(fresh)
		} else {
			d.folder.discard(fresh)
		}
	}
	if d.since = nil; err != nil {
		d.stale = true
		d.log.Error("cannot rewrite the data; deleted values stay in its file for now", "folder", d.folder.dir, "error", err)
	}
}

func (d *Durable) beginRewrite() (live []snapshot.Entry, needed bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	before, now := len(d.entries), time.Now()
	maps.DeleteFunc(d.entries, func(_ string, e snapshot.Entry) bool { return e.Expired(now) })
	if !d.stale && len(d.entries) == before {
		return nil, false
	}
	d.stale, d.since = false, map[string]snapshot.Entry{}
	return slices.Collect(maps.Values(d.entries)), true
}
