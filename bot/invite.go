package bot

import (
	"fmt"

	"github.com/bwmarrin/discordgo"
)

const permissions = discordgo.PermissionViewChannel | discordgo.PermissionSendMessages |
	discordgo.PermissionEmbedLinks | discordgo.PermissionAttachFiles

func inviteLink(appID string) string {
	return fmt.Sprintf("https://discord.com/oauth2/authorize?client_id=%s&scope=bot+applications.commands&permissions=%d", appID,
		int64(permissions|discordgo.PermissionSendMessagesInThreads))
}
