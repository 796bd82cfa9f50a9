package messages

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/classroom/store"
	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

// NumberInput is the custom id of the input of [NumberForm].
const NumberInput = "number"

func assignedName(r solvers.Result) string {
	if r.Name == r.Key {
		return r.Key
	}
	return phrase.Label(r.Name) + " (" + r.Key + ")"
}

// AssignedProblem shows a student their own problem, and none of its answers.
func AssignedProblem(a store.Assignment, exercise solvers.Exercise, key *grading.Key, pictures []diagram.Picture, now time.Time) discord.Message {
	const problemRoom, findRoom = 3600, 2000
	problem := section{"Your problem", prose(exercise.Statement)}
	if exercise.Statement == "" {
		problem = section{"Your /" + a.Plan.Topic + " problem", inputLines(key.Solution.Givens())}
	}
	find := section{heading: "Find"}
	for i, r := range a.Plan.Asked(key) {
		find.blocks = append(find.blocks, "• "+escape(strings.TrimSuffix(assignedName(r)+", "+UnitHint(key, r), ", "))+": "+points(a.Points[i])+" pt")
	}
	find.blocks = append(find.blocks, "A number without a unit is taken in the unit above. The tolerance is "+points(100*a.Rules.Tolerance)+"%.")
	m := discord.Message{Content: bold(a.Title) + "\n" + dueLine(a, now), Components: row(assignedNextButton(a, now)), Private: true}
	m.Embeds = []*discordgo.MessageEmbed{
		{Description: problem.cut(problemRoom, "… all of it is in problem.txt."), Color: blue}, {Description: find.cut(findRoom, "…"), Color: grey}}
	for _, picture := range pictures {
		m.Files, m.Embeds[0].Image = append(m.Files, PictureFile(picture)), &discordgo.MessageEmbedImage{URL: "attachment://" + picture.Name}
	}
	if discord.Length(problem.String()) > problemRoom {
		m.Files = append(m.Files, discord.File{Name: "problem.txt", Data: []byte(Plain(problem.String()))})
	}
	return m
}

// AssignedForm is like an [AnswerForm], for just the results asked, filled in with a student's answers so far.
func AssignedForm(a store.Assignment, key *grading.Key, work store.HandIn) discord.Modal {
	results, answers := a.Plan.Asked(key), work.Answers
	fields := min(len(results), discord.MaxModalInputs-1)
	var written []string
	for _, r := range results[fields:] {
		if answers[r.Key] != "" {
			written = append(written, r.Key+"="+answers[r.Key])
		}
	}
	return discord.Modal{CustomID: AssignedSubmit.customID(a.ID, "1", work.InteractionID), Title: clip(a.Title, discord.MaxModalTitle),
		Inputs: answerInputs(key, results[:fields], results[fields:], store.Attempt{Fields: answers, More: strings.Join(written, "; ")})}
}

// Receipt is what a student has handed in.
type Receipt struct {
	Work    store.HandIn
	Marks   []grading.Mark // of which only the readings are shown
	Number  string
	Ignored []string // the keys of answers that were not asked for
}

// AssignedReceipt is one page, counted from 1, of how a submission was read. It looks the same whether the answers are right or wrong.
func AssignedReceipt(a store.Assignment, key *grading.Key, receipt Receipt, now time.Time, page int) discord.Message {
	answers, unread := section{heading: "How I read your answers"}, 0
	for i, r := range a.Plan.Asked(key) {
		mark, line := receipt.Marks[i], escape(clip(assignedName(r), typedRoom))+": "
		switch {
		case mark.IsRead:
			line = "• " + line + code(mark.Typed) + ", read as " + bold(clip(mark.Read, typedRoom))
		case mark.Verdict == grading.Blank:
			line = "➖ " + line + "no answer yet"
		default:
			line, unread = "⚠️ "+line+"I cannot read "+code(mark.Typed)+". "+escape(clip(mark.Note, 2*typedRoom)), unread+1
		}
		answers.blocks = append(answers.blocks, line)
	}
	head := section{"Submitted", []string{fmt.Sprintf("Received <t:%d:f>. %s", receipt.Work.At.Unix(), dueLine(a, now)),
		"You can change your answers until then. Marks come after it closes."}}
	if unread > 0 {
		head.blocks = append(head.blocks, "⚠️ "+bold("I could not read "+phrase.Count(unread, "answer")+".")+" See below, and submit again.")
	}
	if len(receipt.Ignored) > 0 {
		head.blocks = append(head.blocks, escape(clip("Not asked for, and not kept: "+phrase.And(receipt.Ignored)+".", lineRoom)))
	}
	buttons := []discordgo.MessageComponent{assignedNextButton(a, now), assignedButton(a)}
	if receipt.Number == "" {
		head.blocks, buttons = append(head.blocks, "Link your student number, so that your score reaches the gradebook."), append(buttons, numberButton())
	} else {
		head.blocks = append(head.blocks, "Student number: "+code(receipt.Number))
	}
	m := paged(a.Title, []section{head, answers}, page, AssignedTurnReceipt, a.ID)
	m.Components = append(m.Components, row(buttons...)...)
	return m
}

// AssignedTooLate refuses a submission.
func AssignedTooLate(a store.Assignment, now time.Time) discord.Message {
	m := notice(bold(a.Title) + " closed " + dueStamp(a.Due) + ", so I cannot take answers now. Whatever you submitted before then counts.")
	m.Components = row(assignedNextButton(a, now))
	return m
}

// AssignedNotYet refuses feedback on an assignment that is open.
func AssignedNotYet(a store.Assignment) discord.Message {
	return notice("Feedback on " + bold(a.Title) + " comes just after it closes, " + dueStamp(a.Due) + ".")
}

// AssignedFeedback is one page, counted from 1, of a student's marks. marked is nil if they submitted nothing.
func AssignedFeedback(a store.Assignment, key *grading.Key, marked *bulk.Student, page int) discord.Message {
	sections := []section{{"No submission", []string{"You did not submit, so there is no score."}}}
	if marked != nil {
		score := section{"Score: " + points(marked.Score) + " of " + points(a.Total()), nil}
		var earned []string
		for i, mark := range marked.Marks {
			earned = append(earned, fmt.Sprintf("%s %s of %s", mark.Key, points(a.Points[i]*a.Rules.Credit(mark.Verdict)), points(a.Points[i])))
		}
		score.blocks = prose(strings.Join(earned, " • "))
		if slices.ContainsFunc(marked.Marks, func(m grading.Mark) bool { return m.Verdict == grading.Review }) {
			score.blocks = append(score.blocks, "An answer under review earns nothing until a TA has looked at it, so this may rise.")
		}
		sections = append([]section{score}, feedback(key, marked.Marks)...)
	}
	m := paged(a.Title, sections, page, AssignedTurnFeedback, a.ID)
	m.Components = append(m.Components, row(button("Worked solution", discordgo.PrimaryButton, AssignedShowWorking, a.ID), assignedButton(a))...)
	return m
}

// AssignedWorking is one page, counted from 1, of the solution of a student's own problem.
func AssignedWorking(a store.Assignment, key *grading.Key, page int) discord.Message {
	answers := section{heading: "The answers"}
	for _, r := range a.Plan.Asked(key) {
		answers.blocks = append(answers.blocks, escape(assignedName(r))+": "+bold(cmp.Or(r.AsKey(), "?")))
	}
	return AssignedPages(a).text(append([]section{answers}, setProblemWorking(key.Solution)...), page)
}

// AssignedPages is for the working of a student's own problem.
func AssignedPages(a store.Assignment) WorkingPages {
	return WorkingPages{a.Title + ": worked solution", AssignedTurnWorking, a.ID}
}

// WorkingWaits explains why the solution of a closed problem is not shown yet.
func WorkingWaits(topic string) discord.Message {
	return notice("Another assignment or a study round on /" + topic + " is open, and may use this problem. The worked solution will be here when it closes.")
}

// NumberForm asks for a student number.
func NumberForm(number string) discord.Modal {
	return discord.Modal{CustomID: NumberLink.customID(), Title: "Link your student number", Inputs: []discordgo.TextInput{{
		CustomID: NumberInput, Label: "Student number", Placeholder: "As the gradebook has it, with any zeros in front",
		Value: number, Required: true, MaxLength: homework.MaxNumber}}}
}

// NumberLinked answers a student. It never says whose the other claim is.
func NumberLinked(number string, disputed bool) discord.Message {
	if disputed {
		return notice("⚠️ Another account has also linked " + code(number) + ". If you mistyped it, link the right one. " +
			"If it is yours, tell a TA: gradebook files give it to neither of you until they settle it. Your submissions are safe.")
	}
	return notice("Linked: you are " + code(number) + " in this server's gradebook files.")
}

// NumberNotLinked goes above a receipt whose command had a bad student number.
const NumberNotLinked = "⚠️ That student number was not linked: write it in letters and digits, with no spaces."
