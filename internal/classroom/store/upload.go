package store

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
)

// GradingLife is how long an upload, its decisions and each run's report are kept after they last changed.
const GradingLife = 24 * time.Hour

// Order is how a TA wants a sheet marked and reported.
type Order struct {
	Spec      bulk.Spec        `json:"spec"`
	Gradebook gradebook.Format `json:"gradebook,omitempty"`
	Title     string           `json:"title,omitempty"`
	Command   string           `json:"command"` // as typed, to give back with a refusal

	Assignment string `json:"assignment,omitempty"` // whose submissions and terms take the place of a sheet and the Spec
}

// Submission is all that a run needs.
type Submission struct {
	Order
	Sheet    []byte
	Workbook []byte // an earlier report with decisions filled in; may be empty
}

// Upload is a sheet with its order and the decisions made on it. It can be marked many times.
type Upload struct {
	hash
	id string
}

// Upload names the upload that an interaction brought.
func (g Guild) Upload(id string) Upload { return Upload{hash{g.db, g.prefix + "upload:" + id}, id} }

// Save stores the upload.
func (u Upload) Save(ctx context.Context, s Submission) error {
	order, err := json.Marshal(s.Order)
	if err != nil {
		return fmt.Errorf("save an upload: %w", err)
	}
	return u.write(ctx, func(p redis.Pipeliner) { p.HSet(ctx, u.key, "order", order, "sheet", s.Sheet, "workbook", s.Workbook) })
}

// DropWorkbook forgets the workbook, once its decisions are stored elsewhere.
func (u Upload) DropWorkbook(ctx context.Context) error {
	return u.write(ctx, func(p redis.Pipeliner) { p.HDel(ctx, u.key, "workbook") })
}

// SetPicks says what the columns hold, for every later run. It returns [ErrNotFound] if the upload has gone.
func (u Upload) SetPicks(ctx context.Context, picks map[int]string) error {
	data, err := json.Marshal(picks)
	if err != nil {
		return fmt.Errorf("save picks: %w", err)
	}
	if err := u.mustHold(ctx, "order"); err != nil {
		return err
	}
	return u.write(ctx, func(p redis.Pipeliner) { p.HSet(ctx, u.key, "picks", data) })
}

const decisionField = "decision:"

// Load returns the upload with its picks and every decision so far in its Spec, or [ErrNotFound].
func (u Upload) Load(ctx context.Context) (Submission, error) {
	fields, err := u.db.HGetAll(ctx, u.key).Result()
	if err != nil {
		return Submission{}, fmt.Errorf("load an upload: %w", err)
	}
	if fields["order"] == "" {
		return Submission{}, ErrNotFound
	}
	s := Submission{Sheet: []byte(fields["sheet"]), Workbook: []byte(fields["workbook"])}
	if err := json.Unmarshal([]byte(fields["order"]), &s.Order); err != nil {
		return Submission{}, fmt.Errorf("load an upload: %w", err)
	}
	if picks := fields["picks"]; picks != "" {
		if err := json.Unmarshal([]byte(picks), &s.Spec.Picks); err != nil {
			return Submission{}, fmt.Errorf("load picks: %w", err)
		}
	}
	for name, value := range fields {
		if !strings.HasPrefix(name, decisionField) {
			continue
		}
		var decision bulk.Decision
		if err := json.Unmarshal([]byte(value), &decision); err != nil {
			return Submission{}, fmt.Errorf("load a decision: %w", err)
		}
		s.Spec.Decisions = append(s.Spec.Decisions, decision)
	}
	return s, nil
}

func (r Review) field() string { return decisionField + contentID([]byte(r.Key+"="+r.Typed)) }

// decide settles an answer for everyone who gave it. Deciding again replaces the decision.
func (u Upload) decide(ctx context.Context, review Review, accept bool) error {
	decision, err := json.Marshal(bulk.Decision{Key: review.Key, Typed: review.Typed, Accept: accept})
	if err != nil {
		return fmt.Errorf("save a decision: %w", err)
	}
	if err := u.mustHold(ctx, "order"); err != nil {
		return err
	}
	return u.write(ctx, func(p redis.Pipeliner) { p.HSet(ctx, u.key, review.field(), decision) })
}

// decision returns what was decided on an answer, or [ErrNotFound].
func (u Upload) decision(ctx context.Context, review Review) (bulk.Decision, error) {
	return decode[bulk.Decision]("a decision", u.db.HGet(ctx, u.key, review.field()))
}

// hash is a Redis hash that no write can leave without an expiry.
type hash struct {
	db  redis.UniversalClient
	key string
}

func (h hash) write(ctx context.Context, commands func(redis.Pipeliner)) error {
	_, err := h.db.TxPipelined(ctx, func(p redis.Pipeliner) error {
		commands(p)
		p.Expire(ctx, h.key, GradingLife)
		return nil
	})
	if err != nil {
		return fmt.Errorf("write %s: %w", h.key, err)
	}
	return nil
}

func (h hash) mustHold(ctx context.Context, field string) error {
	held, err := h.db.HExists(ctx, h.key, field).Result()
	if err != nil {
		return fmt.Errorf("read %s: %w", h.key, err)
	}
	if !held {
		return ErrNotFound
	}
	return nil
}
