package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/ops/backup"
	"mechbot/internal/redis/redisdb"
)

// transferTimeout is for one call to Redis, which may carry several uploads.
const transferTimeout = 5 * time.Minute

type (
	backupCommand struct {
		File    string `arg:"" help:"The file to write."`
		Replace bool   `help:"Replace the file if it exists."`
		dataFlag
	}
	restoreCommand struct {
		File    string `arg:"" help:"A file from mechbot backup."`
		Replace bool   `help:"First delete all the class data that is there."`
		dataFlag
	}
)

func (c backupCommand) Run(ctx context.Context, p process) error {
	if _, err := os.Lstat(c.File); err == nil && !c.Replace {
		return fmt.Errorf("%s exists; choose another name, or add --replace", c.File)
	}
	at, err := c.locate(p)
	if err != nil {
		return err
	}
	if at.redisURL == "" {
		saved, err := redisdb.StartCopy(at.dir)
		if err != nil {
			return fmt.Errorf("REDIS_URL is not set; %w", err)
		}
		defer saved.Close()
		at.redisURL = saved.URL()
	}
	count, err := transfer(ctx, at.redisURL, func(db *redis.Client) (int, error) { return backup.Save(ctx, db, c.File) })
	if err == nil {
		_, err = fmt.Fprintf(p.out, "Saved %d keys from %s to %s.\n", count, at.name, c.File)
	}
	return err
}

func (c restoreCommand) Run(ctx context.Context, p process) error {
	file, err := backup.Read(c.File)
	if err != nil {
		return err
	}
	at, err := c.locate(p)
	if err != nil {
		return err
	}
	save := func() error { return nil }
	if at.redisURL == "" {
		durable, err := redisdb.StartDurable(at.dir, slog.New(slog.DiscardHandler))
		if err != nil {
			return err
		}
		at.redisURL, save = durable.URL(), durable.Close
	}
	count, err := transfer(ctx, at.redisURL, func(db *redis.Client) (int, error) { return file.Restore(ctx, db, c.Replace) })
	if err = errors.Join(err, save()); err == nil {
		_, err = fmt.Fprintf(p.out, "Restored %d keys from %s to %s.\n", count, c.File, at.name)
	}
	return err
}

func transfer(ctx context.Context, redisURL string, move func(*redis.Client) (int, error)) (int, error) {
	db, err := redisdb.Open(ctx, redisURL)
	if err != nil {
		return 0, err
	}
	defer func() { _ = db.Close() }()
	return move(db.WithTimeout(transferTimeout))
}
