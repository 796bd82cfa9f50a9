package solvers

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// pairStyle is what differs between a command's options and an item's fields.
type pairStyle struct {
	noun, sign, twice string
}

var (
	optionStyle = pairStyle{"option", ": ", "Give it once, with ; between the items of a list."}
	fieldStyle  = pairStyle{"key", "=", "Put ; between one item and the next."}
)

func (s pairStyle) pair(name, value string) string { return name + s.sign + value }

func findOption(options []Option, name string) (Option, bool) {
	i := slices.IndexFunc(options, func(o Option) bool { return o.Name == name || slices.Contains(o.Aliases, name) })
	if i < 0 {
		return Option{}, false
	}
	return options[i], true
}

// readPairs reads typed pairs against their declarations and fills in defaults.
// whole is the text to quote when something is missing from it.
func readPairs(pairs []parsing.Pair, options []Option, locale parsing.Locale, style pairStyle, whole string) (map[string]Value, error) {
	values := make(map[string]Value, len(pairs))
	for _, pair := range pairs {
		option, ok := findOption(options, pair.Name)
		if !ok {
			return nil, unknownName(pair, options, style)
		}
		if values[option.Name].Typed {
			return nil, &parsing.Error{Quote: style.pair(pair.Name, pair.Value), Message: option.Name + " is given twice. " + style.twice}
		}
		value, err := readPair(pair, option, locale, style)
		if err != nil {
			return nil, err
		}
		value.Typed = true
		values[option.Name] = value
	}
	for _, option := range options {
		switch {
		case values[option.Name].Typed:
		case option.Required:
			return nil, &parsing.Error{Quote: whole, Example: style.pair(option.Name, option.Example),
				Message: fmt.Sprintf("The %s %s is missing. %s.", style.noun, option.Name, option.Help)}
		case option.Default != "":
			value, err := option.Type.Read(option.Default, locale)
			if err != nil {
				return nil, fmt.Errorf("default of %s: %w", option.Name, err)
			}
			values[option.Name] = value
		}
	}
	return values, nil
}

// readPair widens a reader's error to the whole pair, unless it already points into a list.
func readPair(pair parsing.Pair, option Option, locale parsing.Locale, style pairStyle) (Value, error) {
	value, err := option.Type.Read(pair.Value, locale)
	if pair.Value == "" {
		err = &parsing.Error{Message: "It has no value."}
	}
	fault, ok := errors.AsType[*parsing.Error](err)
	if !ok {
		return value, err
	}
	if fault.Example != "" {
		return Value{}, fault
	}
	if option.Type.Fields == nil && strings.Contains(pair.Value, "=") && !strings.Contains(option.Example, "=") && style == optionStyle {
		fault.Message += " An option's name takes a colon, not an = sign."
	}
	if !strings.Contains(pair.Value, ";") && (option.Type.Fields == nil || fault.Quote == "") {
		fault.Quote = style.pair(pair.Name, pair.Value)
	}
	fault.Example = style.pair(option.Name, option.Example)
	return Value{}, fault
}

func unknownName(pair parsing.Pair, options []Option, style pairStyle) error {
	var names, aliases, described []string
	for _, option := range options {
		names, aliases = append(names, option.Name), append(aliases, option.Aliases...)
		if len(pair.Name) > 3 && slices.Contains(strings.FieldsFunc(strings.ToLower(option.Help), func(r rune) bool { return !unicode.IsLetter(r) }), pair.Name) {
			described = append(described, option.Name+" ("+option.Help+")")
		}
	}
	fault := &parsing.Error{Quote: style.pair(pair.Name, pair.Value), Message: "I know no " + style.noun + " of that name here."}
	switch option, misspelt := findOption(options, phrase.Closest(pair.Name, slices.Concat(names, aliases))); {
	case len(described) > 0 && len(described) <= 3:
		fault.Message += " Did you mean " + phrase.Or(described) + "?"
	case misspelt:
		fault.Message += " Did you mean " + option.Name + "?"
		fault.Example = style.pair(option.Name, option.Example)
	case len(options) > 0:
		fault.Message += " Use " + phrase.Or(names) + "."
	}
	return fault
}
