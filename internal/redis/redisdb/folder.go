package redisdb

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"

	"mechbot/internal/redis/atomicfile"
	"mechbot/internal/redis/snapshot"
)

// FolderVersion is the format of the data folder. An older one is migrated when it is opened.
const FolderVersion = 2

const (
	dataFormat = snapshot.Format("mechbot-data")
	// versionName is where version 1 looks, so that it refuses the folder rather than start empty.
	versionName = "data.jsonl"
	boltName    = "mechbot.db"
	ownerLock   = "mechbot.lock" // held while a mechbot runs
	writeLock   = "write.lock"   // held while boltName is written, or copied by another process
	tempName    = "mechbot.tmp"
)

// folder is a data folder.
type folder struct {
	dir            string
	owner, writing *flock.Flock // the system frees them when the process ends, however that happens
	file           boltFile
}

func folderAt(dir string) *folder {
	lock := func(name string) *flock.Flock {
		return flock.New(filepath.Join(dir, name), flock.SetPermissions(0o600))
	}
	return &folder{dir: dir, owner: lock(ownerLock), writing: lock(writeLock)}
}

func (f *folder) path(name string) string { return filepath.Join(f.dir, name) }

// openFolder locks a folder, which it may make or migrate, and returns what it holds.
func openFolder(dir string) (f *folder, entries []snapshot.Entry, err error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, nil, fmt.Errorf("%w; choose another folder with --data or MECHBOT_DATA", err)
	}
	f = folderAt(dir)
	if locked, err := f.owner.TryLock(); err != nil {
		return nil, nil, err
	} else if !locked {
		return nil, nil, errors.New("another mechbot is using it; stop that one, or choose another folder with --data or MECHBOT_DATA")
	}
	version, entries, err := f.read(f.path(boltName))
	switch {
	case err != nil && !errors.Is(err, ErrNoFolder):
		err = fmt.Errorf("%w\nNo data was changed. Put back a good copy of the folder, or move it aside to start empty", err)
	case version < FolderVersion:
		err = f.migrate(entries)
	default:
		f.file, err = openBolt(f.path(boltName))
	}
	if err != nil {
		return nil, nil, errors.Join(err, f.close())
	}
	for _, name := range append(f.valueFiles(), tempName) {
		_ = os.Remove(f.path(name)) // left by a migration or a crash; the next start tries again
	}
	return f, entries, nil
}

type versionLine struct {
	Format  snapshot.Format `json:"format"`
	Version int             `json:"version"`
}

func (f *folder) version() (int, error) {
	file, err := os.Open(f.path(versionName))
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	line := versionLine{Version: 1}
	if json.NewDecoder(file).Decode(&line) != nil || line.Format != dataFormat {
		return 1, nil // whose reader says what is wrong
	}
	if line.Version > FolderVersion {
		return 0, fmt.Errorf("it is from a newer mechbot (format version %d; this one reads up to %d): upgrade mechbot", line.Version, FolderVersion)
	}
	return line.Version, nil
}

// read returns the folder's entries, taking those of the present version from a bbolt file.
func (f *folder) read(boltPath string) (version int, entries []snapshot.Entry, err error) {
	switch version, err = f.version(); {
	case errors.Is(err, fs.ErrNotExist):
		// A first start that was cut short leaves an empty database. Anything else without its version is a loss.
		if entries, boltErr := readBolt(boltPath); len(entries)+len(f.valueFiles()) == 0 && (boltErr == nil || errors.Is(boltErr, fs.ErrNotExist)) {
			err = ErrNoFolder
		}
	case err != nil:
	case version == FolderVersion:
		entries, err = readBolt(boltPath)
	default:
		entries, err = f.readVersion1()
	}
	return version, entries, err
}

// migrate changes the version last, so that one cut short is done again.
func (f *folder) migrate(entries []snapshot.Entry) error {
	fresh, err := f.writeFresh(entries)
	if err == nil {
		err = f.swap(fresh)
	}
	if err != nil {
		return err
	}
	return atomicfile.Replace(f.path(versionName), f.path(tempName), func(w io.Writer) error {
		return json.NewEncoder(w).Encode(versionLine{dataFormat, FolderVersion})
	})
}

// writeFresh makes a database of just these entries, to swap in.
func (f *folder) writeFresh(entries []snapshot.Entry) (boltFile, error) {
	_ = os.Remove(f.path(tempName))
	fresh, err := openBolt(f.path(tempName))
	if err != nil {
		return fresh, err
	}
	if err = fresh.write(slices.Clone(entries)); err != nil {
		f.discard(fresh)
	}
	return fresh, err
}

func (f *folder) discard(fresh boltFile) {
	_ = fresh.Close()
	_ = os.Remove(f.path(tempName))
}

// swap closes both files first, as Windows requires. If it cannot open one again, every later write fails.
func (f *folder) swap(fresh boltFile) error {
	return f.whileWriting(func() error {
		err := errors.Join(fresh.Close(), f.closeFile())
		if err == nil {
			err = atomicfile.Rename(f.path(tempName), f.path(boltName))
		}
		reopened, openErr := openBolt(f.path(boltName))
		if openErr == nil {
			f.file = reopened
		}
		return errors.Join(err, openErr)
	})
}

func (f *folder) write(entries []snapshot.Entry) error {
	return f.whileWriting(func() error { return f.file.write(entries) })
}

func (f *folder) whileWriting(do func() error) error {
	if err := f.writing.Lock(); err != nil {
		return err
	}
	defer func() { _ = f.writing.Unlock() }()
	return do()
}

func (f *folder) closeFile() error {
	if f.file.DB == nil {
		return nil
	}
	return f.file.Close()
}

func (f *folder) close() error { return errors.Join(f.closeFile(), f.owner.Unlock()) }
