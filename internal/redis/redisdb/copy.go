package redisdb

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"mechbot/internal/redis/snapshot"
)

// readAttempts allows for a save deleting a value file while the folder is being read.
const readAttempts = 3

// ErrNoFolder means that no mechbot has kept its data in a folder.
var ErrNoFolder = errors.New("no mechbot has kept its data there")

// StartCopy starts an embedded Redis on a data folder's last save. It never changes the folder, which may be in use.
func StartCopy(dir string) (*Embedded, error) {
	f := &folder{dir: dir, files: map[snapshot.Text]string{}}
	entries, err := f.read()
	for attempt := 1; errors.Is(err, fs.ErrNotExist) && attempt < readAttempts; attempt++ {
		entries, err = f.read()
	}
	if _, missing := os.Stat(f.path(dataFile)); errors.Is(missing, fs.ErrNotExist) && len(f.valueFiles()) == 0 {
		err = ErrNoFolder
	}
	if err != nil {
		return nil, fmt.Errorf("data folder %s: %w", dir, err)
	}
	e, err := StartEmbedded()
	if err != nil {
		return nil, err
	}
	if err := e.put(entries); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

// FolderInUse reports whether a running mechbot holds a data folder.
func FolderInUse(dir string) bool {
	lock := flock.New(filepath.Join(dir, lockFile), flock.SetFlag(os.O_RDONLY))
	free, err := lock.TryRLock()
	_ = lock.Unlock()
	return err == nil && !free
}

func (e *Embedded) put(entries []snapshot.Entry) error {
	ctx := context.Background()
	db, err := Open(ctx, e.URL()+"?read_timeout=-1&write_timeout=-1") // a batch may hold several uploads
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()
	_, err = snapshot.Put(ctx, db, entries)
	return err
}
