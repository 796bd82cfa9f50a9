package e2e

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/redis/timers"
	"mechbot/internal/testing/redistest"
)

func (c *studyRoom) onlyAssignment() store.Assignment {
	c.Helper()
	all, err := store.ForGuild(c.db, localdiscord.DefaultGuild).Assignments(c.ctx)
	if c.check(err); len(all) != 1 {
		c.Fatalf("%d assignments", len(all))
	}
	return all[0]
}

func (c *studyRoom) awaitRefusalInList() {
	c.Helper()
	c.until("the list to tell of the refusal", func() bool {
		return strings.Contains(c.say("/assignment list").Text(), "would not let me post")
	})
}

func TestHomeworkThatCannotBeAnnouncedIsPostedOnceAllowed(t *testing.T) {
	t.Parallel()
	for name, access := range map[string][2]localdiscord.Access{
		"read-only channel": {localdiscord.ReadOnly, localdiscord.Open},
		"private channel":   {localdiscord.PrivateChannel, localdiscord.Admitted},
		"private thread":    {localdiscord.PrivateThread, localdiscord.Thread},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
			set := func(access localdiscord.Access) {
				c.discord.SetChannel(localdiscord.DefaultChannel, "homework", access)
			}
			set(access[0])
			confirmation := c.setHomework(variedShaft, "due: tomorrow title: Week 1 ask: T")
			c.wantText(plain(confirmation), "may not post in this channel")
			c.wantNoText(confirmation, "I will announce it")
			c.awaitRefusalInList()
			if a := c.onlyAssignment(); a.Announced != "" {
				t.Error("recorded as announced")
			}
			set(access[1])
			c.wantNoText(c.posted("Week 1"), "has changed")

			set(access[0])
			c.say("/assignment due due: now assignment: Week 1")
			c.until("the closing message to be refused", func() bool { a := c.onlyAssignment(); return !a.Open(time.Now()) && a.Refused != "" })
			set(access[1])
			c.until("the closing message", func() bool { return c.onlyAssignment().Refused == "" })
			if len(c.headings()) != 2 {
				t.Errorf("the channel holds %q", c.headings())
			}
			c.posted("Closed")
			c.wantText(plain(c.setHomework(variedShaft, "due: tomorrow ask: T")), "I will announce it")
		})
	}
}

func TestRefusalThatTheFirstReleaseStoredIsAnnounced(t *testing.T) {
	t.Parallel()
	c := newStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.run(0)
	c.setHomework(variedShaft, "due: tomorrow title: Week 1 ask: T")
	c.stop()
	a := c.onlyAssignment()
	timer := timers.Timer{Kind: store.AssignmentTimer, GuildID: localdiscord.DefaultGuild, ID: a.ID}
	c.check(c.db.HSet(c.ctx, "mechbot:v1:guild:"+timer.GuildID+":assignment:"+a.ID, "announced", a.Stage(time.Now()), "message", "").Err())
	c.check(c.db.ZRem(c.ctx, timers.Key, timer.Member()).Err())
	c.check(timers.Set(c.ctx, c.db, timer, a.Final()))
	c.run(1)
	c.posted("Week 1")
}

// editFaults never let up, so whatever waits for an edit waits for ever.
var editFaults = map[string]localdiscord.Fault{
	"short 429": {Route: localdiscord.RouteEditMessage, Times: -1, Status: http.StatusTooManyRequests, Code: 30046, RetryAfter: 9 * time.Second},
	"long 429":  {Route: localdiscord.RouteEditMessage, Times: -1, Status: http.StatusTooManyRequests, Code: 30046, RetryAfter: time.Hour},
	"500":       {Route: localdiscord.RouteEditMessage, Times: -1},
}

func TestFailingEditsDoNotDelayARoundsResults(t *testing.T) {
	t.Parallel()
	for name, fault := range editFaults {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
			c.askOwn(studyBelt, "timer: 8 s")
			panel := c.posted("Problem 1")
			// As after a long spell of failures, the timer's own backoff is now ten minutes.
			timer := timers.Timer{Kind: store.StudyTimer, GuildID: localdiscord.DefaultGuild, ID: c.stored().ID}
			c.until("the timer to rest", func() bool { return c.db.ZCard(c.ctx, timers.Key+":running").Val() == 0 })
			c.discord.Fail(fault)
			c.check(c.db.HSet(c.ctx, timers.Key+":failures", timer.Member(), 25).Err())
			c.answer(c.student, panel, "4975")
			results := c.posted("how the class did")
			c.wantText(plain(results), "1 of 1")
			// Sitting out the short 429 takes 36 s, and the backoff longer.
			if took := results.Timestamp.Sub(panel.Timestamp); took > 30*time.Second {
				t.Errorf("the results of an 8 s round came after %v", took)
			}
		})
	}
}

func TestFailingEditDoesNotHoldBackHomeworksClosing(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.setHomework(variedShaft, "due: tomorrow title: Week 1 ask: T")
	first := c.posted("Week 1")
	c.discord.Fail(editFaults["500"])
	if closing := c.closeHomework("Week 1"); closing.ID == first.ID {
		t.Fatal("the edit did not fail")
	}
	c.discord.ClearFaults()
	c.until("the first announcement to be put right", func() bool {
		return slices.ContainsFunc(c.student.Messages(), func(m localdiscord.Message) bool { return m.ID == first.ID && strings.Contains(m.Content, "Closed") })
	})
}
