package discord

import (
	"bytes"
	"encoding/json"
	"fmt"
	"mime"
	"path"

	"github.com/bwmarrin/discordgo"
)

// Message is the whole of what a Discord message shows. It never pings anyone.
type Message struct {
	Content    string
	Embeds     []*discordgo.MessageEmbed
	Components []discordgo.MessageComponent // action rows
	Files      []File
	Private    bool // only the person who asked sees it
	KeepRest   bool // as an edit, it changes only the content
}

// File is an upload. An embed shows it by the URL "attachment://" + Name.
type File struct {
	Name    string `json:"name"` // ASCII letters, digits, '.', '-' and '_', which Discord leaves as they are
	Data    []byte `json:"data"`
	AltText string `json:"alt,omitempty"`
}

// messagePayload omits no part unless it is nil, since an edit keeps the old value of whatever is left out.
type messagePayload struct {
	Content         string                       `json:"content"`
	Embeds          []*discordgo.MessageEmbed    `json:"embeds,omitzero"`
	Components      []discordgo.MessageComponent `json:"components,omitzero"`
	Attachments     []attachment                 `json:"attachments,omitzero"`
	AllowedMentions allowedMentions              `json:"allowed_mentions"`
	Flags           discordgo.MessageFlags       `json:"flags,omitempty"`
	Nonce           string                       `json:"nonce,omitempty"`
	EnforceNonce    bool                         `json:"enforce_nonce,omitempty"`
}

type attachment struct {
	ID          int    `json:"id,string"`
	Filename    string `json:"filename"`
	Description string `json:"description,omitempty"`
}

type allowedMentions struct {
	Parse [0]string `json:"parse"`
}

func (m Message) payload() messagePayload {
	if m.KeepRest {
		return messagePayload{Content: m.Content}
	}
	attachments := make([]attachment, len(m.Files))
	for i, file := range m.Files {
		attachments[i] = attachment{ID: i, Filename: file.Name, Description: file.AltText}
	}
	return messagePayload{
		Content: m.Content, Embeds: orEmpty(m.Embeds), Components: orEmpty(m.Components), Attachments: attachments,
	}
}

// body is a request's bytes, encoded once and sent whole on every attempt.
type body struct {
	contentType string
	data        []byte
}

func encode[P any](payload P, files []File) (body, error) {
	encoded := body{contentType: "application/json"}
	var err error
	if len(files) == 0 {
		encoded.data, err = json.Marshal(payload)
	} else {
		uploads := make([]*discordgo.File, len(files))
		for i, file := range files {
			uploads[i] = &discordgo.File{
				Name: file.Name, ContentType: mime.TypeByExtension(path.Ext(file.Name)), Reader: bytes.NewReader(file.Data),
			}
		}
		encoded.contentType, encoded.data, err = discordgo.MultipartBodyWithJSON(payload, uploads)
	}
	if err != nil {
		return body{}, fmt.Errorf("%w: %w", ErrInvalidMessage, err)
	}
	return encoded, nil
}

// orEmpty makes a nil slice encode as [] rather than null.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
