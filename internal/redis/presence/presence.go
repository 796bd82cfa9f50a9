// Package presence lets workers say in Redis that they are alive.
package presence

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
)

const (
	// KeyPrefix starts each worker's key, which holds its token's fingerprint.
	KeyPrefix = "mechbot:worker:v1:"
	// Life is how long a killed worker still counts as alive.
	Life = 15 * time.Second

	callTimeout = time.Second
)

// Fingerprint tells bot tokens apart without giving one away. It is empty for no token.
func Fingerprint(token string) string {
	if token = strings.TrimPrefix(strings.TrimSpace(token), "Bot "); token == "" {
		return ""
	}
	sum := sha256.Sum256([]byte(token))
	return hex.EncodeToString(sum[:4])
}

// Announce lists a worker until leave is called, even if ctx ends. It ignores Redis's absence, which the job queue logs.
func Announce(ctx context.Context, db redis.UniversalClient, token string) (leave func()) {
	ctx = context.WithoutCancel(ctx)
	key, left := KeyPrefix+rand.Text(), make(chan struct{})
	var renewing sync.WaitGroup
	renewing.Go(func() {
		for tick := time.Tick(Life / 3); ; {
			call, cancel := context.WithTimeout(ctx, callTimeout)
			db.Set(call, key, Fingerprint(token), Life)
			cancel()
			select {
			case <-left:
				return
			case <-tick:
			}
		}
	})
	return func() {
		close(left)
		renewing.Wait()
		call, cancel := context.WithTimeout(ctx, callTimeout)
		defer cancel()
		db.Del(call, key)
	}
}

// Workers counts the live workers by their token's [Fingerprint].
func Workers(ctx context.Context, db redis.UniversalClient) (map[string]int, error) {
	counts, seen := map[string]int{}, map[string]bool{}
	scan := db.Scan(ctx, 0, KeyPrefix+"*", 5000).Iterator()
	for key := range scan.Vals(ctx) {
		fingerprint, err := db.Get(ctx, key).Result()
		if errors.Is(err, redis.Nil) || seen[key] {
			continue
		}
		if err != nil {
			return nil, fmt.Errorf("read a worker's entry: %w", err)
		}
		seen[key] = true
		counts[fingerprint]++
	}
	if err := scan.Err(); err != nil {
		return nil, fmt.Errorf("list the workers: %w", err)
	}
	return counts, nil
}
