package bot

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/solvers"
)

// A slash option is one line. A solver that is written in lines, as /calc is, has a form too.

// wantsForm reports whether a command has none of the options that say how to solve it.
func wantsForm(solver *solvers.Solver, text string) bool {
	name, _ := parsing.SplitCommand(text)
	return name == solver.Name && messages.FormOptions(solver) != nil && !slices.ContainsFunc(solver.Options, func(o solvers.Option) bool {
		return o.Method && slices.ContainsFunc(append([]string{o.Name}, o.Aliases...), func(name string) bool { return strings.Contains(strings.ToLower(text), name+":") })
	})
}

// problemForm starts from what a command holds, which need not be readable.
func (b *bot) problemForm(r request, text string) outcome {
	if why, closed := b.gateSolver(r, text); closed {
		return why
	}
	name, rest := parsing.SplitCommand(text)
	solver := b.catalog.Find(name)
	if solver == nil || messages.FormOptions(solver) == nil {
		return r.notify(messages.Expired())
	}
	declared := usage{options: []*declaredOption{{Name: solvers.MoreOption}}}
	for _, option := range solver.AllOptions() {
		declared.options = append(declared.options, &declaredOption{Name: option.Name})
	}
	values := map[string]string{}
	for _, pair := range declared.split(solvers.MoreOption, rest) {
		if !slices.Contains(messages.FormOptions(solver), pair.Name) {
			pair = parsing.Pair{Name: solvers.MoreOption, Value: pair.Name + ": " + pair.Value}
		}
		values[pair.Name] = strings.TrimSpace(values[pair.Name] + "\n" + pair.Value)
	}
	return outcome{response: messages.ProblemForm(solver, values)}
}

func (b *bot) editProblem(ctx context.Context, r request) (outcome, error) {
	text, err := b.storedProblem(ctx, r)
	if err != nil {
		return outcome{}, err
	}
	return b.problemForm(r, text), nil
}

var lineEnds = regexp.MustCompile(`[\s;]*\n[\s;]*`)

func (b *bot) submitProblem(ctx context.Context, r request) (outcome, error) {
	solver := b.catalog.Find(r.arg(0))
	if solver == nil {
		return r.notify(messages.Expired()), nil
	}
	text, inputs := "/"+solver.Name, r.inputs()
	for _, name := range messages.FormOptions(solver) {
		if value := strings.TrimSpace(inputs[name]); value != "" {
			text += " " + name + ": " + lineEnds.ReplaceAllString(value, "; ")
		}
	}
	out, err := b.solve(ctx, text, r)
	refusal, isMessage := out.response.(discord.Message)
	if _, closed := b.gateSolver(r, text); err != nil || out.job != nil || !isMessage || closed || refusal.Components != nil {
		return out, err
	}
	id, err := b.guild(r).SaveProblem(ctx, text)
	return outcome{response: messages.WithEdit(refusal, id)}, err
}
