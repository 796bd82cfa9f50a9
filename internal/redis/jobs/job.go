// Package jobs carries typed, versioned jobs from the bot to the workers, over asynq.
//
// A new kind of job is a struct that embeds [Reply] and has a kind method, as [Solve] does, and is listed in [Versions].
// A new queue is one more [Lane], with a [Server] of its own.
package jobs

import (
	"log/slog"
	"time"
)

// Lane names a queue. Each has its own servers, so slow work in one never delays another.
type Lane string

// The lanes.
const (
	Interactive Lane = "interactive" // work that someone is waiting for
	Bulk        Lane = "bulk"        // whole classes
)

// tokenLife is Discord's 15 minutes, less a margin for clocks and for the call itself.
const tokenLife = 15*time.Minute - 20*time.Second

// Job is one of this package's payloads.
type Job interface {
	kind() kind
	reply() Reply
}

type kind struct {
	name    string
	version int // raised when older workers would misread the payload
	lane    Lane
}

// idOf names a job, in the queue and in the logs of the bot and the worker.
func idOf(job Job) string { return job.kind().name + ":" + job.reply().InteractionID }

// Reply says where a job's outcome goes. Its stored form may gain fields but never change,
// so that a worker can report the failure of a job that it cannot otherwise read.
type Reply struct {
	AppID         string    `json:"app_id"`
	InteractionID string    `json:"interaction_id"`
	Token         string    `json:"token"`
	Received      time.Time `json:"received"`
	GuildID       string    `json:"guild_id,omitempty"`
	ChannelID     string    `json:"channel_id,omitempty"`
	UserID        string    `json:"user_id,omitempty"`
	Private       bool      `json:"private,omitempty"`
	Answer        string    `json:"answer,omitempty"` // that the first response gave, which a failure must leave standing
}

func (r Reply) reply() Reply { return r }

// Expired reports whether the token is too old to be worth trying.
func (r Reply) Expired() bool { return time.Since(r.Received) > tokenLife }

// String keeps the token out of formatted text.
func (r Reply) String() string { return "interaction " + r.InteractionID }

// LogValue keeps the token out of logs.
func (r Reply) LogValue() slog.Value { return slog.StringValue(r.String()) }

// envelope is the stored form of a job.
type envelope[J any] struct {
	Version int  `json:"v"`
	Held    bool `json:"held,omitempty"` // it may run only once released
	Job     J    `json:"job"`
}

// anyJob is the part that all kinds and versions share.
type anyJob struct {
	Reply Reply `json:"reply"`
}
