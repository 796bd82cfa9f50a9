package redisdb

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gofrs/flock"

	"mechbot/internal/redis/atomicfile"
	"mechbot/internal/redis/snapshot"
)

const (
	dataFormat = snapshot.Format("mechbot-data")
	dataFile   = "data.jsonl"
	lockFile   = "mechbot.lock"
	tempFile   = "mechbot.tmp"

	// A value of largeValue bytes or more is written once, to a file named by its hash.
	// The data file has valueMark and that name in its place.
	largeValue = 16 << 10
	valueMark  = "\x00file:"
)

var valueFile = regexp.MustCompile(`^value-[0-9a-f]{64}$`)

// folder is a data folder that this process has locked.
type folder struct {
	dir   string
	lock  *flock.Flock             // the system frees it when the process ends, however that happens
	files map[snapshot.Text]string // the large values on disk, and their files' names
}

func lockFolder(dir string) (*folder, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("%w; choose another folder with --data or MECHBOT_DATA", err)
	}
	f := &folder{dir: dir, files: map[snapshot.Text]string{}}
	f.lock = flock.New(f.path(lockFile), flock.SetPermissions(0o600))
	locked, err := f.lock.TryLock()
	if err == nil && !locked {
		err = errors.New("another mechbot is using it; stop that one, or choose another folder with --data or MECHBOT_DATA")
	}
	return f, err
}

func (f *folder) path(name string) string { return filepath.Join(f.dir, name) }

// load gives a new folder an empty data file, so that value files without one always mean a loss.
func (f *folder) load() ([]snapshot.Entry, error) {
	if _, err := os.Stat(f.path(dataFile)); errors.Is(err, fs.ErrNotExist) && len(f.valueFiles()) == 0 {
		return nil, f.save(nil)
	}
	return f.read()
}

func (f *folder) read() ([]snapshot.Entry, error) {
	file, err := os.Open(f.path(dataFile))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	entries, err := dataFormat.Decode(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", dataFile, err)
	}
	for i := range entries {
		if entries[i], err = mapValues(entries[i], f.readValue); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

func (f *folder) readValue(stored snapshot.Text) (snapshot.Text, error) {
	name, marked := strings.CutPrefix(string(stored), valueMark)
	if !marked {
		return stored, nil
	}
	data, err := os.ReadFile(f.path(filepath.Base(name)))
	if err != nil {
		return "", err
	}
	if valueName(data) != name {
		return "", fmt.Errorf("%s is damaged: it does not match its checksum", name)
	}
	value := snapshot.Text(data)
	f.files[value] = name
	return value, nil
}

func valueName(data []byte) string { return fmt.Sprintf("value-%x", sha256.Sum256(data)) }

// save writes new value files, then the data file that names them, and only then deletes the unused ones.
func (f *folder) save(entries map[string]snapshot.Entry) error {
	used := map[string]bool{}
	setAside := func(value snapshot.Text) (snapshot.Text, error) {
		if len(value) < largeValue && !strings.HasPrefix(string(value), valueMark) {
			return value, nil
		}
		name, err := f.writeValue(value)
		used[name] = true
		return snapshot.Text(valueMark + name), err
	}
	err := f.replace(dataFile, func(w io.Writer) error {
		_, err := dataFormat.Encode(w, func(yield func(snapshot.Entry, error) bool) {
			for _, key := range slices.Sorted(maps.Keys(entries)) {
				if !yield(mapValues(entries[key], setAside)) {
					return
				}
			}
		})
		return err
	})
	if err != nil {
		return err
	}
	maps.DeleteFunc(f.files, func(_ snapshot.Text, name string) bool { return !used[name] })
	for _, name := range f.valueFiles() {
		if !used[name] {
			_ = os.Remove(f.path(name)) // the next save tries again
		}
	}
	return nil
}

func (f *folder) writeValue(value snapshot.Text) (string, error) {
	if name, written := f.files[value]; written {
		return name, nil
	}
	data := []byte(value)
	name := valueName(data)
	err := f.replace(name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
	if err == nil {
		f.files[value] = name
	}
	return name, err
}

func (f *folder) valueFiles() (names []string) {
	files, _ := os.ReadDir(f.dir)
	for _, file := range files {
		if valueFile.MatchString(file.Name()) {
			names = append(names, file.Name())
		}
	}
	return names
}

func (f *folder) replace(name string, write func(io.Writer) error) error {
	temp := f.path(tempFile)
	if name != dataFile {
		temp += "-value" // written while the data file's own is open
	}
	return atomicfile.Replace(f.path(name), temp, write)
}

// mapValues returns a copy of the entry with its string or its hash's values converted.
func mapValues(e snapshot.Entry, convert func(snapshot.Text) (snapshot.Text, error)) (_ snapshot.Entry, err error) {
	e.Value, err = convert(e.Value)
	e.Fields = slices.Clone(e.Fields)
	for i := 0; i < len(e.Fields) && err == nil; i++ {
		e.Fields[i].Value, err = convert(e.Fields[i].Value)
	}
	return e, err
}
