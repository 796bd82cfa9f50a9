package discord_test

import (
	"context"
	"net/http"
	"testing"

	"github.com/bwmarrin/discordgo"
	"github.com/google/go-cmp/cmp"
)

func TestEndpointReadsAFormInEitherShape(t *testing.T) {
	t.Parallel()
	handled := make(chan *discordgo.Interaction, 1)
	r := startEndpoint(t, func(_ context.Context, i *discordgo.Interaction) { handled <- i })
	const input = `{"type":4,"id":2,"custom_id":"d","value":"19.9 mm"}`
	want := discordgo.ModalSubmitInteractionData{CustomID: "f", Components: []discordgo.MessageComponent{
		&discordgo.ActionsRow{Components: []discordgo.MessageComponent{&discordgo.TextInput{CustomID: "d", Value: "19.9 mm"}}}}}
	for _, components := range []string{
		`{"type":1,"id":1,"components":[` + input + `]}`,
		`{"type":18,"id":1,"component":` + input + `}`,
		`{"type":10,"id":3},{"type":18,"id":1,"component":` + input + `}`,
	} {
		body := `{"id":"3","token":"t","type":5,"guild_id":"8","member":{"user":{"id":"9"},"permissions":"32"},` +
			`"data":{"custom_id":"f","components":[` + components + `]}}`
		if status := r.post(r.signed(body, 0), body); status != http.StatusAccepted {
			t.Fatalf("%s: HTTP %d", components, status)
		}
		got := <-handled
		if diff := cmp.Diff(want, got.Data); diff != "" || got.GuildID != "8" || got.Member.User.ID != "9" || got.Member.Permissions != 32 {
			t.Errorf("%s: %+v (-want +got):\n%s", components, got, diff)
		}
	}
}
