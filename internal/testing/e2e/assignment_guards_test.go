package e2e

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
	"mechbot/solvers/catalog"
)

func TestAssignmentIsForItsOwnServersTAs(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.setHomework(variedShaft, "due: tomorrow title: W ask: T")
	c.wantText(plain(c.homeworkReport("report")), "Nobody has submitted")
	foreigner := c.discord.User(localdiscord.Profile{GuildID: "200000000000000001", Permissions: localdiscord.Administrator})
	for _, command := range []string{"create due: tomorrow topic: shaft", "list", "due due: now", "grade", "report", "delete", "link student: " + c.ta.ID} {
		c.wantText(c.atOnce(c.student.Command("/assignment "+command)).Content, "for TAs")
	}
	for _, command := range []string{"/assignment list", "/assignment report assignment: W", "/submit"} {
		c.wantText(c.atOnce(foreigner.Command(command)).Content, "no assignments")
		c.wantText(c.atOnce(c.ta.DM().Command(command)).Content, "class's server")
	}
	closed, confirm := c.closeHomework("W"), c.atOnce(c.ta.Command("/assignment delete"))
	for _, id := range []string{closed.Controls()[3].CustomID, confirm.Controls()[0].CustomID, "1:hw-list::1"} {
		c.wantText(c.atOnce(c.student.Press(id)).Content, "for TAs")
	}
	for _, button := range append(slices.Delete(closed.Controls(), 2, 3), confirm.Controls()...) {
		c.wantText(c.atOnce(foreigner.Press(button.CustomID)).Content, "expired")
	}
}

func TestAssignmentRefusalsGiveTheCommandBack(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	c.discord.Fail(localdiscord.Fault{Route: localdiscord.RouteCreateMessage, Status: http.StatusForbidden, Code: 50013})
	c.setHomework(variedShaft, "due: tomorrow title: W ask: T")
	c.check(c.discord.WaitCount(c.ctx, localdiscord.RouteCreateMessage, 1))
	for list := ""; !strings.Contains(list, "would not let me post"); {
		list = plain(c.atOnce(c.ta.Command("/assignment list")))
	}
	for options, cause := range map[string]string{
		"due: 5:00": "am or pm", "due: now": "later than now", "due: tomorrow title: w": "already has that title", "due: tomorrow ask: colour": "no result of that name",
		"due: tomorrow ask: T points: 1; 2": "1 are asked", "due: tomorrow topic: shaft": "either a topic", "due: tomorrow vary: false": "for a topic",
	} {
		c.wantText(plain(c.setHomework(variedShaft, options)), cause, variedShaft)
	}
	for answers, cause := range map[string]string{"12, 13": "an = sign", "d=12": "asks for T, not d", "T=" + strings.Repeat("1", 101): "at most 100"} {
		c.wantText(plain(c.atOnce(c.student.Command("/submit assignment: W answers: "+answers))), "Nothing was submitted", cause, answers, "T=…")
	}
	c.closeHomework("W")
	c.setHomework(variedShaft, "due: tomorrow title: X ask: d")
	c.wantText(plain(c.atOnce(c.student.Command("/submit answers: d=12"))), "You have not opened X")
	c.wantText(c.click(c.ask("/submit assignment: W"), "Worked solution").Content, "may use this problem")
	c.setHomework(variedShaft, "due: tomorrow title: Y ask: d")
	c.wantText(plain(c.atOnce(c.ta.Command("/assignment delete"))), "several assignments")
	c.wantText(plain(c.click(c.ask("/submit"), "Y")), "Your /shaft problem")
	choices, err := c.sent(c.student.Autocomplete("/submit assignment: x")).Choices(c.ctx)
	if err != nil || len(choices) != 1 || choices[0].Name != "X (open)" {
		t.Errorf("offered %+v (%v)", choices, err)
	}
}

func TestAssignmentSurvivesRestartsAndDoubles(t *testing.T) {
	t.Parallel()
	server, err := localdiscord.Start(localdiscord.Config{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(server.Close)
	c := class{rig: &rig{T: t, ctx: t.Context(), discord: server, student: server.User(localdiscord.Profile{})},
		ta: server.User(localdiscord.Profile{Name: "ta", Permissions: localdiscord.ManageMessages})}
	cfg := app.Config{Bot: true, Token: server.Token(), APIURL: server.URL(), RedisURL: redistest.Start(t), Catalog: catalog.All()}
	run := func(workers int) (stop func()) {
		ctx, cancel := context.WithCancel(t.Context())
		cfg, ready, ended := cfg, make(chan struct{}), make(chan error)
		cfg.Workers, cfg.OnReady = workers, func() { close(ready) }
		go func() { ended <- app.Run(ctx, cfg) }()
		<-ready
		return func() { cancel(); c.check(<-ended) }
	}
	stop := run(0)
	server.SetDelivery(localdiscord.DeliverTwice)
	c.setHomework(crossedBelt, "due: tomorrow ask: L")
	c.atOnce(c.student.Command("/submit answers: L=4 m"))
	c.atOnce(c.student.Command("/submit answers: L=4.97 m"))
	c.atOnce(c.ta.Command("/assignment due due: in 1 second"))
	stop()
	defer run(2)()
	closed := c.announced("Closed")
	if list := plain(c.atOnce(c.ta.Command("/assignment list"))); strings.Count(list, "Assignment") != 1 || !strings.Contains(list, "1 submission.") {
		t.Errorf("not counted once: %s", list)
	}
	c.wantText(plain(c.click(closed, "My feedback")), "Score: 1 of 1")
}

func TestWholeClassSubmitsAtOnce(t *testing.T) {
	t.Parallel()
	const students = 60
	c := startClass(t, app.Config{Workers: 1})
	c.setHomework("/shaft power: {10..900} speed: 500 tau: 40", "due: tomorrow ask: T; d")
	var sent []*localdiscord.Interaction
	for i := range students {
		sent = append(sent, c.sent(c.discord.User(localdiscord.Profile{}).Command(fmt.Sprintf("/submit answers: T=0 student-number: %04d", i))))
	}
	for _, i := range sent {
		c.wantText(plain(c.atOnce(i, nil)), "Submitted")
	}
	c.wantText(plain(c.homeworkReport("grade")), fmt.Sprint(students, " students"))
	problems := c.db.HVals(c.ctx, c.db.Keys(c.ctx, "mechbot:*:assignment:*:problems").Val()[0]).Val()
	if slices.Sort(problems); len(slices.Compact(problems)) != students {
		t.Error("two students have the same problem")
	}
}

func TestLargestAssignmentFitsAndStaysText(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	solution, err := catalog.All().Solve(largestShaft())
	c.check(err)
	long := hostile + strings.Repeat("*", 100-len(hostile))
	var keys, answers []string
	for _, result := range solution.Results()[:10] {
		keys, answers = append(keys, result.Key), append(answers, result.Key+"="+long)
	}
	seen := []localdiscord.Message{c.setHomework(largestShaft(), "due: tomorrow ask: "+strings.Join(keys, "; ")+" title: "+long), c.announced("Due"), c.ask("/submit")}
	receipt := c.ask("/submit answers: " + strings.Join(answers, "; "))
	c.wantText(strings.Join(c.readOn(receipt), ""), "could not read 10 answers", hostile)
	c.wantText(plain(c.atOnce(c.sent(c.student.Command("/submit")).Submit(c.ctx, nil))), "could not read 10 answers")
	seen = append(seen, receipt, c.homeworkReport("grade"), c.atOnce(c.ta.Command("/assignment list")), c.closeHomework(long))
	feedback := c.ask("/submit")
	c.wantText(strings.Join(c.readOn(c.click(feedback, "Worked solution")), ""), "Standard diameter")
	c.wantText(strings.Join(c.readOn(feedback), ""), "Score: 0 of 10")
	for _, m := range append(seen, feedback) {
		text := m.Content
		for _, embed := range m.Embeds {
			text += embed.Description
		}
		if strings.Contains(text, "**x**") || len(m.Pinged) > 0 || strings.Contains(text, "went wrong on my side") {
			t.Errorf("text became markup, or did not fit:\n%s", text)
		}
	}
}

func TestBareAnswersAndAReportStraightAfterClosing(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	// T = 10 kW / (2π × 500/60) = 191 N·m, and d³ = 16T/πτ gives 28.97 mm.
	c.setHomework("/shaft power: 10 speed: 500 tau: 40", "due: tomorrow ask: d; T")
	c.wantText(plain(c.atOnce(c.student.Command("/submit answers: 28.97, 191"))), "Submitted")
	c.atOnce(c.ta.Command("/assignment due due: now"))
	report := plain(c.homeworkReport("report"))
	if c.wantText(report, "mean 2 of 2"); strings.Contains(report, "still open") {
		t.Errorf("a closed assignment is called open: %s", report)
	}
}
