package e2e

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"testing"

	"github.com/redis/go-redis/v9"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers"
	"mechbot/solvers/shaft"
	"mechbot/worker"
)

const (
	// shaftSheet scores 3, 2, 2 and 1 of 3, with three answers to review.
	shaftSheet = "Student number,T (N·m),M (N·m),d (mm),Favourite colour\n" +
		"0401,33,66,19.9,teal\n0402,33,54.36,18.79,\n0403,33,66,see paper,\n0404,33,no idea,see paper,\n"
	beltSheet = "Student number,L (mm)\n0401,4975\n0402,4000\n"
)

// class is a rig with a TA, and a view of Redis.
type class struct {
	*rig
	ta *localdiscord.User
	db *redis.Client
}

func startClass(t *testing.T, cfg app.Config) class {
	t.Helper()
	if cfg.RedisURL == "" {
		cfg.RedisURL = redistest.Start(t)
	}
	r := start(t, cfg)
	db, err := redisdb.Open(r.ctx, cfg.RedisURL)
	r.check(err)
	t.Cleanup(func() { _ = db.Close() })
	return class{r, r.discord.User(localdiscord.Profile{Name: "ta", Permissions: localdiscord.ManageMessages}), db}
}

// startWorker starts one that shares only Redis with the bot.
func (c class) startWorker(cfg worker.Config) {
	cfg.APIURL, cfg.Redis, cfg.Logger = c.discord.URL(), c.db, slog.New(slog.NewTextHandler(&c.log, nil))
	ctx, cancel := context.WithCancel(c.ctx)
	ended := make(chan error, 1)
	go func() { ended <- worker.Run(ctx, cfg) }()
	c.Cleanup(func() {
		cancel()
		c.check(<-ended)
	})
}

// startHeldWorker starts one that is stuck in any /belt until released.
func (c class) startHeldWorker(token string) (release func()) {
	gate := make(chan struct{})
	c.startWorker(worker.Config{Token: token, Catalog: append(beltWith(func(solvers.Worksheet) { <-gate }), shaft.Solver)})
	release = sync.OnceFunc(func() { close(gate) })
	c.Cleanup(release)
	return release
}

func csvFile(text string) localdiscord.File {
	return localdiscord.File{Name: "class.csv", Data: []byte(text)}
}

func (c class) grade(problem, options string, files ...localdiscord.File) *localdiscord.Interaction {
	c.Helper()
	return c.sent(c.ta.CommandWith("/grade "+options, map[string]string{"problem": problem}, files...))
}

func (c class) await(i *localdiscord.Interaction, matches func(localdiscord.Message) bool) localdiscord.Message {
	c.Helper()
	m, err := i.Wait(c.ctx, matches)
	c.check(err)
	c.wantPrivate(m)
	return m
}

func hasButton(m localdiscord.Message, label string) bool {
	return slices.ContainsFunc(m.Controls(), func(c localdiscord.Component) bool { return c.Label == label })
}

// outcome waits until progress has given way to something else.
func (c class) outcome(i *localdiscord.Interaction) localdiscord.Message {
	c.Helper()
	return c.await(i, func(m localdiscord.Message) bool { return !m.Thinking() && !hasButton(m, "Cancel") })
}

func (c class) press(m localdiscord.Message, button string) localdiscord.Message {
	c.Helper()
	return c.outcome(c.sent(c.ta.Click(m.ID, button)))
}

func (c class) file(m localdiscord.Message, name string) localdiscord.File {
	c.Helper()
	i := slices.IndexFunc(m.Files, func(f localdiscord.File) bool { return f.Name == name })
	if i < 0 {
		c.Fatalf("%s is not attached to: %s", name, m.Text())
	}
	return localdiscord.File{Name: name, Data: m.Files[i].Data}
}

func (c class) wantNothingPublic() {
	c.Helper()
	if seen := c.discord.User(localdiscord.Profile{Name: "onlooker"}).Messages(); len(seen) > 0 {
		c.Errorf("anyone can see: %s", seen[0].Text())
	}
}
