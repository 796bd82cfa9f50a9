package messages

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// TurnHint has a problem id and a hint, counted from 1.
const TurnHint Action = "hint"

// Embargoed tells a student why a topic is closed.
func Embargoed(topic string) discord.Message {
	return notice("A study round or an assignment on /" + topic + " is open in your class, so I am not solving, checking or practising /" +
		topic + " problems until it closes. Other topics still work, and /help explains the method.")
}

// SolversOff tells a student that the class does without the solvers.
func SolversOff() discord.Message {
	return notice("The solvers are switched off for students in this server. /practice gives you a problem to work, with hints.")
}

// CheckOff tells a student that the class does without /check.
func CheckOff() discord.Message {
	return notice("/check is switched off for students in this server. /practice gives you a problem to work, and checks your answers.")
}

// WithoutValues is a solver's refusal for someone who may not see what it computed.
func WithoutValues(fault *parsing.Error) *parsing.Error {
	return &parsing.Error{Quote: fault.Quote, Message: "With these inputs the problem has no answer: some are missing, impossible or contradict each other. " +
		"Check them and their units. I cannot say more, since this class does not let me show computed values."}
}

// SolverHint is one stage, counted from 1, of the method for a problem, in place of its solution.
func SolverHint(s *solvers.Solution, problemID string, n int) discord.Message {
	m := hintPage(s.Hints(), n, TurnHint, problemID)
	m.Content = "In this class I give the method for /" + s.Problem.Solver.Name + " one stage at a time, and leave the numbers to you."
	return m
}

func hintPage(hints []solvers.Hint, n int, turn Action, subject string) discord.Message {
	if len(hints) == 0 {
		return notice("There is nothing to work out: those results are among the inputs.")
	}
	const givensRoom = 900
	n = max(1, min(n, len(hints)))
	hint := hints[n-1]
	step := section{heading: cmp.Or(hint.Heading, "Working"), blocks: []string{escape(clip(hint.Idea, pieceLength)) + "\n"}}
	givens := section{heading: "From the problem"}
	for _, line := range hint.Lines {
		step.blocks = append(step.blocks, hintBlock(line))
		for _, given := range line.Givens {
			if !slices.Contains(givens.blocks, escape(given)) {
				givens.blocks = append(givens.blocks, escape(given))
			}
		}
	}
	if hint.Same != nil {
		step.blocks = append(step.blocks, escape(clip("Here "+phrase.And(hint.Same)+".", pieceLength)))
	}
	turnTo := func(label string, style discordgo.ButtonStyle, to int) discordgo.Button {
		b := button(label, style, turn, subject, strconv.Itoa(to))
		b.Disabled = to < 1 || to > len(hints)
		return b
	}
	return discord.Message{
		Embeds: []*discordgo.MessageEmbed{{Title: fmt.Sprintf("Hint %d of %d", n, len(hints)), Color: blue,
			Description: paragraphs(step.cut(pageLength, "… and likewise for the rest."), checkpoint(hint.Check), givens.cut(givensRoom, "…"))}},
		Components: row(turnTo("Previous", discordgo.SecondaryButton, n-1), turnTo("Next hint", discordgo.PrimaryButton, n+1)),
		Private:    true,
	}
}

func checkpoint(r *solvers.Result) string {
	if r == nil {
		return ""
	}
	text := bold("Compare") + "\n" + escape(phrase.Label(r.Name)+": "+r.Symbol+" = "+r.Shown)
	if r.Nature == solvers.Reaction && r.Value < 0 {
		text += " (your sign may differ)"
	}
	return text
}

func hintBlock(line solvers.HintLine) string {
	return escape(phrase.Label(line.Name)) + "\n> " + escape(clip(line.Method, pieceLength))
}

// CheckHint stands in for [Feedback] where a class allows only a hint at the first step that went wrong.
func CheckHint(key *grading.Key, marks []grading.Mark, attemptID string) discord.Message {
	hint := section{"No slip found", []string{"I have no hint for you on these answers."}}
	var unread []string
	for _, m := range marks {
		result, _ := key.Result(m.Key)
		if m.Verdict == grading.Review || m.Verdict == grading.Blank {
			unread = append(unread, m.Key)
		}
		if m.First {
			hint = section{"Look again at: " + result.Name + " (" + m.Key + ")",
				prose(cmp.Or(m.Note, "This is the first step that went wrong. Check its formula, the values you put in, and their units."))}
		}
	}
	if unread != nil {
		hint.blocks = append(hint.blocks, prose("I could not judge "+phrase.And(unread)+". Write each as one number with its unit.")...)
	}
	return withTryAgain(discord.Message{
		Content: "In this class /check gives only a hint at the first step that went wrong.",
		Embeds:  []*discordgo.MessageEmbed{{Description: hint.cut(pageLength, "…"), Color: blue}},
		Private: true,
	}, attemptID)
}
