package redisdb

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"regexp"
	"time"

	"github.com/redis/go-redis/v9"
)

const (
	replicaPatience = time.Second
	replicatedKey   = "mechbot:replicated"
)

// ErrUnreplicated means that a failover could still lose a write.
var ErrUnreplicated = errors.New("no replica of Redis has confirmed the write")

var runID = regexp.MustCompile(`run_id:\w+`)

// Replicated is called before a write that someone will be told is kept. Under Sentinel, the function that it
// returns waits until a replica has all that the master was sent meanwhile. Elsewhere neither does anything.
func Replicated(ctx context.Context, db redis.UniversalClient) (wait func() error) {
	if client, ok := db.(*redis.Client); !ok || client.Options().Addr != "FailoverClient" {
		return func() error { return nil }
	}
	before := runID.FindString(db.Info(ctx, "server").Val())
	return func() error {
		// WAIT is for one connection's last write, and a replica takes writes in order.
		pipe := db.Pipeline()
		pipe.Set(ctx, replicatedKey, 1, time.Minute)
		replicas, after := pipe.Do(ctx, "WAIT", 1, replicaPatience.Milliseconds()), pipe.Info(ctx, "server")
		if _, err := pipe.Exec(ctx); err != nil {
			return fmt.Errorf("%w: %w", ErrUnreplicated, err)
		}
		if count, _ := replicas.Int(); count < 1 || runID.FindString(after.Val()) != before {
			return ErrUnreplicated
		}
		return nil
	}
}

// IsPassing reports whether an error is Redis's being away, restarting or failing over.
func IsPassing(err error) bool {
	_, lost := errors.AsType[net.Error](err) // a deadline too
	return lost || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, ErrUnreplicated) ||
		errors.Is(err, redis.ErrPoolTimeout) || redis.IsLoadingError(err) || redis.IsReadOnlyError(err)
}
