package localdiscord

import (
	"net/http"
	"slices"
	"time"
)

const (
	ackDeadline   = 3 * time.Second
	tokenLifetime = 15 * time.Minute
)

// Interaction types.
const (
	kindCommand = iota + 2
	kindComponent
	kindAutocomplete
	kindModal
)

// AckType is how the bot first answered an interaction: Discord's callback type.
type AckType int

// The callback types.
const (
	AckMessage AckType = iota + 4
	AckDeferred
	AckDeferredUpdate
	AckUpdate
	AckChoices
	AckModal
)

type callbackBody struct {
	Type AckType      `json:"type"`
	Data callbackData `json:"data"`
}

type callbackData struct {
	draft
	CustomID string   `json:"custom_id"`
	Title    string   `json:"title"`
	Choices  []Choice `json:"choices"`
}

func (i *Interaction) accepts(t AckType) bool {
	switch t {
	case AckMessage, AckDeferred:
		return i.kind != kindAutocomplete
	case AckDeferredUpdate, AckUpdate:
		return i.source != nil
	case AckChoices:
		return i.kind == kindAutocomplete
	case AckModal:
		return i.kind == kindCommand || i.kind == kindComponent
	}
	return false
}

func (s *Server) callback(c *call) (any, *refusal) {
	i := s.interactions[c.PathValue("token")]
	if i == nil || i.ID != c.PathValue("id") || i.missed() {
		return nil, refuse(http.StatusNotFound, 10062, "Unknown interaction")
	}
	if i.ack.Type != 0 {
		r := refuse(http.StatusBadRequest, 40060, "Interaction has already been acknowledged.")
		r.blameless = i.repeated
		return nil, r
	}
	body, refused := decode[callbackBody](c)
	if refused != nil {
		return nil, refused
	}
	if !i.accepts(body.Type) {
		return nil, invalid("type", "This callback type does not answer this interaction.")
	}
	if refused := s.answer(c, i, body.Type, body.Data); refused != nil {
		if refused.Errors != nil {
			refused.Errors = object{"data": refused.Errors}
		}
		return nil, refused
	}
	i.ack = Ack{body.Type, s.Now().Sub(i.created)}
	i.repeated = i.repeated || c.dropped
	i.deadline.Stop()
	i.changed.fire()
	return nil, nil
}

func (s *Server) answer(c *call, i *Interaction, t AckType, data callbackData) *refusal {
	var f form
	p := i.source
	switch t {
	case AckChoices:
		f.choices("choices", data.Choices, i.focusedType)
		i.choices = data.Choices
		return f.refusal()
	case AckModal:
		modal := Modal{data.CustomID, data.Title, data.Components.value}
		f.modal(modal)
		i.modal = i.user.shown(modal)
		return f.refusal()
	case AckDeferred:
		if data.Flags&^flagEphemeral != 0 {
			return invalid("flags", "Only the ephemeral flag can be set on a deferred reply.")
		}
		p = i.newPost(data.Flags)
		p.Flags |= flagLoading
		p.publish()
	case AckMessage:
		p = i.newPost(data.Flags)
	case AckUpdate, AckDeferredUpdate:
		if p.Deleted {
			return unknownMessage()
		}
	}
	if t == AckMessage || t == AckUpdate {
		if refused := s.write(c, p, data.draft); refused != nil {
			return refused
		}
	}
	i.original, i.versions = p, len(p.History)
	p.watchers = append(p.watchers, i)
	return nil
}

func (i *Interaction) newPost(flags int) *post {
	s, owner := i.user.server, ""
	if flags&flagEphemeral != 0 {
		owner = i.user.ID
	}
	p := s.newPost(s.channels[i.user.ChannelID], owner)
	p.Cause = i.cause
	return p
}

func (s *Server) webhook(c *call) (*Interaction, *refusal) {
	i := s.interactions[c.PathValue("token")]
	if i == nil || s.Now().Sub(i.created) > tokenLifetime {
		r := refuse(http.StatusUnauthorized, 50027, "Invalid Webhook Token")
		if i != nil {
			// The bot's own clock does not show an Advance, so it must be told once.
			r.blameless, i.toldExpired = !i.toldExpired && s.skew.Load() > 0, true
		}
		return nil, r
	}
	if c.PathValue("app") != ApplicationID || i.ack.Type == 0 || i.ack.Type == AckChoices {
		return nil, refuse(http.StatusNotFound, 10015, "Unknown Webhook")
	}
	return i, nil
}

func (s *Server) followUp(c *call) (any, *refusal) {
	i, refused := s.webhook(c)
	if refused != nil {
		return nil, refused
	}
	if i.ack.Type == AckDeferred && i.original.Thinking() && !i.original.Deleted {
		return s.editPost(c, i.original)
	}
	d, refused := decode[draft](c)
	if refused != nil {
		return nil, refused
	}
	p := i.newPost(d.Flags)
	p.watchers = []*Interaction{i}
	if refused := s.write(c, p, d); refused != nil {
		return nil, refused
	}
	i.followUps = append(i.followUps, p)
	return p.Message, nil
}

// onReply finds the original reply or a follow-up by the interaction's token.
func (s *Server) onReply(next postHandler) handler {
	return func(c *call) (any, *refusal) {
		i, refused := s.webhook(c)
		if refused != nil {
			return nil, refused
		}
		id, p := c.PathValue("message"), i.original
		if n := slices.IndexFunc(i.followUps, func(p *post) bool { return p.ID == id }); n >= 0 {
			p = i.followUps[n]
		}
		if p == nil || p.Deleted || id != "@original" && id != p.ID {
			return nil, unknownMessage()
		}
		return next(c, p)
	}
}
