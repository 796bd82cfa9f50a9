package messages

import (
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/parsing/phrase"
)

const (
	reportLabel = "Get the report"
	totalsLabel = "Get the totals again"
)

// The last argument of a [Settle] button.
const (
	Accept = "accept"
	Reject = "reject"
)

// Queued is a run's progress before a worker has taken it.
func Queued(runID string) discord.Message { return progress(runID, "Waiting for a worker…") }

// Progress says how many students have been marked. A total of 0 means that the file is still being read.
func Progress(runID string, done, total int) discord.Message {
	const cells = 20
	switch total {
	case 0:
		return progress(runID, "Reading the file…")
	case done:
		return progress(runID, "Marked "+phrase.Count(total, "student")+". Writing the report…")
	}
	filled := cells * done / total
	return progress(runID, fmt.Sprintf("Marking… %s%s %d of %d", strings.Repeat("▰", filled), strings.Repeat("▱", cells-filled), done, total))
}

func progress(runID, text string) discord.Message {
	m := notice(text + "\nDiscord lets me update this message for 15 minutes. After that, press " + bold(reportLabel) + ".")
	m.Components = row(button("Cancel", discordgo.DangerButton, CancelRun, runID), button(reportLabel, discordgo.SecondaryButton, GetReport, runID, "0"))
	return m
}

// RunEnded is for the channel, once a run's own reply can no longer be edited. It says nothing of the outcome.
func RunEnded(runID, userID string) discord.Message {
	return withReportButton(discord.Message{Content: "The job that <@" + userID + "> started has ended. A TA can read the outcome in private."}, runID)
}

// Report is part n, counted from 0, of a run's outcome, with that part's files.
func Report(runID string, report store.Report, n int, files []discord.File) discord.Message {
	if report.Unclear != nil {
		return PickColumns(runID, report, 0, 0)
	}
	if report.Fault != nil {
		return Refusal(report.Fault, report.Command)
	}
	if report.Summary == "" {
		return Failed()
	}
	m := discord.Message{Files: files, Private: true}
	var buttons []discordgo.MessageComponent
	if n == 0 {
		m.Embeds = []*discordgo.MessageEmbed{{Description: report.Summary, Color: blue}}
		if len(files) > 0 && path.Ext(files[0].Name) == ".png" {
			m.Embeds[0].Image = &discordgo.MessageEmbedImage{URL: "attachment://" + files[0].Name}
		}
		if report.Reviews > 0 {
			buttons = append(buttons, button("Settle reviews", discordgo.PrimaryButton, ShowReviews, runID), totalsButton(runID))
		}
	}
	if report.Parts > 1 {
		m.Content = fmt.Sprintf("The files do not fit in one message. This is part %d of %d.", n+1, report.Parts)
	}
	if n+1 < report.Parts {
		buttons = append(buttons, button("More files", discordgo.PrimaryButton, GetReport, runID, strconv.Itoa(n+1)))
	}
	if buttons != nil {
		m.Components = row(buttons...)
	}
	return m
}

// ReportWithoutFiles stands in for a [Report] that Discord refused.
func ReportWithoutFiles(runID string, report store.Report) discord.Message {
	report.Parts = 0
	m := Report(runID, report, 0, nil)
	m.Content = "⚠️ Discord refused the files. Split the sheet, or run `mechbot check` in a terminal."
	return m
}

func totalsButton(runID string) discordgo.Button {
	return button(totalsLabel, discordgo.SecondaryButton, RunAgain, runID)
}

func turnReview(label, runID string, to int) discordgo.Button {
	b := button(label, discordgo.SecondaryButton, TurnReview, runID, strconv.Itoa(to))
	b.Disabled = to < 0
	return b
}

// Review asks for a decision on answer n, counted from 0, of total. Each button names its answer,
// so one pressed twice decides no other. accepted is the decision so far, if there is one.
func Review(runID string, review store.Review, n, total int, accepted *bool) discord.Message {
	lines := []string{phrase.Count(review.Students, "student") + " wrote", codeBlock(clip(review.Typed, pieceLength)), escape(clip(review.Note, pieceLength))}
	if review.Expected != "" {
		lines = append(lines, "The key: "+bold(review.Expected))
	}
	if accepted != nil {
		lines = append(lines, "So far: "+bold(map[bool]string{true: "accepted", false: "rejected"}[*accepted]))
	}
	at := strconv.Itoa(n)
	return discord.Message{
		Embeds: []*discordgo.MessageEmbed{{
			Title: fmt.Sprintf("Review %d of %d", n+1, total), Color: blue,
			Description: section{review.Name + " (" + review.Key + ")", lines}.String(),
		}},
		Components: row(
			button("Accept", discordgo.SuccessButton, Settle, runID, at, Accept), button("Reject", discordgo.DangerButton, Settle, runID, at, Reject),
			turnReview("Skip", runID, n+1), turnReview("Back", runID, n-1), totalsButton(runID)),
		Private: true,
	}
}

// ReviewsDone follows the last of total reviews.
func ReviewsDone(runID string, total int) discord.Message {
	m := notice("That was the last one in this round. Press " + bold(totalsLabel) + " for a report with your decisions; anything still open stays under review.")
	m.Components = row(turnReview("Back", runID, total-1), totalsButton(runID))
	return m
}

// OnlyForTAs refuses anyone else.
func OnlyForTAs() discord.Message {
	return notice("That is for TAs in a server; /class show says who they are. To check your own answers, use /check.")
}

// Cancelled replaces a run's progress.
func Cancelled() discord.Message { return notice("Cancelled. No marks from that run were kept.") }

// StillRunning answers a request for a report that is not ready.
func StillRunning() discord.Message {
	return notice("That is not finished yet. Press " + bold(reportLabel) + " again in a while.")
}

// TooLateToCancel answers a Cancel of a finished run.
func TooLateToCancel(runID string) discord.Message {
	return withReportButton(notice("That had already finished."), runID)
}

// NotPosted replaces a run's progress when its report is stored but could not be sent.
func NotPosted(runID string) discord.Message {
	return withReportButton(notice("That has finished, but I could not post the report."), runID)
}

func withReportButton(m discord.Message, runID string) discord.Message {
	m.Components = row(button(reportLabel, discordgo.PrimaryButton, GetReport, runID, "0"))
	return m
}
