package redisdb

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/gofrs/flock"
)

// ErrNoFolder means that no mechbot has kept its data in a folder.
var ErrNoFolder = errors.New("no mechbot has kept its data there")

// StartCopy starts an embedded Redis on what a data folder holds now. It never changes the folder, which may be in use.
func StartCopy(dir string) (*Embedded, error) {
	f := folderAt(dir)
	copied, err := os.CreateTemp("", "mechbot-copy")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.Remove(copied.Name()) }()
	path := copied.Name()
	if err := errors.Join(f.copyBolt(copied), copied.Close()); errors.Is(err, fs.ErrNotExist) {
		path = f.path(boltName)
	} else if err != nil {
		return nil, fmt.Errorf("data folder %s: %w", dir, err)
	}
	_, entries, err := f.read(path)
	if err != nil {
		return nil, fmt.Errorf("data folder %s: %w", dir, err)
	}
	e, err := StartEmbedded()
	if err == nil {
		e.put(entries)
	}
	return e, err
}

// copyBolt holds up the folder's writes for as long as the copy takes, since bbolt lets only one process open a file.
func (f *folder) copyBolt(to io.Writer) error {
	lock := flock.New(f.path(writeLock), flock.SetFlag(os.O_RDONLY))
	if err := lock.RLock(); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	defer func() { _ = lock.Unlock() }()
	from, err := os.Open(f.path(boltName))
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return errors.Join(err, from.Close())
}

// FolderInUse reports whether a running mechbot holds a data folder.
func FolderInUse(dir string) bool {
	lock := flock.New(folderAt(dir).path(ownerLock), flock.SetFlag(os.O_RDONLY))
	free, err := lock.TryRLock()
	_ = lock.Unlock()
	return err == nil && !free
}
