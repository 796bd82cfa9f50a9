package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/redis/go-redis/v9"
)

// ChangeSettings applies a change to the latest settings and returns the result.
// It calls change again whenever someone else has saved first.
func (g Guild) ChangeSettings(ctx context.Context, change func(*Settings)) (settings Settings, err error) {
	defer g.promised(ctx)(&err)
	attempt := func(tx *redis.Tx) error {
		var err error
		if settings, err = decode[Settings]("a class's settings", tx.Get(ctx, g.settingsKey())); err != nil && !errors.Is(err, ErrNotFound) {
			return err
		}
		change(&settings)
		data, err := json.Marshal(settings)
		if err != nil {
			return err
		}
		_, err = tx.TxPipelined(ctx, func(p redis.Pipeliner) error { return p.Set(ctx, g.settingsKey(), data, 0).Err() })
		return err
	}
	if err := g.watching(ctx, g.settingsKey(), attempt); err != nil {
		return Settings{}, fmt.Errorf("change a class's settings: %w", err)
	}
	return settings, nil
}
