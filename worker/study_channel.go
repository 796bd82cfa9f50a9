package worker

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"mechbot/internal/classroom/store"
	"mechbot/internal/classroom/study"
	"mechbot/internal/diagram"
	"mechbot/internal/discord"
	"mechbot/internal/present/messages"
	"mechbot/solvers/figure"
)

const studyLobby = "lobby"

// studyChannel makes a channel show a session as it stands at one moment.
type studyChannel struct {
	*worker
	stored  store.Study
	session *study.Session
	now     time.Time
}

// studyPost is a message that the channel should hold.
type studyPost struct {
	name    string
	caption discord.Message
	body    func() (discord.Message, error) // nil for none; called only if the message has yet to be posted
	needed  bool                            // it is posted again if someone deletes it
}

// publish posts what is missing, in order, and edits the captions that have changed.
func (c studyChannel) publish(ctx context.Context) error {
	wanted, err := c.wanted(ctx)
	if err != nil {
		return err
	}
	posted, err := c.stored.Posts(ctx)
	if err != nil {
		return err
	}
	var failedEdits error // a stale caption must not hold back the next problem
	for i, post := range wanted {
		post.needed = i == len(wanted)-1
		record, tried := posted[post.name]
		if record.MessageID != "" {
			record, err = c.edit(ctx, post, record)
			failedEdits, tried = errors.Join(failedEdits, err), false
		}
		if record.MessageID == "" {
			if record, err = c.create(ctx, post, record, tried); err != nil {
				return err
			}
			_, err = c.edit(ctx, post, record)
			failedEdits = errors.Join(failedEdits, err)
		}
	}
	return failedEdits
}

// wanted lists the session's messages, oldest first, as far as the first that must wait for a poll to settle.
func (c studyChannel) wanted(ctx context.Context) ([]studyPost, error) {
	s, topics := c.session, study.Topics(c.catalog)
	answers, err := c.stored.Count(ctx, s.Latest())
	if err != nil {
		return nil, err
	}
	posts := []studyPost{{name: studyLobby, caption: messages.StudyLobby(s, topics)}}
	add := func(name string, at study.Place, caption discord.Message, body func(study.Marked) discord.Message) {
		posts = append(posts, studyPost{name: name + ":" + at.String(), caption: caption, body: func() (discord.Message, error) {
			marked, err := c.stored.Marked(ctx, c.catalog, s, at.Round)
			if err != nil {
				return discord.Message{}, err
			}
			return body(marked), nil
		}})
	}
	for n, round := range s.Rounds {
		at := study.Place{Round: n}
		for turn := range round.Polls {
			at.Poll = turn
			add("panel", at, messages.StudyPanel(s, at, answers, c.now), c.question)
			if turn == 0 && round.Split {
				posts = append(posts, studyPost{name: "split:" + at.String(), caption: messages.StudySplit(s, n)})
			}
		}
		if !round.Revealed || !round.Polls[at.Poll].Settled(c.now) {
			return posts, nil
		}
		add("results", at, messages.StudyResultsCaption(n), c.results)
		add("solution", at, messages.StudySolutionCaption(s, at, topics), c.solution)
	}
	if !s.Ended.IsZero() {
		posts = append(posts, studyPost{name: "scoreboard", caption: messages.StudyEndCaption(s), body: func() (discord.Message, error) {
			summary, err := c.stored.Summary(ctx, c.catalog, s)
			return messages.StudyScoreboard(summary), err
		}})
	}
	return posts, nil
}

func (c studyChannel) question(m study.Marked) discord.Message {
	return messages.StudyQuestion(m.Problem, m.Marker, c.draw(m.Key.Solution.Sketch()...))
}

func (c studyChannel) results(m study.Marked) discord.Message {
	if len(m.Final()) == 0 {
		return messages.StudyResults(m, nil)
	}
	return messages.StudyResults(m, c.draw(m.Chart()))
}

func (c studyChannel) solution(m study.Marked) discord.Message {
	return messages.StudySolution(m.Key.Solution, c.draw(m.Key.Solution.Figures()...))
}

// draw lets the session go on without pictures that cannot be drawn.
func (c studyChannel) draw(figures ...figure.Figure) []diagram.Picture {
	pictures, err := diagram.DrawAll(figures)
	if err != nil {
		c.logger.Error("could not draw for a study session", "session", c.session.ID, "error", err)
		return nil
	}
	return pictures
}

// studyDigest is short enough for a nonce.
func studyDigest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:12])
}

func (p studyPost) digest() string {
	data, _ := json.Marshal(p.caption) // text and buttons always encode
	return studyDigest(data)
}

// create records the attempt first. After an earlier attempt the nonce may bring back
// that attempt's message, whose caption is then unknown and has to be sent again.
func (c studyChannel) create(ctx context.Context, post studyPost, record store.StudyPost, tried bool) (store.StudyPost, error) {
	m := post.caption
	if post.body != nil {
		body, err := post.body()
		if err != nil {
			return record, err
		}
		m.Embeds, m.Files = body.Embeds, body.Files
	}
	if err := c.stored.SavePost(ctx, post.name, record); err != nil {
		return record, err
	}
	nonce := studyDigest(fmt.Append(nil, c.session.ID, "/", post.name, "/", record.Replaces))
	id, err := c.timerClient().CreateMessage(ctx, c.session.ChannelID, nonce, m)
	if errors.Is(err, discord.ErrInvalidMessage) {
		c.logger.Error("posting only the caption of a study message", "session", c.session.ID, "error", err)
		id, err = c.timerClient().CreateMessage(ctx, c.session.ChannelID, nonce, messages.StudyBare(post.caption))
	}
	if record.MessageID, record.Refused = id, discord.IsPermanent(err); !tried {
		record.Caption = post.digest()
	} else {
		record.Caption = ""
	}
	return record, errors.Join(err, c.stored.SavePost(ctx, post.name, record))
}

// edit returns a record without an id if the message has to be posted again.
func (c studyChannel) edit(ctx context.Context, post studyPost, record store.StudyPost) (store.StudyPost, error) {
	if record.Caption == post.digest() {
		return record, nil
	}
	switch err := c.editCaption(ctx, c.session.ChannelID, record.MessageID, post.caption); {
	case errors.Is(err, discord.ErrUnknownMessage) && post.needed:
		record = store.StudyPost{Replaces: record.MessageID}
	case err == nil, errors.Is(err, discord.ErrUnknownMessage):
		record.Caption = post.digest()
	default:
		return record, err
	}
	return record, c.stored.SavePost(ctx, post.name, record)
}
