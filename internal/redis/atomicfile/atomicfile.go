// Package atomicfile writes a file that is never seen half-written.
package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
)

// Replace leaves at path either the old file or the whole new one, whenever the machine stops.
// It writes to temp, which must be in the same folder. Only the owner can read the file.
func Replace(path, temp string, write func(io.Writer) error) error {
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	if err = write(file); err == nil {
		err = file.Sync()
	}
	if err = errors.Join(err, file.Close()); err == nil {
		err = Rename(temp, path)
	}
	if err != nil {
		_ = os.Remove(temp)
	}
	return err
}

// Rename moves a file within its folder, and returns once that is on the disk.
func Rename(from, path string) error {
	if err := os.Rename(from, path); err != nil {
		return err
	}
	if runtime.GOOS == "windows" { // it cannot sync a folder
		return nil
	}
	dir, err := os.Open(filepath.Dir(path))
	if err != nil {
		return err
	}
	return errors.Join(dir.Sync(), dir.Close())
}
