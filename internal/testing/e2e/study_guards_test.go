package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/testing/redistest"
)

func TestOnlyTheWorkingOfATAsOwnProblemWaitsForItsTopic(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.say("/study ask topic: belt")
	c.say("/study close")
	madeUp := c.posted("Problem 1: worked solution")
	c.askOwn(studyBelt, "")
	c.say("/study close")
	own := c.posted("Problem 2: worked solution")
	c.wantNoText(own, "To go further", "Inputs as read")
	c.say("/study ask level: hard")
	c.wantText(c.click(madeUp, "Show working").Text(), "Working for problem 1")
	held := c.click(own, "Show working")
	c.wantText(held.Text(), "may use this problem")
	c.wantNoText(held, "4975")
	c.say("/study end")
	c.posted("The session has ended")
	c.wantText(plain(c.working(own)), "4975 mm")
}

func TestStudyRoundWithEverythingDeliveredToTwoBots(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	stopFirst := c.stop
	c.run(2)
	t.Cleanup(stopFirst)
	c.discord.SetDelivery(localdiscord.DeliverToAll)
	c.askOwn(studyBelt, "")
	panel := c.posted("Problem 1")
	c.answer(c.student, panel, "4975")
	c.answer(c.seat("other"), panel, "4975")
	c.move(panel, "Close (TA)")
	c.wantText(plain(c.posted("how the class did")), "2 of 2")
	c.move(c.posted("Problem 1: worked solution"), "Next problem (TA)")
	c.posted("Problem 2")
	if answers := c.sheet(c.say("/study end"), "Answers"); len(answers) != 2 {
		t.Errorf("the answers are %q", answers)
	}
	c.posted("The session has ended")
	headings := c.headings()
	if slices.Sort(headings); len(slices.Compact(slices.Clone(headings))) != len(headings) || slices.Contains(headings, "Problem 3") {
		t.Errorf("posted twice: %q", headings)
	}
}

func TestLargestStudyInputsFit(t *testing.T) {
	t.Parallel()
	c := startStudyRoom(t, redistest.Start(t), localdiscord.Config{})
	c.wantText(c.say("/study start", localdiscord.File{Name: "list.txt"}).Text(), "holds no problem")
	list := strings.Repeat("planetary hard\n", study.MaxRounds)
	c.wantText(c.say("/study start timer: 2 hours", localdiscord.File{Name: "list.txt", Data: []byte(list)}).Text(), "50 problems to go")
	var loads []string
	for i := range 12 {
		loads = append(loads, fmt.Sprintf("Load%d at=%d force=%d angle=%d", i, 50+60*i, 900+i, 25*i))
	}
	c.wantText(c.askOwn("/shaft bearings: 0, 850 tau: 40 torque: 100 loads: "+strings.Join(loads, "; ")+" ask: R1; R2; M; d", "").Text(), "is open")
	panel := c.posted("Problem 1")
	for i := range 8 {
		opened := c.sent(c.seat(fmt.Sprint(i, strings.Repeat("*", 31))).Click(panel.ID, "Answer"))
		form, err := opened.Modal(c.ctx)
		c.check(err)
		values := map[string]string{}
		for _, input := range form.Inputs() {
			values[input.CustomID] = strings.Repeat("_", input.MaxLength)
		}
		c.wantText(c.reply(opened.Submit(c.ctx, values)).Text(), "Saved")
	}
	c.wantText(c.say("/study end").Text(), "8 students")
	c.posted("The session has ended")
	c.readOn(c.working(c.posted("worked solution")))
}

// Each text option in turn takes the most that Discord allows, of a character that doubles when escaped.
func TestLongestTextInEveryTAOptionGetsAReply(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	manager := c.newManager()
	valid := map[string]string{"problem": crossedBelt, "due": "tomorrow", "student": c.student.ID, "setting": "units"}
	try := func(command string, options []localdiscord.Option) {
		for _, long := range options {
			if long.Type != localdiscord.OptionString || long.Choices != nil {
				continue
			}
			values, length := map[string]string{}, 6000
			var files []localdiscord.File
			for _, o := range options {
				if o.Required && o.Type == localdiscord.OptionAttachment {
					files = append(files, csvFile("Student number,L\n1,4975\n"))
				} else if o.Required || o.Name == "problem" {
					values[o.Name] = valid[o.Name]
				}
			}
			if long.MaxLength != nil {
				length = *long.MaxLength
			}
			values[long.Name] = strings.Repeat("*", length)
			if reply := c.reply(manager.CommandWith(command, values, files...)); reply.Text() == "" || !reply.Ephemeral() {
				t.Errorf("%s %s: %+v", command, long.Name, reply)
			}
		}
	}
	for _, command := range manager.Commands() {
		if slices.Contains([]string{"grade", "assignment", "study", "class"}, command.Name) {
			try("/"+command.Name, command.Options)
			for _, sub := range command.Options {
				try("/"+command.Name+" "+sub.Name, sub.Options)
			}
		}
	}
}

func TestGradeTakesTheClassConventions(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	// A collar of 80 and 40 mm under 30 kN at μ = 0.1 takes 90 N·m if it wears uniformly, and 93.33 N·m under uniform pressure.
	const screw = "/screw load: 30 kN d: 48 pitch: 8 mu: 0.1 collar: 80, 40"
	marks := func(problem string) string {
		return plain(c.outcome(c.grade(problem, "", csvFile("Student number,T_collar\n1,93.33\n2,93.3\n3,90\n"))))
	}
	c.wantText(marks(screw), "1 correct, 2 other-method")
	c.setClass("convention: screw collar-pressure")
	c.wantText(marks(screw), "2 correct, 1 wrong")
	c.wantText(marks(screw+" using: collar-wear"), "1 correct, 2 wrong")
}
