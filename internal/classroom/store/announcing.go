package store

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/redis/timers"
)

func (a *Assignment) readAnnouncing(fields map[string]string) {
	a.Announced, a.MessageID, a.Refused, a.Stale = fields["announced"], fields["message"], fields["refused"], fields["stale"] == "1"
	if at, _ := strconv.ParseInt(fields["refused-at"], 10, 64); at > 0 {
		a.RefusedAt = time.UnixMilli(at)
	}
	if a.Announced != "" && a.MessageID == "" {
		a.Announced, a.Refused = "", a.Announced // the first release recorded a refusal so
	}
}

// SaveAnnounced records what an assignment's channel has been told, and what it could not be.
func (g Guild) SaveAnnounced(ctx context.Context, a Assignment) error {
	_, err := g.writeAssignment(ctx, a.ID, g.assignmentKey(a.ID), "HSET", "announced", a.Announced, "message", a.MessageID,
		"refused", a.Refused, "refused-at", max(a.RefusedAt.UnixMilli(), 0), "stale", a.Stale)
	return err
}

// WakeUnannounced fires the timers of the open assignments whose announcement was refused.
// The first release left those asleep until the due time.
func WakeUnannounced(ctx context.Context, db redis.UniversalClient) error {
	members, err := db.ZRange(ctx, timers.Key, 0, -1).Result()
	if err != nil {
		return fmt.Errorf("list the timers: %w", err)
	}
	for _, member := range members {
		parts := strings.Split(member, " ")
		if len(parts) != 3 || parts[0] != AssignmentTimer {
			continue
		}
		timer := timers.Timer{Kind: AssignmentTimer, GuildID: parts[1], ID: parts[2]}
		a, err := ForGuild(db, timer.GuildID).Assignment(ctx, timer.ID)
		if err == nil && a.Refused != "" {
			err = timers.Set(ctx, db, timer, time.Now())
		}
		if err != nil && !errors.Is(err, ErrNotFound) {
			return err
		}
	}
	return nil
}
