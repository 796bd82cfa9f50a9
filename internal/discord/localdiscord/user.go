package localdiscord

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// Permission bits.
const (
	Administrator  = 1 << 3
	ManageGuild    = 1 << 5
	ManageMessages = 1 << 13
)

// Profile says who a user is and where they type. Every field has a default.
type Profile struct {
	ID, Name           string
	GuildID, ChannelID string
	Roles              []string
	Permissions        int64
	Phone              bool // see [User.Paste] and [User.AutocompleteAt]; it also shows a form as it first saw that custom id
	LabelledForms      bool // a sent form has its inputs in labels, not in rows
}

func (p Profile) account() account { return account{ID: p.ID, Username: p.Name} }

func (p Profile) member() object {
	return object{"user": p.account(), "roles": append([]string{}, p.Roles...), "permissions": strconv.FormatInt(p.Permissions, 10)}
}

// User is a person in one channel. Its methods refuse what Discord's client would not send.
type User struct {
	Profile
	server *Server
	forms  []Modal  // that a phone has seen
	lost   []string // the ids of the messages that a reload dropped
}

// User puts a person in a channel, and creates the guild and the channel if
// they are new. To seat one person in two channels, use their ID twice.
func (s *Server) User(p Profile) *User {
	s.mu.Lock()
	defer s.mu.Unlock()
	p.ID, p.Name, p.GuildID = cmp.Or(p.ID, s.newID()), cmp.Or(p.Name, "student"), cmp.Or(p.GuildID, DefaultGuild)
	if p.GuildID == DefaultGuild {
		p.ChannelID = cmp.Or(p.ChannelID, DefaultChannel)
	}
	p.ChannelID = cmp.Or(p.ChannelID, p.GuildID)
	s.guilds[p.GuildID], s.users[p.ID] = true, p
	s.members[membership{p.GuildID, p.ID}] = true
	s.channel(p.ChannelID, p.GuildID)
	return &User{Profile: p, server: s}
}

// DM is the same person in their direct messages with the bot.
func (u *User) DM() *User {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	return &User{Profile: Profile{ID: u.ID, Name: u.Name, ChannelID: u.server.direct(u.ID).id, Phone: u.Phone, LabelledForms: u.LabelledForms}, server: u.server}
}

func (u *User) sees(p *post) bool {
	return p != nil && (p.Owner == "" || p.Owner == u.ID && !slices.Contains(u.lost, p.ID))
}

func (u *User) visible() (posts []*post) {
	for _, p := range u.server.channels[u.ChannelID].posts {
		if u.sees(p) {
			posts = append(posts, p)
		}
	}
	slices.SortFunc(posts, func(a, b *post) int { return strings.Compare(a.ID, b.ID) })
	return posts
}

// Messages lists what the user sees in their channel, oldest first.
func (u *User) Messages() (messages []Message) {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	for _, p := range u.visible() {
		messages = append(messages, p.Message)
	}
	return messages
}

// Changed returns a channel that closes when a message in the user's channel next
// appears, changes or goes, even one that they do not see. Call it before Messages.
func (u *User) Changed() <-chan struct{} {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	return u.server.channels[u.ChannelID].changed.next()
}

// WaitMessage waits until a message that the user sees matches. The function must not call the server.
func (u *User) WaitMessage(ctx context.Context, matches func(Message) bool) (Message, error) {
	u.server.mu.Lock()
	ch := u.server.channels[u.ChannelID]
	u.server.mu.Unlock()
	return u.server.waitPost(ctx, &ch.changed, func() *post {
		for _, p := range u.visible() {
			if matches(p.Message) {
				return p
			}
		}
		return nil
	})
}

// Click presses a button, named by its label or custom id.
func (u *User) Click(messageID, button string) (*Interaction, error) {
	return u.Select(messageID, button)
}

// Press sends a button's custom id from no message, as if the button had been carried here from elsewhere.
func (u *User) Press(customID string) (*Interaction, error) {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	return u.send(&Interaction{kind: kindComponent}, object{"custom_id": customID, "component_type": componentButton})
}

// Select picks values (or labels) from a select, named by its placeholder or custom id.
func (u *User) Select(messageID, menu string, values ...string) (*Interaction, error) {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	p := u.server.channels[u.ChannelID].posts[messageID]
	if !u.sees(p) {
		return nil, fmt.Errorf("%s sees no message %s here", u.Name, messageID)
	}
	controls := p.Controls()
	n := slices.IndexFunc(controls, func(c Component) bool {
		return menu != "" && (c.CustomID == menu || c.Label == menu || c.Placeholder == menu)
	})
	if n < 0 || controls[n].Disabled || controls[n].URL != "" {
		return nil, fmt.Errorf("the message has no working button or select %q", menu)
	}
	picked, err := controls[n].pick(values)
	if err != nil {
		return nil, err
	}
	data := object{"custom_id": controls[n].CustomID, "component_type": controls[n].Type}
	if controls[n].Type != componentButton {
		data["values"] = picked
	}
	cause := Cause{Control: cmp.Or(controls[n].Label, controls[n].Placeholder)}
	return u.send(&Interaction{kind: kindComponent, source: p, cause: cause}, data)
}

func (c Component) pick(values []string) ([]string, error) {
	least, most := valueOr(c.MinValues, 1), max(1, c.MaxValues)
	if c.Type == componentButton {
		least, most = 0, 0
	}
	if len(values) < least || len(values) > most {
		return nil, fmt.Errorf("pick from %d to %d values, not %d", least, most, len(values))
	}
	picked := []string{}
	for _, value := range values {
		if c.Type == componentSelect {
			n := slices.IndexFunc(c.Options, func(o SelectOption) bool { return o.Value == value || o.Label == value })
			if n < 0 {
				return nil, fmt.Errorf("the select does not offer %q", value)
			}
			value = c.Options[n].Value
		}
		picked = append(picked, value)
	}
	return picked, nil
}

// Submit waits for the modal that this interaction opens, and sends it with the
// given values, by label or custom id. Other inputs keep their first value.
func (i *Interaction) Submit(ctx context.Context, values map[string]string) (*Interaction, error) {
	modal, err := i.Modal(ctx)
	if err != nil {
		return nil, err
	}
	unused := maps.Clone(values)
	var rows []object
	for _, input := range modal.Inputs() {
		value := input.Value
		for _, key := range []string{input.Label, input.CustomID} {
			if typed, ok := values[key]; ok {
				value = typed
				delete(unused, key)
			}
		}
		least := max(1, input.MinLength)
		if n := utf8.RuneCountInString(value); (n > 0 || valueOr(input.Required, true)) && (n < least || n > input.longest()) {
			return nil, fmt.Errorf("%q takes %d to %d characters, not %d", input.Label, least, input.longest(), n)
		}
		rows = append(rows, i.user.sentInput(input.CustomID, value))
	}
	if len(unused) > 0 {
		return nil, fmt.Errorf("the form has no input %q", slices.Sorted(maps.Keys(unused)))
	}
	i.user.server.mu.Lock()
	defer i.user.server.mu.Unlock()
	if i.submitted {
		return nil, errors.New("the form has already been sent")
	}
	next, err := i.user.send(&Interaction{kind: kindModal, source: i.source, cause: i.cause}, object{"custom_id": modal.CustomID, "components": rows})
	i.submitted = err == nil
	return next, err
}

// send completes an interaction and gives it to the endpoint or the gateway. The caller holds the lock.
func (u *User) send(i *Interaction, data object) (*Interaction, error) {
	s := u.server
	sessions := s.gateway.recipients()
	if len(sessions) == 0 && s.endpoint == "" {
		return nil, ErrOffline
	}
	i.ID, i.Token, i.user, i.created, i.repeated = s.newID(), rand.Text(), u, s.Now(), len(sessions) > 1
	i.cause.User = u.Name
	event := object{
		"id": i.ID, "token": i.Token, "application_id": ApplicationID, "type": i.kind, "version": 1, "data": data,
		"channel_id": u.ChannelID, "locale": "en-US", "app_permissions": s.channels[u.ChannelID].access.appPermissions(),
		"attachment_size_limit": s.config.MaxFileSize, "context": u.context(),
	}
	if u.GuildID == "" {
		event["user"] = u.account()
	} else {
		event["guild_id"], event["member"] = u.GuildID, u.member()
	}
	if i.source != nil {
		event["message"] = i.source.Message
	}
	payload, err := json.Marshal(event)
	if err != nil {
		return nil, fmt.Errorf("encode the interaction: %w", err)
	}
	s.interactions[i.Token] = i
	s.replaceFiles(nil, i.uploads)
	i.deadline = time.AfterFunc(ackDeadline, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		i.changed.fire()
	})
	if s.endpoint != "" {
		s.deliver(payload)
		return i, nil
	}
	for _, session := range sessions {
		session.dispatch("INTERACTION_CREATE", payload)
	}
	return i, nil
}

// context is Discord's interaction context: 0 in a guild, 1 in the bot's DMs.
func (u *User) context() int {
	if u.GuildID == "" {
		return 1
	}
	return 0
}
