//go:build unix

package systemtest

import (
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/redisdb"
)

const (
	beltProblem = "/belt d1: 450 d2: 200 center: 1.95 m crossed: true"
	notStarted  = "I have not started on that"
	noFigures   = "I could not add the figures"
	notSaved    = "do not count on it"
)

// sideBySide runs scenarios that mostly wait, more of them at once than there are cores.
func sideBySide(t *testing.T, scenarios map[string]func(*system)) {
	t.Helper()
	binary(t)
	var running sync.WaitGroup
	for name, scenario := range scenarios {
		running.Go(func() { t.Run(name, func(t *testing.T) { scenario(newSystem(t)) }) })
	}
	running.Wait()
}

func (s *system) require(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *system) openRedis(url string) *redis.Client {
	s.Helper()
	db, err := redisdb.Open(s.ctx, url)
	s.require(err)
	s.Cleanup(func() { _ = db.Close() })
	return db
}

func (s *system) newTA() *localdiscord.User {
	return s.discord.User(localdiscord.Profile{Name: "ta", Permissions: localdiscord.ManageMessages})
}

// acked waits for the first answer, which fails after Discord's three seconds.
func (s *system) acked(i *localdiscord.Interaction, err error) *localdiscord.Interaction {
	s.Helper()
	s.require(err)
	_, err = i.Ack(s.ctx)
	s.require(err)
	return i
}

func (s *system) replyTo(i *localdiscord.Interaction, err error) localdiscord.Message {
	s.Helper()
	s.require(err)
	m, err := i.Reply(s.ctx)
	s.require(err)
	return m
}

func (s *system) publicPost(user *localdiscord.User, text string) localdiscord.Message {
	s.Helper()
	m, err := user.WaitMessage(s.ctx, func(m localdiscord.Message) bool { return !m.Ephemeral() && strings.Contains(m.Content, text) })
	s.require(err)
	return m
}

func (s *system) wantPictures(i *localdiscord.Interaction, err error) {
	s.Helper()
	if m := s.replyTo(i, err); len(m.Files) == 0 {
		s.Errorf("want an answer, got: %s", m.Text())
	}
}

// wantRefusal checks that a command is refused in private, and not after a defer.
func (s *system) wantRefusal(user *localdiscord.User, why string) {
	s.Helper()
	if m := s.replyTo(user.Command(beltProblem)); !m.Ephemeral() || len(m.History) > 0 || !strings.Contains(m.Content, why) {
		s.Errorf("want %q at once and in private, got: %s", why, m.Text())
	}
}

// wantLateRefusal checks that a command waits for Redis in private, and is then refused.
func (s *system) wantLateRefusal(user *localdiscord.User) {
	s.Helper()
	if m := s.replyTo(user.Command(beltProblem)); !m.Ephemeral() || !strings.Contains(m.Content, notStarted) {
		s.Errorf("want a private refusal, got: %s", m.Text())
	}
}

// wantWordsAlone checks that beltProblem keeps its first answer when its job is lost.
func (s *system) wantWordsAlone(asked *localdiscord.Interaction) {
	s.Helper()
	if m := s.replyTo(asked, nil); !strings.Contains(m.Content, "4975 mm") || !strings.Contains(m.Content, noFigures) || !strings.Contains(m.Text(), "Inputs as read") {
		s.Errorf("want the answer with a notice, got: %s", m.Text())
	}
}

// holdUp makes the next calls on a route wait, so that a process is sure to have work in hand.
func (s *system) holdUp(route localdiscord.Route, wait time.Duration, times int) (untilFirst func()) {
	before := s.discord.Count(route)
	s.discord.Fail(localdiscord.Fault{Route: route, Status: http.StatusTooManyRequests, RetryAfter: wait, Times: times})
	return func() { s.require(s.discord.WaitCount(s.ctx, route, before+1)) }
}

// pollUntil waits for a change in Redis, which gives no signal of one.
func (s *system) pollUntil(holds func() bool) {
	s.Helper()
	for tick := time.Tick(20 * time.Millisecond); !holds(); <-tick {
		s.require(s.ctx.Err())
	}
}

// awaitIdle waits until no interactive job is held, queued or running.
func (s *system) awaitIdle(db *redis.Client) {
	s.Helper()
	s.pollUntil(func() bool {
		status, err := jobs.Interactive.Status(s.ctx, db)
		return err == nil && status.Waiting+status.Running == 0
	})
}
