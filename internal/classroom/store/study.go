package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/classroom/study"
	"mechbot/internal/redis/timers"
)

const (
	// StudyLife is how long each part of a session is kept after it last changed.
	StudyLife = 30 * 24 * time.Hour
	// StudyTimer is the kind of the timer that brings a session's channel up to date.
	StudyTimer = "study"

	studyField = "session"
)

// Study is one study session.
type Study struct {
	ID    string
	guild Guild
}

// Study names the session that an interaction started.
func (g Guild) Study(id string) Study { return Study{id, g} }

// key holds the session, and beside it each poll's deadline where a script can read it.
func (s Study) key() string { return s.guild.prefix + "study:" + s.ID }
func (s Study) timer() timers.Timer {
	return timers.Timer{Kind: StudyTimer, GuildID: s.guild.id, ID: s.ID}
}
func (g Guild) studyInKey(channel string) string { return g.prefix + "study-in:" + channel }
func pollDeadlineField(at study.Place) string    { return "closes:" + at.String() }

// StudyIn returns a channel's latest session, which may have ended, or [ErrNotFound].
func (g Guild) StudyIn(ctx context.Context, channelID string) (*study.Session, error) {
	return g.studyIn(ctx, g.db, channelID)
}

func (g Guild) studyIn(ctx context.Context, db redis.Cmdable, channelID string) (*study.Session, error) {
	id, err := db.Get(ctx, g.studyInKey(channelID)).Result()
	if errors.Is(err, redis.Nil) {
		return nil, ErrNotFound
	}
	if err != nil {
		return nil, fmt.Errorf("find a channel's session: %w", err)
	}
	return g.Study(id).load(ctx, db)
}

// StartStudy stores a new session, unless its channel has one running: that is [study.ErrRunning].
func (g Guild) StartStudy(ctx context.Context, session *study.Session, now time.Time) (err error) {
	defer g.promised(ctx)(&err)
	s := g.Study(session.ID)
	return g.watching(ctx, g.studyInKey(session.ChannelID), func(tx *redis.Tx) error {
		switch running, err := g.studyIn(ctx, tx, session.ChannelID); {
		case errors.Is(err, ErrNotFound):
		case err != nil:
			return err
		case running.ID == session.ID:
			return nil
		case !running.Over(now):
			return study.ErrRunning
		}
		return s.save(ctx, tx, session, func(p redis.Pipeliner) { p.Set(ctx, g.studyInKey(session.ChannelID), s.ID, StudyLife) })
	})
}

// Load returns the session, or [ErrNotFound].
func (s Study) Load(ctx context.Context) (*study.Session, error) { return s.load(ctx, s.guild.db) }

func (s Study) load(ctx context.Context, db redis.Cmdable) (*study.Session, error) {
	return decode[*study.Session]("a session", db.HGet(ctx, s.key(), studyField))
}

// Update changes the session atomically, with its embargo and its timer, unless change returns an error. change may run more than once.
func (s Study) Update(ctx context.Context, change func(*study.Session) error) (session *study.Session, err error) {
	err = s.guild.watching(ctx, s.key(), func(tx *redis.Tx) error {
		if session, err = s.load(ctx, tx); err != nil {
			return err
		}
		if err := change(session); err != nil {
			return err
		}
		return s.save(ctx, tx, session, func(redis.Pipeliner) {})
	})
	return session, err
}

func (s Study) save(ctx context.Context, tx *redis.Tx, session *study.Session, also func(redis.Pipeliner)) error {
	data, err := json.Marshal(session)
	if err != nil {
		return fmt.Errorf("save a session: %w", err)
	}
	_, err = tx.TxPipelined(ctx, func(p redis.Pipeliner) error {
		p.HSet(ctx, s.key(), studyField, data)
		// A move changes at most the round that it opens and the one before.
		for n := max(0, len(session.Rounds)-2); n < len(session.Rounds); n++ {
			s.saveRound(ctx, p, session, n)
		}
		p.Expire(ctx, s.key(), StudyLife)
		also(p)
		return timers.Set(ctx, p, s.timer(), time.Now())
	})
	if err != nil {
		return fmt.Errorf("save a session: %w", err)
	}
	return nil
}

func (s Study) saveRound(ctx context.Context, p redis.Pipeliner, session *study.Session, n int) {
	round, owner := session.Rounds[n], "study:"+s.ID+":"+strconv.Itoa(n)
	if round.Revealed {
		s.guild.liftEmbargo(ctx, p, round.Topic, owner)
	} else {
		s.guild.embargo(ctx, p, round.Topic, owner, session.Expires)
	}
	for turn, poll := range round.Polls {
		closes := poll.Closes
		if closes.IsZero() {
			closes = session.Expires
		}
		p.HSet(ctx, s.key(), pollDeadlineField(study.Place{Round: n, Poll: turn}), closes.UnixMicro())
	}
}

// StudyPost is a session's message in its channel.
type StudyPost struct {
	MessageID string `json:"message_id,omitempty"` // empty until Discord has confirmed it
	Caption   string `json:"caption,omitempty"`    // a digest of the text and buttons last sent
	Replaces  string `json:"replaces,omitempty"`   // the deleted message whose place it takes
	Refused   bool   `json:"refused,omitempty"`    // Discord does not let the bot post it
}

func (s Study) postsKey() string { return s.key() + ":posts" }

// Posts returns the messages that have been tried, by name.
func (s Study) Posts(ctx context.Context) (map[string]StudyPost, error) {
	return decodeStudyHash[StudyPost]("a session's messages", s.guild.db.HGetAll(ctx, s.postsKey()))
}

// SavePost records a message under a name.
func (s Study) SavePost(ctx context.Context, name string, post StudyPost) error {
	return setStudyField(ctx, s, s.postsKey(), name, post)
}

func setStudyField[T any](ctx context.Context, s Study, key, field string, value T) error {
	data, err := json.Marshal(value)
	if err == nil {
		_, err = s.guild.db.TxPipelined(ctx, func(p redis.Pipeliner) error {
			p.HSet(ctx, key, field, data)
			return p.Expire(ctx, key, StudyLife).Err()
		})
	}
	if err != nil {
		return fmt.Errorf("save part of a session: %w", err)
	}
	return nil
}

func decodeStudyHash[T any](what string, fetched *redis.MapStringStringCmd) (map[string]T, error) {
	values, err := map[string]T{}, fetched.Err()
	for field, data := range fetched.Val() {
		var value T
		err = errors.Join(err, json.Unmarshal([]byte(data), &value))
		values[field] = value
	}
	if err != nil {
		return nil, fmt.Errorf("load %s: %w", what, err)
	}
	return values, nil
}
