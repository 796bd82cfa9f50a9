package messages

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/study"
	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// A session's message has a caption, which is its content and buttons and follows the
// session's state, and a body, which is its embeds and pictures and never changes.

// StudyLobby is the caption of a session's first message.
func StudyLobby(s *study.Session, topics []string) discord.Message {
	m := discord.Message{Content: "## Study session\nPress **Answer** under each problem. Only the TAs see whose answer is whose, " +
		"you can change yours until the problem closes, and speed earns nothing."}
	if len(s.Rounds) == 0 && s.Ended.IsZero() {
		m.Content, m.Components = m.Content+"\n"+studyPlan(s), studyControls(s, topics)
	}
	return m
}

// StudyPanel is the caption over a problem.
func StudyPanel(s *study.Session, at study.Place, answers int, now time.Time) discord.Message {
	_, poll := s.At(at)
	heading, id := fmt.Sprintf("## Problem %d", at.Round+1), studyPoll(s, at)
	if at.Poll > 0 {
		heading += ": discuss and answer again"
	}
	if !poll.Open(now) {
		return discord.Message{Content: heading + "\nClosed."}
	}
	if at.Poll > 0 {
		heading += "\nFind someone with another answer, and try to convince them. If you do not answer again, your first answer stands."
	}
	deadline, minute := "Open until the TA closes it.", "One minute left (TA)"
	if !poll.Closes.IsZero() {
		deadline, minute = fmt.Sprintf("Closes <t:%d:R>, at <t:%[1]d:T>.", poll.Closes.Unix()), "Add a minute (TA)"
	}
	return discord.Message{
		Content: fmt.Sprintf("%s\n%s **%s** so far.", heading, deadline, phrase.Count(answers, "answer")),
		Components: append(row(button("Answer", discordgo.PrimaryButton, StudyAnswer, id)), row(
			button("Close (TA)", discordgo.SecondaryButton, StudyClose, id),
			button(minute, discordgo.SecondaryButton, StudyMinute, id, StudyDeadline(poll)))...),
	}
}

func studyBody(pictures []diagram.Picture, texts ...string) (m discord.Message) {
	for _, text := range texts {
		m.Embeds = append(m.Embeds, &discordgo.MessageEmbed{Description: text, Color: blue})
	}
	for _, picture := range pictures {
		m.Files = append(m.Files, PictureFile(picture))
		m.Embeds = append(m.Embeds, &discordgo.MessageEmbed{Color: blue, Image: &discordgo.MessageEmbedImage{URL: "attachment://" + picture.Name}})
	}
	return m
}

// StudyQuestion is the body of a panel: the statement, or the inputs of a TA's own problem, and what to find.
func StudyQuestion(problem study.Problem, marker study.Marker, sketch []diagram.Picture) discord.Message {
	find := section{heading: "Find"}
	for _, r := range marker.Asked {
		line := "• " + escape(phrase.Label(r.Name)) + ", " + code(r.Key)
		if unit := UnitHint(marker.Key, r); unit != "" {
			line += " (" + escape(unit) + ")"
		}
		find.blocks = append(find.blocks, line)
	}
	given := section{heading: phrase.Capital(problem.Topic) + ", " + problem.Level.String()}
	for line := range strings.Lines(problem.Statement) {
		given.blocks = append(given.blocks, prose(line)...)
	}
	if problem.Statement == "" {
		given = section{phrase.Capital(problem.Topic) + ": given", inputLines(marker.Key.Solution.Givens())}
	}
	return studyBody(sketch, given.cut(discord.MaxEmbedDescription, "… ask the TA for the rest."), find.String())
}

// StudySplit is the caption that offers a discussion. It shows no answers, which would only draw the class to the commonest.
func StudySplit(s *study.Session, round int) discord.Message {
	m := discord.Message{Content: fmt.Sprintf("**The class is split on problem %d**: between 30 and 70%% have it fully right.", round+1)}
	if at := s.Latest(); at.Round == round && s.Waiting() {
		m.Content += " That is when talking it over helps most."
		m.Components = row(button("Discuss and answer again (TA)", discordgo.SuccessButton, StudyDiscuss, studyPoll(s, at)),
			button("Reveal now (TA)", discordgo.SecondaryButton, StudyReveal, studyPoll(s, at)))
	}
	return m
}

// StudyResultsCaption heads a round's results.
func StudyResultsCaption(round int) discord.Message {
	return discord.Message{Content: fmt.Sprintf("### Problem %d: how the class did", round+1)}
}

// StudyResults is the body with the key, the share who were right, the commonest mistakes and the chart.
func StudyResults(marked study.Marked, chart []diagram.Picture) discord.Message {
	const mostMistakes, mistakesRoom = 4, 2000
	share := func(papers study.Papers) string {
		return fmt.Sprintf("**%d of %d** (%d%%)", papers.Right(), len(papers), study.Percent(float64(papers.Right()), len(papers)))
	}
	right := "Fully right: " + share(marked.Final()) + "."
	if len(marked.Final()) == 0 {
		right = "Nobody answered."
	} else if len(marked.Polls) > 1 {
		right = "Fully right before discussing: " + share(marked.Polls[0]) + ". After: " + share(marked.Final()) + "."
	}
	mistakes, all := section{heading: "Commonest mistakes"}, marked.Mistakes()
	for _, m := range all[:min(len(all), mostMistakes)] {
		mistakes.blocks = append(mistakes.blocks, strings.TrimSpace(fmt.Sprintf("• %s (%s). %s",
			bold(phrase.Capital(m.Name)), phrase.Count(m.Students, "student"), escape(m.Hint))))
	}
	return studyBody(chart, paragraphs(right, studyKey(marked.Marker).String(), mistakes.cut(mistakesRoom, "…")))
}

func studyKey(marker study.Marker) section {
	key := section{heading: "Answers"}
	for _, r := range marker.Asked {
		key.blocks = append(key.blocks, escape(phrase.Label(r.Name))+": "+bold(r.AsKey()))
	}
	return key
}

// StudySolutionCaption heads a round's solution and, while that is the latest, offers the TA's next move.
func StudySolutionCaption(s *study.Session, at study.Place, topics []string) discord.Message {
	m := discord.Message{Content: fmt.Sprintf("### Problem %d: worked solution", at.Round+1), Components: row(
		button("My marks", discordgo.PrimaryButton, StudyMarks, studyPoll(s, at)),
		button(workingLabel, discordgo.SecondaryButton, StudyWorking, studyPoll(s, at)))}
	if at == s.Latest() && s.Ended.IsZero() {
		m.Components = append(m.Components, studyControls(s, topics)...)
	}
	return m
}

// setProblemWorking leaves out what is only for someone who typed the problem: how it was read, and what else to give.
func setProblemWorking(s *solvers.Solution) []section {
	unwanted := []string{missing(s).heading, inputs(s).heading}
	return slices.DeleteFunc(workingSections(s), func(part section) bool { return slices.Contains(unwanted, part.heading) })
}

// StudySolution is the body with the figures, and as much of the working as a message holds.
func StudySolution(s *solvers.Solution, figures []diagram.Picture) discord.Message {
	const mostPages = 2
	pages := paginate(setProblemWorking(s))
	if len(pages) > mostPages {
		pages = append(pages[:mostPages], "… the rest is under "+bold(workingLabel)+".")
	}
	return studyBody(figures, pages...)
}

// StudyEndCaption heads the scoreboard.
func StudyEndCaption(s *study.Session) discord.Message {
	m := discord.Message{Content: "## The session has ended",
		Components: row(button("Attendance and results (TA)", discordgo.SecondaryButton, StudyFile, studyPoll(s, s.Latest())))}
	if s.Ended.Equal(s.Expires) {
		m.Content += fmt.Sprintf("\nIt ended by itself, %.0f hours after the TA's last move.", study.IdleLife.Hours())
	}
	return m
}

func studyTurnout(summary study.Summary) string {
	return phrase.Count(len(summary.People), "student") + " took part, over " + phrase.Count(len(summary.Rounds), "problem") + "."
}

// StudyScoreboard is the body that names those who did well. It gives no average, from which a small class could work out the others' scores.
func StudyScoreboard(summary study.Summary) discord.Message {
	const namesRoom, nameRoom = 3000, 40
	board, room := section{heading: "Well done, by accuracy"}, namesRoom
	for honours := summary.Honours(); len(honours) > 0; {
		accuracy := honours[0].Accuracy
		tied := slices.IndexFunc(honours, func(s study.Standing) bool { return s.Accuracy != accuracy })
		if tied < 0 {
			tied = len(honours)
		}
		var names []string
		for _, s := range honours[:tied] {
			// Discord would make a link of a name that is an address, but not in a code span.
			name := code(strings.ReplaceAll(clip(s.Name, nameRoom), "`", "'"))
			if room -= discord.Length(name + ", "); room >= 0 {
				names = append(names, name)
			}
		}
		if left := tied - len(names); len(names) == 0 {
			names = []string{phrase.Count(left, "student")}
		} else if left > 0 {
			names = append(names, fmt.Sprintf("%d more", left))
		}
		board.blocks, honours = append(board.blocks, fmt.Sprintf("**%d%%** %s", accuracy, phrase.And(names))), honours[tied:]
	}
	return studyBody(nil, paragraphs(studyTurnout(summary)+" Thank you all.", board.String(),
		"Your own results are under **My marks** on each solution."))
}

// StudyBare stands in for a message whose body Discord has refused, so that its buttons still arrive.
func StudyBare(caption discord.Message) discord.Message {
	caption.Embeds = studyBody(nil, "I could not post the rest of this message. Tell whoever runs the bot.").Embeds
	return caption
}
