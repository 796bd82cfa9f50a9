package bot

import (
	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/study"
	"mechbot/solvers"
)

// Options that several commands share.
const (
	topicOption = "topic"
	levelOption = "level"
)

func textOption(name, description string) *discordgo.ApplicationCommandOption {
	return &discordgo.ApplicationCommandOption{Type: discordgo.ApplicationCommandOptionString, Name: name, Description: description}
}

func fixedChoices[W ~string](words []W) []*discordgo.ApplicationCommandOptionChoice {
	choices := make([]*discordgo.ApplicationCommandOptionChoice, len(words))
	for i, word := range words {
		choices[i] = &discordgo.ApplicationCommandOptionChoice{Name: string(word), Value: string(word)}
	}
	return choices
}

// topicSlashOption offers some choices of the command's own, then the solvers that make up problems.
func (b *bot) topicSlashOption(description string, first ...string) *discordgo.ApplicationCommandOption {
	option := textOption(topicOption, description)
	option.Choices = fixedChoices(append(first, study.Topics(b.catalog)...))
	return option
}

func levelSlashOption(description string) *discordgo.ApplicationCommandOption {
	option := textOption(levelOption, description)
	for _, level := range solvers.Levels {
		option.Choices = append(option.Choices, fixedChoices([]string{level.String()})...)
	}
	return option
}
