package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/parsing"
)

// memberLife is how long a user counts as one of a class after first using the bot there.
const memberLife = 180 * 24 * time.Hour

// Access is how much of a tool a class's students may use.
type Access string

// The kinds of access. The zero value is On.
const (
	On    Access = "on"
	Hints Access = "hints"
	Off   Access = "off"
)

// Settings are a class's choices. The zero value is the defaults.
type Settings struct {
	TARole      string              `json:"ta_role,omitempty"`
	System      parsing.System      `json:"system,omitempty"`
	Conventions map[string][]string `json:"conventions,omitempty"` // by solver
	Decimal     parsing.DecimalMark `json:"decimal,omitempty"`
	Tolerance   *float64            `json:"tolerance,omitempty"`
	TimeZone    string              `json:"time_zone,omitempty"` // an IANA name; UTC if empty
	Solvers     Access              `json:"solvers,omitempty"`
	Check       Access              `json:"check,omitempty"`
}

// Class is what every request needs to know of its server.
type Class struct {
	Settings
	// Embargoed names the solvers whose answers students may not have, because a round or an assignment on them is open.
	// The whole topic is held back, since a problem is too easily restated to be recognised.
	Embargoed []string
}

func (g Guild) settingsKey() string { return g.prefix + "settings" }
func (g Guild) embargoKey() string  { return g.prefix + "embargo" }

// classesKey holds the servers in which a user has used the bot. It is read only in that user's direct messages.
func classesKey(userID string) string { return keyPrefix + "user:" + userID + ":classes" }

// Visit returns a user's class in one round trip, and remembers that they belong to it.
// In direct messages the settings are the defaults, and the embargoes those of all the user's classes.
func (g Guild) Visit(ctx context.Context, userID string, now time.Time) (class Class, err error) {
	guilds := []Guild{g}
	if g.id == "" {
		ids, err := g.db.SMembers(ctx, classesKey(userID)).Result()
		if err != nil {
			return Class{}, fmt.Errorf("load a user's classes: %w", err)
		}
		for _, id := range ids {
			guilds = append(guilds, ForGuild(g.db, id))
		}
	}
	pipe := g.db.Pipeline()
	var open []*redis.StringSliceCmd
	for _, guild := range guilds {
		open = append(open, pipe.ZRangeByScore(ctx, guild.embargoKey(), &redis.ZRangeBy{Min: strconv.FormatInt(now.UnixMilli(), 10), Max: "+inf"}))
	}
	settings := pipe.Get(ctx, g.settingsKey())
	var joined *redis.IntCmd
	if g.id != "" {
		joined = pipe.SAdd(ctx, classesKey(userID), g.id)
	}
	_, _ = pipe.Exec(ctx) // each command keeps its own error, and a full Redis may refuse the write alone
	if joined != nil && joined.Val() > 0 {
		g.db.Expire(ctx, classesKey(userID), memberLife)
	}
	for _, members := range open {
		if members.Err() != nil {
			return Class{}, fmt.Errorf("load a class: %w", members.Err())
		}
		for _, member := range members.Val() {
			if topic, _, _ := strings.Cut(member, " "); !slices.Contains(class.Embargoed, topic) {
				class.Embargoed = append(class.Embargoed, topic)
			}
		}
	}
	if class.Settings, err = decode[Settings]("a class's settings", settings); errors.Is(err, ErrNotFound) {
		err = nil
	}
	return class, err
}

// embargo holds a solver's answers back until a time, or moves that time. owner names the round or assignment.
// Call it on the transaction that opens the owner.
func (g Guild) embargo(ctx context.Context, tx redis.Cmdable, topic, owner string, until time.Time) {
	tx.ZRemRangeByScore(ctx, g.embargoKey(), "-inf", strconv.FormatInt(time.Now().UnixMilli()-1, 10))
	tx.ZAdd(ctx, g.embargoKey(), redis.Z{Score: float64(until.UnixMilli()), Member: topic + " " + owner})
}

// liftEmbargo ends an embargo before its time.
func (g Guild) liftEmbargo(ctx context.Context, tx redis.Cmdable, topic, owner string) {
	tx.ZRem(ctx, g.embargoKey(), topic+" "+owner)
}
