package doctor

import (
	"bytes"
	"context"
	"crypto/rand"
	"fmt"
	"image"
	"image/png"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
)

const mendChannel = "For study sessions and assignments there, open Edit Channel, Permissions, add the bot and allow what it lacks."

func checkChannels(ctx context.Context, client *discord.Client, cfg Config) []Finding {
	asking, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	survey, err := client.Survey(asking, cfg.Server)
	if discord.IsOutOfReach(err) {
		return []Finding{{Fail, "server", "the bot is not in a server with that id", "Check the id, and open the link that the bot prints as it starts."}}
	} else if err != nil {
		return []Finding{{Fail, "server", "could not ask Discord: " + err.Error(), mendNetwork}}
	}
	var findings []Finding
	allowed := 0
	for _, channel := range survey.Channels {
		if len(channel.Lacks) == 0 {
			allowed++
			findings = append(findings, Finding{OK, "channel", label(channel) + ": may post", ""})
		} else {
			findings = append(findings, Finding{Warn, "channel", label(channel) + ": lacks " + strings.Join(channel.Lacks, ", "), mendChannel})
		}
	}
	summary := Finding{OK, "server", fmt.Sprintf("%q: the bot may post in %d of the %d channels and threads that it sees, and in none that is not listed",
		survey.Name, allowed, len(findings)), ""}
	if allowed == 0 {
		summary.Verdict, summary.Mend = Fail, "Let the bot view a channel, send messages, embed links and attach files there."
	}
	if findings = append(findings, summary); cfg.PostIn != "" {
		findings = append(findings, checkPost(ctx, client, survey, cfg.PostIn))
	}
	return findings
}

// label quotes the name, which anyone who starts a thread can choose.
func label(channel discord.ChannelAccess) string {
	return fmt.Sprintf("%q (%s)", "#"+channel.Name, channel.ID)
}

// checkPost posts only in a channel of the surveyed server.
func checkPost(ctx context.Context, client *discord.Client, survey discord.Survey, wanted string) Finding {
	const check = "test message"
	wanted = strings.TrimPrefix(strings.TrimSpace(wanted), "#")
	matches := slices.DeleteFunc(slices.Clone(survey.Channels), func(c discord.ChannelAccess) bool {
		return c.ID != wanted && !strings.EqualFold(c.Name, wanted)
	})
	switch {
	case len(matches) == 0:
		return Finding{Fail, check, fmt.Sprintf("the bot sees no channel %q in this server", wanted), "Give a name or an id from the list. A private channel or thread is listed once the bot is added to it."}
	case len(matches) > 1:
		return Finding{Fail, check, fmt.Sprintf("%d channels are named %q", len(matches), wanted), "Give the id instead."}
	}
	channel := matches[0]
	posting, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	id, err := client.CreateMessage(posting, channel.ID, rand.Text()[:20], testMessage())
	if discord.IsPermanent(err) {
		return Finding{Fail, check, label(channel) + ": " + err.Error(), mendChannel}
	} else if err != nil {
		return Finding{Fail, check, label(channel) + ": " + err.Error(), mendNetwork}
	}
	deleting, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	if err := client.DeleteMessage(deleting, channel.ID, id); err != nil {
		return Finding{Warn, check, label(channel) + ": posted, but not deleted: " + err.Error(), "Delete it by hand."}
	}
	return Finding{OK, check, label(channel) + ": posted with a picture, and deleted", ""}
}

func testMessage() discord.Message {
	var picture bytes.Buffer
	_ = png.Encode(&picture, image.NewGray(image.Rect(0, 0, 64, 64))) // a buffer takes every write
	return discord.Message{
		Content: "A test by mechbot doctor, which will now delete it.",
		Embeds:  []*discordgo.MessageEmbed{{Image: &discordgo.MessageEmbedImage{URL: "attachment://test.png"}}},
		Files:   []discord.File{{Name: "test.png", Data: picture.Bytes(), AltText: "A black square"}},
	}
}
