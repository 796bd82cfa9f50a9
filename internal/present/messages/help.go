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
	"Any input can be the unknown: `center: ?` with `target: theta=200`. `vary: center from 800 to 2000` plots the result against it.",
	"`using:` chooses a method where textbooks differ. `private: true` shows the reply only to you.",
	"A class may have set US units or its own conventions. `units:` and `using:` override them.",
	"You can paste a whole command into the message box. On a phone, pick the command, tap its first option, and paste it there.",
}

var bareNumbers = map[parsing.System]string{
	parsing.SI: "A bare number is in mm, N, MPa, N·m, kW, rpm or degrees. `units: US` changes that, and the reply, to inches, lbf, psi, lbf·in and hp.",
	parsing.US: "In this class a bare number is in inches, lbf, psi, lbf·in, hp, rpm or degrees. `units: SI` changes that, and the reply, to mm, N, MPa, N·m and kW.",
}

// helpTopic is the help on a command that is not a solver.
type helpTopic struct {
	command, summary string
	sections         func() []section
	examples         []helpExample
}

var helpTopics = []helpTopic{
	{CheckCommand, CheckSummary, checkHelp, []helpExample{{"Check a belt's length", "/check " + helpProblem + " answers: L=4.97 m"}}},
	{PracticeCommand, PracticeSummary, practiceHelp, []helpExample{{"Get a shaft to design", "/practice topic: shaft"}}},
	{GradeCommand, GradeSummary, gradeHelp, []helpExample{{"Mark a belt's length out of 10, once you attach the file", "/grade " + helpProblem + " points: 10"}}},
	{SubmitCommand, SubmitSummary, submitHelp, []helpExample{
		{"Hand in two answers", "/submit answers: T=33 Nm; d=19.9 mm"},
		{"Link your student number", "/submit student-number: 0429"}}},
	{AssignmentCommand, AssignmentSummary, assignmentHelp, []helpExample{
		{"Problems that I make up", "/assignment create due: Friday 5pm topic: shaft"},
		{"Your own, varied by student", "/assignment create due: in 3 days problem: /belt d1: {400..500 step 10} d2: {180|200|224} center: 1.95 m ask: L points: 10"}}},
	{StudyCommand, StudySummary, studyHelp, []helpExample{
		{"Start a session", "/study start"},
		{"Set your own problem, with a timer", "/study ask " + helpProblem + " timer: 5 min"}}},
	{ClassCommand, ClassSummary, classHelp, []helpExample{{"Change three settings", "/class set units: US tolerance: 2% solvers: hints"}}},
	{ReopenCommand, ReopenSummary, reopenHelp, []helpExample{{"Get your practice problem back", "/reopen practice"}}},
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
	examples := helpExamples(catalog, system, command)
	show := func(title, topic string, sections []section) discord.Message {
		m := paged(title, append([]section{examplesSection(examples)}, sections...), page, TurnHelp, topic)
		if page > 1 {
			return m
		}
		return withExamples(m, topic, examples)
	}
	if s := catalog.Find(command); s != nil {
		return show("/"+s.Name, s.Name, solverHelp(s, system))
	}
	commands := section{heading: "Commands"}
	for _, s := range catalog {
		commands.blocks = append(commands.blocks, code("/"+s.Name)+" "+escape(s.Summary))
	}
	for _, topic := range helpTopics {
		if topic.command == command {
			return show("/"+command, command, topic.sections())
		}
		commands.blocks = append(commands.blocks, code("/"+topic.command)+" "+topic.summary)
	}
	commands.blocks = append(commands.blocks, code("/help command: "+catalog[0].Name)+" The options of one command, with examples")
	writing := section{"Writing a problem", []string{"• " + bareNumbers[system]}}
	for _, rule := range notation {
		writing.blocks = append(writing.blocks, "• "+rule)
	}
	return show("Machine design, with the working", "", []section{commands, writing})
}

func solverHelp(s *solvers.Solver, system parsing.System) []section {
	options := section{heading: "Options"}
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
	if s.Adapt != nil {
		summary.blocks = []string{"Send it bare for a form. Give every value its unit: here a bare number has none."}
	}
	sections := append([]section{summary, options}, lists...)
	return append(sections, conventions, section{"Method", prose(s.About)})
}

// helpExamples returns a command's examples. Any other name gets the overview's one.
func helpExamples(catalog solvers.Catalog, system parsing.System, command string) (examples []helpExample) {
	for _, topic := range helpTopics {
		if topic.command == command {
			return topic.examples
		}
	}
	worked := catalog[0].Examples[:1]
	if s := catalog.Find(command); s != nil {
		worked = s.Examples
	}
	for _, e := range worked {
		examples = append(examples, helpExample{e.Title, e.In(system)})
	}
	return examples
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
