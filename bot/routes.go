package bot

import (
	"context"
	"maps"
	"slices"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/solvers"
)

// outcome is a handler's first answer and, after a defer, the job that will finish the reply.
type outcome struct {
	response discord.Response
	job      jobs.Job
	// prepare, if set, does what is too slow to come before the answer. It returns false,
	// having told the user why, if the job must not be queued.
	prepare func(ctx context.Context) bool
}

// handler answers one interaction. Its error is a fault of ours, unless it is store.ErrNotFound.
type handler func(ctx context.Context, r request) (outcome, error)

type command struct {
	definition *discordgo.ApplicationCommand
	run        handler
	suggest    func(ctx context.Context, r request) discord.Choices // for a command with autocomplete
}

// subcommands runs the handler of whichever subcommand was typed.
func subcommands(handlers map[string]handler) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		if run := handlers[r.subcommand]; run != nil {
			return run(ctx, r)
		}
		return r.notify(messages.Expired()), nil
	}
}

// turningPage shows a handler's message in place of the one whose button was pressed.
func turningPage(next handler) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		out, err := next(ctx, r)
		if page, ok := out.response.(discord.Message); ok && r.Message != nil {
			out.response = discord.Update(page)
		}
		return out, err
	}
}

// inServers answers a direct message with a notice instead.
func inServers(next handler) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		if r.GuildID == "" {
			return r.notify(messages.OnlyInServers()), nil
		}
		return next(ctx, r)
	}
}

func subcommand(name, description string, options ...*discordgo.ApplicationCommandOption) *discordgo.ApplicationCommandOption {
	return &discordgo.ApplicationCommandOption{Type: discordgo.ApplicationCommandOptionSubCommand, Name: name, Description: description, Options: options}
}

// routes is what the bot answers.
type routes struct {
	commands   []command
	components map[messages.Action]handler
	modals     map[messages.Action]handler

	catalog solvers.Catalog
	drafts  *drafts
}

func (b *bot) newRoutes() routes {
	all := routes{components: map[messages.Action]handler{}, modals: map[messages.Action]handler{}, catalog: b.catalog, drafts: &drafts{}}
	for _, feature := range []routes{
		b.solverRoutes(),
		b.checkRoutes(),
		b.gradeRoutes(),
		b.assignmentRoutes(),
		b.practiceRoutes(),
		b.classRoutes(),
		b.studyRoutes(),
		b.reopenRoutes(),
		b.helpRoutes(),
	} {
		all.commands = append(all.commands, feature.commands...)
		maps.Copy(all.components, feature.components)
		maps.Copy(all.modals, feature.modals)
	}
	return all
}

func (t routes) definitions() []*discordgo.ApplicationCommand {
	definitions := make([]*discordgo.ApplicationCommand, len(t.commands))
	for i, c := range t.commands {
		definition := *c.definition
		definition.Options, definitions[i] = pasteable(definition.Options), &definition
	}
	return definitions
}

// command returns the zero command for a name that is not ours.
func (t routes) command(name string) command {
	if i := slices.IndexFunc(t.commands, func(c command) bool { return c.definition.Name == name }); i >= 0 {
		return t.commands[i]
	}
	return command{}
}

func (t routes) dispatch(ctx context.Context, r request) (outcome, error) {
	var run handler
	var action messages.Action
	switch data := r.Data.(type) {
	case discordgo.ApplicationCommandInteractionData:
		c := t.command(data.Name)
		run, r.options = c.run, data.Options
		if len(r.options) == 1 && r.options[0].Type == discordgo.ApplicationCommandOptionSubCommand {
			r.subcommand, r.options = r.options[0].Name, r.options[0].Options
		}
		if run == nil {
			break
		}
		if r.isAutocomplete() {
			return outcome{response: append(discord.Choices{}, t.autocomplete(ctx, c, r)...)}, nil
		}
		options, typed, err := t.unpaste(c.usage(r.subcommand), r)
		if err != nil {
			return refuse(err, typed)
		}
		r.options = options
	case discordgo.MessageComponentInteractionData:
		action, r.args = messages.ParseCustomID(data.CustomID)
		run = t.components[action]
	case discordgo.ModalSubmitInteractionData:
		action, r.args = messages.ParseCustomID(data.CustomID)
		run = t.modals[action]
	}
	if run == nil || r.isAutocomplete() {
		return r.notify(messages.Expired()), nil
	}
	out, err := run(ctx, r)
	if form, ok := out.response.(discord.Modal); ok {
		out.response = messages.OpenedBy(form, r.ID)
	}
	return out, err
}
