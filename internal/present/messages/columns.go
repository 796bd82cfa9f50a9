package messages

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/marking/bulk"
)

const (
	columnsPerPage = 4                      // a menu fills a row, and the fifth row has the buttons
	choicesPerPage = discord.MaxChoices - 2 // beside the likely one and leaveOut
	optionRoom     = 100

	leaveOut  = "Leave out"
	markLabel = "Mark with these"
)

// PickColumns is a refusal with a menu for each column on one page of them, each with one page of its choices. Both count from 0.
func PickColumns(runID string, report store.Report, page, choicePage int) discord.Message {
	u := report.Unclear
	pages, choicePages := pagesOf(len(u.Columns), columnsPerPage), pagesOf(len(u.Choices), choicesPerPage)
	page, choicePage = min(max(page, 0), pages-1), min(max(choicePage, 0), choicePages-1)
	m := Refusal(report.Fault, report.Command)
	list := section{heading: "The columns"}
	if pages > 1 {
		list.heading += fmt.Sprintf(", page %d of %d", page+1, pages)
	}
	for i := page * columnsPerPage; i < min(len(u.Columns), (page+1)*columnsPerPage); i++ {
		column := u.Columns[i]
		holds := labelOf(u, column.Pick)
		list.blocks = append(list.blocks, fmt.Sprintf("%s %s → %s\n> %s", bold(strconv.Itoa(i+1)), code(clip(cmp.Or(column.Header, "no header"), optionRoom)),
			bold(holds), code(clip(cmp.Or(column.Sample, "empty"), optionRoom))))
		m.Components = append(m.Components, row(discordgo.SelectMenu{
			CustomID:    PickColumn.customID(runID, strconv.Itoa(page), strconv.Itoa(choicePage), strconv.Itoa(i)),
			Placeholder: clip(fmt.Sprintf("%d. %s → %s", i+1, clip(oneLine(column.Header), headerRoom), holds), optionRoom),
			Options:     columnOptions(u, column, choicePage),
		})...)
	}
	m.Embeds[0].Footer = nil
	m.Embeds = append(m.Embeds, &discordgo.MessageEmbed{Color: blue, Description: list.String(),
		Footer: &discordgo.MessageEmbedFooter{Text: "Pick what each column holds, then press " + markLabel + ". I still have the file. A column with no pick is left out."}})

	turn := func(label string, page, choicePage int) discordgo.Button {
		return button(label, discordgo.SecondaryButton, TurnColumns, runID, strconv.Itoa(page), strconv.Itoa(choicePage))
	}
	buttons := []discordgo.MessageComponent{button(markLabel, discordgo.PrimaryButton, MarkPicked, runID)}
	if page > 0 {
		buttons = append(buttons, turn("Earlier columns", page-1, 0))
	}
	if page+1 < pages {
		buttons = append(buttons, turn("More columns", page+1, 0))
	}
	if choicePages > 1 {
		buttons = append(buttons, turn(fmt.Sprintf("Other choices (%d of %d)", choicePage+1, choicePages), page, (choicePage+1)%choicePages))
	}
	m.Components = append(m.Components, row(buttons...)...)
	return m
}

func pagesOf(n, each int) int { return max(1, (n+each-1)/each) }

func labelOf(u *bulk.Unclear, pick string) string {
	if i := slices.IndexFunc(u.Choices, func(c bulk.Choice) bool { return c.Pick == pick }); i >= 0 {
		return clip(u.Choices[i].Label, optionRoom)
	}
	if pick == bulk.PickNothing {
		return "left out"
	}
	return "not picked"
}

func columnOptions(u *bulk.Unclear, column bulk.Column, page int) (options []discordgo.SelectMenuOption) {
	choices := u.Choices
	if column.Variable {
		inputs := slices.DeleteFunc(slices.Clone(choices), func(c bulk.Choice) bool { return !c.IsInput() })
		choices = append(inputs, slices.DeleteFunc(slices.Clone(choices), bulk.Choice.IsInput)...)
	}
	if column.Likely != "" {
		options = append(options, discordgo.SelectMenuOption{Label: labelOf(u, column.Likely), Value: column.Likely, Description: "Most of its values fit this"})
	}
	for _, c := range choices[page*choicesPerPage : min(len(choices), (page+1)*choicesPerPage)] {
		if c.Pick != column.Likely {
			options = append(options, discordgo.SelectMenuOption{Label: clip(c.Label, optionRoom), Value: c.Pick})
		}
	}
	return append(options, discordgo.SelectMenuOption{Label: leaveOut, Value: bulk.PickNothing})
}
