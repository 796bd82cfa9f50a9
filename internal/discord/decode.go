package discord

import (
	"encoding/json"

	"github.com/bwmarrin/discordgo"
)

const labelComponent discordgo.ComponentType = 18

// decodeInteraction returns nil for what it cannot read.
func decodeInteraction(raw []byte) *discordgo.Interaction {
	var interaction discordgo.Interaction
	if json.Unmarshal(raw, &interaction) != nil {
		return decodeForm(raw)
	}
	return &interaction
}

// submitted is a part of a sent form: a text input, or the row or the label around one.
type submitted struct {
	Type       discordgo.ComponentType `json:"type"`
	CustomID   string                  `json:"custom_id"`
	Value      string                  `json:"value"`
	Component  *submitted              `json:"component"`
	Components []submitted             `json:"components"`
}

// decodeForm reads a sent form whose inputs are in labels, which discordgo refuses, as if each were in a row.
func decodeForm(raw []byte) *discordgo.Interaction {
	// The outer Data hides the inner, and the new type drops discordgo's own decoding.
	type envelope discordgo.Interaction
	var form struct {
		envelope
		Data submitted `json:"data"`
	}
	if json.Unmarshal(raw, &form) != nil || form.Type != discordgo.InteractionModalSubmit {
		return nil
	}
	rows := form.Data.rows()
	if len(rows) == 0 {
		return nil
	}
	interaction := discordgo.Interaction(form.envelope)
	interaction.Data = discordgo.ModalSubmitInteractionData{CustomID: form.Data.CustomID, Components: rows}
	return &interaction
}

// rows returns a row for each text input in s.
func (s submitted) rows() (rows []discordgo.MessageComponent) {
	switch {
	case s.Type == discordgo.TextInputComponent:
		input := &discordgo.TextInput{CustomID: s.CustomID, Value: s.Value}
		return []discordgo.MessageComponent{&discordgo.ActionsRow{Components: []discordgo.MessageComponent{input}}}
	case s.Type == labelComponent && s.Component != nil:
		return s.Component.rows()
	}
	for _, part := range s.Components {
		rows = append(rows, part.rows()...)
	}
	return rows
}
