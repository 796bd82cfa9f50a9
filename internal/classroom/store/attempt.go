package store

import (
	"context"
	"encoding/json"
	"fmt"
	"time"
)

// attemptLife is how long a student's answers are kept for trying again.
const attemptLife = 24 * time.Hour

// Attempt is a problem and what a student wrote for it.
type Attempt struct {
	Problem string            `json:"problem"`
	Fields  map[string]string `json:"fields,omitempty"` // a form's fields, by result key
	More    string            `json:"more,omitempty"`   // "name=value; …"
}

func (g Guild) attemptKey(userID, id string) string {
	return g.prefix + "user:" + userID + ":attempt:" + id
}

// SaveAttempt stores a user's attempt and returns an id short enough for a button.
func (g Guild) SaveAttempt(ctx context.Context, userID string, attempt Attempt) (string, error) {
	data, err := json.Marshal(attempt)
	if err == nil {
		err = g.db.Set(ctx, g.attemptKey(userID, contentID(data)), data, attemptLife).Err()
	}
	if err != nil {
		return "", fmt.Errorf("save an attempt: %w", err)
	}
	return contentID(data), nil
}

// Attempt returns one of a user's own attempts, or [ErrNotFound].
func (g Guild) Attempt(ctx context.Context, userID, id string) (Attempt, error) {
	return decode[Attempt]("an attempt", g.db.Get(ctx, g.attemptKey(userID, id)))
}
