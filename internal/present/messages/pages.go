package messages

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
)

const (
	pageLength = 2400 // two or three screens of a phone
	// pieceLength leaves a piece room on a page under its heading, even if escaping doubles it.
	pieceLength = 900

	blue = 0x0072B2
	grey = 0x99AAB5
	red  = 0xD55E00
)

// section is a heading over blocks of markdown, none of which is ever split.
type section struct {
	heading string
	blocks  []string
}

// prose returns the blocks for plain text of any length.
func prose(text string) []string {
	pieces := wrap(text, pieceLength)
	for i, piece := range pieces {
		pieces[i] = escape(piece)
	}
	return pieces
}

func bullets(heading string, texts []string) section {
	s := section{heading: heading}
	for _, text := range texts {
		s.blocks = append(s.blocks, prose("• "+text)...)
	}
	return s
}

func (s section) String() string {
	if len(s.blocks) == 0 {
		return ""
	}
	return bold(s.heading) + "\n" + strings.Join(s.blocks, "\n")
}

// split returns as many blocks as fit in limit, and the rest.
func (s section) split(limit int) (head, rest section) {
	n, length := 0, discord.Length(bold(s.heading))
	for ; n < len(s.blocks); n++ {
		if length += 1 + discord.Length(s.blocks[n]); length > limit {
			break
		}
	}
	return section{s.heading, s.blocks[:n]}, section{s.heading, s.blocks[n:]}
}

func paragraphs(texts ...string) string {
	var joined string
	for _, text := range texts {
		if joined != "" && text != "" {
			joined += "\n\n"
		}
		joined += text
	}
	return joined
}

// paginate splits a section only if it is longer than a page.
func paginate(sections []section) []string {
	const continued = " (continued)"
	var pages []string
	page := ""
	for _, s := range sections {
		if discord.Length(s.String()) <= pageLength && discord.Length(paragraphs(page, s.String())) > pageLength {
			pages, page = append(pages, page), ""
		}
		for len(s.blocks) > 0 {
			head, rest := s.split(pageLength - discord.Length(page+"\n\n"))
			if page == "" && len(head.blocks) == 0 {
				head.blocks, rest.blocks = s.blocks[:1], s.blocks[1:]
			}
			if page = paragraphs(page, head.String()); len(rest.blocks) > 0 {
				pages, page = append(pages, page), ""
			}
			if len(head.blocks) > 0 {
				rest.heading = strings.TrimSuffix(rest.heading, continued) + continued
			}
			s = rest
		}
	}
	return append(pages, page)
}

// paged shows page n, counted from 1, or the nearest that exists. Its buttons carry the subject and a page.
func paged(title string, sections []section, n int, turn Action, subject string) discord.Message {
	pages := paginate(sections)
	n = max(1, min(n, len(pages)))
	embed := &discordgo.MessageEmbed{Title: title, Description: pages[n-1], Color: blue}
	m := discord.Message{Embeds: []*discordgo.MessageEmbed{embed}, Private: true}
	if len(pages) > 1 {
		turnTo := func(label string, style discordgo.ButtonStyle, to int) discordgo.Button {
			return discordgo.Button{Label: label, Style: style,
				CustomID: turn.customID(subject, strconv.Itoa(to)), Disabled: to < 1 || to > len(pages)}
		}
		embed.Footer = &discordgo.MessageEmbedFooter{Text: fmt.Sprintf("Page %d of %d", n, len(pages))}
		m.Components = row(turnTo("Previous", discordgo.SecondaryButton, n-1), turnTo("Next", discordgo.PrimaryButton, n+1))
	}
	return m
}
