package e2e

import (
	"bytes"
	"fmt"
	"image/png"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/present/messages"
	"mechbot/solvers"
	"mechbot/solvers/catalog"
)

var continuedHeading = regexp.MustCompile(`(?m)^.* \(continued\)$`)

// followThrough sends a command and presses every button under its reply.
func (r *rig) followThrough(command string) (pages int) {
	r.Helper()
	want, err := catalog.All().Solve(command)
	r.check(err)
	reply := r.ask(command)
	if reply.Ephemeral() || messages.Plain(reply.Content) != want.Answer() {
		r.Fatalf("%s: want the public answer %q, got %s", command, want.Answer(), reply.Text())
	}
	if len(reply.Files) != len(want.Figures()) || len(reply.Attachments) > 0 {
		r.Errorf("%s: %d files, %d outside embeds; want %d figures", command, len(reply.Files), len(reply.Attachments), len(want.Figures()))
	}
	for _, file := range reply.Files {
		if _, err := png.Decode(bytes.NewReader(file.Data)); err != nil || file.Description == "" {
			r.Errorf("%s: %s has alt text %q and decodes with %v", command, file.Name, file.Description, err)
		}
	}

	texts := r.readOn(r.working(reply))
	lines := slices.Concat(want.Warnings(), want.Missing(), want.Assumptions())
	for _, input := range want.Problem.Inputs() {
		lines = append(lines, input.Name+": "+input.Value)
	}
	for _, section := range want.Working() {
		for _, line := range section.Lines {
			if line.Remark == "" {
				line.Remark = line.Equation()
			}
			lines = append(lines, line.Remark)
		}
	}
	r.wantText(continuedHeading.ReplaceAllString(strings.Join(texts, "\n"), ""), lines...)

	copied := r.click(reply, "Copy command")
	r.wantPrivate(copied)
	if again, err := catalog.All().Solve(copied.Content); err != nil || again.Answer() != want.Answer() {
		r.Errorf("the copied command %q does not give the same answer (%v)", copied.Content, err)
	}
	return len(texts)
}

func TestEveryExampleGetsItsReplyWorkingAndCommand(t *testing.T) {
	t.Parallel()
	for _, solver := range catalog.All() {
		t.Run(solver.Name, func(t *testing.T) {
			t.Parallel()
			r := start(t, app.Config{Workers: 1})
			for _, example := range solver.Examples {
				r.followThrough(example.Command)
			}
		})
	}
}

// largestShaft has the most elements, the longest labels and the longest text, and a warning on every pulley.
func largestShaft() string {
	var pulleys []string
	for i := range 12 {
		role := "power=1.234567 role=out"
		if i == 0 {
			role = "role=in"
		}
		pulleys = append(pulleys, fmt.Sprintf("WWWWWWWW%02d at=%d.123456 d=%d.123456 mu=1.345678 wrap=45.678912 angle=%d.123456 weight=123.456789 %s",
			i, 130*i-200, 200+i, 29*i+7, role))
	}
	command := "/shaft bearings: 0, 1000 pulleys: " + strings.Join(pulleys, "; ") + " speed: 960 sy: 310 Pa su: 500 kb: 1.5 kt: 1.2"
	for i := 0; len(command) < solvers.MaxProblemLength; i++ {
		angle := fmt.Sprintf("angle=%d.123456", 29*(i%12)+7)
		command = strings.Replace(command, angle, angle+"0", 1)
	}
	return command
}

func TestLargestShaftFitsDiscord(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	if pages := r.followThrough(largestShaft()); pages < 5 {
		t.Errorf("the working has only %d pages", pages)
	}
}

func TestPreviousTurnsBack(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	first := r.ask("/help command: shaft")
	if back := r.click(r.click(first, "Next"), "Previous"); back.Text() != first.Text() {
		t.Errorf("Next then Previous gave:\n%s", back.Text())
	}
}

func TestPrivateReplyIsSeenByNobodyElse(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	r.wantPrivate(r.ask(crossedBelt + " private: true"))
	r.wantPrivate(r.reply(r.student.CommandWith("/belt", map[string]string{"d1": crossedBelt + " private: yes"})))
	if seen := r.discord.User(localdiscord.Profile{Name: "other"}).Messages(); len(seen) > 0 {
		t.Errorf("another student sees %s", seen[0].Text())
	}
}

func TestCommandPastedIntoAnOption(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	for _, pasted := range []string{
		crossedBelt, "`" + crossedBelt + "`", strings.TrimPrefix(crossedBelt, "/"),
		strings.TrimPrefix(crossedBelt, "/belt "), strings.TrimPrefix(crossedBelt, "/belt d1: "),
		"450 ‹read as 450 mm› d2: 200 center: 1.95 m crossed: true",
	} {
		// (R + r)(π + 2α) + 2C·cos α, with sin α = 325/1950, is 4975 mm.
		r.wantText(r.reply(r.student.CommandWith("/belt", map[string]string{"d1": pasted})).Content, "4975 mm")
	}
}

func TestDirectMessage(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	r.student = r.student.DM()
	r.wantText(r.click(r.ask(crossedBelt), "Copy command").Content, crossedBelt)
}

func TestSeveralWorkersAnswerEachCommandOnce(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 3})
	asked := make([]*localdiscord.Interaction, 9)
	for i := range asked {
		asked[i] = r.sent(r.discord.User(localdiscord.Profile{}).Command(fmt.Sprintf("/belt d1: %d d2: 200 center: 2000", 300+i)))
	}
	for i, interaction := range asked {
		r.wantText(plain(r.reply(interaction, nil)), fmt.Sprintf("d1: %d mm", 300+i))
	}
	r.check(r.discord.WaitCount(r.ctx, localdiscord.RouteEditReply, len(asked)))
	if edits, identifies := r.discord.Count(localdiscord.RouteEditReply), r.discord.Gateway().Identifies; edits != len(asked) || identifies != 1 {
		t.Errorf("%d edits and %d identifies, want %d and 1", edits, identifies, len(asked))
	}
}
