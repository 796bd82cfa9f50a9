package store

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/discord"
	"mechbot/internal/redis/snapshot"
)

const (
	// ExportFormat marks the file that [Guild.Export] writes.
	ExportFormat snapshot.Format = "mechbot-class"
	// ExportLife is how long the parts of a large export wait to be fetched.
	ExportLife = time.Hour

	exportKind = "export:"
)

// Export writes everything that is kept for the class, but for earlier exports, and returns the number of records.
func (g Guild) Export(ctx context.Context, w io.Writer) (int, error) {
	return ExportFormat.Encode(w, func(yield func(snapshot.Entry, error) bool) {
		for entry, err := range snapshot.Entries(ctx, g.db, g.prefix+"*") {
			if !strings.HasPrefix(string(entry.Key), g.prefix+exportKind) && !yield(entry, err) {
				return
			}
		}
	})
}

// ExportPart is one message's share of an export.
type ExportPart struct {
	File    discord.File `json:"file"`
	Of      int          `json:"of"`
	Records int          `json:"records"` // in the whole export
}

// SaveExport keeps an export's parts.
func (g Guild) SaveExport(ctx context.Context, id string, parts []ExportPart) error {
	key := g.prefix + exportKind + id
	for n, part := range parts {
		data, err := json.Marshal(part)
		if err == nil {
			_, err = g.db.TxPipelined(ctx, func(p redis.Pipeliner) error {
				p.HSet(ctx, key, partField(n), data)
				return p.Expire(ctx, key, ExportLife).Err()
			})
		}
		if err != nil {
			return fmt.Errorf("save an export: %w", err)
		}
	}
	return nil
}

// ExportPart returns a part, counted from 0, of a saved export, or [ErrNotFound].
func (g Guild) ExportPart(ctx context.Context, id string, n int) (ExportPart, error) {
	return decode[ExportPart]("an export", g.db.HGet(ctx, g.prefix+exportKind+id, partField(n)))
}
