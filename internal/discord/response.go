package discord

import "github.com/bwmarrin/discordgo"

// Response is the first answer to an interaction:
// a [Message], [Defer], [DeferUpdate], [Update], [Choices] or [Modal].
type Response interface {
	encode() (body, error)
}

// Defer shows "thinking" until the reply is edited, and fixes for good who can see it.
type Defer struct {
	Private bool
}

// DeferUpdate acknowledges a component and leaves its message as it is.
type DeferUpdate struct{}

// Update replaces the message that a component belongs to. It cannot change who sees it.
type Update Message

// Choices answers an autocomplete request. It may be empty.
type Choices []Choice

// Choice is one suggestion for a text option.
type Choice struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Modal opens a form. Its inputs go in rows, not labels, for the reason in docs/architecture.md.
type Modal struct {
	CustomID string
	Title    string
	Inputs   []discordgo.TextInput
}

type callback[D any] struct {
	Type discordgo.InteractionResponseType `json:"type"`
	Data D                                 `json:"data,omitzero"`
}

type deferPayload struct {
	Flags discordgo.MessageFlags `json:"flags"`
}

func flags(private bool) discordgo.MessageFlags {
	if private {
		return discordgo.MessageFlagsEphemeral
	}
	return 0
}

func (m Message) encode() (body, error) {
	return m.encodeCallback(discordgo.InteractionResponseChannelMessageWithSource, flags(m.Private))
}

func (u Update) encode() (body, error) {
	return Message(u).encodeCallback(discordgo.InteractionResponseUpdateMessage, 0)
}

func (m Message) encodeCallback(kind discordgo.InteractionResponseType, flags discordgo.MessageFlags) (body, error) {
	if err := m.Validate(); err != nil {
		return body{}, err
	}
	payload := m.payload()
	payload.Flags = flags
	return encode(callback[messagePayload]{kind, payload}, m.Files)
}

func (d Defer) encode() (body, error) {
	payload := deferPayload{flags(d.Private)}
	return encode(callback[deferPayload]{discordgo.InteractionResponseDeferredChannelMessageWithSource, payload}, nil)
}

func (DeferUpdate) encode() (body, error) {
	return encode(callback[struct{}]{Type: discordgo.InteractionResponseDeferredMessageUpdate}, nil)
}

func (c Choices) encode() (body, error) {
	if err := c.Validate(); err != nil {
		return body{}, err
	}
	type payload struct {
		Choices []Choice `json:"choices"`
	}
	return encode(callback[payload]{discordgo.InteractionApplicationCommandAutocompleteResult, payload{orEmpty(c)}}, nil)
}

func (m Modal) encode() (body, error) {
	if err := m.Validate(); err != nil {
		return body{}, err
	}
	type payload struct {
		CustomID   string                 `json:"custom_id"`
		Title      string                 `json:"title"`
		Components []discordgo.ActionsRow `json:"components"`
	}
	form := payload{CustomID: m.CustomID, Title: m.Title}
	for _, input := range m.Inputs {
		if input.Style == 0 {
			input.Style = discordgo.TextInputShort
		}
		form.Components = append(form.Components, discordgo.ActionsRow{Components: []discordgo.MessageComponent{input}})
	}
	return encode(callback[payload]{discordgo.InteractionResponseModal, form}, nil)
}
