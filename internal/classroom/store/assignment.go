package store

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/redis/timers"
)

const (
	// AssignmentLife is how long an assignment and its submissions are kept after the due time.
	AssignmentLife = 180 * 24 * time.Hour
	// MaxAssignments is the most that one server keeps.
	MaxAssignments = 200
	// AssignmentTimer is the kind of timer that announces, closes and marks an assignment.
	AssignmentTimer = "assignment"

	assignmentGrace = time.Second // for a submission that arrived in time to be written
)

// Why an assignment cannot be created.
var (
	ErrTitleTaken         = errors.New("an assignment has that title")
	ErrTooManyAssignments = errors.New("the server has too many assignments")
)

// Assignment is homework that a TA has set.
type Assignment struct {
	ID        string           `json:"id"` // of the interaction that set it
	Title     string           `json:"title"`
	ChannelID string           `json:"channel"`
	Gradebook gradebook.Format `json:"gradebook"`
	homework.Terms

	Due       time.Time `json:"-"`
	Announced string    `json:"-"` // the Stage that the channel was last told of
	MessageID string    `json:"-"` // of the announcement; empty until it is posted
	// Refused is the Stage that Discord would not let the bot post, since RefusedAt; empty once a post succeeds.
	Refused   string    `json:"-"`
	RefusedAt time.Time `json:"-"`
	Stale     bool      `json:"-"` // the first announcement has yet to be edited to match the last

	changedBy, marked string
}

// Open reports whether a submission made at a time counts.
func (a Assignment) Open(at time.Time) bool { return at.Before(a.Due) }

// Final returns when the submissions can no longer change, and so may be given feedback.
func (a Assignment) Final() time.Time { return a.Due.Add(assignmentGrace) }

// Stage names what the channel should know at a time, in under 25 characters.
func (a Assignment) Stage(at time.Time) string {
	return contentID(fmt.Appendf(nil, "%s %d %t", a.ID, a.Due.Unix(), at.Before(a.Final())))
}

func (a Assignment) expiry() time.Time { return a.Due.Add(AssignmentLife) }

// The parts of an assignment, beside its own hash. The hashes' fields are students' ids.
const (
	problemsPart    = "problems"
	submissionsPart = "submissions"
	dealtPart       = "dealt" // a set of the digests of the problems that someone has
	runsPart        = "runs"  // a set of the keys of its runs and their uploads
)

func decidedPart(question int) string { return "decided:" + strconv.Itoa(question) }

func (g Guild) assignmentsKey() string { return g.prefix + "assignments" }

func (g Guild) assignmentKey(id string, part ...string) string {
	return strings.Join(append([]string{g.prefix + "assignment", id}, part...), ":")
}

func (g Guild) assignmentKeys(a Assignment) []string {
	keys := []string{g.assignmentKey(a.ID)}
	for _, part := range []string{problemsPart, submissionsPart, dealtPart, runsPart} {
		keys = append(keys, g.assignmentKey(a.ID, part))
	}
	for i := range a.Points {
		keys = append(keys, g.assignmentKey(a.ID, decidedPart(i)))
	}
	return keys
}

func readAssignment(fetched *redis.MapStringStringCmd) (a Assignment, err error) {
	fields, err := fetched.Result()
	if err == nil && fields["terms"] == "" {
		return a, ErrNotFound
	}
	due, dueErr := strconv.ParseInt(fields["due"], 10, 64)
	if err = cmp.Or(err, dueErr, json.Unmarshal([]byte(fields["terms"]), &a)); err != nil {
		return a, fmt.Errorf("load an assignment: %w", err)
	}
	a.Due = time.UnixMilli(due)
	a.readAnnouncing(fields)
	a.changedBy, a.marked = fields["changed-by"], fields["marked"]
	return a, nil
}

// Assignment returns one of the server's assignments, or [ErrNotFound].
func (g Guild) Assignment(ctx context.Context, id string) (Assignment, error) {
	return readAssignment(g.db.HGetAll(ctx, g.assignmentKey(id)))
}

// Assignments returns them all, the last due first.
func (g Guild) Assignments(ctx context.Context) ([]Assignment, error) {
	return g.assignments(ctx, g.db)
}

func (g Guild) assignments(ctx context.Context, db redis.Cmdable) (all []Assignment, err error) {
	ids, err := db.ZRevRange(ctx, g.assignmentsKey(), 0, -1).Result()
	if err != nil {
		return nil, fmt.Errorf("list the assignments: %w", err)
	}
	pipe := db.Pipeline()
	var fetched []*redis.MapStringStringCmd
	for _, id := range ids {
		fetched = append(fetched, pipe.HGetAll(ctx, g.assignmentKey(id)))
	}
	_, _ = pipe.Exec(ctx) // each command keeps its own error
	for _, one := range fetched {
		if a, err := readAssignment(one); err == nil {
			all = append(all, a)
		} else if !errors.Is(err, ErrNotFound) {
			return nil, err
		}
	}
	return all, nil
}

// changeAssignments shows a change all the assignments as they stand, and makes its writes only if they still do.
func (g Guild) changeAssignments(ctx context.Context, change func(all []Assignment, tx redis.Pipeliner) error) (err error) {
	defer g.promised(ctx)(&err)
	return g.watching(ctx, g.assignmentsKey(), func(watch *redis.Tx) error {
		all, err := g.assignments(ctx, watch)
		if err == nil {
			_, err = watch.TxPipelined(ctx, func(tx redis.Pipeliner) error { return change(all, tx) })
		}
		return err
	})
}

// scheduleAssignment writes all that follows from a due time.
func (g Guild) scheduleAssignment(ctx context.Context, tx redis.Pipeliner, a Assignment, all []Assignment) error {
	tx.HSet(ctx, g.assignmentKey(a.ID), "due", a.Due.UnixMilli(), "changed-by", a.changedBy)
	for _, key := range g.assignmentKeys(a) {
		tx.ExpireAt(ctx, key, a.expiry())
	}
	tx.ZRemRangeByScore(ctx, g.assignmentsKey(), "-inf", strconv.FormatInt(time.Now().Unix(), 10))
	tx.ZAdd(ctx, g.assignmentsKey(), redis.Z{Score: float64(a.expiry().Unix()), Member: a.ID})
	last := a
	for _, other := range all {
		if other.ID != a.ID && other.Due.After(last.Due) {
			last = other
		}
	}
	tx.ExpireAt(ctx, g.assignmentsKey(), last.expiry())
	tx.Expire(ctx, g.numbersKey(), numberLife)
	g.embargo(ctx, tx, a.Plan.Topic, a.ID, a.Due)
	return timers.Set(ctx, tx, timers.Timer{Kind: AssignmentTimer, GuildID: g.id, ID: a.ID}, time.Now())
}

// CreateAssignment stores an assignment, once, and returns it as stored. One without a title is numbered.
func (g Guild) CreateAssignment(ctx context.Context, wanted Assignment) (a Assignment, err error) {
	err = g.changeAssignments(ctx, func(all []Assignment, tx redis.Pipeliner) error {
		a, a.changedBy = wanted, wanted.ID
		taken := func(title string) bool {
			return slices.ContainsFunc(all, func(other Assignment) bool { return strings.EqualFold(other.Title, title) })
		}
		switch i := slices.IndexFunc(all, func(other Assignment) bool { return other.ID == wanted.ID }); {
		case i >= 0:
			a = all[i]
			return nil
		case len(all) >= MaxAssignments:
			return ErrTooManyAssignments
		case taken(a.Title):
			return ErrTitleTaken
		}
		for n := len(all) + 1; a.Title == "" || taken(a.Title); n++ {
			a.Title = "Assignment " + strconv.Itoa(n)
		}
		terms, err := json.Marshal(a)
		tx.HSet(ctx, g.assignmentKey(a.ID), "terms", terms)
		return errors.Join(err, g.scheduleAssignment(ctx, tx, a, all))
	})
	return a, err
}

// laterInteraction reports whether one interaction came after another. Discord's ids grow with time.
func laterInteraction(id, other string) bool {
	return cmp.Or(cmp.Compare(len(id), len(other)), cmp.Compare(id, other)) > 0
}

// MoveAssignment changes a due time, unless a later interaction has, and returns the assignment as it then stands.
func (g Guild) MoveAssignment(ctx context.Context, id string, due time.Time, interactionID string) (a Assignment, err error) {
	err = g.changeAssignments(ctx, func(all []Assignment, tx redis.Pipeliner) error {
		i := slices.IndexFunc(all, func(other Assignment) bool { return other.ID == id })
		if i < 0 {
			return ErrNotFound
		}
		if a = all[i]; !laterInteraction(interactionID, a.changedBy) {
			return nil
		}
		a.Due, a.changedBy = due, interactionID
		return g.scheduleAssignment(ctx, tx, a, all)
	})
	return a, err
}

// DeleteAssignment removes an assignment with its submissions and reports.
func (g Guild) DeleteAssignment(ctx context.Context, a Assignment) (err error) {
	defer g.promised(ctx)(&err)
	runs, err := g.db.SMembers(ctx, g.assignmentKey(a.ID, runsPart)).Result()
	if err == nil {
		_, err = g.db.TxPipelined(ctx, func(tx redis.Pipeliner) error {
			tx.Del(ctx, append(runs, g.assignmentKeys(a)...)...)
			tx.ZRem(ctx, g.assignmentsKey(), a.ID)
			g.liftEmbargo(ctx, tx, a.Plan.Topic, a.ID)
			return nil
		})
	}
	if err != nil {
		return fmt.Errorf("delete an assignment: %w", err)
	}
	return nil
}

// assignmentWrite runs a command on KEYS[2], which then lives as long as the assignment in KEYS[1], if there still is one.
const assignmentWrite = `
local life = redis.call('PTTL', KEYS[1])
if life <= 0 then return false end
local changed = redis.call(ARGV[1], KEYS[2], unpack(ARGV, 2))
redis.call('PEXPIRE', KEYS[2], life)
return changed`

// writeAssignment returns what the command does, or [ErrNotFound]. key is the assignment's own or a part's.
func (g Guild) writeAssignment(ctx context.Context, id, key string, command ...any) (int, error) {
	changed, err := g.db.Eval(ctx, assignmentWrite, []string{g.assignmentKey(id), key}, command...).Int()
	if errors.Is(err, redis.Nil) {
		return 0, ErrNotFound
	}
	if err != nil {
		return 0, fmt.Errorf("write to an assignment: %w", err)
	}
	return changed, nil
}
