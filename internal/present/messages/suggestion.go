package messages

import (
	"regexp"

	"mechbot/internal/discord"
)

var hintPattern = regexp.MustCompile(` ?‹[^‹›]*›`)

// Suggestion is an autocomplete choice that shows a hint after its value, as far as there is room.
// A value too long for a choice gives none, since picking it would cut the value short.
func Suggestion(value, hint string) discord.Choices {
	const shortestHint = 12
	if value == "" || discord.Length(value) > discord.MaxChoiceText {
		return nil
	}
	name := value
	if room := discord.MaxChoiceText - discord.Length(value+" ‹›"); hint != "" && room >= shortestHint {
		name += " ‹" + clip(hint, room) + "›"
	}
	return discord.Choices{{Name: name, Value: value}}
}

// WithoutHints removes the hints of [Suggestion]. Discord puts a picked choice's name in the
// text box, and sends that instead of its value if the user then edits or copies it.
func WithoutHints(typed string) string { return hintPattern.ReplaceAllString(typed, "") }
