// Package backup copies all class data and timers between a Redis and a file.
// Jobs stay out of it, since they hold interaction tokens and are worthless within minutes.
package backup

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/classroom/store"
	"mechbot/internal/redis/atomicfile"
	"mechbot/internal/redis/presence"
	"mechbot/internal/redis/snapshot"
	"mechbot/internal/redis/timers"
)

const scanBatch = 1000

// Save writes a file that only its owner can read, whole or not at all, and returns the number of keys in it.
func Save(ctx context.Context, db redis.UniversalClient, path string) (count int, err error) {
	err = atomicfile.Replace(path, path+"."+rand.Text()+".tmp", func(w io.Writer) (err error) {
		count, err = snapshot.Backup.Encode(w, entries(ctx, db))
		return err
	})
	if err != nil {
		return 0, fmt.Errorf("back up to %s: %w", path, err)
	}
	return count, nil
}

// entries lists the timers both before and after the data, so that a session that starts or ends
// meanwhile has its timer. They are all saved as due: a handler reads the data and says when to fire again.
func entries(ctx context.Context, db redis.UniversalClient) iter.Seq2[snapshot.Entry, error] {
	return func(yield func(snapshot.Entry, error) bool) {
		before, err := timers.Members(ctx, db)
		if err != nil {
			yield(snapshot.Entry{}, err)
			return
		}
		for _, prefix := range store.KeyPrefixes() {
			for entry, err := range snapshot.Entries(ctx, db, prefix+"*") {
				if !yield(entry, err) {
					return
				}
			}
		}
		after, err := timers.Members(ctx, db)
		due := snapshot.Entry{Key: timers.Key, Type: snapshot.SortedSet}
		for _, member := range slices.Compact(slices.Sorted(slices.Values(append(before, after...)))) {
			due.Members = append(due.Members, snapshot.NewMember(member, 0))
		}
		if err != nil || len(due.Members) > 0 {
			yield(due, err)
		}
	}
}

// File is a backup that has been read and found whole.
type File struct{ entries []snapshot.Entry }

// Read checks the whole of a backup.
func Read(path string) (File, error) {
	file, err := os.Open(path)
	if err != nil {
		return File{}, err
	}
	defer func() { _ = file.Close() }()
	entries, err := snapshot.Backup.Decode(file)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	for _, entry := range entries {
		key := string(entry.Key)
		if !slices.ContainsFunc(prefixes(), func(prefix string) bool { return strings.HasPrefix(key, prefix) }) {
			return File{}, fmt.Errorf("%s holds the key %q, which this mechbot does not know; restore it with the version that wrote it", path, key)
		}
	}
	return File{entries}, nil
}

func prefixes() []string { return append(store.KeyPrefixes(), timers.Key) }

// Restore stores the keys that have not expired, and returns their number.
// It refuses a Redis that holds class data, unless told to replace all of that.
func (f File) Restore(ctx context.Context, db redis.UniversalClient, replace bool) (int, error) {
	workers, err := presence.Workers(ctx, db)
	if err != nil {
		return 0, err
	}
	if len(workers) > 0 {
		return 0, fmt.Errorf("a worker is using this Redis; stop the bot and every worker first (a killed one counts for %v). Nothing was changed", presence.Life)
	}
	existing, err := classKeys(ctx, db)
	if err != nil {
		return 0, err
	}
	if len(existing) > 0 && !replace {
		return 0, errors.New("there is class data here already, so nothing was changed. To delete all of it and keep only the backup's, back it up and add --replace")
	}
	count, err := f.overwrite(ctx, db, existing)
	if err != nil {
		return 0, fmt.Errorf("%w; the data is incomplete, so restore again with --replace", err)
	}
	return count, nil
}

func (f File) overwrite(ctx context.Context, db redis.UniversalClient, existing []string) (int, error) {
	for batch := range slices.Chunk(existing, scanBatch) {
		if err := db.Del(ctx, batch...).Err(); err != nil {
			return 0, fmt.Errorf("delete the old data: %w", err)
		}
	}
	return snapshot.Put(ctx, db, f.entries)
}

func classKeys(ctx context.Context, db redis.UniversalClient) (keys []string, err error) {
	for _, prefix := range prefixes() {
		scan := db.Scan(ctx, 0, prefix+"*", scanBatch).Iterator()
		if keys = slices.AppendSeq(keys, scan.Vals(ctx)); scan.Err() != nil {
			return nil, fmt.Errorf("look for class data: %w", scan.Err())
		}
	}
	return keys, nil
}
