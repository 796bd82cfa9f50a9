package bot

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
)

const (
	// lookUpTimeout is what a question to Discord may take out of the three seconds for a first answer.
	lookUpTimeout = 750 * time.Millisecond
	// membershipLife spares a call for each key pressed in autocomplete.
	membershipLife = time.Minute
)

func checkServers(cfg Config) error {
	for n, id := range cfg.Servers {
		if !discord.IsID(id) {
			return fmt.Errorf("entry %d of MECHBOT_SERVERS is not a server's id; give ids of 17 or more digits, with commas between", n+1)
		}
	}
	if len(cfg.Servers) > 0 && cfg.GuildID != "" && !slices.Contains(cfg.Servers, cfg.GuildID) {
		return errors.New("DISCORD_GUILD_ID is not among MECHBOT_SERVERS, so no command could be used")
	}
	return nil
}

// onlyIn turns away, before anything is stored, whoever is outside the named servers. With none named, nobody is.
func (b *bot) onlyIn(servers []string, next discord.Handler) discord.Handler {
	if len(servers) == 0 {
		return next
	}
	known := &members{client: b.client, servers: servers}
	return func(ctx context.Context, interaction *discordgo.Interaction) {
		r := request{Interaction: interaction, received: time.Now()}
		admitted, notice := slices.Contains(servers, r.GuildID), messages.NotServedHere()
		if r.GuildID == "" {
			var err error
			if admitted, err = known.has(ctx, r.userID()); err != nil {
				b.logger.Warn("could not tell whether a user is in a named server", "interaction", r.ID, "error", err)
				notice = messages.MembershipUnknown()
			}
		}
		if admitted {
			next(ctx, interaction)
		} else if err := b.respond(ctx, r, r.notify(notice).response); err != nil {
			b.logger.Warn("could not respond", "interaction", r.ID, "error", err)
		}
	}
}

// members knows who belongs to any of some servers.
type members struct {
	client  *discord.Client
	servers []string
	recent  sync.Map // Discord's answer, by user id
}

func (m *members) has(ctx context.Context, userID string) (bool, error) {
	if belongs, ok := m.recent.Load(userID); ok {
		return belongs == true, nil
	}
	ctx, cancel := context.WithTimeout(ctx, lookUpTimeout)
	defer cancel()
	found, failures := make([]bool, len(m.servers)), make([]error, len(m.servers))
	var asking sync.WaitGroup
	for n, server := range m.servers {
		asking.Go(func() { found[n], failures[n] = m.client.IsMember(ctx, server, userID) })
	}
	asking.Wait()
	belongs := slices.Contains(found, true)
	if err := errors.Join(failures...); !belongs && err != nil {
		return false, err
	}
	m.recent.Store(userID, belongs)
	time.AfterFunc(membershipLife, func() { m.recent.Delete(userID) })
	return belongs, nil
}
