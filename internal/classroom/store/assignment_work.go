package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/solvers"
)

// numberLife is how long a server's student numbers are kept after the last was linked or due time set.
// It outlasts an assignment that is due a year on.
const numberLife = 550 * 24 * time.Hour

// ErrPastDue refuses a submission.
var ErrPastDue = errors.New("the assignment has closed")

// HandIn is a student's latest submission.
type HandIn struct {
	InteractionID string            `json:"interaction"`
	At            time.Time         `json:"at"`
	Name          string            `json:"name"`
	Answers       map[string]string `json:"answers"` // by result key
}

// AssignedProblem returns the problem that a student has been dealt, or [ErrNotFound].
func (g Guild) AssignedProblem(ctx context.Context, id, userID string) (solvers.Exercise, error) {
	return decode[solvers.Exercise]("a student's problem", g.db.HGet(ctx, g.assignmentKey(id, problemsPart), userID))
}

// DealProblem returns a student's problem. The first time it stores one of those offered, if it can one that nobody else has.
func (g Guild) DealProblem(ctx context.Context, id, userID string, offered iter.Seq[solvers.Exercise]) (solvers.Exercise, error) {
	const mostTries = 8
	exercise, err := g.AssignedProblem(ctx, id, userID)
	if !errors.Is(err, ErrNotFound) {
		return exercise, err
	}
	tries := 0
	for exercise = range offered {
		fresh, err := g.writeAssignment(ctx, id, g.assignmentKey(id, dealtPart), "SADD", contentID([]byte(exercise.Command)))
		if err != nil {
			return exercise, err
		}
		if tries++; fresh > 0 || tries == mostTries {
			break
		}
	}
	data, err := json.Marshal(exercise)
	if err == nil {
		_, err = g.writeAssignment(ctx, id, g.assignmentKey(id, problemsPart), "HSETNX", userID, data)
	}
	if err != nil {
		return exercise, err
	}
	return g.AssignedProblem(ctx, id, userID) // a double may have stored another first
}

// HandedIn returns a student's submission, or [ErrNotFound].
func (g Guild) HandedIn(ctx context.Context, id, userID string) (HandIn, error) {
	return decode[HandIn]("a submission", g.db.HGet(ctx, g.assignmentKey(id, submissionsPart), userID))
}

// handInScript replaces a submission if the new one is in time and the old one is still as it was read.
const handInScript = `
local due = redis.call('HGET', KEYS[1], 'due')
if not due then return 'gone' end
if tonumber(ARGV[2]) >= tonumber(due) then return 'late' end
if (redis.call('HGET', KEYS[2], ARGV[1]) or '') ~= ARGV[3] then return 'changed' end
redis.call('HSET', KEYS[2], ARGV[1], ARGV[4])
redis.call('PEXPIRE', KEYS[2], redis.call('PTTL', KEYS[1]))
return 'stored'`

// HandIn stores a submission unless a later one is stored, and returns the one that counts.
// With keep, earlier answers stand where it has none. The error may be [ErrPastDue] or [ErrNotFound].
func (g Guild) HandIn(ctx context.Context, id, userID string, work HandIn, keep bool) (_ HandIn, err error) {
	defer g.promised(ctx)(&err)
	key := g.assignmentKey(id, submissionsPart)
	for {
		fetched := g.db.HGet(ctx, key, userID)
		earlier, err := decode[HandIn]("a submission", fetched)
		if err != nil && !errors.Is(err, ErrNotFound) || !laterInteraction(work.InteractionID, earlier.InteractionID) {
			return earlier, err
		}
		whole := work
		if keep && earlier.Answers != nil {
			whole.Answers = earlier.Answers
			maps.Copy(whole.Answers, work.Answers)
		}
		data, err := json.Marshal(whole)
		if err != nil {
			return work, fmt.Errorf("store a submission: %w", err)
		}
		switch outcome, err := g.db.Eval(ctx, handInScript, []string{g.assignmentKey(id), key}, userID, work.At.UnixMilli(), fetched.Val(), data).Text(); {
		case err != nil:
			return work, fmt.Errorf("store a submission: %w", err)
		case outcome == "gone":
			return work, ErrNotFound
		case outcome == "late":
			return work, ErrPastDue
		case outcome == "stored":
			return whole, nil
		}
	}
}

// HandInCounts returns how many students have submitted to each assignment.
func (g Guild) HandInCounts(ctx context.Context, all []Assignment) (counts []int, err error) {
	pipe := g.db.Pipeline()
	var fetched []*redis.IntCmd
	for _, a := range all {
		fetched = append(fetched, pipe.HLen(ctx, g.assignmentKey(a.ID, submissionsPart)))
	}
	if _, err := pipe.Exec(ctx); err != nil {
		return nil, fmt.Errorf("count the submissions: %w", err)
	}
	for _, count := range fetched {
		counts = append(counts, int(count.Val()))
	}
	return counts, nil
}

func (g Guild) numbersKey() string { return g.prefix + "student-numbers" }

// StudentNumber returns the number that a student has linked, or "".
func (g Guild) StudentNumber(ctx context.Context, userID string) (string, error) {
	number, err := g.db.HGet(ctx, g.numbersKey(), userID).Result()
	if err != nil && !errors.Is(err, redis.Nil) {
		return "", fmt.Errorf("load a student number: %w", err)
	}
	return number, nil
}

// LinkNumber gives a student a number, or none if it is empty, and returns the others who claim it.
// Every claim is kept: the first is no likelier to be the true one.
func (g Guild) LinkNumber(ctx context.Context, userID, number string) (rivals []string, err error) {
	defer g.promised(ctx)(&err)
	tx := g.db.TxPipeline()
	if number == "" {
		tx.HDel(ctx, g.numbersKey(), userID)
	} else {
		tx.HSet(ctx, g.numbersKey(), userID, number)
	}
	tx.Expire(ctx, g.numbersKey(), numberLife)
	numbers := tx.HGetAll(ctx, g.numbersKey())
	if _, err := tx.Exec(ctx); err != nil {
		return nil, fmt.Errorf("link a student number: %w", err)
	}
	for other, claimed := range numbers.Val() {
		if other != userID && strings.EqualFold(claimed, number) {
			rivals = append(rivals, other)
		}
	}
	return rivals, nil
}
