// Package localdiscord is a strict stand-in for Discord on loopback: a gateway
// and a REST API for the bot, and a Go API for the people who use the bot.
//
//	server, err := localdiscord.Start(localdiscord.Config{})
//	defer server.Close()
//	// Start a bot with server.URL() and server.Token(), then:
//	err = server.WaitReady(ctx)
//
//	student := server.User(localdiscord.Profile{Name: "student"})
//	asked, err := student.Command("/shaft bearings: 0, 850 keyway: true")
//	reply, err := asked.Reply(ctx) // once the bot is no longer "thinking"
//	png := reply.Files[0].Data
//
//	clicked, err := student.Click(reply.ID, "Show working")
//	working, err := clicked.Reply(ctx)
//
//	broken := server.Violations() // every rule the bot broke
//
// After [Server.SetEndpoint], interactions go out as signed HTTP requests instead.
//
// A request that breaks one of Discord's rules gets Discord's status and error
// code. [Server.Fail], [Server.Advance] and the gateway controls stage failures.
// The rules come from Discord's documentation, not from trials against Discord;
// where it is silent, the stricter reading is taken.
//
// Values handed out are snapshots that share memory with the server: read them,
// but do not change their slices.
package localdiscord
