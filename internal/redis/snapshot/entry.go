// Package snapshot copies Redis keys to and from a readable file that shows whether it is whole.
//
// The file is JSON lines: a header with the format's version, an [Entry] for each key,
// and a trailer with the number of entries and the SHA-256 of the lines before it.
package snapshot

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"
	"unicode/utf8"
)

// Type is a key's type, as Redis names it.
type Type string

// The types that a snapshot can hold.
const (
	String    Type = "string"
	List      Type = "list"
	Set       Type = "set"
	Hash      Type = "hash"
	SortedSet Type = "zset"
)

// Entry is one key. Its Type says which of Value, Items, Fields and Members it uses.
type Entry struct {
	Key     Text      `json:"key"`
	Type    Type      `json:"type"`
	Expires time.Time `json:"expires,omitzero"` // zero for never
	Value   Text      `json:"value,omitempty"`
	Items   []Text    `json:"items,omitempty"` // of a list or a set
	Fields  []Field   `json:"fields,omitempty"`
	Members []Member  `json:"members,omitempty"`
}

// Field is a field of a hash.
type Field struct {
	Name  Text `json:"name"`
	Value Text `json:"value"`
}

// Member is a member of a sorted set.
type Member struct {
	Name  Text   `json:"name"`
	Score string `json:"score"` // text, since JSON has no infinity
}

// NewMember writes the score so that it reads back exactly.
func NewMember(name string, score float64) Member {
	return Member{Text(name), strconv.FormatFloat(score, 'f', -1, 64)}
}

// Expired reports whether the key's life has ended by now.
func (e Entry) Expired(now time.Time) bool { return !e.Expires.IsZero() && !e.Expires.After(now) }

func (e Entry) validate() error {
	var size int
	switch e.Type {
	case String:
		size = len(e.Value)
	case List, Set:
		size = len(e.Items)
	case Hash:
		size = len(e.Fields)
	case SortedSet:
		size = len(e.Members)
	default:
		return fmt.Errorf("key %q has the type %q, which a snapshot cannot hold", e.Key, e.Type)
	}
	if size != len(e.Value)+len(e.Items)+len(e.Fields)+len(e.Members) || (size == 0 && e.Type != String) {
		return fmt.Errorf("key %q does not hold a %s", e.Key, e.Type)
	}
	for _, member := range e.Members {
		if score, err := strconv.ParseFloat(member.Score, 64); err != nil || math.IsNaN(score) {
			return fmt.Errorf("key %q has a score that is not a number", e.Key)
		}
	}
	return nil
}

// Text is any bytes. In JSON it is a string if it is UTF-8, and otherwise {"base64": "…"}.
type Text string

type binary struct {
	Base64 []byte `json:"base64"`
}

// MarshalJSON implements [json.Marshaler].
func (t Text) MarshalJSON() ([]byte, error) {
	if utf8.ValidString(string(t)) {
		return json.Marshal(string(t))
	}
	return json.Marshal(binary{[]byte(t)})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (t *Text) UnmarshalJSON(data []byte) error {
	if len(data) > 0 && data[0] == '"' {
		return json.Unmarshal(data, (*string)(t))
	}
	var b binary
	if err := json.Unmarshal(data, &b); err != nil || b.Base64 == nil {
		return errors.New("a value is neither text nor base64")
	}
	*t = Text(b.Base64)
	return nil
}
