package bot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/homework"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/parsing"
	"mechbot/parsing/phrase"
	"mechbot/solvers"
)

func (b *bot) submitRoutes() routes {
	answers := textOption(answersOption, "Such as T=33 Nm; d=19.9 mm. Leave it out to see your problem, a form or your feedback")
	answers.MaxLength = messages.MaxAnswersText
	feedback, working := b.withAssignment(afterClosing(b.assignedFeedback)), b.withAssignment(afterClosing(b.assignedWorking))
	return routes{
		commands: []command{{
			definition: &discordgo.ApplicationCommand{Name: messages.SubmitCommand, Description: messages.SubmitSummary,
				Options: []*discordgo.ApplicationCommandOption{answers, assignmentSlashOption(),
					textOption(studentNumberOption, "Link your student number, so that your scores reach the gradebook")}},
			run: inServers(b.submit), suggest: b.suggestAssignments,
		}},
		components: map[messages.Action]handler{
			messages.AssignedShow:         b.withAssignment(b.showAssigned),
			messages.AssignedOpenForm:     b.withAssignment(b.openAssignedForm),
			messages.AssignedTurnReceipt:  turningPage(b.withAssignment(b.assignedReceipt)),
			messages.AssignedShowFeedback: feedback,
			messages.AssignedTurnFeedback: turningPage(feedback),
			messages.AssignedShowWorking:  working,
			messages.AssignedTurnWorking:  turningPage(working),
			messages.NumberOpenForm:       inServers(b.openNumberForm),
		},
		modals: map[messages.Action]handler{
			messages.AssignedSubmit: b.withAssignment(b.submitAssignedForm),
			messages.NumberLink: inServers(func(ctx context.Context, r request) (outcome, error) {
				out, _, err := b.linkNumber(ctx, r, r.inputs()[messages.NumberInput])
				return out, err
			}),
		},
	}
}

// submit hands in the answers even if the number beside them is refused: the due time may be seconds away.
func (b *bot) submit(ctx context.Context, r request) (outcome, error) {
	if r.option(studentNumberOption) == "" {
		return b.submitWork(ctx, r)
	}
	linked, trouble, err := b.linkNumber(ctx, r, r.option(studentNumberOption))
	if err != nil || strings.TrimSpace(r.option(answersOption)) == "" {
		return linked, err
	}
	out, err := b.submitWork(ctx, r)
	if m, ok := out.response.(discord.Message); ok && trouble != "" && m.Content == "" {
		m.Content = trouble
		out.response = m
	}
	return out, err
}

// submitWork does the next thing that a student could want of the assignment named, or else of the only open one.
func (b *bot) submitWork(ctx context.Context, r request) (outcome, error) {
	all, err := b.guild(r).Assignments(ctx)
	if err != nil || len(all) == 0 {
		return r.notify(messages.NoAssignments()), err
	}
	named, answers, meant := r.option(assignmentOption), strings.TrimSpace(r.option(answersOption)), all
	if open := slices.DeleteFunc(slices.Clone(all), func(a store.Assignment) bool { return !a.Open(r.received) }); named == "" && len(open) == 1 {
		meant = open
	}
	a, err := pickAssignment(meant, named)
	switch {
	case err != nil && named+answers == "":
		return r.notify(messages.AssignedChooser(all, r.received)), nil
	case err != nil:
		return refuse(err, r.asTyped())
	case answers == "" && !a.Open(r.received):
		return afterClosing(b.assignedFeedback)(ctx, r, a)
	}
	// Answers to a problem that the student has not seen are most likely meant for another assignment.
	switch _, err = b.guild(r).AssignedProblem(ctx, a.ID, r.userID()); {
	case errors.Is(err, store.ErrNotFound) && answers == "":
		return b.showAssigned(ctx, r, a)
	case errors.Is(err, store.ErrNotFound) && named == "" && len(all) > 1:
		return refuse(&parsing.Error{Message: "You have not opened " + a.Title + ", the one assignment that is open, so nothing was submitted. If you mean it, name it.",
			Example: assignmentOption + ": " + a.Title}, r.asTyped())
	case answers == "":
		return b.openAssignedForm(ctx, r, a)
	}
	return b.handIn(ctx, r, a, store.Attempt{More: answers}, true)
}

// assignedKey solves a student's own problem, which it deals them the first time.
func (b *bot) assignedKey(ctx context.Context, r request, a store.Assignment) (*grading.Key, error) {
	exercise, err := b.guild(r).DealProblem(ctx, a.ID, r.userID(), a.Plan.Problems(b.catalog, a.ID+"/"+r.userID()))
	if err != nil {
		return nil, err
	}
	return b.keyFor(exercise.Command, a.Rules)
}

func (b *bot) showAssigned(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	_, err := b.assignedKey(ctx, r, a)
	return outcome{response: discord.Defer{Private: true}, job: jobs.ShowAssigned{Reply: r.reply(true), Assignment: a.ID}}, err
}

func (b *bot) openAssignedForm(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	if !a.Open(r.received) {
		return r.notify(messages.AssignedTooLate(a, r.received)), nil
	}
	key, err := b.assignedKey(ctx, r, a)
	if err != nil {
		return outcome{}, err
	}
	work, err := b.guild(r).HandedIn(ctx, a.ID, r.userID())
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return outcome{}, err
	}
	return outcome{response: messages.AssignedForm(a, key, work)}, nil
}

func (b *bot) submitAssignedForm(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	earlier, err := b.guild(r).HandedIn(ctx, a.ID, r.userID())
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return outcome{}, err
	}
	return b.handIn(ctx, r, a, messages.ReadAnswerForm("", r.inputs()), err != nil || !r.formShowed(earlier.InteractionID))
}

// handIn stores answers and gives the receipt. With keep, earlier answers stand where there are no new ones.
func (b *bot) handIn(ctx context.Context, r request, a store.Assignment, attempt store.Attempt, keep bool) (outcome, error) {
	if !a.Open(r.received) {
		return r.notify(messages.AssignedTooLate(a, r.received)), nil
	}
	key, err := b.assignedKey(ctx, r, a)
	if err != nil {
		return outcome{}, err
	}
	work := store.HandIn{InteractionID: r.ID, At: r.received, Name: r.userName()}
	var ignored []string
	if work.Answers, ignored, err = assignedAnswers(a, key, attempt); err != nil {
		if fault, ok := errors.AsType[*parsing.Error](err); ok {
			fault.Message, fault.Example = "Nothing was submitted. "+fault.Message, a.Plan.Example()
		}
		_, answers, _ := strings.Cut(checkText(attempt), problemOption+": ")
		return refuse(err, "/"+messages.SubmitCommand+" "+assignmentOption+": "+a.Title+answers)
	}
	if work, err = b.guild(r).HandIn(ctx, a.ID, r.userID(), work, keep); errors.Is(err, store.ErrPastDue) {
		a, err = b.guild(r).Assignment(ctx, a.ID) // a TA has just moved the due time
		return r.notify(messages.AssignedTooLate(a, r.received)), err
	} else if err != nil {
		return outcome{}, err
	}
	return b.receipt(ctx, r, a, key, messages.Receipt{Work: work, Ignored: ignored})
}

// assignedAnswers returns the text of each answer asked for, and the keys of any others. The error is a *parsing.Error.
func assignedAnswers(a store.Assignment, key *grading.Key, attempt store.Attempt) (texts map[string]string, ignored []string, err error) {
	if attempt.More, err = a.Plan.WithKeys(key, attempt.More); err != nil {
		return nil, nil, err
	}
	answers, err := readAttempt(key, attempt)
	texts = map[string]string{}
	for _, answer := range answers {
		text := strings.TrimSpace(answer.Text)
		// "d (in)=1.5" names its unit apart from its number.
		if q, err := parsing.ParseQuantity(text, parsing.Number, parsing.Locale{Mark: parsing.DecimalPoint}); answer.Unit.SI != 0 && err == nil && q.Bare {
			text += " " + answer.Unit.Symbol
		}
		switch {
		case !slices.Contains(a.Plan.Sample.Ask, answer.Key):
			ignored = append(ignored, answer.Key)
		case discord.Length(text) > messages.MaxFieldText:
			return nil, nil, &parsing.Error{Quote: text, Message: fmt.Sprintf("An answer has at most %d characters: give only the value and its unit.", messages.MaxFieldText)}
		default:
			texts[answer.Key] = text
		}
	}
	if err == nil && len(texts) == 0 {
		err = &parsing.Error{Message: a.Title + " asks for " + phrase.And(a.Plan.Sample.Ask) + ", not " + phrase.Or(ignored) + "."}
	}
	return texts, ignored, err
}

func (b *bot) assignedReceipt(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	work, err := b.guild(r).HandedIn(ctx, a.ID, r.userID())
	if err != nil {
		return outcome{}, err
	}
	key, err := b.assignedKey(ctx, r, a)
	if err != nil {
		return outcome{}, err
	}
	return b.receipt(ctx, r, a, key, messages.Receipt{Work: work})
}

func (b *bot) receipt(ctx context.Context, r request, a store.Assignment, key *grading.Key, receipt messages.Receipt) (out outcome, err error) {
	var answers []grading.Answer
	for _, asked := range a.Plan.Sample.Ask {
		answers = append(answers, grading.Answer{Key: asked, Text: receipt.Work.Answers[asked]})
	}
	receipt.Marks = checkWithMark(key, answers, a.Decimal)
	receipt.Number, err = b.guild(r).StudentNumber(ctx, r.userID())
	return r.notify(messages.AssignedReceipt(a, key, receipt, r.received, r.page())), err
}

// afterClosing goes round all that shows a verdict or an answer. The stored due time decides, whatever has been marked.
func afterClosing(next assignmentHandler) assignmentHandler {
	return func(ctx context.Context, r request, a store.Assignment) (outcome, error) {
		if r.received.Before(a.Final()) {
			return r.notify(messages.AssignedNotYet(a)), nil
		}
		return next(ctx, r, a)
	}
}

// assignedFeedback marks one student as a run does the class, so that a TA's decision shows at once.
func (b *bot) assignedFeedback(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	key, err := b.assignedKey(ctx, r, a)
	if err != nil {
		return outcome{}, err
	}
	work, err := b.guild(r).HandedIn(ctx, a.ID, r.userID())
	if errors.Is(err, store.ErrNotFound) {
		return r.notify(messages.AssignedFeedback(a, key, nil, 1)), nil
	}
	decisions, decisionsErr := b.guild(r).DecisionsOn(ctx, a, r.userID())
	if err = cmp.Or(err, decisionsErr); err != nil {
		return outcome{}, err
	}
	script := homework.Script{Problem: key.Solution.Problem.Text(), Answers: work.Answers, Decisions: decisions}
	report, err := a.Mark(ctx, b.catalog, []homework.Script{script}, bulk.Options{Cores: 1})
	if err != nil {
		return outcome{}, err
	}
	return r.notify(messages.AssignedFeedback(a, key, &report.Students[0], r.page())), nil
}

// workingWaits is the rule for the solution of a closed round or assignment. A TA may set their own
// problem again, asking for more of it, so that waits while its topic is open. A made-up one is drawn afresh.
func (r request) workingWaits(solver *solvers.Solver, tasOwn bool) bool {
	return tasOwn && r.heldBack(solver)
}

func (b *bot) assignedWorking(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	key, err := b.assignedKey(ctx, r, a)
	if err != nil {
		return outcome{}, err
	}
	if solver := key.Solution.Problem.Solver; r.workingWaits(solver, a.Plan.Template != "") {
		return r.notify(messages.WorkingWaits(solver.Name)), nil
	}
	if out, asked := r.typeset(key.Solution, messages.AssignedPages(a), false); asked {
		return out, nil
	}
	return r.notify(messages.AssignedWorking(a, key, r.page())), nil
}
