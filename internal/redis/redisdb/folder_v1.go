package redisdb

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"mechbot/internal/redis/snapshot"
)

// Version 1 of the folder had every key in data.jsonl, and each large value in a file named by its hash.

var valueFile = regexp.MustCompile(`^value-[0-9a-f]{64}$`)

func (f *folder) readVersion1() ([]snapshot.Entry, error) {
	file, err := os.Open(f.path(versionName))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	entries, err := dataFormat.Decode(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", versionName, err)
	}
	for i := range entries {
		if entries[i], err = mapValues(entries[i], f.readValueFile); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

func (f *folder) readValueFile(stored snapshot.Text) (snapshot.Text, error) {
	name, marked := strings.CutPrefix(string(stored), valueMark)
	if !marked {
		return stored, nil
	}
	data, err := os.ReadFile(f.path(filepath.Base(name)))
	if err == nil && fmt.Sprintf("value-%x", sha256.Sum256(data)) != name {
		err = fmt.Errorf("%s is damaged: it does not match its checksum", name)
	}
	return snapshot.Text(data), err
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
