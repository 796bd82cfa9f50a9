package e2e

import (
	"bytes"
	"fmt"
	"image/png"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/timers"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
	"mechbot/solvers/figure"
	"mechbot/worker"
)

// These replay failures that others have reported; docs/faults.md names the reports.

func (c class) awaitIdle() {
	c.Helper()
	for tick := time.Tick(5 * time.Millisecond); ; <-tick {
		status, err := jobs.Interactive.Status(c.ctx, c.db)
		if c.check(err); status.Waiting+status.Running == 0 {
			return
		}
	}
}

func (r *rig) answered(user *localdiscord.User, command string) *localdiscord.Interaction {
	r.Helper()
	asked := r.sent(user.Command(command))
	ack, err := asked.Ack(r.ctx)
	if r.check(err); ack.Type != localdiscord.AckMessage {
		r.Fatalf("%s was not answered at once", command)
	}
	return asked
}

func brokenFigures(cause string) solvers.Catalog {
	return beltWith(func(w solvers.Worksheet) { w.Draw(func() []figure.Figure { panic(cause) }) })
}

func TestOneRateLimitedEditDelaysNoOther(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	var asked [50]*localdiscord.Interaction
	for i := range asked {
		asked[i] = c.answered(c.discord.User(localdiscord.Profile{}), crossedBelt)
	}
	// The limit lasts until the others are through, so they cannot have waited for it.
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusTooManyRequests, RetryAfter: 2 * time.Second, Times: -1,
		When: func(r localdiscord.Request) bool { return r.InteractionID == asked[0].ID }})
	c.discord.SetLatency(100 * time.Millisecond)
	c.startWorker(worker.Config{Catalog: brokenFigures("so that each edit is text alone")})
	for _, other := range asked[1:] {
		c.reply(other, nil)
	}
	limited := slices.DeleteFunc(c.discord.Requests(), func(r localdiscord.Request) bool { return r.Status != http.StatusTooManyRequests })
	c.discord.ClearFaults()
	if c.reply(asked[0], nil); len(limited) == 0 {
		t.Error("no edit was limited")
	}
}

func TestEditWhoseResponseIsDroppedLeavesEachPictureOnce(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	want := c.ask(crossedBelt).Files
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditReply, DropResponse: true, Times: 6}) // past the client's own retries
	asked := c.answered(c.student, crossedBelt)
	c.awaitIdle()
	got := c.reply(asked, nil)
	if len(got.Files) != len(want) || len(want) == 0 || len(got.History) < 7 {
		t.Fatalf("%d files after %d edits, want %d", len(got.Files), len(got.History), len(want))
	}
	for _, file := range got.Files {
		_, err := png.Decode(bytes.NewReader(file.Data))
		c.check(err)
	}
}

func TestUnknownComponentsCostOnlyTheirInteraction(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	for _, rest := range []string{
		`"type":3,"data":{"custom_id":"x","component_type":2},"message":{"components":[{"type":17}]}`,
		`"type":5,"data":{"custom_id":"x","components":[{"type":18}]}`,
	} {
		r.check(r.discord.Dispatch("INTERACTION_CREATE", []byte(`{"id":"1","token":"unknown",`+rest+`}`)))
	}
	r.wantText(r.ask(crossedBelt).Content, "4975 mm")
	if n := strings.Count(r.log.String(), "could not be decoded"); n != 2 {
		t.Errorf("%d interactions dropped, want 2", n)
	}
}

func TestUnknownWebhookIsRetriedWithinBounds(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	unknown := localdiscord.Fault{Route: localdiscord.RouteEditReply, Status: http.StatusNotFound, Code: 10015, Times: 3}
	c.discord.Fail(unknown)
	if reply := c.ask(crossedBelt); len(reply.Files) == 0 || len(reply.History) != 1 {
		t.Errorf("after %d edits: %s", len(reply.History), reply.Text())
	}
	c.awaitIdle()
	before := c.discord.Count(localdiscord.RouteEditReply)
	unknown.Times = -1
	c.discord.Fail(unknown)
	c.answered(c.student, crossedBelt)
	c.awaitIdle()
	if calls := c.discord.Count(localdiscord.RouteEditReply) - before; calls != 20 {
		t.Errorf("%d calls, want five for each of three attempts and five for the notice", calls)
	}
}

func TestFailureAfterAPublicAnswerShowsNothingPrivate(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1, Catalog: brokenFigures("private cause")})
	r.wantText(r.ask(crossedBelt).Content, "4975 mm", noFigures)
	seen := r.discord.User(localdiscord.Profile{Name: "onlooker"}).Messages()
	if len(seen) != 1 {
		t.Fatalf("%d public messages", len(seen))
	}
	for _, m := range append(slices.Clone(seen[0].History), seen[0]) {
		if text := m.Text(); strings.Contains(text, "private cause") {
			t.Errorf("anyone can see: %s", text)
		}
	}
}

func TestAHundredClicksAreAnsweredInTheFirstCallback(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{RateLimits: true})
	answer := c.ask(crossedBelt)
	const limits = 4 // fewer than a call's attempts, even if one call meets them all
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCallback, Status: http.StatusTooManyRequests, HTML: true, Times: limits / 2})
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCallback, Status: http.StatusTooManyRequests, Times: limits / 2})
	var clicks [100]*localdiscord.Interaction
	for i := range clicks {
		clicks[i] = c.sent(c.seat(fmt.Sprint("s", i)).Click(answer.ID, "Copy command"))
	}
	for _, click := range clicks {
		c.wantText(plain(c.atOnce(click, nil)), "crossed: true")
	}
	limited := slices.DeleteFunc(c.discord.Requests(), func(r localdiscord.Request) bool { return r.Status != http.StatusTooManyRequests })
	if followUps := c.discord.Count(localdiscord.RouteFollowUp); followUps > 0 || len(limited) != limits {
		t.Errorf("%d follow-ups and %d limited calls", followUps, len(limited))
	}
}

// The bound allows for a busy machine, and is below the second between a worker's own looks at the queue.
// The test is not parallel, so that it times the worker and not its neighbours.
func TestIdleWorkerPicksUpPromptly(t *testing.T) {
	c := startClass(t, app.Config{})
	began := make(chan time.Time, 1)
	c.startWorker(worker.Config{Catalog: beltWith(func(solvers.Worksheet) {
		began <- time.Now()
		panic("only the start matters")
	})})
	var waits [20]time.Duration
	for i := range waits {
		<-time.After(rand.N(20 * time.Millisecond)) // so that the worker is idle
		sent := time.Now()
		c.answered(c.discord.User(localdiscord.Profile{}), crossedBelt)
		waits[i] = (<-began).Sub(sent)
	}
	slices.Sort(waits[:])
	if t.Logf("median %v, p95 %v", waits[9], waits[18]); waits[18] > 750*time.Millisecond {
		t.Errorf("pickups took %v", waits)
	}
}

func TestStudyTimerFiresAfterFailingAgainAndAgain(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.askOwn(studyBelt, "timer: 1 h")
	c.posted("Problem 1")
	// Past asynq's 25 retries a task is archived and blocks its id. Here the next failure is ten minutes' pause.
	timer := timers.Timer{Kind: store.StudyTimer, GuildID: localdiscord.DefaultGuild, ID: c.stored().ID}
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCreateMessage, Times: -1})
	c.say("/study close")
	failures := func() int { n, _ := c.db.HGet(c.ctx, timers.Key+":failures", timer.Member()).Int(); return n }
	for tick := time.Tick(5 * time.Millisecond); failures() <= 25; <-tick {
		if c.check(c.ctx.Err()); failures() == 1 {
			c.check(c.db.HSet(c.ctx, timers.Key+":failures", timer.Member(), 25).Err())
		}
	}
	c.discord.ClearFaults()
	c.say("/study ask topic: bolts timer: 1 s")
	c.posted("Problem 1: how the class did")
	c.posted("Problem 2: how the class did")
}

func TestJobWhoseTokenHasDiedIsDroppedWithoutACall(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	stale := jobs.Reply{AppID: localdiscord.ApplicationID, InteractionID: "1", Token: "stale", Received: time.Now().Add(-15 * time.Minute)}
	c.check(jobs.NewQueue(c.db).Enqueue(c.ctx, jobs.Solve{Reply: stale, Problem: crossedBelt}))
	c.startWorker(worker.Config{Catalog: catalog.All()})
	c.awaitIdle()
	if calls := c.discord.Count(localdiscord.RouteEditReply); calls > 0 {
		t.Errorf("%d calls", calls)
	}
}
