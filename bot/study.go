package bot

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord"
	"mechbot/internal/marking/grading"
	"mechbot/internal/marking/sheet"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/parsing"
	"mechbot/solvers"
)

const (
	studyTimerOption = "timer"
	studyListOption  = "list"
)

func (b *bot) studyRoutes() routes {
	return routes{
		commands: []command{b.studyCommand()},
		components: map[messages.Action]handler{
			messages.StudyAnswer:      b.withStudyPoll(openStudyForm),
			messages.StudyMarks:       b.withStudyPoll(showStudyMarks),
			messages.StudyTurnMarks:   turningPage(b.withStudyPoll(showStudyMarks)),
			messages.StudyWorking:     b.withStudyPoll(showStudyWorking),
			messages.StudyTurnWorking: turningPage(b.withStudyPoll(showStudyWorking)),

			messages.StudyNext:    b.studyButton(b.askInStudy),
			messages.StudyLevel:   b.studyButton(b.askAtLevel),
			messages.StudyTopic:   b.studyButton(b.askOnTopic),
			messages.StudyClose:   b.studyButton(closeStudyPoll),
			messages.StudyMinute:  b.studyButton(addStudyMinute),
			messages.StudyDiscuss: b.studyButton(func(r request, s *study.Session) error { return s.Discuss(r.received) }),
			messages.StudyReveal:  b.studyButton(func(_ request, s *study.Session) error { return s.Reveal() }),
			messages.StudyEnd:     forTAs(b.endStudyByButton),
			messages.StudyFile:    forTAs(b.endStudyByButton),
		},
		modals: map[messages.Action]handler{messages.StudySubmit: b.withStudyPoll(submitStudyForm)},
	}
}

func (b *bot) studyCommand() command {
	topic := b.topicSlashOption("What the problems that I make up are about, from now on (default mixed)", messages.StudyMixed)
	level := levelSlashOption("How hard they are, from now on (default easy)")
	file := textOption(fileOption, "A text file of prepared problems, one command a line")
	file.Type = discordgo.ApplicationCommandOptionAttachment
	run := forTAs(subcommands(map[string]handler{"start": b.startStudy, "ask": b.studyAsk, "close": b.studyClose, "end": b.studyEnd}))
	return command{
		definition: &discordgo.ApplicationCommand{Name: messages.StudyCommand, Description: messages.StudySummary,
			Options: []*discordgo.ApplicationCommandOption{
				subcommand("start", "Start a session here; buttons do the rest", topic, level,
					textOption(studyTimerOption, "The time for each problem, such as 5 min (default none: you close it)"),
					textOption(studyListOption, "Prepared problems: commands one after another, or topics such as shaft easy; belt hard"), file),
				subcommand("ask", "Set the next problem: from your list, made up, or your own", topic, level,
					textOption(studyTimerOption, "The time for this problem, such as 5 min, 90 s or none"),
					textOption(problemOption, "Your own problem, as the command that solves it; students see only its inputs"),
					textOption(askOption, "The results to find in your own problem, at most four, such as T; M; d")),
				subcommand("close", "Stop taking answers, and show how the class did"),
				subcommand("end", "End the session: a scoreboard for the class, attendance and results for you"),
			}},
		run: inServers(run),
	}
}

// mayPostStudy cannot tell a thread from a channel, so it takes either permission to send. The worker reports what this misses.
func mayPostStudy(r request) bool {
	const send = discordgo.PermissionSendMessages | discordgo.PermissionSendMessagesInThreads
	return r.AppPermissions&send != 0 && (r.AppPermissions|send)&permissions == permissions
}

// startStudy checks what was typed at once, and leaves a file until the command has been acknowledged.
func (b *bot) startStudy(_ context.Context, r request) (outcome, error) {
	if !mayPostStudy(r) {
		return r.notify(messages.StudyForbidden()), nil
	}
	session, err := b.newStudy(r)
	if err != nil {
		return r.refuseStudy(err)
	}
	return outcome{
		response: discord.Defer{Private: true},
		prepare:  func(ctx context.Context) bool { return b.openStudy(ctx, r, session) },
		job:      jobs.StudyStarted{Reply: r.reply(true)},
	}, nil
}

func (b *bot) newStudy(r request) (*study.Session, error) {
	s := &study.Session{ID: r.ID, ChannelID: r.ChannelID, Level: solvers.Easy, Rules: r.rules(), Decimal: r.class.Decimal,
		Expires: r.received.Add(study.IdleLife)}
	if r.subcommand == "ask" {
		return s, b.askInStudy(r, s)
	}
	chooseStudyProblems(s, r.option(topicOption), r.option(levelOption))
	err := r.readTimer(&s.Timer)
	if list := r.option(studyListOption); err == nil && list != "" {
		s.Prepared, err = b.studySource(r).List(list, s.Level)
	}
	return s, err
}

func (b *bot) openStudy(ctx context.Context, r request, session *study.Session) bool {
	err := b.readStudyFile(ctx, r, session)
	if err == nil {
		saveCtx, cancel := context.WithTimeout(ctx, redisPatience)
		defer cancel()
		err = b.guild(r).StartStudy(saveCtx, session, r.received)
	}
	if err == nil {
		return true
	}
	refusal, err := r.refuseStudy(err)
	why, explained := refusal.response.(discord.Message)
	if !explained {
		b.logger.Error("could not start a study session", "interaction", r.ID, "error", err)
		why = messages.NotQueued()
	}
	b.edit(ctx, r, why)
	return false
}

func (b *bot) readStudyFile(ctx context.Context, r request, session *study.Session) (err error) {
	file := r.attachment(fileOption)
	switch {
	case file == nil:
		return nil
	case session.Prepared != nil:
		return &parsing.Error{Message: "Give your problems either as list or as file, not both."}
	case file.Size > study.MaxListBytes:
		return &parsing.Error{Quote: file.Filename, Message: fmt.Sprintf("That file is too large for a list; the most I take is %d KiB.", study.MaxListBytes>>10)}
	}
	data, fault := b.fetch(ctx, r, fileOption)
	if fault != nil {
		return fault
	}
	text, isText := sheet.Text(data)
	if len(data) > 0 && !isText || strings.HasPrefix(text, "PK\x03\x04") {
		return &parsing.Error{Quote: file.Filename, Message: "That is not a plain text file. Save the list as .txt, with one command on each line."}
	}
	session.Prepared, err = b.studySource(r).List(text, session.Level)
	return err
}

// refuseStudy explains a move that cannot be made or a fault in the input. Any other error is passed on.
func (r request) refuseStudy(err error) (outcome, error) {
	if why, ok := errors.AsType[study.Refused](err); ok {
		return r.notify(messages.StudyRefused(why)), nil
	}
	return refuse(err, r.asTyped())
}

func (b *bot) studySource(r request) study.Source {
	return study.Source{Catalog: b.catalog, Seed: r.ID, Generate: r.exercise,
		Own: func(command, ask string) (study.Problem, error) { return b.ownStudyProblem(r, command, ask) }}
}

func (b *bot) ownStudyProblem(r request, command, ask string) (study.Problem, error) {
	problem, err := b.classProblem(r, command)
	if err != nil {
		return study.Problem{}, err
	}
	key, err := b.keyFor(problem.Text(), grading.DefaultRules()) // as the workers will read it
	if err != nil {
		return study.Problem{}, err
	}
	asked, err := messages.AskedOrMain(key, ask)
	if err != nil {
		return study.Problem{}, err
	}
	if len(asked) == 0 || len(asked) > study.MaxAsked {
		return study.Problem{}, &parsing.Error{Quote: cmp.Or(ask, command), Message: fmt.Sprintf("A problem asks for 1 to %d results.", study.MaxAsked)}
	}
	return study.Problem{Exercise: solvers.Exercise{Command: problem.Text(), Ask: asked}, Topic: problem.Solver.Name}, nil
}

// runningStudy returns nil if the channel has no session, or its last has ended.
func (b *bot) runningStudy(ctx context.Context, r request) (*study.Session, error) {
	session, err := b.guild(r).StudyIn(ctx, r.ChannelID)
	if errors.Is(err, store.ErrNotFound) || err == nil && session.Over(r.received) {
		return nil, nil
	}
	return session, err
}
