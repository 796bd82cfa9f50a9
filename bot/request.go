package bot

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
)

type typedOption = discordgo.ApplicationCommandInteractionDataOption

// request is an interaction, read without discordgo's accessors, which panic on a mismatch.
type request struct {
	*discordgo.Interaction
	received     time.Time
	class        store.Class
	classUnknown bool // Redis did not answer, and the request needsNoClass
	subcommand   string
	options      []*typedOption // of a command, in the order typed
	args         []string       // from the custom id of a component or a form
}

func (r request) isAutocomplete() bool {
	return r.Type == discordgo.InteractionApplicationCommandAutocomplete
}

// needsNoClass reports whether a request can be answered while Redis is away.
func (r request) needsNoClass() bool {
	command, _ := r.Data.(discordgo.ApplicationCommandInteractionData)
	return r.isAutocomplete() || command.Name == "help" || r.pressed() == messages.TurnHelp || r.pressed() == messages.ShowExample
}

// option returns an option's value as text, or "" if it was left out.
func (r request) option(name string) string {
	for _, o := range r.options {
		if o.Name == name {
			return optionText(o)
		}
	}
	return ""
}

func optionText(o *typedOption) string {
	if o.Value == nil {
		return ""
	}
	return messages.WithoutHints(fmt.Sprint(o.Value))
}

// attachment returns the file of an option, or nil if it was left out.
func (r request) attachment(name string) *discordgo.MessageAttachment {
	if data, ok := r.Data.(discordgo.ApplicationCommandInteractionData); ok && data.Resolved != nil {
		return data.Resolved.Attachments[r.option(name)]
	}
	return nil
}

// inputs returns the values of a form by their custom ids.
func (r request) inputs() map[string]string {
	values := map[string]string{}
	form, _ := r.Data.(discordgo.ModalSubmitInteractionData)
	for _, component := range form.Components {
		if row, ok := component.(*discordgo.ActionsRow); ok && len(row.Components) == 1 {
			if input, ok := row.Components[0].(*discordgo.TextInput); ok {
				values[input.CustomID] = input.Value
			}
		}
	}
	return values
}

// arg returns an argument of the custom id, or "" if it has too few.
func (r request) arg(i int) string {
	if i < len(r.args) {
		return r.args[i]
	}
	return ""
}

// page returns the page, part or review that a button asks for.
func (r request) page() int {
	page, err := strconv.Atoi(r.arg(1))
	if err != nil {
		return 1
	}
	return page
}

// formShowed reports whether the form that was sent had opened with the answers of that interaction.
// If not, it is stale or from an earlier release, and a blank in it is no wish to take an answer back.
func (r request) formShowed(interactionID string) bool { return r.arg(2) == interactionID }

func (r request) userID() string {
	switch {
	case r.Member != nil && r.Member.User != nil:
		return r.Member.User.ID
	case r.User != nil:
		return r.User.ID
	}
	return ""
}

// userName is what the server shows for the user; "" in direct messages.
func (r request) userName() string {
	if r.Member == nil || r.Member.User == nil {
		return ""
	}
	return cmp.Or(r.Member.Nick, r.Member.User.GlobalName, r.Member.User.Username)
}

// reply says where a job for this request sends its outcome.
func (r request) reply(private bool) jobs.Reply {
	return jobs.Reply{AppID: r.AppID, InteractionID: r.ID, Token: r.Token, Received: r.received,
		GuildID: r.GuildID, ChannelID: r.ChannelID, UserID: r.userID(), Private: private}
}

// notify answers with a notice, or with no choices where Discord takes nothing else.
func (r request) notify(notice discord.Message) outcome {
	if r.isAutocomplete() {
		return outcome{response: discord.Choices{}}
	}
	return outcome{response: notice}
}
