package snapshot

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"time"
)

// Version is that of the files written, and the newest that can be read.
const Version = 1

// Format names what a file is for, so that one kind is never read as another.
type Format string

// Backup is the format of an operator's backup.
const Backup Format = "mechbot-snapshot"

var errCutShort = errors.New("the snapshot is cut short: its last line is missing")

type header struct {
	Format  Format    `json:"format"`
	Version int       `json:"version"`
	Created time.Time `json:"created"`
}

type seal struct {
	Entries int    `json:"entries"`
	SHA256  string `json:"sha256"`
}

type trailer struct {
	End *seal `json:"end"`
}

// Encode streams entries to w and returns their number. After an error, the file has no trailer.
func (f Format) Encode(w io.Writer, entries iter.Seq2[Entry, error]) (int, error) {
	out, sum, count := bufio.NewWriter(w), sha256.New(), 0
	lines := json.NewEncoder(io.MultiWriter(out, sum))
	if err := lines.Encode(header{f, Version, time.Now().UTC().Truncate(time.Second)}); err != nil {
		return 0, err
	}
	for entry, err := range entries {
		if err == nil {
			err = entry.validate()
		}
		if err == nil {
			err = lines.Encode(entry)
		}
		if err != nil {
			return 0, err
		}
		count++
	}
	if err := lines.Encode(trailer{&seal{count, hex.EncodeToString(sum.Sum(nil))}}); err != nil {
		return 0, err
	}
	return count, out.Flush()
}

// Decode returns a file's entries, expired ones too, once it has checked the whole of it.
func (f Format) Decode(r io.Reader) ([]Entry, error) {
	in, sum := bufio.NewReader(r), sha256.New()
	var entries []Entry
	for number := 1; ; number++ {
		line, err := in.ReadBytes('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, fmt.Errorf("read the snapshot: %w", err)
		}
		last := err != nil
		line = bytes.TrimRight(line, "\r\n") // a copy may have had its line ends changed
		if number == 1 {
			if err := f.checkHeader(line); err != nil {
				return nil, err
			}
		} else {
			var next struct {
				Entry
				trailer
			}
			err := json.Unmarshal(line, &next)
			switch {
			case err == nil && next.End != nil:
				return checkEnd(entries, *next.End, sum.Sum(nil), in)
			case last:
				return nil, errCutShort
			case err == nil:
				err = next.validate()
			}
			if err != nil {
				return nil, fmt.Errorf("the snapshot is damaged at line %d: %w", number, err)
			}
			entries = append(entries, next.Entry)
		}
		sum.Write(append(line, '\n'))
	}
}

func (f Format) checkHeader(line []byte) error {
	var h header
	err := json.Unmarshal(line, &h)
	switch {
	case len(line) == 0:
		return errors.New("the snapshot is empty or has no header")
	case h.Format == f && h.Version > Version:
		return fmt.Errorf("the snapshot is from a newer mechbot (format version %d; this one reads up to %d): upgrade mechbot", h.Version, Version)
	case err != nil || h.Format != f || h.Version < 1:
		return fmt.Errorf("this is not a %s file, or its first line is damaged", f)
	}
	return nil
}

func checkEnd(entries []Entry, end seal, sum []byte, rest io.Reader) ([]Entry, error) {
	if end != (seal{len(entries), hex.EncodeToString(sum)}) {
		return nil, errors.New("the snapshot is damaged: it does not match its checksum")
	}
	extra, err := io.ReadAll(rest)
	if err != nil {
		return nil, fmt.Errorf("read the snapshot: %w", err)
	}
	if len(bytes.TrimSpace(extra)) > 0 {
		return nil, errors.New("the snapshot is damaged: something follows its last line")
	}
	return entries, nil
}
