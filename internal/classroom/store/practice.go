package store

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
)

// How long a practice problem is kept after it was set, and a student's progress after it last changed.
const (
	practiceLife = 7 * 24 * time.Hour
	progressLife = 180 * 24 * time.Hour
)

// PracticeProblem is a problem set for one student.
type PracticeProblem struct {
	solvers.Exercise
	Topic   string              `json:"topic"`
	Level   solvers.Level       `json:"level"`
	Rules   grading.Rules       `json:"rules"`
	Decimal parsing.DecimalMark `json:"decimal,omitempty"`
	// What the student asked for, which "another" repeats. Either may be empty.
	AskedTopic string `json:"asked_topic,omitempty"`
	AskedLevel string `json:"asked_level,omitempty"`
}

// PracticeEnding is how a problem counts. It is empty until it is solved or looked up, and is set only once.
type PracticeEnding string

// The ways in which a problem can count.
const (
	SolvedUnaided   PracticeEnding = "unaided"
	SolvedWithHints PracticeEnding = "hinted"
	LookedUp        PracticeEnding = "looked-up"
)

// PracticeState is a problem and how far its student has come.
type PracticeState struct {
	PracticeProblem
	Attempt Attempt // the latest
	Hint    int     // the last one seen, counted from 1
}

// Practice is one of a student's practice problems.
type Practice struct {
	db       redis.UniversalClient
	ID       string
	key      string
	progress string
	latest   string
}

func (g Guild) progressKey(userID string) string { return g.prefix + "user:" + userID + ":progress" }

// Practice names the problem that an interaction set for a user.
func (g Guild) Practice(userID, id string) Practice {
	return Practice{g.db, id, g.prefix + "user:" + userID + ":practice:" + id, g.progressKey(userID), g.latestPracticeKey(userID)}
}

// Set stores the problem, unless one is there already, as its student's latest.
func (p Practice) Set(ctx context.Context, problem PracticeProblem) error {
	data, err := json.Marshal(problem)
	if err == nil {
		_, err = p.db.TxPipelined(ctx, func(tx redis.Pipeliner) error {
			tx.HSetNX(ctx, p.key, "problem", data)
			tx.Set(ctx, p.latest, p.ID, practiceLife)
			return tx.Expire(ctx, p.key, practiceLife).Err()
		})
	}
	if err != nil {
		return fmt.Errorf("save a practice problem: %w", err)
	}
	return nil
}

// State returns the problem and the student's work on it, or [ErrNotFound].
func (p Practice) State(ctx context.Context) (state PracticeState, err error) {
	pipe := p.db.Pipeline()
	problem, attempt, hint := pipe.HGet(ctx, p.key, "problem"), pipe.HGet(ctx, p.key, "attempt"), pipe.HGet(ctx, p.key, "hint")
	_, _ = pipe.Exec(ctx) // each command keeps its own error
	if state.PracticeProblem, err = decode[PracticeProblem]("a practice problem", problem); err == nil && attempt.Val() != "" {
		state.Attempt, err = decode[Attempt]("an attempt", attempt)
	}
	state.Hint, _ = hint.Int() // none has been seen
	return state, err
}

// practiceScript sets a field (ARGV 3 and 4), then counts an ending (5) and each mistake (6 on) unless
// the problem has counted already. It returns the ending that holds, and never revives a deleted problem.
const practiceScript = `
local problem, progress, topic, ending = KEYS[1], KEYS[2], ARGV[1], ARGV[5]
if redis.call('EXISTS', problem) == 0 then return '' end
redis.call('HSET', problem, ARGV[3], ARGV[4])
local counted = redis.call('HGET', problem, 'ending')
if counted then return counted end
for i = 6, #ARGV do
	if redis.call('HSETNX', problem, 'mistake:' .. ARGV[i], 1) == 1 then
		redis.call('HINCRBY', progress, topic .. ':mistake:' .. ARGV[i], 1)
	end
end
if ending == 'unaided' and redis.call('HEXISTS', problem, 'hint') == 1 then ending = 'hinted' end
if ending ~= '' then
	redis.call('HSET', problem, 'ending', ending)
	redis.call('HINCRBY', progress, topic .. ':' .. ending, 1)
end
redis.call('EXPIRE', progress, ARGV[2])
return ending`

func (p Practice) record(ctx context.Context, topic, field, value string, ending PracticeEnding, mistakes []string) (PracticeEnding, error) {
	args := fieldList{topic, int(progressLife.Seconds()), field, value, string(ending)}
	for _, mistake := range mistakes {
		args = append(args, mistake)
	}
	holds, err := p.db.Eval(ctx, practiceScript, []string{p.key, p.progress}, args...).Text()
	if err != nil {
		return "", fmt.Errorf("record practice: %w", err)
	}
	return PracticeEnding(holds), nil
}

// Answer records an attempt, and returns how the problem now counts.
func (p Practice) Answer(ctx context.Context, topic string, attempt Attempt, solved bool, mistakes []string) (PracticeEnding, error) {
	data, err := json.Marshal(attempt)
	if err != nil {
		return "", fmt.Errorf("save an attempt: %w", err)
	}
	var ending PracticeEnding
	if solved {
		ending = SolvedUnaided
	}
	return p.record(ctx, topic, "attempt", string(data), ending, mistakes)
}

// SeeHint records that the student has seen a hint.
func (p Practice) SeeHint(ctx context.Context, topic string, n int) error {
	_, err := p.record(ctx, topic, "hint", strconv.Itoa(n), "", nil)
	return err
}

// SeeSolution records that the student has seen the solution.
func (p Practice) SeeSolution(ctx context.Context, topic string) error {
	_, err := p.record(ctx, topic, "solution", "seen", LookedUp, nil)
	return err
}

// TopicProgress counts a student's practice problems on one topic.
type TopicProgress struct {
	Endings  map[PracticeEnding]int
	Mistakes map[string]int // the problems in which each was made
}

// Level is the one that suits the student next. A problem solved with hints counts as half of one solved unaided.
func (t TopicProgress) Level() solvers.Level {
	const forMedium, forHard = 2, 5
	switch solved := t.Endings[SolvedUnaided] + t.Endings[SolvedWithHints]/2; {
	case solved >= forHard:
		return solvers.Hard
	case solved >= forMedium:
		return solvers.Medium
	}
	return solvers.Easy
}

// Progress returns a user's progress by topic.
func (g Guild) Progress(ctx context.Context, userID string) (map[string]TopicProgress, error) {
	fields, err := g.db.HGetAll(ctx, g.progressKey(userID)).Result()
	if err != nil {
		return nil, fmt.Errorf("load progress: %w", err)
	}
	progress := map[string]TopicProgress{}
	for field, value := range fields {
		count, err := strconv.Atoi(value)
		if err != nil {
			return nil, fmt.Errorf("load progress: %w", err)
		}
		topic, counted, _ := strings.Cut(field, ":")
		if _, begun := progress[topic]; !begun {
			progress[topic] = TopicProgress{map[PracticeEnding]int{}, map[string]int{}}
		}
		if mistake, ok := strings.CutPrefix(counted, "mistake:"); ok {
			progress[topic].Mistakes[mistake] = count
		} else {
			progress[topic].Endings[PracticeEnding(counted)] = count
		}
	}
	return progress, nil
}
