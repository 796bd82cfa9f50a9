package messages

import (
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/solvers"
)

// FormOptions names the boxes of a solver's form: its first options, if they are written in lines, and one for the rest.
// A solver without such options has no form.
func FormOptions(s *solvers.Solver) (names []string) {
	for _, option := range s.Options {
		if !option.Type.Verbatim || len(names) == discord.MaxModalInputs-1 {
			break
		}
		names = append(names, option.Name)
	}
	if names == nil {
		return nil
	}
	return append(names, solvers.MoreOption)
}

// ProblemForm gives each item a line, starting from the values of some [FormOptions].
func ProblemForm(s *solvers.Solver, values map[string]string) discord.Modal {
	form := discord.Modal{CustomID: SubmitProblem.customID(s.Name), Title: "/" + s.Name}
	inLines := strings.NewReplacer("; ", "\n", ";", "\n")
	for _, name := range FormOptions(s) {
		input := discordgo.TextInput{CustomID: name, Style: discordgo.TextInputParagraph, MaxLength: solvers.MaxProblemLength,
			Label: "Other options, as name: value", Placeholder: "units: US\nprivate: true", Value: values[name]}
		if option, own := s.Option(name); own {
			input.Label, input.Placeholder, input.Value = name+", one to a line", inLines.Replace(option.Example), inLines.Replace(values[name])
		}
		form.Inputs = append(form.Inputs, input)
	}
	return form
}

// WithEdit adds to a refusal the button that opens its form again.
func WithEdit(refusal discord.Message, problemID string) discord.Message {
	refusal.Components = append(refusal.Components, row(button("Edit", discordgo.PrimaryButton, EditProblem, problemID))...)
	return refusal
}
