package redisdb

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"go.etcd.io/bbolt"

	"mechbot/internal/redis/snapshot"
)

const (
	// A value of largeValue bytes or more is stored apart, so that changing its neighbour does not
	// rewrite it. Its entry has valueMark and a name in its place.
	largeValue = 16 << 10
	valueMark  = "\x00file:"
)

var (
	entriesBucket = []byte("entries") // a key → a checksum and its entry in JSON
	valuesBucket  = []byte("values")  // a key's hash and a name → a large value
	castagnoli    = crc32.MakeTable(crc32.Castagnoli)
)

// boltFile holds keys in bbolt, whose transactions are on the disk when they return.
type boltFile struct{ *bbolt.DB }

func openBolt(path string) (boltFile, error) {
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{Timeout: time.Second, NoFreelistSync: true, FreelistType: bbolt.FreelistMapType})
	return boltFile{db}, err
}

// write stores all of the entries or none. One with no Type deletes its key.
func (f boltFile) write(entries []snapshot.Entry) error {
	slices.SortFunc(entries, func(a, b snapshot.Entry) int { return strings.Compare(string(a.Key), string(b.Key)) }) // bbolt is slow at any other order
	return f.Update(func(tx *bbolt.Tx) error {
		keys, keysErr := tx.CreateBucketIfNotExists(entriesBucket)
		values, valuesErr := tx.CreateBucketIfNotExists(valuesBucket)
		err := errors.Join(keysErr, valuesErr)
		for i := 0; i < len(entries) && err == nil; i++ {
			err = writeEntry(keys, values, entries[i])
		}
		return err
	})
}

func valuesPrefix(key snapshot.Text) string {
	sum := sha256.Sum256([]byte(key))
	return string(sum[:])
}

func valueName(data []byte) string {
	return fmt.Sprintf("%d-%08x%08x", len(data), crc32.Checksum(data, castagnoli), crc32.ChecksumIEEE(data))
}

func writeEntry(keys, values *bbolt.Bucket, entry snapshot.Entry) error {
	prefix, unused := valuesPrefix(entry.Key), map[string]bool{}
	cursor := values.Cursor()
	for name, _ := cursor.Seek([]byte(prefix)); bytes.HasPrefix(name, []byte(prefix)); name, _ = cursor.Next() {
		unused[string(name)] = true
	}
	entry, err := mapValues(entry, func(value snapshot.Text) (_ snapshot.Text, err error) {
		if len(value) < largeValue && !strings.HasPrefix(string(value), valueMark) {
			return value, nil
		}
		data := []byte(value)
		name := valueName(data)
		if _, stored := unused[prefix+name]; !stored {
			err = values.Put([]byte(prefix+name), data)
		}
		unused[prefix+name] = false
		return snapshot.Text(valueMark + name), err
	})
	for name, isUnused := range unused {
		if isUnused {
			err = errors.Join(err, values.Delete([]byte(name)))
		}
	}
	if entry.Type == "" {
		return errors.Join(err, keys.Delete([]byte(entry.Key)))
	}
	data, encodeErr := json.Marshal(entry)
	return errors.Join(err, encodeErr, keys.Put([]byte(entry.Key), binary.BigEndian.AppendUint32(data, crc32.Checksum(data, castagnoli))))
}

// readBolt returns a file's entries, expired ones too. bbolt checks only its two first pages, and panics at other damage.
func readBolt(path string) (entries []snapshot.Entry, err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if recover() != nil {
			err = errors.New("its pages do not fit together")
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission) {
			err = fmt.Errorf("%s is damaged: %w", boltName, err)
		}
	}()
	if info, err := os.Stat(path); err == nil && info.Size() == 0 {
		return nil, errors.New("it is empty")
	}
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{ReadOnly: true, Timeout: time.Second})
	if err != nil {
		return nil, err
	}
	defer func() { _ = db.Close() }()
	err = db.View(func(tx *bbolt.Tx) error {
		return tx.Bucket(entriesBucket).ForEach(func(_, record []byte) error {
			entry, err := readEntry(record, tx.Bucket(valuesBucket))
			entries = append(entries, entry)
			return err
		})
	})
	return entries, err
}

var errChecksum = errors.New("a value does not match its checksum")

func readEntry(record []byte, values *bbolt.Bucket) (entry snapshot.Entry, err error) {
	data, sum := record[:len(record)-crc32.Size], record[len(record)-crc32.Size:]
	if crc32.Checksum(data, castagnoli) != binary.BigEndian.Uint32(sum) || json.Unmarshal(data, &entry) != nil {
		return entry, errChecksum
	}
	return mapValues(entry, func(stored snapshot.Text) (snapshot.Text, error) {
		name, marked := strings.CutPrefix(string(stored), valueMark)
		if !marked {
			return stored, nil
		}
		value := values.Get([]byte(valuesPrefix(entry.Key) + name))
		if valueName(value) != name {
			return "", errChecksum
		}
		return snapshot.Text(value), nil
	})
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
