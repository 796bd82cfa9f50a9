package localdiscord

import (
	"encoding/json"
	"strings"
	"testing"

	dg "github.com/bwmarrin/discordgo"
)

func TestDiscordgoRunsAWholeConversation(t *testing.T) {
	r := newRig(t, Config{})
	events := make(chan *dg.Interaction, 1)
	r.bot.AddHandler(func(_ *dg.Session, e *dg.InteractionCreate) { events <- e.Interaction })
	check(r.bot.Open())
	defer func() { check(r.bot.Close()) }()
	check(r.WaitReady(r.ctx))
	equal(t, "application", must(r.bot.Application("@me")).ID, ApplicationID)
	equal(t, "user", must(r.bot.User("@me")).ID, r.bot.State.User.ID)
	var commands []*dg.ApplicationCommand
	check(json.Unmarshal([]byte(testCommands), &commands))
	equal(t, "registered", len(must(r.bot.ApplicationCommandBulkOverwrite(ApplicationID, DefaultGuild, commands))), 3)
	respond := func(e *dg.Interaction, kind dg.InteractionResponseType, data *dg.InteractionResponseData) {
		check(r.bot.InteractionRespond(e, &dg.InteractionResponse{Type: kind, Data: data}))
	}
	row := func(c dg.MessageComponent) dg.MessageComponent {
		return dg.ActionsRow{Components: []dg.MessageComponent{c}}
	}

	asked := must(r.student.Command("/shaft bearings: 0, 850 keyway: true"))
	e := <-events
	equal(t, "bearings", e.ApplicationCommandData().Options[0].StringValue(), "0, 850")
	equal(t, "keyway", e.ApplicationCommandData().Options[1].BoolValue(), true)
	equal(t, "caller", e.Member.User.ID, r.student.ID)
	respond(e, 5, nil)
	equal(t, "ack", must(asked.Ack(r.ctx)).Type, AckDeferred)
	equal(t, "thinking", r.student.Messages()[0].Thinking(), true)
	edited := must(r.bot.InteractionResponseEdit(e, &dg.WebhookEdit{
		Embeds:      &[]*dg.MessageEmbed{{Title: "20 mm", Image: &dg.MessageEmbedImage{URL: "attachment://a.png"}}},
		Files:       []*dg.File{{Name: "a.png", Reader: strings.NewReader("picture")}},
		Attachments: &[]*dg.MessageAttachment{{ID: "0"}},
		Components: &[]dg.MessageComponent{row(dg.Button{Label: "Answer", CustomID: "a"}),
			row(dg.SelectMenu{CustomID: "page", Options: []dg.SelectMenuOption{{Label: "Two", Value: "2"}}})},
	}))
	equal(t, "attachments beside the embed", len(edited.Attachments), 0)
	_, picture := r.do("GET", edited.Embeds[0].Image.URL, "")
	equal(t, "picture", picture, "picture")
	reply := must(asked.Reply(r.ctx))
	equal(t, "reply", reply.Text()+" "+string(reply.Files[0].Data), "20 mm picture")

	must(r.student.Select(reply.ID, "page", "Two"))
	equal(t, "picked", (<-events).MessageComponentData().Values[0], "2")
	clicked := must(r.student.Click(reply.ID, "Answer"))
	e = <-events
	equal(t, "clicked message", e.Message.ID, reply.ID)
	respond(e, 9, &dg.InteractionResponseData{CustomID: "m", Title: "Form", Components: []dg.MessageComponent{row(dg.TextInput{CustomID: "d", Label: "Diameter", Style: 1})}})
	submitted := must(clicked.Submit(r.ctx, map[string]string{"Diameter": "20"}))
	e = <-events
	equal(t, "typed", e.ModalSubmitData().Components[0].(*dg.ActionsRow).Components[0].(*dg.TextInput).Value, "20")
	respond(e, 7, &dg.InteractionResponseData{Content: "1 answer"})
	equal(t, "update", must(submitted.Reply(r.ctx)).Text(), "1 answer")

	typing := must(r.student.DM().Autocomplete("/shaft speed: 1."))
	e = <-events
	equal(t, "focused", e.ApplicationCommandData().Options[0].Value, any("1."))
	equal(t, "caller in a DM", e.Member == nil && e.User.ID == r.student.ID, true)
	respond(e, 8, &dg.InteractionResponseData{Choices: []*dg.ApplicationCommandOptionChoice{{Name: "1.5", Value: 1.5}}})
	equal(t, "choice", must(typing.Choices(r.ctx))[0].Value.Text, "1.5")

	must(r.User(Profile{Permissions: ManageMessages}).Command("/grade", File{Name: "my marks.csv", Data: []byte("a,b")}))
	data := (<-events).ApplicationCommandData()
	upload := data.Resolved.Attachments[data.Options[0].Value.(string)]
	_, sheet := r.do("GET", upload.URL, "")
	equal(t, "upload", upload.Filename+" "+sheet, "my_marks.csv a,b")

	must(r.student.Command("/class ta set role: <@&7> who: @ada room: " + DefaultChannel))
	equal(t, "resolved", (<-events).ApplicationCommandData().Resolved.Users[r.student.ID].Username, "ada")

	must(r.bot.ChannelMessageSend(must(r.bot.UserChannelCreate(r.student.ID)).ID, "marks"))
	must(r.student.DM().WaitMessage(r.ctx, func(m Message) bool { return m.Content == "marks" }))
	equal(t, "gateway", r.Gateway(), GatewayStats{Connected: 1, Identifies: 1})
	r.violations()
}
