package discord

import (
	"slices"
	"time"

	"github.com/bwmarrin/discordgo"
)

const (
	allPermissions = -1
	forPictures    = discordgo.PermissionEmbedLinks | discordgo.PermissionAttachFiles

	channelTypeMedia discordgo.ChannelType = 16
)

var permissionNames = []struct {
	bit  int64
	name string
}{
	{discordgo.PermissionViewChannel, "View Channel"},
	{discordgo.PermissionVoiceConnect, "Connect"},
	{discordgo.PermissionSendMessages, "Send Messages"},
	{discordgo.PermissionSendMessagesInThreads, "Send Messages in Threads"},
	{discordgo.PermissionManageThreads, "Manage Threads (the thread is locked)"},
	{discordgo.PermissionEmbedLinks, "Embed Links"},
	{discordgo.PermissionAttachFiles, "Attach Files"},
}

// permissionsIn follows the order in https://docs.discord.com/developers/topics/permissions. A thread has its parent's.
func permissionsIn(guild *discordgo.Guild, member *discordgo.Member, channel *discordgo.Channel, now time.Time) int64 {
	var granted int64
	for _, role := range guild.Roles {
		if role.ID == guild.ID || slices.Contains(member.Roles, role.ID) {
			granted |= role.Permissions
		}
	}
	if granted&discordgo.PermissionAdministrator != 0 || guild.OwnerID == member.User.ID {
		return allPermissions
	}
	// @everyone, whose id is the server's; then all the member's roles as one; then the member.
	for _, ids := range [][]string{{guild.ID}, member.Roles, {member.User.ID}} {
		var allow, deny int64
		for _, overwrite := range channel.PermissionOverwrites {
			if slices.Contains(ids, overwrite.ID) {
				allow, deny = allow|overwrite.Allow, deny|overwrite.Deny
			}
		}
		granted = granted&^deny | allow
	}
	if timeout := member.CommunicationDisabledUntil; timeout != nil && timeout.After(now) {
		granted &= discordgo.PermissionViewChannel | discordgo.PermissionReadMessageHistory
	}
	return granted
}

// lacking names what is not granted, of the permissions that posting in a channel takes and some extra ones.
func lacking(channel *discordgo.Channel, granted, extra int64) (names []string) {
	if granted&discordgo.PermissionAdministrator != 0 {
		return nil
	}
	needed := discordgo.PermissionViewChannel | extra
	switch {
	case channel.IsThread(), channel.Type == discordgo.ChannelTypeGuildForum, channel.Type == channelTypeMedia:
		needed |= discordgo.PermissionSendMessagesInThreads
	case channel.Type == discordgo.ChannelTypeGuildVoice, channel.Type == discordgo.ChannelTypeGuildStageVoice:
		needed |= discordgo.PermissionSendMessages | discordgo.PermissionVoiceConnect
	default:
		needed |= discordgo.PermissionSendMessages
	}
	if channel.ThreadMetadata != nil && channel.ThreadMetadata.Locked {
		needed |= discordgo.PermissionManageThreads
	}
	for _, permission := range permissionNames {
		if needed&^granted&permission.bit != 0 {
			names = append(names, permission.name)
		}
	}
	return names
}
