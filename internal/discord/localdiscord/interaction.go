package localdiscord

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Errors of an interaction.
var (
	ErrOffline    = errors.New("no bot is connected")
	ErrNoResponse = errors.New("the application did not respond within 3 seconds")
)

// Ack is the bot's first answer to an interaction.
type Ack struct {
	Type    AckType
	Latency time.Duration
}

// Interaction is one thing a user did, and the bot's answers to it.
// Its waits end with ErrNoResponse if the bot misses the deadline.
type Interaction struct {
	ID    string
	Token string

	user        *User
	kind        int
	cause       Cause
	created     time.Time
	source      *post // the message whose button or select led here
	uploads     []File
	focusedType int
	deadline    *time.Timer
	repeated    bool // the bot has good reason to acknowledge twice
	toldExpired bool

	changed   signal
	ack       Ack
	original  *post
	versions  int // the length of the original's history when acknowledged
	followUps []*post
	modal     Modal
	submitted bool
	choices   []Choice
}

func (i *Interaction) missed() bool {
	return i.ack.Type == 0 && i.user.server.Now().Sub(i.created) >= ackDeadline
}

// Ack waits for the acknowledgement.
func (i *Interaction) Ack(ctx context.Context) (Ack, error) {
	var ack Ack
	err := i.user.server.wait(ctx, &i.changed, func() bool {
		ack = i.ack
		return ack.Type != 0 || i.missed()
	})
	if err == nil && ack.Type == 0 {
		err = ErrNoResponse
	}
	return ack, err
}

func (i *Interaction) expect(ctx context.Context, what string, types ...AckType) error {
	ack, err := i.Ack(ctx)
	if err == nil && !slices.Contains(types, ack.Type) {
		return fmt.Errorf("the bot answered with callback type %d, not with %s", ack.Type, what)
	}
	return err
}

// Modal waits for the form that the bot opens.
func (i *Interaction) Modal(ctx context.Context) (Modal, error) {
	if err := i.expect(ctx, "a modal", AckModal); err != nil {
		return Modal{}, err
	}
	return i.modal, nil
}

// Choices waits for the autocomplete suggestions.
func (i *Interaction) Choices(ctx context.Context) ([]Choice, error) {
	if err := i.expect(ctx, "choices", AckChoices); err != nil {
		return nil, err
	}
	return i.choices, nil
}

// Reply waits for the finished reply: the original message once it is written or
// updated or, if it is deleted or left as it was, the first follow-up.
func (i *Interaction) Reply(ctx context.Context) (Message, error) {
	return i.await(ctx, func() *post {
		p := i.original
		if !p.Deleted && !p.Unfinished() && (i.ack.Type != AckDeferredUpdate || len(p.History) > i.versions) {
			return p
		}
		return i.followUp(0)
	})
}

// FollowUp waits for follow-up n, counted from 0.
func (i *Interaction) FollowUp(ctx context.Context, n int) (Message, error) {
	return i.await(ctx, func() *post { return i.followUp(n) })
}

func (i *Interaction) followUp(n int) *post {
	if n < len(i.followUps) {
		return i.followUps[n]
	}
	return nil
}

// Wait waits until the original message or a follow-up, as it now stands,
// matches. The function must not call the server.
func (i *Interaction) Wait(ctx context.Context, matches func(Message) bool) (Message, error) {
	return i.await(ctx, func() *post {
		for _, p := range append([]*post{i.original}, i.followUps...) {
			if matches(p.Message) {
				return p
			}
		}
		return nil
	})
}

func (i *Interaction) await(ctx context.Context, find func() *post) (Message, error) {
	if err := i.expect(ctx, "a message", AckMessage, AckDeferred, AckDeferredUpdate, AckUpdate); err != nil {
		return Message{}, err
	}
	return i.user.server.waitPost(ctx, &i.changed, find)
}

func (s *Server) waitPost(ctx context.Context, on *signal, find func() *post) (m Message, err error) {
	err = s.wait(ctx, on, func() bool {
		p := find()
		if p != nil {
			m = p.Message
		}
		return p != nil
	})
	return m, err
}

// Forget frees the interaction with the messages and files it made, and kills its token.
func (i *Interaction) Forget() {
	s := i.user.server
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.interactions, i.Token)
	delete(s.windows, i.ID)
	i.deadline.Stop()
	s.replaceFiles(i.uploads, nil)
	for _, p := range i.followUps {
		s.remove(p)
	}
	if p := i.original; p != nil {
		if p != i.source {
			s.remove(p)
		}
		p.watchers = slices.DeleteFunc(p.watchers, func(w *Interaction) bool { return w == i })
	}
}

// Unfinished reports whether a message is "thinking", or ends in small print that promises more: "-# Drawing…".
func (m Message) Unfinished() bool {
	last := m.Content[strings.LastIndexByte(m.Content, '\n')+1:]
	return m.Thinking() || strings.HasPrefix(last, "-# ") && strings.HasSuffix(last, "…")
}
