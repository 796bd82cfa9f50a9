package bot

import (
	"context"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/parsing"
	"mechbot/solvers"
)

// The options that every solver has.
const (
	unitsOption   = "units"
	usingOption   = "using"
	privateOption = "private"
)

func (b *bot) solverRoutes() routes {
	r := routes{components: map[messages.Action]handler{
		messages.ShowWorking: b.working(messages.ShowWorking),
		messages.TurnWorking: b.working(messages.TurnWorking),
		messages.TurnHint:    b.working(messages.TurnHint),
		messages.ShowCommand: b.showCommand,
		messages.EditProblem: b.editProblem,
	}, modals: map[messages.Action]handler{messages.SubmitProblem: b.submitProblem}}
	for _, solver := range b.catalog {
		r.commands = append(r.commands, b.solverCommand(solver))
	}
	return r
}

func (b *bot) solverCommand(solver *solvers.Solver) command {
	var required, optional []*discordgo.ApplicationCommandOption
	for _, option := range shownOptions(solver) {
		if option.Required {
			required = append(required, slashOption(option))
		} else {
			optional = append(optional, slashOption(option))
		}
	}
	return command{
		definition: &discordgo.ApplicationCommand{Name: solver.Name, Description: solver.Summary, Options: append(required, optional...)},
		run: func(ctx context.Context, r request) (outcome, error) {
			text := b.problemText(solver, r)
			switch {
			case wantsForm(solver, text):
				if r.option(privateOption) == "true" {
					text += " " + privateOption + ": true"
				}
				return b.problemForm(r, text), nil
			case len(r.options) == 0 && len(solver.Examples) > 0:
				return r.notify(messages.NoInputs(solver, r.class.System)), nil
			}
			return b.solve(ctx, text, r)
		},
		suggest: func(_ context.Context, r request) discord.Choices { return suggest(solver, r) },
	}
}

// shownOptions returns as many of a solver's options as Discord shows. Units, conventions and
// privacy come before the solver's rarer ones, and those before target, vary and plot.
func shownOptions(solver *solvers.Solver) []solvers.Option {
	const most = 25
	all, own := solver.AllOptions(), len(solver.Options)
	basic := slices.IndexFunc(all, func(o solvers.Option) bool { return o.Name == privateOption }) + 1
	more := solvers.Option{Name: solvers.MoreOption, Help: "Any other options, as name: value, such as target: or vary:"}
	switch {
	case len(all) <= most:
		return all
	case basic == most:
		return all[:most] // any of which can carry the rest
	case basic < most:
		return append(all[:most-1], more)
	}
	return slices.Concat(all[:most-1-(basic-own)], all[own:basic], []solvers.Option{more})
}

// slashOption makes even a number a string, so that it can carry a unit.
func slashOption(option solvers.Option) *discordgo.ApplicationCommandOption {
	slash := &discordgo.ApplicationCommandOption{
		Type: discordgo.ApplicationCommandOptionString, Name: option.Name, Description: option.Help, Required: option.Required,
	}
	switch {
	case option.Type.IsFlag:
		slash.Type = discordgo.ApplicationCommandOptionBoolean
	case option.Name == unitsOption:
		slash.Choices = fixedChoices(option.Type.Choices)
	case option.Name != solvers.MoreOption:
		slash.Autocomplete = true
	}
	return slash
}

// solve answers in words at once, since that takes microseconds, and leaves the figures to a worker.
func (b *bot) solve(ctx context.Context, text string, r request) (outcome, error) {
	if why, closed := b.gateSolver(r, text); closed {
		return why, nil
	}
	typed, private := text, r.option(privateOption) == "true"
	if private {
		typed += " " + privateOption + ": true"
	}
	problem, err := b.classProblem(r, text)
	if err != nil {
		return refuse(err, typed)
	}
	// From its text, as the worker will read it, now that the class's settings are written in.
	solution, err := b.catalog.Solve(problem.Text())
	if err != nil {
		return r.refuseUnsolvable(err, typed)
	}
	if r.solverAccess() == store.Hints {
		id, err := b.guild(r).SaveProblem(ctx, problem.Text())
		return outcome{response: messages.SolverHint(solution, id, 1)}, err
	}
	private = private || problem.Private || r.embargoed(problem.Solver)
	first, job := messages.FirstSolution(solution), jobs.Solve{Reply: r.reply(private), Problem: problem.Text()}
	first.Private, job.Answer = private, messages.Answer(solution)
	return outcome{response: first, job: job}, nil
}

// problemText joins the options, but for private, into a command.
// An option may hold a pasted command, with or without its name.
func (b *bot) problemText(solver *solvers.Solver, r request) string {
	var parts []string
	for _, o := range r.options {
		value := strings.Trim(optionText(o), "` \n")
		name, rest := parsing.SplitCommand(value)
		switch pasted := b.catalog.Find(name); {
		case o.Name == privateOption:
		case pasted != nil && strings.Contains(rest, ":") && (pasted == solver || strings.HasPrefix(value, "/")):
			solver, parts = pasted, append(parts, rest)
		case startsWithOption(solver, value):
			parts = append(parts, value)
		default:
			parts = append(parts, o.Name+": "+value)
		}
	}
	return strings.Join(append([]string{"/" + solver.Name}, parts...), " ")
}

func startsWithOption(solver *solvers.Solver, text string) bool {
	name, _, found := strings.Cut(text, ":")
	_, known := solver.Option(strings.ToLower(strings.TrimSpace(name)))
	return found && known
}
