// Package store keeps what must outlast an interaction in Redis, apart for each Discord server.
//
// So that one student's data can be found and deleted, it is kept only under keys
// that hold ":user:ID:", or as the hash field or set member that is their id.
package store

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/redisdb"
)

const (
	keyPrefix   = "mechbot:v" + Version + ":"
	problemLife = 180 * 24 * time.Hour // a semester and its resits
	idBytes     = 12
)

// ErrNotFound is returned for something that has expired or was never stored.
var ErrNotFound = errors.New("not in the store")

// Guild is the data of one Discord server.
type Guild struct {
	db     redis.UniversalClient
	id     string
	prefix string
}

// ForGuild returns a server's data. The empty id stands for direct messages.
func ForGuild(db redis.UniversalClient, guildID string) Guild {
	if guildID == "" {
		return Guild{db, "", keyPrefix + "dm:"}
	}
	return Guild{db, guildID, keyPrefix + "guild:" + guildID + ":"}
}

func (g Guild) problemKey(id string) string { return g.prefix + "problem:" + id }

// SaveProblem stores a problem's text and returns an id short enough for a button.
// Saving the same text again gives the same id and renews its life.
func (g Guild) SaveProblem(ctx context.Context, text string) (string, error) {
	id := contentID([]byte(text))
	if err := g.db.Set(ctx, g.problemKey(id), text, problemLife).Err(); err != nil {
		return "", fmt.Errorf("save a problem: %w", err)
	}
	return id, nil
}

// Problem returns the text saved under an id, or [ErrNotFound].
func (g Guild) Problem(ctx context.Context, id string) (string, error) {
	text, err := g.db.Get(ctx, g.problemKey(id)).Result()
	if errors.Is(err, redis.Nil) {
		return "", ErrNotFound
	}
	if err != nil {
		return "", fmt.Errorf("load a problem: %w", err)
	}
	return text, nil
}

// watching tries a transaction until no other has changed the key under it. Each clash is another's success, so this ends.
func (g Guild) watching(ctx context.Context, key string, try func(*redis.Tx) error) error {
	for {
		if err := g.db.Watch(ctx, try, key); !errors.Is(err, redis.TxFailedErr) {
			return err
		}
	}
}

// promised is for a write whose success someone will be told of: defer g.promised(ctx)(&err).
func (g Guild) promised(ctx context.Context) func(err *error) {
	wait := redisdb.Replicated(ctx, g.db)
	return func(err *error) {
		if *err == nil {
			*err = wait()
		}
	}
}

func contentID(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:idBytes])
}

// decode reads the JSON that a command fetched, or returns [ErrNotFound].
func decode[T any](what string, fetched *redis.StringCmd) (value T, err error) {
	data, err := fetched.Bytes()
	if errors.Is(err, redis.Nil) {
		return value, ErrNotFound
	}
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		return value, fmt.Errorf("load %s: %w", what, err)
	}
	return value, nil
}
