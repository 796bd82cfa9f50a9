package messages

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// The command that sets a student a problem.
const (
	PracticeCommand = "practice"
	PracticeSummary = "Get a fresh problem in private, with checking, hints and the solution"
)

// The actions of /practice, each with its arguments.
const (
	PracticeAnswer       Action = "practice-answer"   // practice id
	PracticeSubmit       Action = "practice-submit"   // practice id
	PracticeTurnFeedback Action = "practice-feedback" // practice id, page
	PracticeShowHint     Action = "practice-hint"     // practice id
	PracticeTurnHint     Action = "practice-step"     // practice id, hint
	PracticeShowSolution Action = "practice-solution" // practice id
	PracticeTurnSolution Action = "practice-page"     // practice id, page
	PracticeAnother      Action = "practice-another"  // topic and level, as asked for
	PracticeShowProgress Action = "practice-progress"
)

var practiceEndings = map[store.PracticeEnding]string{
	store.SolvedUnaided: "solved unaided", store.SolvedWithHints: "solved with hints", store.LookedUp: "looked up",
}

func practiceWorkRow(id, answerLabel string) []discordgo.MessageComponent {
	return row(button(answerLabel, discordgo.PrimaryButton, PracticeAnswer, id),
		button("Hint", discordgo.SecondaryButton, PracticeShowHint, id),
		button("Solution", discordgo.SecondaryButton, PracticeShowSolution, id))
}

func practiceOnwardRow(p store.PracticeProblem) []discordgo.MessageComponent {
	return row(button("Another", discordgo.SuccessButton, PracticeAnother, p.AskedTopic, p.AskedLevel),
		button("My progress", discordgo.SecondaryButton, PracticeShowProgress))
}

// PracticeProblem sets a problem.
func PracticeProblem(p store.PracticeProblem, s *solvers.Solution, sketch []diagram.Picture, id string) discord.Message {
	embed := &discordgo.MessageEmbed{Title: fmt.Sprintf("Practice: /%s, %s", p.Topic, p.Level), Color: blue,
		Description: practiceQuestion(p.Exercise, s)}
	m := discord.Message{Embeds: []*discordgo.MessageEmbed{embed}, Private: true,
		Components: slices.Concat(practiceWorkRow(id, "Answer"), practiceOnwardRow(p))}
	if len(sketch) > 0 {
		m.Files, embed.Image = []discord.File{PictureFile(sketch[0])}, &discordgo.MessageEmbedImage{URL: "attachment://" + sketch[0].Name}
	}
	return m
}

// PracticeMarks is an attempt at a practice problem, marked.
type PracticeMarks struct {
	Marks      []grading.Mark
	Unanswered []string // keys that were asked for
	Solved     bool
	Ending     store.PracticeEnding
}

// PracticeFeedback is one page, counted from 1, of the marks on a practice problem.
func PracticeFeedback(p store.PracticeProblem, key *grading.Key, marked PracticeMarks, id string, page int) discord.Message {
	m := paged("Your answers to /"+p.Topic, feedback(key, marked.Marks), page, PracticeTurnFeedback, id)
	if marked.Solved {
		m.Content = bold("All correct.") + " This problem counts as " + cmp.Or(practiceEndings[marked.Ending], "solved") + "."
		m.Components = slices.Concat(m.Components, practiceOnwardRow(p), row(button("Solution", discordgo.SecondaryButton, PracticeShowSolution, id)))
		return m
	}
	if len(marked.Unanswered) > 0 {
		m.Content = "Still to answer: " + escape(phrase.And(marked.Unanswered)) + "."
	}
	m.Components = append(m.Components, practiceWorkRow(id, "Try again")...)
	return m
}

// PracticeRefusal says why a form could not be marked.
func PracticeRefusal(fault *parsing.Error, id string) discord.Message {
	m := Refusal(fault, "")
	m.Embeds[0].Footer.Text, m.Components = "Try again opens the form with what you wrote.", practiceWorkRow(id, "Try again")
	return m
}

// PracticeHint is one of a practice problem's hints, counted from 1.
func PracticeHint(hints []solvers.Hint, id string, n int) discord.Message {
	m := hintPage(hints, n, PracticeTurnHint, id)
	m.Components = append(m.Components, row(button("Answer", discordgo.SecondaryButton, PracticeAnswer, id))...)
	return m
}

// PracticeSolution is one page, counted from 1, of a practice problem's working, under the answers that were asked for.
func PracticeSolution(p store.PracticeProblem, key *grading.Key, id string, page int) discord.Message {
	asked := section{heading: "The answers"}
	for _, name := range p.Ask {
		result, _ := key.Result(name)
		asked.blocks = append(asked.blocks, escape(phrase.Label(result.Name))+": "+bold(result.AsKey()))
	}
	m := PracticePages(p.Topic, id).text(append([]section{asked}, workingSections(key.Solution)...), page)
	m.Components = append(m.Components, practiceOnwardRow(p)...)
	return m
}

// PracticeProgress shows a student their own progress.
func PracticeProgress(progress map[string]store.TopicProgress) discord.Message {
	const mostMistakes, mistakeRoom = 3, 80
	embed := &discordgo.MessageEmbed{Title: "Your practice here", Color: blue}
	var topics []string
	for _, topic := range slices.Sorted(maps.Keys(progress)) {
		done := progress[topic]
		var counts, commonest []string
		for _, ending := range []store.PracticeEnding{store.SolvedUnaided, store.SolvedWithHints, store.LookedUp} {
			counts = append(counts, fmt.Sprintf("%d %s", done.Endings[ending], practiceEndings[ending]))
		}
		mistakes := slices.SortedFunc(maps.Keys(done.Mistakes), func(a, b string) int {
			return cmp.Or(done.Mistakes[b]-done.Mistakes[a], strings.Compare(a, b))
		})
		for _, mistake := range mistakes[:min(len(mistakes), mostMistakes)] {
			commonest = append(commonest, fmt.Sprintf("%s (%d)", escape(clip(mistake, mistakeRoom)), done.Mistakes[mistake]))
		}
		s := section{fmt.Sprintf("/%s, now at %s", topic, done.Level()), []string{strings.Join(counts, ", ")}}
		if commonest != nil {
			s.blocks = append(s.blocks, "Watch for: "+strings.Join(commonest, "; "))
		}
		topics = append(topics, s.String())
	}
	embed.Description = clip(cmp.Or(paragraphs(topics...), "Nothing yet. A problem counts once you solve it or look it up."), discord.MaxEmbedDescription)
	return discord.Message{Embeds: []*discordgo.MessageEmbed{embed}, Private: true,
		Components: row(button("New problem", discordgo.SuccessButton, PracticeAnother, "", ""))}
}

// NothingToPractise answers when every topic is embargoed.
func NothingToPractise() discord.Message {
	return notice("Every topic has a study round or an assignment open in your class. Practice comes back as they close.")
}

func practiceHelp() []section {
	return []section{{PracticeSummary, []string{
		"Leave `topic` out for any topic. Leave `level` out and it rises as you solve problems. It works in direct messages too.",
		"**Answer** opens a form, and I say where you went wrong. **Hint** gives the method in a few stages: an idea, its formulas and, if your class allows it, a number to compare with. **Solution** shows all the working.",
		"A problem counts once: as solved unaided, solved with hints, or looked up. `/practice progress: true` shows your counts and your commonest mistakes.",
		"If the problem vanishes, `/reopen practice` brings it back.",
		"A topic is closed while your class has a round or an assignment open on it.",
	}}}
}
