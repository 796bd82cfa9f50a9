package bot

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/duetime"
	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/parsing"
)

const (
	assignmentOption    = "assignment"
	dueOption           = "due"
	studentNumberOption = "student-number"
	linkedStudentOption = "student"
)

// assignmentHandler answers an interaction about one assignment.
type assignmentHandler func(context.Context, request, store.Assignment) (outcome, error)

func (b *bot) assignmentRoutes() routes {
	all := b.submitRoutes()
	all.commands = append(all.commands, b.assignmentCommand())
	all.components[messages.AssignmentGetReport] = forTAs(b.withAssignment(b.assignmentReport))
	all.components[messages.AssignmentDelete] = forTAs(b.withAssignment(b.deleteAssignment))
	all.components[messages.AssignmentTurnList] = forTAs(turningPage(b.listAssignments))
	return all
}

func assignmentSlashOption() *discordgo.ApplicationCommandOption {
	option := textOption(assignmentOption, "Which one, if there are several")
	option.Autocomplete = true
	return option
}

func dueSlashOption() *discordgo.ApplicationCommandOption {
	option := textOption(dueOption, "In the class's time zone: Friday 5pm, tomorrow, in 3 days, 2027-01-15 17:00")
	option.Required = true
	return option
}

func (b *bot) assignmentCommand() command {
	student := textOption(linkedStudentOption, "Whose number it is")
	student.Type, student.Required = discordgo.ApplicationCommandOptionUser, true
	return command{
		definition: &discordgo.ApplicationCommand{Name: messages.AssignmentCommand, Description: messages.AssignmentSummary,
			Options: []*discordgo.ApplicationCommandOption{
				subcommand("create", "Set a problem on a topic, or your own, and announce it here", b.createAssignmentOptions()...),
				subcommand("quiz", "Get numbered versions of a problem to print, with a separate key", b.quizOptions()...),
				subcommand("list", "Show the assignments, and how many have submitted"),
				subcommand("due", "Change the due time; now closes it", dueSlashOption(), assignmentSlashOption()),
				subcommand("grade", "Mark the submissions now; students see nothing until it closes",
					assignmentSlashOption(), gradebookSlashOption(), decisionsSlashOption()),
				subcommand("report", "Get the marks, the workbook and the gradebook file", assignmentSlashOption(), gradebookSlashOption()),
				subcommand("link", "Set or remove a student's number for gradebook files",
					student, textOption(studentNumberOption, "Leave it out to remove the one they have")),
				subcommand("delete", "Delete an assignment and its submissions", assignmentSlashOption()),
			}},
		run: inServers(forTAs(subcommands(map[string]handler{
			"create": b.createAssignment,
			"quiz":   b.printQuiz,
			"list":   b.listAssignments,
			"due":    b.namedAssignment(b.moveAssignment),
			"grade":  b.namedAssignment(b.gradeAssignment),
			"report": b.namedAssignment(b.assignmentReport),
			"link":   b.linkStudent,
			"delete": b.namedAssignment(b.confirmDeleteAssignment),
		}))),
		suggest: b.suggestAssignments,
	}
}

// withAssignment gives a handler the assignment that its button or form belongs to, if that is this server's.
func (b *bot) withAssignment(next assignmentHandler) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		a, err := b.guild(r).Assignment(ctx, r.arg(0))
		if err != nil {
			return outcome{}, err
		}
		return next(ctx, r, a)
	}
}

// namedAssignment gives a handler the assignment that a command names, or else the only one.
func (b *bot) namedAssignment(next assignmentHandler) handler {
	return func(ctx context.Context, r request) (outcome, error) {
		all, err := b.guild(r).Assignments(ctx)
		if err != nil || len(all) == 0 {
			return r.notify(messages.NoAssignments()), err
		}
		a, err := pickAssignment(all, r.option(assignmentOption))
		if err != nil {
			return refuse(err, r.asTyped())
		}
		return next(ctx, r, a)
	}
}

// pickAssignment goes by an id from autocomplete or a whole title, never a part: "Week 1" is not "Week 10".
func pickAssignment(all []store.Assignment, typed string) (store.Assignment, error) {
	typed = strings.Join(strings.Fields(typed), " ")
	titles := []string{typed}
	// Discord may send a choice's name, even with its end deleted.
	if i := strings.LastIndex(typed, " ("); i >= 0 && (strings.HasPrefix(" (open)", typed[i:]) || strings.HasPrefix(" (closed)", typed[i:])) {
		titles = append(titles, typed[:i])
	}
	for _, title := range titles {
		if i := slices.IndexFunc(all, func(a store.Assignment) bool {
			return a.ID == typed || strings.EqualFold(a.Title, title) || typed == "" && len(all) == 1
		}); i >= 0 {
			return all[i], nil
		}
	}
	why := "No assignment here has that title. Pick one from the assignment option's list."
	if typed == "" {
		why = "There are several assignments. Add the assignment option, and pick one from its list."
	}
	return store.Assignment{}, &parsing.Error{Quote: typed, Message: why, Example: assignmentOption + ": " + all[0].Title}
}

func (b *bot) suggestAssignments(ctx context.Context, r request) discord.Choices {
	all, _ := b.guild(r).Assignments(ctx) // at worst there is nothing to pick, and a title can still be typed
	return messages.AssignmentChoices(all, strings.TrimSpace(r.option(assignmentOption)), r.received)
}

func (b *bot) listAssignments(ctx context.Context, r request) (outcome, error) {
	all, err := b.guild(r).Assignments(ctx)
	if err != nil || len(all) == 0 {
		return r.notify(messages.NoAssignments()), err
	}
	submitted, err := b.guild(r).HandInCounts(ctx, all)
	if err != nil {
		return outcome{}, err
	}
	return r.notify(messages.AssignmentList(all, submitted, r.received, r.page())), nil
}

// dueTime reads the due option. The time that it returns is in the class's zone.
func (r request) dueTime() (time.Time, error) {
	zone, err := time.LoadLocation(r.class.TimeZone)
	if err != nil {
		return time.Time{}, err
	}
	return duetime.Parse(r.option(dueOption), r.received.In(zone))
}

func (b *bot) moveAssignment(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	due, err := r.dueTime()
	if err != nil {
		return refuse(err, r.asTyped())
	}
	moved, err := b.guild(r).MoveAssignment(ctx, a.ID, due, r.ID)
	return r.notify(messages.AssignmentMoved(moved, due.Location(), r.received, !a.Open(r.received) && moved.Open(r.received))), err
}

func assignmentOrder(r request, a store.Assignment) store.Order {
	order := a.Order()
	order.Gradebook = cmp.Or(gradebook.Format(r.option(gradebookOption)), order.Gradebook)
	return order
}

func (b *bot) gradeAssignment(_ context.Context, r request, a store.Assignment) (outcome, error) {
	if err := b.checkFile(r.attachment(decisionsOption)); err != nil {
		return refuse(err, r.asTyped())
	}
	return b.startRun(r, assignmentOrder(r, a)), nil
}

// assignmentReport posts the last report if it is still kept and still true, and otherwise has a new one made.
func (b *bot) assignmentReport(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	scripts, err := b.guild(r).Scripts(ctx, a)
	if err != nil {
		return outcome{}, err
	}
	run, err := b.guild(r).MarkedRun(ctx, a, store.MarkingDigest(a, scripts, assignmentOrder(r, a), r.received))
	if errors.Is(err, store.ErrNotFound) {
		return b.gradeAssignment(ctx, r, a)
	}
	return outcome{response: discord.Defer{Private: true}, job: jobs.Deliver{Reply: r.reply(true), Run: run}}, err
}

func (b *bot) confirmDeleteAssignment(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	submitted, err := b.guild(r).HandInCounts(ctx, []store.Assignment{a})
	if err != nil {
		return outcome{}, err
	}
	return r.notify(messages.AssignmentConfirmDelete(a, submitted[0])), nil
}

func (b *bot) deleteAssignment(ctx context.Context, r request, a store.Assignment) (outcome, error) {
	return outcome{response: discord.Update(messages.AssignmentDeleted(a))}, b.guild(r).DeleteAssignment(ctx, a)
}
