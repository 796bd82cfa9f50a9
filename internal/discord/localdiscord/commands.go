package localdiscord

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const chatInput = 1

var commandName = regexp.MustCompile(`^[-_'\p{L}\p{N}\p{Devanagari}\p{Thai}]{1,32}$`)

func (s *Server) scope(c *call) (string, *refusal) {
	guild := c.PathValue("guild")
	if c.PathValue("app") != ApplicationID || guild != "" && !s.guilds[guild] {
		return "", missingAccess()
	}
	return guild, nil
}

func (s *Server) getCommands(c *call) (any, *refusal) {
	guild, refused := s.scope(c)
	return append([]Command{}, s.commands[guild]...), refused
}

func (s *Server) putCommands(c *call) (any, *refusal) {
	guild, refused := s.scope(c)
	if refused != nil {
		return nil, refused
	}
	commands, refused := decode[[]Command](c)
	if refused != nil {
		return nil, refused
	}
	var f form
	f.require(commands != nil, "", "Must be a list.")
	f.count("", len(commands), 0, 100)
	names, created := map[string]bool{}, 0
	for n := range commands {
		command := &commands[n]
		command.ApplicationID, command.GuildID, command.Type = ApplicationID, guild, cmp.Or(command.Type, chatInput)
		f.unique(names, at("", n)+".name", command.Name)
		f.command(at("", n), *command)
		if old := slices.IndexFunc(s.commands[guild], func(o Command) bool { return o.Name == command.Name }); old >= 0 {
			command.ID = s.commands[guild][old].ID
		} else {
			command.ID = s.newID()
			created++
		}
	}
	if refused := f.refusal(); refused != nil {
		return nil, refused
	}
	if s.spend("creates "+guild, created, 200, 24*time.Hour) > 0 {
		return nil, refuse(http.StatusBadRequest, 30034, "Max number of daily application command creates has been reached (200)")
	}
	if s.commands[guild] = commands; len(commands) == 0 {
		delete(s.commands, guild)
	}
	s.changed.fire()
	return commands, nil
}

func (f *form) command(path string, c Command) {
	f.require(c.Type == chatInput, path+".type", "The local Discord has slash commands only.")
	if c.DefaultMemberPermissions != nil {
		_, err := strconv.ParseUint(*c.DefaultMemberPermissions, 10, 64)
		f.require(err == nil, path+".default_member_permissions", "Must be a bit set in decimal.")
	}
	within := func(values []int, most int) bool {
		return len(values) == 0 || c.GuildID == "" && slices.Min(values) >= 0 && slices.Max(values) <= most
	}
	f.require(within(c.Contexts, 2), path+".contexts", "Must be 0, 1 or 2, on a global command.")
	f.require(within(c.IntegrationTypes, 1), path+".integration_types", "Must be 0 or 1, on a global command.")
	f.count(path, f.named(path, c.Name, c.Description)+f.options(path+".options", c.Options, 0), 0, 8000)
}

func (f *form) named(path, name, description string) int {
	f.require(commandName.MatchString(name) && name == strings.ToLower(name), path+".name", "Must be lowercase letters, digits, -, _ or '.")
	return f.text(path+".name", name, 1, 32) + f.text(path+".description", description, 1, 100)
}

func (o Option) nests() bool { return o.Type == OptionSubcommand || o.Type == OptionGroup }

func (o Option) numeric() bool { return o.Type == OptionInteger || o.Type == OptionNumber }

// options checks one level under a parent of the given type (0 for the command) and returns its characters.
func (f *form) options(list string, options []Option, parent int) (total int) {
	f.count(list, len(options), 0, 25)
	names := map[string]bool{}
	for n, o := range options {
		path := at(list, n)
		f.unique(names, path+".name", o.Name)
		fits := parent == 0 && o.nests() == options[0].nests() ||
			parent == OptionGroup && o.Type == OptionSubcommand ||
			parent == OptionSubcommand && !o.nests()
		f.require(fits && o.Type >= OptionSubcommand && o.Type <= OptionAttachment, path+".type", "This type is not allowed here.")
		f.require(!o.Required || !o.nests(), path+".required", "A subcommand cannot be required.")
		f.require(!o.Required || n == 0 || options[n-1].Required, path+".required", "Required options must come first.")
		f.require(!o.Autocomplete || len(o.Choices) == 0, path+".autocomplete", "Cannot be set together with choices.")
		f.require(o.Type == OptionString || o.numeric() || !o.Autocomplete && len(o.Choices) == 0, path+".type", "Only strings and numbers have choices.")
		f.require(o.numeric() || o.MinValue == nil && o.MaxValue == nil, path+".type", "Only numbers have a range.")
		f.require(o.Type == OptionString || o.MinLength == 0 && o.MaxLength == nil, path+".type", "Only strings have a length.")
		f.count(path+".min_length", o.MinLength, 0, maxOptionLength)
		f.count(path+".max_length", valueOr(o.MaxLength, maxOptionLength), max(1, o.MinLength), maxOptionLength)
		total += f.named(path, o.Name, o.Description) + f.choices(path+".choices", o.Choices, o.Type) + f.options(path+".options", o.Options, o.Type)
	}
	return total
}

const maxOptionLength = 6000

func (f *form) choices(list string, choices []Choice, optionType int) (total int) {
	f.count(list, len(choices), 0, 25)
	for n, c := range choices {
		path, fits := at(list, n), c.Value.Quoted
		if optionType != OptionString {
			_, err := parseNumber(c.Value.Text, optionType)
			fits = err == nil && !c.Value.Quoted
		}
		f.require(fits, path+".value", "Must have the option's type.")
		total += f.text(path+".name", c.Name, 1, 100) + f.text(path+".value", c.Value.Text, 0, 100)
	}
	return total
}

func valueOr[T any](p *T, fallback T) T {
	if p == nil {
		return fallback
	}
	return *p
}
