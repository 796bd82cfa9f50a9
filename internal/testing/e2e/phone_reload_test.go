package e2e

import (
	"strings"
	"testing"
	"time"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord/localdiscord"
)

func (c class) wantExported(key string) {
	c.Helper()
	var export strings.Builder
	_, err := store.ForGuild(c.db, localdiscord.DefaultGuild).Export(c.ctx, &export)
	c.check(err)
	c.wantText(export.String(), key)
}

func TestReloadLosesNoPracticeProblem(t *testing.T) {
	t.Parallel()
	onEitherRedisWith(t, fixedPractice(), func(c class) {
		c.wantText(c.ask("/reopen practice").Content, "/practice")
		c.ask("/practice level: easy")
		problem := c.ask("/practice level: hard")
		c.practise(c.student, problem, "Answer", map[string]string{"result:M": "66"})
		c.student.Reload()
		if left := c.student.Messages(); len(left) > 0 {
			c.Fatalf("%d private messages outlived the reload", len(left))
		}
		again := c.ask("/reopen practice")
		if c.wantPrivate(again); again.Text() != problem.Text() || len(again.Files) != len(problem.Files) {
			c.Errorf("reopened another problem: %s", again.Text())
		}
		c.wantText(c.practise(c.student, again, "Answer", map[string]string{"result:d": "19.9"}).Content, "solved unaided")
		c.wantText(c.reply(c.ta.Command("/reopen practice")).Content, "no practice problem")

		c.wantExported(c.student.ID + ":latest-practice")
		c.holdBack("shaft", time.Now().Add(time.Hour))
		c.wantNoText(c.ask("/reopen practice"), "Find M")
		c.confirmErasure(c.student, "forget-me")
		if left := c.keysHolding(c.student.ID + ":"); len(left) > 0 {
			c.Errorf("still stored: %q", left)
		}
	})
}

func TestReloadLosesNoReport(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.wantText(plain(c.reply(c.ta.Command("/reopen report"))), "no report")
	c.outcome(c.grade(courseShaft, "", csvFile(shaftSheet)))
	c.ta.Reload()
	report := c.outcome(c.sent(c.ta.Command("/reopen report")))
	c.wantText(plain(report), "4 students, mean 2 of 3")
	c.file(report, "report.xlsx")
	c.press(c.press(c.press(report, "Settle reviews"), "Accept"), "Get the totals again")
	c.ta.Reload()
	c.wantText(plain(c.reply(c.ta.Command("/reopen report"))), "mean 2.5 of 3")

	c.wantText(c.ask("/reopen report").Content, "for TAs")
	c.wantText(c.reply(c.newManager().Command("/reopen report")).Content, "no report")
	c.wantNothingPublic()
	c.wantExported(c.ta.ID + ":runs")
	c.confirmErasure(c.ta, "forget-me")
	c.wantText(c.reply(c.ta.Command("/reopen report")).Content, "no report")
}
