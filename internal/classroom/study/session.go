// Package study is a study session without Discord or Redis: its rounds and the moves between them,
// their marks, the chart of the answers, the scoreboard and the TA's workbook.
package study

import (
	"fmt"
	"slices"
	"time"

	"mechbot/internal/marking/grading"
	"mechbot/parsing"
	"mechbot/solvers"
)

const (
	// IdleLife is how long after the TA's last move a session ends by itself.
	IdleLife = 3 * time.Hour
	// Grace lets an answer that arrived in time reach the store before a closed poll is read.
	Grace = time.Second
	// MaxRounds is the most problems in a session, and so in a prepared list.
	MaxRounds = 50
)

// Refused is a move that the session does not allow now, in words for whoever made it.
type Refused string

func (r Refused) Error() string { return string(r) }

// The refusals.
const (
	ErrEnded   Refused = "That session has ended. /study start begins another."
	ErrRunning Refused = "A session is already running in this channel. /study ask sets its next problem, and /study end ends it."
	errOpen    Refused = "A problem is still open. Close it first, with its button or /study close."
	errNotOpen Refused = "No problem is open. /study ask sets the next one."
	ErrMovedOn Refused = "That is done already: the session has moved on since this button."
)

// Session is stored whole, so a field's JSON name never changes. It holds nothing of any student.
type Session struct {
	ID        string `json:"id"` // of the interaction that started it
	ChannelID string `json:"channel_id"`

	Topic    string              `json:"topic,omitempty"` // of generated problems; empty for each in turn
	Level    solvers.Level       `json:"level"`
	Timer    time.Duration       `json:"timer,omitempty"`
	Prepared []Problem           `json:"prepared,omitempty"` // not yet asked
	Rules    grading.Rules       `json:"rules"`
	Decimal  parsing.DecimalMark `json:"decimal,omitempty"`

	Rounds  []Round   `json:"rounds,omitempty"`
	Moves   []string  `json:"moves,omitempty"` // the latest interactions that changed it
	Expires time.Time `json:"expires"`
	Ended   time.Time `json:"ended,omitzero"`
}

// Problem is an exercise with its solver's name. A TA's own has no level and no statement.
type Problem struct {
	solvers.Exercise
	Topic string        `json:"topic"`
	Level solvers.Level `json:"level,omitempty"`
}

// Round is one problem put to the class, once or, after a discussion, twice.
type Round struct {
	Problem
	Timer time.Duration `json:"timer,omitempty"`
	Polls []Poll        `json:"polls"`
	// Split is set once the first poll has been found worth a discussion.
	Split    bool `json:"split,omitempty"`
	Revealed bool `json:"revealed,omitempty"`
}

// Poll is a time in which answers are taken.
type Poll struct {
	Closes time.Time `json:"closes,omitzero"` // zero while it is open without a timer
}

// Open reports whether an answer that arrives now counts.
func (p Poll) Open(now time.Time) bool { return p.Closes.IsZero() || now.Before(p.Closes) }

// Settled reports whether no more answers can be on their way.
func (p Poll) Settled(now time.Time) bool { return !p.Open(now.Add(-Grace)) }

// Place names a poll by its round and its turn in that round, both counted from 0.
type Place struct{ Round, Poll int }

func (p Place) String() string { return fmt.Sprintf("%d.%d", p.Round, p.Poll) }

// ParsePlace is the inverse of String. Any other text gives a place that no session has.
func ParsePlace(text string) (p Place) {
	if _, err := fmt.Sscanf(text, "%d.%d", &p.Round, &p.Poll); err != nil {
		return Place{-1, -1}
	}
	return p
}

// Latest returns the place of the newest poll. Before the first, its round is -1.
func (s *Session) Latest() Place {
	if len(s.Rounds) == 0 {
		return Place{Round: -1}
	}
	return Place{len(s.Rounds) - 1, len(s.Rounds[len(s.Rounds)-1].Polls) - 1}
}

// At returns a round and its poll, or nils if the session has none there.
func (s *Session) At(p Place) (*Round, *Poll) {
	if p.Round < 0 || p.Round >= len(s.Rounds) || p.Poll < 0 || p.Poll >= len(s.Rounds[p.Round].Polls) {
		return nil, nil
	}
	return &s.Rounds[p.Round], &s.Rounds[p.Round].Polls[p.Poll]
}

// Over reports whether the session has ended, or has been left long enough to.
func (s *Session) Over(now time.Time) bool { return !s.Ended.IsZero() || !now.Before(s.Expires) }

// Waiting reports whether the latest round is split, and waits for the TA to choose between a discussion and the answer.
func (s *Session) Waiting() bool {
	round, _ := s.At(s.Latest())
	return round != nil && round.Split && !round.Revealed && len(round.Polls) == 1
}

// Shows reports whether a round's answer may be seen: it is revealed, and the same problem is not being asked again.
func (s *Session) Shows(round *Round) bool {
	return !slices.ContainsFunc(s.Rounds, func(r Round) bool { return !r.Revealed && r.Command == round.Command })
}

// Move makes a TA's change once, however often its interaction is delivered.
func (s *Session) Move(interactionID string, now time.Time, change func() error) error {
	const remembered = 20
	if slices.Contains(s.Moves, interactionID) {
		return nil
	}
	if s.Over(now) {
		return ErrEnded
	}
	if err := change(); err != nil {
		return err
	}
	s.Moves = append(s.Moves[max(0, len(s.Moves)-remembered):], interactionID)
	s.Expires = now.Add(IdleLife)
	return nil
}

// Ask opens a round, and reveals the one before it.
func (s *Session) Ask(problem Problem, timer time.Duration, now time.Time) error {
	if len(s.Rounds) >= MaxRounds {
		return Refused(fmt.Sprintf("A session holds %d problems at most. End this one, and start another.", MaxRounds))
	}
	if round, poll := s.At(s.Latest()); round != nil {
		if poll.Open(now) {
			return errOpen
		}
		round.Revealed = true
	}
	s.Rounds = append(s.Rounds, Round{Problem: problem, Timer: timer, Polls: []Poll{newPoll(timer, now)}})
	return nil
}

func newPoll(timer time.Duration, now time.Time) Poll {
	if timer == 0 {
		return Poll{}
	}
	return Poll{Closes: now.Add(timer)}
}

// Close stops the open poll.
func (s *Session) Close(now time.Time) error {
	_, poll := s.At(s.Latest())
	if poll == nil || !poll.Open(now) {
		return errNotOpen
	}
	poll.Closes = now
	return nil
}

// AddMinute moves the open poll's deadline on by a minute, or gives one a minute away to a poll that has none.
func (s *Session) AddMinute(now time.Time) error {
	_, poll := s.At(s.Latest())
	if poll == nil || !poll.Open(now) {
		return errNotOpen
	}
	if poll.Closes.IsZero() {
		poll.Closes = now
	}
	poll.Closes = poll.Closes.Add(time.Minute)
	return nil
}

// Discuss opens the second poll of a split round.
func (s *Session) Discuss(now time.Time) error {
	if !s.Waiting() {
		return ErrMovedOn
	}
	round, _ := s.At(s.Latest())
	round.Polls = append(round.Polls, newPoll(round.Timer, now))
	return nil
}

// Reveal shows the answer of a split round without a discussion.
func (s *Session) Reveal() error {
	if !s.Waiting() {
		return ErrMovedOn
	}
	s.Rounds[len(s.Rounds)-1].Revealed = true
	return nil
}

// End closes and reveals whatever is open, and ends the session. A second call changes nothing.
func (s *Session) End(now time.Time) {
	if !s.Ended.IsZero() {
		return
	}
	if s.Ended = now; s.Expires.Before(now) {
		s.Ended = s.Expires
	}
	if round, poll := s.At(s.Latest()); round != nil {
		if round.Revealed = true; poll.Open(s.Ended) {
			poll.Closes = s.Ended
		}
	}
}

// Undecided reports whether the latest poll has settled, and its round is yet to be revealed or held for a discussion.
func (s *Session) Undecided(now time.Time) bool {
	round, poll := s.At(s.Latest())
	return round != nil && !round.Revealed && !s.Waiting() && poll.Settled(now)
}

// Decide holds the latest round for a discussion if its first poll split the class, and otherwise reveals it.
func (s *Session) Decide(marked Marked) {
	round, _ := s.At(s.Latest())
	if len(round.Polls) == 1 && marked.Polls[0].Split() {
		round.Split = true
	} else {
		round.Revealed = true
	}
}

// NextChange returns when the clock alone will next change what the channel should show, or the zero time.
func (s *Session) NextChange(now time.Time) (next time.Time) {
	var times []time.Time
	if s.Ended.IsZero() {
		times = append(times, s.Expires)
	}
	for _, round := range s.Rounds {
		for _, poll := range round.Polls {
			times = append(times, poll.Closes, poll.Closes.Add(Grace))
		}
	}
	for _, t := range times {
		if t.After(now) && (next.IsZero() || t.Before(next)) {
			next = t
		}
	}
	return next
}
