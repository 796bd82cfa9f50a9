package store

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/marking/bulk"
	"mechbot/solvers"
)

// Scripts returns the work of every student who has submitted, by name.
func (g Guild) Scripts(ctx context.Context, a Assignment) ([]homework.Script, error) {
	tx := g.db.TxPipeline()
	part := func(name string) *redis.MapStringStringCmd { return tx.HGetAll(ctx, g.assignmentKey(a.ID, name)) }
	submissions, problems, numbers := part(submissionsPart), part(problemsPart), tx.HGetAll(ctx, g.numbersKey())
	var decided []*redis.MapStringStringCmd
	for i := range a.Points {
		decided = append(decided, part(decidedPart(i)))
	}
	if _, err := tx.Exec(ctx); err != nil {
		return nil, fmt.Errorf("load the submissions: %w", err)
	}
	claims := map[string]int{}
	for _, number := range numbers.Val() {
		claims[strings.ToLower(number)]++
	}
	var scripts []homework.Script
	for userID, submission := range submissions.Val() {
		var work HandIn
		var exercise solvers.Exercise
		// A student who is being deleted may have lost their problem already.
		err := errors.Join(json.Unmarshal([]byte(submission), &work), json.Unmarshal([]byte(cmp.Or(problems.Val()[userID], "{}")), &exercise))
		script := homework.Script{UserID: userID, Name: work.Name, Number: numbers.Val()[userID], Problem: exercise.Command, Answers: work.Answers}
		script.Disputed = claims[strings.ToLower(script.Number)] > 1
		for _, question := range decided {
			if stored, ok := question.Val()[userID]; ok {
				var decision bulk.Decision
				err = errors.Join(err, json.Unmarshal([]byte(stored), &decision))
				script.Decisions = append(script.Decisions, decision)
			}
		}
		if err != nil {
			return nil, fmt.Errorf("load a submission: %w", err)
		}
		scripts = append(scripts, script)
	}
	slices.SortFunc(scripts, func(x, y homework.Script) int {
		return cmp.Or(cmp.Compare(strings.ToLower(x.Name), strings.ToLower(y.Name)), cmp.Compare(x.UserID, y.UserID))
	})
	return scripts, nil
}

// DecisionsOn returns what TAs have decided on a student's answers.
func (g Guild) DecisionsOn(ctx context.Context, a Assignment, userID string) (all []bulk.Decision, err error) {
	pipe := g.db.Pipeline()
	var fetched []*redis.StringCmd
	for i := range a.Points {
		fetched = append(fetched, pipe.HGet(ctx, g.assignmentKey(a.ID, decidedPart(i)), userID))
	}
	_, _ = pipe.Exec(ctx) // each command keeps its own error
	for _, one := range fetched {
		if decision, err := decode[bulk.Decision]("a decision", one); err == nil {
			all = append(all, decision)
		} else if !errors.Is(err, ErrNotFound) {
			return nil, err
		}
	}
	return all, nil
}

// DecideOn settles a student's answer if it is still the one submitted, and reports whether it is.
func (g Guild) DecideOn(ctx context.Context, a Assignment, userID string, decision bulk.Decision) (bool, error) {
	work, err := g.HandedIn(ctx, a.ID, userID)
	if err != nil && !errors.Is(err, ErrNotFound) {
		return false, err
	}
	if typed, answered := work.Answers[decision.Key]; !answered || typed != decision.Typed {
		return false, nil
	}
	decision.Student = ""
	data, err := json.Marshal(decision)
	if err == nil {
		_, err = g.writeAssignment(ctx, a.ID, g.assignmentKey(a.ID, decidedPart(slices.Index(a.Plan.Sample.Ask, decision.Key))), "HSET", userID, data)
	}
	return err == nil, err
}

// Decide settles an answer under review. An assignment keeps the decision itself, so that it outlasts the run and reaches the students.
func (r Run) Decide(ctx context.Context, upload Upload, review Review, accept bool) (err error) {
	defer r.guild.promised(ctx)(&err)
	if review.Assignment == "" {
		return upload.decide(ctx, review, accept)
	}
	a, err := r.guild.Assignment(ctx, review.Assignment)
	for _, userID := range review.Users {
		if err == nil {
			_, err = r.guild.DecideOn(ctx, a, userID, bulk.Decision{Key: review.Key, Typed: review.Typed, Accept: accept})
		}
	}
	return err
}

// Decision returns what was decided on an answer under review, or [ErrNotFound].
func (r Run) Decision(ctx context.Context, upload Upload, review Review) (bulk.Decision, error) {
	if review.Assignment == "" {
		return upload.decision(ctx, review)
	}
	a, err := r.guild.Assignment(ctx, review.Assignment)
	if err != nil {
		return bulk.Decision{}, err
	}
	all, err := r.guild.DecisionsOn(ctx, a, review.Users[0])
	if i := slices.IndexFunc(all, func(d bulk.Decision) bool { return d.Key == review.Key && d.Typed == review.Typed }); i >= 0 {
		return all[i], nil
	}
	return bulk.Decision{}, cmp.Or(err, ErrNotFound)
}

// MarkingDigest changes whenever a report on these scripts, made at a time, would.
func MarkingDigest(a Assignment, scripts []homework.Script, order Order, at time.Time) string {
	return contentID(fmt.Appendf(nil, "%s %s %#v", a.Stage(at), order.Gradebook, scripts))
}

// SaveMarked records that a run holds the report with a digest, and is to be deleted with the assignment.
func (r Run) SaveMarked(ctx context.Context, upload Upload, id, digest string) error {
	_, err := r.guild.writeAssignment(ctx, id, r.guild.assignmentKey(id, runsPart), "SADD", r.key, upload.key)
	if err == nil {
		_, err = r.guild.writeAssignment(ctx, id, r.guild.assignmentKey(id), "HSET", "marked", digest+" "+r.ID)
	}
	return err
}

// MarkedRun returns the id of the finished run that holds the report with a digest, or [ErrNotFound].
func (g Guild) MarkedRun(ctx context.Context, a Assignment, digest string) (string, error) {
	id, current := strings.CutPrefix(a.marked, digest+" ")
	if !current {
		return "", ErrNotFound
	}
	report, err := g.Run(id).Report(ctx)
	if err == nil && report.Summary == "" {
		err = ErrNotFound
	}
	return id, err
}

// Order is how an assignment is reported unless a TA says otherwise.
func (a Assignment) Order() Order {
	return Order{Assignment: a.ID, Gradebook: a.Gradebook, Title: a.Title, Command: "/assignment grade assignment: " + a.Title}
}
