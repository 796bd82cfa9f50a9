package e2e

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
)

const variedShaft = "/shaft power: {10..40 step 10} speed: 500 tau: 40"

// setHomework returns the TA's confirmation.
func (c class) setHomework(problem, options string) localdiscord.Message {
	c.Helper()
	return c.atOnce(c.ta.CommandWith("/assignment create "+options, map[string]string{"problem": problem}))
}

func (c class) announced(text string) localdiscord.Message {
	c.Helper()
	m, err := c.student.WaitMessage(c.ctx, func(m localdiscord.Message) bool { return !m.Ephemeral() && strings.Contains(m.Content, text) })
	c.check(err)
	return m
}

func (c class) closeHomework(title string) localdiscord.Message {
	c.Helper()
	c.atOnce(c.ta.Command("/assignment due due: now assignment: " + title))
	return c.announced("Closed")
}

func (c class) homeworkReport(command string, files ...localdiscord.File) localdiscord.Message {
	c.Helper()
	return c.outcome(c.sent(c.ta.CommandWith("/assignment "+command, nil, files...)))
}

// pupil is a student with their own version of variedShaft, and its answers by T = P/ω and d³ = 16T/πτ.
type pupil struct {
	*localdiscord.User
	torque, diameter float64
}

func (c class) enrol(name string, announcement localdiscord.Message) pupil {
	c.Helper()
	user := c.discord.User(localdiscord.Profile{Name: name})
	problem := c.reply(user.Click(announcement.ID, "My problem"))
	c.wantPrivate(problem)
	given := regexp.MustCompile(`power: (\d+) kW`).FindStringSubmatch(plain(problem))
	if given == nil || len(problem.Files) != 1 {
		c.Fatalf("no power, or no sketch: %s", problem.Text())
	}
	power, _ := strconv.ParseFloat(given[1], 64)
	torque := 1000 * power / (2 * math.Pi * 500 / 60)
	return pupil{user, torque, math.Cbrt(16 * 1000 * torque / (math.Pi * 40))}
}

func (c class) submitAs(p pupil, format string, args ...any) string {
	c.Helper()
	return plain(c.atOnce(p.Command("/submit " + fmt.Sprintf(format, args...))))
}

func TestAssignmentFromCreationToGradebook(t *testing.T) {
	t.Parallel()
	for name, redis := range map[string]func(testing.TB) string{"server": redistest.Start, "embedded": redistest.StartEmbedded} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := startClass(t, app.Config{Workers: 1, RedisURL: redis(t)})
			c.wantText(plain(c.setHomework(variedShaft, "due: in 3 days title: Week 1 ask: T; d points: 4; 6")), "Week 1 is set", "<t:", "Torque (4 pt); Diameter needed (6 pt)")
			open := c.announced("Week 1")
			ada, bo, cy, di := c.enrol("ada", open), c.enrol("bo", open), c.enrol("cy", open), c.enrol("di", open)
			if ada.torque == bo.torque {
				t.Error("the first two students have the same numbers")
			}

			form := c.sent(ada.Click(open.ID, "Submit answers"))
			receipt := c.atOnce(form.Submit(c.ctx, map[string]string{"result:T": "1 kN m", "result:d": "thirty"}))
			c.wantText(plain(receipt), "could not read 1 answer", "thirty", "1 kN m, read as")
			c.atOnce(c.sent(ada.Click(receipt.ID, "Link student number")).Submit(c.ctx, map[string]string{"number": "0429"}))
			c.submitAs(ada, "answers: T=%.1f", ada.torque)
			right := c.submitAs(ada, "answers: d (cm)=%.3f", ada.diameter/10)
			c.wantText(right, fmt.Sprintf("%.1f, read as", ada.torque), "Student number: 0429")
			// Bo's torque is doubled, and the diameter follows from it.
			wrong := c.submitAs(bo, "answers: T=%.1f; d=%.2f student-number: 0430", 2*bo.torque, math.Cbrt(2)*bo.diameter)
			if numbers := regexp.MustCompile(`[\d.]+| [cm]m`); numbers.ReplaceAllString(right, "") != numbers.ReplaceAllString(wrong, "") {
				t.Errorf("receipts tell right from wrong:\n%s\n%s", right, wrong)
			}
			c.submitAs(cy, "answers: T=%.1f; d=see paper student-number: 0431", cy.torque)

			early := c.homeworkReport("grade")
			c.wantText(plain(early), "3 students", "still open")
			feedbackID := strings.Replace(open.Controls()[0].CustomID, "hw-problem", "hw-feedback", 1)
			for _, id := range []string{feedbackID, strings.Replace(feedbackID, "feedback", "solution", 1)} {
				c.wantText(c.atOnce(ada.Press(id)).Content, "just after it closes")
			}
			c.wantText(c.atOnce(ada.Command("/shaft power: 10 speed: 500 tau: 40")).Content, "is open")

			c.discord.Advance(16 * time.Minute)
			late := c.sent(di.Click(open.ID, "Submit answers"))
			_, err := late.Modal(c.ctx)
			c.check(err)
			closed := c.closeHomework("week 1")
			c.wantText(c.atOnce(late.Submit(c.ctx, map[string]string{"result:T": "1"})).Content, "cannot take answers")
			feedback := func(p pupil) localdiscord.Message { return c.atOnce(p.Click(closed.ID, "My feedback")) }
			c.wantText(plain(feedback(bo)), "Score: 6 of 10", "follow-through")
			c.wantText(plain(feedback(cy)), "Score: 4 of 10", "may rise")
			c.wantText(plain(feedback(di)), "did not submit")
			c.wantText(plain(c.atOnce(ada.Click(feedback(ada).ID, "Worked solution"))), fmt.Sprintf("(d): %.4g mm", ada.diameter))

			review := c.press(c.press(closed, "Report (TAs)"), "Settle reviews")
			c.wantText(plain(review), "see paper", "From cy", fmt.Sprintf("The key: %.4g mm", cy.diameter))
			c.wantText(plain(c.press(c.press(review, "Accept"), "Back")), "So far: accepted")
			c.wantText(plain(feedback(cy)), "Score: 10 of 10", "Accepted by a TA")
			want := "Student,ID,SIS User ID,SIS Login ID,Section,Week 1\nPoints Possible,,,,,10\nada,,0429,,,10\nbo,,0430,,,6\ncy,,0431,,,10\n"
			for _, when := range []string{"after the decision", "again", "once the runs have expired"} {
				if strings.HasPrefix(when, "once") {
					c.check(c.db.Del(c.ctx, slices.Concat(c.db.Keys(c.ctx, "mechbot:*:run:*").Val(), c.db.Keys(c.ctx, "mechbot:*:upload:*").Val())...).Err())
				}
				if got := string(c.file(c.homeworkReport("report"), "gradebook-canvas.csv").Data); got != want {
					t.Errorf("%s, the gradebook file is\n%s", when, got)
				}
			}

			c.check(c.discord.WaitCount(c.ctx, localdiscord.RouteCreateMessage, 2))
			if public := c.discord.User(localdiscord.Profile{}).Messages(); len(public) != 2 {
				t.Errorf("the channel should show the announcement and the closing, not %+v", public)
			}
			for _, key := range c.db.Keys(c.ctx, "mechbot:*:assignment*").Val() {
				if life := c.db.TTL(c.ctx, key).Val(); life.Round(time.Hour) != 180*24*time.Hour {
					t.Errorf("%s lives for %v", key, life)
				}
			}
			confirm := c.atOnce(c.ta.Command("/assignment delete"))
			c.wantText(confirm.Content, "3 submissions")
			c.wantText(c.press(confirm, "Delete it").Content, "Deleted")
			if left := c.db.Keys(c.ctx, "mechbot:*:assignment*").Val(); len(left) > 0 {
				t.Errorf("left %v", left)
			}
			c.wantText(feedback(ada).Content, "expired")
		})
	}
}

func TestAssignmentWorkbookDecisionsAndDisputedNumbers(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.setHomework(variedShaft, "due: in 3 days title: W ask: d gradebook: moodle")
	open := c.announced("W")
	ada, bo := c.enrol("ada", open), c.enrol("=bo", open)
	c.submitAs(ada, "answers: d=see paper student-number: 0429")
	c.wantText(c.submitAs(bo, "answers: d=see paper student-number: 0429"), "Another account has also linked 0429", "Submitted")
	c.wantText(c.submitAs(bo, "answers: d=see paper; T=1 student-number: =1+1"), "not linked", "Submitted", "not kept: T")
	report := c.homeworkReport("grade")
	c.wantText(plain(report), "Two accounts claim the number 0429")
	c.wantText(plain(report), "leaves out 2 students", "enter-by-hand.csv")
	c.wantText(string(c.file(report, "enter-by-hand.csv").Data), ",'=bo,,,0,", ",ada,,,0,")
	if grades := string(c.file(report, "gradebook-moodle.csv").Data); strings.Count(grades, "\n") != 1 {
		t.Errorf("with the number disputed the gradebook file is\n%s", grades)
	}

	book, err := excelize.OpenReader(bytes.NewReader(c.file(report, "report.xlsx").Data))
	c.check(err)
	defer func() { c.check(book.Close()) }()
	for cell, p := range map[string]pupil{"F2": bo, "F3": ada} {
		key, err := book.GetCellValue("Review", cell)
		c.check(err)
		c.wantText(key, fmt.Sprintf("%.4g mm", p.diameter))
	}
	c.check(book.SetCellStr("Review", "E3", "accept"))
	filled, err := book.WriteToBuffer()
	c.check(err)
	c.wantText(c.atOnce(c.ta.Command("/assignment link student: "+bo.ID+" student-number: 429")).Content, "is now `429`")
	again := c.homeworkReport("grade", localdiscord.File{Name: "report.xlsx", Data: filled.Bytes()})
	c.wantText(string(c.file(again, "gradebook-moodle.csv").Data), "429,'=bo,0\n0429,ada,1\n")
	c.closeHomework("W")
	c.wantText(c.submitAs(ada, ""), "Score: 1 of 1")

	confirm := c.atOnce(bo.Command("/class forget-me"))
	c.await(c.sent(bo.Click(confirm.ID, confirm.Controls()[0].CustomID)), func(m localdiscord.Message) bool { return strings.Contains(m.Content, "Deleted.") })
	if left := string(c.file(c.homeworkReport("report"), "gradebook-moodle.csv").Data); !strings.HasSuffix(left, ",W\n0429,ada,1\n") {
		t.Errorf("after Bo's deletion the gradebook file is\n%s", left)
	}
}

func TestAssignmentOnATopicClosesByItself(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.wantText(plain(c.atOnce(c.ta.Command("/assignment create due: in 3 days topic: shaft"))), "Assignment 1 is set")
	open := c.announced("own numbers")
	other := c.discord.User(localdiscord.Profile{Name: "other"})
	mine := plain(c.ask("/submit"))
	if c.wantText(mine, "Your problem", "Find"); mine == plain(c.reply(other.Command("/submit"))) || mine != plain(c.click(open, "My problem")) {
		t.Errorf("the problem is not this student's own, for good: %s", mine)
	}
	asked := c.sent(c.student.Command("/submit"))
	form, err := asked.Modal(c.ctx)
	c.check(err)
	c.atOnce(asked.Submit(c.ctx, map[string]string{form.Inputs()[0].CustomID: "0"}))
	c.atOnce(c.ta.Command("/assignment due due: in 2 seconds"))
	c.wantText(plain(c.press(c.announced("Closed"), "Report (TAs)")), "1 student, mean 0 of")
	if fromTimer := c.db.Keys(c.ctx, "mechbot:*:run:"+strings.Repeat("?", 24)).Val(); len(fromTimer) != 1 || c.db.HGet(c.ctx, fromTimer[0], "report").Val() == "" {
		t.Errorf("the due time did not have it marked: %v", fromTimer)
	}
	c.wantText(c.ask(courseShaft).Content, "19.89 mm")
	c.wantText(c.atOnce(c.ta.Command("/assignment due due: tomorrow")).Content, "may have read their worked solutions")
	c.wantText(c.atOnce(c.student.Command(courseShaft)).Content, "is open")
}

func TestAssignmentAndGradeTakeTheClassSettings(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	manager := c.discord.User(localdiscord.Profile{Name: "manager", Permissions: localdiscord.ManageGuild})
	c.atOnce(manager.Command("/class set units: US tolerance: 5% decimal: comma time-zone: Asia/Kolkata"))
	// 10 hp at 500 rpm is 1,260.5 lbf·in; these answers are 3% over.
	const problem = "/shaft power: 10 speed: 500 tau: 6000"
	c.wantText(plain(c.outcome(c.grade(problem, "", csvFile("Student number;T\n1;1,298 kip*in\n")))), "mean 1 of 1", "Tolerance 5%")
	day := time.Now().UTC().AddDate(0, 0, 5).Truncate(24 * time.Hour)
	c.wantText(plain(c.setHomework("/shaft power: 10 speed: 500 tau: {6000|7000}", "title: W ask: T due: "+day.Format(time.DateOnly)+" 17:00")),
		fmt.Sprintf("<t:%d:F>", day.Add(11*time.Hour+30*time.Minute).Unix()), "same answer for T")
	c.atOnce(manager.Command("/class set units: SI tolerance: 1% decimal: point"))
	c.atOnce(c.student.Command("/submit answers: T=1,298 kip*in"))
	c.wantText(plain(c.homeworkReport("grade")), "mean 1 of 1")
}
