package e2e

import (
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/present/messages"
	"mechbot/solvers/catalog"
)

func TestPhonePastesAWholeCommand(t *testing.T) {
	t.Parallel()
	c := startClass(t, app.Config{Workers: 1})
	phone := c.phone(localdiscord.Administrator)
	for _, step := range [][2]string{
		{crossedBelt, "4975 mm"},
		{"/check problem: " + crossedBelt + " answers: L=4.97 m", "1 correct"},
		{"/check answers: L=4.97 m\nproblem: " + crossedBelt, "1 correct"},
		{"/help command: belt", "Conventions"},
		{"/practice topic: belt level: hard", "/belt, hard"},
		{"/practice progress: True", "Nothing yet"},
		{"/class set tolerance: 2% solvers: hints ta-role: <@&7777>", "<@&7777>"},
		{"/class reset setting: ta-role", "Saved"},
		{"/assignment create due: in 3 days title: Topic: belts problem: " + crossedBelt + " ask: L points: 10", "Topic: belts is set"},
		{"/submit answers: L=4.97 m student-number: 0429 assignment: Topic: belts", "Student number: 0429"},
		{"/assignment due due: in 4 days assignment: Topic: belts", "Topic: belts"},
		{"/assignment list", "Topic: belts"},

		{"/practice topic: sahft", "shaft"},
		{"/practice progress: perhaps", "perhaps"},
		{"/class set units: metric", "SI or US"},
		{"/class set ta-role: @TAs", "from Discord's list"},
		{"/assignment grade decisions: report.xlsx", "Attach"},
		{"/assignment create title: Week 2 topic: belt", "needs due"},
		{"/assignment create due: in 3 days topic: belt title: " + strings.Repeat("x", 101), "at most 100"},
	} {
		c.wantText(messages.Plain(c.reply(phone.Paste(step[0])).Text()), step[1])
	}
	report := c.outcome(c.sent(phone.Paste("/grade file: a.csv problem: "+courseShaft+" points: 6 gradebook: brightspace", csvFile(shaftSheet))))
	c.wantText(plain(report), "4 students, mean 4 of 6")
	c.file(report, "gradebook-brightspace.csv")

	c.reply(phone.Paste("/study ask problem: " + courseShaft + " ask: M; d timer: 5 min"))
	_, err := phone.WaitMessage(c.ctx, func(m localdiscord.Message) bool {
		return hasButton(m, "Answer") && !m.Ephemeral() && strings.Contains(m.Text(), "Bending moment")
	})
	c.check(err)
}

func TestPasteInOtherShapes(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	rest := crossedBelt + " answers: L=4.97 m"
	for _, pasted := range []string{rest, "problem: " + rest, "/Check " + rest, "check problem: " + rest, "```\n/check problem: " + rest + "\n```"} {
		r.wantText(plain(r.reply(r.student.CommandWith("/check", map[string]string{"problem": pasted}))), "1 correct")
	}
	r.wantText(plain(r.checked("/check problem: "+rest, "L=1")), "answers is given twice")
	// A server may have closed a command to this user, so a paste never switches to it.
	other := r.reply(r.student.CommandWith("/belt", map[string]string{"d1": "/check problem: " + rest}))
	if r.wantText(plain(other), "Pick that command"); other.Content != "/check problem: "+rest {
		t.Errorf("gave back %q", other.Content)
	}
}

func TestPhoneCanCopyWhatIsGivenBack(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	phone := r.phone(0)
	// A phone copies the source of a message's content, escapes and all.
	refusal := r.reply(phone.Paste("/check problem: " + courseShaft + " answers: T=33 N*m; M=66 N*m; oops=1"))
	if !strings.HasPrefix(refusal.Content, "/check") {
		t.Fatalf("gave back %q", refusal.Content)
	}
	r.wantText(plain(r.reply(phone.Paste(strings.TrimSuffix(refusal.Content, "; oops=1")))), "2 correct")

	// The paste is dropped if no option is selected.
	for _, solver := range catalog.All() {
		bare, err := phone.Command("/" + solver.Name)
		if err != nil || messages.FormOptions(solver) != nil {
			continue // it has a required option, which Discord selects, or opens a form
		}
		offer := r.reply(bare, nil)
		if r.wantText(plain(offer), "first option"); messages.Plain(offer.Content) != solver.Examples[0].Command {
			t.Errorf("/%s offers %q", solver.Name, offer.Content)
		}
	}
}

// helpExamples returns each example of a topic as a phone copies it.
func (r *rig) helpExamples(topic string) (examples []string) {
	r.Helper()
	page := r.ask(strings.TrimSuffix("/help command: "+topic, " command: "))
	if strings.Contains(page.Text(), "```") || !strings.HasPrefix(page.Content, "/") {
		r.Errorf("the help on %q has an example in a fence, or none to copy:\n%s", topic, page.Text())
	}
	for _, control := range page.Controls() {
		if strings.HasPrefix(control.Label, "Example") {
			examples = append(examples, r.click(page, control.Label).Text())
		}
	}
	if examples == nil {
		return []string{page.Content}
	}
	return examples
}

func TestEveryHelpExampleWorksFromAPhone(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	var examples []string
	for _, topic := range append(messages.HelpTopics(catalog.All()), "") {
		examples = append(examples, r.helpExamples(topic)...)
	}
	if len(examples) < 30 {
		t.Fatalf("only %d examples found", len(examples))
	}
	r.runExamples(examples, true)
}
