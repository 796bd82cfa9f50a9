package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/internal/redact"
	"mechbot/internal/redis/jobs"
)

const (
	cancelPoll       = 200 * time.Millisecond
	progressInterval = 2 * time.Second
	progressTimeout  = 5 * time.Second
)

// marking is one attempt at a run.
type marking struct {
	*worker
	to        jobs.Reply
	run       store.Run
	replyLost bool

	mu          sync.Mutex
	done, total int
}

func (w *worker) newMarking(ctx context.Context, to jobs.Reply) (*marking, store.RunState, error) {
	m := &marking{worker: w, to: to, run: store.ForGuild(w.db, to.GuildID).Run(to.InteractionID)}
	state, err := m.run.State(ctx)
	m.replyLost = state.ReplyLost
	return m, state, err
}

// grade is safe to repeat: a run that has ended is only announced again.
func (w *worker) grade(ctx context.Context, job jobs.Grade) error {
	m, state, err := w.newMarking(ctx, job.Reply)
	if errors.Is(err, store.ErrNotFound) || state.Ending == store.Cancelled {
		return nil // it expired in the queue, or the Cancel button has said so
	}
	if err == nil && state.Ending == "" {
		state.Ending, err = m.mark(ctx, state.Upload)
	}
	if err != nil {
		return err
	}
	return m.announce(ctx, state.Ending)
}

// gradeFailed ends a run, so that its buttons tell of the failure too.
func (w *worker) gradeFailed(ctx context.Context, failure jobs.Failure) error {
	m, state, err := w.newMarking(ctx, failure.Reply)
	if errors.Is(failure.Err, jobs.ErrNotReleased) {
		if err == nil {
			_, err = m.run.Finish(ctx, store.Result{})
		}
		if errors.Is(err, store.ErrNotFound) {
			err = nil // the bot never stored it
		}
		return errors.Join(err, w.reportFailure(ctx, failure))
	}
	if state.Ending == store.Finished {
		// Only posting failed, and the report can still be fetched.
		return m.edit(ctx, messages.NotPosted(m.run.ID))
	}
	if err == nil {
		state.Ending, err = m.run.Finish(ctx, store.Result{})
	}
	if err != nil {
		return errors.Join(err, m.edit(ctx, messages.Failed()))
	}
	return m.announce(ctx, state.Ending)
}

func (m *marking) mark(ctx context.Context, upload store.Upload) (store.Ending, error) {
	working, stop := context.WithCancelCause(ctx)
	var watcher sync.WaitGroup
	defer watcher.Wait() // or a late progress edit could replace the report
	defer stop(nil)
	watcher.Go(func() {
		// The job's own guard cannot recover from a panic on this goroutine.
		defer func() {
			if cause := recover(); cause != nil {
				stop(jobs.Permanent(fmt.Errorf("%w: %v\n%s", jobs.ErrPanic, redact.Panic(cause), debug.Stack())))
			}
		}()
		m.watch(ctx, working.Done(), func() { stop(nil) })
	})

	result, err := m.result(working, upload, func(done, total int) {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.done, m.total = max(m.done, done), total
	})
	if err == nil {
		return m.run.Finish(ctx, result)
	}
	if m.cancelled(ctx) {
		return store.Cancelled, nil
	}
	return "", cmp.Or(context.Cause(working), err)
}

func (m *marking) cancelled(ctx context.Context) bool {
	state, err := m.run.State(ctx)
	return err == nil && state.Ending == store.Cancelled
}

// watch shows progress until the work ends, and stops the work if any bot has taken a Cancel.
func (m *marking) watch(ctx context.Context, ended <-chan struct{}, stop func()) {
	ticker := time.NewTicker(cancelPoll)
	defer ticker.Stop()
	var shown string
	var shownAt time.Time
	for {
		select {
		case <-ended:
			return
		case <-ticker.C:
		}
		if m.cancelled(ctx) {
			stop()
			return
		}
		m.mu.Lock()
		progress := messages.Progress(m.run.ID, m.done, m.total)
		m.mu.Unlock()
		if progress.Content != shown && time.Since(shownAt) >= progressInterval {
			editCtx, cancel := context.WithTimeout(ctx, progressTimeout)
			_ = m.edit(editCtx, progress) // the marking matters more than its progress
			cancel()
			shown, shownAt = progress.Content, time.Now()
		}
	}
}

// edit changes the run's own reply, but never uses a token that is known to be dead.
func (m *marking) edit(ctx context.Context, message discord.Message) error {
	if m.replyLost {
		return jobs.Permanent(discord.ErrInteractionExpired)
	}
	err := m.post(ctx, m.to, message)
	if m.replyLost = errors.Is(err, discord.ErrInteractionExpired); m.replyLost {
		return errors.Join(err, m.run.LoseReply(ctx))
	}
	return err
}

// announce posts the outcome in private or, once that is impossible, a neutral notice in the channel.
func (m *marking) announce(ctx context.Context, ending store.Ending) error {
	if m.to.Token == "" {
		return nil // a due time started the run, and the report waits to be fetched
	}
	var err error
	if ending == store.Cancelled {
		err = m.edit(ctx, messages.Cancelled()) // progress may have replaced the button's own answer
	} else {
		err = postReport(ctx, m.run, 0, m.edit)
	}
	if !errors.Is(err, discord.ErrInteractionExpired) {
		return err
	}
	if ending == store.Cancelled || !m.hasToken {
		return nil
	}
	_, err = m.client.CreateMessage(ctx, m.to.ChannelID, m.run.ID, messages.RunEnded(m.run.ID, m.to.UserID))
	if discord.IsPermanent(err) {
		m.logger.Warn("could not say in the channel that a run has ended", "interaction", m.run.ID, "error", err)
		return nil
	}
	return err
}

func (w *worker) deliver(ctx context.Context, job jobs.Deliver) error {
	post := func(ctx context.Context, m discord.Message) error { return w.post(ctx, job.Reply, m) }
	return postReport(ctx, store.ForGuild(w.db, job.GuildID).Run(job.Run), job.Part, post)
}

func postReport(ctx context.Context, run store.Run, part int, post func(context.Context, discord.Message) error) error {
	report, err := run.Report(ctx)
	var files []discord.File
	if report.Parts > 0 {
		files, err = run.Part(ctx, part)
	}
	if errors.Is(err, store.ErrNotFound) {
		return post(ctx, messages.Expired())
	}
	if err != nil {
		return err
	}
	err = post(ctx, messages.Report(run.ID, report, part, files))
	if errors.Is(err, discord.ErrInvalidMessage) && len(files) > 0 {
		return post(ctx, messages.ReportWithoutFiles(run.ID, report))
	}
	return err
}
