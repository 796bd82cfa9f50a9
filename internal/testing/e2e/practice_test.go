package e2e

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord/localdiscord"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
	"mechbot/solvers/shaft"
)

// fixedPractice always sets courseShaft, whose answers are known.
func fixedPractice() solvers.Catalog {
	fixed := *shaft.Solver
	fixed.Generate = func(*solvers.Dice, solvers.Level) solvers.Exercise {
		return solvers.Exercise{Command: courseShaft, Statement: "Find M and d.", Ask: []string{"M", "d"}}
	}
	return solvers.Catalog{&fixed}
}

func (c class) practise(user *localdiscord.User, from localdiscord.Message, button string, answers map[string]string) localdiscord.Message {
	c.Helper()
	return c.atOnce(c.sent(user.Click(from.ID, button)).Submit(c.ctx, answers))
}

func TestPracticeCountsEachProblemOnce(t *testing.T) {
	t.Parallel()
	right := map[string]string{"result:M": "66", "result:d": "19.9", "more": ""}
	onePlane := map[string]string{"result:M": "54.36", "result:d": "18.79", "more": ""}
	onEitherRedisWith(t, fixedPractice(), func(c class) {
		c.wantText(plain(c.ask("/practice progress: true")), "Nothing yet")
		first := c.ask("/practice")
		c.wantText(first.Text(), "/shaft, easy", "**Find**\nM and d.\n• Bending moment, M (N·m)\n• Diameter needed, d (mm)")
		unreadable := c.practise(c.student, first, "Answer", map[string]string{"result:M": "66", "more": hostile})
		c.wantText(strings.Join(c.filledIn(c.sent(c.student.Click(unreadable.ID, "Try again"))), "\n"), "66", hostile)
		c.wantText(c.practise(c.student, unreadable, "Try again", map[string]string{"more": ""}).Content, "Still to answer: d")
		for range 2 {
			wrong := c.practise(c.student, first, "Answer", onePlane)
			c.wantText(plain(wrong), "Likely mistake", "plane", "follow-through")
			c.wantNoText(wrong, "65.99", "19.89", "All correct")
		}
		for range 2 {
			c.wantText(c.practise(c.student, first, "Answer", right).Content, "counts as solved unaided")
		}
		c.wantText(plain(c.click(first, "Solution")), "65.99 N·m", "19.89 mm")

		second := c.click(first, "Another")
		c.wantText(c.click(c.click(second, "Hint"), "Next hint").Text(), "Hint 2 of")
		c.wantText(c.click(second, "Hint").Text(), "Hint 2 of")
		c.wantText(c.practise(c.student, second, "Answer", right).Content, "counts as solved with hints")

		third := c.click(second, "Another")
		c.wantText(strings.Join(c.readOn(c.click(third, "Solution")), "\n"), "Bearing reactions", "Inputs as read")
		c.wantText(c.practise(c.student, third, "Answer", right).Content, "counts as looked up")
		c.wantText(plain(c.click(third, "My progress")), "now at easy", "1 solved unaided, 1 solved with hints, 1 looked up", "(1)")

		c.practise(c.student, c.click(third, "Another"), "Answer", right)
		c.wantText(c.ask("/practice").Text(), "/shaft, medium")
		c.wantText(c.click(c.ask("/practice level: hard"), "Another").Text(), "/shaft, hard")

		c.wantText(c.atOnce(c.ta.Press(first.Controls()[0].CustomID)).Content, "expired")
		dm := c.student.DM()
		c.wantText(c.practise(dm, c.reply(dm.Command("/practice")), "Answer", right).Content, "solved unaided")
		c.wantNothingPublic()
	})
}

func TestEveryTopicCanBePractisedFromItsOwnSolution(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	for i, solver := range study.Generators(catalog.All()) {
		c.setClass("units: " + []string{"SI", "US"}[i%2])
		asked := c.sent(c.student.Command(fmt.Sprintf("/practice topic: %s level: %s", solver.Name, solvers.Levels[i%3])))
		problem := c.reply(asked, nil)
		c.wantPrivate(problem)
		if len(problem.Files) != 1 && !strings.Contains(plain(problem), "unknown") { // a sketch would show that to scale
			t.Errorf("/%s has %d sketches", solver.Name, len(problem.Files))
		}
		var set solvers.Exercise
		stored, err := c.db.HGet(c.ctx, "mechbot:v1:guild:"+localdiscord.DefaultGuild+":user:"+c.student.ID+":practice:"+asked.ID, "problem").Bytes()
		c.check(err)
		c.check(json.Unmarshal(stored, &set))
		for sentence := range strings.SplitSeq(set.Statement, ". ") {
			c.wantText(strings.ToLower(plain(problem)), strings.ToLower(strings.TrimPrefix(sentence, "Find ")))
		}
		c.wantText(plain(problem), "Given\n• ", "\nFind\n")
		c.wantText(c.click(problem, "Hint").Text(), "Hint 1 of")

		lines, answers := strings.Split(plain(c.click(problem, "Solution")), "\n")[2:], map[string]string{}
		for n, key := range set.Ask {
			answers["result:"+key] = lines[n][strings.LastIndex(lines[n], ": ")+2:]
		}
		c.wantText(c.practise(c.student, problem, "Answer", answers).Text(), "All correct")
	}
}

func TestPracticeHintsHaveNumbersOnlyWhereTheSolversAreOn(t *testing.T) {
	t.Parallel()
	onEitherRedisWith(t, fixedPractice(), func(c class) {
		// The torque is (270 N − 50 N) × 150 mm.
		problem := c.ask("/practice")
		c.wantText(plain(c.click(problem, "Hint")), "force times radius", "Compare", "33 N·m")
		for _, access := range []string{"hints", "off"} {
			c.setClass("solvers: " + access)
			hint := c.click(problem, "Hint")
			c.wantText(plain(hint), "force times radius")
			c.wantNoText(hint, "Compare", "33 N·m")
		}
	})
}
