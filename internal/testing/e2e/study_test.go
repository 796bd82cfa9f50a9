package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
)

// This test is not parallel: its burst needs the machine's cores, as it would have a server's.
func TestStudyWithTwoHundredStudentsAtOnce(t *testing.T) {
	const students = 200
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{RateLimits: true})
	c.wantText(c.askOwn(studyBelt, "").Text(), "first problem is open")
	panel := c.posted("Problem 1", "0 answers")
	var forms, sent [students]*localdiscord.Interaction
	for i := range forms {
		forms[i] = c.sent(c.seat(fmt.Sprintf("s%03d", i)).Click(panel.ID, "Answer"))
	}
	for _, form := range forms {
		_, err := form.Modal(c.ctx)
		c.check(err)
	}
	began := time.Now()
	for i, form := range forms {
		sent[i] = c.sent(form.Submit(c.ctx, map[string]string{"result:L": []string{"4975", "4.975 m", "4970", "4000"}[i%4]}))
	}
	sending, slowest := time.Since(began), time.Duration(0)
	for _, i := range sent {
		ack, err := i.Ack(c.ctx) // fails after Discord's 3 s
		c.check(err)
		slowest = max(slowest, ack.Latency)
		c.wantText(c.reply(i, nil).Text(), "Saved for problem 1")
	}
	edits := len(c.posted("200 answers").History)
	t.Logf("sent in %v; slowest acknowledgement %v; %d edits", sending, slowest, edits)
	if most := int(time.Since(began)/store.StudyRefresh) + 1; edits > most {
		t.Errorf("the panel was edited %d times, want at most %d", edits, most)
	}

	c.move(panel, "Close (TA)")
	c.wantText(plain(c.posted("how the class did")), "150 of 200 (75%)", "4975 mm")
	report := c.press(c.posted("worked solution"), "End session (TA)")
	rows := c.sheet(report, "Students")
	if len(rows) != students {
		t.Fatalf("%d students in the file", len(rows))
	}
	board := plain(c.posted("has ended"))
	for i, row := range rows {
		if right := i%4 != 3; (row[4] == "100") != right || strings.Contains(board, row[0]) != right {
			t.Errorf("%v: right is %v, but the file or the scoreboard disagrees", row, right)
		}
	}
}

func TestStudyDiscussesASplitClass(t *testing.T) {
	t.Parallel()
	for name, startRedis := range map[string]func(testing.TB) string{"redis": redistest.Start, "embedded": redistest.StartEmbedded} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := startStudyRoom(t, startRedis(t), localdiscord.Config{})
			c.say("/study start timer: 5 min", csvFile("# week 3\r\n1. "+studyBelt+"\r\n\r\nshaft hard\r\n"))
			c.move(c.posted("2 problems to go"), "First problem (TA)")
			panel := c.posted("Problem 1", "Closes <t:")
			if c.wantText(plain(panel), "450 mm", "Find"); strings.Contains(panel.Text(), "4975") {
				t.Error("the panel gives the answer away")
			}
			ada, sly, low := c.seat("Ada"), c.seat("=1+1 @everyone **x**"), c.seat("Lowe")
			c.answer(ada, panel, "1")
			if right, wrong := c.answer(ada, panel, "4975"), c.answer(sly, panel, "49750"); strings.Replace(right.Text(), "4975", "49750", 1) != wrong.Text() {
				t.Errorf("a receipt tells right from wrong:\n%s\n%s", right.Text(), wrong.Text())
			}
			c.wantText(c.answer(low, panel, "=SUM(A1)").Text(), "will not count")
			c.say("/study close")

			split := c.posted("split on problem 1")
			if held := c.ask(crossedBelt); !held.Ephemeral() || strings.Contains(held.Text(), "4975") {
				t.Errorf("the solver answered before the reveal: %s", held.Text())
			}
			for _, action := range []string{"study-marks", "study-working"} {
				c.wantText(c.reply(sly.Press(strings.Replace(panel.Controls()[0].CustomID, "study-answer", action, 1))).Text(), "open at the moment")
			}
			c.discord.Advance(20 * time.Minute) // every token so far is dead
			c.move(split, "Discuss and answer again (TA)")
			again := c.posted("discuss and answer again")
			form, err := c.sent(sly.Click(again.ID, "Answer")).Modal(c.ctx)
			if c.check(err); form.Inputs()[0].Value != "49750" {
				t.Errorf("the form starts from %q, not the first answer", form.Inputs()[0].Value)
			}
			c.answer(sly, again, "4975 mm")
			c.move(again, "Close (TA)")

			results, solution := c.posted("how the class did"), c.posted("worked solution")
			if c.wantText(plain(results), "before discussing: 1 of 3 (33%). After: 2 of 3 (67%)", "Commonest mistakes", "ten (1 student)"); len(results.Files) != 1 {
				t.Error("the results have no chart")
			}
			c.wantText(plain(solution), "4975 mm")
			c.wantText(c.reply(sly.Click(solution.ID, "My marks")).Text(), "100%")
			c.wantText(c.click(solution, "My marks").Text(), "no answer from you")
			c.wantText(strings.Join(c.readOn(c.working(solution)), ""), "4975 mm")
			c.wantText(plain(c.reply(c.student.Command(crossedBelt+" private: true"))), "4975 mm")

			c.move(solution, "Next problem (TA)")
			if second := c.posted("Problem 2"); len(second.Files) == 0 || !strings.Contains(plain(second), "Shaft, hard") {
				t.Errorf("not a hard shaft with its sketch: %s", second.Text())
			}
			report := c.say("/study end")
			c.wantText(plain(report), "belt: 33% right at first")
			want := [][]string{{sly.Name, sly.Name, sly.ID, "1", "100", "100"}, {"Ada", "Ada", ada.ID, "1", "100", "100"}, {"Lowe", "Lowe", low.ID, "1", "0", "0"}}
			if diff := cmp.Diff(want, c.sheet(report, "Students")); diff != "" {
				t.Errorf("students (-want +got):\n%s", diff)
			}
			board := c.posted("has ended")
			if c.wantText(board.Text(), "`"+sly.Name+"`", "Ada"); strings.Contains(board.Text(), "Lowe") || len(board.Pinged) > 0 {
				t.Errorf("the scoreboard shames or pings: %s", board.Text())
			}
			if rows := c.sheet(c.press(board, "Attendance and results (TA)"), "Answers"); rows[2][4] != "=SUM(A1)" {
				t.Errorf("answers: %q", rows)
			}
		})
	}
}

func TestStudySurvivesRestartsAndLostReceipts(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCreateMessage, DropResponse: true, Times: 6}) // past the client's own retries
	c.askOwn(studyBelt, "timer: 1 h")
	panel := c.posted("Problem 1")
	c.answer(c.seat("early"), panel, "4975")

	c.stop()
	c.run(0) // a bot, and no worker to notice the deadline
	c.answer(c.seat("during"), panel, "4975")
	late := c.sent(c.seat("late").Click(panel.ID, "Answer"))
	_, err := late.Modal(c.ctx)
	c.check(err)
	_, err = c.stored().Update(c.ctx, func(s *study.Session) error {
		s.Rounds[0].Polls[0].Closes = time.Now()
		return nil
	})
	c.check(err)
	c.wantText(c.reply(late.Submit(c.ctx, map[string]string{"result:L": "4975"})).Text(), "has closed")

	c.stop()
	c.discord.Advance(20 * time.Minute)
	c.run(2)
	c.wantText(plain(c.posted("how the class did")), "2 of 2")
	c.say("/study ask topic: bolts timer: 1 s")
	c.wantText(plain(c.posted("Problem 2: how the class did")), "Nobody answered")
	c.posted("Problem 2: worked solution")
	_, err = c.stored().Update(c.ctx, func(s *study.Session) error {
		s.Expires = time.Now().Add(200 * time.Millisecond)
		return nil
	})
	c.check(err)
	c.wantText(plain(c.posted("ended by itself")), "3 students took part")
	want := []string{"Study session", "Problem 1", "Problem 1: how the class did", "Problem 1: worked solution",
		"Problem 2", "Problem 2: how the class did", "Problem 2: worked solution", "The session has ended"}
	if diff := cmp.Diff(want, c.headings()); diff != "" {
		t.Errorf("the channel (-want +got):\n%s", diff)
	}
	c.wantText(c.say("/study start").Text(), "has started")
}

func TestStudyCountsDoublesOnce(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.say("/study start topic: shaft timer: 10")
	twice := func(customID string) {
		for _, i := range []*localdiscord.Interaction{c.sent(c.ta.Press(customID)), c.sent(c.ta.Press(customID))} {
			c.reply(i, nil)
		}
	}
	twice(c.posted("Study session").Controls()[0].CustomID)
	panel := c.posted("Problem 1")
	before, err := c.stored().Load(c.ctx)
	c.check(err)
	twice(panel.Controls()[2].CustomID)
	after, err := c.stored().Load(c.ctx)
	c.check(err)
	if added := after.Rounds[0].Polls[0].Closes.Sub(before.Rounds[0].Polls[0].Closes); len(after.Rounds) != 1 || added != time.Minute {
		t.Errorf("%d rounds and %v added, want 1 and a minute", len(after.Rounds), added)
	}
	c.wantText(c.say("/study start").Text(), "already running")
	c.wantText(c.say("/study ask").Text(), "still open")
	c.say("/study close")
	c.move(c.posted("Problem 1: worked solution"), "Harder")
	c.wantText(plain(c.posted("Problem 2")), "Shaft, medium")
	c.say("/study close")
	c.sent(c.ta.Select(c.posted("Problem 2: worked solution").ID, "Next: shaft, medium, with 10 minutes to answer. Or choose a topic (TA)", "bolts"))
	c.wantText(plain(c.posted("Problem 3")), "Bolts, medium")
}

func TestStudyIsTheTAsToRun(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.askOwn(studyBelt, "")
	answer := c.posted("Problem 1").Controls()[0].CustomID
	before, err := c.stored().Load(c.ctx)
	c.check(err)
	stranger := c.discord.User(localdiscord.Profile{Name: "stranger", GuildID: "200000000000000001", ChannelID: "200000000000000002", Permissions: localdiscord.Administrator})
	for _, subcommand := range []string{"start", "ask", "close", "end"} {
		c.wantText(c.ask("/study "+subcommand).Text(), "for TAs")
	}
	for _, action := range []string{"next", "level", "topic", "close", "minute", "discuss", "reveal", "end", "file"} {
		id := strings.Replace(answer, "answer", action, 1)
		c.wantText(c.reply(c.student.Press(id)).Text(), "for TAs")
		c.wantText(c.reply(stranger.Press(id)).Text(), "expired")
	}
	c.wantText(c.reply(stranger.Press(answer)).Text(), "expired")
	c.wantText(c.reply(stranger.Command("/study end")).Text(), "No session")
	c.wantText(c.reply(c.ta.DM().Command("/study start")).Text(), "in a server's channel")
	after, err := c.stored().Load(c.ctx)
	c.check(err)
	if diff := cmp.Diff(before, after); diff != "" {
		t.Errorf("the session changed:\n%s", diff)
	}

	keys := c.db.Keys(c.ctx, "*:study*").Val()
	keys = slices.DeleteFunc(keys, func(key string) bool { return !strings.Contains(key, localdiscord.DefaultGuild) })
	for _, key := range keys {
		if life := c.db.TTL(c.ctx, key).Val(); life <= 0 || life > store.StudyLife {
			t.Errorf("%s lives for %v", key, life)
		}
	}
	c.check(c.db.Del(c.ctx, keys...).Err())
	c.wantText(c.reply(c.student.Press(answer)).Text(), "expired")
}

func TestStudyExplainsWhatStopsIt(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.wantText(c.say("/study close").Text(), "No session")
	c.wantText(c.say("/study start timer: soon").Text(), "A timer is", "/study start timer: soon")
	c.wantText(c.say("/study start", csvFile("shaft\n\n/belt d1: wide\n")).Text(), "Line 3 of the list")
	c.wantText(c.say("/study start", csvFile("%PDF-1.7")).Text(), "not a plain text file")
	c.wantText(c.say("/study start", csvFile(strings.Repeat("#", study.MaxListBytes+1))).Text(), "too large")
	c.wantText(c.askOwn(crossedBelt+" ask: colour", "").Text(), "needs a change", "colour")
	c.wantNothingPublic()

	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCreateMessage, Times: -1, Status: 403, Code: 50013})
	c.wantText(plain(c.say("/study start")), "may not post", "Send Messages")
	c.discord.ClearFaults()
	c.askOwn(studyBelt, "")
	panel := c.posted("Problem 1")

	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteEditMessage, Status: 404, Code: 10008}) // a moderator has deleted the panel
	c.move(panel, "One minute left (TA)")
	if again := c.posted("Problem 1", "Closes <t:"); again.ID == panel.ID {
		t.Error("the deleted panel was not posted again")
	}
}
