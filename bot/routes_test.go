package bot

import (
	"testing"

	"github.com/bwmarrin/discordgo"
	"github.com/google/go-cmp/cmp"

	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/solvers/catalog"
)

func TestUnknownInteractionsGetAnAnswer(t *testing.T) {
	t.Parallel()
	routes := (&bot{catalog: catalog.All()}).newRoutes()
	for name, c := range map[string]struct {
		interaction discordgo.Interaction
		want        discord.Response
	}{
		"command":       {discordgo.Interaction{Data: discordgo.ApplicationCommandInteractionData{Name: "gone"}}, messages.Expired()},
		"action":        {discordgo.Interaction{Data: discordgo.MessageComponentInteractionData{CustomID: "1:gone:x"}}, messages.Expired()},
		"later version": {discordgo.Interaction{Data: discordgo.MessageComponentInteractionData{CustomID: "2:working:x"}}, messages.Expired()},
		"form":          {discordgo.Interaction{Data: discordgo.ModalSubmitInteractionData{CustomID: "gone"}}, messages.Expired()},
		"autocomplete": {discordgo.Interaction{Type: discordgo.InteractionApplicationCommandAutocomplete,
			Data: discordgo.ApplicationCommandInteractionData{Name: "help"}}, discord.Choices{}},
	} {
		out, err := routes.dispatch(t.Context(), request{Interaction: &c.interaction})
		if diff := cmp.Diff(c.want, out.response); diff != "" || err != nil {
			t.Errorf("unknown %s: %v (-want +got):\n%s", name, err, diff)
		}
	}
}
