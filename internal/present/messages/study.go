package messages

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// The command that runs a session.
const (
	StudyCommand = "study"
	StudySummary = "For TAs: run a live study session in this channel"
	// StudyMixed is the topic that takes each solver in turn.
	StudyMixed = "mixed"
)

// The actions of a session. The first argument of each is a poll, which [ParseStudyPoll] reads.
const (
	StudyAnswer      Action = "study-answer"
	StudySubmit      Action = "study-submit" // also a page, and the interaction whose answers the form shows
	StudyMarks       Action = "study-marks"
	StudyTurnMarks   Action = "study-marks-page" // page
	StudyWorking     Action = "study-working"
	StudyTurnWorking Action = "study-working-page" // page

	StudyNext    Action = "study-next"
	StudyLevel   Action = "study-level" // level
	StudyTopic   Action = "study-topic"
	StudyClose   Action = "study-close"
	StudyMinute  Action = "study-minute" // the deadline that it moves
	StudyDiscuss Action = "study-discuss"
	StudyReveal  Action = "study-reveal"
	StudyEnd     Action = "study-end"
	StudyFile    Action = "study-file"
)

func studyPoll(s *study.Session, at study.Place) string { return s.ID + "/" + at.String() }

// ParseStudyPoll returns the session and the poll that a button or a form belongs to.
func ParseStudyPoll(arg string) (sessionID string, at study.Place) {
	sessionID, place, _ := strings.Cut(arg, "/")
	return sessionID, study.ParsePlace(place)
}

// StudyDeadline is a poll's deadline as [StudyMinute] carries it.
func StudyDeadline(poll *study.Poll) string { return fmt.Sprint(poll.Closes.Unix()) }

// studyControls are the TA's choices between problems. The menu tells the plan, which in a caption would stand above the solution.
func studyControls(s *study.Session, topics []string) []discordgo.MessageComponent {
	poll := studyPoll(s, s.Latest())
	end := button("End session (TA)", discordgo.DangerButton, StudyEnd, poll)
	if len(s.Rounds) >= study.MaxRounds {
		return row(end)
	}
	next, level := "Next problem (TA)", s.Level
	if round, _ := s.At(s.Latest()); round == nil {
		next = "First problem (TA)"
	} else {
		level = cmp.Or(round.Level, level)
	}
	buttons := []discordgo.MessageComponent{button(next, discordgo.SuccessButton, StudyNext, poll)}
	if level > solvers.Easy {
		buttons = append(buttons, button("Easier", discordgo.SecondaryButton, StudyLevel, poll, (level-1).String()))
	}
	if level < solvers.Hard {
		buttons = append(buttons, button("Harder", discordgo.SecondaryButton, StudyLevel, poll, (level+1).String()))
	}
	return append(row(append(buttons, end)...), topicMenus(s, poll, topics)...)
}

// topicMenus has as many menus as the topics fill, in the three rows that a message can spare.
func topicMenus(s *study.Session, poll string, topics []string) (rows []discordgo.MessageComponent) {
	const spareRows = 3
	for some := range slices.Chunk(append([]string{StudyMixed}, topics...), discord.MaxChoices) {
		menu := discordgo.SelectMenu{CustomID: StudyTopic.customID(poll), Placeholder: studyPlan(s) + " Or choose a topic (TA)"}
		if rows != nil {
			menu.CustomID, menu.Placeholder = StudyTopic.customID(poll, strconv.Itoa(len(rows))), "More topics (TA)"
		}
		for _, topic := range some {
			menu.Options = append(menu.Options, discordgo.SelectMenuOption{Label: topic, Value: topic})
		}
		rows = append(rows, row(menu)...)
	}
	return rows[:min(len(rows), spareRows)]
}

// studyPlan says where the next problem comes from.
func studyPlan(s *study.Session) string {
	plan := cmp.Or(s.Topic, "mixed topics") + ", " + s.Level.String()
	if len(s.Prepared) > 0 {
		plan = "from a prepared list, with " + phrase.Count(len(s.Prepared), "problem") + " to go"
	}
	if s.Timer > 0 {
		plan += ", with " + studyDuration(s.Timer) + " to answer"
	}
	return "Next: " + plan + "."
}

func studyDuration(d time.Duration) string {
	if d%time.Minute == 0 {
		return phrase.Count(int(d.Minutes()), "minute")
	}
	return phrase.Count(int(d.Seconds()), "second")
}

// StudyStarted tells the TA that their session is in the channel.
func StudyStarted(s *study.Session) discord.Message {
	if len(s.Rounds) > 0 {
		return notice("I started a session in this channel, and its first problem is open. Only TAs can use the buttons marked TA.")
	}
	return notice("The session has started. " + studyPlan(s) + " Press **First problem** when the class is ready; only TAs can use the buttons marked TA.")
}

// StudyUnposted tells the TA that no worker has posted their session.
func StudyUnposted() discord.Message {
	return notice("The session is saved, but its first message has not reached the channel yet. I keep trying. " +
		"If nothing appears in a minute, tell whoever runs the bot: its workers need DISCORD_TOKEN to post.")
}

const studyMend = "I may not post in this channel. Ask a server manager to open **Edit Channel → Permissions**, add me, and allow " +
	"**View Channel**, **Send Messages**, **Embed Links** and **Attach Files**. In a thread I also need **Send Messages in Threads**, and to be added if it is private. "

// StudyForbidden refuses to start a session where the bot lacks a permission.
func StudyForbidden() discord.Message {
	return notice(studyMend + "Then send the command again, or use another channel.")
}

// StudyBlocked tells the TA why a session's messages do not appear.
func StudyBlocked() discord.Message {
	return notice(studyMend + "The session is saved, and I will catch up within a minute of that.")
}

// StudyRefused explains why a move cannot be made.
func StudyRefused(why study.Refused) discord.Message { return notice(string(why)) }

// StudyNone answers a command that needs a session.
func StudyNone() discord.Message {
	return notice("No session is running in this channel. /study start begins one.")
}

// StudyMoved tells the TA what their command has done.
func StudyMoved(s *study.Session, now time.Time) discord.Message {
	state := "closed; its results follow in the channel"
	if _, poll := s.At(s.Latest()); poll != nil && poll.Open(now) {
		state = "open"
	}
	return notice(fmt.Sprintf("Problem %d is %s.", len(s.Rounds), state))
}

// StudyReport gives the TA the topics to go over again, and the workbook.
func StudyReport(s *study.Session, summary study.Summary, workbook []byte) discord.Message {
	again := section{heading: "To go over again"}
	for _, t := range summary.Topics() {
		if t.NeedsGoingOver() {
			line := fmt.Sprintf("• %s: %d%% right at first", bold(t.Name), t.Right)
			if len(t.Mistakes) > 0 {
				line += "; " + escape(clip(strings.Join(t.Mistakes, "; "), typedRoom))
			}
			again.blocks = append(again.blocks, line)
		}
	}
	if len(again.blocks) == 0 && len(summary.Topics()) > 0 {
		again.blocks = []string{fmt.Sprintf("Nothing: on every topic, at least %d%% were right at first.", study.WellDone)}
	}
	m := notice(paragraphs(studyTurnout(summary)+" Attendance and every answer are in the file, which only you can see.",
		again.cut(discord.MaxContent-300, "… and more in the file.")))
	m.Files = []discord.File{{Name: "study-" + s.Ended.UTC().Format(time.DateOnly) + ".xlsx", Data: workbook}}
	return m
}

func studyHelp() []section {
	return []section{{"For students", []string{
		"Press **Answer** under a problem and fill in the form. Nobody else in the class sees it, and you can change it until the problem closes. Speed earns nothing.",
		"Once the solution is up, **My marks** shows you where you went wrong.",
	}}, {"For TAs", []string{
		"`/study start` is all you need to type: buttons set each problem, close it and end the session. `topic`, `level` and `timer` set how it starts.",
		"`list` or `file` gives problems prepared beforehand, one a line: a command, with `ask: T; M` if you like, or a topic and a level such as `shaft hard`.",
		"`/study ask` sets the next problem, or your own. `/study close` stops the answers; if 30 to 70% are right, you can have the class discuss and answer again.",
		"`/study end` posts the scoreboard, and gives you attendance and results as a file.",
		fmt.Sprintf("A session holds %d problems, ends by itself %.0f hours after your last move, and is kept for %.0f days.",
			study.MaxRounds, study.IdleLife.Hours(), store.StudyLife.Hours()/24),
	}}}
}
