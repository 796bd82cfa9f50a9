package messages

import "mechbot/internal/discord"

// NotServedHere answers someone outside the servers that the bot is limited to.
func NotServedHere() discord.Message {
	return notice("I work only in the servers that whoever runs me has named, and for their members. Nothing you sent was stored.")
}

// MembershipUnknown answers a direct message whose sender could not be looked up.
func MembershipUnknown() discord.Message {
	return notice("I could not check that you are in one of my servers. Send that again in a moment, or use me in your class's server.")
}
