package messages

import (
	"strings"

	"mechbot/internal/discord"
	"mechbot/parsing"
	"mechbot/solvers"
)

var notation = []string{
	"Any value may carry a unit, and systems may be mixed: `1.5 m`, `2 kN`, `3/4 in`, `15 hp`.",
	"A list has `;` between its items. An item is an optional label, then `key=value` pairs: `A at=300 d=250; B at=700 d=300`.",
	"A direction is an angle from the horizontal, 90 being up, or `right`, `up`, `left` or `down`.",
	"`using:` chooses a method where textbooks differ. `private: true` shows the reply only to you.",
	"A class may have set US units or its own conventions. `units:` and `using:` override them.",
	"You can paste a whole command into the message box, or into the command's first option.",
}

var bareNumbers = map[parsing.System]string{
	parsing.SI: "A bare number is in mm, N, MPa, N·m, kW, rpm or degrees. `units: US` changes that, and the reply, to inches, lbf, psi, lbf·in and hp.",
	parsing.US: "In this class a bare number is in inches, lbf, psi, lbf·in, hp, rpm or degrees. `units: SI` changes that, and the reply, to mm, N, MPa, N·m and kW.",
}

// helpTopic is the help on a command that is not a solver.
type helpTopic struct {
	command, summary string
	sections         func() []section
}

var helpTopics = []helpTopic{
	{CheckCommand, CheckSummary, checkHelp},
	{PracticeCommand, PracticeSummary, practiceHelp},
	{GradeCommand, GradeSummary, gradeHelp},
	{SubmitCommand, SubmitSummary, submitHelp},
	{AssignmentCommand, AssignmentSummary, assignmentHelp},
	{StudyCommand, StudySummary, studyHelp},
	{ClassCommand, ClassSummary, classHelp},
}

// HelpTopics lists the commands that [Help] explains.
func HelpTopics(catalog solvers.Catalog) (names []string) {
	for _, s := range catalog {
		names = append(names, s.Name)
	}
	for _, topic := range helpTopics {
		names = append(names, topic.command)
	}
	return names
}

// Help is one page, counted from 1, of the help on a command. Any other name gets the overview.
// system is that of the class, in which its examples will be read.
func Help(catalog solvers.Catalog, system parsing.System, command string, page int) discord.Message {
	if s := catalog.Find(command); s != nil {
		return paged("/"+s.Name, solverHelp(s, system), page, TurnHelp, s.Name)
	}
	commands := section{heading: "Commands"}
	for _, s := range catalog {
		commands.blocks = append(commands.blocks, code("/"+s.Name)+" "+escape(s.Summary))
	}
	for _, topic := range helpTopics {
		if topic.command == command {
			return paged("/"+command, topic.sections(), page, TurnHelp, command)
		}
		commands.blocks = append(commands.blocks, code("/"+topic.command)+" "+topic.summary)
	}
	commands.blocks = append(commands.blocks, code("/help command: "+catalog[0].Name)+" The options of one command, with examples")
	writing := section{"Writing a problem", []string{"• " + bareNumbers[system]}}
	for _, rule := range notation {
		writing.blocks = append(writing.blocks, "• "+rule)
	}
	try := section{"Paste this to try it", []string{example(catalog[0].Examples[0], system)}}
	return paged("Machine design, with the working", []section{commands, try, writing}, page, TurnHelp, "")
}

func solverHelp(s *solvers.Solver, system parsing.System) []section {
	examples, options := section{heading: "Examples to paste"}, section{heading: "Options"}
	for _, e := range s.Examples {
		examples.blocks = append(examples.blocks, example(e, system))
	}
	var lists []section
	for _, option := range s.AllOptions() {
		options.blocks = append(options.blocks, optionHelp(option, ": "))
		keys := section{heading: "Keys of an item in " + option.Name}
		for _, field := range option.Type.Fields {
			keys.blocks = append(keys.blocks, optionHelp(field, "="))
		}
		lists = append(lists, keys)
	}
	conventions := section{heading: "Conventions, for using:"}
	for _, c := range s.Conventions {
		conventions.blocks = append(conventions.blocks,
			code(c.Default)+" "+escape(c.DefaultSays)+" (default)", code(c.Name)+" "+escape(c.Says))
	}
	summary := section{s.Summary, []string{bareNumbers[system]}}
	sections := append([]section{summary, examples, options}, lists...)
	return append(sections, conventions, section{"Method", prose(s.About)})
}

func example(e solvers.Example, system parsing.System) string {
	return escape(e.Title) + "\n" + codeBlock(e.In(system))
}

func optionHelp(option solvers.Option, sign string) string {
	text := code(option.Name+sign+option.Example) + " " + escape(option.Help)
	switch {
	case option.Required:
		text += " (required)"
	case option.Default != "" && !strings.Contains(option.Help, "default"):
		text += " (default " + escape(option.Default) + ")"
	}
	return text
}
