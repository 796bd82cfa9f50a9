package localdiscord

import (
	"net/http"
	"slices"
	"strings"
	"time"
)

const nonceLifetime = 5 * time.Minute

type channel struct {
	id, guild string
	name      string
	access    Access
	posts     map[string]*post
	nonces    map[string]*post
	changed   signal
}

// post is a stored message. An edit replaces its slices, so snapshots stay valid.
type post struct {
	Message
	channel  *channel
	embeds   []Embed        // as sent, with attachment:// references
	watchers []*Interaction // those whose message this is
}

func (s *Server) channel(id, guild string) *channel {
	if s.channels[id] == nil {
		s.channels[id] = &channel{id: id, guild: guild, name: "general", posts: map[string]*post{}, nonces: map[string]*post{}}
	}
	return s.channels[id]
}

func (s *Server) direct(userID string) *channel {
	if s.directs[userID] == nil {
		s.directs[userID] = s.channel(s.newID(), "")
	}
	return s.directs[userID]
}

// newPost starts a message that nobody sees until it is published. An owner makes it ephemeral.
func (s *Server) newPost(ch *channel, owner string) *post {
	p := &post{channel: ch, Message: Message{ID: s.newID(), ChannelID: ch.id, Author: botAccount(), Timestamp: s.Now(), Owner: owner}}
	if owner != "" {
		p.Flags = flagEphemeral
	}
	return p
}

func (p *post) publish() {
	if p.Deleted {
		delete(p.channel.posts, p.ID)
	} else {
		p.channel.posts[p.ID] = p
	}
	p.channel.changed.fire()
	for _, i := range p.watchers {
		i.changed.fire()
	}
}

// write applies a draft to a post, wholly or not at all.
func (s *Server) write(c *call, p *post, d draft) *refusal {
	var f form
	next, embeds := p.Message, d.Embeds.or(p.embeds)
	next.Content, next.Components = d.Content.or(p.Content), d.Components.or(p.Components)
	next.Files = s.mergeFiles(&f, c, p.Files, d.Attachments)
	if len(next.Files) > 10 {
		return refuse(http.StatusBadRequest, 30015, "Maximum number of attachments in a message reached (10)")
	}
	allowed := allowedMentions{Parse: []string{"users", "roles", "everyone"}}
	if c.PathValue("token") != "" {
		allowed.Parse = allowed.Parse[:1]
	}
	allowed = valueOr(d.AllowedMentions, allowed)
	const settable = flagEphemeral | 1<<2 | 1<<12 // also: suppress embeds, suppress notifications
	f.require(d.Flags&^settable == 0, "flags", "This flag cannot be set.")
	f.text("content", next.Content, 0, 2000)
	f.embeds(embeds)
	f.rows(next.Components, 0, f.control)
	f.mentions(allowed)
	next.Embeds, next.Attachments = f.show(embeds, next.Files)
	if refused := f.refusal(); refused != nil {
		return refused
	}
	if strings.TrimSpace(next.Content) == "" && len(embeds)+len(next.Components)+len(next.Files) == 0 {
		return refuse(http.StatusBadRequest, 50006, "Cannot send an empty message")
	}
	if d.Flags&flagEphemeral != 0 && !p.Ephemeral() {
		s.violate(c.route, 0, "the ephemeral flag was ignored: this message is public")
	}
	next.Flags &^= flagLoading
	next.Pinged = allowed.pings(next.Content)
	if p.channel.posts[p.ID] != nil {
		next.History = append(p.History, p.version())
	}
	s.replaceFiles(p.Files, next.Files)
	p.Message, p.embeds = next, embeds
	p.publish()
	return nil
}

// show returns the embeds as they appear, and the files left over.
func (f *form) show(embeds []Embed, files []File) ([]Embed, []File) {
	shown, embedded := []Embed{}, map[string]bool{}
	for n, e := range embeds {
		embedded[f.resolve(at("embeds", n)+".image.url", &e.Image, files)] = true
		embedded[f.resolve(at("embeds", n)+".thumbnail.url", &e.Thumbnail, files)] = true
		if e.URL == "" || !slices.ContainsFunc(shown, func(earlier Embed) bool { return earlier.URL == e.URL }) {
			shown = append(shown, e)
		}
	}
	return shown, slices.DeleteFunc(append([]File{}, files...), func(file File) bool { return embedded[file.ID] })
}

// version is the message as its history keeps it.
func (m Message) version() Message {
	m.History, m.Attachments, m.Files = nil, nil, slices.Clone(m.Files)
	for n := range m.Files {
		m.Files[n].Data = nil
	}
	return m
}

// Text is everything written in the content and the embeds, one part to a line.
func (m Message) Text() string {
	parts := []string{m.Content}
	for _, e := range m.Embeds {
		parts = append(parts, e.Author.Name, e.Title, e.Description)
		for _, field := range e.Fields {
			parts = append(parts, field.Name, field.Value)
		}
		parts = append(parts, e.Footer.Text)
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

// Controls lists the message's buttons and selects.
func (m Message) Controls() []Component { return flatten(m.Components) }

// Inputs lists the modal's text inputs.
func (m Modal) Inputs() []Component { return flatten(m.Components) }

func flatten(rows []Component) (all []Component) {
	for _, row := range rows {
		all = append(all, row.Components...)
	}
	return all
}

type postHandler func(*call, *post) (any, *refusal)

func (s *Server) getPost(_ *call, p *post) (any, *refusal) { return p.Message, nil }

func (s *Server) editPost(c *call, p *post) (any, *refusal) {
	d, refused := decode[draft](c)
	if refused == nil {
		refused = s.write(c, p, d)
	}
	return p.Message, refused
}

func (s *Server) deletePost(_ *call, p *post) (any, *refusal) {
	s.remove(p)
	return nil, nil
}

func (s *Server) remove(p *post) {
	p.Deleted = true
	s.replaceFiles(p.Files, nil)
	p.publish()
}

func (s *Server) channelOf(c *call) (*channel, *refusal) {
	ch := s.channels[c.PathValue("channel")]
	switch {
	case ch == nil:
		return nil, refuse(http.StatusNotFound, 10003, "Unknown Channel")
	case ch.access.hidden():
		return nil, forbidden(50001, "Missing Access")
	}
	return ch, nil
}

// onMessage finds a message by the channel route, which cannot reach ephemeral ones.
func (s *Server) onMessage(next postHandler) handler {
	return s.botOnly(func(c *call) (any, *refusal) {
		ch, refused := s.channelOf(c)
		if refused != nil {
			return nil, refused
		}
		p := ch.posts[c.PathValue("message")]
		if p == nil || p.Ephemeral() {
			return nil, unknownMessage()
		}
		return next(c, p)
	})
}

func (s *Server) createMessage(c *call) (any, *refusal) {
	ch, refused := s.channelOf(c)
	if refused != nil {
		return nil, refused
	}
	if ch.access == ReadOnly || ch.access == NoFiles && len(c.uploads) > 0 {
		return nil, forbidden(50013, "Missing Permissions")
	}
	d, refused := decode[draft](c)
	if refused != nil {
		return nil, refused
	}
	var f form
	f.text("nonce", d.Nonce.Text, 0, 25)
	if refused := f.refusal(); refused != nil {
		return nil, refused
	}
	if p := ch.nonces[d.Nonce.Text]; p != nil && d.EnforceNonce && s.Now().Sub(p.Timestamp) < nonceLifetime {
		return p.Message, nil
	}
	p := s.newPost(ch, "")
	if refused := s.write(c, p, d); refused != nil {
		return nil, refused
	}
	if d.Nonce.Text != "" {
		ch.nonces[d.Nonce.Text] = p
	}
	return p.Message, nil
}

func (s *Server) openDM(c *call) (any, *refusal) {
	body, refused := decode[struct {
		Recipient string `json:"recipient_id"`
	}](c)
	if refused != nil {
		return nil, refused
	}
	user, ok := s.users[body.Recipient]
	if !ok {
		return nil, refuse(http.StatusBadRequest, 50033, "Invalid Recipient(s)")
	}
	return object{"id": s.direct(user.ID).id, "type": 1, "recipients": []account{user.account()}}, nil
}
