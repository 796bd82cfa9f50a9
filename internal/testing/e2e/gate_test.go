package e2e

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
)

// contradictoryBelt is refused with the speed that its other inputs give: 600 × 200 / 400 = 300 rpm.
const contradictoryBelt = "/belt d1: 200 d2: 400 center: 1 m n1: 600 n2: 1"

func (c class) newManager() *localdiscord.User {
	return c.discord.User(localdiscord.Profile{Name: "manager", Permissions: localdiscord.ManageGuild})
}

func (c class) setClass(options string) localdiscord.Message {
	c.Helper()
	saved := c.atOnce(c.newManager().Command("/class set " + options))
	c.wantText(saved.Content, "Saved")
	return saved
}

// holdBack embargoes a topic as a round does, until a time.
func (c class) holdBack(topic string, until time.Time) {
	c.check(c.db.ZAdd(c.ctx, "mechbot:v1:guild:"+localdiscord.DefaultGuild+":embargo",
		redis.Z{Score: float64(until.UnixMilli()), Member: topic + " test"}).Err())
}

func (r *rig) wantNoText(m localdiscord.Message, unwanted ...string) {
	r.Helper()
	for _, text := range unwanted {
		if strings.Contains(m.Text(), text) {
			r.Errorf("%q is given away in:\n%s", text, m.Text())
		}
	}
}

func checkOptions(problem, answers string) map[string]string {
	return map[string]string{"problem": problem, "answers": answers}
}

func TestEmbargoClosesEveryWayToAnAnswer(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	dm := c.student.DM()
	solved, solvedInDM := c.ask(courseShaft), c.reply(dm.Command(courseShaft))
	working, feedback := c.click(solved, "Show working"), c.checked(courseShaft, "M=54.36")
	practice := c.ask("/practice topic: shaft level: hard")
	hint := c.click(practice, "Hint")
	checkForm, practiceForm := c.sent(c.student.Click(solved.ID, "Check my answers")), c.sent(c.student.Click(practice.ID, "Answer"))
	c.filledIn(checkForm)
	c.filledIn(practiceForm)
	c.wantText(plain(c.ask(contradictoryBelt)), "300 rpm")
	if _, values := c.choices("/check problem: " + courseShaft + " answers: M"); len(values) == 0 {
		t.Fatal("no results are suggested before the embargo")
	}

	c.holdBack("shaft", time.Now().Add(time.Hour))
	c.holdBack("belt", time.Now().Add(time.Hour))
	refused := func(i *localdiscord.Interaction, err error) {
		t.Helper()
		c.wantText(c.atOnce(i, err).Content, "is open in your class")
	}
	for _, user := range []*localdiscord.User{c.student, dm} {
		refused(user.Command(courseShaft))
		refused(user.Command(contradictoryBelt))
		refused(user.CommandWith("/gears", map[string]string{"module": courseShaft}))
		refused(user.CommandWith("/check", checkOptions(courseShaft, "M=66")))
		refused(user.CommandWith("/check", checkOptions(" `"+strings.ToUpper(courseShaft[1:6])+courseShaft[6:]+"` ", "M=66")))
		refused(user.CommandWith("/check", map[string]string{"problem": contradictoryBelt}))
		refused(user.Command("/practice topic: shaft"))
	}
	refused(dm.Click(solvedInDM.ID, "Show working"))
	refused(c.student.Click(solved.ID, "Show working"))
	refused(c.student.Click(solved.ID, "Check my answers"))
	for _, button := range []string{"Next", "Text", "PDF"} {
		refused(c.student.Click(working.ID, button))
	}
	refused(c.student.Click(solved.ID, "PDF"))
	refused(c.student.Click(feedback.ID, "Try again"))
	refused(c.student.Click(hint.ID, "Next hint"))
	for _, button := range []string{"Answer", "Hint", "Solution", "Another"} {
		refused(c.student.Click(practice.ID, button))
	}
	refused(checkForm.Submit(c.ctx, map[string]string{"result:M": "66"}))
	refused(practiceForm.Submit(c.ctx, map[string]string{"more": "d=20"}))
	if _, values := c.choices("/check problem: " + courseShaft + " answers: M"); len(values) > 0 {
		t.Errorf("results are suggested: %q", values)
	}
	for range 6 {
		c.wantNoText(c.ask("/practice"), "/shaft", "/belt")
	}

	forTA := c.reply(c.ta.Command(courseShaft))
	c.wantPrivate(forTA)
	c.wantText(forTA.Content, "19.89 mm")
	elsewhere := c.discord.User(localdiscord.Profile{GuildID: "77"})
	c.wantText(c.reply(elsewhere.Command(crossedBelt)).Content, "4975 mm")

	c.holdBack("shaft", time.Now().Add(-time.Second))
	c.wantText(strings.Join(c.readOn(c.working(solved)), "\n"), "19.89 mm")
}

func TestHintsOnlyGiveTheMethodAndNoNumbers(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	solved := c.ask(courseShaft)
	c.setClass("solvers: hints check: hints")

	hint := c.atOnce(c.student.Command(courseShaft))
	var method string
	for {
		c.wantNoText(hint, "33 N", "65.99", "54.36", "19.89")
		method += plain(hint)
		if !slices.ContainsFunc(hint.Controls(), func(b localdiscord.Component) bool { return b.Label == "Next hint" && !b.Disabled }) {
			break
		}
		hint = c.click(hint, "Next hint")
	}
	c.wantText(method, "Bearing reactions", "Diameter", "d = ")
	c.wantText(c.click(solved, "Show working").Text(), "Hint 1 of")
	for _, refusal := range []localdiscord.Message{c.ask(contradictoryBelt), c.checked(contradictoryBelt, "L=1")} {
		c.wantText(plain(refusal), "has no answer")
		c.wantNoText(refusal, "300")
	}

	slip := c.checked(courseShaft, "T=33; M=54.36; d=18.79")
	c.wantText(plain(slip), "Look again at", "(M)", "plane")
	c.wantNoText(slip, "correct", "follow-through", "(d)", "(T)")
	c.wantText(plain(c.checked(courseShaft, "T=33; M=lots")), "No slip found", "could not judge M")
	c.wantText(c.reply(c.ta.Command(crossedBelt)).Content, "4975 mm")
}

func TestToolsThatAreOffStayOnForTAs(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	solved := c.ask(crossedBelt)
	c.setClass("solvers: off")
	c.wantText(c.ask(crossedBelt).Content, "solvers are switched off")
	c.wantText(c.click(solved, "Show working").Content, "solvers are switched off")
	c.wantText(plain(c.checked(crossedBelt, "L=4975")), "1 correct")
	c.wantNoText(c.checked(contradictoryBelt, "L=1"), "300")

	c.setClass("check: off")
	c.wantText(c.checked(crossedBelt, "L=4975").Content, "/check is switched off")
	c.wantText(c.click(solved, "Check my answers").Content, "/check is switched off")
	c.wantText(plain(c.reply(c.ta.CommandWith("/check", checkOptions(crossedBelt, "L=4975")))), "1 correct")
	c.wantText(c.reply(c.ta.Click(solved.ID, "Show working")).Content, "Working for")
}

func TestSolversAndCheckFollowTheClass(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	inSI := c.ask(crossedBelt)
	const grouped = "/belt d1: 450 d2: 200 center: 1,950 crossed: true"
	c.wantText(plain(c.ask(grouped)), "could mean")
	c.wantText(plain(c.checked(crossedBelt, "L=4,975 m")), "1 review")
	c.wantText(plain(c.checked(crossedBelt, "L=5100")), "1 wrong") // 2.5% out

	c.setClass("decimal: point tolerance: 3%")
	c.wantText(c.ask(grouped).Content, "4975 mm")
	c.wantText(plain(c.checked(crossedBelt, "L=5100")), "1 correct")
	c.setClass("decimal: comma")
	c.wantText(c.ask(strings.Replace(grouped, "950", "950 m", 1)).Content, "4975 mm")
	c.wantText(plain(c.checked(crossedBelt, "L=4,975 m")), "1 correct")

	// With M = 300 and T = 400 N·m on 40 mm, σ = 47.75 and τ = 31.83 MPa: n = 400/79.58 by shear, 400/72.93 by von Mises.
	const section = "/shaft moment: 300 torque: 400 diameter: 40 sy: 400"
	c.setClass("convention: shaft von-mises")
	c.wantText(plain(c.ask(section)), "5.48")
	c.wantText(plain(c.ask(section+" using: max-shear")), "5.027")

	// Equal pulleys: L = 2 × 50 + 10π = 131.4.
	const equal = "/belt d1: 10 d2: 10 center: 50"
	c.setClass("units: US")
	c.wantText(c.ask(equal).Content, "131.4 in")
	c.wantText(c.ask(equal+" units: SI").Content, "131.4 mm")
	c.wantText(plain(c.checked(equal, "L=131.4 in")), "1 correct")
	names, _ := c.choices("/belt d1: 6")
	c.wantText(strings.Join(names, "\n"), "read as 6 in")
	form := c.sent(c.student.Click(inSI.ID, "Check my answers"))
	c.wantText(plain(c.atOnce(form.Submit(c.ctx, map[string]string{"result:L": "4975"}))), "1 correct", "4975 mm")
}
