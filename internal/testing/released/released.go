// Package released holds what each release promised and stored, for tests of the present build.
//
// A release is a folder of testdata, named after its commit. The tests that read those folders
// write one instead when MECHBOT_RECORD names it; docs/releases.md has the steps.
package released

import (
	"embed"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

//go:embed testdata
var testdata embed.FS

// Release is the files recorded from one release.
type Release struct {
	fs.FS
	t *testing.T
}

// Each runs a test on every release.
func Each(t *testing.T, test func(t *testing.T, r Release)) {
	t.Helper()
	if Recording() {
		return
	}
	folders, err := testdata.ReadDir("testdata")
	check(t, err)
	for _, folder := range folders {
		if !folder.IsDir() {
			continue
		}
		files, err := fs.Sub(testdata, "testdata/"+folder.Name())
		check(t, err)
		t.Run(folder.Name(), func(t *testing.T) {
			t.Parallel()
			test(t, Release{files, t})
		})
	}
}

// File returns a file's content.
func (r Release) File(name string) []byte {
	r.t.Helper()
	data, err := fs.ReadFile(r, name)
	check(r.t, err)
	return data
}

// Decode reads a file that [RecordJSON] wrote.
func Decode[T any](r Release, name string) (value T) {
	r.t.Helper()
	check(r.t, json.Unmarshal(r.File(name), &value))
	return value
}

func recordFolder() string { return os.Getenv("MECHBOT_RECORD") }

// Recording reports whether this run is to record a release.
func Recording() bool { return recordFolder() != "" }

// Record saves a file of the release being recorded, if there is one.
func Record(t *testing.T, name string, data []byte) {
	t.Helper()
	if !Recording() {
		return
	}
	if !filepath.IsAbs(recordFolder()) {
		t.Fatal("MECHBOT_RECORD must be an absolute path")
	}
	path := filepath.Join(recordFolder(), name)
	check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	check(t, os.WriteFile(path, data, 0o644))
}

// RecordJSON is [Record] for a value.
func RecordJSON[T any](t *testing.T, name string, value T) {
	t.Helper()
	data, err := json.MarshalIndent(value, "", " ")
	check(t, err)
	Record(t, name, append(data, '\n'))
}

// Keep fails unless each line that a release listed under this name is among the present ones.
func Keep(t *testing.T, name string, present []string) {
	t.Helper()
	present = slices.Compact(slices.Sorted(slices.Values(present)))
	Record(t, name, []byte(strings.Join(present, "\n")+"\n"))
	Each(t, func(t *testing.T, r Release) {
		for line := range strings.Lines(string(r.File(name))) {
			if _, kept := slices.BinarySearch(present, strings.TrimSuffix(line, "\n")); !kept {
				t.Errorf("%s: released, but now gone or changed: %s", name, line)
			}
		}
	})
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
