package messages

import (
	"regexp"
	"strings"

	"mechbot/internal/discord"
)

var (
	hintPattern  = regexp.MustCompile(` ?‹[^‹›]*›`)
	unclosedHint = regexp.MustCompile(` ?‹(?:keys:)?([^‹›]*)$`)
	furtherInput = regexp.MustCompile(`\S=|\pL: `)
)

// Prompt is a choice that is all hint, so that picking it leaves the option blank.
func Prompt() discord.Choices {
	const hint = "‹type a value, or pick one below›"
	return discord.Choices{{Name: hint, Value: hint}}
}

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
// A hint whose end was deleted goes too, unless more input seems to follow: that must be refused, not lost.
func WithoutHints(typed string) string {
	typed = hintPattern.ReplaceAllString(typed, "")
	if m := unclosedHint.FindStringSubmatch(typed); m != nil && !furtherInput.MatchString(m[1]) {
		return strings.TrimSuffix(typed, m[0])
	}
	return typed
}
