package bot

import (
	"errors"
	"slices"
	"strings"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/solvers"
)

// suggest answers autocomplete. Each choice is what was typed, or finishes its last word.
func suggest(solver *solvers.Solver, r request) discord.Choices {
	focused := slices.IndexFunc(r.options, func(o *typedOption) bool { return o.Focused })
	if focused < 0 {
		return nil
	}
	option, ok := solver.Option(r.options[focused].Name)
	if !ok {
		return nil
	}
	locale := parsing.Locale{System: r.class.System}
	if system, typed := unitSystems[r.option(unitsOption)]; typed {
		locale.System = system
	}
	typed := strings.TrimSpace(optionText(r.options[focused]))
	if strings.HasPrefix(typed, "/") || strings.Contains(typed, ":") && option.Type.Fields == nil {
		return nil // a pasted command, not this option's value
	}

	choices := completions(option, typed)
	value, err := parsing.ReadSettled(typed, r.class.Decimal, func(text string) (solvers.Value, error) { return option.Type.Read(text, locale) })
	fault, refused := errors.AsType[*parsing.Error](err)
	switch offered := slices.ContainsFunc(choices, func(c discord.Choice) bool { return c.Value == typed }); {
	case typed == "":
		if !slices.Contains(option.Type.Choices, option.Example) {
			choices = append(messages.Suggestion(option.Example, "example"), choices...)
		}
	case err == nil && !offered:
		// First, because Enter picks the first choice.
		choices = append(messages.Suggestion(typed, "read as "+value.Shown), choices...)
	case refused && len(choices) == 0:
		choices = messages.Suggestion(typed, fault.Message)
	}
	if keys := freeKeys(option, typed); typed != "" && len(keys) > 0 {
		choices = append(choices, messages.Suggestion(typed, "keys: "+strings.Join(keys, " "))...)
	}
	choices = slices.Compact(choices)
	return choices[:min(len(choices), discord.MaxChoices)]
}

// completions offers the type's choices that hold the word being typed, an exact match first.
func completions(option solvers.Option, typed string) discord.Choices {
	var earlier string
	if i := strings.LastIndex(typed, ","); i >= 0 && option.Name == usingOption {
		earlier, typed = typed[:i+1]+" ", strings.TrimSpace(typed[i+1:])
	}
	chosen := strings.FieldsFunc(earlier, func(r rune) bool { return r == ',' || r == ' ' })
	var choices discord.Choices
	for _, word := range option.Type.Choices {
		switch choice := messages.Suggestion(earlier+word, ""); {
		case slices.Contains(chosen, word):
		case strings.EqualFold(word, typed):
			choices = append(choice, choices...)
		case strings.Contains(strings.ToLower(word), strings.ToLower(typed)):
			choices = append(choices, choice...)
		}
	}
	return choices
}

// freeKeys lists the keys that the last item of a list does not have yet.
func freeKeys(option solvers.Option, typed string) []string {
	var given []parsing.Pair
	if items := parsing.SplitItems(typed[strings.LastIndex(typed, ";")+1:]); len(items) > 0 {
		given = items[0].Fields
	}
	var keys []string
	for _, field := range option.Type.Fields {
		if !slices.ContainsFunc(given, func(p parsing.Pair) bool { return p.Name == field.Name || slices.Contains(field.Aliases, p.Name) }) {
			keys = append(keys, field.Name)
		}
	}
	return keys
}
