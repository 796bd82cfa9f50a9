package redisdb

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"reflect"
	"sync"
	"time"

	"mechbot/internal/redis/snapshot"
)

const (
	saveInterval      = 500 * time.Millisecond
	complaintInterval = time.Minute
)

// Durable is an embedded Redis that keeps its data in a folder.
type Durable struct {
	redis      *Embedded
	folder     *folder
	stopSaving context.CancelFunc
	saving     sync.WaitGroup

	entries map[string]snapshot.Entry // the data at the last capture
	unsaved bool
}

// StartDurable makes the folder or loads what it holds. It refuses one that is in use, damaged or from a newer version.
func StartDurable(dir string, log *slog.Logger) (*Durable, error) {
	d, err := load(dir)
	if err != nil {
		return nil, fmt.Errorf("data folder %s: %w", dir, err)
	}
	ctx, stop := context.WithCancel(context.Background())
	d.stopSaving = stop
	d.saving.Go(func() { d.keepSaving(ctx, log) })
	return d, nil
}

func load(dir string) (_ *Durable, err error) {
	d := &Durable{entries: map[string]snapshot.Entry{}}
	if d.folder, err = lockFolder(dir); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			_ = d.folder.lock.Unlock()
		}
	}()
	entries, err := d.folder.load()
	if err != nil {
		return nil, fmt.Errorf("%w\nNo data was changed. Put back a good copy of the folder, or move it aside to start empty", err)
	}
	if d.redis, err = StartEmbedded(); err != nil {
		return nil, err
	}
	if err = d.fill(entries); err != nil {
		d.redis.Close()
		return nil, err
	}
	return d, nil
}

func (d *Durable) fill(entries []snapshot.Entry) error {
	if err := d.redis.put(entries); err != nil {
		return err
	}
	d.redis.watch()
	d.refresh()
	d.unsaved = len(d.entries) != len(entries) // what expired meanwhile must leave the disk too
	return nil
}

// URL is the address for [Open]. It holds the password.
func (d *Durable) URL() string { return d.redis.URL() }

// Close stops the server, saves and frees the folder. Stop whatever uses it first.
func (d *Durable) Close() error {
	d.stopSaving()
	d.saving.Wait()
	d.redis.Close()
	err := d.save()
	if err != nil {
		err = fmt.Errorf("data folder %s: the changes since the last save are lost: %w", d.folder.dir, err)
	}
	return errors.Join(err, d.folder.lock.Unlock())
}

func (d *Durable) keepSaving(ctx context.Context, log *slog.Logger) {
	var complained time.Time
	for tick := time.Tick(saveInterval); ; {
		select {
		case <-ctx.Done():
			return
		case <-tick:
		}
		switch err := d.save(); {
		case err != nil && time.Since(complained) >= complaintInterval:
			log.Error("cannot save the data; keeping it in memory and retrying", "folder", d.folder.dir, "error", err)
			complained = time.Now()
		case err == nil && !complained.IsZero():
			log.Info("the data is saved again", "folder", d.folder.dir)
			complained = time.Time{}
		}
	}
}

func (d *Durable) save() error {
	if d.refresh(); !d.unsaved {
		return nil
	}
	err := d.folder.save(d.entries)
	d.unsaved = err != nil
	return err
}

// refresh brings entries up to the present instant.
func (d *Durable) refresh() {
	captured, now := d.redis.capture(d.entries)
	for _, entry := range captured {
		key := string(entry.Key)
		switch old, known := d.entries[key]; {
		case entry.Type == "" && known:
			delete(d.entries, key)
			d.unsaved = true
		case entry.Type != "":
			d.entries[key] = entry
			d.unsaved = d.unsaved || !reflect.DeepEqual(old, entry)
		}
	}
	before := len(d.entries)
	maps.DeleteFunc(d.entries, func(_ string, e snapshot.Entry) bool { return e.Expired(now) })
	d.unsaved = d.unsaved || len(d.entries) < before
}
