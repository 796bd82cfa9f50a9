package bot

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/bwmarrin/discordgo"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/parsing"
)

// studyMove is a TA's change to a session. The session's timer shows it in the channel.
type studyMove func(r request, s *study.Session) error

// moveStudy makes a move, and acknowledges a button silently and a command in private.
func (b *bot) moveStudy(ctx context.Context, r request, sessionID string, move studyMove) (outcome, error) {
	stored := b.guild(r).Study(sessionID)
	posts, err := stored.Posts(ctx)
	if err != nil {
		return outcome{}, err
	}
	session, err := stored.Update(ctx, func(s *study.Session) error {
		return s.Move(r.ID, r.received, func() error { return move(r, s) })
	})
	if err != nil {
		return r.refuseStudy(err)
	}
	blocked := !mayPostStudy(r)
	for _, post := range posts {
		blocked = blocked || post.Refused
	}
	switch {
	case blocked:
		return r.notify(messages.StudyBlocked()), nil
	case r.Message != nil:
		return outcome{response: discord.DeferUpdate{}}, nil
	}
	return r.notify(messages.StudyMoved(session, r.received)), nil
}

// studyButton makes a move only from the poll at which its button was shown, so a double click moves once.
func (b *bot) studyButton(move studyMove) handler {
	return forTAs(func(ctx context.Context, r request) (outcome, error) {
		id, at := messages.ParseStudyPoll(r.arg(0))
		return b.moveStudy(ctx, r, id, func(r request, s *study.Session) error {
			if s.Latest() != at {
				return study.ErrMovedOn
			}
			return move(r, s)
		})
	})
}

// studyAsk starts a session if the channel has none.
func (b *bot) studyAsk(ctx context.Context, r request) (outcome, error) {
	session, err := b.runningStudy(ctx, r)
	if err != nil {
		return outcome{}, err
	}
	if session == nil {
		return b.startStudy(ctx, r)
	}
	return b.moveStudy(ctx, r, session.ID, b.askInStudy)
}

// chooseStudyProblems keeps what is left empty, and reports whether anything was chosen.
func chooseStudyProblems(s *study.Session, topic, level string) bool {
	if topic == messages.StudyMixed {
		s.Topic = ""
	} else if topic != "" {
		s.Topic = topic
	}
	if chosen := study.ParseLevel(level); chosen != 0 {
		s.Level = chosen
	}
	return topic != "" || level != ""
}

func (b *bot) askInStudy(r request, s *study.Session) error {
	timer := s.Timer
	if err := r.readTimer(&timer); err != nil {
		return err
	}
	source, ask := b.studySource(r), strings.TrimSpace(r.option(askOption))
	pick := source.Next
	if chooseStudyProblems(s, r.option(topicOption), r.option(levelOption)) {
		pick = source.Fresh
	}
	if own := r.option(problemOption); own != "" {
		pick = func(*study.Session) (study.Problem, error) { return source.Typed(own, ask) }
	} else if ask != "" {
		return &parsing.Error{Quote: ask, Message: "ask names the results of a problem of your own, so give problem as well."}
	}
	problem, err := pick(s)
	if err != nil {
		return err
	}
	return s.Ask(problem, timer, r.received)
}

func (b *bot) askAtLevel(r request, s *study.Session) error {
	chooseStudyProblems(s, "", r.arg(1))
	return b.askFresh(r, s)
}

func (b *bot) askOnTopic(r request, s *study.Session) error {
	if menu, _ := r.Data.(discordgo.MessageComponentInteractionData); len(menu.Values) > 0 {
		chooseStudyProblems(s, menu.Values[0], "")
	}
	return b.askFresh(r, s)
}

// askFresh leaves the prepared list for later.
func (b *bot) askFresh(r request, s *study.Session) error {
	problem, err := b.studySource(r).Fresh(s)
	if err != nil {
		return err
	}
	return s.Ask(problem, s.Timer, r.received)
}

func closeStudyPoll(r request, s *study.Session) error { return s.Close(r.received) }

func addStudyMinute(r request, s *study.Session) error {
	if _, poll := s.At(s.Latest()); poll != nil && poll.Open(r.received) && messages.StudyDeadline(poll) != r.arg(1) {
		return study.ErrMovedOn
	}
	return s.AddMinute(r.received)
}

// studyClose also reveals a round that waits for the TA's choice.
func (b *bot) studyClose(ctx context.Context, r request) (outcome, error) {
	session, err := b.runningStudy(ctx, r)
	if session == nil {
		return r.notify(messages.StudyNone()), err
	}
	return b.moveStudy(ctx, r, session.ID, func(r request, s *study.Session) error {
		if s.Waiting() {
			return s.Reveal()
		}
		return s.Close(r.received)
	})
}

func (b *bot) studyEnd(ctx context.Context, r request) (outcome, error) {
	session, err := b.guild(r).StudyIn(ctx, r.ChannelID)
	if errors.Is(err, store.ErrNotFound) {
		return r.notify(messages.StudyNone()), nil
	}
	if err != nil {
		return outcome{}, err
	}
	return b.endStudy(ctx, r, session.ID)
}

func (b *bot) endStudyByButton(ctx context.Context, r request) (outcome, error) {
	id, _ := messages.ParseStudyPoll(r.arg(0))
	return b.endStudy(ctx, r, id)
}

// endStudy ends a session if it has not ended, and either way sends the TA its report.
func (b *bot) endStudy(ctx context.Context, r request, sessionID string) (outcome, error) {
	_, err := b.guild(r).Study(sessionID).Update(ctx, func(s *study.Session) error {
		if !s.Ended.IsZero() {
			return study.ErrEnded
		}
		s.End(r.received)
		return nil
	})
	if err != nil && !errors.Is(err, study.ErrEnded) {
		return outcome{}, err
	}
	return outcome{response: discord.Defer{Private: true}, job: jobs.StudyReport{Reply: r.reply(true), Session: sessionID}}, nil
}

// readTimer leaves the default in place if the option was left out.
func (r request) readTimer(timer *time.Duration) (err error) {
	if text := strings.TrimSpace(r.option(studyTimerOption)); text != "" {
		*timer, err = study.ParseTimer(text)
	}
	return err
}
