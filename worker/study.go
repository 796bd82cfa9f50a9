package worker

import (
	"context"
	"errors"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redis/jobs"
	"mechbot/internal/redis/timers"
)

const (
	studyRetry     = 30 * time.Second // while the bot may not post in the channel
	studyGiveUp    = time.Hour        // after the session's end, on messages that cannot be posted
	studyPostWait  = 10 * time.Second // before the TA hears that the first message is late
	studyPostCheck = 50 * time.Millisecond
)

// runStudy is a session's timer: it makes the moves that fall to the clock, then brings the channel up to date.
func (w *worker) runStudy(ctx context.Context, t timers.Timer) (time.Time, error) {
	stored, now := store.ForGuild(w.db, t.GuildID).Study(t.ID), time.Now()
	loaded, err := stored.Load(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return time.Time{}, nil
	}
	if err != nil {
		return time.Time{}, err
	}
	session, err := w.advanceStudy(ctx, stored, loaded, now)
	if err != nil {
		return loaded.NextChange(now), err
	}
	err = studyChannel{w, stored, session, now}.publish(ctx)
	next := session.NextChange(now)
	switch {
	case err != nil && !session.Ended.IsZero() && now.Sub(session.Ended) > studyGiveUp:
		w.logger.Warn("gave up posting a study session", "session", t.ID, "error", err)
		return time.Time{}, nil
	case discord.IsPermanent(err):
		w.logger.Warn("may not post a study session", "session", t.ID, "error", err)
		return sooner(next, now.Add(studyRetry)), nil
	}
	return w.afterRateLimit(t, next, err)
}

func (w *worker) advanceStudy(ctx context.Context, stored store.Study, session *study.Session, now time.Time) (*study.Session, error) {
	// Each change looks again, since the TA may have moved meanwhile.
	switch at := session.Latest(); {
	case session.Ended.IsZero() && session.Over(now):
		return stored.Update(ctx, func(s *study.Session) error {
			if s.Over(now) {
				s.End(now)
			}
			return nil
		})
	case session.Undecided(now):
		marked, err := stored.Marked(ctx, w.catalog, session, at.Round)
		if err != nil {
			return nil, err
		}
		return stored.Update(ctx, func(s *study.Session) error {
			if s.Latest() == at && s.Undecided(now) {
				s.Decide(marked)
			}
			return nil
		})
	}
	return session, nil
}

// confirmStudy watches for the timer to post a new session, since only this job can still reach the TA in private.
func (w *worker) confirmStudy(ctx context.Context, job jobs.StudyStarted) error {
	stored := store.ForGuild(w.db, job.GuildID).Study(job.InteractionID)
	session, err := stored.Load(ctx)
	if err != nil {
		return err
	}
	for deadline := time.Now().Add(studyPostWait); time.Now().Before(deadline); {
		posts, err := stored.Posts(ctx)
		switch lobby := posts[studyLobby]; {
		case err != nil:
			return err
		case lobby.Refused:
			return w.post(ctx, job.Reply, messages.StudyBlocked())
		case lobby.MessageID != "":
			return w.post(ctx, job.Reply, messages.StudyStarted(session))
		}
		time.Sleep(studyPostCheck)
	}
	return w.post(ctx, job.Reply, messages.StudyUnposted())
}

func (w *worker) reportStudy(ctx context.Context, job jobs.StudyReport) error {
	stored := store.ForGuild(w.db, job.GuildID).Study(job.Session)
	session, err := stored.Load(ctx)
	if errors.Is(err, store.ErrNotFound) {
		return w.post(ctx, job.Reply, messages.Expired())
	}
	if err != nil {
		return err
	}
	if _, poll := session.At(session.Latest()); poll != nil {
		time.Sleep(min(study.Grace, time.Until(poll.Closes.Add(study.Grace))))
	}
	summary, err := stored.Summary(ctx, w.catalog, session)
	if err != nil {
		return err
	}
	workbook, err := summary.Workbook()
	if err != nil {
		return jobs.Permanent(err)
	}
	return w.post(ctx, job.Reply, messages.StudyReport(session, summary, workbook))
}
