package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"mechbot/internal/classroom/study"
	"mechbot/internal/redis/timers"
	"mechbot/solvers"
)

// StudyRefresh is the least time between two edits of a panel's count.
const StudyRefresh = 2 * time.Second

// ErrPollClosed is returned for an answer that arrived after its poll's deadline.
var ErrPollClosed = errors.New("the poll has closed")

func (s Study) peopleKey() string                { return s.key() + ":people" }
func (s Study) entriesKey(at study.Place) string { return s.key() + ":answers:" + at.String() }

// Attend records that a student is taking part.
func (s Study) Attend(ctx context.Context, userID string, person study.Person) error {
	return setStudyField(ctx, s, s.peopleKey(), userID, person)
}

// studyAnswerScript compares interaction ids as text, since Lua's numbers cannot hold them. The timer keeps
// the earliest time it is given, so a burst of answers wakes it once.
const studyAnswerScript = `
local user, entry, id, person, received, deadline, life, timer, refresh = unpack(ARGV)
local closes = redis.call('HGET', KEYS[1], deadline)
if not closes then return 'gone' end
if tonumber(received) >= tonumber(closes) then return 'closed' end
local earlier = redis.call('HGET', KEYS[2], user)
if earlier then
	local other = cjson.decode(earlier).interaction
	if #other > #id or #other == #id and other > id then return 'kept' end
else
	redis.call('ZADD', KEYS[4], 'LT', refresh, timer)
end
redis.call('HSET', KEYS[2], user, entry)
redis.call('HSET', KEYS[3], user, person)
redis.call('EXPIRE', KEYS[2], life)
redis.call('EXPIRE', KEYS[3], life)
return 'kept'`

// Answer stores a student's entry, unless a later one of theirs is there. It returns
// [ErrPollClosed] if it was received too late, or [ErrNotFound].
func (s Study) Answer(ctx context.Context, at study.Place, userID string, person study.Person, entry study.Entry, received time.Time) (err error) {
	defer s.guild.promised(ctx)(&err)
	entryData, entryErr := json.Marshal(entry)
	personData, personErr := json.Marshal(person)
	if err := errors.Join(entryErr, personErr); err != nil {
		return fmt.Errorf("save an answer: %w", err)
	}
	outcome, err := s.guild.db.Eval(ctx, studyAnswerScript, []string{s.key(), s.entriesKey(at), s.peopleKey(), timers.Key},
		userID, entryData, entry.Interaction, personData, received.UnixMicro(), pollDeadlineField(at),
		int(StudyLife.Seconds()), s.timer().Member(), time.Now().Add(StudyRefresh).UnixMilli()).Text()
	if err != nil {
		return fmt.Errorf("save an answer: %w", err)
	}
	return map[string]error{"gone": ErrNotFound, "closed": ErrPollClosed}[outcome]
}

// Entry returns a student's latest entry in a round, up to a poll, or [ErrNotFound].
func (s Study) Entry(ctx context.Context, at study.Place, userID string) (study.Entry, error) {
	entry, err := decode[study.Entry]("an answer", s.guild.db.HGet(ctx, s.entriesKey(at), userID))
	if errors.Is(err, ErrNotFound) && at.Poll > 0 {
		return s.Entry(ctx, study.Place{Round: at.Round, Poll: at.Poll - 1}, userID)
	}
	return entry, err
}

// Count returns how many students have answered a poll.
func (s Study) Count(ctx context.Context, at study.Place) (int, error) {
	n, err := s.guild.db.HLen(ctx, s.entriesKey(at)).Result()
	if err != nil {
		return 0, fmt.Errorf("count a poll's answers: %w", err)
	}
	return int(n), nil
}

// Marked marks a round from its stored answers. No mark is stored, so deleting a student's answers leaves nothing of them.
func (s Study) Marked(ctx context.Context, catalog solvers.Catalog, session *study.Session, round int) (study.Marked, error) {
	var polls []map[string]study.Entry
	for poll := range session.Rounds[round].Polls {
		entries, err := decodeStudyHash[study.Entry]("a poll's answers", s.guild.db.HGetAll(ctx, s.entriesKey(study.Place{Round: round, Poll: poll})))
		if err != nil {
			return study.Marked{}, err
		}
		polls = append(polls, entries)
	}
	return session.Mark(catalog, round, polls)
}

// Summary marks every round.
func (s Study) Summary(ctx context.Context, catalog solvers.Catalog, session *study.Session) (summary study.Summary, err error) {
	summary.Rounds = make([]study.Marked, len(session.Rounds))
	for n := range session.Rounds {
		if summary.Rounds[n], err = s.Marked(ctx, catalog, session, n); err != nil {
			return study.Summary{}, err
		}
	}
	summary.People, err = decodeStudyHash[study.Person]("a session's attendance", s.guild.db.HGetAll(ctx, s.peopleKey()))
	return summary, err
}
