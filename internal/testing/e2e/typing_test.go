package e2e

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"mechbot/cmd/mechbot/app"
	"mechbot/internal/discord/localdiscord"
	"mechbot/internal/present/messages"
	"mechbot/solvers/catalog"
)

func TestBadCommandIsRefusedPrivatelyAndGivenBack(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	for command, reason := range map[string]string{
		"/belt d1: 240 kg d2: 400":                         "d1: 240 kg",
		"/belt d1: 400 d2: 400 center: 100":                "center: 100",
		"/belt d1: **x** @everyone ``` <@1> private: true": "d1: **x**",
		"/belt": "no inputs",
	} {
		reply := r.ask(command)
		r.wantPrivate(reply)
		r.wantText(plain(reply), command, "A form that works")
		r.wantText(plain(localdiscord.Message{Embeds: reply.Embeds}), reason)
		if len(reply.Pinged) > 0 {
			t.Errorf("%s pinged %v", command, reply.Pinged)
		}
	}

	tooLong := "/belt d1: " + strings.Repeat("*", 5000)
	reply := r.ask(tooLong)
	r.wantText(plain(reply), "the most I take is 1800")
	if len(reply.Files) != 1 || string(reply.Files[0].Data) != tooLong {
		t.Error("a command too long for a message did not come back as a file")
	}
}

func (r *rig) choices(typed string) (names, values []string) {
	r.Helper()
	choices, err := r.sent(r.student.Autocomplete(typed)).Choices(r.ctx)
	r.check(err)
	for _, c := range choices {
		names, values = append(names, c.Name), append(values, c.Value.Text)
	}
	return names, values
}

func TestAutocomplete(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	nearLimit := strings.Repeat("0", 97) + "240"
	for _, c := range []struct {
		typed, shows string
		values       []string
	}{
		{"/belt d1:", "example", []string{messages.Prompt()[0].Value, "240"}},
		{"/belt d1: 1.5m", "read as 1.5 m", []string{"1.5m"}},
		{"/belt units: US d1: 6", "read as 6 in", []string{"6"}},
		{"/belt d1: 1.", "1.", []string{"1."}},
		{"/belt d1: e", "‹", []string{"e"}},
		{"/belt d1: 3 kW", "length", []string{"3 kW"}},
		{"/belt d1: " + nearLimit, nearLimit, []string{nearLimit}},
		{"/belt d1: 0" + nearLimit, "", nil},
		{"/belt using: less", "", []string{"initial-less-centrifugal"}},
		{"/belt using: initial-mean, ini", "", []string{"initial-mean, initial-less-centrifugal"}},
		{"/shaft pulleys: A at=300", "keys: d ", []string{"A at=300", "A at=300"}},
	} {
		names, values := r.choices(c.typed)
		r.wantText(strings.Join(names, "\n"), c.shows)
		if diff := cmp.Diff(c.values, values); diff != "" {
			t.Errorf("%s (-want +got):\n%s", c.typed, diff)
		}
	}
}

func TestEveryOptionSuggestsSomethingWhenEmpty(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	for _, command := range r.student.Commands() {
		for _, option := range command.Options {
			if !option.Autocomplete || option.Name == "assignment" { // this class has none to offer
				continue
			}
			if _, values := r.choices("/" + command.Name + " " + option.Name + ":"); len(values) == 0 {
				t.Errorf("/%s %s suggests nothing", command.Name, option.Name)
			}
		}
	}
}

func TestHelpCoversEverySolver(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{})
	overview := strings.Join(r.readOn(r.ask("/help")), "\n")
	for _, solver := range catalog.All() {
		r.wantText(overview, "/"+solver.Name+" "+solver.Summary)
		help := strings.Join(r.readOn(r.ask("/help command: "+solver.Name)), "\n")
		copied := messages.Plain(strings.Join(r.helpExamples(solver.Name), "\n"))
		for _, example := range solver.Examples {
			r.wantText(help, example.Title)
			r.wantText(copied, example.Command)
		}
		for _, option := range solver.AllOptions() {
			r.wantText(help, option.Name+": "+option.Example+" "+option.Help)
			for _, field := range option.Type.Fields {
				r.wantText(help, field.Name+"="+field.Example+" "+field.Help)
			}
		}
		for _, convention := range solver.Conventions {
			r.wantText(help, convention.Name+" "+convention.Says)
		}
	}
}

func TestGuildRegistration(t *testing.T) {
	t.Parallel()
	r := start(t, app.Config{GuildID: localdiscord.DefaultGuild})
	elsewhere := r.discord.User(localdiscord.Profile{GuildID: "200000000000000001", ChannelID: "200000000000000002"})
	if here, there := len(r.student.Commands()), len(elsewhere.Commands()); here <= len(catalog.All()) || there != 0 {
		t.Errorf("%d commands in the chosen server and %d in another", here, there)
	}
}
