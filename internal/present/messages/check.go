package messages

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// The most characters in a form's field for one result, and in a list of answers.
const (
	MaxFieldText   = 100
	MaxAnswersText = 2000
)

const (
	resultInput = "result:" // followed by the key
	moreInput   = "more"
	typedRoom   = 120
)

var verdictIcons = map[grading.Verdict]string{
	grading.Correct: "✅", grading.FollowThrough: "☑️", grading.OtherMethod: "☑️",
	grading.Wrong: "❌", grading.Review: "❓", grading.Blank: "➖",
}

// MainResults returns the results that get a field of their own in a form, in the order of the working:
// up to two that the answer's sentence states, then the highlights, then the last ones found.
func MainResults(key *grading.Key) []solvers.Result {
	const fromAnswer = 2
	latest := slices.DeleteFunc(slices.Clone(key.Results()), func(r solvers.Result) bool { return r.Given })
	slices.Reverse(latest)
	sentence := " " + strings.NewReplacer("(", " ", ")", " ", ", ", " ", ". ", " ", ";", " ", ":", " ").Replace(key.Solution.Answer()+" ")
	place := func(r solvers.Result) int { return strings.Index(sentence, " "+r.Shown+" ") }
	stated := slices.DeleteFunc(slices.Clone(latest), func(r solvers.Result) bool { return r.Nature == solvers.YesNo || place(r) < 0 })
	slices.SortStableFunc(stated, func(a, b solvers.Result) int { return place(a) - place(b) })
	stated = slices.CompactFunc(stated, func(a, b solvers.Result) bool { return a.Shown == b.Shown })

	chosen := map[string]bool{}
	for _, r := range slices.Concat(stated[:min(len(stated), fromAnswer)], key.Solution.Highlights(), latest) {
		if _, isResult := key.Result(r.Key); isResult && len(chosen) < discord.MaxModalInputs-1 {
			chosen[r.Key] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(key.Results()), func(r solvers.Result) bool { return !chosen[r.Key] })
}

// AskedOrMain returns the results that a TA asked for, or else the problem's main ones.
func AskedOrMain(key *grading.Key, ask string) ([]string, error) {
	keys, err := bulk.Asked(key, ask)
	if err == nil && len(keys) == 0 {
		for _, result := range MainResults(key) {
			if !slices.ContainsFunc(key.Solution.Givens(), func(p parsing.Pair) bool { return p.Name == "target" && strings.HasSuffix(p.Value, "="+result.Shown) }) {
				keys = append(keys, result.Key) // not a target, which the question states
			}
		}
	}
	return keys, err
}

// UnitHint says what a bare answer is taken to be in. It is empty for a plain number.
func UnitHint(key *grading.Key, r solvers.Result) string {
	if r.Nature == solvers.YesNo {
		return "yes or no"
	}
	return key.Unit(r).Symbol
}

// AnswerForm asks for these results, at most four, and any others, starting from what an attempt holds.
func AnswerForm(key *grading.Key, asked []solvers.Result, attempt store.Attempt, submit Action, args ...string) discord.Modal {
	others := slices.DeleteFunc(slices.Clone(key.Results()), func(r solvers.Result) bool {
		return r.Given || slices.ContainsFunc(asked, func(a solvers.Result) bool { return a.Key == r.Key })
	})
	return discord.Modal{CustomID: submit.customID(args...), Title: "Your answers to /" + key.Solution.Problem.Solver.Name,
		Inputs: answerInputs(key, asked, others, attempt)}
}

// answerInputs gives each asked result a field, and the others one box, which is left out if it has no use.
func answerInputs(key *grading.Key, asked, others []solvers.Result, attempt store.Attempt) (inputs []discordgo.TextInput) {
	for _, r := range asked {
		inputs = append(inputs, discordgo.TextInput{
			CustomID: resultInput + r.Key, Label: clip(strings.TrimSuffix(r.Key+": "+r.Name, ": "+r.Key), discord.MaxInputLabel),
			Placeholder: UnitHint(key, r), Value: attempt.Fields[r.Key], MaxLength: MaxFieldText,
		})
	}
	if len(others) == 0 && attempt.More == "" {
		return inputs
	}
	var wanted []string
	for _, r := range others {
		wanted = append(wanted, r.Key+"=…")
	}
	return append(inputs, discordgo.TextInput{
		CustomID: moreInput, Label: "Other answers, as name=value; name=value", Style: discordgo.TextInputParagraph, Value: attempt.More, MaxLength: MaxAnswersText,
		Placeholder: clip(cmp.Or(strings.Join(wanted, "; "), "Every result has a field above"), discord.MaxInputPlaceholder),
	})
}

// ReadAnswerForm returns what was written in an [AnswerForm], given its inputs' values by custom id.
func ReadAnswerForm(problem string, inputs map[string]string) store.Attempt {
	attempt := store.Attempt{Problem: problem, Fields: map[string]string{}, More: strings.TrimSpace(inputs[moreInput])}
	for id, value := range inputs {
		if key, ok := strings.CutPrefix(id, resultInput); ok && strings.TrimSpace(value) != "" {
			attempt.Fields[key] = strings.TrimSpace(value)
		}
	}
	return attempt
}

// Feedback is one page, counted from 1, of a student's marks. It never shows the key.
// With no attempt id it has no buttons.
func Feedback(key *grading.Key, marks []grading.Mark, attemptID string, page int) discord.Message {
	m := paged("Your answers to /"+key.Solution.Problem.Solver.Name, feedback(key, marks), page, TurnFeedback, attemptID)
	if attemptID == "" {
		m.Components = nil
	}
	return withTryAgain(m, attemptID)
}

// AnswersRefusal is a [Refusal] of answers to a good problem, which can be mended in the form.
func AnswersRefusal(fault *parsing.Error, command, attemptID string) discord.Message {
	return withTryAgain(Refusal(fault, command), attemptID)
}

func withTryAgain(m discord.Message, attemptID string) discord.Message {
	if attemptID != "" {
		m.Components = append(m.Components, row(button("Try again", discordgo.PrimaryButton, TryAgain, attemptID))...)
	}
	return m
}

func feedback(key *grading.Key, marks []grading.Mark) []section {
	name := func(m grading.Mark) string {
		result, _ := key.Result(m.Key)
		result.Key, result.Name = m.Key, cmp.Or(result.Name, m.Key)
		return assignedName(result)
	}
	counts, next := map[grading.Verdict]int{}, "Nothing here is wrong."
	var answers []section
	for _, m := range marks {
		counts[m.Verdict]++
		answers = append(answers, section{verdictIcons[m.Verdict] + " " + name(m) + ": " + string(m.Verdict), markBlocks(m)})
	}
	// Not Mark.First, which was set before a TA rejected anything.
	if first := key.FirstWrong(marks); first >= 0 {
		next = "The first step that went wrong: " + bold(name(marks[first])) + "."
	} else if counts[grading.Review]+counts[grading.Blank] > 0 {
		next = "I could not mark everything; see below."
	}
	overview := section{phrase.Count(len(marks), "answer") + ": " + tally(counts), []string{next}}
	if counts[grading.FollowThrough] > 0 {
		overview.blocks = append(overview.blocks, "Follow-through means that the method is right, but an earlier answer of yours carried into the number.")
	}
	return append([]section{overview}, answers...)
}

func markBlocks(m grading.Mark) []string {
	if m.Typed == "" {
		return []string{"No answer."}
	}
	wrote := "You wrote " + code(clip(m.Typed, typedRoom))
	if m.Read != "" {
		wrote += ", read as " + escape(clip(m.Read, typedRoom))
	}
	blocks := []string{wrote + "."}
	if mistake := m.Mistake(); mistake != "" {
		blocks = append(blocks, "Likely mistake: "+bold(clip(mistake, pieceLength))+".")
	}
	if m.Note != "" {
		blocks = append(blocks, prose(m.Note)...)
	}
	return blocks
}

// tally gives "3 correct, 1 wrong".
func tally(counts map[grading.Verdict]int) string {
	var parts []string
	for _, verdict := range grading.Verdicts {
		if n := counts[verdict]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, verdict))
		}
	}
	return strings.Join(parts, ", ")
}
