package bot

import (
	"slices"
	"testing"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/testing/released"
	"mechbot/solvers/catalog"
)

func TestReleasedButtonsAndFormsHaveHandlers(t *testing.T) {
	t.Parallel()
	routes := (&bot{catalog: catalog.All()}).newRoutes()
	var lines []string
	for action := range routes.components {
		lines = append(lines, "button "+string(action))
	}
	for action := range routes.modals {
		lines = append(lines, "form "+string(action))
	}
	released.Keep(t, "buttons.txt", lines)
}

// promisedOption is what a saved command relies on, of a command, a subcommand or an option.
type promisedOption struct {
	Name     string                                 `json:"name"`
	Type     discordgo.ApplicationCommandOptionType `json:"type,omitempty"`
	Required bool                                   `json:"required,omitempty"`
	Choices  []string                               `json:"choices,omitempty"`
	Options  []promisedOption                       `json:"options,omitempty"`
}

func promised(options []*discordgo.ApplicationCommandOption) (all []promisedOption) {
	for _, o := range options {
		p := promisedOption{Name: o.Name, Type: o.Type, Required: o.Required, Options: promised(o.Options)}
		for _, choice := range o.Choices {
			p.Choices = append(p.Choices, choice.Value.(string))
		}
		all = append(all, p)
	}
	return all
}

func TestReleasedSlashCommands(t *testing.T) {
	t.Parallel()
	var present []promisedOption
	for _, command := range (&bot{catalog: catalog.All()}).newRoutes().definitions() {
		present = append(present, promisedOption{Name: command.Name, Options: promised(command.Options)})
	}
	released.RecordJSON(t, "commands.json", present)
	released.Each(t, func(t *testing.T, r released.Release) {
		compareOptions(t, "/", released.Decode[[]promisedOption](r, "commands.json"), present)
	})
}

func compareOptions(t *testing.T, owner string, then, now []promisedOption) {
	t.Helper()
	find := func(options []promisedOption, name string) (promisedOption, bool) {
		i := slices.IndexFunc(options, func(o promisedOption) bool { return o.Name == name })
		if i < 0 {
			return promisedOption{}, false
		}
		return options[i], true
	}
	for _, option := range now {
		if old, _ := find(then, option.Name); option.Required && !old.Required {
			t.Errorf("%s%s has become required", owner, option.Name)
		}
	}
	for _, old := range then {
		option, kept := find(now, old.Name)
		lost := func(choice string) bool { return !slices.Contains(option.Choices, choice) }
		switch {
		case !kept || option.Type != old.Type:
			t.Errorf("%s%s has gone, or changed its type", owner, old.Name)
		case option.Choices != nil && (old.Choices == nil || slices.ContainsFunc(old.Choices, lost)):
			t.Errorf("%s%s took %q, and now takes only %q", owner, old.Name, old.Choices, option.Choices)
		default:
			compareOptions(t, owner+old.Name+" ", old.Options, option.Options)
		}
	}
}
