package bot

import (
	"context"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
)

func (b *bot) helpRoutes() routes {
	return routes{commands: []command{b.helpCommand()}, components: map[messages.Action]handler{messages.TurnHelp: b.turnHelp, messages.ShowExample: b.showExample}}
}

func (b *bot) helpCommand() command {
	const subjectOption = "command"
	return command{
		definition: &discordgo.ApplicationCommand{
			Name: "help", Description: "How to write a problem, with examples to paste",
			Options: []*discordgo.ApplicationCommandOption{{
				Type: discordgo.ApplicationCommandOptionString, Name: subjectOption,
				Description: "The command to explain", Choices: fixedChoices(messages.HelpTopics(b.catalog)),
			}},
		},
		run: func(_ context.Context, r request) (outcome, error) {
			return outcome{response: messages.Help(b.catalog, r.class.System, r.option(subjectOption), 1)}, nil
		},
	}
}

func (b *bot) showExample(_ context.Context, r request) (outcome, error) {
	return outcome{response: messages.HelpExample(b.catalog, r.class.System, r.arg(0), r.page())}, nil
}

func (b *bot) turnHelp(_ context.Context, r request) (outcome, error) {
	return outcome{response: discord.Update(messages.Help(b.catalog, r.class.System, r.arg(0), r.page()))}, nil
}
