package localdiscord

import (
	"maps"
	"net/http"
	"slices"
	"strconv"
)

const (
	viewChannel   = 1 << 10
	sendMessages  = 1 << 11
	embedLinks    = 1 << 14
	attachFiles   = 1 << 15
	sendInThreads = 1 << 38

	everyonePermissions = viewChannel | sendMessages | sendInThreads
	botRolePermissions  = embedLinks | attachFiles
	botRole             = "100000000000000004"
)

// Access is how a channel is set up for the bot. Replies to interactions work whatever it is.
type Access int

// The ways to set up a channel.
const (
	Open           Access = iota
	ReadOnly              // @everyone is denied Send Messages
	NoFiles               // @everyone is denied Attach Files
	PrivateChannel        // @everyone is denied View Channel
	Admitted              // a private channel that the bot's role may view
	Thread                // the bot may see it and post in it
	PrivateThread         // the bot has not been added, which app_permissions does not show
)

func (a Access) hidden() bool { return a == PrivateChannel || a == PrivateThread }

func (a Access) deniedToEveryone() int64 {
	return map[Access]int64{ReadOnly: sendMessages, NoFiles: attachFiles, PrivateChannel: viewChannel, Admitted: viewChannel}[a]
}

func (a Access) appPermissions() string {
	var granted int64 = everyonePermissions | botRolePermissions
	if a != Admitted {
		granted &^= a.deniedToEveryone()
	}
	return bitSet(granted)
}

func bitSet(bits int64) string { return strconv.FormatInt(bits, 10) }

// SetChannel names a channel and sets the bot's access. A new one is made in the default guild.
// A thread's parent is the default channel.
func (s *Server) SetChannel(id, name string, access Access) {
	s.mu.Lock()
	defer s.mu.Unlock()
	ch := s.channel(id, DefaultGuild)
	ch.name, ch.access = name, access
}

func (ch *channel) describe() object {
	const text, publicThread, forRole = 0, 11, 0
	if ch.access == Thread {
		return object{"id": ch.id, "name": ch.name, "type": publicThread, "parent_id": DefaultChannel, "thread_metadata": object{"locked": false}}
	}
	overwrites := []object{{"id": ch.guild, "type": forRole, "allow": "0", "deny": bitSet(ch.access.deniedToEveryone())}}
	if ch.access == Admitted {
		overwrites = append(overwrites, object{"id": botRole, "type": forRole, "allow": bitSet(viewChannel), "deny": "0"})
	}
	return object{"id": ch.id, "name": ch.name, "type": text, "permission_overwrites": overwrites}
}

// forbidden is no violation, since a bot cannot always know before it asks.
func forbidden(code int, message string) *refusal {
	r := refuse(http.StatusForbidden, code, message)
	r.blameless = true
	return r
}

func notFound(code int, message string) *refusal {
	r := refuse(http.StatusNotFound, code, message)
	r.blameless = true
	return r
}

type membership struct{ guild, user string }

func (s *Server) inGuild(next handler) handler {
	return s.botOnly(func(c *call) (any, *refusal) {
		if !s.guilds[c.PathValue("guild")] {
			return nil, notFound(10004, "Unknown Guild")
		}
		return next(c)
	})
}

func (s *Server) listGuilds(c *call) (any, *refusal) {
	const page = 200
	guilds := []object{}
	for _, id := range slices.Sorted(maps.Keys(s.guilds)) {
		if id > c.URL.Query().Get("after") && len(guilds) < page {
			guilds = append(guilds, object{"id": id})
		}
	}
	return guilds, nil
}

func (s *Server) getGuild(c *call) (any, *refusal) {
	id := c.PathValue("guild")
	return object{"id": id, "name": "Machine design", "roles": []object{
		{"id": id, "name": "@everyone", "permissions": bitSet(everyonePermissions)},
		{"id": botRole, "name": botAccount().Username, "permissions": bitSet(botRolePermissions)},
	}}, nil
}

func (s *Server) getMember(c *call) (any, *refusal) {
	switch id := c.PathValue("user"); {
	case id == ApplicationID:
		return object{"user": botAccount(), "roles": []string{botRole}}, nil
	case s.members[membership{c.PathValue("guild"), id}]:
		return s.users[id].member(), nil
	}
	return nil, notFound(10007, "Unknown Member")
}

func (s *Server) getChannel(c *call) (any, *refusal) {
	ch, refused := s.channelOf(c)
	if refused != nil {
		return nil, refused
	}
	return ch.describe(), nil
}

// visibleChannels leaves out those that the bot may not view, as Discord does.
func (s *Server) visibleChannels(guild string, threads bool) []object {
	visible := []object{}
	for _, id := range slices.Sorted(maps.Keys(s.channels)) {
		if ch := s.channels[id]; ch.guild == guild && !ch.access.hidden() && (ch.access == Thread) == threads {
			visible = append(visible, ch.describe())
		}
	}
	return visible
}

func (s *Server) listChannels(c *call) (any, *refusal) {
	return s.visibleChannels(c.PathValue("guild"), false), nil
}

func (s *Server) listThreads(c *call) (any, *refusal) {
	return object{"threads": s.visibleChannels(c.PathValue("guild"), true), "members": []object{}}, nil
}
