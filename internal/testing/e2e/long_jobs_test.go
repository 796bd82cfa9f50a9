package e2e

import (
	"strings"
	"testing"
	"time"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/jobs"
	"mechbot/solvers"
	"mechbot/worker"
)

// gradeUntilHeld returns once a held worker has started on a sheet and said so.
func (c class) gradeUntilHeld() (*localdiscord.Interaction, localdiscord.Message) {
	c.Helper()
	asked := c.grade(crossedBelt, "", csvFile(beltSheet))
	return asked, c.await(asked, func(m localdiscord.Message) bool { return strings.Contains(m.Content, "0 of 2") })
}

// drain waits until the bulk lane, which takes jobs in turn, has finished those before.
func (c class) drain() {
	c.Helper()
	c.wantText(plain(c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet)))), "4 students")
}

func (c class) refusedTokens() (n int) {
	for _, request := range c.discord.Requests() {
		if request.Code == 50027 {
			n++
		}
	}
	return n
}

func TestShaftIsAnsweredWhileTheBulkLaneIsBusy(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	release := c.startHeldWorker("")
	asked, progress := c.gradeUntilHeld()
	c.wantText(c.ask(courseShaft).Content, "19.89 mm")
	c.wantText(c.press(progress, "Get the report").Content, "not finished yet")
	release()
	c.wantText(plain(c.outcome(asked)), "mean 0.5 of 1")
}

func TestCancelWhileRunningAndWhileQueued(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	release := c.startHeldWorker(c.discord.Token())
	running, progress := c.gradeUntilHeld()
	queued := c.grade(crossedBelt, "", csvFile(beltSheet))
	waiting := c.reply(queued, nil)
	c.wantText(waiting.Content, "Waiting for a worker")
	c.wantText(c.press(waiting, "Cancel").Content, "Cancelled")
	c.wantText(c.press(progress, "Cancel").Content, "Cancelled")
	if uploads := c.db.Keys(c.ctx, "mechbot:*:upload:*").Val(); len(uploads) > 0 {
		t.Errorf("kept %v", uploads)
	}
	release()
	c.drain()
	for _, asked := range []*localdiscord.Interaction{running, queued} {
		c.wantText(c.outcome(asked).Content, "Cancelled")
		if _, err := store.ForGuild(c.db, localdiscord.DefaultGuild).Run(asked.ID).Report(c.ctx); err == nil {
			t.Error("a cancelled run has a report")
		}
	}
	c.wantNothingPublic()
}

func TestJobThatOutlivesItsTokenPostsOnlyANeutralNotice(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	release := c.startHeldWorker(c.discord.Token())
	c.gradeUntilHeld()
	c.discord.Advance(16 * time.Minute)
	// The notice lands but its receipt is lost, then Discord fails for long enough that the job is retried.
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCreateMessage, DropResponse: true})
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCreateMessage, Times: 4})
	release()
	c.check(c.discord.WaitCount(c.ctx, localdiscord.RouteCreateMessage, 6))
	public := c.student.Messages()
	want := "The job that <@" + c.ta.ID + "> started has ended. A TA can read the outcome in private."
	if len(public) != 1 || public[0].Text() != want || len(public[0].Files) > 0 || c.refusedTokens() != 1 {
		t.Fatalf("the dead token was tried %d times, and the channel shows %+v", c.refusedTokens(), public)
	}
	c.wantText(c.click(public[0], "Get the report").Content, "for TAs")
	report := c.press(public[0], "Get the report")
	c.wantText(plain(report), "mean 0.5 of 1")
	c.file(report, "report.xlsx")
}

func TestWorkerWithoutATokenLeavesTheReportToItsButton(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	release := c.startHeldWorker("")
	_, progress := c.gradeUntilHeld()
	c.discord.Advance(16 * time.Minute)
	release()
	c.drain()
	c.wantText(c.press(progress, "Cancel").Content, "already finished")
	c.wantText(plain(c.press(progress, "Get the report")), "mean 0.5 of 1")
	c.wantNothingPublic()
}

func TestOldTokenIsNotEvenTried(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	first := c.grade(crossedBelt, "", csvFile(beltSheet))
	c.outcome(first)
	guild := store.ForGuild(c.db, localdiscord.DefaultGuild)
	c.check(guild.Run("1").Create(c.ctx, guild.Upload(first.ID)))
	c.check(jobs.NewQueue(c.db).Enqueue(c.ctx, jobs.Grade{Reply: jobs.Reply{AppID: localdiscord.ApplicationID, InteractionID: "1", Token: "stale",
		Received: time.Now().Add(-15 * time.Minute), GuildID: c.ta.GuildID, ChannelID: c.ta.ChannelID, UserID: c.ta.ID}}))
	notice, err := c.student.WaitMessage(c.ctx, func(localdiscord.Message) bool { return true })
	c.check(err)
	c.wantText(plain(c.press(notice, "Get the report")), "mean 0.5 of 1")
	if n := c.refusedTokens(); n > 0 {
		t.Errorf("tried the token %d times", n)
	}
}

func TestFailedRunEndsInANotice(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{})
	c.startWorker(worker.Config{Catalog: beltWith(func(solvers.Worksheet) { panic("no key") })})
	c.wantText(c.outcome(c.grade(crossedBelt, "", csvFile(beltSheet))).Content, "went wrong on my side")
}
