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
	"mechbot/internal/classroom/study"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/grading"
	"mechbot/internal/present/messages"
	"mechbot/parsing"
	"mechbot/solvers"
)

const varyOption = "vary"

// planOptions are those that [bot.planAssignment] needs.
func (b *bot) planOptions() []*discordgo.ApplicationCommandOption {
	return []*discordgo.ApplicationCommandOption{
		b.topicSlashOption("Have me make up the problems"),
		textOption(problemOption, "Or your own command; braces vary by student: /belt d1: {400..500 step 10} d2: {180|200} …"),
		textOption(askOption, "The results that your own problem asks for, such as T; M; d (default its main ones)"),
		levelSlashOption("Of a made-up problem (default medium)"),
	}
}

func (b *bot) createAssignmentOptions() []*discordgo.ApplicationCommandOption {
	vary := textOption(varyOption, "Make up a different problem for each student (default true)")
	vary.Type = discordgo.ApplicationCommandOptionBoolean
	return slices.Concat([]*declaredOption{dueSlashOption()}, b.planOptions(), []*declaredOption{vary}, markingSlashOptions())
}

func (b *bot) createAssignment(ctx context.Context, r request) (outcome, error) {
	due, err := r.dueTime()
	if err == nil && !due.After(r.received) {
		err = &parsing.Error{Quote: r.option(dueOption), Message: "A new assignment must be due later than now.", Example: "in 3 days"}
	}
	a := store.Assignment{ID: r.ID, Title: strings.Join(strings.Fields(gradebook.OneLine(r.option(titleOption))), " "), ChannelID: r.ChannelID, Due: due}
	order, orderErr := readMarking(r)
	if err = cmp.Or(err, orderErr); err != nil {
		return refuse(err, r.asTyped())
	}
	a.Gradebook, a.Rules, a.Decimal = order.Gradebook, order.Spec.Rules, order.Spec.Decimal
	var notes []string
	if a.Plan, notes, err = b.planAssignment(r); err == nil {
		a.Points, err = bulk.Share(order.Spec.Points, len(a.Plan.Sample.Ask))
	}
	var sample *grading.Key
	if err == nil {
		sample, err = b.keyFor(a.Plan.Sample.Command, a.Rules)
	}
	if err == nil {
		a, err = b.guild(r).CreateAssignment(ctx, a)
	}
	switch {
	case errors.Is(err, store.ErrTitleTaken):
		err = &parsing.Error{Quote: a.Title, Message: "An assignment here already has that title. Choose another, or delete that one."}
	case errors.Is(err, store.ErrTooManyAssignments):
		err = &parsing.Error{Message: fmt.Sprintf("A server keeps at most %d assignments. Delete an old one first.", store.MaxAssignments)}
	}
	if err != nil {
		return refuse(err, r.asTyped())
	}
	ctx, cancel := context.WithTimeout(ctx, lookUpTimeout)
	defer cancel()
	if !b.client.MayPostText(ctx, r.Interaction) {
		a.Refused = a.Stage(r.received)
	}
	return r.notify(messages.AssignmentCreated(a, sample, due.Location(), notes)), nil
}

// planAssignment returns notes for the TA too.
func (b *bot) planAssignment(r request) (homework.Plan, []string, error) {
	refusal := func(why string) (homework.Plan, []string, error) {
		return homework.Plan{}, nil, &parsing.Error{Message: why}
	}
	text, ask, solver := strings.TrimSpace(r.option(problemOption)), strings.TrimSpace(r.option(askOption)), b.catalog.Find(r.option(topicOption))
	switch {
	case (text == "") == (solver == nil):
		return refusal("Give either a topic, for problems that I make up, or a problem of your own.")
	case solver != nil && ask != "":
		return refusal("A problem that I make up says itself what to find. Leave ask out, or give a problem of your own.")
	case solver != nil:
		level := cmp.Or(study.ParseLevel(r.option(levelOption)), solvers.Medium)
		return homework.Generated(solver, level, r.class.System, r.ID, r.option(varyOption) != "false"), nil, nil
	case r.option(levelOption) != "", r.option(varyOption) == fmt.Sprint(!strings.Contains(text, "{")):
		return refusal("level and vary are for a topic. Your own problem varies wherever it has braces, as in power: {10..20}.")
	}
	return homework.Written(b.catalog, text,
		func(version string) (*solvers.Problem, error) { return b.classProblem(r, version) },
		func(key *grading.Key) ([]string, error) { return messages.AskedOrMain(key, ask) })
}
