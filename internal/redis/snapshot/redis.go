package snapshot

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/redis/go-redis/v9"
)

const batchSize = 500

// Entries yields the keys that match a Redis glob pattern, sorted, and stops after an error.
// Each key is read whole, but on a Redis in use they are not all from the same instant.
func Entries(ctx context.Context, db redis.UniversalClient, pattern string) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		scan := db.Scan(ctx, 0, pattern, 10*batchSize).Iterator()
		keys := slices.Sorted(scan.Vals(ctx))
		if err := scan.Err(); err != nil {
			yield(Entry{}, fmt.Errorf("list the keys: %w", err))
			return
		}
		for _, key := range slices.Compact(keys) {
			entry, err := fetch(ctx, db, key)
			if errors.Is(err, redis.Nil) {
				continue
			}
			if err != nil {
				yield(Entry{}, fmt.Errorf("read key %q: %w", key, err))
				return
			}
			if !yield(entry, nil) {
				return
			}
		}
	}
}

// fetch returns [redis.Nil] for a key that has gone since it was listed.
func fetch(ctx context.Context, db redis.UniversalClient, key string) (Entry, error) {
	kind, err := db.Type(ctx, key).Result()
	if err != nil {
		return Entry{}, err
	}
	e, tx := Entry{Key: Text(key), Type: Type(kind)}, db.TxPipeline()
	var value redis.Cmder
	switch e.Type {
	case String:
		value = tx.Get(ctx, key)
	case List:
		value = tx.LRange(ctx, key, 0, -1)
	case Set:
		value = tx.SMembers(ctx, key)
	case Hash:
		value = tx.HGetAll(ctx, key)
	case SortedSet:
		value = tx.ZRangeWithScores(ctx, key, 0, -1)
	case "none":
		return Entry{}, redis.Nil
	default:
		return Entry{}, e.validate()
	}
	life := tx.PTTL(ctx, key)
	if _, err := tx.Exec(ctx); err != nil {
		return Entry{}, err
	}
	const gone = -2
	if life.Val() == gone {
		return Entry{}, redis.Nil
	}
	if life.Val() >= 0 {
		e.Expires = time.Now().Add(life.Val()).UTC().Truncate(time.Millisecond)
	}
	e.fill(value)
	return e, nil
}

func (e *Entry) fill(value redis.Cmder) {
	switch value := value.(type) {
	case *redis.StringCmd:
		e.Value = Text(value.Val())
	case *redis.StringSliceCmd:
		for _, item := range value.Val() {
			e.Items = append(e.Items, Text(item))
		}
		if e.Type == Set {
			slices.Sort(e.Items)
		}
	case *redis.MapStringStringCmd:
		for _, name := range slices.Sorted(maps.Keys(value.Val())) {
			e.Fields = append(e.Fields, Field{Text(name), Text(value.Val()[name])})
		}
	case *redis.ZSliceCmd:
		for _, z := range value.Val() {
			e.Members = append(e.Members, NewMember(fmt.Sprint(z.Member), z.Score))
		}
	}
}

// Put stores the entries that have not expired, and returns their number.
// Each replaces the key of its name in one step; other keys stay. It is safe to repeat after a failure.
func Put(ctx context.Context, db redis.UniversalClient, entries []Entry) (int, error) {
	count := 0
	for batch := range slices.Chunk(entries, batchSize) {
		tx, now := db.TxPipeline(), time.Now()
		live := slices.DeleteFunc(slices.Clone(batch), func(e Entry) bool { return e.Expired(now) })
		for _, e := range live {
			e.queue(ctx, tx, now)
		}
		if _, err := tx.Exec(ctx); err != nil {
			return count, fmt.Errorf("restore stopped after %d keys: %w", count, err)
		}
		count += len(live)
	}
	return count, nil
}

func (e Entry) queue(ctx context.Context, tx redis.Pipeliner, now time.Time) {
	key := string(e.Key)
	tx.Del(ctx, key)
	if e.Type == String {
		tx.Set(ctx, key, string(e.Value), 0)
	}
	add := tx.RPush
	if e.Type == Set {
		add = tx.SAdd
	}
	for _, item := range e.Items {
		add(ctx, key, string(item))
	}
	for _, field := range e.Fields {
		tx.HSet(ctx, key, string(field.Name), string(field.Value))
	}
	for _, member := range e.Members {
		score, _ := strconv.ParseFloat(member.Score, 64) // validated on the way in
		tx.ZAdd(ctx, key, redis.Z{Score: score, Member: string(member.Name)})
	}
	if !e.Expires.IsZero() {
		tx.PExpire(ctx, key, max(e.Expires.Sub(now), time.Millisecond))
	}
}
