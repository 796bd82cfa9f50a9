package e2e

import (
	"net/http"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/redisdb"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers"
	"mechbot/solvers/belt"
	"mechbot/solvers/catalog"
	"mechbot/solvers/figure"
	"mechbot/worker"
)

// beltWith is a catalog whose /belt does something more after solving.
func beltWith(then func(w solvers.Worksheet)) solvers.Catalog {
	changed := *belt.Solver
	changed.Solve = func(w solvers.Worksheet) error {
		defer then(w)
		return belt.Solver.Solve(w)
	}
	return solvers.Catalog{&changed}
}

func TestFailedJobEndsInANotice(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1, Catalog: beltWith(func(w solvers.Worksheet) {
		w.Draw(func() []figure.Figure { panic("no figure") })
	})})
	r.wantText(r.ask(crossedBelt).Text(), "4975 mm", noFigures, "Inputs as read")
}

const noFigures = "could not add the figures"

func TestTheFirstResponseCarriesTheAnswer(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	asked := c.answered(c.student, "/shaft torque: 500 sy: 310 Pa safety: 2")
	first, err := asked.Wait(c.ctx, func(localdiscord.Message) bool { return true })
	c.check(err)
	c.wantText(first.Text(), "Use a", "Warnings", "310 Pa")
	c.startWorker(worker.Config{Catalog: catalog.All()})
	if whole := c.reply(asked, nil); !strings.HasPrefix(first.Content, whole.Content) || len(whole.Files) == 0 || !hasButton(whole, "Show working") {
		t.Errorf("the worker made it: %s", whole.Text())
	}
}

func TestPanicInAHandlerStillAnswers(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Catalog: beltWith(func(solvers.Worksheet) { panic("no answer") })})
	reply := r.ask(crossedBelt)
	r.wantPrivate(reply)
	r.wantText(reply.Content, "went wrong on my side")
	r.wantText(r.log.String(), "panic", "failures_test.go")
}

func TestRejectedReplyFallsBackToAShortOne(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	r.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusBadRequest, Code: 50035})
	reply := r.ask(crossedBelt)
	r.wantText(reply.Content, "4975 mm", "could not post the figures")
	r.wantText(plain(r.working(reply)), "4975 mm")
}

func TestReplySurvivesAnOutageOfDiscord(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	r.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Times: 5})
	if reply := r.ask(crossedBelt); len(reply.Files) == 0 {
		t.Errorf("want the full reply, got %s", reply.Text())
	}
}

func TestUserIsToldWhenRedisIsDown(t *testing.T) {
	t.Parallel()
	redis, err := redisdb.StartEmbedded()
	if err != nil {
		t.Fatal(err)
	}
	r := start(t, app.Config{RedisURL: redis.URL()})
	redis.Close()
	r.wantText(r.ask(crossedBelt).Content, "could not reach my job queue")
}

func TestButtonOfAForgottenProblem(t *testing.T) {
	t.Parallel()
	url := redistest.Start(t)
	r := start(t, app.Config{Workers: 1, RedisURL: url})
	reply := r.ask(crossedBelt)
	db, err := redisdb.Open(r.ctx, url)
	r.check(err)
	defer func() { r.check(db.Close()) }()
	r.check(db.Del(r.ctx, db.Keys(r.ctx, "mechbot:*").Val()...).Err())
	for _, button := range reply.Controls() {
		notice := r.click(reply, button.Label)
		r.wantPrivate(notice)
		r.wantText(notice.Content, "expired", "Send the command again")
	}
}
