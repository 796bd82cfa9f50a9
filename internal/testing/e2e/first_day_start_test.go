package e2e

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers/catalog"
)

const otherServer = "200000000000000001"

// launch starts a bot and a worker without waiting for them. Its function waits until they are ready, or have ended.
func (c *studyRoom) launch(cfg app.Config) (ready func() error) {
	ctx, cancel := context.WithCancel(c.ctx)
	outcome, ended := make(chan error, 2), make(chan struct{})
	cfg.Bot, cfg.Workers, cfg.Token, cfg.APIURL, cfg.RedisURL = true, 1, c.discord.Token(), c.discord.URL(), c.redisURL
	cfg.Catalog, cfg.Logger, cfg.OnReady = catalog.All(), slog.New(slog.NewTextHandler(&c.log, nil)), func() { outcome <- nil }
	go func() {
		defer close(ended)
		outcome <- errors.Join(app.Run(ctx, cfg), ctx.Err())
	}()
	c.stop = sync.OnceFunc(func() {
		cancel()
		<-ended
	})
	return func() error { return <-outcome }
}

// until waits for something that gives no signal.
func (r *rig) until(what string, holds func() bool) {
	r.Helper()
	for tick := time.Tick(20 * time.Millisecond); !holds(); <-tick {
		if r.ctx.Err() != nil {
			r.Fatalf("waited in vain for %s", what)
		}
	}
}

func TestPassingFailureAtStartUpDoesNotEndTheProcess(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]localdiscord.Fault{
		"429":             {Route: localdiscord.RouteRegister, Status: http.StatusTooManyRequests, RetryAfter: 11 * time.Second},
		"30034":           {Route: localdiscord.RouteRegister, Status: http.StatusBadRequest, Code: 30034},
		"503":             {Route: localdiscord.RouteRegister, Status: http.StatusServiceUnavailable, HTML: true},
		"503 identifying": {Route: localdiscord.RouteIdentity, Status: http.StatusServiceUnavailable},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := newStudyRoom(t, redistest.Start(t), localdiscord.Config{})
			c.check(c.launch(app.Config{})())
			c.stop() // yesterday's run leaves its commands
			calls := c.discord.Count(fault.Route)
			fault.Times = -1
			c.discord.Fail(fault)
			ready, began := c.launch(app.Config{}), time.Now()
			c.check(c.discord.WaitGateway(c.ctx, func(g localdiscord.GatewayStats) bool { return g.Identifies == 2 && g.Connected > 0 }))
			c.wantText(c.ask(crossedBelt).Text(), "4975")
			c.discord.ClearFaults()
			c.check(ready())
			if took := time.Since(began); fault.RetryAfter > 0 && (took < fault.RetryAfter || c.discord.Count(fault.Route)-calls > 1+int(took/fault.RetryAfter)) {
				t.Errorf("%d calls in %v, in spite of Retry-After", c.discord.Count(fault.Route)-calls, took)
			}
		})
	}
}

func TestTokenRejectedAfterAnOutageEndsTheProcess(t *testing.T) {
	t.Parallel()
	c := newStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteIdentity, Status: http.StatusServiceUnavailable, Times: 6})
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteIdentity, Status: http.StatusUnauthorized})
	if err := c.launch(app.Config{})(); !errors.Is(err, discord.ErrTokenRejected) || !strings.Contains(err.Error(), "Reset Token") {
		t.Errorf("ended with %v", err)
	}
}

func TestChangingTheGuildLeavesEachCommandOnce(t *testing.T) {
	t.Parallel()
	c := newStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	elsewhere := c.discord.User(localdiscord.Profile{GuildID: otherServer})
	helps := func(u *localdiscord.User) (n int) {
		for _, command := range u.Commands() {
			if command.Name == "help" {
				n++
			}
		}
		return n
	}
	for _, step := range []struct {
		guild       string
		here, there int
	}{{"", 1, 1}, {localdiscord.DefaultGuild, 1, 0}, {otherServer, 0, 1}, {"", 1, 1}} {
		c.check(c.launch(app.Config{GuildID: step.guild})())
		if here, there := helps(c.student), helps(elsewhere); here != step.here || there != step.there {
			t.Errorf("%+v: /help is listed %d times here and %d there", step, here, there)
		}
		c.stop()
	}
}

func TestGatewayAddressIsNotAskedForUntilRetryAfter(t *testing.T) {
	t.Parallel()
	const wait = 3 * time.Second
	c := newStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteGateway, Status: http.StatusTooManyRequests, RetryAfter: wait, HTML: true})
	began := time.Now()
	c.check(c.launch(app.Config{})())
	if took := time.Since(began); took < wait {
		t.Errorf("asked again within %v", took)
	}
}

func TestSessionResumesAtItsOwnAddress(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{StrictResume: true})
	for n := 1; n <= 2; n++ {
		c.discord.DropConnections()
		c.check(c.discord.WaitGateway(c.ctx, func(g localdiscord.GatewayStats) bool { return g.Resumes >= n && g.Connected == 1 }))
		c.wantText(c.ask(crossedBelt).Text(), "4975")
	}
	if identifies, asked := c.discord.Gateway().Identifies, c.discord.Count(localdiscord.RouteGateway); identifies != 1 || asked != 1 {
		t.Errorf("%d identifies and %d requests for the address, want one of each", identifies, asked)
	}
}
