package bot

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/solvers"
)

const (
	problemOption = "problem"
	answersOption = "answers"
)

func problemSlashOption() *discordgo.ApplicationCommandOption {
	option := textOption(problemOption, "The whole command that solves it, such as /belt d1: 450 d2: 200 center: 1.95 m")
	option.Required = true
	return option
}

func (b *bot) checkRoutes() routes {
	return routes{
		commands: []command{b.checkCommand()},
		components: map[messages.Action]handler{
			messages.CheckProblem: b.checkProblem,
			messages.TryAgain:     b.withAttempt(b.openForm),
			messages.TurnFeedback: turningPage(b.withAttempt(b.feedbackPage)),
		},
		modals: map[messages.Action]handler{messages.SubmitAnswers: b.withAttempt(b.submitAnswers)},
	}
}

func (b *bot) checkCommand() command {
	answers := textOption(answersOption, "Such as M=66 Nm; d=19.9 mm. Leave it out to get a form")
	answers.Autocomplete, answers.MaxLength = true, messages.MaxAnswersText
	return command{
		definition: &discordgo.ApplicationCommand{Name: messages.CheckCommand, Description: messages.CheckSummary,
			Options: []*discordgo.ApplicationCommandOption{problemSlashOption(), answers}},
		run:     b.check,
		suggest: b.suggestAnswers,
	}
}

func (b *bot) keyFor(text string, rules grading.Rules) (*grading.Key, error) {
	problem, err := b.catalog.Parse(text)
	if err != nil {
		return nil, err
	}
	return grading.NewKey(problem, rules)
}

// refuse explains a fault in the input and gives the command back. Any other error is ours.
func refuse(err error, command string) (outcome, error) {
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		return outcome{response: messages.Refusal(fault, command)}, nil
	}
	return outcome{}, err
}

func (b *bot) check(ctx context.Context, r request) (outcome, error) {
	attempt := store.Attempt{Problem: r.option(problemOption), More: strings.TrimSpace(r.option(answersOption))}
	problem, err := b.classProblem(r, attempt.Problem)
	if err != nil {
		return refuse(err, checkText(attempt))
	}
	if attempt.Problem = problem.Text(); attempt.More == "" {
		return b.openForm(ctx, r, attempt)
	}
	return b.mark(ctx, r, attempt, 1)
}

func (b *bot) checkProblem(ctx context.Context, r request) (outcome, error) {
	text, err := b.storedProblem(ctx, r)
	if err != nil {
		return outcome{}, err
	}
	return b.openForm(ctx, r, store.Attempt{Problem: text})
}

// withAttempt gives a handler the attempt that its button or form belongs to.
func (b *bot) withAttempt(next func(context.Context, request, store.Attempt) (outcome, error)) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		attempt, err := b.guild(r).Attempt(ctx, r.userID(), r.arg(0))
		if err != nil {
			return outcome{}, err
		}
		return next(ctx, r, attempt)
	}
}

// checkKey is the only way from /check, its buttons and its form to a solved problem. If the key is nil, the outcome says why.
func (b *bot) checkKey(r request, attempt store.Attempt) (*grading.Key, outcome, error) {
	if why, closed := b.gateCheck(r, attempt.Problem); closed {
		return nil, why, nil
	}
	key, err := b.keyFor(attempt.Problem, r.rules())
	if err != nil {
		why, err := r.refuseUnsolvable(err, checkText(attempt))
		return nil, why, err
	}
	return key, outcome{}, nil
}

func (b *bot) openForm(ctx context.Context, r request, attempt store.Attempt) (outcome, error) {
	key, why, err := b.checkKey(r, attempt)
	if key == nil {
		return why, err
	}
	id, err := b.guild(r).SaveAttempt(ctx, r.userID(), attempt)
	asked := messages.MainResults(key)
	return outcome{response: messages.AnswerForm(key, asked, intoFields(key, asked, attempt), messages.SubmitAnswers, id)}, err
}

// submitAnswers answers with a new message: the form may have come from a public one.
func (b *bot) submitAnswers(ctx context.Context, r request, opened store.Attempt) (outcome, error) {
	return b.mark(ctx, r, messages.ReadAnswerForm(opened.Problem, r.inputs()), 1)
}

func (b *bot) feedbackPage(ctx context.Context, r request, attempt store.Attempt) (outcome, error) {
	return b.mark(ctx, r, attempt, r.page())
}

func (b *bot) mark(ctx context.Context, r request, attempt store.Attempt, page int) (outcome, error) {
	key, why, err := b.checkKey(r, attempt)
	if key == nil {
		return why, err
	}
	id, err := b.guild(r).SaveAttempt(ctx, r.userID(), attempt)
	if err != nil {
		return outcome{}, err
	}
	answers, err := readAttempt(key, attempt)
	if fault, ok := errors.AsType[*parsing.Error](err); ok {
		return outcome{response: messages.AnswersRefusal(fault, checkText(attempt), id)}, nil
	}
	if err != nil {
		return outcome{}, err
	}
	marks := checkWithMark(key, answers, r.class.Decimal)
	if r.checkAccess() == store.Hints {
		return outcome{response: messages.CheckHint(key, marks, id)}, nil
	}
	return outcome{response: messages.Feedback(key, marks, id, page)}, nil
}

// checkWithMark marks answers, reading a number such as 3,145 by a class's decimal mark.
func checkWithMark(key *grading.Key, answers []grading.Answer, mark parsing.DecimalMark) []grading.Mark {
	for i := range answers {
		answers[i].Decimal = mark
	}
	return key.Check(answers)
}

// readAttempt returns an attempt's answers in the order of the working. The error is a *parsing.Error.
func readAttempt(key *grading.Key, attempt store.Attempt) ([]grading.Answer, error) {
	var listed, answers []grading.Answer
	if attempt.More != "" {
		var err error
		if listed, err = key.ParseAnswers(attempt.More); err != nil {
			return nil, err
		}
	}
	for _, result := range key.Results() {
		text, inField := attempt.Fields[result.Key]
		switch i := slices.IndexFunc(listed, func(a grading.Answer) bool { return a.Key == result.Key }); {
		case inField && i >= 0:
			return nil, &parsing.Error{Quote: result.Key + "=" + listed[i].Text, Message: result.Key + " is answered twice: in its own field, and among the other answers."}
		case inField:
			answers = append(answers, grading.Answer{Key: result.Key, Text: text})
		case i >= 0:
			answers = append(answers, listed[i])
		}
	}
	if len(answers) == 0 {
		return nil, &parsing.Error{Message: "The form was empty. Give at least one answer."}
	}
	return answers, nil
}

// intoFields moves listed answers to the fields that a form has for them, where that loses nothing.
func intoFields(key *grading.Key, asked []solvers.Result, attempt store.Attempt) store.Attempt {
	answers, err := readAttempt(key, attempt)
	if err != nil || len(attempt.Fields) > 0 {
		return attempt
	}
	moved := store.Attempt{Problem: attempt.Problem, Fields: map[string]string{}}
	var rest []string
	for _, a := range answers {
		switch text := strings.TrimSpace(a.Text); {
		case a.Unit.SI != 0:
			return attempt
		case utf8.RuneCountInString(text) <= messages.MaxFieldText && slices.ContainsFunc(asked, func(r solvers.Result) bool { return r.Key == a.Key }):
			moved.Fields[a.Key] = text
		default:
			rest = append(rest, a.Key+"="+text)
		}
	}
	if moved.More = strings.Join(rest, "; "); utf8.RuneCountInString(moved.More) > messages.MaxAnswersText {
		return attempt
	}
	return moved
}

// checkText writes an attempt as a command.
func checkText(attempt store.Attempt) string {
	var answers []string
	for _, key := range slices.Sorted(maps.Keys(attempt.Fields)) {
		answers = append(answers, key+"="+attempt.Fields[key])
	}
	if attempt.More != "" {
		answers = append(answers, attempt.More)
	}
	text := "/" + messages.CheckCommand + " " + problemOption + ": " + attempt.Problem
	if answers != nil {
		text += " " + answersOption + ": " + strings.Join(answers, "; ")
	}
	return text
}
