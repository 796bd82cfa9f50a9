package bot

import (
	"errors"
	"testing"

	"github.com/bwmarrin/discordgo"

	"mechbot/parsing"
	"mechbot/solvers/catalog"
)

func TestEveryFirstOptionTakesAPaste(t *testing.T) {
	t.Parallel()
	check := func(name string, options []*declaredOption) {
		// A user must be picked, and a required option cannot follow an optional one.
		if len(options) > 0 && options[0].Type != discordgo.ApplicationCommandOptionUser &&
			(options[0].Type != discordgo.ApplicationCommandOptionString || options[0].Choices != nil) {
			t.Errorf("/%s starts with %s, which takes no paste", name, options[0].Name)
		}
	}
	for _, c := range (&bot{catalog: catalog.All()}).newRoutes().definitions() {
		if c.Options[0].Type != discordgo.ApplicationCommandOptionSubCommand {
			check(c.Name, c.Options)
			continue
		}
		for _, sub := range c.Options {
			check(c.Name+" "+sub.Name, sub.Options)
		}
	}
}

func FuzzUnpaste(f *testing.F) {
	for _, seed := range []string{"/assignment create due: in 3 days problem: /belt d1: {1|2} vary: no", "`due:`", "Friday title: a due: b", "/check"} {
		f.Add(seed)
	}
	routes := (&bot{catalog: catalog.All()}).newRoutes()
	create := routes.command("assignment").usage("create")
	f.Fuzz(func(t *testing.T, text string) {
		r := request{Interaction: &discordgo.Interaction{}, options: []*typedOption{{Name: dueOption, Value: text}}}
		options, _, err := routes.unpaste(create, r)
		if _, explained := errors.AsType[*parsing.Error](err); err != nil && !explained {
			t.Errorf("an error that is not for people: %v", err)
		}
		seen := map[string]bool{}
		for _, o := range options {
			if seen[o.Name] || create.option(o.Name) == nil {
				t.Errorf("%s is repeated or unknown", o.Name)
			}
			seen[o.Name] = true
		}
	})
}
