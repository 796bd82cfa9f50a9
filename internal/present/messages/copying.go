package messages

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/parsing"
	"mechbot/solvers"
)

// A phone copies the source of a message's content, and copies embeds and code fences badly.
// So a command to copy is all of the content, with as few escapes as will do.

var copiedEscape = regexp.MustCompile("\\\\([\\\\*_~|`<])|(\\])\\\\(\\()")

// copyable escapes only what Discord would take for markdown in a command: marks that can pair up, mentions and links.
func copyable(command string) string {
	command = strings.NewReplacer(`\`, `\\`, "<", `\<`, "](", `]\(`).Replace(oneLine(command))
	for mark, pairs := range map[string]bool{
		"*": strings.Count(command, "*") > 1, "_": strings.Count(command, "_") > 1, "`": strings.Count(command, "`") > 1,
		"|": strings.Contains(command, "||"), "~": strings.Contains(command, "~~"),
	} {
		if pairs {
			command = strings.ReplaceAll(command, mark, `\`+mark)
		}
	}
	return command
}

// Unescaped undoes the escapes in a command that was copied from one of our messages.
func Unescaped(pasted string) string { return copiedEscape.ReplaceAllString(pasted, "$1$2$3") }

// NoInputs answers a solver's bare command, which is also what is left when Discord drops a paste.
func NoInputs(s *solvers.Solver, system parsing.System) discord.Message {
	m := Command(s.Examples[0].In(system))
	m.Embeds = []*discordgo.MessageEmbed{{Title: "That needs a change", Color: red, Description: paragraphs(
		code("/"+s.Name)+" came with no inputs. If you pasted some, Discord dropped them: tap the first option, then paste.",
		bold("A form that works")+" is above, to copy. "+code("/help command: "+s.Name)+" explains the options.")}}
	return m
}

// helpExample is a command to copy, and what it shows.
type helpExample struct{ title, command string }

// examplesSection lists the titles; [withExamples] brings the commands.
func examplesSection(examples []helpExample) section {
	if len(examples) == 1 {
		return section{"The example above, to paste", []string{escape(examples[0].title)}}
	}
	s := section{heading: "Examples to paste: the first is above, and a button gives each"}
	for i, e := range examples {
		s.blocks = append(s.blocks, bold(strconv.Itoa(i+1))+" "+escape(e.title))
	}
	return s
}

// withExamples puts the first example above a page of help, and a button for each below it.
func withExamples(m discord.Message, topic string, examples []helpExample) discord.Message {
	const perRow = 5
	if len(examples) > 0 {
		m.Content = Command(examples[0].command).Content
	}
	for first := 0; len(examples) > 1 && first < len(examples) && len(m.Components) < discord.MaxRows; first += perRow {
		var buttons []discordgo.MessageComponent
		for n := first + 1; n <= min(first+perRow, len(examples)); n++ {
			buttons = append(buttons, button("Example "+strconv.Itoa(n), discordgo.SecondaryButton, ShowExample, topic, strconv.Itoa(n)))
		}
		m.Components = append(m.Components, row(buttons...)...)
	}
	return m
}

// HelpExample is example n, counted from 1, of the help on a command, alone in its message.
func HelpExample(catalog solvers.Catalog, system parsing.System, command string, n int) discord.Message {
	if examples := helpExamples(catalog, system, command); n >= 1 && n <= len(examples) {
		return Command(examples[n-1].command)
	}
	return Expired()
}
