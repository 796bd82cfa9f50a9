package e2e

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/present/messages"
	"mechbot/internal/testing/doctest"
	"mechbot/solvers/catalog"
)

// slashExample matches a command with at least one option filled in.
var slashExample = regexp.MustCompile(`^/[a-z]+ .*: ?\S`)

func TestEveryExampleInTheDocsAndInHelpWorks(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{Workers: 1})
	markdown := doctest.Docs(t, "../../..")
	for _, topic := range append(messages.HelpTopics(catalog.All()), "") {
		for page := r.ask(strings.TrimSuffix("/help command: "+topic, " command: ")); ; page = r.click(page, "Next") {
			markdown += "\n" + page.Text()
			if controls := page.Controls(); len(controls) < 2 || controls[1].Label != "Next" || controls[1].Disabled {
				break
			}
		}
	}
	examples := doctest.Examples(markdown, slashExample)
	if len(examples) < 40 {
		t.Fatalf("only %d examples found", len(examples))
	}
	r.runExamples(examples, false)
}

func (r *rig) runExamples(examples []string, onPhone bool) {
	for i, example := range examples {
		// A server each, so that no example changes what the next one means.
		user := r.discord.User(localdiscord.Profile{GuildID: strconv.Itoa(7000 + i), Permissions: localdiscord.Administrator, Phone: onPhone})
		if strings.HasPrefix(example, "/submit") {
			r.reply(user.CommandWith("/assignment create due: in 3 days ask: T; M; d", map[string]string{"problem": courseShaft}))
		}
		if strings.Contains(example, " ask: ") && catalog.All().Find(strings.Fields(example)[0][1:]) != nil {
			example = "/study start list: " + example // a line of a prepared list
		}
		var files []localdiscord.File
		if strings.HasPrefix(example, "/grade") {
			files = append(files, csvFile("Student ID,L (mm)\n0429,4975\n"))
		}
		asked, err := user.Paste(strings.ReplaceAll(example, "@TAs", "7777"), files...)
		if err != nil {
			r.Errorf("%s\n%v", example, err)
			continue
		}
		reply, err := asked.Wait(r.ctx, func(m localdiscord.Message) bool { return !m.Thinking() && !hasButton(m, "Cancel") })
		if text := reply.Text(); err != nil || strings.Contains(text, "That needs a change") || strings.Contains(text, messages.Failed().Content) {
			r.Errorf("%s\n%s %v", example, text, err)
		}
	}
}
