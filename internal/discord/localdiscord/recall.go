package localdiscord

import "crypto/rand"

// What follows brings back things that an earlier run of a bot left in Discord.

// Recall puts a message in the user's channel under its own id, in place of any that has it.
func (u *User) Recall(m Message) {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	u.recall(m)
}

func (u *User) recall(m Message) *post {
	p := &post{Message: m, channel: u.server.channels[u.ChannelID], embeds: m.Embeds}
	if p.ChannelID = u.ChannelID; m.Flags&flagEphemeral != 0 {
		p.Owner = u.ID
	}
	p.publish()
	return p
}

// RecallReply brings back an interaction that was acknowledged with a message, which its token may still edit.
func (u *User) RecallReply(id, token string, m Message) *Interaction {
	u.server.mu.Lock()
	defer u.server.mu.Unlock()
	i := &Interaction{ID: id, Token: token, user: u, kind: kindCommand, created: u.server.Now(), ack: Ack{Type: AckDeferred}, original: u.recall(m)}
	i.original.watchers = []*Interaction{i}
	u.server.interactions[token] = i
	return i
}

// RecallForm brings back a form that is open on the user's screen, to be sent with [Interaction.Submit].
func (u *User) RecallForm(form Modal) *Interaction {
	return &Interaction{Token: rand.Text(), user: u, ack: Ack{Type: AckModal}, modal: form}
}
