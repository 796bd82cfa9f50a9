package messages

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
)

// The command for a class's settings and data.
const (
	ClassCommand = "class"
	ClassSummary = "This server's settings and data; anyone can delete their own"
)

// The actions of /class, each with its arguments.
const (
	ConfirmErasure Action = "erase"  // erasure id
	GetExportPart  Action = "export" // export id, part
)

var (
	accessNames  = map[store.Access]string{"": "on", store.On: "on", store.Hints: "hints only", store.Off: "off"}
	systemNames  = map[parsing.System]string{parsing.SI: "SI (mm, N, MPa, kW)", parsing.US: "US (in, lbf, psi, hp)"}
	decimalNames = map[parsing.DecimalMark]string{
		parsing.UnknownMark: "not set, so 3,145 is queried", parsing.DecimalPoint: "point, so 3,145 is 3145", parsing.DecimalComma: "comma, so 3,145 is 3.145",
	}
)

// ClassSettings shows a class's settings, under a sentence that may be empty.
func ClassSettings(said string, class store.Class, rules grading.Rules) discord.Message {
	role := "none, so anyone with Manage Messages"
	if class.TARole != "" {
		role = "<@&" + class.TARole + ">"
	}
	var conventions []string
	for _, solver := range slices.Sorted(maps.Keys(class.Conventions)) {
		conventions = append(conventions, "/"+solver+" "+strings.Join(class.Conventions[solver], ", "))
	}
	lines := []string{
		"**TA role**: " + role + ", and server managers",
		"**Units**: " + systemNames[class.System],
		"**Conventions**: " + escape(cmp.Or(strings.Join(conventions, "; "), "none chosen, so any textbook's earns credit")),
		"**Decimal mark**: " + decimalNames[class.Decimal],
		"**Tolerance**: " + strconv.FormatFloat(100*rules.Tolerance, 'g', 6, 64) + "%",
		"**Time zone**: " + escape(cmp.Or(class.TimeZone, "UTC")),
		"**Solvers for students**: " + accessNames[class.Solvers],
		"**/check for students**: " + accessNames[class.Check],
	}
	if len(class.Embargoed) > 0 {
		lines = append(lines, "**Closed to students while a round or an assignment is open**: "+escape(phrase.And(slices.Sorted(slices.Values(class.Embargoed)))))
	}
	return discord.Message{Content: said, Private: true, Embeds: []*discordgo.MessageEmbed{{
		Title: "Class settings", Description: strings.Join(lines, "\n"), Color: blue,
		Footer: &discordgo.MessageEmbedFooter{Text: "/class set changes them, and /class reset puts one back."},
	}}}
}

// NoClassHere answers /class show in direct messages.
func NoClassHere() discord.Message {
	return notice("Settings belong to a server: use /class show there. In direct messages I use the defaults.")
}

// OnlyForManagers refuses anyone else.
func OnlyForManagers() discord.Message {
	return notice("That is for people with the Manage Server permission, in their server. To delete your own data, use /class forget-me.")
}

// ErasureQuestion asks before a user's data, or the [store.WholeClass]'s, is deleted.
func ErasureQuestion(id, subject string, own, inServer bool) discord.Message {
	const studentData = "practice progress, checked answers, study answers, submissions, marks and student number"
	var question string
	switch {
	case subject == store.WholeClass:
		question = "Delete **everything** I keep for this server? That is its settings, study sessions, assignments, submissions, reports and " +
			"every student's progress. `/class export` gives you a copy first."
	case !inServer:
		question = "Delete your practice progress and checked answers from our direct messages, and my list of your classes? " +
			"For your data in a server, use this command there."
	case own:
		question = "Delete your data in this server? That is your " + studentData + ". **Homework that you have submitted will no longer count.** " +
			"A file of answers that a TA uploaded stays until it expires, within a day."
	default:
		question = "Delete the data of <@" + subject + "> in this server? That is their " + studentData + ". Stored uploads and reports go too, since they may hold their name."
	}
	m := notice(fmt.Sprintf("%s\n\nThis cannot be undone. To keep the data, do nothing: the button works for %.0f minutes.", question, store.ErasureLife.Minutes()))
	m.Components = row(button("Delete for good", discordgo.DangerButton, ConfirmErasure, id))
	return m
}

// Erasing replaces the question while a worker deletes.
func Erasing() discord.Message { return notice("Deleting…") }

// Erased ends a deletion.
func Erased() discord.Message {
	return notice("Deleted. Messages that are already in Discord, and files that people have saved, are not affected.")
}

// ClassExport carries a part, counted from 0, of an export.
func ClassExport(id string, n int, part store.ExportPart) discord.Message {
	m := notice("All that I keep for this server: " + phrase.Count(part.Records, "record") + ", one to a line, in JSON. It holds students' answers, so keep it private.")
	m.Files = []discord.File{part.File}
	if part.Of > 1 {
		m.Content += fmt.Sprintf("\n\nThis is part %d of %d. Fetch them all within %.0f minutes, then open the first with 7-Zip, or join them in order and unpack that with gunzip.",
			n+1, part.Of, store.ExportLife.Minutes())
	}
	if n+1 < part.Of {
		m.Components = row(button("Next part", discordgo.PrimaryButton, GetExportPart, id, strconv.Itoa(n+1)))
	}
	return m
}

func classHelp() []section {
	return []section{{"For anyone", []string{"`/class show` lists the settings. `/class forget-me` deletes your own data in this server, or in direct messages, once you confirm."}},
		{"For server managers", []string{
			"`/class reset` puts a setting back to its default.",
			"`ta-role` says who may use /grade, /study and /assignment. Without one, it is anyone with Manage Messages.",
			"`units`, `convention`, `decimal` and `tolerance` apply where a command does not say otherwise. `time-zone` is for due times.",
			"`solvers` and `check` are `on`, `hints` or `off` for students. With hints, a solver gives the method without numbers, and /check only points at the first slip.",
			"While a round or an assignment is open, its whole topic is closed to students, and a TA's replies on it are private. That is a courtesy: mechbot also runs on the command line.",
			"`/class export` gives you all the class's data. `/class delete-student` and `/class delete-all` ask before they delete.",
		}}}
}
