package bot

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
)

const (
	classRoleOption       = "ta-role"
	classConventionOption = "convention"
	classZoneOption       = "time-zone"
	classSolversOption    = "solvers"
	classCheckOption      = "check"
	classSettingOption    = "setting"
	classStudentOption    = "student"
)

// settingsChange is applied to the latest settings, so that two managers never undo each other's.
type settingsChange func(*store.Settings)

// classSetting is an option of /class set.
type classSetting struct {
	option *discordgo.ApplicationCommandOption
	read   func(r request, text string) (settingsChange, error)
	reset  settingsChange
}

// plainSetting is one whose value replaces a field.
func plainSetting[T any](option *discordgo.ApplicationCommandOption, field func(*store.Settings) *T, parse func(r request, text string) (T, error)) classSetting {
	set := func(value T) settingsChange { return func(s *store.Settings) { *field(s) = value } }
	var unset T
	return classSetting{option: option, reset: set(unset), read: func(r request, text string) (settingsChange, error) {
		value, err := parse(r, text)
		return set(value), err
	}}
}

// chosenSetting is one with a few fixed values.
func chosenSetting[T any](name, description string, field func(*store.Settings) *T, values map[string]T) classSetting {
	option := textOption(name, description)
	option.Choices = fixedChoices(slices.Sorted(maps.Keys(values)))
	return plainSetting(option, field, func(_ request, text string) (T, error) { return values[text], nil })
}

func (b *bot) classSettings() []classSetting {
	role := textOption(classRoleOption, "The role whose members are TAs (default anyone with Manage Messages)")
	role.Type = discordgo.ApplicationCommandOptionRole
	convention := textOption(classConventionOption, "Your textbook's method where they differ, such as: shaft von-mises. Adds to those already set")
	zone := textOption(classZoneOption, "For due times: a name such as Europe/Berlin, or type a city (default UTC)")
	convention.Autocomplete, zone.Autocomplete = true, true
	access := map[string]store.Access{"on": store.On, "hints": store.Hints, "off": store.Off}
	return []classSetting{
		plainSetting(role, func(s *store.Settings) *string { return &s.TARole }, readTARole),
		chosenSetting(unitsOption, "The units of bare numbers, replies and generated problems (default SI)",
			func(s *store.Settings) *parsing.System { return &s.System }, unitSystems),
		{convention, b.readConventions, func(s *store.Settings) { s.Conventions = nil }},
		chosenSetting(decimalOption, "The decimal mark, for a number such as 3,145",
			func(s *store.Settings) *parsing.DecimalMark { return &s.Decimal }, decimalMarks),
		plainSetting(textOption(toleranceOption, "How far from the key an answer may be (default 1%)"),
			func(s *store.Settings) **float64 { return &s.Tolerance }, readClassTolerance),
		plainSetting(zone, func(s *store.Settings) *string { return &s.TimeZone }, readTimeZone),
		chosenSetting(classSolversOption, "The solvers for students: on, hints (the method without numbers) or off",
			func(s *store.Settings) *store.Access { return &s.Solvers }, access),
		chosenSetting(classCheckOption, "/check for students: on, hints (only the first slip) or off",
			func(s *store.Settings) *store.Access { return &s.Check }, access),
	}
}

func readTARole(r request, id string) (string, error) {
	if id == r.GuildID { // Discord gives @everyone the server's id
		return "", &parsing.Error{Message: "@everyone cannot be the TA role: every student would see the marks. Choose a role that only the TAs have."}
	}
	return id, nil
}

func readClassTolerance(_ request, text string) (*float64, error) {
	tolerance, err := bulk.ParseTolerance(text)
	return &tolerance, err
}

// classRoutes leaves /class visible to everyone, since Discord hides a command whole and forget-me is for students.
func (b *bot) classRoutes() routes {
	var options []*discordgo.ApplicationCommandOption
	which := textOption(classSettingOption, "The setting to put back")
	for _, setting := range b.classSettings() {
		options, which.Choices = append(options, setting.option), append(which.Choices, fixedChoices([]string{setting.option.Name})...)
	}
	student := textOption(classStudentOption, "The student; paste their user id if they have left the server")
	student.Type, student.Required, which.Required = discordgo.ApplicationCommandOptionUser, true, true
	class := command{
		definition: &discordgo.ApplicationCommand{Name: messages.ClassCommand, Description: messages.ClassSummary, Options: []*discordgo.ApplicationCommandOption{
			subcommand("show", "List the class's settings"),
			subcommand("set", "For managers: change one or more settings", options...),
			subcommand("reset", "For managers: put a setting back to its default", which),
			subcommand("export", "For managers: get all of the class's data as a file, in private"),
			subcommand("delete-student", "For managers: delete one student's data, after a confirmation", student),
			subcommand("delete-all", "For managers: delete all of the class's data, after a confirmation"),
			subcommand("forget-me", "Delete your own data here, after a confirmation"),
		}},
		run: subcommands(map[string]handler{
			"show":           showClass,
			"set":            forManagers(b.setClass),
			"reset":          forManagers(b.resetClass),
			"export":         forManagers(exportClass),
			"delete-student": b.proposeErasure(namedStudent),
			"delete-all":     b.proposeErasure(wholeClass),
			"forget-me":      b.proposeErasure(request.userID),
		}),
		suggest: b.suggestSetting,
	}
	return routes{commands: []command{class}, components: map[messages.Action]handler{
		messages.ConfirmErasure: b.confirmErasure,
		messages.GetExportPart:  forManagers(exportClass),
	}}
}

func showClass(_ context.Context, r request) (outcome, error) {
	if r.GuildID == "" {
		return r.notify(messages.NoClassHere()), nil
	}
	return outcome{response: messages.ClassSettings("", r.class, r.rules())}, nil
}

// setClass saves all of the options or none.
func (b *bot) setClass(ctx context.Context, r request) (outcome, error) {
	var changes []settingsChange
	var fault error
	typed := "/" + messages.ClassCommand + " " + r.subcommand
	for _, setting := range b.classSettings() {
		text := strings.TrimSpace(r.option(setting.option.Name))
		if text == "" {
			continue
		}
		change, err := setting.read(r, text)
		if setting.option.Type == discordgo.ApplicationCommandOptionRole {
			text = "<@&" + text + ">"
		}
		changes, fault, typed = append(changes, change), cmp.Or(fault, err), typed+" "+setting.option.Name+": "+text
	}
	if fault != nil {
		return refuse(fault, typed)
	}
	if changes == nil {
		return outcome{response: messages.ClassSettings("Nothing changed: add an option, such as `units: US`.", r.class, r.rules())}, nil
	}
	return b.saveSettings(ctx, r, changes...)
}

func (b *bot) resetClass(ctx context.Context, r request) (outcome, error) {
	for _, setting := range b.classSettings() {
		if setting.option.Name == r.option(classSettingOption) {
			return b.saveSettings(ctx, r, setting.reset)
		}
	}
	return r.notify(messages.Expired()), nil
}

func (b *bot) saveSettings(ctx context.Context, r request, changes ...settingsChange) (out outcome, err error) {
	r.class.Settings, err = b.guild(r).ChangeSettings(ctx, func(s *store.Settings) {
		for _, change := range changes {
			change(s)
		}
	})
	return outcome{response: messages.ClassSettings("Saved. Problems that are already set keep the settings they had.", r.class, r.rules())}, err
}
