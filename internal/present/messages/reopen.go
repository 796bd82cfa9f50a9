package messages

import (
	"fmt"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
)

// The command that brings back a private message.
const (
	ReopenCommand = "reopen"
	ReopenSummary = "Get back a practice problem or a /grade report that has vanished"
)

// NoPracticeToReopen answers someone with no stored problem.
func NoPracticeToReopen() discord.Message {
	return notice("You have no practice problem here; I keep one for a week. /practice sets a new one.")
}

// NoReportToReopen answers a TA with no stored run.
func NoReportToReopen() discord.Message {
	return notice(fmt.Sprintf("You have no report from /grade here; I keep one for %.0f hours. For homework, use /assignment report.", store.GradingLife.Hours()))
}

// RunGoesOn stands in for the lost progress of a run.
func RunGoesOn(runID string) discord.Message {
	m := StillRunning()
	m.Components = row(button("Cancel", discordgo.DangerButton, CancelRun, runID), button(reportLabel, discordgo.PrimaryButton, GetReport, runID, "0"))
	return m
}

func reopenHelp() []section {
	return []section{{ReopenSummary, []string{
		"Discord drops private messages when its app reloads, and shows them only on the device that asked.",
		"`/reopen practice` shows your latest practice problem again. Your answers and hints so far are kept.",
		"`/reopen report` shows a TA their latest /grade report, with its files and buttons.",
		"For homework, use `/submit` or `/assignment report`.",
	}}}
}
