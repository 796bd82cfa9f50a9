package messages

import (
	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/parsing"
)

// Command gives a command back privately. A phone copies a message's whole source, so the command
// stands alone, with no fence.
func Command(text string) discord.Message {
	content := copyable(text)
	if discord.Length(content) > discord.MaxContent {
		return discord.Message{Files: []discord.File{{Name: "command.txt", Data: []byte(text)}}, Private: true}
	}
	return discord.Message{Content: content, Private: true}
}

// Refusal explains privately what is wrong with a command, which it gives back to be mended.
func Refusal(fault *parsing.Error, command string) discord.Message {
	const quoteRoom, messageRoom, exampleRoom = 200, 1000, 700
	var quote, example string
	if fault.Quote != "" {
		quote = code(clip(fault.Quote, quoteRoom))
	}
	if fault.Example != "" && !fault.Unrelated {
		example = bold("A form that works") + "\n" + codeBlock(clip(fault.Example, exampleRoom))
	}
	m := Command(command)
	m.Embeds = []*discordgo.MessageEmbed{{
		Title: "That needs a change", Color: red,
		Description: paragraphs(quote, escape(clip(fault.Message, messageRoom)), example),
		Footer:      &discordgo.MessageEmbedFooter{Text: "Your command is above, to copy and mend. /help explains the options."},
	}}
	return m
}

// Expired answers a button, a form or a command that is no longer known.
func Expired() discord.Message {
	return notice("That has expired, or comes from another version of me. Send the command again for a fresh reply; /help lists the commands.")
}

// NotQueued replaces "thinking" when a job could not be stored.
func NotQueued() discord.Message {
	return notice("I could not reach my job queue, so I have not started on that. Send it again in a minute; if this goes on, tell whoever runs the bot.")
}

// NotSaved takes the place of a receipt.
func NotSaved() discord.Message {
	return notice("I could not make sure that was saved, so do not count on it. Send it again in a minute; if this goes on, tell whoever runs the bot.")
}

// FormLate stands in for a form, which can only be a first answer. customID is that of the button that was pressed, if one was.
func FormLate(customID string) discord.Message {
	if customID == "" {
		return notice("I was too slow to open the form. Send the command again.")
	}
	m := notice("I was too slow to open the form. It is ready now.")
	m.Components = row(discordgo.Button{Label: "Open the form", Style: discordgo.PrimaryButton, CustomID: customID})
	return m
}

// DoneLate ends the wait for a move that has no reply of its own.
func DoneLate() discord.Message { return notice("Done. The channel will show it in a moment.") }

// QueueFull refuses a job for which the queue has no room.
func QueueFull() discord.Message {
	return notice("My job queue is full, so I have not started on that. Send it again in a minute; if this goes on, tell whoever runs the bot.")
}

// UserBusy refuses a job from someone who has their share of the queue already.
func UserBusy() discord.Message {
	return notice("I am still working on your earlier commands, so I have not started on that. Send it again once they are answered.")
}

// OnlyInServers answers, in direct messages, a command that needs a class.
func OnlyInServers() discord.Message {
	return notice("That works only in a server's channel, so send it in your class's server. Here you can use the solvers, /check and /practice.")
}

// Failed tells of a fault of ours. It may be shown in public, so it says nothing of the request.
func Failed() discord.Message {
	return notice("Something went wrong on my side, and I could not finish that. Try again; if this goes on, tell whoever runs the bot.")
}

func notice(text string) discord.Message { return discord.Message{Content: text, Private: true} }
