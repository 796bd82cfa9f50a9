package bot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/marking/bulk"
	"mechbot/internal/marking/gradebook"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/parsing"
)

const (
	fileOption          = "file"
	askOption           = "ask"
	toleranceOption     = "tolerance"
	pointsOption        = "points"
	gradebookOption     = "gradebook"
	titleOption         = "title"
	followThroughOption = "follow-through"
	otherMethodOption   = "other-method"
	decimalOption       = "decimal"
	decisionsOption     = "decisions"

	maxTitle      = 100
	fetchTimeout  = time.Minute
	uploadTimeout = 10 * time.Second // into Redis
)

var decimalMarks = map[string]parsing.DecimalMark{"point": parsing.DecimalPoint, "comma": parsing.DecimalComma}

func (b *bot) gradeRoutes() routes {
	return routes{commands: []command{b.gradeCommand()}, components: map[messages.Action]handler{
		messages.CancelRun:   b.withRun(cancelRun),
		messages.GetReport:   b.withRun(getReport),
		messages.RunAgain:    b.withRun(b.runAgain),
		messages.ShowReviews: b.withRun(showReviews),
		messages.TurnReview:  b.withRun(turnReview),
		messages.Settle:      b.withRun(settle),
		messages.PickColumn:  b.withRun(pickColumn),
		messages.TurnColumns: b.withRun(turnColumns),
		messages.MarkPicked:  b.withRun(b.markPicked),
	}}
}

func (b *bot) gradeCommand() command {
	file := textOption(fileOption, "The class's answers: CSV, TSV, XLSX, ODS or zip, as your platform exports them")
	file.Type, file.Required = discordgo.ApplicationCommandOptionAttachment, true
	return command{
		definition: &discordgo.ApplicationCommand{Name: messages.GradeCommand, Description: messages.GradeSummary,
			Options: append([]*discordgo.ApplicationCommandOption{
				file, problemSlashOption(),
				textOption(askOption, "The results in the columns' order (T; M; d), or paired with them (d=Response 3)"),
			}, append(markingSlashOptions(), decisionsSlashOption())...)},
		run: forTAs(b.grade),
	}
}

// markingSlashOptions are those that readMarking reads.
func markingSlashOptions() []*discordgo.ApplicationCommandOption {
	title := textOption(titleOption, "The title, which heads the gradebook's column")
	title.MaxLength = maxTitle
	decimal := textOption(decimalOption, "The decimal mark, for a number such as 3,145 (default the class's)")
	decimal.Choices = fixedChoices([]string{"point", "comma"})
	return []*discordgo.ApplicationCommandOption{
		title, textOption(pointsOption, "A total, or each question's points as 2; 3; 5 (default 1 each)"),
		textOption(toleranceOption, "How far from the key an answer may be (default the class's, or 1%)"),
		gradebookSlashOption(),
		textOption(followThroughOption, "Credit for an answer that is right given the student's earlier ones (default 100%)"),
		textOption(otherMethodOption, "Credit for an answer that is right by another convention (default 100%)"),
		decimal,
	}
}

func gradebookSlashOption() *discordgo.ApplicationCommandOption {
	format := textOption(gradebookOption, "The gradebook file's format (at first canvas)")
	format.Choices = fixedChoices(gradebook.Formats)
	return format
}

func decisionsSlashOption() *discordgo.ApplicationCommandOption {
	decisions := textOption(decisionsOption, "An earlier report.xlsx in which you chose accept or reject on the Review sheet")
	decisions.Type = discordgo.ApplicationCommandOptionAttachment
	return decisions
}

// grade refuses what it can before anything is fetched.
func (b *bot) grade(_ context.Context, r request) (outcome, error) {
	order, err := b.readOrder(r)
	if r.attachment(fileOption) == nil {
		err = &parsing.Error{Message: "No file came with that. Attach the class's answers."}
	}
	if err = cmp.Or(err, b.checkFile(r.attachment(fileOption)), b.checkFile(r.attachment(decisionsOption))); err != nil {
		return refuse(err, order.Command)
	}
	return b.startRun(r, order), nil
}

func (b *bot) startRun(r request, order store.Order) outcome {
	return outcome{
		response: discord.Defer{Private: true},
		prepare:  func(ctx context.Context) bool { return b.takeUpload(ctx, r, order) },
		job:      jobs.Grade{Reply: r.reply(true)},
	}
}

// asTyped gives a command back, but for its attachments.
func (r request) asTyped() string {
	data, _ := r.Data.(discordgo.ApplicationCommandInteractionData)
	text := strings.TrimSpace("/" + data.Name + " " + r.subcommand)
	for _, o := range r.options {
		if o.Type != discordgo.ApplicationCommandOptionAttachment {
			text += " " + o.Name + ": " + optionText(o)
		}
	}
	return text
}

// readMarking starts from the class's settings. It fills in the order's Command even if it returns an error.
func readMarking(r request) (store.Order, error) {
	order := store.Order{Command: r.asTyped(), Title: r.option(titleOption),
		Spec: bulk.Spec{Rules: r.rules(), Decimal: cmp.Or(decimalMarks[r.option(decimalOption)], r.class.Decimal)}}
	err := order.Spec.Read(bulk.Typed{Tolerance: r.option(toleranceOption), FollowThrough: r.option(followThroughOption),
		OtherMethod: r.option(otherMethodOption), Points: r.option(pointsOption)})
	if err == nil {
		order.Gradebook, err = gradebook.ParseFormat(cmp.Or(r.option(gradebookOption), string(gradebook.Canvas)))
	}
	return order, err
}

func (b *bot) readOrder(r request) (store.Order, error) {
	order, err := readMarking(r)
	problem, problemErr := b.classProblem(r, r.option(problemOption))
	if err = cmp.Or(err, problemErr); err != nil {
		return order, err
	}
	spec := &order.Spec
	spec.Problem, spec.Ask = problem.Text(), r.option(askOption)
	key, err := grading.NewKey(problem, spec.Rules)
	if err != nil {
		return order, err
	}
	asked, err := bulk.CountAsked(key, spec.Ask)
	if asked > 0 {
		_, err = bulk.Share(spec.Points, asked)
	}
	return order, err
}

func (b *bot) checkFile(file *discordgo.MessageAttachment) error {
	switch {
	case file == nil:
		return nil
	case file.Size > sheet.MaxBytes:
		return fileFault(file, discord.ErrTooLarge)
	case !b.client.MayDownload(file.URL):
		return fileFault(file, discord.ErrForeignHost)
	}
	return nil
}

func fileFault(file *discordgo.MessageAttachment, cause error) *parsing.Error {
	why := "I could not download that file from Discord. Attach it again."
	if errors.Is(cause, discord.ErrTooLarge) {
		why = fmt.Sprintf("That file is too large; the most I take is %d MiB.", sheet.MaxBytes>>20)
	} else if errors.Is(cause, discord.ErrForeignHost) {
		why = "That file is not on Discord's own servers, and I fetch from nowhere else. Attach the file itself."
	}
	return &parsing.Error{Quote: file.Filename, Message: why}
}

// takeUpload copies the attachments into Redis at once, since their links may die before a worker is free.
func (b *bot) takeUpload(ctx context.Context, r request, order store.Order) bool {
	submission := store.Submission{Order: order}
	var fault *parsing.Error
	if submission.Sheet, fault = b.fetch(ctx, r, fileOption); fault == nil {
		submission.Workbook, fault = b.fetch(ctx, r, decisionsOption)
	}
	if fault != nil {
		b.edit(ctx, r, messages.Refusal(fault, order.Command))
		return false
	}
	saveCtx, cancel := context.WithTimeout(ctx, uploadTimeout)
	defer cancel()
	run := b.guild(r).Run(r.ID)
	err := run.Start(saveCtx, submission)
	if err == nil {
		err = run.StartedBy(saveCtx, r.userID(), r.received)
	}
	if err != nil {
		b.logger.Error("could not store an upload", "interaction", r.ID, "error", err)
		b.edit(ctx, r, messages.NotQueued())
		return false
	}
	b.edit(ctx, r, messages.Queued(r.ID)) // before the job exists, so that it cannot replace the report
	return true
}

func (b *bot) fetch(ctx context.Context, r request, option string) ([]byte, *parsing.Error) {
	file := r.attachment(option)
	if file == nil {
		return nil, nil
	}
	ctx, cancel := context.WithTimeout(ctx, fetchTimeout)
	defer cancel()
	data, err := b.client.Download(ctx, file.URL, sheet.MaxBytes)
	if err != nil {
		b.logger.Warn("could not fetch an attachment", "interaction", r.ID, "error", err)
		return nil, fileFault(file, err)
	}
	return data, nil
}
