package bot

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// A phone puts a pasted command, whole, into the first option. This file gives each part to its own option.

type declaredOption = discordgo.ApplicationCommandOption

var (
	optionLabel = regexp.MustCompile(`(?:^|\s)([a-z][a-z-]*):`)
	commandName = regexp.MustCompile(`^/(\pL+)(?:\s|$)`)
	mentions    = map[discordgo.ApplicationCommandOptionType]*regexp.Regexp{
		discordgo.ApplicationCommandOptionRole: regexp.MustCompile(`^<@&(\d+)>$`),
		discordgo.ApplicationCommandOptionUser: regexp.MustCompile(`^<@!?(\d+)>$`),
	}
)

// pasteable returns options as they are registered, with a first one that takes any text wherever that can be.
// Discord lets nothing but a fixed choice into an option that has them, so those become suggestions,
// as do more choices than it shows.
func pasteable(declared []*declaredOption) []*declaredOption {
	options := make([]*declaredOption, len(declared))
	for i, o := range declared {
		option := *o
		option.Options, options[i] = pasteable(o.Options), &option
		if len(option.Choices) > discord.MaxChoices {
			option.Autocomplete, option.Choices = true, nil
		}
	}
	free := slices.IndexFunc(options, func(o *declaredOption) bool {
		return o.Type == discordgo.ApplicationCommandOptionString && o.Required == options[0].Required && (o.Choices == nil || o == options[0])
	})
	if free < 0 {
		return options
	}
	first := options[free]
	first.Autocomplete, first.Choices = first.Autocomplete || first.Choices != nil, nil
	return slices.Insert(slices.Delete(options, free, free+1), 0, first)
}

// usage is a command or a subcommand, with its options as declared.
type usage struct {
	words   []string
	options []*declaredOption
}

func (c command) usage(subcommand string) usage {
	u := usage{[]string{c.definition.Name}, c.definition.Options}
	if sub := u.option(subcommand); sub != nil {
		return usage{append(u.words, subcommand), sub.Options}
	}
	return u
}

func (u usage) option(name string) *declaredOption {
	if i := slices.IndexFunc(u.options, func(o *declaredOption) bool { return o.Name == name }); i >= 0 {
		return u.options[i]
	}
	return nil
}

// after returns what follows the command's name in a text that starts with it. Without its slash, an option must follow.
func (u usage) after(text string) (rest string, found bool) {
	rest, slash := strings.CutPrefix(text, "/")
	for _, word := range u.words {
		fields := strings.Fields(rest)
		if len(fields) == 0 || !strings.EqualFold(fields[0], word) {
			return "", false
		}
		rest = strings.TrimSpace(strings.TrimSpace(rest)[len(fields[0]):])
	}
	name, _, labelled := strings.Cut(rest, ":")
	return rest, slash || labelled && u.option(name) != nil
}

// split cuts text at the names of options, as Discord does on a computer: each starts its option once.
// Other names, such as those of a problem's own options, stay in the value. Text before any name is the host's.
func (u usage) split(host, text string) []parsing.Pair {
	pairs, start := []parsing.Pair{{Name: host}}, 0
	for _, m := range optionLabel.FindAllStringSubmatchIndex(text, -1) {
		name, before := text[m[2]:m[3]], strings.TrimSpace(text[start:m[0]])
		switch {
		case u.option(name) == nil:
			continue
		case start == 0 && before == "":
			pairs = nil
		case slices.ContainsFunc(pairs, func(p parsing.Pair) bool { return p.Name == name }):
			continue
		default:
			pairs[len(pairs)-1].Value = before
		}
		pairs, start = append(pairs, parsing.Pair{Name: name}), m[1]
	}
	pairs[len(pairs)-1].Value = strings.TrimSpace(text[start:])
	return pairs
}

// unfenced drops the code fences around a copied text.
func unfenced(text string) string {
	if text = strings.TrimSpace(text); strings.HasPrefix(text, "`") {
		return strings.TrimSpace(strings.Trim(text, "`"))
	}
	return text
}

// unpaste returns a request's options as if each had been typed by itself, without the blank ones.
// With an error, which is a *parsing.Error, comes the command to give back.
func (t routes) unpaste(u usage, r request) (options []*typedOption, typed string, err error) {
	typed = r.asTyped()
	var pairs []parsing.Pair
	for _, o := range r.options {
		declared := u.option(o.Name)
		if declared == nil || declared.Type != discordgo.ApplicationCommandOptionString {
			options, pairs = append(options, o), append(pairs, parsing.Pair{Name: o.Name}) // blank, to hold its place
			continue
		}
		value := messages.Unescaped(optionText(o))
		text := unfenced(value)
		rest, whole := u.after(text)
		_, chosen := choiceFor(declared, text)
		switch {
		case !chosen && !whole && t.startsWithCommand(text):
			// A server may have closed that command to this user, and only Discord knows.
			return nil, text, &parsing.Error{Message: "That was pasted into /" + strings.Join(u.words, " ") +
				", but it is another command. Pick that command from Discord's list, and paste it into its first option."}
		case chosen || t.catalog.Find(u.words[0]) != nil: // a solver's notation is looser, and problemText joins it up
			pairs = append(pairs, parsing.Pair{Name: o.Name, Value: value})
		case whole:
			typed, pairs = text, append(pairs, u.split(o.Name, rest)...)
		case o.Name == pasteable(u.options)[0].Name:
			pairs = append(pairs, u.split(o.Name, text)...)
		default:
			pairs = append(pairs, parsing.Pair{Name: o.Name, Value: value})
		}
	}
	options, err = u.fill(options, pairs)
	place := func(o *typedOption) int {
		return slices.IndexFunc(pairs, func(p parsing.Pair) bool { return p.Name == o.Name })
	}
	slices.SortStableFunc(options, func(a, b *typedOption) int { return place(a) - place(b) })
	return options, typed, err
}

// startsWithCommand leaves out the solvers, whose commands are other commands' values.
func (t routes) startsWithCommand(text string) bool {
	m := commandName.FindStringSubmatch(strings.ToLower(text))
	return m != nil && t.command(m[1]).run != nil && t.catalog.Find(m[1]) == nil
}

// fill adds texts to the options that were picked, with the checks that Discord makes on typed options.
func (u usage) fill(options []*typedOption, pairs []parsing.Pair) ([]*typedOption, error) {
	given := func(name string) int {
		return slices.IndexFunc(options, func(o *typedOption) bool { return o.Name == name })
	}
	for _, pair := range pairs {
		declared, earlier := u.option(pair.Name), given(pair.Name)
		picked := declared.Type == discordgo.ApplicationCommandOptionAttachment || mentions[declared.Type] != nil
		if strings.TrimSpace(pair.Value) == "" || picked && earlier >= 0 {
			continue
		}
		value, err := readOption(declared, pair.Value)
		switch {
		case err != nil:
			return nil, err
		case earlier < 0:
			options = append(options, &typedOption{Name: pair.Name, Type: declared.Type, Value: value})
		case optionText(options[earlier]) != value:
			return nil, &parsing.Error{Quote: pair.Name + ": " + pair.Value, Message: pair.Name + " is given twice: in the paste, and in its own option. Keep one."}
		}
	}
	for _, declared := range u.options {
		if declared.Required && declared.Type == discordgo.ApplicationCommandOptionString && given(declared.Name) < 0 {
			return nil, &parsing.Error{Message: "/" + strings.Join(u.words, " ") + " needs " + declared.Name + ". " + declared.Description}
		}
	}
	return options, nil
}

// readOption returns a value as [optionText] would give it.
func readOption(declared *declaredOption, text string) (string, error) {
	refusal := func(why string) (string, error) {
		return "", &parsing.Error{Quote: declared.Name + ": " + text, Message: why}
	}
	switch mention := mentions[declared.Type]; {
	case declared.Type == discordgo.ApplicationCommandOptionBoolean:
		flag, err := parsing.ParseFlag(text)
		return fmt.Sprint(flag), err
	case declared.Type == discordgo.ApplicationCommandOptionAttachment:
		return refusal("A paste cannot bring a file. Attach it as the option " + declared.Name + ".")
	case mention != nil && mention.MatchString(text):
		return mention.FindStringSubmatch(text)[1], nil
	case mention != nil:
		return refusal("Take that out of the paste, add the option " + declared.Name + ", and pick from Discord's list.")
	case declared.Choices != nil:
		if choice, ok := choiceFor(declared, text); ok {
			return choice, nil
		}
		return refusal(declared.Name + " is " + phrase.Or(choiceWords(declared)) + "." + phrase.Suggestion(text, choiceWords(declared)))
	case declared.MaxLength > 0 && utf8.RuneCountInString(text) > declared.MaxLength:
		return refusal(fmt.Sprintf("%s has at most %d characters.", declared.Name, declared.MaxLength))
	}
	return text, nil
}

func choiceWords(declared *declaredOption) (words []string) {
	for _, choice := range declared.Choices {
		words = append(words, choice.Name)
	}
	return words
}

// choiceFor takes any case, and a slash before a command's name.
func choiceFor(declared *declaredOption, text string) (string, bool) {
	for _, word := range choiceWords(declared) {
		if strings.EqualFold(word, strings.TrimPrefix(strings.TrimSpace(text), "/")) {
			return word, true
		}
	}
	return "", false
}
