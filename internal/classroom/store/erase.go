package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"
)

const (
	// ErasureLife is how long a deletion waits for its confirmation.
	ErasureLife = 10 * time.Minute
	// confirmedLife is how long a confirmed one waits for a worker.
	confirmedLife = 7 * 24 * time.Hour

	// WholeClass stands in place of a user's id in an erasure of everything.
	WholeClass = "class"

	scanBatch = 1000
)

// opaqueKinds start the keys that hold files, in which a student may be named in any way.
var opaqueKinds = []string{"upload:", "run:", exportKind}

// Erasure is a deletion that someone has asked for. Whom it concerns is kept here, not
// in a button or a job, so that it is carried out once and leaves no trace of them.
type Erasure struct {
	guild Guild
	key   string
}

// Erasure names the deletion that an interaction asked for.
func (g Guild) Erasure(id string) Erasure { return Erasure{g, g.prefix + "erasure:" + id} }

// Propose records whose data is to go: a user's, or the [WholeClass]'s.
func (e Erasure) Propose(ctx context.Context, subject string) error {
	_, err := e.guild.db.TxPipelined(ctx, func(p redis.Pipeliner) error {
		p.SAdd(ctx, e.key, subject)
		return p.Expire(ctx, e.key, ErasureLife).Err()
	})
	if err != nil {
		return fmt.Errorf("propose a deletion: %w", err)
	}
	return nil
}

// Subject returns whose data is to go, or [ErrNotFound].
func (e Erasure) Subject(ctx context.Context) (string, error) {
	subjects, err := e.guild.db.SMembers(ctx, e.key).Result()
	if err != nil {
		return "", fmt.Errorf("load a deletion: %w", err)
	}
	if len(subjects) == 0 {
		return "", ErrNotFound
	}
	return subjects[0], nil
}

// Confirm keeps the erasure until a worker comes to it, or returns [ErrNotFound].
func (e Erasure) Confirm(ctx context.Context) (err error) {
	defer e.guild.promised(ctx)(&err)
	held, err := e.guild.db.Expire(ctx, e.key, confirmedLife).Result()
	if err != nil {
		return fmt.Errorf("confirm a deletion: %w", err)
	}
	if !held {
		return ErrNotFound
	}
	return nil
}

// CarryOut deletes the subject's data. The erasure itself goes last, so that one cut short can be repeated.
// A student who asks for it themselves cannot take with them the files that TAs uploaded to be marked.
func (e Erasure) CarryOut(ctx context.Context, subject string, ownRequest bool) error {
	confirm := e.guild.promised(ctx)
	keys, err := scanKeys(ctx, e.guild.db, e.guild.prefix+"*")
	keys = slices.DeleteFunc(keys, func(key string) bool { return key == e.key })
	if ownRequest && err == nil {
		keys, err = e.guild.withoutUploadedFiles(ctx, keys)
	}
	switch {
	case err != nil:
	case subject == WholeClass:
		err = e.guild.eraseAll(ctx, keys)
	default:
		err = e.guild.eraseUser(ctx, keys, subject)
	}
	if confirm(&err); err == nil {
		err = e.guild.db.Del(ctx, e.key).Err()
	}
	if err != nil {
		return fmt.Errorf("delete data: %w", err)
	}
	return nil
}

// withoutUploadedFiles leaves out the keys of TAs' sheets and of their runs, but keeps those of assignments.
func (g Guild) withoutUploadedFiles(ctx context.Context, keys []string) (rest []string, err error) {
	for _, key := range keys {
		upload := key
		if strings.HasPrefix(key, g.prefix+"run:") {
			id, err := g.db.HGet(ctx, key, "upload").Result()
			if err != nil && !errors.Is(err, redis.Nil) {
				return nil, err
			}
			upload = g.Upload(id).key
		}
		if strings.HasPrefix(upload, g.prefix+"upload:") {
			order, err := decode[Order]("an order", g.db.HGet(ctx, upload, "order"))
			if err != nil && !errors.Is(err, ErrNotFound) {
				return nil, err
			}
			if err == nil && order.Assignment == "" {
				continue
			}
		}
		rest = append(rest, key)
	}
	return rest, nil
}

func (g Guild) eraseAll(ctx context.Context, keys []string) error {
	if err := eachKey(ctx, g.db, keys, func(p redis.Pipeliner, key string) { p.Del(ctx, key) }); err != nil {
		return err
	}
	members, err := scanKeys(ctx, g.db, classesKey("*"))
	if err != nil {
		return err
	}
	return eachKey(ctx, g.db, members, func(p redis.Pipeliner, key string) { p.SRem(ctx, key, g.id) })
}

const removeMemberScript = `
local remove = ({hash = 'HDEL', set = 'SREM', zset = 'ZREM'})[redis.call('TYPE', KEYS[1]).ok]
return remove and redis.call(remove, KEYS[1], ARGV[1]) or 0`

func (g Guild) eraseUser(ctx context.Context, keys []string, userID string) error {
	err := eachKey(ctx, g.db, keys, func(p redis.Pipeliner, key string) {
		opaque := slices.ContainsFunc(opaqueKinds, func(kind string) bool { return strings.HasPrefix(key, g.prefix+kind) })
		if opaque || strings.Contains(key+":", ":user:"+userID+":") {
			p.Del(ctx, key)
		} else {
			p.Eval(ctx, removeMemberScript, []string{key}, userID)
		}
	})
	if g.id == "" {
		return errors.Join(err, g.db.Del(ctx, classesKey(userID)).Err())
	}
	return errors.Join(err, g.db.SRem(ctx, classesKey(userID), g.id).Err())
}

func scanKeys(ctx context.Context, db redis.UniversalClient, pattern string) (keys []string, err error) {
	scan := db.Scan(ctx, 0, pattern, scanBatch).Iterator()
	keys = slices.Collect(scan.Vals(ctx))
	return keys, scan.Err()
}

func eachKey(ctx context.Context, db redis.UniversalClient, keys []string, queue func(p redis.Pipeliner, key string)) error {
	for batch := range slices.Chunk(keys, scanBatch) {
		pipe := db.Pipeline()
		for _, key := range batch {
			queue(pipe, key)
		}
		if _, err := pipe.Exec(ctx); err != nil {
			return err
		}
	}
	return nil
}
