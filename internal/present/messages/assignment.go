package messages

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/duetime"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/parsing/phrase"
)

// The commands that set and take homework.
const (
	AssignmentCommand = "assignment"
	AssignmentSummary = "For TAs: set homework with different numbers for each student, and have it marked"
	SubmitCommand     = "submit"
	SubmitSummary     = "See your assignment, hand in your answers and read your feedback, in private"
)

// The actions of assignments. The first argument is an assignment's id, but for the last three.
const (
	AssignedShow         Action = "hw-problem"
	AssignedOpenForm     Action = "hw-form"
	AssignedSubmit       Action = "hw-submit"  // also a page, and the interaction whose answers the form shows
	AssignedTurnReceipt  Action = "hw-receipt" // and a page
	AssignedShowFeedback Action = "hw-feedback"
	AssignedTurnFeedback Action = "hw-marks" // and a page
	AssignedShowWorking  Action = "hw-solution"
	AssignedTurnWorking  Action = "hw-working" // and a page
	AssignmentGetReport  Action = "hw-report"
	AssignmentDelete     Action = "hw-delete"

	AssignmentTurnList Action = "hw-list" // nothing, page
	NumberOpenForm     Action = "hw-number"
	NumberLink         Action = "hw-link"
)

// dueStamp shows a moment in each reader's own time zone.
func dueStamp(t time.Time) string { return fmt.Sprintf("<t:%d:F> (<t:%[1]d:R>)", t.Unix()) }

func dueLine(a store.Assignment, now time.Time) string {
	if a.Open(now) {
		return "Due " + dueStamp(a.Due) + "."
	}
	return "Closed " + dueStamp(a.Due) + "."
}

func assignmentSize(a store.Assignment) string {
	return fmt.Sprintf("/%s, %s, %s pt", a.Plan.Topic, phrase.Count(len(a.Points), "result"), points(a.Total()))
}

func assignedButton(a store.Assignment) discordgo.Button {
	return button("My problem", discordgo.SecondaryButton, AssignedShow, a.ID)
}

func assignedNextButton(a store.Assignment, now time.Time) discordgo.Button {
	if a.Open(now) {
		return button("Submit answers", discordgo.PrimaryButton, AssignedOpenForm, a.ID)
	}
	return button("My feedback", discordgo.PrimaryButton, AssignedShowFeedback, a.ID)
}

func numberButton() discordgo.Button {
	return button("Link student number", discordgo.SecondaryButton, NumberOpenForm)
}

// AssignmentAnnouncement is for the channel. It is all content and buttons, so that it can be edited.
func AssignmentAnnouncement(a store.Assignment, now time.Time) discord.Message {
	how := "Press **My problem** to see it"
	if a.Plan.Varies {
		how = "Everyone has their own numbers. Press **My problem** to see yours"
	}
	how += ", and submit as often as you like until then. Your answers stay private."
	buttons := []discordgo.MessageComponent{assignedButton(a), assignedNextButton(a, now), numberButton()}
	if !a.Open(now) {
		how = "Press **My feedback** for your score and the worked solution. Only you will see them."
		buttons = append(buttons, button("Report (TAs)", discordgo.SecondaryButton, AssignmentGetReport, a.ID))
	}
	return discord.Message{Content: "📝 " + bold(a.Title) + ": " + assignmentSize(a) + "\n" + dueLine(a, now) + "\n" + how, Components: row(buttons...)}
}

// AssignmentNews is the announcement, posted at first and again after each change.
func AssignmentNews(a store.Assignment, now time.Time) discord.Message {
	m := AssignmentAnnouncement(a, now)
	if a.MessageID != "" && a.Open(now) {
		m.Content = "The due time has changed.\n" + m.Content
	}
	return m
}

func dueInZone(a store.Assignment, zone *time.Location) string {
	text := "Due " + dueStamp(a.Due) + ", which is " + escape(duetime.Spell(a.Due.In(zone))) + "."
	if zone == time.UTC {
		text += " A server manager can set the class's time zone with /class."
	}
	return text
}

const assignmentBlocked = "I may not post in this channel, so students have not been told. Ask a server manager to allow me View Channel and Send Messages here; " +
	"in a thread, Send Messages in Threads, and to add me if it is private. I will post it within minutes of that. Students can already use /submit."

// AssignmentCreated tells the TA what was set, and what to doubt.
func AssignmentCreated(a store.Assignment, sample *grading.Key, zone *time.Location, notes []string) discord.Message {
	const notesRoom = 1800
	asked := make([]string, len(a.Points))
	for i, r := range a.Plan.Asked(sample) {
		asked[i] = fmt.Sprintf("%s (%s pt)", r.Name, points(a.Points[i]))
	}
	who := "Every student gets the same problem."
	if a.Plan.Varies {
		who = "Each student gets their own numbers, which I check can be solved."
	}
	announce := "I will announce it in this channel, and hold /"
	if a.Refused != "" {
		announce, notes = "I will hold /", append([]string{assignmentBlocked}, notes...)
	}
	set := section{a.Title + " is set", []string{dueInZone(a, zone), escape(clip("It asks for: "+strings.Join(asked, "; ")+".", pieceLength/2)), who,
		"Tolerance " + points(100*a.Rules.Tolerance) + "%. " + announce + a.Plan.Topic + " back from students until it closes."}}
	return discord.Message{
		Embeds:     []*discordgo.MessageEmbed{{Description: paragraphs(set.String(), bullets("⚠️ Check", notes).cut(notesRoom, "…")), Color: blue}},
		Components: row(button("See it as a student", discordgo.SecondaryButton, AssignedShow, a.ID)),
		Private:    true,
	}
}

// AssignmentMoved confirms a new due time.
func AssignmentMoved(a store.Assignment, zone *time.Location, now time.Time, reopened bool) discord.Message {
	if !a.Open(now) {
		return notice(bold(a.Title) + " is closed, and students can read their feedback. /assignment report gives you the marks and the gradebook file.")
	}
	text := bold(a.Title) + "\n" + dueInZone(a, zone)
	if reopened {
		text += "\n⚠️ It had closed, so students may have read their worked solutions."
	}
	return notice(text)
}

// AssignmentList is one page, counted from 1, of a server's assignments with their numbers of submissions.
func AssignmentList(all []store.Assignment, submitted []int, now time.Time, page int) discord.Message {
	var sections []section
	for i, a := range all {
		s := section{a.Title, []string{dueLine(a, now), assignmentSize(a) + "; " + phrase.Count(submitted[i], "submission") + "."}}
		if a.Refused != "" {
			s.blocks = append(s.blocks, "⚠️ Discord would not let me post in <#"+a.ChannelID+">. I will once I am allowed; until then, tell students to use /submit.")
		}
		sections = append(sections, s)
	}
	return paged("Assignments", sections, page, AssignmentTurnList, "")
}

// NoAssignments answers a command in a server that has none.
func NoAssignments() discord.Message {
	return notice("There are no assignments in this server. A TA can set one with /assignment create.")
}

// AssignmentChoices offers the assignments whose titles hold what was typed.
func AssignmentChoices(all []store.Assignment, typed string, now time.Time) (choices discord.Choices) {
	for _, a := range all {
		if state := map[bool]string{true: " (open)", false: " (closed)"}[a.Open(now)]; strings.Contains(strings.ToLower(a.Title), strings.ToLower(typed)) {
			choices = append(choices, discord.Choice{Name: clip(a.Title, discord.MaxChoiceText-len(state)) + state, Value: a.ID})
		}
	}
	return choices[:min(len(choices), discord.MaxChoices)]
}

// AssignedChooser lets a student pick an assignment.
func AssignedChooser(all []store.Assignment, now time.Time) discord.Message {
	m := notice("Which assignment? For one that is not here, use the `assignment` option of /submit.")
	for some := range slices.Chunk(all[:min(len(all), 2*discord.MaxRows)], 2) {
		var buttons []discordgo.MessageComponent
		for _, a := range some {
			b := button(clip(a.Title, discord.MaxButtonLabel), discordgo.PrimaryButton, AssignedShow, a.ID)
			if !a.Open(now) {
				b = button(b.Label, discordgo.SecondaryButton, AssignedShowFeedback, a.ID)
			}
			buttons = append(buttons, b)
		}
		m.Components = append(m.Components, row(buttons...)...)
	}
	return m
}

// AssignmentConfirmDelete asks before anything is lost.
func AssignmentConfirmDelete(a store.Assignment, submitted int) discord.Message {
	m := notice("Delete " + bold(a.Title) + " with its " + phrase.Count(submitted, "submission") + ", its feedback and its reports? That cannot be undone.")
	m.Components = row(button("Delete it", discordgo.DangerButton, AssignmentDelete, a.ID))
	return m
}

// AssignmentDeleted replaces [AssignmentConfirmDelete].
func AssignmentDeleted(a store.Assignment) discord.Message {
	return notice("Deleted " + bold(a.Title) + ". Its announcement is yours to remove; the buttons on it no longer work.")
}

// NoSubmissions is the summary of a run with nothing to mark.
func NoSubmissions(a store.Assignment) string {
	return "Nobody has submitted to " + bold(a.Title) + "."
}

// NumberRivals tells a TA that a number was linked or unlinked, and who else claims it.
func NumberRivals(userID, number string, rivals []string) discord.Message {
	const mostNamed = 20
	if number == "" {
		return notice("<@" + userID + "> now has no student number.")
	}
	text := "<@" + userID + "> is now " + code(number) + " in gradebook files."
	if len(rivals) > 0 {
		text = "⚠️ <@" + userID + "> now claims " + code(number) + ", but so does <@" + strings.Join(rivals[:min(len(rivals), mostNamed)], ">, <@") +
			">. Gradebook files give it to nobody until one claim is left. To remove a claim, run this for that student with no number."
	}
	return notice(text)
}

func assignmentHelp() []section {
	return []section{{AssignmentSummary, []string{
		"With a `topic`, each student gets a different problem. Or write your own `problem`, with ranges or choices in braces.",
		"`due` is in the class's time zone: `2027-01-15 17:00`, `15 Jan 5pm`, `tomorrow`. A day without a time means its end.",
		"`list` shows them all, `due` moves or closes one, and `delete` removes one. `link` sets a student's number.",
		"It is marked at the due time; `report` fetches the marks and the gradebook file. `grade` marks it now, and students see nothing until it closes.",
		"`quiz` gives you numbered versions of a topic or a problem to print, and their key. It stores nothing.",
		fmt.Sprintf("An assignment is kept for %.0f days after it is due.", store.AssignmentLife.Hours()/24),
	}}}
}

func submitHelp() []section {
	return []section{{SubmitSummary, []string{
		"`/submit` alone shows your problem the first time, then a form for your answers, and after the due time your feedback. The announcement's buttons do the same.",
		"`answers` changes only the answers that you name; or give every value in the order asked, with no names. Submit as often as you like until the due time, and read the receipt: it shows how I read each answer.",
		"Link your `student-number` once, so that your scores reach the gradebook.",
	}}, verdictsHelp}
}
