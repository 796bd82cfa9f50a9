package released

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"regexp"
	"strconv"
	"time"
)

var (
	stamp    = regexp.MustCompile(`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d`)
	unixTime = regexp.MustCompile(`\b\d{10}(?:\d{3}){0,2}\b`) // in seconds, milliseconds or microseconds
	binary   = regexp.MustCompile(`"base64":"([^"]*)"`)
	checksum = regexp.MustCompile(`"sha256":"\w+"`)
)

// Fresh returns a file of JSON lines as if it had been recorded just now: a class in mid-term is
// all deadlines and expiries. It changes only the times and the checksum, and shares no code with the reader.
func Fresh(file []byte, recorded time.Time) []byte {
	by := time.Since(recorded).Truncate(time.Second)
	isRecent := func(at time.Time) bool {
		return at.After(recorded.AddDate(0, 0, -1)) && at.Before(recorded.AddDate(2, 0, 0))
	}
	// Each time keeps its length, since a job's is inside a protocol buffer.
	shift := func(text []byte) []byte {
		text = stamp.ReplaceAllFunc(text, func(old []byte) []byte {
			const layout = "2006-01-02T15:04:05"
			if at, err := time.Parse(layout, string(old)); err == nil && isRecent(at) {
				return at.Add(by).AppendFormat(nil, layout)
			}
			return old
		})
		return unixTime.ReplaceAllFunc(text, func(old []byte) []byte {
			if seconds, _ := strconv.ParseInt(string(old[:10]), 10, 64); isRecent(time.Unix(seconds, 0)) {
				return fmt.Appendf(nil, "%d%s", seconds+int64(by.Seconds()), old[10:])
			}
			return old
		})
	}
	lastLine := bytes.LastIndexByte(bytes.TrimSpace(file), '\n') + 1
	body := binary.ReplaceAllFunc(shift(file[:lastLine]), func(field []byte) []byte {
		data, err := base64.StdEncoding.AppendDecode(nil, binary.FindSubmatch(field)[1])
		if err != nil {
			return field
		}
		return fmt.Appendf(nil, `"base64":"%s"`, base64.StdEncoding.EncodeToString(shift(data)))
	})
	return append(body, checksum.ReplaceAll(file[lastLine:], fmt.Appendf(nil, `"sha256":"%x"`, sha256.Sum256(body)))...)
}
