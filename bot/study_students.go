package bot

import (
	"cmp"
	"context"
	"errors"
	"maps"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/present/messages"
)

// studyPoll is the poll that a student's button or form belongs to.
type studyPoll struct {
	stored  store.Study
	session *study.Session
	at      study.Place
	marker  study.Marker
	open    bool
	shown   bool // its answer may be seen
}

func (b *bot) withStudyPoll(next func(context.Context, request, studyPoll) (outcome, error)) handler {
	return func(ctx context.Context, r request) (_ outcome, err error) {
		id, at := messages.ParseStudyPoll(r.arg(0))
		p := studyPoll{stored: b.guild(r).Study(id), at: at}
		if p.session, err = p.stored.Load(ctx); err != nil {
			return outcome{}, err
		}
		round, poll := p.session.At(at)
		if round == nil {
			return outcome{}, store.ErrNotFound
		}
		if p.marker, err = p.session.Marker(b.catalog, round); err != nil {
			return outcome{}, err
		}
		p.open, p.shown = poll.Open(r.received) && !p.session.Over(r.received), p.session.Shows(round)
		return next(ctx, r, p)
	}
}

func studyPerson(r request) study.Person {
	if r.Member == nil || r.Member.User == nil {
		return study.Person{}
	}
	return study.Person{Name: r.userName(), Username: r.Member.User.Username}
}

// openStudyForm counts the student as present, even if they then find no answer.
func openStudyForm(ctx context.Context, r request, p studyPoll) (outcome, error) {
	if !p.open {
		return r.notify(messages.StudyTooLate()), nil
	}
	last, err := p.stored.Entry(ctx, p.at, r.userID())
	if err == nil || errors.Is(err, store.ErrNotFound) {
		err = p.stored.Attend(ctx, r.userID(), studyPerson(r))
	}
	return outcome{response: messages.StudyForm(p.session, p.at, p.marker, last)}, err
}

// submitStudyForm leaves it to the store to say whether the answer is in time.
func submitStudyForm(ctx context.Context, r request, p studyPoll) (outcome, error) {
	form := messages.ReadAnswerForm("", r.inputs())
	if len(form.Fields) == 0 && form.More == "" {
		return r.notify(messages.StudyEmptyForm()), nil
	}
	entry := study.Entry{Interaction: r.ID, Fields: form.Fields, More: form.More}
	last, err := p.stored.Entry(ctx, p.at, r.userID())
	if err != nil && !errors.Is(err, store.ErrNotFound) {
		return outcome{}, err
	}
	if !r.formShowed(last.Interaction) {
		entry.Fields, entry.More = map[string]string{}, cmp.Or(form.More, last.More)
		maps.Copy(entry.Fields, last.Fields)
		maps.Copy(entry.Fields, form.Fields)
	}
	err = p.stored.Answer(ctx, p.at, r.userID(), studyPerson(r), entry, r.received)
	if errors.Is(err, store.ErrPollClosed) {
		return r.notify(messages.StudyTooLate()), nil
	}
	return r.notify(messages.StudyReceipt(p.at, p.marker, p.marker.Mark(entry))), err
}

func showStudyMarks(ctx context.Context, r request, p studyPoll) (outcome, error) {
	if !p.shown {
		return r.notify(messages.StudyNotYet()), nil
	}
	entry, err := p.stored.Entry(ctx, p.at, r.userID())
	if errors.Is(err, store.ErrNotFound) {
		return r.notify(messages.StudyNoEntry()), nil
	}
	return r.notify(messages.StudyOwnMarks(p.session, p.at, p.marker, p.marker.Mark(entry), r.page())), err
}

func showStudyWorking(_ context.Context, r request, p studyPoll) (outcome, error) {
	if !p.shown {
		return r.notify(messages.StudyNotYet()), nil
	}
	if solver := p.marker.Key.Solution.Problem.Solver; r.workingWaits(solver, p.session.Rounds[p.at.Round].Level == 0) {
		return r.notify(messages.WorkingWaits(solver.Name)), nil
	}
	if out, asked := r.typeset(p.marker.Key.Solution, messages.StudyPages(p.session, p.at), r.pressed() == messages.StudyWorking); asked {
		return out, nil
	}
	return r.notify(messages.StudyOwnWorking(p.session, p.at, p.marker, r.page())), nil
}
