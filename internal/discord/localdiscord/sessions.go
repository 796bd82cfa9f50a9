package localdiscord

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
)

// keptEvents bounds a session's replay; a Resume from further back is answered with op 9.
const keptEvents = 1024

// ResumeAnswer is how the gateway answers Resume.
type ResumeAnswer int

// The answers to Resume.
const (
	ResumeNormally       ResumeAnswer = iota
	ResumeReconnect                   // op 7
	ResumeInvalidSession              // op 9
	ResumeHeartbeatAck                // op 11, then nothing
	ResumeSilence
)

// Delivery says which sessions get each interaction.
type Delivery int

// The ways to deliver.
const (
	DeliverOnce  Delivery = iota // to the newest session
	DeliverTwice                 // twice to the newest session
	DeliverToAll                 // once to each connected session
)

// GatewayStats counts the connections with a session now, and the attempts made so far.
type GatewayStats struct{ Connected, Identifies, Resumes int }

type gateway struct {
	sockets       map[*socket]bool
	sessions      []*session
	stats         GatewayStats
	delivery      Delivery
	resumeAnswers []ResumeAnswer
	rejectCode    int
	tokenReset    bool
}

// session outlives its socket, and keeps events for a Resume.
type session struct {
	id       string
	sequence int
	backlog  []frame
	socket   *socket
}

func (e *session) dispatch(name string, data json.RawMessage) {
	e.sequence++
	f := frame{Op: opDispatch, Sequence: e.sequence, Event: name, Data: data}
	e.backlog = append(e.backlog[max(0, len(e.backlog)+1-keptEvents):], f)
	if e.socket != nil {
		e.socket.send(f)
	}
}

func (g *gateway) connected() []*session {
	return slices.DeleteFunc(slices.Clone(g.sessions), func(e *session) bool { return e.socket == nil })
}

func (g *gateway) end(e *session) {
	g.sessions = slices.DeleteFunc(g.sessions, func(other *session) bool { return other == e })
}

// recipients falls back on a disconnected session, which gets the event if it resumes.
func (g *gateway) recipients() []*session {
	sessions := g.connected()
	if len(sessions) == 0 {
		sessions = g.sessions
	}
	if len(sessions) == 0 || g.delivery == DeliverToAll {
		return sessions
	}
	newest := sessions[len(sessions)-1]
	if g.delivery == DeliverTwice {
		return []*session{newest, newest}
	}
	return []*session{newest}
}

func (g *gateway) snapshot() GatewayStats {
	stats := g.stats
	stats.Connected = len(g.connected())
	return stats
}

// Gateway reports on the gateway.
func (s *Server) Gateway() GatewayStats {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.gateway.snapshot()
}

// WaitGateway waits until the gateway's figures match. The function must not call the server.
func (s *Server) WaitGateway(ctx context.Context, matches func(GatewayStats) bool) error {
	return s.wait(ctx, &s.changed, func() bool { return matches(s.gateway.snapshot()) })
}

// DropConnections cuts every gateway socket with no close frame. Their sessions can be resumed.
func (s *Server) DropConnections() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for k := range s.gateway.sockets {
		s.detach(k)
		_ = k.conn.Close()
	}
}

// AnswerResumes sets the answers to the next Resumes, one each. Later ones are answered normally.
func (s *Server) AnswerResumes(answers ...ResumeAnswer) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.resumeAnswers = slices.Clone(answers)
}

// RejectIdentify answers every Identify with a close code, until it is called with 0.
func (s *Server) RejectIdentify(code int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.rejectCode = code
}

// SetDelivery chooses how later events are delivered.
func (s *Server) SetDelivery(d Delivery) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.gateway.delivery = d
}

// Dispatch sends a raw event. An interaction sent this way is unknown to the REST API.
func (s *Server) Dispatch(event string, payload []byte) error {
	if !json.Valid(payload) {
		return errors.New("the payload is not JSON")
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	sessions := s.gateway.recipients()
	if len(sessions) == 0 {
		return ErrOffline
	}
	for _, session := range sessions {
		session.dispatch(event, slices.Clone(payload))
	}
	return nil
}
