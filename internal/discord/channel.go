package discord

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"

	"github.com/bwmarrin/discordgo"
)

// CreateMessage posts in a channel, for all to see, with the bot token, and returns the message's id. It refuses
// a private message. For a few minutes a second message with the same nonce, of at most 25 characters, only returns the first.
func (c *Client) CreateMessage(ctx context.Context, channelID, nonce string, m Message) (string, error) {
	if m.Private {
		return "", fmt.Errorf("%w: a channel message cannot be private", ErrInvalidMessage)
	}
	if err := m.Validate(); err != nil {
		return "", err
	}
	payload := m.payload()
	payload.Nonce, payload.EnforceNonce = nonce, true
	body, err := encode(payload, m.Files)
	if err != nil {
		return "", err
	}
	answer, err := c.do(ctx, request{
		purpose: "post in the channel", method: http.MethodPost, url: discordgo.EndpointChannelMessages(channelID), body: body,
	})
	if err != nil {
		return "", err
	}
	var posted struct {
		ID string `json:"id"`
	}
	if json.Unmarshal(answer, &posted) != nil || posted.ID == "" {
		return "", errors.New("post in the channel: the answer names no message")
	}
	return posted.ID, nil
}

// EditCaption replaces the content and the components of a channel message with m's, however old the message is.
// Its embeds and files stay as they are, so no picture is sent again. A deleted message gives [ErrUnknownMessage].
func (c *Client) EditCaption(ctx context.Context, channelID, messageID string, m Message) error {
	if err := m.Validate(); err != nil {
		return err
	}
	body, err := encode(struct {
		Content         string                       `json:"content"`
		Components      []discordgo.MessageComponent `json:"components"`
		AllowedMentions allowedMentions              `json:"allowed_mentions"`
	}{Content: m.Content, Components: orEmpty(m.Components)}, nil)
	if err != nil {
		return err
	}
	_, err = c.do(ctx, request{
		purpose: "edit a message in the channel", method: http.MethodPatch, url: discordgo.EndpointChannelMessage(channelID, messageID), body: body,
	})
	return err
}

// DeleteMessage removes one of the bot's own messages from a channel. It is safe to repeat.
func (c *Client) DeleteMessage(ctx context.Context, channelID, messageID string) error {
	_, err := c.do(ctx, request{
		purpose: "delete a message in the channel", method: http.MethodDelete, url: discordgo.EndpointChannelMessage(channelID, messageID),
	})
	if errors.Is(err, ErrUnknownMessage) {
		return nil
	}
	return err
}
