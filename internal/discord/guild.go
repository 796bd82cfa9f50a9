package discord

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/bwmarrin/discordgo"
)

// IsID reports whether a text has the form of Discord's ids, which have had 17 digits or more since it opened.
func IsID(text string) bool {
	_, err := strconv.ParseUint(text, 10, 64)
	return err == nil && len(text) >= 17
}

// IsMember reports whether a user belongs to a server. It is false too if the bot does not.
func (c *Client) IsMember(ctx context.Context, guildID, userID string) (bool, error) {
	_, err := get[struct{}](ctx, c, "look up a member", discordgo.EndpointGuildMember(url.PathEscape(guildID), url.PathEscape(userID)))
	if IsOutOfReach(err) {
		return false, nil
	}
	return err == nil, err
}

// MayPostText reports whether the bot may post a plain message where an interaction came from. An interaction's
// permissions do not say whether that is a thread, or whether the bot is in it, so it asks. With no answer it goes by them alone.
func (c *Client) MayPostText(ctx context.Context, from *discordgo.Interaction) bool {
	channel, err := get[discordgo.Channel](ctx, c, "look up the channel", discordgo.EndpointChannel(from.ChannelID))
	mayPostIn := func(channel discordgo.Channel) bool { return len(lacking(&channel, from.AppPermissions, 0)) == 0 }
	if err != nil {
		return !IsOutOfReach(err) && mayPostIn(discordgo.Channel{Type: discordgo.ChannelTypeGuildText})
	}
	return mayPostIn(channel)
}

// Survey is a server as the bot sees it. Discord leaves out the channels and private threads that the bot may not view.
type Survey struct {
	Name     string
	Channels []ChannelAccess
}

// ChannelAccess says whether the bot may post, with pictures, in a channel or an active thread.
type ChannelAccess struct {
	ID, Name string
	Lacks    []string // permissions, by their names in Discord's settings
}

// Survey works out from a server's roles and overwrites where the bot may post.
func (c *Client) Survey(ctx context.Context, guildID string) (Survey, error) {
	guildID = url.PathEscape(guildID)
	self, err := get[discordgo.User](ctx, c, "identify the bot", discordgo.EndpointUser("@me"))
	if err != nil {
		return Survey{}, err
	}
	guild, err := get[discordgo.Guild](ctx, c, "look up the server", discordgo.EndpointGuild(guildID))
	if err != nil {
		return Survey{}, err
	}
	member, memberErr := get[discordgo.Member](ctx, c, "look up the bot's roles", discordgo.EndpointGuildMember(guildID, self.ID))
	channels, channelsErr := get[[]*discordgo.Channel](ctx, c, "list the channels", discordgo.EndpointGuildChannels(guildID))
	active, threadsErr := get[discordgo.ThreadsList](ctx, c, "list the threads", discordgo.EndpointGuild(guildID)+"/threads/active")
	if err := cmp.Or(memberErr, channelsErr, threadsErr); err != nil {
		return Survey{}, err
	}
	member.User = &self
	slices.SortStableFunc(channels, func(a, b *discordgo.Channel) int { return cmp.Compare(a.Position, b.Position) })
	survey := Survey{Name: guild.Name}
	for _, channel := range channels {
		if channel.Type == discordgo.ChannelTypeGuildCategory {
			continue
		}
		granted := permissionsIn(&guild, &member, channel, time.Now())
		survey.Channels = append(survey.Channels, ChannelAccess{channel.ID, channel.Name, lacking(channel, granted, forPictures)})
		for _, thread := range active.Threads {
			if thread.ParentID == channel.ID {
				survey.Channels = append(survey.Channels, ChannelAccess{thread.ID, channel.Name + "/" + thread.Name, lacking(thread, granted, forPictures)})
			}
		}
	}
	return survey, nil
}
