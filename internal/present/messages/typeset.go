package messages

import (
	"fmt"
	"strconv"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/present/handout"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// The forms of the working other than text. One may follow the page in the id of a button that turns it.
const (
	AsPictures = "typeset"
	AsPDF      = "pdf"
)

// WorkingPages names a working, and the action and subject of the buttons that turn its pages.
type WorkingPages struct {
	Title   string
	Turn    Action
	Subject string
}

// SolverPages is for the working of a problem that someone typed.
func SolverPages(s *solvers.Solution, problemID string) WorkingPages {
	return WorkingPages{"Working for /" + s.Problem.Solver.Name, TurnWorking, problemID}
}

func (w WorkingPages) button(label string, style discordgo.ButtonStyle, page int, form string) discordgo.Button {
	return button(label, style, w.Turn, w.Subject, strconv.Itoa(page), form)
}

func (w WorkingPages) pdfButton() discordgo.Button {
	return w.button("PDF", discordgo.SecondaryButton, 1, AsPDF)
}

func (w WorkingPages) text(sections []section, page int) discord.Message {
	m := paged(w.Title, sections, page, w.Turn, w.Subject)
	m.Components = append(m.Components, row(w.button("Typeset", discordgo.SecondaryButton, 1, AsPictures), w.pdfButton())...)
	return m
}

// Pictures is a typeset page.
func (w WorkingPages) Pictures(page handout.Page) discord.Message {
	m := discord.Message{Content: bold(w.Title), Private: true}
	for _, picture := range page.Pictures {
		m.Files = append(m.Files, PictureFile(picture))
		m.Embeds = append(m.Embeds, &discordgo.MessageEmbed{Image: &discordgo.MessageEmbedImage{URL: "attachment://" + picture.Name}})
	}
	buttons := []discordgo.MessageComponent{button("Text", discordgo.SecondaryButton, w.Turn, w.Subject, "1"), w.pdfButton()}
	if page.Of > 1 {
		previous, next := w.button("Previous", discordgo.SecondaryButton, page.Number-1, AsPictures), w.button("Next", discordgo.PrimaryButton, page.Number+1, AsPictures)
		previous.Disabled, next.Disabled = page.Number == 1, page.Number == page.Of
		m.Content, buttons = m.Content+fmt.Sprintf(", page %d of %d", page.Number, page.Of), append([]discordgo.MessageComponent{previous, next}, buttons...)
	}
	m.Components = row(buttons...)
	return m
}

// Instead is the text that stands in for pages that could not be drawn or posted.
func (w WorkingPages) Instead(s *solvers.Solution) discord.Message {
	m := paged(w.Title, setProblemWorking(s), 1, w.Turn, w.Subject)
	m.Content = "I could not typeset this working, so here it is as text."
	return m
}

// Handout brings a working's PDF.
func (w WorkingPages) Handout(s *solvers.Solution, file []byte) discord.Message {
	return discord.Message{Content: bold(w.Title), Files: []discord.File{{Name: s.Problem.Solver.Name + "-working.pdf", Data: file}}, Private: true}
}

// Quiz brings a TA the papers and their key, with any notes on the problem.
func Quiz(quiz handout.Quiz, title string, versions int, notes []string) discord.Message {
	const notesRoom = 3000
	m := discord.Message{Content: bold(title) + ": " + phrase.Count(versions, "version") + " to print, and their key.", Private: true,
		Files: []discord.File{{Name: "quiz.pdf", Data: quiz.Papers}, {Name: "quiz-key.pdf", Data: quiz.Key}}}
	if notes = append(notes, quiz.Notes(versions)...); notes != nil {
		m.Embeds = []*discordgo.MessageEmbed{{Description: bullets("Before you print", notes).cut(notesRoom, "…"), Color: grey}}
	}
	return m
}

// PracticePages is for the working of a practice problem.
func PracticePages(topic, id string) WorkingPages {
	return WorkingPages{"Working for /" + topic, PracticeTurnSolution, id}
}
