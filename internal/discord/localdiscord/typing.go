package localdiscord

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var optionLabel = regexp.MustCompile(`(?:^|\s)([^\s:]+):`)

// Commands lists the commands that the user is offered in their channel.
func (u *User) Commands() []Command {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	return slices.DeleteFunc(u.registered(), func(c Command) bool { return !u.may(c) })
}

func (u *User) registered() []Command {
	if u.GuildID == "" {
		return slices.Clone(u.server.commands[""])
	}
	return slices.Concat(u.server.commands[u.GuildID], u.server.commands[""])
}

func (u *User) may(c Command) bool {
	if len(c.Contexts) > 0 && !slices.Contains(c.Contexts, u.context()) {
		return false
	}
	if u.GuildID == "" {
		return len(c.Contexts) > 0 || valueOr(c.DMPermission, true)
	}
	if c.DefaultMemberPermissions == nil || u.Permissions&Administrator != 0 {
		return true
	}
	needed, _ := strconv.ParseInt(*c.DefaultMemberPermissions, 10, 64)
	return needed != 0 && u.Permissions&needed == needed
}

// Command sends a typed command such as "/study ask topic: belts minutes: 5".
// As in Discord, "name:" starts an option only if the command has one of that
// name not yet given; otherwise it is part of the value before it. A file goes
// to the attachment option that names it, or else to the first one free.
func (u *User) Command(text string, files ...File) (*Interaction, error) {
	return u.CommandWith(text, nil, files...)
}

// CommandWith is Command with further options by name, whose values are never split.
func (u *User) CommandWith(text string, options map[string]string, files ...File) (*Interaction, error) {
	return u.invoke(kindCommand, text, options, files)
}

// Autocomplete asks for suggestions for the last option in a partly typed command.
func (u *User) Autocomplete(text string) (*Interaction, error) {
	return u.invoke(kindAutocomplete, text, nil, nil)
}

func (u *User) invoke(kind int, text string, options map[string]string, files []File) (*Interaction, error) {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	l, err := u.split(text)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(options)) {
		o, ok := l.free(name)
		if !ok {
			return nil, fmt.Errorf("/%s has no option %q left to fill", l.command.Name, name)
		}
		l.entries = append(l.entries, entry{o, options[name]})
	}
	i, resolved := &Interaction{kind: kind, cause: Cause{Command: strings.TrimSpace(text)}}, resolved{}
	if kind == kindAutocomplete {
		if len(l.entries) == 0 || !l.entries[len(l.entries)-1].Autocomplete {
			return nil, fmt.Errorf("the last option in %q has no autocomplete", text)
		}
		i.focusedType = l.entries[len(l.entries)-1].Type
	} else if err := l.complete(files); err != nil {
		return nil, err
	}
	values := []object{}
	for n, e := range l.entries {
		if kind == kindAutocomplete && n == len(l.entries)-1 {
			values = append(values, object{"name": e.Name, "type": e.Type, "value": e.text, "focused": true})
			break
		}
		value, err := u.value(e, i, files, resolved)
		if err == nil {
			values = append(values, object{"name": e.Name, "type": e.Type, "value": value})
		} else if kind == kindCommand {
			return nil, fmt.Errorf("option %s: %w", e.Name, err)
		}
	}
	for _, o := range slices.Backward(l.path) {
		values = []object{{"name": o.Name, "type": o.Type, "options": values}}
	}
	data := object{"id": l.command.ID, "name": l.command.Name, "type": chatInput, "options": values}
	if len(resolved) > 0 {
		data["resolved"] = resolved
	}
	return u.send(i, data)
}

// line is a typed command, split against its registration.
type line struct {
	command Command
	path    []Option // the group and subcommand
	options []Option
	entries []entry
}

type entry struct {
	Option
	text string
}

func firstWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if n := strings.IndexFunc(text, unicode.IsSpace); n >= 0 {
		return text[:n], text[n:]
	}
	return text, ""
}

// pick finds the command and the subcommand that a text starts with, and returns the rest.
func (u *User) pick(text string) (*line, string, error) {
	word, rest := firstWord(text)
	commands := u.registered()
	n := slices.IndexFunc(commands, func(c Command) bool { return "/"+c.Name == word })
	if n < 0 {
		return nil, "", fmt.Errorf("there is no command %q", word)
	}
	if !u.may(commands[n]) {
		return nil, "", fmt.Errorf("%s has no permission to use %s here", u.Name, word)
	}
	l := &line{command: commands[n], options: commands[n].Options}
	for len(l.options) > 0 && l.options[0].nests() {
		word, rest = firstWord(rest)
		sub, ok := l.free(word)
		if !ok {
			return nil, "", fmt.Errorf("/%s has no subcommand %q", l.command.Name, word)
		}
		l.path, l.options = append(l.path, sub), sub.Options
	}
	return l, rest, nil
}

func (u *User) split(text string) (*line, error) {
	l, rest, err := u.pick(text)
	if err != nil {
		return nil, err
	}
	var stray string
	pending, start := &stray, 0
	for _, m := range optionLabel.FindAllStringSubmatchIndex(rest, -1) {
		if o, ok := l.free(rest[m[2]:m[3]]); ok {
			*pending = strings.TrimSpace(rest[start:m[0]])
			l.entries = append(l.entries, entry{Option: o})
			pending, start = &l.entries[len(l.entries)-1].text, m[1]
		}
	}
	if *pending = strings.TrimSpace(rest[start:]); stray != "" {
		return nil, fmt.Errorf("/%s has no option that matches %q", l.command.Name, stray)
	}
	return l, nil
}

// free finds an option that has not been given yet.
func (l *line) free(name string) (Option, bool) {
	n := slices.IndexFunc(l.options, func(o Option) bool { return o.Name == name })
	if n < 0 || slices.ContainsFunc(l.entries, func(e entry) bool { return e.Name == name }) {
		return Option{}, false
	}
	return l.options[n], true
}

// complete places the files that no option names, and checks that nothing required is missing.
func (l *line) complete(files []File) error {
	files = slices.DeleteFunc(slices.Clone(files), func(f File) bool {
		return slices.ContainsFunc(l.entries, func(e entry) bool { return e.Type == OptionAttachment && e.text == f.Name })
	})
	for _, o := range l.options {
		switch _, free := l.free(o.Name); {
		case free && o.Type == OptionAttachment && len(files) > 0:
			l.entries, files = append(l.entries, entry{o, files[0].Name}), files[1:]
		case free && o.Required:
			return fmt.Errorf("option %s is required", o.Name)
		}
	}
	if len(files) > 0 {
		return fmt.Errorf("/%s has no option for the file %s", l.command.Name, files[0].Name)
	}
	return nil
}
